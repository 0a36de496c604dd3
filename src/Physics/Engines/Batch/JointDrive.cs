namespace Evolve.Physics;

/// <summary>
/// One joint's actuator, stops and dry friction in an implicit stage. All are piecewise linear in the change of rate, and the
/// <see cref="ActiveSet"/> says which piece applies.
/// </summary>
internal sealed class JointDrive
{
    // A stop is a penalty this much stiffer than all else on the joint: it yields a thousandth of what the joint would
    // have travelled. Friction holds a joint as hard.
    private const double StopHardness = 1000;

    private readonly Lane? limit;
    private readonly Lane saturation;
    private readonly Lane stop;
    private readonly Lane slip;
    private readonly Lane startRate;

    // While friction holds the joint, its impulse is −grip × the new rate.
    private readonly Lane grip;
    private readonly Lane frictionImpulse;
    private readonly bool hasStops;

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
    /// <param name="slip">The guess: the sign of friction's torque if the joint slides, else 0.</param>
    public JointDrive(LaneJoint joint, Lane? limit, JointStage stage, Lane saturation, Lane stop, Lane slip)
    {
        this.limit = limit;
        this.saturation = limit is null ? 0 : saturation;
        hasStops = joint.HasStops;
        this.stop = hasStops ? stop : 0;
        this.slip = slip;
        frictionImpulse = stage.FrictionImpulse;
        startRate = stage.Rate;
        Actuator actuator = joint.Actuator;
        implicitDamping = (actuator.Stiffness * stage.Step) + actuator.Damping;
        Lane pull =
            (actuator.Stiffness * (stage.Setpoint - stage.Angle)) + (actuator.TorquePerSetpoint * stage.Setpoint);
        torqueAtStartRate = pull - (implicitDamping * stage.Rate);
        upperBound = ((joint.Upper - stage.Angle) * stage.InverseTravelTime) - stage.Rate;
        lowerBound = ((joint.Lower - stage.Angle) * stage.InverseTravelTime) - stage.Rate;
        Lane Penalty(Lane isActive) =>
            StopHardness * isActive * (stage.Inertia + (stage.Step * (implicitDamping + stage.OtherDamping)));
        Lane penalty = Penalty(Lane.Abs(this.stop));
        grip = frictionImpulse.IsZero ? 0 : Penalty(1);
        Diagonal =
            (stage.Step * implicitDamping * (1 - Lane.Abs(this.saturation)))
            + penalty
            + (stage.Step * stage.OtherDamping);
        Impulse = (stage.Step * (Torque(0) + stage.OtherTorque)) + (penalty * ActiveBound);
        Diagonal += grip * (1 - Lane.Abs(slip));
        Impulse += Lane.IfLess(Lane.Abs(slip), 0.5, -grip * startRate, slip * frictionImpulse);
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
        Lane torque = UnlimitedTorque(rateChange);
        return (
            limit is { } most ? Next(saturation, torque, -most, most, (saturation * torque) - most + releaseMargin) : 0,
            hasStops
                ? Next(stop, rateChange, lowerBound, upperBound, (stop * (rateChange - ActiveBound)) + releaseMargin)
                : 0
        );
    }

    /// <summary>Like <see cref="NextGuess"/>, for the friction.</summary>
    public Lane NextSlip(Lane rateChange, Lane releaseMargin)
    {
        Lane holding = -grip * Rate(rateChange);
        return Next(
            slip,
            holding,
            -frictionImpulse,
            frictionImpulse,
            (slip * holding) - frictionImpulse + releaseMargin
        );
    }

    // Going from one bound to the other only by way of "free" keeps the guesses from bouncing between the two.
    private static Lane Next(Lane guess, Lane value, Lane low, Lane high, Lane multiplier) =>
        Lane.IfLess(
            Lane.Abs(guess),
            0.5,
            Lane.IfLess(high, value, 1, Lane.IfLess(value, low, -1, 0)),
            Lane.IfLess(multiplier, 0, 0, guess)
        );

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

    /// <summary>The most that dry friction can give in the stage, N·m·s.</summary>
    public Lane FrictionImpulse { get; init; }

    /// <summary>The stage of a follower whose rate changes by this much even if its driver's does not, rad/s.</summary>
    public JointStage Carried(Lane rateChange) =>
        this with
        {
            Rate = Rate + rateChange,
            OtherTorque = OtherTorque - (OtherDamping * rateChange),
        };

    /// <summary>The stage with a spring beside the actuator.</summary>
    public JointStage Beside(PassiveTerms spring) =>
        spring.HasSpring
            ? this with
            {
                OtherTorque = OtherTorque + spring.SpringTorque(Angle + (Step * Rate), Rate),
                OtherDamping = OtherDamping + (spring.Stiffness * Step) + spring.Damping,
            }
            : this;
}
