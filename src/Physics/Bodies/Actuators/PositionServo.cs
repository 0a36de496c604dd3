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

    private static readonly Setting<double> MaxDegreeRate = Setting.OptionalNumber(
        "max_rate_deg",
        "°/s",
        1e-3,
        1e8,
        "The fastest that a servo moves its aim towards the commanded angle."
    );

    public static Kind<Reader> Kind { get; } =
        new("servo", [Share, MaxDegreeRate, CommandDelay.Key], (joint, stiffness, damping) => new PositionServo(
                stiffness,
                damping
            )
            {
                TorqueShare = joint.Get(Share),
                MaxRate = joint.Get(MaxDegreeRate) is var rate and not double.NaN
                    ? rate * PortableMath.RadiansPerDegree
                    : null,
                Delay = joint.Get(CommandDelay.Key),
            });

    /// <summary>How fast its setpoint can move, rad/s. If there is such a limit, the setpoint is its state.</summary>
    public Lane? MaxRate { get; init; }

    /// <summary>Its torque limit as a multiple of the world's.</summary>
    public Lane TorqueShare { get; init; } = 1;

    public override bool IsDriven => true;

    public override int StateSize => MaxRate is null ? 0 : 1;

    public override double[] StartState(double angle) => MaxRate is null ? [] : [angle];

    public override Lane? Limit(Lane? worldLimit) => worldLimit * TorqueShare;

    public override Lane Setpoint(Lane command, Lane[] state) => MaxRate is null ? command : state[0];

    public override Lane[] Advance(Lane[] state, Lane startCommand, Lane endCommand, Lane duration) =>
        MaxRate is { } rate
            ? [Lane.Clamp(endCommand, state[0] - (rate * duration), state[0] + (rate * duration))]
            : state;

    public override Actuator Map(NumberMap map) =>
        (PositionServo)base.Map(map) with
        {
            TorqueShare = map(TorqueShare, 0),
            MaxRate = MaxRate is { } rate ? map(rate, 0) : null,
        };
}
