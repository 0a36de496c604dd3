using Evolve.Core;
using Jitter2.LinearMath;

namespace Evolve.Physics;

/// <summary>
/// One joint of a <see cref="PivotConstraint"/>: its angle, its actuator, and its stops. Over a step the torque
/// is a pull less a resistance times the new rate. Torques and inertias are in <see cref="JitterUnits"/>.
/// </summary>
internal sealed class Hinge(Joint joint, JitterPlan plan, double startAngle)
{
    private readonly JVector axis = joint.Axis.ToJitter();
    private readonly float stiffness = (float)(joint.Stiffness / plan.Units.Inertia);
    private readonly float damping = (float)(joint.Damping / plan.Units.Inertia);
    private readonly float torquePerSetpoint = (float)(joint.Actuator.TorquePerSetpoint.Constant / plan.Units.Inertia);
    private readonly float mostTorque = (float?)(plan.World.LimitOf(joint) / plan.Units.Inertia)
        ?? float.PositiveInfinity;
    private readonly float lower = joint.HasStops ? (float)joint.Lower : float.NegativeInfinity;
    private readonly float upper = joint.HasStops ? (float)joint.Upper : float.PositiveInfinity;
    private readonly bool isEndless = joint.IsEndless;
    private readonly bool isSecondOrder = plan.World.IsSecondOrder;
    private readonly bool keepsPrecision = plan.World.KeepsPrecision;

    // What rounding has taken from the angle, in Kahan's compensated sum.
    private float residual;
    private float step,
        startTarget,
        endTarget,
        airDamping,
        steadying,
        predictedRate,
        pull,
        resistance,
        leastRate,
        mostRate,
        inverseInertia,
        servoShare;
    private JVector momentum;

    /// <summary>rad; at the same time as the bodies' orientations.</summary>
    public float Angle { get; private set; } = (float)startAngle;

    /// <summary>rad/s.</summary>
    public float Rate { get; set; }

    /// <summary>At the start of the step, rad/s.</summary>
    public float StartRate { get; private set; }

    /// <summary>In the last step, not counting the stops.</summary>
    public float Torque { get; private set; }

    public JVector WorldAxis { get; private set; }

    public Joint Joint => joint;

    public double Armature => joint.Passive.Armature.Constant / plan.Units.Inertia;

    /// <summary>What its motor drew in the last step, W.</summary>
    public float ElectricPower
    {
        get
        {
            if (joint.Actuator is not DcMotor motor)
            {
                return 0;
            }

            return (float)motor.ElectricPower(0.5 * (startTarget + endTarget), Torque * plan.Units.Inertia).Constant;
        }
    }

    public HingeLaw Law =>
        WithPassiveTerms(new(step * pull, step * resistance, step * mostTorque, leastRate, mostRate));

    public static JQuaternion TurnAbout(JVector axis, double angle)
    {
        (double sin, double cos) = PortableMath.SinCos(angle / 2);
        return new JQuaternion((float)cos, axis * (float)sin);
    }

    /// <summary>Begins a step of <paramref name="duration"/> seconds, in which the setpoint moves as given.</summary>
    public void Aim(float from, float to, float dampingByAir, float duration)
    {
        step = duration;
        airDamping = dampingByAir;
        startTarget = from;
        endTarget = to;
        leastRate = (lower - Angle) / step;
        mostRate = (upper - Angle) / step;

        // Starting from the last step's acceleration, what the iterations leave unsolved shrinks with the step.
        float lastChange = Rate - StartRate;
        StartRate = Rate;
        Rate += lastChange;
        predictedRate = Rate;
    }

    /// <summary>Takes the orientation on the parent's side, in the world frame, and returns that on the child's.</summary>
    public JQuaternion Place(in JQuaternion before)
    {
        WorldAxis = JVector.Transform(axis, before);
        return before * TurnAbout(axis, Angle);
    }

    /// <summary>Finds the step's pull and resistance, for <see cref="Yield"/>.</summary>
    /// <param name="inertia">That which resists a turn of the two bodies against each other, world frame.</param>
    public void Linearise(in JSymmetricMatrix inertia)
    {
        momentum = JVector.Transform(WorldAxis, inertia);
        Linearise(1 / JVector.Dot(WorldAxis, momentum));
        servoShare = 1 / (1 + (step * resistance * inverseInertia));
    }

    /// <summary>Finds the step's <see cref="Law"/>.</summary>
    /// <param name="ratePerImpulse">One over the inertia that the hinge feels.</param>
    public void Linearise(float ratePerImpulse)
    {
        inverseInertia = ratePerImpulse;
        (pull, resistance) = Linearised(stiffness, damping, startTarget, endTarget, torquePerSetpoint);
        if (isSecondOrder)
        {
            SteadyInTheAir();
        }
    }

    /// <summary>
    /// Changes the rate until the pivot's angular impulse along this axis is one that the servo and the stops can give.
    /// </summary>
    public void Yield(ref JVector impulse)
    {
        float carried = JVector.Dot(WorldAxis, impulse);
        float given = Within(
            carried + (servoShare * ((step * (pull - (resistance * Rate))) - carried)),
            -mostTorque * step,
            mostTorque * step
        );
        float rate = Within(Rate + ((given - carried) * inverseInertia), leastRate, mostRate);
        impulse += momentum * (rate - Rate);
        Rate = rate;
    }

    /// <summary>Ends the step and returns the servo's power, which is negative while it brakes.</summary>
    public float Finish()
    {
        Turn(step);
        Torque = Within(pull - (resistance * Rate), -mostTorque, mostTorque) - (steadying * (predictedRate - Rate));
        float meanRate = isSecondOrder ? 0.5f * (StartRate + Rate) : Rate;
        return joint.IsServo ? Torque * meanRate : 0;
    }

    /// <summary>Moves on at the present rate for <paramref name="duration"/> seconds.</summary>
    public void Turn(float duration)
    {
        float before = Angle;
        float change = (Rate * duration) + residual;
        Angle += change;
        residual = keepsPrecision ? change - (Angle - before) : 0;
        if (isEndless)
        {
            Angle = MathF.IEEERemainder(Angle, MathF.Tau);
        }
    }

    // Unlike Math.Clamp, this does not throw when a diverged flight has its bounds the wrong way round.
    private static float Within(float value, float low, float high) =>
        value < low ? low
        : value > high ? high
        : value;

    private HingeLaw WithPassiveTerms(HingeLaw law)
    {
        PassiveTerms passive = joint.Passive;
        if (passive.IsEmpty)
        {
            return law;
        }

        float Scaled(Lane number) => (float)(number.Constant / plan.Units.Inertia);
        float rest = (float)passive.Rest.Constant;
        (float springPull, float springResistance) = Linearised(
            Scaled(passive.Stiffness),
            Scaled(passive.Damping),
            rest,
            rest,
            0
        );
        return law with
        {
            PassivePull = (step * springPull) + (Armature * StartRate),
            PassiveResistance = (step * springResistance) + Armature,
            FrictionImpulse = step * Scaled(passive.Friction),
        };
    }

    // For the torque k × (setpoint − angle) + gain × setpoint − c × rate, while the setpoint moves as given.
    private (float Pull, float Resistance) Linearised(float k, float c, float from, float to, float gain) =>
        isSecondOrder ? ByThetaMethod(k, c, from, to, gain) : ((k * (to - Angle)) + (gain * to), c + (k * step));

    // The air is explicit, which is unstable on a wing much lighter than the air about it. A torque against the rate's
    // second difference steadies it, and is of second order. Half the air's damping suffices, less what inertia does.
    private void SteadyInTheAir()
    {
        steadying = Math.Max(0, (0.5f * airDamping) - (0.25f / (inverseInertia * step)));
        pull += steadying * predictedRate;
        resistance += steadying;
    }

    // The torque is θ of that at the step's end and the rest of that at its start. As the step shrinks θ tends to ½,
    // the trapezoidal rule; for a stiff servo it tends to 1, so that the servo does not ring. The angle is the
    // midpoint's. A spring too fast for the step is also read up to half a step late, which makes it settle at once.
    private (float Pull, float Resistance) ByThetaMethod(float k, float c, float from, float to, float gain)
    {
        float damped = step * c * inverseInertia;
        float sprung = step * step * k * inverseInertia;
        float theta = (1 + damped + sprung) / (2 + damped + sprung);
        float unresolved = sprung / (1 + damped);
        float late = unresolved * unresolved / (4 + (unresolved * unresolved));
        float target = from + ((theta + (0.5f * late)) * (to - from));
        float startShare = (1 - theta) * StartRate;
        float atRest = (k * (target - Angle + (0.5f * step * startShare))) - (c * startShare);
        return (atRest + (gain * target), (c * theta) + (0.5f * k * step * (theta + late)));
    }
}
