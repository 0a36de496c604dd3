using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Reports;

/// <summary>A comparison for other programs, with every digit.</summary>
internal static class ComparisonData
{
    public static void WriteCsv(TextWriter writer, Comparison comparison)
    {
        writer.WriteLine(
            "experiment,seeds,iqm,iqm_low,iqm_high,median,min,max,success_rate,generations,evaluations,unfinished,column"
        );
        foreach (GroupResult result in comparison.Results)
        {
            double[] numbers =
            [
                result.Finals.Count,
                result.Iqm,
                result.Interval.Low,
                result.Interval.High,
                result.Finals.Median,
                result.Finals.Min,
                result.Finals.Max,
                result.SuccessRate,
                result.Lengths(ProgressAxis.Generations).Median,
                result.Lengths(ProgressAxis.Evaluations).Median,
                Unfinished(result),
            ];
            writer.WriteLine(
                $"{UserText.CsvCell(result.Label)},{string.Join(',', numbers.Select(UserText.CsvNumber))},{UserText.CsvCell(comparison.Column.Name)}"
            );
        }
    }

    /// <summary>For <see cref="Json.Write"/>.</summary>
    public static object ToJson(Comparison comparison, string? file = null) =>
        new
        {
            File = file,
            Column = comparison.Column.Name,
            Label = comparison.Column.Words,
            comparison.Column.Unit,
            comparison.Column.Better,
            X = comparison.Axis,
            comparison.At,
            Finding = comparison.Conclusion.Text,
            Best = comparison.Conclusion.Best?.Label,
            Experiments = comparison.Results.Select(result => ToJson(result, comparison)),
            Pairs = comparison.Pairs.Select(pair => new
            {
                Experiment = pair.Experiment.Label,
                Against = pair.Baseline.Label,
                ProbabilityOfImprovement = pair.Test.Probability,
                pair.Test.U,
                pair.Test.P,
                // Always a number, as in version 1.0.
                PHolm = pair.SameScale ? pair.CorrectedP : 1,
                Exact = pair.Test.IsExact,
                Significant = pair.IsSignificant,
                Comparable = pair.SameScale,
                pair.Verdict,
            }),
            SeedsNeeded = PairResult.SeedsNeeded(Math.Max(1, comparison.Pairs.Count(pair => pair.SameScale))),
            comparison.Warnings,
        };

    private static int Unfinished(GroupResult result) =>
        result.Group.Seeds.Count(seed => !seed.IsComplete) + result.Group.NotStarted.Count;

    private static object ToJson(GroupResult result, Comparison comparison) =>
        new
        {
            Experiment = result.Label,
            Stage = result.Group.Stage?.Name,
            Seeds = result.Finals.Count,
            result.Iqm,
            IqmLow = result.Interval.Low,
            IqmHigh = result.Interval.High,
            result.Finals.Median,
            result.Finals.Min,
            result.Finals.Max,
            OtherIqms = Json.Named(
                comparison.Companions.Select(column => (column.Name, result.FinalsOf(column).InterquartileMean))
            ),
            result.SuccessRate,
            Generations = result.Lengths(ProgressAxis.Generations).Median,
            Evaluations = result.Lengths(ProgressAxis.Evaluations).Median,
            Unfinished = Unfinished(result),
            SettingsKnown = result.Group.HasKnownSettings,
            NotStarted = result.Group.NotStarted.Select(seed => seed.Seed),
            DifferingSettings = new OrderedDictionary<string, string?>(
                comparison.DifferingSettings.Select(key => KeyValuePair.Create(key, result.Group.Settings[key]))
            ),
            Runs = result.Group.Seeds.Select(seed => new
            {
                seed.Folder.Seed,
                Folder = seed.Folder.Path,
                seed.Status.State,
                Stage = seed.Stage?.Name,
                Generations = seed.Count,
                Evaluations = seed.End(ProgressAxis.Evaluations),
                Value = seed.Final(comparison.Column),
                Success = seed.Final(CommonColumns.ChampionSuccess),
            }),
        };
}
