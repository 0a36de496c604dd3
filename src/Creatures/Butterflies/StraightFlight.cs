using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Creatures;

/// <summary>
/// What a flight with no waypoints came to, and its score. Speeds and bobbing are those of its last second, in m/s and
/// m.
/// </summary>
internal sealed record StraightFlight(double ForwardSpeed, double VerticalSpeed, double Bobbing, double Lowest)
{
    /// <summary>A flight succeeds if it climbs or sinks by less than this, m/s.</summary>
    private const double Level = 0.02;

    public static readonly Setting<double> LevelWeight = Setting.Number(
        "fitness.level",
        1,
        "",
        -1e6,
        1e6,
        "In straight flight, the score loses this for each m/s of climbing or sinking in the last second."
    );

    public static readonly Setting<double> SpeedWeight = Setting.Number(
        "fitness.speed",
        0,
        "",
        -1e6,
        1e6,
        "In straight flight, the score gains this for each m/s of forward speed in the last second."
    );

    public static IReadOnlyList<Setting> Schema { get; } =
    [LevelWeight.Affecting(Affects.Scores), SpeedWeight.Affecting(Affects.Scores)];

    public static IReadOnlyList<Column> Columns { get; } =
    [
        new("forward_speed", "forward speed", "m/s"),
        new("vertical_speed", "vertical speed", "m/s"),
        new("bobbing", "bobbing", "m"),
        new("lowest", "least height", "m"),
    ];

    public static StraightFlight From(double[] measures) => new(measures[0], measures[1], measures[2], measures[3]);

    /// <exception cref="InputException">Every flight would score the same.</exception>
    public static void CheckWeights(SettingValues settings)
    {
        if (settings.Get(LevelWeight) == 0 && settings.Get(SpeedWeight) == 0)
        {
            throw settings.Refuse(
                LevelWeight,
                "every fitness weight is zero, so there is nothing to evolve.",
                "Give a term a weight, e.g. fitness.level = 1."
            );
        }
    }

    public static Outcome Diverged(long steps) => new(Score.Failure, steps, 0, [.. Columns.Select(_ => double.NaN)]);

    public Outcome ToOutcome(SettingValues settings, long steps) =>
        new(
            new Score(
                (settings.Get(SpeedWeight) * ForwardSpeed) - (settings.Get(LevelWeight) * Math.Abs(VerticalSpeed))
            ),
            steps,
            Math.Abs(VerticalSpeed) < Level ? 1 : 0,
            [ForwardSpeed, VerticalSpeed, Bobbing, Lowest]
        );

    /// <summary>Words that follow "The butterfly".</summary>
    public string Describe()
    {
        string slope =
            Math.Abs(VerticalSpeed) < Level
                ? "level"
                : Invariant($"{(VerticalSpeed > 0 ? "climbing" : "sinking")} at {Math.Abs(VerticalSpeed):F2} m/s");
        return Invariant($"flew at {Math.Round(ForwardSpeed, 2) + 0:F2} m/s, {slope}, bobbing {Bobbing * 100:F1} cm");
    }
}
