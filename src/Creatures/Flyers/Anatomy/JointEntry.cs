using Evolve.Core;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>One <c>[[parts.joints]]</c> table of a creature file, checked by itself.</summary>
internal sealed class JointEntry
{
    public static readonly Setting<string> Name = Setting
        .Text("name", "", CreatureFile.MaxNameLength, "Names the joint in gait files and recordings.")
        .Required();

    public static readonly Setting<string> Kind = Actuator.Kinds.Selector;

    public static readonly Setting<string> Use = Setting.Choice(
        "role",
        "steer",
        ["flap", "feather", "steer"],
        "What gaits and sensors do with a servo or a motor. The parts beyond a flap, or beyond its followers, are wings."
    );

    public static readonly Setting<Vector3D> Axis = Setting.Vector(
        "axis",
        Vector3D.UnitZ,
        "",
        -1000,
        1000,
        "Positive angles follow the right-hand rule about it."
    );

    public static readonly Setting<(double Low, double High)> Range = OrNone(
        Setting.Interval(
            "range_deg",
            (-45, 45),
            "°",
            -360,
            360,
            "The stops, or \"none\" for a joint that turns without end. If zero lies outside, it starts at the nearer stop."
        )
    );

    public static readonly Setting<OptionalFormula> Follows = OptionalFormula.Declare(
        "follows",
        "30 * sin(crank * pi / 180)",
        "Its angle as a formula of one other joint's, both in degrees: a linkage, whose load reaches that joint."
    );

    public static readonly Setting<double> Stiffness = Setting
        .Number(
            "stiffness",
            1000,
            "N·m/rad",
            0,
            1e8,
            "Torque for each radian away from the target. The default follows what the joint carries."
        )
        .WithComputedDefault();

    public static readonly Setting<double> Damping = Setting
        .Number(
            "damping",
            10,
            "N·m·s/rad",
            0,
            1e7,
            "Torque against each radian a second. The default follows the stiffness and the inertia."
        )
        .WithComputedDefault();

    private readonly TableNode table;
    private readonly SettingValues values;

    private JointEntry(TableNode table, SettingValues values)
    {
        this.table = table;
        this.values = values;
        Joint = ReadJoint();
    }

    public static IReadOnlyList<Setting> Schema { get; } =
    [Name, Kind, Use, Axis, Range, Stiffness, Damping, .. Actuator.Kinds.Settings, .. PassiveEntry.Schema, Follows];

    /// <summary>A gain that is left to <see cref="DefaultGains"/> is NaN. A linkage is left to <see cref="Followers"/>.</summary>
    public Joint Joint { get; }

    /// <summary>What it follows, if anything.</summary>
    public Formula? Formula => values.Get(Follows).Formula;

    public ServoRole Role => Enum.Parse<ServoRole>(values.Get(Use), ignoreCase: true);

    public SettingValues Values => values;

    public Location At => values.Where(Name);

    public static JointEntry Read(TableNode table, IReadOnlyDictionary<string, double> parameters) =>
        new(table, CreatureFile.Naming(table, "joint", () => SettingValues.Read(table, Schema, parameters)));

    /// <exception cref="InputException">No such joint can exist.</exception>
    public JointEntry With(IReadOnlyDictionary<string, double> parameters)
    {
        bool HasChanged(string name) => values.Names.TryGetValue(name, out double old) && old != parameters[name];
        SettingValues changed = CreatureFile.Naming(table, "joint", () =>
            Formula?.Names.Any(HasChanged) == true
                ? values.WithNames(parameters)
                : CreatureFile.Evaluate(values, parameters)
        );
        return changed == values ? this : new(table, changed);
    }

    /// <summary>The predicate continues "joint NAME ".</summary>
    public InputException Refuse(Setting setting, string predicate, string fix) =>
        values.Refuse(setting, $"joint {UserText.Quote(values.Get(Name).Trim())} {predicate}", fix);

    private static Setting<(double Low, double High)> OrNone(Setting<(double Low, double High)> range) =>
        range with
        {
            Range = $"{range.Range}, or \"none\"",
            Parse = node => node.IsNone ? (double.NegativeInfinity, double.PositiveInfinity) : range.Parse(node),
            Format = stops => double.IsFinite(stops.Low) ? range.Format(stops) : new TextNode("none"),
        };

    private Joint ReadJoint()
    {
        string name = CreatureFile.RequiredName(values, Name, "joint");
        if (values.Get(Axis).Length < 1e-6)
        {
            throw Refuse(Axis, "has an axis of zero length.", "Give a direction, e.g. axis = [0, 0, 1].");
        }

        (double low, double high) = values.Get(Range);
        if (high - low < 0.1)
        {
            throw Refuse(
                Range,
                "must have a range that is at least 0.1° wide.",
                "Widen it, or remove the joint to weld it."
            );
        }

        bool hasStops = double.IsFinite(low) && Formula is null;
        Actuator actuator = ReadActuator(hasStops);
        return new Joint(
            name,
            values.Get(Axis).Normalised,
            hasStops ? low * PortableMath.RadiansPerDegree : -Math.PI,
            hasStops ? high * PortableMath.RadiansPerDegree : Math.PI,
            actuator
        )
        {
            HasStops = hasStops,
            Passive = PassiveEntry.Read(values, actuator),
        };
    }

    private Actuator ReadActuator(bool hasStops)
    {
        const string UseSpring =
            "Remove it. A spring or a damper is written spring = { stiffness = 1, damping = 0.01 }.";
        if (Formula is not null)
        {
            RefuseAny(
                [Kind, Range, .. Actuator.Kinds.Settings],
                "follows another joint",
                "Remove it, or move it to the joint that drives this one."
            );
            RefuseAny([Stiffness, Damping], "follows another joint", UseSpring);
            return new Spring(0, 0);
        }

        Actuator actuator = Actuator.Kinds.Chosen(values).Create(values, Gain(Stiffness), Gain(Damping));
        RefuseAny(actuator is DcMotor ? [Stiffness, Damping] : [], "is a motor", UseSpring);

        // A wheel is free, and a spring that is written as a table is the only one.
        double Given(Setting<double> gain) => values.IsGiven(gain) ? values.Get(gain) : 0;
        bool wantsNoDefaults = actuator is Spring && (!hasStops || values.IsGiven(PassiveEntry.Stiffness));
        return wantsNoDefaults ? new Spring(Given(Stiffness), Given(Damping)) : actuator;
    }

    private void RefuseAny(Setting[] settings, string reason, string fix)
    {
        if (Array.Find(settings, values.IsGiven) is { } given)
        {
            throw Refuse(given, $"{reason}, so it cannot have {given.Key}.", fix);
        }
    }

    private double Gain(Setting<double> setting) => values.IsStated(setting) ? values.Get(setting) : double.NaN;
}
