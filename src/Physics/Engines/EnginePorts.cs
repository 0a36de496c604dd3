using Evolve.Core;

namespace Evolve.Physics;

/// <summary>What an engine is told and what it tells. Arrays have one slot for each joint.</summary>
internal sealed class EnginePorts(Articulation body, LaneLayout layout)
{
    private MeanLoads? meanLoads;
    private ContactPorts? contact;

    public Articulation Body => body;

    /// <summary>In: the actuators' commands. A servo's is its target angle, rad, a motor's is in volts, and a spring ignores its own.</summary>
    public Slot[] Targets { get; } = layout.Add(body.Joints.Count);

    /// <summary>
    /// In: the targets at the start of a physics step, from which the second-order integrator moves them linearly to
    /// <see cref="Targets"/>. It leaves each step's targets here, so write these only to make the targets jump.
    /// </summary>
    public Slot[] StartTargets { get; } = layout.Add(body.Joints.Count);

    /// <summary>In: the air's velocity, world frame, m/s. A change takes effect within one physics step.</summary>
    public VectorSlot Wind { get; } = layout.AddVector();

    /// <summary>Of the root part's centre, world frame, m.</summary>
    public VectorSlot Position { get; } = layout.AddVector();

    /// <summary>
    /// What rounding to single precision took from <see cref="Position"/>, m. Zero on engines that do not keep it.
    /// </summary>
    public VectorSlot PositionResidual { get; } = layout.AddVector();

    /// <summary>From the root part's frame to the world's.</summary>
    public QuaternionSlot Orientation { get; } = layout.AddQuaternion();

    /// <summary>Of the root part's centre, world frame, m/s.</summary>
    public VectorSlot Velocity { get; } = layout.AddVector();

    /// <summary>Of the root part, in its own frame, rad/s.</summary>
    public VectorSlot Spin { get; } = layout.AddVector();

    /// <summary>rad.</summary>
    public Slot[] Angles { get; } = layout.Add(body.Joints.Count);

    /// <summary>rad/s.</summary>
    public Slot[] Rates { get; } = layout.Add(body.Joints.Count);

    /// <summary>Applied by each servo or spring, on average, in the last physics step, not counting the stops, N·m.</summary>
    public Slot[] Torques { get; } = layout.Add(body.Joints.Count);

    /// <summary>
    /// The sum of |torque × rate| over the servos, averaged over the last advance, W. Braking costs as much as driving.
    /// </summary>
    public Slot Power { get; } = layout.Add();

    /// <summary>Like <see cref="Power"/>, but of positive work only: braking is free.</summary>
    public Slot MusclePower { get; } = layout.Add();

    /// <summary>What the motors draw from their supply, averaged over the last advance, W.</summary>
    public Slot ElectricPower { get; } = layout.Add();

    /// <summary>
    /// The rate of the parts' work against the air, −Σ force · velocity over the ground, averaged over the last
    /// advance, W.
    /// </summary>
    public Slot AirPower { get; } = layout.Add();

    /// <summary>Unless this is set, an engine for which <see cref="AirPower"/> is costly may leave it at zero.</summary>
    public bool NeedsAirPower { get; init; }

    /// <summary>
    /// The motion that rounding has taken from the flight so far, world frame, m. Only the Euler integrator counts it,
    /// and only with <see cref="NeedsAirPower"/>.
    /// </summary>
    public VectorSlot RoundedAway { get; } = layout.AddVector();

    /// <summary>1 once an <see cref="EnergyAudit"/> has found that the flight diverged, and otherwise 0.</summary>
    public Slot GainedEnergy { get; } = layout.Add();

    /// <summary>1 once a <see cref="GuessRepair"/> has changed the flight, else 0.</summary>
    public Slot WasRepaired { get; } = layout.Add();

    /// <summary>Kept by a <see cref="LoadMeter"/>, which <see cref="HasMeanLoads"/> says is needed.</summary>
    public MeanLoads MeanLoads =>
        meanLoads ??= new(
            layout.Add(body.Joints.Count),
            layout.Add(body.Joints.Count),
            [.. body.Parts.Select(_ => layout.AddVector())]
        );

    /// <summary>In a world with no surfaces, nothing is ever touched.</summary>
    public ContactPorts Contact => contact ??= new ContactPorts(body, layout);

    /// <summary>Whether anything has asked for <see cref="Contact"/>.</summary>
    public bool HasContact => contact is not null;

    /// <summary>Whether anything has asked for <see cref="MeanLoads"/>.</summary>
    public bool HasMeanLoads => meanLoads is not null;

    /// <summary><see cref="Position"/> with its residual.</summary>
    public Vector3D PrecisePosition(LaneMemory memory, int lane) =>
        memory[Position, lane] + memory[PositionResidual, lane];

    /// <summary>Each part's pose and motion in the world frame, as they follow from the ports on any engine.</summary>
    /// <param name="graph">Receives the code.</param>
    /// <param name="root">Where to put the root part's centre, if not at <see cref="Position"/>.</param>
    public PartState[] Parts(LaneGraph graph, LaneVector? root = null)
    {
        LaneRotation toWorld = graph[Orientation].ToRotation();
        LinkPose[] poses = Kinematics.Poses(body, graph[Angles]);
        LinkMotion[] motions = Kinematics.Motions(
            body,
            poses,
            graph[Rates],
            graph[Spin],
            -graph[Spin].Cross(body.Offset(0))
        );
        return
        [
            .. body.LinkOfPart.Select(
                (link, part) =>
                {
                    LaneVector offset = poses[link].Rotation.ToOuter(body.Offset(part));
                    return new PartState(
                        (root ?? graph[Position]) + toWorld.ToOuter(poses[link].Origin + offset - body.Offset(0)),
                        toWorld.ToOuter(poses[link].Rotation),
                        graph[Velocity] + toWorld.ToOuter(motions[link].VelocityAt(offset)),
                        toWorld.ToOuter(motions[link].Spin)
                    );
                }
            ),
        ];
    }
}

/// <summary>A part's centre (m), axes, velocity (m/s) and spin (rad/s), in the world frame.</summary>
internal readonly record struct PartState(
    LaneVector Position,
    LaneRotation Rotation,
    LaneVector Velocity,
    LaneVector Spin
)
{
    /// <summary>N, in the same frame.</summary>
    public LaneVector AirForce(Loads loads, int part, LaneVector wind, Lane[] state) =>
        AirLoad(loads, part, wind, state).Linear;

    /// <summary>That force, with its moment about the part's centre.</summary>
    public SpatialVector AirLoad(Loads loads, int part, LaneVector wind, Lane[] state)
    {
        SpatialVector load = loads.AirOn(
            part,
            new(Rotation, Rotation.ToInner(Spin), Rotation.ToInner(Velocity - wind)),
            state
        );
        return new(Rotation.ToOuter(load.Angular), Rotation.ToOuter(load.Linear));
    }
}
