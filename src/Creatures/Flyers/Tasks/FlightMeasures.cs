using Evolve.Core;

namespace Evolve.Creatures;

/// <summary>What every flight reports. In an outcome's measures these come first, and then the fitness terms.</summary>
/// <param name="Closest">The least distance from head to the last goal aimed at, m.</param>
/// <param name="ReachTime">When the final goal was reached, s; NaN if never.</param>
/// <param name="Duration">s.</param>
/// <param name="Power">The servos' mean, W.</param>
/// <param name="RmsDistance">From head to goal, m.</param>
/// <param name="Goals">How many goals or waypoints were reached.</param>
internal readonly record struct FlightMeasures(
    double Closest,
    double ReachTime,
    double Duration,
    double Power,
    double RmsDistance,
    double Goals
)
{
    public static IReadOnlyList<Column> Columns { get; } =
    [
        new("closest", "closest approach to the goal", "m", Better.Lower),
        new("reach_time", "time to reach the goal", "s", Better.Lower),
        new("duration", "duration of the flight", "s"),
        new("power", "servo power", "W", Better.Lower),
        new("rms_distance", "RMS distance to the goal", "m", Better.Lower),
        new("goals", "goals reached", "", Better.Higher),
    ];

    /// <summary>From format 2 on these follow: the means of the servos' positive work and of the work against the air, W.</summary>
    public static IReadOnlyList<Column> PowerColumns { get; } =
    [new("muscle_power", "muscle power", "W", Better.Lower), new("air_power", "aerodynamic power", "W", Better.Lower)];

    /// <summary>The column for what a term, a formula or a measure adds to the score.</summary>
    public static Column ColumnOfTerm(string name) =>
        new($"fitness_{name}", $"{name} term", "", Better.Higher) { Kind = ColumnKind.FitnessTerm };

    public static FlightMeasures From(double[] values) =>
        new(values[0], values[1], values[2], values[3], values[4], values[5]);

    public double[] ToArray() => [Closest, ReachTime, Duration, Power, RmsDistance, Goals];
}
