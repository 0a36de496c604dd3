using Evolve.Core;
using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Reports;

/// <summary>What would make a comparison mislead.</summary>
internal static class ComparisonWarnings
{
    // Populations seldom divide a budget evenly, and so small a difference decides nothing.
    private const double BudgetTolerance = 1.02;

    public static IEnumerable<string> Find(Comparison comparison)
    {
        Func<Comparison, string?>[] checks =
        [
            DifferentScales,
            DifferentValidation,
            Unfinished,
            NotStarted,
            Behind,
            MissingValues,
            UnequalBudgets,
            Targets,
            MissedTargets,
            FewSeeds,
            NoPower,
        ];
        return checks.Select(check => check(comparison)).OfType<string>();
    }

    private static string? DifferentScales(Comparison comparison)
    {
        IReadOnlyList<string> keys = comparison.DifferingScales;
        string advice =
            keys.Contains(Nsga2.ReferencePoint.Key) ? $"Give every run the same {Nsga2.ReferencePoint.Key}."
            : !comparison.Column.IsScore ? "Give every run the same values of those."
            : keys.All(key => key == RunSettings.Episodes.Key || key == RunSettings.ValidationEpisodes.Key)
                ? "The fewer the episodes, the more luck flatters the best score. Compare champions, with the same "
                    + $"{RunSettings.ValidationEpisodes.Key} above 0 in every run."
            : SuccessIsComparable(comparison)
                ? $"Compare a measure instead, such as --column {CommonColumns.ChampionSuccess.Name}."
            : "Give every run the same values of those, or choose a --column that they do not define.";
        return keys.Count > 0
            ? $"The settings that define \"{comparison.Column.Name}\" differ ({Wording.List(keys)}), "
                + $"so its values are not comparable. {advice}"
            : null;
    }

    private static bool SuccessIsComparable(Comparison comparison) =>
        ScoreScale.Differing(
            comparison.Results.Select(result => new ScoreScale(result.Group, CommonColumns.ChampionSuccess))
        )
            is [];

    private static string? DifferentValidation(Comparison comparison) =>
        comparison.Column == CommonColumns.ChampionSuccess
        && comparison.DifferingSettings.Contains(RunSettings.ValidationEpisodes.Key)
            ? $"The champions were judged on different episodes ({RunSettings.ValidationEpisodes.Key}). The fewer there are, the more luck flatters a champion."
            : null;

    private static string? Unfinished(Comparison comparison)
    {
        string[] early =
        [
            .. comparison.Groups.SelectMany(
                group => group.Seeds.Where(seed => !seed.IsComplete),
                (group, seed) =>
                    Invariant(
                        $"{group.Label} seed {seed.Folder.Seed} ({seed.Status.Describe()} at generation {seed.Count} of {seed.Status.Generations})"
                    )
            ),
        ];
        return early.Length > 0 ? $"Unfinished seeds count as they stand: {Wording.List(early)}." : null;
    }

    private static string? NotStarted(Comparison comparison) =>
        comparison.Groups.SelectMany(group => group.NotStarted).ToArray() is [_, ..] waiting
            ? $"Seeds with no row in generations.csv yet are left out: {Wording.List(waiting.Select(seed => seed.Path))}."
            : null;

    private static string? Behind(Comparison comparison)
    {
        string[] behind =
        [
            .. comparison.Groups.SelectMany(
                group => group.Seeds.Where(seed => seed.IsBehind),
                (group, seed) => Invariant($"{group.Label} seed {seed.Folder.Seed} ({seed.Stage!.Name})")
            ),
        ];
        return behind.Length > 0 && comparison.Column.Kind != ColumnKind.Cost
            ? $"Seeds that stopped in an earlier stage are left out, which flatters the rest: {Wording.List(behind)}."
            : null;
    }

    private static int Lacking(GroupResult result) =>
        result.Group.Seeds.Count(seed => !seed.IsBehind) - result.Finals.Count;

    private static string? MissingValues(Comparison comparison) =>
        comparison.Results.Where(result => Lacking(result) > 0).ToArray() is [_, ..] lacking
            ? $"Seeds with no final value of \"{comparison.Column.Name}\" are left out: "
                + $"{Wording.List(lacking.Select(result => Invariant($"{Lacking(result)} of {result.Label}")))}."
            : null;

    private static string? UnequalBudgets(Comparison comparison)
    {
        SeedSeries[] seeds = [.. comparison.Groups.SelectMany(group => group.Seeds).Where(seed => !seed.StoppedByRule)];
        var budgets = new Sample(seeds.Select(seed => seed.End(ProgressAxis.Evaluations)));
        bool cutEvenly = comparison.Axis == ProgressAxis.Evaluations && seeds.All(seed => seed.ReachesCut);
        return budgets.Max > BudgetTolerance * budgets.Min && !cutEvenly
            ? $"The runs are of unequal length: {Wording.Range(budgets.Min, budgets.Max)} evaluations. For equal effort, add --x evaluations --at common."
            : null;
    }

    private static string? Targets(Comparison comparison) =>
        comparison.Groups.Count > 1
        && comparison.Column.IsScore
        && comparison.Groups.Any(group => group.Seeds.Any(seed => seed.ReachedTarget))
            ? "Seeds that stop at a target all end with about that score. To compare how soon they get there, use --column evaluations."
            : null;

    private static string? MissedTargets(Comparison comparison)
    {
        string[] missed =
        [
            .. comparison
                .Groups.Where(group =>
                    !double.IsNaN(group.Experiment.Settings.Get(RunSettings.TargetScore))
                    && !group.Seeds.All(seed => seed.ReachedTarget)
                )
                .Select(group => Invariant($"{group.Seeds.Count(seed => !seed.ReachedTarget)} of {group.Label}")),
        ];
        return comparison.Column.Kind == ColumnKind.Cost && missed.Length > 0
            ? $"Seeds that never reached the target count with what they had spent, which understates the cost: {Wording.List(missed)}."
            : null;
    }

    private static string? FewSeeds(Comparison comparison) =>
        comparison.Results.Where(result => result.Finals.Count < Confidence.FewestToResample).ToArray() is [_, ..] few
            ? $"Too few seeds to conclude anything: {Wording.List(few.Select(result => Invariant($"{result.Label} has {result.Finals.Count}")))}. "
                + Invariant($"Run at least {Confidence.FewestToResample}, and better 10 (--seeds 1-10).")
            : null;

    private static string? NoPower(Comparison comparison)
    {
        int pairs = comparison.Pairs.Count(pair => pair.SameScale);
        int hopeless = comparison.Pairs.Count(pair => pair.HasTooFewSeeds);
        string which = hopeless < pairs ? Invariant($" in {hopeless:N0} of them") : "";
        int needed = PairResult.SeedsNeeded(pairs);
        return hopeless > 0 && pairs > 1
            ? $"Too few seeds for {Wording.Count(pairs, "pair")}: after Holm's correction no difference can be significant{which}. "
                + Invariant(
                    $"That takes at least {needed} seeds of each experiment (--seeds 1-{needed}), or fewer experiments."
                )
            : null;
    }
}
