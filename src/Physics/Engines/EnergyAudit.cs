namespace Evolve.Physics;

/// <summary>
/// Notices, on any engine, a flight that gains energy which neither the servos nor the air gave it. Such a flight has
/// diverged, even if its speeds stay finite. It only reads the ports, which must have
/// <see cref="EnginePorts.NeedsAirPower"/>, and it sets <see cref="EnginePorts.GainedEnergy"/>.
/// </summary>
internal sealed class EnergyAudit : IEnginePlan
{
    // A sound step errs too. So each advance may gain this share of the work of the servos and the air, and this share
    // of what it would take to lift the creature along its path.
    private const double WorkSlack = 0.25;
    private const double PathSlack = 0.02;

    // What is gained beyond that adds up, less what is lost again. It may reach this share of the energy in the motion
    // and the springs, plus this share of what it takes to lift the creature by its own size.
    private const double MotionAllowance = 0.2;
    private const double WeightAllowance = 0.1;

    // Single precision rounds the energy of height by less than this share.
    private const double Rounding = 1e-6;

    private readonly IEnginePlan plan;
    private readonly Articulation body;
    private readonly EnginePorts ports;
    private readonly double gravity;
    private readonly Slot duration;
    private readonly Slot energyBefore;
    private readonly Slot surplus;
    private readonly LaneKernel open;
    private readonly LaneKernel close;

    private EnergyAudit(IEnginePlan plan, Articulation body, World world, EnginePorts ports, LaneLayout layout)
    {
        this.plan = plan;
        this.body = body;
        this.ports = ports;
        gravity = world.Settings.Get(World.Gravity);
        duration = layout.Add();
        energyBefore = layout.Add();
        surplus = layout.Add();
        open = LaneKernel.Compile(layout, graph => graph[energyBefore] = EnergyOf(graph).Total);
        close = LaneKernel.Compile(layout, TraceBalance);
    }

    /// <summary>The plan with an audit, unless a surface or a load other than the air does work that no port meters.</summary>
    public static IEnginePlan Of(
        IEnginePlan plan,
        Articulation body,
        World world,
        EnginePorts ports,
        LaneLayout layout
    ) => !world.HasSurfaces && plan.Loads.HasOnlyAir ? new EnergyAudit(plan, body, world, ports, layout) : plan;

    public Loads Loads => plan.Loads;

    public IEngine Create(LaneMemory memory) => new AuditedEngine(this, plan.Create(memory), memory);

    private void TraceBalance(LaneGraph graph)
    {
        Energy now = EnergyOf(graph);
        Lane weight = gravity * Lane.Sum(body.Links.Select(link => link.Mass.Total));
        Lane driving = graph[ports.MusclePower];
        Lane braking = graph[ports.Power] - driving;
        Lane supply = driving - braking - graph[ports.AirPower];
        Lane slack =
            (WorkSlack * (graph[ports.Power] + Lane.Abs(graph[ports.AirPower])))
            + (PathSlack * weight * graph[ports.Velocity].Length);
        Lane gain = now.Total - graph[energyBefore] - (graph[duration] * (supply + slack));
        graph[surplus] = Lane.Max(0, graph[surplus] + gain);

        Lane allowance =
            (MotionAllowance * (now.Motion + now.Springs))
            + (WeightAllowance * weight * body.Original.Reach)
            + (Rounding * Lane.Abs(now.Height));
        graph[ports.GainedEnergy] = Lane.IfLess(allowance, graph[surplus], 1, graph[ports.GainedEnergy]);
    }

    private Energy EnergyOf(LaneGraph graph)
    {
        LaneRotation toWorld = graph[ports.Orientation].ToRotation();
        LaneVector spin = graph[ports.Spin];
        LaneVector velocity = toWorld.ToInner(graph[ports.Velocity]) - spin.Cross(body.Offset(0));
        LinkPose[] poses = Kinematics.Poses(body, graph[ports.Angles]);
        LinkMotion[] motions = Kinematics.Motions(body, poses, graph[ports.Rates], spin, velocity);
        Lane motion = 0;
        Lane height = 0;
        foreach (int link in body.LinkOfPart.Distinct())
        {
            Mass mass = body.Links[link].Mass;
            LaneVector centre = poses[link].Rotation.ToOuter(mass.Centre);
            LaneVector travel = motions[link].VelocityAt(centre);
            LaneVector turn = poses[link].Rotation.ToInner(motions[link].Spin);
            LaneVector fromRoot = toWorld.ToOuter(poses[link].Origin + centre - body.Offset(0));
            motion += 0.5 * ((mass.Total * travel.Dot(travel)) + turn.Dot(mass.Inertia * turn));
            height += gravity * mass.Total * (graph[ports.Position].Y + fromRoot.Y);
        }

        IEnumerable<Lane> springs = body.LaneJoints.Zip(graph[ports.Angles], (joint, angle) =>
            (joint.Actuator is Spring spring ? 0.5 * spring.Stiffness * angle * angle : 0)
            + joint.Passive.SpringEnergy(angle)
        );
        motion += Lane.Sum(
            body.LaneJoints.Zip(graph[ports.Rates], (joint, rate) => 0.5 * joint.Passive.Armature * rate * rate)
        );
        return new Energy(motion, height, Lane.Sum(springs));
    }

    /// <summary>J.</summary>
    private readonly record struct Energy(Lane Motion, Lane Height, Lane Springs)
    {
        public Lane Total => Motion + Height + Springs;
    }

    private sealed class AuditedEngine(EnergyAudit audit, IEngine engine, LaneMemory memory) : IEngine
    {
        public void Reset(int lane, in Launch launch)
        {
            engine.Reset(lane, launch);
            memory.Clear(lane, audit.surplus, audit.ports.GainedEnergy);
        }

        public void Park(int lane) => engine.Park(lane);

        public void Observe() => engine.Observe();

        public void Advance(double duration, int substeps, Action<int>? beforeSubstep = null)
        {
            memory.Fill(audit.duration, (float)duration);
            audit.open.Run(memory);
            engine.Advance(duration, substeps, beforeSubstep);
            audit.close.Run(memory);
        }

        public void Dispose() => engine.Dispose();
    }
}
