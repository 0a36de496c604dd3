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
        "What gaits and sensors do with a servo."
    );

    public static readonly Setting<Vector3D> Axis = Setting.Vector(
        "axis",
        Vector3D.UnitZ,
        "",
        -1000,
        1000,
        "Positive angles follow the right-hand rule about it."
    );

    public static readonly Setting<(double Low, double High)> Range = Setting.Interval(
        "range_deg",
        (-45, 45),
        "°",
        -180,
        180,
        "The stops. Zero must lie between them."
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
    [Name, Kind, Use, Axis, Range, Stiffness, Damping, .. Actuator.Kinds.Settings];

    /// <summary>A gain that is left to <see cref="DefaultGains"/> is NaN.</summary>
    public Joint Joint { get; }

    public ServoRole Role => Enum.Parse<ServoRole>(values.Get(Use), ignoreCase: true);

    public SettingValues Values => values;

    public Location At => values.Where(Name);

    public static JointEntry Read(TableNode table, IReadOnlyDictionary<string, double> parameters) =>
        new(table, CreatureFile.Naming(table, "joint", () => SettingValues.Read(table, Schema, parameters)));

    /// <exception cref="InputException">No such joint can exist.</exception>
    public JointEntry With(IReadOnlyDictionary<string, double> parameters) =>
        CreatureFile.Naming(table, "joint", () => CreatureFile.Evaluate(values, parameters)) is var changed
        && changed != values
            ? new(table, changed)
            : this;

    private Joint ReadJoint()
    {
        string name = CreatureFile.RequiredName(values, Name, "joint");
        if (values.Get(Axis).Length < 1e-6)
        {
            throw values.Refuse(
                Axis,
                $"joint {UserText.Quote(name)} has an axis of zero length.",
                "Give a direction, e.g. axis = [0, 0, 1]."
            );
        }

        (double low, double high) = values.Get(Range);
        if (low > 0 || high < 0 || high - low < 0.1)
        {
            throw values.Refuse(
                Range,
                $"the range of joint {UserText.Quote(name)} must include 0 and be at least 0.1° wide.",
                "Place the part as it is at angle zero, or remove the joint to weld it."
            );
        }

        return new Joint(
            name,
            values.Get(Axis).Normalised,
            low * PortableMath.RadiansPerDegree,
            high * PortableMath.RadiansPerDegree,
            Actuator.Kinds.Chosen(values).Create(values, Gain(Stiffness), Gain(Damping))
        );
    }

    private double Gain(Setting<double> setting) => values.IsStated(setting) ? values.Get(setting) : double.NaN;
}
