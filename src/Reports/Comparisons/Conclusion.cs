using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Reports;

/// <summary>What a comparison found, how large that is and how sure.</summary>
/// <param name="Headline">One sentence.</param>
/// <param name="Grounds">The sentences that follow it.</param>
/// <param name="Best">Null if the experiments cannot be ranked.</param>
internal sealed record Conclusion(string Headline, string Grounds, GroupResult? Best = null)
{
    public string Text => $"{Headline} {Grounds}".TrimEnd();

    public static Conclusion Of(Comparison comparison)
    {
        Column column = comparison.Column;
        GroupResult[] ranked = [.. comparison.Ranked.Where(result => result.Finals.Count > 0)];
        if (comparison.Pairs.Any(pair => !pair.SameScale))
        {
            string cause =
                comparison.DifferingScales.Count > 0
                    ? $"It is defined by settings that differ: {Wording.List(comparison.DifferingScales)}."
                    : "The settings of some are unknown.";
            return new($"These experiments cannot be ranked by {Quantity(column)}.", cause);
        }

        Conclusion found = ranked switch
        {
            [] => new($"No seed has a value of {Quantity(column)}.", ""),
            [var only] => new($"{Name(only)} has {Level(only, column)}.", "", only),
            [_, _] => OfTwo(comparison.Pairs[0], column),
            _ => OfMany(ranked, comparison),
        };
        bool isOpen = comparison.Groups.Any(group => group.Seeds.Any(seed => !seed.IsComplete));
        return isOpen ? found with { Grounds = $"{found.Grounds} Not all seeds have finished.".TrimStart() } : found;
    }

    private static Conclusion OfTwo(PairResult pair, Column column)
    {
        bool laterLeads = pair.Test.Probability > 0.5 == (column.Better != Better.Lower);
        (GroupResult leader, GroupResult other) = laterLeads
            ? (pair.Experiment, pair.Baseline)
            : (pair.Baseline, pair.Experiment);
        string gap = $"{Gap(leader, other, column)} in {Quantity(column)}";
        string verb = column.Better == Better.Neither ? "lies above" : "beats";
        string lead = column.Better == Better.Neither ? "is higher" : "leads";
        string headline =
            pair.IsSignificant ? $"{Name(leader)} {verb} {Name(other)} by {gap}."
            : pair.HasTooFewSeeds ? $"{Name(leader)} {lead} by {gap}, but there are too few seeds to tell."
            : $"No difference is shown: {Name(leader)} {lead} by {gap}, which could be chance.";
        string seeds =
            leader.Finals.Count == other.Finals.Count
                ? $"{Wording.Count(leader.Finals.Count, "seed")} each"
                : Invariant($"{leader.Finals.Count} and {other.Finals.Count} seeds");
        string grounds =
            $"The interquartile means are {Wording.Amount(leader.Iqm, column)} for {Name(leader)} "
            + $"and {Wording.Amount(other.Iqm, column)} for {Name(other)}. "
            + $"With {seeds}, p = {Wording.PValue(pair.Test.P)}.";
        return new(headline, grounds, leader);
    }

    private static Conclusion OfMany(GroupResult[] ranked, Comparison comparison)
    {
        (GroupResult best, GroupResult next, Column column) = (ranked[0], ranked[1], comparison.Column);
        PairResult[] own = [.. comparison.Pairs.Where(pair => pair.Includes(best))];
        PairResult closest = own.First(pair => pair.Includes(next));
        string rank = column.Better == Better.Neither ? "highest" : "best";
        string doubt =
            closest.IsSignificant ? "and the difference is significant"
            : closest.HasTooFewSeeds ? "but there are too few seeds to be sure"
            : "but its lead could be chance";
        return new(
            Invariant($"{Name(best)} is the {rank} of {ranked.Length}, {doubt}."),
            $"It has {Level(best, column)}. Its lead over the next, {Name(next)}, is {Gap(best, next, column)}. "
                + Invariant(
                    $"After Holm's correction, it is shown to differ from {own.Count(pair => pair.IsSignificant)} "
                )
                + Invariant($"of the {own.Length} others."),
            best
        );
    }

    private static string Name(GroupResult result) => $"“{result.Label}”";

    private static string Quantity(Column column) => column == CommonColumns.Champion ? "score" : column.Words;

    private static string Level(GroupResult result, Column column) =>
        $"{Quantity(column)} {Wording.Amount(result.Iqm, column)}{Interval(result.Interval.Low, result.Interval.High)} "
        + $"over {Wording.Count(result.Finals.Count, "seed")}";

    private static string Gap(GroupResult leader, GroupResult other, Column column)
    {
        Shift shift =
            column.Better == Better.Lower
                ? Shift.Between(other.Finals, leader.Finals)
                : Shift.Between(leader.Finals, other.Finals);
        return Wording.Amount(shift.Size, column) + Interval(shift.Low, shift.High);
    }

    private static string Interval(double low, double high) =>
        double.IsNaN(low) ? "" : $" (95% interval {Wording.Rounded(low)} to {Wording.Rounded(high)})";
}
