using Evolve.Core;
using Evolve.Evolution;
using static Evolve.Reports.HtmlPage;

namespace Evolve.Reports;

/// <summary>A page's table of experiments, the best first, each with its seeds and its interval drawn on one scale.</summary>
/// <param name="Header">The columns that name an experiment.</param>
/// <param name="Cells">Their cells, from an experiment's label.</param>
internal sealed record Ranking(string[] Header, Func<string, string[]> Cells)
{
    private const int MaxDots = 30;

    // A table for every column takes a bootstrap for each experiment and a test for each pair.
    private const int MaxTables = 300;
    private const int MaxTests = 3000;

    public static Ranking ByLabel { get; } = new(["experiment"], label => [label]);

    /// <summary>If that is quick, it holds a table for each of the columns, and the page shows the one that is charted.</summary>
    public PageSection Section(Comparison comparison, IEnumerable<string> columns)
    {
        Column[] others = [.. columns.Select(comparison.Columns.Named).OfType<Column>().Except([comparison.Column])];
        bool isQuick =
            others.Length * comparison.Groups.Count <= MaxTables && others.Length * comparison.Pairs.Count <= MaxTests;
        int[] styles = ChartData.Styles(comparison);
        string Alternative(Column column)
        {
            Comparison other = comparison.By(column);
            return $"<div data-results=\"{Escape(column.Name)}\" hidden>\n"
                + $"<p>{Escape(other.Conclusion.Text)}</p>\n{Table(other, styles)}</div>\n";
        }

        return new PageSection(
            "Results",
            $"<div data-results=\"{Escape(comparison.Column.Name)}\">\n{Table(comparison, styles)}</div>\n"
                + string.Concat(others.Where(_ => isQuick).Select(Alternative))
                + "<p class=\"note\" data-results=\"\" hidden>This table does not follow the chart. "
                + "For that, use <code>evolve compare --column</code>.</p>\n"
        );
    }

    private static string Spread(GroupResult result, Sample scale, int style)
    {
        double Place(double value) => scale.Max > scale.Min ? 100 * (value - scale.Min) / (scale.Max - scale.Min) : 50;
        string Mark(string kind, double from, double to) =>
            double.IsFinite(from)
                ? Invariant($"<i class=\"{kind}\" style=\"left:{Place(from):F1}%;right:{100 - Place(to):F1}%\"></i>")
                : "";
        IEnumerable<double> seeds = result.Finals.Sorted.ToArray().Spread(MaxDots);
        return Invariant($"<span class=\"spread series-{style % ChartData.Colours}\">")
            + Mark("interval", result.Interval.Low, result.Interval.High)
            + string.Concat(seeds.Select(value => Mark("seed", value, value)))
            + Mark("middle", result.Iqm, result.Iqm)
            + "</span>";
    }

    private string Table(Comparison comparison, int[] styles)
    {
        var scale = new Sample(
            comparison.Results.SelectMany(result =>
                new[] { result.Finals.Min, result.Finals.Max, result.Interval.Low, result.Interval.High }
            )
        );
        var styleOf = comparison.Groups.Zip(styles).ToDictionary(pair => pair.First.Label, pair => pair.Second);
        GroupResult[] ranked = [.. comparison.Ranked];
        string[] Row(GroupResult result) =>
            [
                .. Cells(result.Label),
                Wording.Rounded(result.Iqm),
                Wording.Range(result.Interval.Low, result.Interval.High),
                .. comparison.Companions.Select(column => Wording.Rounded(result.FinalsOf(column).InterquartileMean)),
                Wording.Percent(result.SuccessRate),
                string.Join(", ", result.Group.Marks()),
            ];

        var table = new TextTable(
            [.. Header, "IQM", "95% interval", .. comparison.Companions.Select(each => each.Title), "success", "note"],
            Array.ConvertAll(ranked, Row),
            [.. ComparisonTables.Results(comparison).Notes, "Dots: seeds. Bar: the interval. Click a heading to sort."]
        );
        return PageSection.Table(
            table.WithoutEmptyColumns(),
            before: row => $"<button class=\"watch\" data-watch=\"{Escape(ranked[row].Label)}\" hidden>Watch</button>",
            after: row => Spread(ranked[row], scale, styleOf[ranked[row].Label])
        );
    }
}
