using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Creatures;

/// <summary>What a flight round a course came to, and its score. SI units.</summary>
/// <param name="Waypoints">How many it reached.</param>
/// <param name="Time">When it reached the last; NaN if it did not.</param>
/// <param name="Miss">How near it came to the first that it did not reach; NaN if there is none.</param>
/// <param name="Speed">Mean horizontal speed.</param>
/// <param name="ArrivalSpeed">Mean speed on reaching a waypoint.</param>
/// <param name="Lowest">Least height.</param>
/// <param name="Highest">Greatest height.</param>
/// <param name="Glides">How many it began.</param>
/// <param name="SharpTurns">Likewise.</param>
/// <param name="ModeShares">Of the time, for each <see cref="FlightMode"/>.</param>
internal sealed record CourseFlight(
    double Waypoints,
    double Time,
    double Miss,
    double Speed,
    double ArrivalSpeed,
    double Lowest,
    double Highest,
    double Glides,
    double SharpTurns,
    double[] ModeShares
)
{
    // Far above what time can add or take, so that finishing one more course in dozens outweighs flying them all
    // faster.
    private const double Finishing = 100;

    public static IReadOnlyList<string> Modes { get; } =
    [.. Enum.GetNames<FlightMode>().Select(name => name.ToLowerInvariant())];

    public static IReadOnlyList<Column> Columns { get; } =
    [
        new("waypoints", "waypoints reached", "", Better.Higher),
        new("finish_time", "time to finish", "s", Better.Lower),
        new("miss", "distance from the waypoint missed", "m", Better.Lower),
        new("horizontal_speed", "horizontal speed", "m/s"),
        new("arrival_speed", "speed on arrival", "m/s"),
        new("lowest", "least height", "m"),
        new("highest", "greatest height", "m"),
        new("glides", "glides begun"),
        new("sharp_turns", "sharp turns begun"),
        .. Modes.Select(mode => new Column($"{mode}_share", $"share of the time in mode {mode}")),
    ];

    public static CourseFlight From(double[] m) => new(m[0], m[1], m[2], m[3], m[4], m[5], m[6], m[7], m[8], m[9..]);

    /// <summary>
    /// A finished course scores 100 less the share of the time limit that it took; any other, the share of its
    /// waypoints reached.
    /// </summary>
    public Outcome ToOutcome(int courseLength, long steps, long limit) =>
        new(
            new Score(
                Waypoints == courseLength
                    ? Finishing - ((double)steps / limit)
                    : (Waypoints + (0.5 / (1 + Miss))) / courseLength
            ),
            steps,
            Waypoints == courseLength ? 1 : 0,
            [Waypoints, Time, Miss, Speed, ArrivalSpeed, Lowest, Highest, Glides, SharpTurns, .. ModeShares]
        );

    /// <summary>
    /// Words that follow "The butterfly", for one flight or for the mean of several, of which a share
    /// <paramref name="success"/> finished.
    /// </summary>
    public string Describe(int courseLength, double limit, double success, int flights)
    {
        if (flights > 1)
        {
            return success > 0
                ? Invariant($"finished {success * flights:F0} of {flights} flights, in {Time:F1} s on average")
                : Invariant(
                    $"finished none of {flights} flights; it reached {Waypoints:0.#} of {courseLength} waypoints on average"
                );
        }

        string Share(FlightMode mode, string doing) =>
            ModeShares[(int)mode] is var share and >= 0.005
                ? Invariant($", {doing} {share * 100:F0}% of the time")
                : "";
        return success > 0
            ? Invariant($"reached {Waypoints} of {courseLength} waypoints in {Time:F1} s, at {Speed:F2} m/s")
                + Share(FlightMode.Dive, "diving")
                + Share(FlightMode.Glide, "gliding")
            : Invariant(
                $"did not reach waypoint {Waypoints + 1} of {courseLength} within the time limit of {limit} s; it came within {Miss:F3} m"
            );
    }
}
