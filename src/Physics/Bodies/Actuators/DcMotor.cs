using Evolve.Core;

namespace Evolve.Physics;

/// <summary>
/// A brushed motor behind a gear, commanded in volts. With resistance R, torque constant k, gear ratio G and efficiency
/// η, its torque is η G k (V − G k ω) / R. Its inductance is left out.
/// </summary>
internal sealed record DcMotor : Actuator
{
    private static readonly Setting<double> ResistanceKey = Setting
        .Number("motor.resistance", 12.4, "Ω", 1e-6, 1e6, "Of the winding.")
        .Required();

    private static readonly Setting<double> TorqueConstantKey = Setting
        .Number(
            "motor.torque_constant",
            0.00175,
            "N·m/A",
            1e-9,
            1e3,
            "Before the gear. It is 9.55 divided by the motor's Kv, in rpm/V."
        )
        .Required();

    private static readonly Setting<double> VoltageKey = Setting
        .Number("motor.voltage", 18, "V", 1e-3, 1e4, "The most that it can be given, in either direction.")
        .Required();

    private static readonly Setting<double> GearKey = Setting.Number(
        "motor.gear",
        1,
        "",
        1e-3,
        1e5,
        "Turns of the motor for one turn of the joint."
    );

    private static readonly Setting<double> RotorInertiaKey = Setting.Number(
        "motor.rotor_inertia",
        0,
        "kg·m²",
        0,
        1e3,
        "Before the gear. The joint feels it multiplied by the square of the gear."
    );

    private static readonly Setting<double> EfficiencyKey = Setting.Number(
        "motor.efficiency",
        1,
        "",
        0.01,
        1,
        "The share of the motor's torque that passes the gear."
    );

    /// <param name="resistance">Ω.</param>
    /// <param name="gearedConstant">G k, N·m/A or V·s/rad.</param>
    /// <param name="voltage">The most, V.</param>
    /// <param name="efficiency">From 0 to 1.</param>
    public DcMotor(double resistance, double gearedConstant, double voltage, double efficiency = 1)
        : base(Stiffness: 0, Damping: efficiency * gearedConstant * gearedConstant / resistance)
    {
        TorquePerVolt = efficiency * gearedConstant / resistance;
        AmperesPerTorque = 1 / (efficiency * gearedConstant);
        Voltage = voltage;
        Efficiency = efficiency;
    }

    public static Kind<Reader> Kind { get; } =
        new(
            "motor",
            [ResistanceKey, TorqueConstantKey, VoltageKey, GearKey, RotorInertiaKey, EfficiencyKey, CommandDelay.Key],
            (joint, _, _) => Read(joint)
        );

    /// <summary>The most, V.</summary>
    public Lane Voltage { get; private init; }

    public Lane AmperesPerTorque { get; private init; }

    public Lane Efficiency { get; private init; }

    /// <summary>What the rotor adds to the joint's <see cref="PassiveTerms.Armature"/>, kg·m².</summary>
    public double GearedInertia { get; private init; }

    /// <summary>The joint's rate at the greatest voltage, with no load, rad/s.</summary>
    public Lane FreeRate => Voltage * TorquePerVolt / Damping;

    public override bool IsDriven => true;

    public override Lane TorquePerSetpoint => TorquePerVolt;

    public override CommandUnit Unit => CommandUnit.Volts;

    private Lane TorquePerVolt { get; init; }

    public override (Lane Least, Lane Most) Commands(Lane lower, Lane upper) => (-Voltage, Voltage);

    public override double Holding(double angle) => 0;

    public override Lane Setpoint(Lane command, Lane[] state) => Lane.Clamp(command, -Voltage, Voltage);

    /// <summary>What it draws from its supply, W; negative while it works as a generator.</summary>
    public Lane ElectricPower(Lane volts, Lane torque)
    {
        // Driven backwards the gear loses too, where the law of the torque alone would have it gain.
        Lane power = volts * torque * AmperesPerTorque;
        return Lane.Max(power, power * (Efficiency * Efficiency));
    }

    public override Actuator Map(NumberMap map) =>
        (DcMotor)base.Map(map) with
        {
            TorquePerVolt = map(TorquePerVolt, 0),
            AmperesPerTorque = map(AmperesPerTorque, 0),
            Voltage = map(Voltage, 0),
            Efficiency = map(Efficiency, 0),
        };

    private static DcMotor Read(SettingValues joint)
    {
        Setting<double>[] required = [ResistanceKey, TorqueConstantKey, VoltageKey];
        if (Array.Find(required, key => !joint.IsGiven(key)) is { } missing)
        {
            throw joint.Refuse(
                Kinds.Selector,
                $"a motor needs {missing.Key}, in {missing.Unit}.",
                "Write, for example, motor = { resistance = 12.4, torque_constant = 0.00175, voltage = 18 }."
            );
        }

        double gear = joint.Get(GearKey);
        double gearedConstant = gear * joint.Get(TorqueConstantKey);
        return new DcMotor(joint.Get(ResistanceKey), gearedConstant, joint.Get(VoltageKey), joint.Get(EfficiencyKey))
        {
            GearedInertia = gear * gear * joint.Get(RotorInertiaKey),
            Delay = joint.Get(CommandDelay.Key),
        };
    }
}
