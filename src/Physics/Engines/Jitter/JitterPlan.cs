using Evolve.Core;

namespace Evolve.Physics;

/// <summary>
/// A creature as Jitter2 rigid bodies held together by constraints. It shares the air and the masses with the batch
/// engine and none of its dynamics, so the two err in different ways.
/// <para>
/// A step of Jitter2 changes the velocities and then moves the bodies. That is the semi-implicit Euler method, or, if
/// the positions are kept half a step ahead of the velocities, the leapfrog method, which is of second order.
/// </para>
/// </summary>
internal sealed class JitterPlan : IEnginePlan
{
    public static readonly Setting<int> SolverIterations = Setting.Integer(
        "physics.solver_iterations",
        8,
        "",
        1,
        1000,
        "Jitter2's passes over the joints in a physics step. Where a light part joins far heavier ones, the joints are solved exactly instead."
    );

    public JitterPlan(Articulation body, World world, EnginePorts ports, LaneLayout layout)
    {
        Body = body;
        World = world;
        Ports = ports;
        Units = JitterUnits.Of(body, keepMetres: !world.KeepsPrecision);
        SolvesDirectly = LightCarriers.CannotUsePasses(body) || LightCarriers.DefeatPasses(body, world);
        Step = layout.Add();
        StepShare = layout.Add();
        Meters = [ports.Power, ports.MusclePower, ports.AirPower, ports.ElectricPower];
        Meters = world.HasSurfaces ? [.. Meters, .. ports.Contact.Meters(world)] : Meters;
        Loads = new Loads(body, world, layout);
        AppliedLoadState = world.IsSecondOrder ? layout.Add(Loads.State.Length) : Loads.State;
        Actuation = new Actuation(body, world, ports, layout);
        StartSetpoints = layout.Add(body.Joints.Count);
        EndSetpoints = layout.Add(body.Joints.Count);
        StartAtZero = [.. Meters, .. Actuation.StartAtZero, .. Loads.State, .. AppliedLoadState];
        Segments = Segment.Of(body, layout);
        Kicks = [.. Segments.Select(segment => new SegmentKick(segment, this, layout))];
        Corners = [.. Segments.Select(CornersOf)];
        AirDampings = layout.Add(body.Joints.Count);
        Kick = LaneKernel.Compile(layout, TraceKick);
        MeterAirPower = ports.NeedsAirPower ? LaneKernel.Compile(layout, TraceAirPower) : null;
        Publish = LaneKernel.Compile(layout, graph => Segments[0].Publish(graph, body, ports, world.KeepsPrecision));
    }

    public static Kind<EngineType> Kind { get; } =
        new(
            "jitter",
            [SolverIterations],
            new((body, world, ports, layout) => new JitterPlan(body, world, ports, layout))
            {
                HasGround = true,
                AllowsBuriedStart = true,
                MeasuresFromLaunch = true,
            }
        );

    public Articulation Body { get; }

    public World World { get; }

    public EnginePorts Ports { get; }

    public JitterUnits Units { get; }

    /// <summary>Whether a <see cref="TreeSolver"/> takes the place of the passes over the pivots.</summary>
    public bool SolvesDirectly { get; }

    /// <summary>s.</summary>
    public Slot Step { get; }

    /// <summary>One over the number of substeps.</summary>
    public Slot StepShare { get; }

    /// <summary>The ports that hold a mean over an advance.</summary>
    public Slot[] Meters { get; }

    public Loads Loads { get; }

    /// <summary>The loads' state at the time of the positions, which in the leapfrog method is half a step ahead.</summary>
    public Slot[] AppliedLoadState { get; }

    public Actuation Actuation { get; }

    /// <summary>For each joint: its actuator's setpoint at the start of the physics step.</summary>
    public Slot[] StartSetpoints { get; }

    /// <summary>The same at the end of the step.</summary>
    public Slot[] EndSetpoints { get; }

    /// <summary>What a reset clears.</summary>
    public Slot[] StartAtZero { get; }

    public Segment[] Segments { get; }

    /// <summary>For each segment.</summary>
    public SegmentKick[] Kicks { get; }

    /// <summary>For each segment: the corners of its parts that have no probes, from its centre, m.</summary>
    public Vector3D[][] Corners { get; }

    /// <summary>For each joint: a spring's <see cref="AirDamping"/> in <see cref="Units"/> if of second order, else 0.</summary>
    public Slot[] AirDampings { get; }

    /// <summary>
    /// Fills <see cref="Kicks"/>, <see cref="AirDampings"/> and the setpoints, and advances the loads and actuators.
    /// </summary>
    public LaneKernel Kick { get; }

    /// <summary>
    /// Adds a step's share to its port, before <see cref="Kick"/>. In one kernel the two would fuse other sums than
    /// format 1 did.
    /// </summary>
    public LaneKernel? MeterAirPower { get; }

    public LaneKernel Publish { get; }

    public IEngine Create(LaneMemory memory) => new JitterEngine(this, memory);

    private Vector3D[] CornersOf(Segment segment) =>
        [
            .. Body
                .Parts.Where((part, i) => part.Probes is null && Body.LinkOfPart[i] == segment.LinkIndex)
                .SelectMany(part => part.Solid.Corners, (part, corner) => part.Solid.Centre + corner - segment.Centre)
                .Distinct(),
        ];

    private void TraceKick(LaneGraph graph)
    {
        Lane Airspeed(int link) =>
            Kicks[Array.FindIndex(Segments, segment => segment.Link == Body.Links[link])].Airspeed(graph);

        var motions = new LocalMotion[Body.Links.Count];
        foreach ((Segment segment, SegmentKick kick) in Segments.Zip(Kicks))
        {
            motions[segment.LinkIndex] = kick.Trace(graph);
        }

        for (int j = 0; j < AirDampings.Length; j++)
        {
            if (World.IsSecondOrder && !Body.Joints[j].IsServo)
            {
                graph[AirDampings[j]] = AirDamping.Of(Body, World, j, Airspeed) / Units.Inertia;
            }

            graph[StartSetpoints[j]] = Actuation.StartSetpoint(graph, j);
            graph[EndSetpoints[j]] = Actuation.EndSetpoint(graph, j, graph[Step]);
        }

        Actuation.Advance(graph, graph[Step]);
        StateChange change = Loads.Change(motions, graph[AppliedLoadState]);
        graph[Loads.State] = change(graph[Loads.State], graph[Step]);
        if (World.IsSecondOrder)
        {
            graph[AppliedLoadState] = change(graph[Loads.State], 0.5 * graph[Step]);
        }
    }

    private void TraceAirPower(LaneGraph graph) =>
        graph[Ports.AirPower] += graph[StepShare] * Lane.Sum(Kicks.Select(kick => kick.AirPower(graph)));
}
