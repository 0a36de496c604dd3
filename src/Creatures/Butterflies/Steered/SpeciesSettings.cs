using Evolve.Core;

namespace Evolve.Creatures;

/// <summary>The <c>[butterfly]</c> table of the steered model. The defaults are the Asian swallowtail's.</summary>
internal static class SpeciesSettings
{
    public const int MaxButterflies = 100;

    public static readonly Setting<string> Name = Setting.Text(
        "butterfly.name",
        "butterfly",
        100,
        "What summaries and pictures call it."
    );

    public static readonly Setting<double> Mass = Setting.Number(
        "butterfly.mass_g",
        0.319,
        "g",
        0.001,
        1000,
        "Of the whole butterfly."
    );

    public static readonly Setting<double> WingArea = Setting.Number(
        "butterfly.wing_area_cm2",
        13.75,
        "cm²",
        0.01,
        10_000,
        "Of the forewing and hindwing of one side."
    );

    public static readonly Setting<double> WingLength = Setting.Number(
        "butterfly.wing_length_cm",
        5.5,
        "cm",
        0.1,
        100,
        "From root to tip."
    );

    public static readonly Setting<double> WingCoefficient = Setting.Number(
        "butterfly.wing_coefficient",
        0.58,
        "",
        0,
        10,
        "kp: a wing meets the air as the point this share of its length from the root does."
    );

    public static readonly Setting<(double Low, double High)> LargestStroke = Angles(
        "largest_stroke",
        (-75, 90),
        "Flap angles when climbing, above the horizontal."
    );

    public static readonly Setting<(double Low, double High)> SmallestStroke = Angles(
        "smallest_stroke",
        (-5, 5),
        "Flap angles when descending."
    );

    public static readonly Setting<(double Low, double High)> Frequency = Setting.Interval(
        "butterfly.frequency",
        (7, 15),
        "Hz",
        0.5,
        500,
        "Of the smallest stroke and of the largest."
    );

    public static readonly Setting<(double Low, double High)> Feathering = Angles(
        "feathering",
        (-5, 20),
        "Leading edge up: low on the downstroke, high on the upstroke."
    );

    public static readonly Setting<(double Low, double High)> Pitching = Angles(
        "pitching",
        (-20, 30),
        "Nose up, about the offset; highest near the bottom of the stroke."
    );

    public static readonly Setting<double> DownstrokeShare = Setting.Number(
        "butterfly.downstroke_share",
        0.4,
        "",
        0.1,
        0.9,
        "The share of a beat that the downstroke takes."
    );

    public static readonly Setting<double> PitchLead = Setting.Number(
        "butterfly.pitch_lead_deg",
        10,
        "°",
        -180,
        180,
        "How far the pitching runs ahead of the stroke."
    );

    public static readonly Setting<double> OffsetGain = Setting.Number(
        "butterfly.offset_gain",
        1,
        "",
        0,
        3,
        "koffset: the pitch offset over the waypoint's elevation."
    );

    public static readonly Setting<double> ClimbAngle = Setting.Number(
        "butterfly.climb_deg",
        60,
        "°",
        -90,
        90,
        "ψup: it climbs to a waypoint above this elevation."
    );

    public static readonly Setting<double> DescendAngle = Setting.Number(
        "butterfly.descend_deg",
        -80,
        "°",
        -90,
        90,
        "ψdown: it descends to one below this."
    );

    public static readonly Setting<double> DiveAngle = Setting.OptionalNumber(
        "butterfly.dive_deg",
        "°",
        -90,
        90,
        "ψdrop: it folds its wings and dives to one below this."
    );

    public static readonly Setting<bool> Glides = Setting.Flag(
        "butterfly.glides",
        false,
        "Whether it stops flapping when it cruises fast enough."
    );

    public static readonly Setting<(double Low, double High)> GlideSpeed = Setting.Interval(
        "butterfly.glide_speed",
        (2, 3.5),
        "m/s",
        0,
        100,
        "A glide starts above the higher speed and ends below the lower."
    );

    public static readonly Setting<double> TurnRate = Setting.Number(
        "butterfly.turn_rate_deg",
        166,
        "°/s",
        0,
        100_000,
        "Of a normal turn."
    );

    public static readonly Setting<double> SharpTurnAngle = Setting.Number(
        "butterfly.sharp_turn_deg",
        30,
        "°",
        0,
        180,
        "φmax: for a waypoint further to the side, the head comes round within one downstroke."
    );

    public static readonly Setting<double> WaypointRadius = Setting
        .Number("butterfly.waypoint_radius_cm", 1, "cm", 0.01, 10_000, "A waypoint is reached within this.")
        .Affecting(Affects.Task);

    public static readonly Setting<double> SlowingDistance = Setting.Number(
        "butterfly.slowing_distance",
        0,
        "m",
        0,
        1000,
        "This near a waypoint it raises its nose to slow down; with 0, never."
    );

    public static readonly Setting<double> ApproachSpeed = Setting.Number(
        "butterfly.approach_speed",
        1,
        "m/s",
        0.01,
        100,
        "The forward speed that it slows towards."
    );

    public static readonly Setting<double> SlowingPitch = Setting.Number(
        "butterfly.slowing_pitch_deg",
        30,
        "°",
        0,
        90,
        "The most that slowing raises the nose, reached at twice the approach speed."
    );

    public static readonly Setting<double> HeldElevation = Setting
        .OptionalNumber(
            "butterfly.held_elevation_deg",
            "°",
            -90,
            90,
            "If given, it ignores the course and flies straight, as if towards a waypoint always at this elevation."
        )
        .Affecting(Affects.Task);

    public static readonly Setting<Vector3D> Start = Setting
        .Vector(
            "butterfly.start",
            default,
            "m",
            -Setting.MaxCoordinate,
            Setting.MaxCoordinate,
            "Where it starts, at rest."
        )
        .Affecting(Affects.Task);

    public static readonly Setting<double> Heading = Setting
        .Number("butterfly.heading_deg", 0, "°", -360, 360, "Which way it faces at the start, from +z towards +x.")
        .Affecting(Affects.Task);

    public static readonly Setting<int> Count = Setting.Integer(
        "butterfly.count",
        1,
        "",
        1,
        MaxButterflies,
        "How many of this species fly."
    );

    /// <summary>With its looks.</summary>
    public static IReadOnlyList<Setting> Schema { get; } =
    [
        Name,
        Mass,
        WingArea,
        WingLength,
        WingCoefficient,
        LargestStroke,
        SmallestStroke,
        Frequency,
        Feathering,
        Pitching,
        DownstrokeShare,
        PitchLead,
        OffsetGain,
        ClimbAngle,
        DescendAngle,
        DiveAngle,
        Glides,
        GlideSpeed,
        TurnRate,
        SharpTurnAngle,
        WaypointRadius,
        SlowingDistance,
        ApproachSpeed,
        SlowingPitch,
        HeldElevation,
        Start,
        Heading,
        Count,
        Appearance.Pattern,
        .. Appearance.Colours,
    ];

    private static Setting<(double Low, double High)> Angles(string name, (double, double) value, string description) =>
        Setting.Interval($"butterfly.{name}_deg", value, "°", -90, 90, description);
}
