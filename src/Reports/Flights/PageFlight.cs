using Evolve.Core;
using Evolve.Experiments;

namespace Evolve.Reports;

/// <summary>A recorded episode that a page can play.</summary>
/// <param name="Facts">Whose it is.</param>
/// <param name="Json">For the viewer.</param>
internal sealed record PageFlight(FlightFacts Facts, string Json);

/// <summary>As Page/player.ts reads it.</summary>
/// <param name="Experiment">The label of its group.</param>
/// <param name="Seed">The number of its seed.</param>
/// <param name="Generation">When it took the lead.</param>
/// <param name="Elite">Its number, or null for a champion.</param>
/// <param name="Score">The champion's or the elite's.</param>
internal sealed record FlightFacts(string Experiment, int Seed, int Generation, int? Elite, double Score)
{
    /// <summary>Of its element. It is the same in every edition of a page.</summary>
    public string Id => Invariant($"flight {Seed} {Generation} {Elite} {Experiment}");

    /// <summary>What it did, as a sentence.</summary>
    public string Deed { get; init; } = "";

    public static FlightFacts Of(string label, Replay replay) =>
        new(
            UserText.Printable(label),
            replay.Seed.Seed,
            replay.Champion.Generation,
            replay.Elite,
            replay.Champion.Score
        );

    public bool IsLaterThan(FlightFacts other) =>
        Experiment == other.Experiment && Seed == other.Seed && Generation > other.Generation;
}
