using Evolve.Core;

namespace Evolve.Physics;

/// <summary>Pulls its joint towards the commanded angle.</summary>
internal sealed record PositionServo(Lane Stiffness, Lane Damping) : Actuator(Stiffness, Damping)
{
    private static readonly Setting<double> Share = Setting.Number(
        "torque_share",
        1,
        "",
        0,
        1000,
        "A servo's limit as a multiple of physics.torque_limit."
    );

    public static Kind<Reader> Kind { get; } =
        new("servo", [Share], (joint, stiffness, damping) =>
            new PositionServo(stiffness, damping) { TorqueShare = joint.Get(Share) }
        );

    /// <summary>Its torque limit as a multiple of the world's.</summary>
    public Lane TorqueShare { get; init; } = 1;

    public override bool IsDriven => true;

    public override Lane? Limit(Lane? worldLimit) => worldLimit * TorqueShare;

    public override Lane Setpoint(Lane command, Lane[] state) => command;

    public override Actuator Map(NumberMap map) =>
        (PositionServo)base.Map(map) with
        {
            TorqueShare = map(TorqueShare, 0),
        };
}
