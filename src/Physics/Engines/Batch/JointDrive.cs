namespace Evolve.Physics;

/// <summary>
/// One joint's actuator and stops in an implicit stage. Both are piecewise linear in the change of rate, and the
/// <see cref="ActiveSet"/> says which piece applies.
/// </summary>
internal sealed class JointDrive
{
    // A stop is a penalty this much stiffer than all else on the joint: it yields a thousandth of what the joint would
    // have travelled.
    private const double StopHardness = 1000;

    private readonly Lane? limit;
    private readonly Lane saturation;
    private readonly Lane stop;
    private readonly Lane startRate;

    // The unlimited torque is torqueAtStartRate − implicitDamping × the change of rate.
    private readonly Lane implicitDamping;
    private readonly Lane torqueAtStartRate;

    // The changes of rate that would bring the joint exactly to its stops.
    private readonly Lane upperBound;
    private readonly Lane lowerBound;

    /// <param name="joint">Its actuator and stops.</param>
    /// <param name="limit">N·m, if there is one.</param>
    /// <param name="stage">Where the joint starts, and what acts on it.</param>
    /// <param name="saturation">The guess: 1 or −1 if the torque is at that limit, else 0.</param>
    /// <param name="stop">The guess: 1 or −1 if the joint presses on its upper or lower stop, else 0.</param>
    public JointDrive(LaneJoint joint, Lane? limit, JointStage stage, Lane saturation, Lane stop)
    {
        this.limit = limit;
        this.saturation = limit is null ? 0 : saturation;
        this.stop = stop;
        startRate = stage.Rate;
        Actuator actuator = joint.Actuator;
        implicitDamping = (actuator.Stiffness * stage.Step) + actuator.Damping;
        Lane pull =
            (actuator.Stiffness * (stage.Setpoint - stage.Angle)) + (actuator.TorquePerSetpoint * stage.Setpoint);
        torqueAtStartRate = pull - (implicitDamping * stage.Rate);
        upperBound = ((joint.Upper - stage.Angle) * stage.InverseTravelTime) - stage.Rate;
        lowerBound = ((joint.Lower - stage.Angle) * stage.InverseTravelTime) - stage.Rate;
        Lane penalty =
            StopHardness * Lane.Abs(stop) * (stage.Inertia + (stage.Step * (implicitDamping + stage.OtherDamping)));
        Diagonal =
            (stage.Step * implicitDamping * (1 - Lane.Abs(this.saturation)))
            + penalty
            + (stage.Step * stage.OtherDamping);
        Impulse = (stage.Step * (Torque(0) + stage.OtherTorque)) + (penalty * ActiveBound);
    }

    /// <summary>What the joint adds to the mass matrix's diagonal, kg·m².</summary>
    public Lane Diagonal { get; }

    /// <summary>Its entry on the right-hand side, N·m·s.</summary>
    public Lane Impulse { get; }

    private Lane ActiveBound => Lane.IfLess(stop, 0, lowerBound, upperBound);

    /// <summary>rad/s.</summary>
    public Lane Rate(Lane rateChange) => startRate + rateChange;

    /// <summary>N·m.</summary>
    public Lane Torque(Lane rateChange) =>
        limit is { } most
            ? Lane.IfLess(Lane.Abs(saturation), 0.5, UnlimitedTorque(rateChange), saturation * most)
            : UnlimitedTorque(rateChange);

    /// <summary>
    /// The guess that this answer calls for. <paramref name="releaseMargin"/> is 0, or infinity to forbid leaving a
    /// limit or a stop.
    /// </summary>
    public (Lane Saturation, Lane Stop) NextGuess(Lane rateChange, Lane releaseMargin)
    {
        // Going from one bound to the other only by way of "free" keeps the guesses from bouncing between the two.
        Lane Next(Lane guess, Lane value, Lane low, Lane high, Lane multiplier) =>
            Lane.IfLess(
                Lane.Abs(guess),
                0.5,
                Lane.IfLess(high, value, 1, Lane.IfLess(value, low, -1, 0)),
                Lane.IfLess(multiplier + releaseMargin, 0, 0, guess)
            );

        Lane torque = UnlimitedTorque(rateChange);
        return (
            limit is { } most ? Next(saturation, torque, -most, most, (saturation * torque) - most) : 0,
            Next(stop, rateChange, lowerBound, upperBound, stop * (rateChange - ActiveBound))
        );
    }

    private Lane UnlimitedTorque(Lane rateChange) => torqueAtStartRate - (implicitDamping * rateChange);
}

/// <summary>
/// A backward-Euler stage for one joint: the angle gains Step × the new rate, and the momentum gains Step × the torques
/// at that angle and rate.
/// </summary>
/// <param name="Angle">At the start, rad.</param>
/// <param name="Rate">At the start, rad/s.</param>
/// <param name="Setpoint">The actuator's, at the end.</param>
/// <param name="Inertia">With the base held still, kg·m².</param>
/// <param name="OtherTorque">All that is not the joint's own actuator or stop, N·m.</param>
/// <param name="Step">s.</param>
/// <param name="InverseTravelTime">One over how long the joint must keep the new rate without passing a stop, 1/s.</param>
internal readonly record struct JointStage(
    Lane Angle,
    Lane Rate,
    Lane Setpoint,
    Lane Inertia,
    Lane OtherTorque,
    Lane Step,
    Lane InverseTravelTime
)
{
    /// <summary>How much <see cref="OtherTorque"/> falls as the rate rises, N·m·s/rad.</summary>
    public Lane OtherDamping { get; init; }
}
