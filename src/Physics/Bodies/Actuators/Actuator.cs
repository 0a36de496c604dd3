using Evolve.Core;

namespace Evolve.Physics;

/// <summary>
/// What turns a joint. Its torque is Stiffness × (setpoint − angle) + TorquePerSetpoint × setpoint − Damping × rate,
/// within its limit. Engines take that law implicitly, so any gains are stable. A kind says how the setpoint follows
/// the gait's command, and may keep state for that. Its numbers may differ by lane.
/// </summary>
/// <param name="Stiffness">N·m/rad.</param>
/// <param name="Damping">N·m·s/rad.</param>
internal abstract record Actuator(Lane Stiffness, Lane Damping)
{
    /// <summary>Makes one from a joint's table. A gain that is NaN is later chosen to suit the body.</summary>
    public delegate Actuator Reader(SettingValues joint, double stiffness, double damping);

    /// <summary>The values of a joint's <c>kind</c>.</summary>
    public static Kinds<Reader> Kinds { get; } =
        new(
            "kind",
            "A servo aims at the gait's angle, and a motor is given the gait's voltage. A spring pulls towards zero, so that a wing on one pitches passively.",
            [PositionServo.Kind, Spring.Kind, DcMotor.Kind]
        );

    /// <summary>How long a command takes to reach it, s.</summary>
    public Lane Delay { get; init; }

    /// <summary>Whether the gait commands it, and its work counts as the creature's power.</summary>
    public abstract bool IsDriven { get; }

    /// <summary>N·m for each unit of the setpoint, whatever the angle.</summary>
    public virtual Lane TorquePerSetpoint => 0;

    /// <summary>How many numbers it remembers.</summary>
    public virtual int StateSize => 0;

    public virtual CommandUnit Unit => CommandUnit.Angle;

    /// <summary>The range of its commands, on a joint with these stops.</summary>
    public virtual (Lane Least, Lane Most) Commands(Lane lower, Lane upper) => (lower, upper);

    /// <summary>The command that leaves a joint at rest at this angle.</summary>
    public virtual double Holding(double angle) => angle;

    /// <summary>Its state as a flight starts, with the joint at this angle.</summary>
    public virtual double[] StartState(double angle) => new double[StateSize];

    /// <summary>Its greatest torque, N·m, or null if it has none.</summary>
    /// <param name="worldLimit"><c>physics.torque_limit</c>, if that is set.</param>
    public virtual Lane? Limit(Lane? worldLimit) => null;

    /// <summary>The setpoint at an instant, from the command and its state at that instant.</summary>
    public abstract Lane Setpoint(Lane command, Lane[] state);

    /// <summary>Its state after a physics step of <paramref name="duration"/> seconds, in which the command moves linearly.</summary>
    public virtual Lane[] Advance(Lane[] state, Lane startCommand, Lane endCommand, Lane duration) => state;

    /// <summary>Replaces every number, in a fixed order. A kind that has more numbers must replace those too.</summary>
    public virtual Actuator Map(NumberMap map) =>
        this with
        {
            Stiffness = map(Stiffness, 0),
            Damping = map(Damping, 0),
            Delay = map(Delay, 0),
        };
}
