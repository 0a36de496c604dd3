using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Experiments;

/// <summary>What a champion must do to pass. Every comparison is written so that NaN fails.</summary>
internal static class Criteria
{
    public const double LeastKept = 0.8;
    public const double LeastSuccess = 0.9;

    /// <summary>Each as words that follow "The champion".</summary>
    /// <param name="verdict">With all but its failures.</param>
    /// <param name="checks">Those that were made.</param>
    /// <param name="allowed">The names of traits that fail nobody.</param>
    public static IEnumerable<string> Failures(Verdict verdict, Checks checks, IReadOnlyList<string> allowed)
    {
        string?[] failures =
        [
            verdict.Replay.Score == verdict.RecordedScore ? null : "does not replay to its recorded score",
            .. checks.Retrials.Select(retrial => Shortfall(verdict, retrial, checks)),
            checks.JudgesScores ? MissedTask(verdict, checks) : null,
            Drifted(verdict.VacuumDrift, checks.Drift),
            .. verdict
                .Manner.Where(trait => trait.IsFault && !allowed.Contains(trait.Name))
                .Select(trait => trait.Remark),
        ];
        return failures.OfType<string>();
    }

    /// <summary>Null if the champion passes this retrial.</summary>
    public static string? Shortfall(Verdict verdict, Retrial retrial, Checks checks)
    {
        Finding found = verdict.Retrials[retrial.Key];
        if (double.IsNaN(found.Score))
        {
            return $"diverges {retrial.Where}";
        }

        if (checks.JudgesScores && !KeepsScore(found))
        {
            string share = found.Kept > 0 ? Invariant($"{Math.Floor(100 * found.Kept.Value):F0}%") : "0%";
            return $"keeps {share} of its score {retrial.Where}";
        }

        return KeepsSuccess(found, verdict.Baseline.Success) ? null : $"fails its task {retrial.Where}";
    }

    public static bool KeepsScore(Finding found) => found.Kept is null or >= LeastKept;

    public static bool KeepsSuccess(Finding found, double before) => found.Success >= LeastKept * before;

    private static string? MissedTask(Verdict verdict, Checks checks)
    {
        if (checks.Broader is not null)
        {
            return verdict.FinerStep?.Success >= LeastSuccess ? null : "misses its goal at the finer step";
        }

        return verdict.Unseen.Success >= LeastSuccess
            ? null
            : Invariant(
                $"does its task in {verdict.Unseen.Success * checks.UnseenEpisodes:F0} of {checks.UnseenEpisodes} unseen episodes"
            );
    }

    private static string? Drifted(double? metres, DriftCheck? check) =>
        metres is not { } drift || drift <= check?.Limit ? null
        : double.IsNaN(drift) ? "diverges in vacuum"
        : $"drifts {Units.Format(drift, "m")} in vacuum";
}
