using Evolve.Core;

namespace Evolve.Physics;

/// <summary>
/// The batch engine's physics step, compiled for one body. Its state is the joints, the base's orientation, the centre
/// of mass with its velocity, and the angular momentum about it. Only gravity, the loads and contact change the last three, so
/// momentum is conserved by construction.
/// </summary>
internal sealed class BatchPlan : IEnginePlan
{
    public BatchPlan(Articulation body, World world, EnginePorts ports, LaneLayout layout, bool? denseSolver = null)
    {
        Body = body;
        World = world;
        Ports = ports;
        HasDenseSolver = body.HasLinkage || (denseSolver ?? body.Joints.Count <= JointSolver.MaxDenseJoints);
        Centre = layout.AddVector();
        Loads = new Loads(body, world, layout);
        Actuation = new Actuation(body, world, ports, layout);
        State = new StateSlots(
            ports.Angles,
            ports.Rates,
            ports.Orientation,
            layout.AddVector(),
            layout.AddVector(),
            Loads.State
        );
        Step = layout.Add();
        ActiveSet = new ActiveSet(body, world, ports, Step, layout);
        InverseStep = layout.Add();
        StepShare = layout.Add();
        Coupling = world.HasSurfaces ? new ContactCoupling(body.Joints.Count, ActiveSet.Guesses.Length, layout) : null;
        Integrator = world.IsSecondOrder ? new SecondOrderIntegrator(this, layout) : new EulerIntegrator(this, layout);
        Contact = Coupling is null ? null : new ContactPlan(this, Coupling, layout);
    }

    public static Kind<EngineType> Kind { get; } =
        new(
            "batch",
            [],
            new((body, world, ports, layout) => new BatchPlan(body, world, ports, layout))
            {
                FliesBodiesByLane = true,
                HasGround = true,
            }
        );

    public Articulation Body { get; }

    public World World { get; }

    public EnginePorts Ports { get; }

    public Loads Loads { get; }

    public Actuation Actuation { get; }

    public bool HasDenseSolver { get; }

    /// <summary>Of mass or, if tethered, the base's origin; world frame, m.</summary>
    public VectorSlot Centre { get; }

    public StateSlots State { get; }

    public ActiveSet ActiveSet { get; }

    /// <summary>s.</summary>
    public Slot Step { get; }

    public Slot InverseStep { get; }

    /// <summary>One over the number of substeps.</summary>
    public Slot StepShare { get; }

    public IIntegrator Integrator { get; }

    /// <summary>Null, like <see cref="Contact"/>, in a world with no surfaces.</summary>
    public ContactCoupling? Coupling { get; }

    public ContactPlan? Contact { get; }

    public IEngine Create(LaneMemory memory) => new BatchEngine(this, memory);

    public LaneVector[]? AppliedAirForces(LaneGraph graph) =>
        Integrator.AirState is { } state ? new Dynamics(this, graph, state).AirForcesOnParts() : null;

    /// <summary>Adds a physics step's share to the means of the servos' power.</summary>
    public void AddServoPower(LaneGraph graph, Lane[] rates, Lane[] torques)
    {
        Lane[] powers = [.. Body.Joints.Select((joint, j) => joint.IsServo ? rates[j] * torques[j] : 0)];
        graph[Ports.Power] += graph[StepShare] * Lane.Sum(powers.Select(Lane.Abs));
        graph[Ports.MusclePower] += graph[StepShare] * Lane.Sum(powers.Select(power => Lane.Max(0, power)));
    }
}
