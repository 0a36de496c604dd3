using Evolve.Benchmarks;
using Evolve.Physics;

namespace Evolve.Tests;

/// <summary>Drives a body's servos hard into their stops for a fifth of a second, with four different gaits at once.</summary>
internal sealed class Thrashing : IDisposable
{
    public const int Lanes = 4;
    public const double ControlStep = 0.005;

    private const int Steps = 40;

    private Slot energy;
    private LaneKernel? measure;

    public Thrashing(Articulation tree, World world) =>
        Rig = new Rig(
            tree,
            (body, ports, layout) =>
            {
                energy = layout.Add();
                measure = LaneKernel.Compile(layout, graph => graph[energy] = Energy(body, ports, graph));
                return world.Plan(body, ports, layout);
            },
            Lanes
        );

    public Rig Rig { get; }

    /// <summary>The world for a <see cref="RandomTree"/>: weightless vacuum, with a torque limit of 1 N·m.</summary>
    public static World WorldOf(string engine, string method) =>
        new(
            Bodies.Settings(
                $"physics.engine={engine}",
                $"physics.integrator={method}",
                "physics.torque_limit=1",
                Bodies.Vacuum,
                Bodies.Weightless
            )
        );

    /// <summary>Returns what each lane did.</summary>
    /// <param name="substeps">In a control step.</param>
    /// <param name="onlyGait">The gait for all lanes. By default each has that of its own index.</param>
    /// <param name="afterStep">Called after each control step.</param>
    public Trace[] Fly(int substeps, int? onlyGait = null, Action? afterStep = null)
    {
        Trace[] traces = [.. Enumerable.Range(0, Lanes).Select(_ => new Trace())];
        LaneMemory memory = Rig.Memory;
        Rig.Launch(default);
        for (int step = 0; step < Steps; step++)
        {
            Rig.Engine.Advance(ControlStep, substeps, substep =>
                Aim((step + ((substep + 1.0) / substeps)) * ControlStep, onlyGait)
            );
            measure!.Run(memory);
            foreach ((int lane, Trace trace) in traces.Index())
            {
                trace.Add(memory[energy, lane], memory[Rig.Ports.Power, lane], memory[Rig.Ports.MusclePower, lane]);
                trace.Angles.AddRange(Rig.Ports.Angles.Select(angle => (double)memory[angle, lane]));
            }

            afterStep?.Invoke();
        }

        return traces;
    }

    public void Dispose() => Rig.Dispose();

    // Of the parts' motion and in the springs, J.
    private static Lane Energy(Articulation body, EnginePorts ports, LaneGraph graph)
    {
        Lane twice = 0;
        foreach ((Part part, PartState state) in body.Parts.Zip(ports.Parts(graph)))
        {
            LaneVector spin = state.Rotation.ToInner(state.Spin);
            twice += (part.Mass * state.Velocity.Dot(state.Velocity)) + spin.Dot(part.Solid.Inertia(part.Mass) * spin);
        }

        foreach ((Joint joint, Lane angle) in body.Joints.Zip(graph[ports.Angles]))
        {
            twice += joint.IsServo ? 0 : joint.Stiffness * angle * angle;
        }

        return 0.5 * twice;
    }

    // Strokes of 2 to 9 Hz, which reach past every stop.
    private void Aim(double time, int? onlyGait)
    {
        foreach ((int joint, Slot target) in Rig.Ports.Targets.Index())
        {
            for (int lane = 0; lane < Lanes; lane++)
            {
                int gait = onlyGait ?? lane;
                double frequency = 2 + (((3 * joint) + (5 * gait)) % 8);
                double stroke = (joint + gait) % 2 == 0 ? 1.4 : -1.4;
                Rig.Memory[target, lane] = (float)(stroke * Math.Sin(Math.Tau * frequency * time));
            }
        }
    }

    /// <summary>What one lane did.</summary>
    internal sealed class Trace
    {
        private double positiveWork;
        private double netWork;
        private double greatestExcess;

        /// <summary>Of every joint after every control step, rad.</summary>
        public List<double> Angles { get; } = [];

        /// <summary>The most by which the energy exceeded the servos' net work, as a share of their positive work.</summary>
        public double EnergyFromNothing => greatestExcess / (positiveWork + 1e-6);

        public void Add(double energy, double power, double musclePower)
        {
            double brakingPower = power - musclePower;
            positiveWork += musclePower * ControlStep;
            netWork += (musclePower - brakingPower) * ControlStep;
            greatestExcess = Math.Max(greatestExcess, energy - netWork);
        }

        public double MeanAngleGap(Trace other) => Angles.Zip(other.Angles, (a, b) => Math.Abs(a - b)).Average();
    }
}
