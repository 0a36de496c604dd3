using Evolve.Benchmarks;
using Evolve.Core;
using Evolve.Physics;
using static Evolve.Tests.Bodies;
using static Evolve.Tests.Rigs;

namespace Evolve.Tests;

/// <summary>A load, an actuator and an engine that the program does not have, each one type with state of its own.</summary>
public sealed class AdditionTests
{
    private static readonly Launch Thrown = new(default, Velocity: new(0, 0, 1));

    public static TheoryData<string, int> Orders =>
        new()
        {
            { "euler", 1 },
            { "second-order", 2 },
            { "jitter", 1 },
            { "leapfrog", 2 },
        };

    public static TheoryData<string> Methods => ["euler", "second-order", "jitter", "leapfrog"];

    [Theory]
    [MemberData(nameof(Orders))]
    public void ALoadsStateIsIntegratedAtTheOrderOfTheEngine(string engine, int order)
    {
        using var rig = new Rig(Plate, WithElastic(engine).Plan, width: 4);
        double Error(int substeps) =>
            rig.Start(Thrown)
                .Steps(0.5, substeps)
                .Max(time => Math.Abs(rig.Velocity().Z - Math.Cos(Elastic.Frequency * time)));

        Assert.InRange(Error(4), 0, order == 1 ? 0.2 : 0.005);
        Assert.Equal(order, Math.Log2(Error(4) / Error(8)), 0.2);
    }

    [Theory]
    [MemberData(nameof(Orders))]
    public void AnActuatorsStateIsIntegratedAtTheOrderOfTheEngine(string engine, int order)
    {
        using Rig rig = Winch.On(engine, Vacuum);

        // A steady command of 1 gives the torque t, and so the angle t³ / 6.
        double Error(int substeps)
        {
            rig.Start().Memory[rig.Ports.StartTargets[0], 0] = 1;
            rig.Fly(0.25, substeps, (_, _) => 1);
            return Math.Abs((rig.Read(rig.Ports.Angles[0]) / (Math.Pow(0.25, 3) / 6 / RotorInertia)) - 1);
        }

        Assert.InRange(Error(1), 0, order == 1 ? 0.25 : 0.01);
        Assert.Equal(order, Math.Log2(Error(1) / Error(2)), 0.2);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void StateIsDisturbedByNoRecorderNeighbourOrEarlierFlight(string engine)
    {
        World world = WithElastic(engine);
        using var alone = new Rig(Winch, world.Plan, width: 4);
        Vector3D[] expected = alone.Start(Thrown).Fly(0.5, 4, Lopsided);
        float expectedAngle = alone.Memory[alone.Ports.Angles[0], 0];

        using var busy = new Rig(
            Winch,
            (body, ports, layout) => new LoadMeter(world.Plan(body, ports, layout), ports, layout),
            width: 8
        );
        busy.Launch(Thrown with { Heading = 1 });
        busy.Fly(0.2, 3, (_, _) => 2);
        busy.Start(Thrown, lane: 5);
        List<Vector3D> path = [];
        foreach (double _ in busy.Steps(0.5, 4, Lopsided))
        {
            path.Add(busy.Position(5));
            busy.Engine.Park(2);
            busy.Start(Thrown, lane: 1);
        }

        Assert.Equal(expected, path);
        Assert.NotEqual(0, expectedAngle);
        Assert.Equal(expectedAngle, busy.Memory[busy.Ports.Angles[0], 5]);
    }

    [Fact]
    public void AnEngineIsChosenByItsNameAndGetsTheLoads()
    {
        using var rig = new Rig(Plate, OnPointMass().Plan, width: 4);
        foreach (double time in rig.Start(Thrown).Steps(0.5, 100))
        {
            Assert.Equal(Math.Cos(Elastic.Frequency * time), rig.Velocity().Z, 0.01);
        }
    }

    [Fact]
    public void WhatAnEngineSaysOfItselfDecidesTheGroundAndTheSecondOpinion()
    {
        Assert.Equal("batch", OnPointMass().SecondOpinion);
        InputException refusal = Assert.Throws<InputException>(() =>
            OnPointMass("physics.engine=jitter", "physics.ground=0")
        );
        Assert.Contains("the point engine has no collisions", refusal.Message, StringComparison.Ordinal);

        SettingValues grounded = Settings("physics.engine=jitter", "physics.ground=0");
        string? SecondOpinion(bool hasGround)
        {
            Kind<EngineType> point = PointMass.Kind with
            {
                Create = PointMass.Kind.Create with { HasGround = hasGround },
            };
            return new World(grounded, new(World.Engine.Key, "", [JitterPlan.Kind, point]), Loads.Kinds).SecondOpinion;
        }

        Assert.Null(SecondOpinion(hasGround: false));
        Assert.Equal("point", SecondOpinion(hasGround: true));
    }

    private static Articulation Winch => Rotor(new Joint("hinge", Vector3D.UnitZ, -3, 3, new RampMotor()));

    private static World WithElastic(string engine) =>
        new(Settings([.. EngineSettings(engine), Vacuum, Weightless]), World.Engines, [.. Loads.Kinds, Elastic.Kind]);

    private static World OnPointMass(params string[] settings) =>
        new(
            Settings([Vacuum, .. settings]).With(World.Engine, PointMass.Kind.Name),
            World.Engines.With(PointMass.Kind),
            [.. Loads.Kinds, Elastic.Kind]
        );

    /// <summary>Remembers how far the base has gone forward, and pulls it back like a spring.</summary>
    private sealed class Elastic(Articulation body) : ILoad
    {
        /// <summary>rad/s.</summary>
        public const double Frequency = 10;

        public static Kind<Loads.Maker> Kind { get; } = new("elastic", [], (body, _) => new Elastic(body));

        public int StateSize => 1;

        public SpatialVector On(int link, LocalMotion motion, Lane[] state) =>
            link == 0 ? new(default, new(0, 0, -Frequency * Frequency * body.AtRest.Total * state[0])) : default;

        public StateChange Change(IReadOnlyList<LocalMotion> links, Lane[] state) =>
            (from, duration) => [from[0] + (duration * links[0].Velocity.Z)];
    }

    /// <summary>Its command is the rate at which its torque grows, N·m/s.</summary>
    private sealed record RampMotor() : Actuator(Stiffness: 0, Damping: 0)
    {
        public override bool IsDriven => true;

        public override Lane TorquePerSetpoint => 1;

        public override int StateSize => 1;

        public override Lane Setpoint(Lane command, Lane[] state) => state[0];

        public override Lane[] Advance(Lane[] state, Lane startCommand, Lane endCommand, Lane duration) =>
            [state[0] + (0.5 * duration * (startCommand + endCommand))];
    }

    /// <summary>Moves the base under its loads, and turns nothing.</summary>
    private sealed class PointMass : IEnginePlan
    {
        private readonly EnginePorts ports;
        private readonly Slot step;
        private readonly LaneKernel move;

        private PointMass(Articulation body, World world, EnginePorts ports, LaneLayout layout)
        {
            this.ports = ports;
            Loads = new Loads(body, world, layout);
            step = layout.Add();
            move = LaneKernel.Compile(layout, graph =>
            {
                var motion = new LocalMotion(LaneRotation.Identity, default, graph[ports.Velocity]);
                Lane[] state = graph[Loads.State];
                LaneVector force = Loads.On(0, motion, state).Total.Linear;
                graph[Loads.State] = Loads.Change([motion], state)(state, graph[step]);
                graph[ports.Velocity] += force * (graph[step] / body.AtRest.Total);
                graph[ports.Position] += graph[ports.Velocity] * graph[step];
            });
        }

        public static Kind<EngineType> Kind { get; } =
            new("point", [], new((body, world, ports, layout) => new PointMass(body, world, ports, layout)));

        public Loads Loads { get; }

        public IEngine Create(LaneMemory memory) => new Engine(this, memory);

        private sealed class Engine(PointMass plan, LaneMemory memory) : IEngine
        {
            public void Reset(int lane, in Launch launch)
            {
                memory[plan.ports.Position, lane] = launch.Position;
                memory[plan.ports.Velocity, lane] = launch.Velocity;
                memory.Clear(lane, plan.Loads.State);
            }

            public void Park(int lane) { }

            public void Observe() { }

            public void Advance(double duration, int substeps, Action<int>? beforeSubstep = null)
            {
                memory.Fill(plan.step, (float)(duration / substeps));
                for (int substep = 0; substep < substeps; substep++)
                {
                    beforeSubstep?.Invoke(substep);
                    plan.move.Run(memory);
                }
            }

            public void Dispose() { }
        }
    }
}
