using Evolve.Core;
using Evolve.Evolution;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>Flies a table of joint targets in place of a network, until its last row and with no floor.</summary>
internal static class ScriptedFlight
{
    public static SimulationResult Fly(FlightSetup setup, GaitTable gait, SimulationRequest request, IRecorder recorder)
    {
        World world = setup.World;
        Articulation body = setup.Creature.Body;
        var layout = new LaneLayout();
        var ports = new EnginePorts(body, layout) { NeedsAirPower = true };
        var meter = new LoadMeter(world.Plan(body, ports, layout), ports, layout);
        var surroundings = new WorldRecorder(setup, ports);
        IEnginePlan plan = Surveyor.Of(
            EnergyAudit.Of(meter, body, world, ports, layout),
            body,
            world,
            setup.Rays,
            ports,
            layout
        );
        var camera = new FlightRecorder(setup.Creature, world, ports, layout);
        var wind = new Wind(setup.Settings, layout);
        Slot clock = layout.Add();
        var blow = LaneKernel.Compile(layout, graph =>
            graph[ports.Wind] = wind.At(graph, graph[clock], graph[ports.Position])
        );
        var memory = new LaneMemory(layout);
        using IEngine engine = plan.Create(memory);

        var random = new RandomStream(request.Seed);
        FlightStart start = setup.Surroundings.Begin(setup.BodyGenes.Start, request.Seed, random);
        (Launch launch, IReadOnlyList<Vector3D> goals, _) = start;
        Vector3D goal = goals.Count > 0 ? goals[0] : setup.Settings.Get(TaskSettings.Start);
        engine.Reset(0, launch);
        memory[ports.Wind, 0] = wind.Reset(memory, 0, random.Uniform, launch.Position);
        engine.Observe();
        Aim(ports.StartTargets, time: 0);
        int substeps = setup.Settings.Get(World.Substeps);
        FlightRecorder.Take take = camera.Begin(
            surroundings.Around(recorder, start, memory),
            request.Title,
            setup.Creature.ToActor(),
            memory,
            [],
            substeps,
            floor: null
        );
        take.Add(0, goal);

        // Times in a file are rounded, so a last row just short of a control step's end still includes that step.
        int steps = Math.Max(1, (int)Math.Floor((gait.Duration / world.ControlStep) + 0.01)),
            step = 0;
        Slot[] powers = [ports.Power, ports.MusclePower, ports.AirPower, ports.ElectricPower];
        double[] powerSums = new double[powers.Length];
        void Aim(Slot[] targets, double time)
        {
            for (int column = 0; column < gait.Joints.Length; column++)
            {
                memory[targets[gait.Joints[column]], 0] = (float)gait.Target(column, time);
            }
        }

        void Drive(int substep)
        {
            take.AddWithinStep(engine, substep, goal);
            Aim(ports.Targets, (step + ((substep + 1.0) / substeps)) * world.ControlStep);
        }

        for (; step < steps && !take.IsUnsound; step++)
        {
            request.Cancellation.ThrowIfCancellationRequested();
            request.Progress?.Invoke((double)step / steps);
            memory[clock, 0] = (float)(step * world.ControlStep);
            blow.Run(memory);
            engine.Advance(world.ControlStep, substeps, Drive);
            for (int i = 0; i < powers.Length; i++)
            {
                powerSums[i] += memory[powers[i], 0];
            }

            take.Add((step + 1) * world.ControlStep, goal);
        }

        take.End();
        double duration = step * world.ControlStep;
        Vector3D moved = ports.PrecisePosition(memory, 0) - launch.Position;
        double[] meanPowers = [.. powerSums.Select(sum => sum / step)];
        return take.IsUnsound
            ? new SimulationResult(
                $"The simulation diverged after {Units.Format(duration, "s")}. Try more physics.substeps.",
                [],
                Failed: true
            )
            : new SimulationResult(
                $"In {Units.Format(duration, "s")} the flyer {Motion(world, moved)}, using {FlightWording.MusclePower(meanPowers[1])}.",
                [
                    ("duration", duration),
                    ("dx", moved.X),
                    ("dy", moved.Y),
                    ("dz", moved.Z),
                    ("power", meanPowers[0]),
                    .. FlightMeasures.PowerColumns.Names().Zip(meanPowers[1..]),
                    .. body.HasMotor ? [("electric_power", meanPowers[^1])] : ((string, double)[])[],
                ]
            );
    }

    private static string Motion(World world, Vector3D moved)
    {
        Units.Unit unit = Units.Fitting(moved.Length, "m");
        Vector3D shown = moved * unit.Factor;
        return world.IsTethered
            ? "stayed on its tether"
            : Invariant($"moved by ({shown.X:0.00}, {shown.Y:0.00}, {shown.Z:0.00}) {unit.Name}");
    }
}
