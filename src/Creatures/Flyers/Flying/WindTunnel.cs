using Evolve.Core;
using Evolve.Evolution;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>Flies a gait with constant outputs on a tether, one stroke in each lane.</summary>
internal sealed class WindTunnel : IWindTunnel
{
    // rad.
    private const double MostPitch = 1.2;

    // In beats. The stroke grows from nothing in the first, and springs take some more to settle.
    private const double Growing = 0.5;
    private const double SettlingOfSprings = 3;
    private const double Patience = 7;

    // In the creature's own wingbeats. A gait that is slower still has no balance.
    private const double MostBeats = 64;

    // A Hann window over two beats cancels every harmonic. A crank sets its own beat, so its window must be longer.
    private const double WindowBeats = 2;
    private const double WindowBeatsOfCrank = 8;

    private readonly FlightSetup setup;
    private readonly LaneLayout layout = new();
    private readonly EnginePorts ports;
    private readonly IEnginePlan plan;
    private readonly Slot[] outputs;
    private readonly Slot[] genes;
    private readonly Slot time;
    private readonly Slot settling;
    private readonly Slot frequency;
    private readonly Slot isOpen;
    private readonly Sums sums;
    private readonly LaneKernel aim;
    private readonly LaneKernel sample;

    /// <param name="setup">Tethered, with a body that does not evolve.</param>
    public WindTunnel(FlightSetup setup)
    {
        this.setup = setup;
        Creature creature = setup.Creature;
        SettingValues settings = setup.Settings;
        Airframe = new Airframe(
            creature.Name,
            creature.Mass,
            creature.Span,
            creature.WingArea,
            settings.Get(World.Gravity),
            settings.Get(Aerodynamics.Density)
        );
        ports = new EnginePorts(creature.Body, layout);
        plan = setup.World.Plan(creature.Body, ports, layout);
        outputs = layout.Add(setup.Gait.OutputNames.Count);

        // An output that a mirror reverses would only turn the creature.
        genes = [.. outputs.Where((_, i) => setup.Mirror.Controller?.Outputs.Images[i] != new Mirror.Image(i, -1))];
        Shape = new GenomeShape(Enumerable.Repeat((-1.0, 1.0), genes.Length + 1));
        time = layout.Add();
        settling = layout.Add();
        frequency = layout.Add();
        isOpen = layout.Add();
        sums = new Sums(layout.AddVector(), layout.AddVector(), layout.Add(), layout.Add());
        aim = LaneKernel.Compile(layout, TraceAim);
        sample = LaneKernel.Compile(layout, TraceSample);
    }

    public Airframe Airframe { get; }

    public GenomeShape Shape { get; }

    public Balance[] Weigh(IReadOnlyList<Genome> strokes, double speed, bool patient = false)
    {
        bool hasOnlyServos = setup.Creature.Body.Joints.All(joint => joint.Actuator is PositionServo);
        double beats = patient ? Patience : Growing + (hasOnlyServos ? 0.25 : SettlingOfSprings);
        return [.. strokes.Chunk(layout.Width).SelectMany(batch => Weigh(batch, speed, beats))];
    }

    private Balance[] Weigh(Genome[] strokes, double speed, double settlingBeats)
    {
        var memory = new LaneMemory(layout);
        using IEngine engine = plan.Create(memory);
        memory.Fill(settling, (float)settlingBeats);
        for (int lane = 0; lane < memory.Width; lane++)
        {
            Genome stroke = strokes[Math.Min(lane, strokes.Length - 1)];
            foreach ((int index, Slot gene) in genes.Index())
            {
                memory[gene, lane] = (float)stroke.Genes[index];
            }

            engine.Reset(lane, new Launch(default) { Pitch = MostPitch * stroke.Genes[^1] });
            memory[ports.Wind, lane] = new Vector3D(0, 0, -speed);
        }

        engine.Observe();
        int substeps = setup.Settings.Get(World.Substeps);
        double controlStep = setup.World.ControlStep;
        int step = 0;
        void Aim(int substep)
        {
            memory.Fill(time, (float)((step + ((substep + 1.0) / substeps)) * controlStep));
            aim.Run(memory);
        }

        do
        {
            engine.Advance(controlStep, substeps, Aim);
            sample.Run(memory);
            step++;
        } while (memory.Any(isOpen) && step * controlStep * setup.Creature.Wingbeat < MostBeats);

        return [.. strokes.Select((stroke, lane) => Read(memory, lane, MostPitch * stroke.Genes[^1]))];
    }

    private Balance Read(LaneMemory memory, int lane, double pitch)
    {
        double total = memory[isOpen, lane] > 0 ? double.NaN : memory[sums.Weight, lane];
        Vector3D force = memory[sums.Force, lane] / (total * Airframe.Weight);
        Vector3D moment = memory[sums.Moment, lane] / (total * Airframe.Weight * Airframe.WingArea / Airframe.Span);
        double power = memory[sums.Power, lane] / total;
        return new Balance(
            force.Y - 1,
            (force with { Y = 0 }).Length,
            moment.Length,
            power,
            memory[frequency, lane],
            pitch
        );
    }

    private void TraceAim(LaneGraph graph)
    {
        Lane[] chosen = graph[outputs];
        Lane rate = setup.Gait.PhaseRate(chosen, 0);
        Lane phase = rate * graph[time];
        Lane grown = Lane.Min(1, phase / (Growing * Math.Tau));
        graph[frequency] = rate / Math.Tau;
        graph[ports.Targets] = setup.Gait.Targets([.. chosen.Select(output => grown * output)], phase);
    }

    private void TraceSample(LaneGraph graph)
    {
        Articulation body = setup.Creature.Body;
        double window = body.Joints.Any(joint => joint.IsEndless) ? WindowBeatsOfCrank : WindowBeats;
        Lane progress = ((graph[frequency] * graph[time]) - graph[settling]) / window;
        Lane weight = 1 - Lane.Cos(Math.Tau * Lane.Clamp(progress, 0, 1));
        graph[isOpen] = Lane.IfLess(progress, 1, 1, 0);

        PartState[] parts = ports.Parts(graph);
        LaneVector centre = parts
            .Zip(body.Parts, (state, part) => state.Position * (part.Mass / Airframe.Mass))
            .Aggregate((a, b) => a + b);
        LaneVector force = default;
        LaneVector moment = default;
        foreach ((int index, PartState part) in parts.Index())
        {
            SpatialVector load = part.AirLoad(plan.Loads, index, graph[ports.Wind], graph[plan.Loads.State]);
            force += load.Linear;
            moment += load.MomentAbout(centre - part.Position);
        }

        // A lane that has finished keeps its sums, whatever it does while it waits for the others.
        void Add(Slot sum, Lane value) => graph[sum] += Lane.IfLess(progress, 1, weight * value, 0);
        Slot[] slots = [.. sums.Force.Components, .. sums.Moment.Components, sums.Power, sums.Weight];
        Lane[] values = [.. force.Components, .. moment.Components, graph[ports.MusclePower], 1];
        foreach ((Slot slot, Lane value) in slots.Zip(values))
        {
            Add(slot, value);
        }
    }

    private sealed record Sums(VectorSlot Force, VectorSlot Moment, Slot Power, Slot Weight);
}
