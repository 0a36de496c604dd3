using Evolve.Core;
using Evolve.Evolution;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>What all flight tasks share: how an episode starts, and how long it may last.</summary>
internal static class TaskSettings
{
    private const double Far = Setting.MaxCoordinate;

    public static readonly Setting<int> Steps = Setting
        .Integer("task.steps", 1800, "", 1, 1_000_000, "Control steps in an episode.")
        .Affecting(Affects.Duration);

    public static readonly Setting<Vector3D> Start = Setting.Vector(
        "task.start",
        new(0, 20, 0),
        "m",
        -Far,
        Far,
        "Where the root part's centre starts."
    );

    public static readonly Setting<double> StartSpread = Setting.Number(
        "task.start_spread",
        0,
        "m",
        0,
        1000,
        "The start moves at random by up to this along each axis."
    );

    public static readonly Setting<double> HeadingSpread = Setting.Number(
        "task.heading_spread_deg",
        0,
        "°",
        0,
        180,
        "The start heading turns at random by up to this from +z."
    );

    public static readonly Setting<double> StartHeading = StartAngle(
        "heading",
        "The start heading, from +z towards +x, before its spread."
    );

    public static readonly Setting<double> StartPitch = StartAngle(
        "pitch",
        "How far the nose is raised at the start. The throw stays level."
    );

    public static readonly Setting<double> StartRoll = StartAngle(
        "roll",
        "How far the right wing is lowered at the start."
    );

    public static readonly Setting<double> StartSpeed = Setting.Number(
        "task.start_speed",
        0,
        "m/s",
        0,
        100,
        "The flyer is thrown forward at this speed."
    );

    public static readonly Setting<double> SpeedSpread = Setting.Number(
        "task.speed_spread",
        0,
        "m/s",
        0,
        100,
        "The start velocity changes at random by up to this along each axis."
    );

    public static readonly Setting<double> Reach = Setting
        .Number(
            "task.reach",
            2,
            "m",
            1e-6,
            1000,
            "A goal is reached when the head comes this near. "
                + "Hovering succeeds if the root mean square distance is within it."
        )
        .NewDefaultFormula("2 * length_scale")
        .Affecting(Affects.Goals);

    public static readonly Setting<double> Floor = Setting.Number(
        "task.floor",
        10,
        "m",
        -Far,
        Far,
        "The episode ends, keeping its score, when the head is this low."
    );

    /// <summary>Those that <see cref="DrawLaunch"/> reads.</summary>
    public static IReadOnlyList<Setting> OfLaunch { get; } =
    [Start, StartSpread, HeadingSpread, StartHeading, StartPitch, StartRoll, StartSpeed, SpeedSpread];

    public static IReadOnlyList<Setting> Schema(Kinds<FlightTask> tasks) =>
        [tasks.Selector.Affecting(Affects.Goals), Steps, .. OfLaunch, .. tasks.Settings, Reach, Floor];

    /// <exception cref="InputException">An episode could end before it began.</exception>
    public static void Check(SettingValues settings)
    {
        if (WorldSettings.Rests(settings))
        {
            return;
        }

        if (settings.Get(Start).Y - settings.Get(StartSpread) <= settings.Get(Floor))
        {
            throw settings.Refuse(
                settings.IsGiven(Floor) ? Floor : Start,
                "the flyer can start at or below task.floor, where its episode ends.",
                "Raise task.start or lower task.floor."
            );
        }

        if (settings.Get(Start).Y - settings.Get(StartSpread) <= settings.Get(World.Ground))
        {
            throw settings.Refuse(
                World.Ground,
                "the flyer can start at or below the ground.",
                "Raise task.start or lower physics.ground."
            );
        }
    }

    public static Launch DrawLaunch(SettingValues settings, RandomStream random)
    {
        Vector3D Around(double spread) =>
            new Vector3D(random.Uniform(-1, 1), random.Uniform(-1, 1), random.Uniform(-1, 1)) * spread;
        var launch = new Launch(
            settings.Get(Start) + Around(settings.Get(StartSpread)),
            random.Uniform(-1, 1) * settings.Get(HeadingSpread) * PortableMath.RadiansPerDegree,
            Around(settings.Get(SpeedSpread))
        );
        if (settings.Get(StartHeading) != 0)
        {
            launch = launch with
            {
                Heading = launch.Heading + (settings.Get(StartHeading) * PortableMath.RadiansPerDegree),
            };
        }

        Vector3D thrown = launch.ToWorld(Vector3D.UnitZ * settings.Get(StartSpeed));
        return launch with
        {
            Velocity = launch.Velocity + thrown,
            Pitch = settings.Get(StartPitch) * PortableMath.RadiansPerDegree,
            Roll = settings.Get(StartRoll) * PortableMath.RadiansPerDegree,
        };
    }

    private static Setting<double> StartAngle(string name, string description) =>
        Setting.Number($"task.start_{name}_deg", 0, "°", -360, 360, description).Added() with
        {
            IsWrittenOnlyIfGiven = true,
        };
}
