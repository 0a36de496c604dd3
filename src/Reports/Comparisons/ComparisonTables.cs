using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Reports;

/// <summary>A comparison's tables in words and rounded numbers, for the terminal and the page alike.</summary>
internal static class ComparisonTables
{
    public static TextTable Results(Comparison comparison)
    {
        string[] header =
        [
            "experiment",
            "seeds",
            "IQM",
            "95% interval",
            "median",
            "range",
            .. comparison.Companions.Names(),
            "success",
            comparison.Axis.Name(),
            "note",
        ];
        string[][] rows =
        [
            .. comparison.Results.Select(result =>
                (string[])
                    [
                        result.Label,
                        Invariant($"{result.Finals.Count}"),
                        Wording.Rounded(result.Iqm),
                        Wording.Range(result.Interval.Low, result.Interval.High),
                        Wording.Rounded(result.Finals.Median),
                        Wording.Range(result.Finals.Min, result.Finals.Max),
                        .. comparison.Companions.Select(column =>
                            Wording.Rounded(result.FinalsOf(column).InterquartileMean)
                        ),
                        Wording.Percent(result.SuccessRate),
                        Wording.Range(result.Lengths(comparison.Axis).Min, result.Lengths(comparison.Axis).Max),
                        string.Join(", ", result.Group.Marks()),
                    ]
            ),
        ];
        return new TextTable(
            header,
            rows,
            $"Column {comparison.Subject}.",
            "IQM is the mean of the middle half of the seeds."
                + (
                    comparison.Companions.Count > 0
                        ? $" Beside it: the IQM of {string.Join(" and of ", comparison.Companions.Names())}."
                        : ""
                )
                + (
                    comparison.Results.Any(IntervalIsRange)
                        ? " With so few seeds, the interval is simply their range."
                        : ""
                )
        ).WithoutEmptyColumns();
    }

    /// <summary>If there are more than <paramref name="maxRows"/>, those with the lowest p-values.</summary>
    public static TextTable Pairs(Comparison comparison, int maxRows)
    {
        int count = comparison.Pairs.Count;
        int tested = comparison.Pairs.Count(pair => pair.SameScale);

        // Of power, time or evaluations, more is no improvement.
        string chance = comparison.Column.Better == Better.Higher ? "P(improvement)" : "P(higher)";
        string[] header = ["experiment", "against", chance, "p", "p (Holm)", "verdict"];
        string[][] rows =
        [
            .. (
                count > maxRows
                    ? comparison.Pairs.OrderBy(pair => (!pair.SameScale, pair.Test.P)).Take(maxRows)
                    : comparison.Pairs
            ).Select(pair =>
                new[]
                {
                    pair.Experiment.Label,
                    pair.Baseline.Label,
                    pair.SameScale ? Invariant($"{pair.Test.Probability:F2}") : "-",
                    pair.SameScale ? Wording.PValue(pair.Test.P) : "-",
                    tested <= 1 ? ""
                    : pair.SameScale ? Wording.PValue(pair.CorrectedP)
                    : "-",
                    pair.Verdict,
                }
            ),
        ];
        string test =
            "p is from a two-sided Mann-Whitney test"
            + (tested > 1 ? Invariant($"; Holm's correction is for {tested:N0} pairs.") : ".")
            + (count > maxRows ? Invariant($" These {maxRows} have the lowest p; --json lists all.") : "");
        return new TextTable(
            header,
            rows,
            $"{chance} is the chance that a seed of the first ends higher than one of the second.",
            test
        ).WithoutEmptyColumns();
    }

    /// <summary>The longer of the two lists, settings and experiments, runs down the table.</summary>
    public static TextTable DifferingSettings(Comparison comparison, int maxSettings, int maxValueLength)
    {
        string[] keys = [.. comparison.DifferingSettings.Take(maxSettings)];
        var values = keys.ToDictionary(
            key => key,
            key => Excerpts([.. comparison.Groups.Select(group => group.Settings[key])], maxValueLength)
        );
        string[] labels = [.. comparison.Groups.Select(group => group.Label)];
        int omitted = comparison.DifferingSettings.Count - keys.Length;
        string[] notes = omitted > 0 ? [Invariant($"{omitted:N0} more differ; --json lists all.")] : [];
        return comparison.Groups.Count > Math.Max(keys.Length, 3)
            ? new TextTable(
                ["experiment", .. keys],
                [.. labels.Select((label, i) => keys.Select(key => values[key][i]).Prepend(label).ToArray())],
                notes
            )
            : new TextTable(["setting", .. labels], [.. keys.Select(key => values[key].Prepend(key).ToArray())], notes);
    }

    public static TextTable SharedSettings(Comparison comparison)
    {
        SettingTexts first = comparison.Groups.MaxBy(group => group.HasKnownSettings)!.Settings;
        return new TextTable(
            ["setting", "value"],
            [.. first.Keys.Except(comparison.DifferingSettings).Select(key => new[] { key, first[key]! })]
        );
    }

    public static TextTable Seeds(Comparison comparison) =>
        new TextTable(
            [
                "experiment",
                "seed",
                (comparison.Column with { Label = "" }).Title,
                "success",
                "generations",
                "evaluations",
                "state",
            ],
            [
                .. comparison.Groups.SelectMany(
                    group => group.Seeds,
                    (group, seed) =>
                        new[]
                        {
                            comparison.Groups.Count > 1 ? group.Label : "",
                            Invariant($"{seed.Folder.Seed}"),
                            Wording.Rounded(seed.Final(comparison.Column)),
                            Wording.Percent(seed.Final(CommonColumns.ChampionSuccess)),
                            Wording.Rounded(seed.Count),
                            Wording.Rounded(seed.End(ProgressAxis.Evaluations)),
                            seed.Status.Describe(),
                        }
                ),
            ]
        ).WithoutEmptyColumns();

    private static bool IntervalIsRange(GroupResult result) =>
        result.Finals.Min < result.Finals.Max
        && Wording.Range(result.Interval.Low, result.Interval.High)
            == Wording.Range(result.Finals.Min, result.Finals.Max);

    // Long values are shown from just before where they begin to differ.
    private static string[] Excerpts(string?[] values, int maxLength)
    {
        string[] given = [.. values.OfType<string>().Distinct()];
        bool skips = given.Length > 1 && given.Any(text => text.Length > maxLength);
        int start = skips
            ? Math.Max(0, given.Min(text => text.AsSpan().CommonPrefixLength(given[0])) - (maxLength / 4))
            : 0;
        string Excerpt(string text) =>
            (start > 0 ? "…" : "")
            + (text.Length - start > maxLength ? $"{text.AsSpan(start, maxLength)}…" : text[start..]);
        return Array.ConvertAll(values, text => text is null ? "-" : Excerpt(text));
    }
}
