namespace Evolve.Physics;

/// <summary>
/// The terms of the equations of motion in one state, from one pass of kinematics: the joints' mass matrix, and the
/// forces by the recursive Newton–Euler algorithm. Vectors are in the base's frame unless named otherwise.
/// </summary>
internal sealed class Dynamics
{
    private readonly World world;
    private readonly Loads loads;
    private readonly Lane[] loadState;
    private readonly Lane[] biases;
    private readonly LinkMotion[] motions;
    private readonly SpatialVector[] airForces;

    public Dynamics(BatchPlan plan, LaneGraph graph, StateSlots state)
    {
        Articulation body = plan.Body;
        world = plan.World;
        loads = plan.Loads;
        Floating = new FloatingBody(body, graph[state.Angles], world);
        Lane[] rates = graph[state.Rates];
        Rates = rates;
        ToWorld = graph[state.Orientation].ToRotation();
        Momentum = ToWorld.ToInner(graph[state.AngularMomentum]);
        Spin = Floating.BaseSpin(Momentum, rates);
        Drift = Floating.BaseDrift(Spin, rates);
        Solver = new JointSolver(Floating, plan.HasDenseSolver);
        LockedInertias = [.. rates.Select((_, joint) => Floating.LockedInertia(joint))];

        LaneVector airspeed = ToWorld.ToInner(graph[state.CentreVelocity] - graph[plan.Ports.Wind]) + Drift;
        biases = Floating.Gearing.Biases(rates);
        motions = Kinematics.Motions(body, Floating.Poses, rates, Spin, airspeed, biases);
        airForces = new SpatialVector[motions.Length];
        var forces = new SpatialVector[motions.Length];
        var localMotions = new LocalMotion[motions.Length];
        loadState = graph[state.Loads];
        SpatialVector external = default;
        for (int link = 0; link < forces.Length; link++)
        {
            LinkPose pose = Floating.Poses[link];
            localMotions[link] = Local(pose, motions[link].Spin, motions[link].Velocity);
            (SpatialVector total, SpatialVector air) = loads.On(link, localMotions[link], loadState);
            SpatialVector load = InBaseFrame(total, pose);
            airForces[link] = InBaseFrame(air, pose);
            forces[link] = load - BiasForce(Floating.Masses[link], pose, motions[link]);
            external += load;

            // In free flight gravity pulls every link alike, so it turns no joint and only moves the centre.
            forces[link] += world.IsTethered ? Weight(Floating.Inertias[link]) : default;
        }

        Torque = external.MomentAbout(Floating.Centre);
        JointTorques =
        [
            .. Floating
                .FreeTorques(forces)
                .Select((torque, j) => torque - (body.LaneJoints[j].Passive.Armature * biases[j])),
        ];
        WorldTorque = ToWorld.ToOuter(Torque);
        WorldForce = ToWorld.ToOuter(external.Linear);
        LoadChange = loads.Change(localMotions, loadState);
    }

    public FloatingBody Floating { get; }

    public JointSolver Solver { get; }

    public LaneRotation ToWorld { get; }

    /// <summary>Of the joints, rad/s.</summary>
    public Lane[] Rates { get; }

    /// <summary>Angular, about the centre of mass, kg·m²/s.</summary>
    public LaneVector Momentum { get; }

    /// <summary>The base's, rad/s.</summary>
    public LaneVector Spin { get; }

    /// <summary>The velocity of the base's origin relative to the centre of mass, m/s.</summary>
    public LaneVector Drift { get; }

    /// <summary>Each joint's, with the base held still, kg·m².</summary>
    public Lane[] LockedInertias { get; }

    /// <summary>From the loads and the body's own motion, N·m.</summary>
    public Lane[] JointTorques { get; }

    /// <summary>Of the loads, about the centre of mass, N·m.</summary>
    public LaneVector Torque { get; }

    public LaneVector WorldTorque { get; }

    /// <summary>Of the loads, N.</summary>
    public LaneVector WorldForce { get; }

    /// <summary>Advances what the loads remember, under the conditions of this state.</summary>
    public StateChange LoadChange { get; }

    /// <summary>Of the centre of mass, world frame, m/s².</summary>
    public LaneVector Acceleration() =>
        world.IsTethered ? default : (WorldForce * (1 / Floating.Body.AtRest.Total)) + world.GravityVector;

    /// <summary>World frame, N.</summary>
    public LaneVector[] AirForcesOnParts()
    {
        Articulation body = Floating.Body;
        LaneVector On(int part, int link)
        {
            LinkPose pose = Floating.Poses[link];
            LaneVector offset = pose.Rotation.ToOuter(body.Offset(part));
            LocalMotion motion = Local(pose, motions[link].Spin, motions[link].VelocityAt(offset));
            return ToWorld.ToOuter(pose.Rotation.ToOuter(loads.AirOn(part, motion, loadState).Linear));
        }

        return [.. body.LinkOfPart.Select((link, part) => On(part, link))];
    }

    /// <summary>The rate of the links' work against the air, W.</summary>
    public Lane AirPower(LaneVector wind)
    {
        Lane throughTheAir = Lane.Sum(
            motions.Select(
                (motion, link) =>
                    airForces[link].Linear.Dot(motion.Velocity)
                    + airForces[link].MomentAbout(Floating.Poses[link].Origin).Dot(motion.Spin)
            )
        );
        LaneVector force = ToWorld.ToOuter(LaneVector.Sum(airForces.Select(air => air.Linear)));
        return -(throughTheAir + force.Dot(wind));
    }

    /// <summary>Adds to a joint's stage its linkage, its spring and its friction.</summary>
    /// <param name="joint">Which.</param>
    /// <param name="stage">Without them.</param>
    /// <param name="span">The time over which the stage changes the rate, as a multiple of its step.</param>
    public JointStage WithMechanism(int joint, JointStage stage, Lane span)
    {
        // A follower slides whenever its driver does, so its friction can act there.
        IReadOnlyList<LaneJoint> joints = Floating.Body.LaneJoints;
        Gearing gearing = Floating.Gearing;
        Lane friction = joints[joint].Linkage is null
            ? gearing.SumWithFollowers(joint, j => Lane.Abs(gearing.Ratio(j)) * joints[j].Passive.Friction)
            : 0;
        return stage.Carried(stage.Step * (span * biases[joint])).Beside(joints[joint].Passive) with
        {
            FrictionImpulse = stage.Step * (span * friction),
        };
    }

    /// <summary>A joint's <see cref="AirDamping"/>, N·m·s/rad.</summary>
    public Lane AirDampingOf(int joint) => AirDamping.Of(Floating.Body, world, joint, Airspeed);

    // What it takes to keep a link moving as it does when nothing accelerates: Newton's and Euler's equations.
    private static SpatialVector BiasForce(Mass mass, LinkPose pose, LinkMotion motion)
    {
        LaneVector force = motion.AccelerationBiasAt(mass.Centre) * mass.Total;
        LaneVector torque = (mass.Inertia * motion.SpinBias) + motion.Spin.Cross(mass.Inertia * motion.Spin);
        return new SpatialVector(torque + (pose.Origin + mass.Centre).Cross(force), force);
    }

    private static SpatialVector InBaseFrame(SpatialVector onLink, LinkPose pose)
    {
        LaneVector force = pose.Rotation.ToOuter(onLink.Linear);
        return new SpatialVector(pose.Rotation.ToOuter(onLink.Angular) + pose.Origin.Cross(force), force);
    }

    private Lane Airspeed(int link)
    {
        Mass mass = Floating.Masses[link];
        return AirDamping.Airspeed(mass, motions[link].VelocityAt(mass.Centre), motions[link].Spin);
    }

    private LocalMotion Local(LinkPose pose, LaneVector spin, LaneVector velocity) =>
        new(ToWorld.ToOuter(pose.Rotation), pose.Rotation.ToInner(spin), pose.Rotation.ToInner(velocity));

    // A tethered base stays level, so its frame shares the world's vertical.
    private SpatialVector Weight(SpatialInertia inertia) => inertia * new SpatialVector(default, world.GravityVector);
}
