using System.Text;
using Evolve.Core;
using SkiaSharp;

namespace Evolve.Reports;

/// <summary>The part of a run's report where a click on the archive or the front plays that elite.</summary>
internal static class EliteSection
{
    private const int Width = 510;
    private const int Height = 440;

    /// <exception cref="CannotDrawException">Skia's library does not load.</exception>
    public static PageSection Of(EliteMap map, IEnumerable<(int Number, string Replay)> flights)
    {
        using var figure = new Figure(Width, Height);
        var chart = new EliteChart(map, SKRect.Create(Width, Height));
        chart.AddTo(figure);
        string title = $"The {map.Noun}";
        string caption = string.Join(' ', chart.Caption());
        if (!HtmlPage.HasScripts)
        {
            return PageSection.OfSvg(title, figure.ToSvg(), $"{caption} {HtmlPage.MissingScripts}");
        }

        // Each flight is parsed only when it is asked for.
        var scripts = new StringBuilder();
        HashSet<int> recorded = [];
        foreach ((int number, string replay) in flights)
        {
            recorded.Add(number);
            scripts.Append(HtmlPage.JsonElement(Invariant($"elite-{number}"), replay));
        }

        if (recorded.Count == 0)
        {
            return PageSection.OfSvg(title, figure.ToSvg(), $"{caption} The problem records nothing to replay.");
        }

        string extent =
            recorded.Count < map.Points.Count
                ? Invariant(
                    $" To keep the page small and quick to write, it holds the flights of {recorded.Count:N0}, evenly spread."
                )
                : "";
        string note = $"{caption} Click one, or use the arrow keys, to see it play its first episode.{extent}";
        return new PageSection(
            title,
            $"""
            <div class="elites">
            <div class="drawing" tabindex="0" role="application" aria-label="{HtmlPage.Escape(
                title
            )}">{figure.ToSvg()}</div>
            <div class="flight"></div>
            </div>
            <div id="elite" aria-live="polite"></div>
            {PageSection.Note(note)}{scripts}{HtmlPage.Data(
                "elites-data",
                Describe(map, chart, recorded)
            )}{HtmlPage.Bundle("Viewer")}{HtmlPage.Bundle("Elites")}
            """
        );
    }

    /// <summary>As Page/main.ts reads it.</summary>
    private static object Describe(EliteMap map, EliteChart chart, HashSet<int> recorded) =>
        new
        {
            Names = map.Described.Select(quantity => quantity.Column.Words),
            Command = UserText.Printable($"evolve replay {ShellText.Quote(map.Seed.Path)} --elite"),
            First = map.FarthestFirst().First().Number,
            IsGrid = map.Grid is not null,
            Reach = new[] { chart.Reach.Width, chart.Reach.Height },
            Elites = map.Points.Select(point => new
            {
                point.Number,
                X = Math.Round(chart.Place(point).X, 2),
                Y = Math.Round(chart.Place(point).Y, 2),
                Values = map.Described.Select(quantity => Wording.Amount(quantity.Of(point.Outcome), quantity.Column)),
                Recorded = recorded.Contains(point.Number),
            }),
        };
}
