using Evolve.Core;

namespace Evolve.Swarms;

/// <summary>
/// The part of the <c>[swarm]</c> table that says how insects move. Their mass is 1, so forces are accelerations.
/// </summary>
internal static class InsectSettings
{
    public const string Proportional = "proportional",
        Feedback = "feedback",
        Radii = "radii";
    public const double UsualDuration = 20,
        MaxDuration = 1e6;
    private const string Force = "px/s²";

    public static readonly Setting<int> Count = Setting
        .Integer("swarm.count", 1000, "", 2, 200_000, "How many insects there are.")
        .Affecting(Affects.Task);

    public static readonly Setting<string> Start = Setting
        .Choice(
            "swarm.start",
            "spread",
            ["spread", "left", "right", "top", "bottom", "centre", "cube"],
            "Where insects start, at rest: all over the canvas, along an edge, in its centre, or in a cube on its left edge."
        )
        .Affecting(Affects.Task)
        .IdleWhen(HasStartPoints, "swarm.start_points takes its place");

    public static readonly Setting<Vector3D[]> StartPoints = Setting.Points(
        "swarm.start_points",
        [],
        "A start for each insect, in place of swarm.start: x to the right, y up and z towards the viewer."
    ) with
    {
        Unit = "px",
        Affects = Affects.Task,
    };

    public static readonly Setting<string> Allocation = Setting.Choice(
        "swarm.allocation",
        Proportional,
        [Proportional, "nearest"],
        "Whether the parts of a shape get insects in proportion to their ink, or each insect goes to the nearest, as in the paper."
    );

    public static readonly Setting<string> Shading = Setting.Choice(
        "swarm.shading",
        Feedback,
        [Feedback, Radii, "none"],
        "What holds the density of a grey picture: a force, the paper's outline of radii by pixel, or nothing."
    );

    public static readonly Setting<double> ShadingGain = Setting
        .Number("swarm.shading_gain", 6000, "px²/s²", 0, 1e7, "The force down the gradient of excess density.")
        .OnlyWhen(Shading, Feedback);

    public static readonly Setting<double> Spacing = Setting.Number(
        "swarm.spacing",
        1,
        "",
        0.01,
        10,
        "Multiplies the spacing R = √(π S / N), for N insects in an area S. The paper's equation 8 gives 0.3183."
    );

    public static readonly Setting<double[]> Zones = Setting.Numbers(
        "swarm.zones",
        [0.8, 1.2, 2],
        "",
        0.01,
        10,
        3,
        "Where the zones of repulsion, alignment and attraction end, in spacings."
    );

    public static readonly Setting<double> Repulsion = Setting.Number(
        "swarm.repulsion",
        150,
        Force,
        0,
        1e6,
        "Away from the insects of the inner zone."
    );

    public static readonly Setting<double> Alignment = Setting.Number(
        "swarm.alignment",
        10,
        Force,
        0,
        1e6,
        "Towards the velocities of the middle zone."
    );

    public static readonly Setting<double> Attraction = Setting.Number(
        "swarm.attraction",
        10,
        Force,
        0,
        1e6,
        "Towards the insects of the outer zone."
    );

    public static readonly Setting<double> Friction = Setting.Number(
        "swarm.friction",
        2,
        "1/s",
        0,
        1e4,
        "Times the velocity, against it."
    );

    public static readonly Setting<double> Noise = Setting.Number(
        "swarm.noise",
        100,
        Force,
        0,
        1e6,
        "The root mean square of the curl noise."
    );

    public static readonly Setting<double> NoiseWavelength = Setting.Number(
        "swarm.noise_wavelength",
        12,
        "px",
        0.1,
        1e5,
        "The size of its eddies."
    );

    public static readonly Setting<double> NoiseRate = Setting.Number(
        "swarm.noise_rate",
        6,
        "rad/s",
        0,
        1e4,
        "The most by which the phase of one of its waves drifts."
    );

    public static readonly Setting<double> Stiffness = Setting.Number(
        "swarm.stiffness",
        400,
        "1/s²",
        0,
        1e7,
        "The P gain: times the distance from the shape."
    );

    public static readonly Setting<double> Damping = Setting.Number(
        "swarm.damping",
        20,
        "1/s",
        0,
        1e5,
        "The D gain: times the rate at which that distance grows."
    );

    public static readonly Setting<double> DistanceCap = Setting.OptionalNumber(
        "swarm.distance_cap",
        "px",
        0.01,
        1e6,
        "The P term grows no further beyond this, which limits the speed of approach. The paper has \"none\"."
    ) with
    {
        Default = 4,
    };

    public static readonly Setting<double> Depth = Setting.OptionalNumber(
        "swarm.depth",
        "px",
        0,
        1e5,
        "Insects are held this near the picture's plane. The paper has \"none\"."
    ) with
    {
        Default = 4,
    };

    public static readonly Setting<TableNode[]> Stimuli = Setting
        .Tables("swarm.stimuli", 100, "Predators, obstacles and food.")
        .Affecting(Affects.Task);

    public static readonly Setting<double> Duration = Setting
        .OptionalNumber(
            "swarm.duration",
            "s",
            0.001,
            MaxDuration,
            "The length of the run. With \"none\", 20 s or as long as it takes to show every target."
        )
        .Affecting(Affects.Task);

    public static readonly Setting<int> StepsPerSecond = Setting.Integer(
        "swarm.steps_per_second",
        60,
        "",
        1,
        1000,
        "Keep it above damping plus friction."
    );

    public static readonly Setting<double> AveragedTime = Setting
        .Number(
            "swarm.averaged_time",
            5,
            "s",
            0,
            3600,
            "The results are means over this long at the end, sampled every 0.1 s."
        )
        .Affecting(Affects.Task);

    public static readonly Setting<double> FrameInterval = Setting.Number(
        "swarm.frame_interval",
        0.1,
        "s",
        0.001,
        1e6,
        "The time between frames of a CSV file. Pictures get three times as many."
    );

    public static IReadOnlyList<Setting> Schema { get; } =
    [
        Count,
        Start,
        StartPoints,
        Allocation,
        Shading,
        ShadingGain,
        Spacing,
        Zones,
        Repulsion,
        Alignment,
        Attraction,
        Friction,
        Noise,
        NoiseWavelength,
        NoiseRate,
        Stiffness,
        Damping,
        DistanceCap,
        Depth,
        Stimuli,
        Duration,
        StepsPerSecond,
        AveragedTime,
        FrameInterval,
    ];

    /// <summary>The paper's spacing R, as printed after its equation 8.</summary>
    public static double SpacingFor(double areaPerInsect) => Math.Sqrt(Math.PI * areaPerInsect);

    private static bool HasStartPoints(SettingValues settings) => settings.Get(StartPoints).Length > 0;
}
