using static Evolve.Reports.HtmlPage;

namespace Evolve.Reports;

/// <summary>
/// A comparison as one HTML file. The tables are plain markup; only the charts need a script, and without one a figure
/// stands in.
/// </summary>
internal static class ComparisonPage
{
    private const int MaxPairs = 300,
        MaxSettings = 300,
        MaxValueLength = 200;

    /// <summary>The <paramref name="extras"/> stand between the statistics and the settings.</summary>
    public static string Write(
        Comparison comparison,
        string? title = null,
        IReadOnlyList<PageSection>? extras = null,
        bool? scripts = null
    )
    {
        title ??= Wording.List(comparison.Groups.Select(group => group.Experiment.Name).Distinct());
        PageSection[] sections = [.. Statistics(comparison), .. extras ?? [], .. Details(comparison)];
        bool interactive = scripts ?? HasScripts;
        string[] columns = interactive
            ? ChartData.Columns(comparison, sections.SelectMany(section => section.Charts))
            : [];
        string warnings = string.Concat(comparison.WarningsShown.Select(warning => $"<li>{Escape(warning)}</li>\n"));
        return Document(
            title,
            $"""
            <style>{Styles()}</style>
            <main class="comparison">
            <h1>{Escape(title)}</h1>
            <p class="lead">{Escape(Lead(comparison))}</p>
            {(warnings.Length > 0 ? $"<ul class=\"warnings\">\n{warnings}</ul>" : "")}
            {Markup(interactive ? Charts(comparison) : StandIn(comparison), columns)}
            {string.Concat(sections.Select(section => Markup(section, columns)))}</main>
            {(interactive ? Data("comparison-data", ChartData.Of(comparison, columns)) + Bundle("Comparisons") : "")}
            """
        );
    }

    private static string Lead(Comparison comparison) =>
        Wording.Count(comparison.Groups.Sum(group => group.Seeds.Count), "seed")
        + (comparison.Groups.Count > 1 ? $" of {Wording.Count(comparison.Groups.Count, "experiment")}" : "")
        + $", judged by {comparison.Subject}.";

    // Not part of the bundle, so that the page has its looks in a build without Node.
    private static string Styles()
    {
        using var reader = new StreamReader(
            typeof(ComparisonPage).Assembly.GetManifestResourceStream("comparison.css")!
        );
        return reader.ReadToEnd();
    }

    private static PageSection Charts(Comparison comparison) =>
        new(
            "Curves",
            $"<div id=\"curves\" data-column=\"{Escape(comparison.Column.Name)}\"></div>\n"
                + PageSection.Note(
                    string.Join(
                        ' ',
                        CurveCaption
                            .Sentences(comparison)
                            .Concat(ChartData.Omissions(comparison))
                            .Append("Drag to zoom; double-click to see all.")
                    )
                )
        );

    private static PageSection StandIn(Comparison comparison)
    {
        try
        {
            using Figure figure = ComparisonFigure.Draw(comparison);
            return PageSection.OfSvg("Curves", figure.ToSvg(), MissingScripts);
        }
        catch (IOException noFont)
        {
            return new PageSection("Curves", PageSection.Note($"{MissingScripts} {noFont.Message}"));
        }
    }

    private static IEnumerable<PageSection> Statistics(Comparison comparison)
    {
        yield return PageSection.Of("Results", ComparisonTables.Results(comparison));
        if (comparison.Pairs.Count > 0)
        {
            yield return PageSection.Of("Pairs", ComparisonTables.Pairs(comparison, MaxPairs)) with
            {
                Folded = comparison.Pairs.Count > 15,
            };
        }
    }

    private static IEnumerable<PageSection> Details(Comparison comparison)
    {
        if (comparison.DifferingSettings.Count > 0)
        {
            yield return PageSection.Of(
                "Settings that differ",
                ComparisonTables.DifferingSettings(comparison, MaxSettings, MaxValueLength)
            );
        }

        yield return PageSection.Of("Each seed", ComparisonTables.Seeds(comparison)) with
        {
            Folded = true,
        };
        string heading = comparison.Groups.Count > 1 ? "Settings in common" : "Settings";
        yield return PageSection.Of(heading, ComparisonTables.SharedSettings(comparison)) with
        {
            Folded = true,
        };
    }

    private static string Markup(PageSection section, string[] columns)
    {
        string charts = string.Concat(
            section.Charts.Intersect(columns).Select(column => $"<div data-column=\"{Escape(column)}\"></div>")
        );
        string body = (charts.Length > 0 ? $"<div class=\"small-charts\">{charts}</div>\n" : "") + section.Html,
            heading = $"<h2>{Escape(section.Title)}</h2>";
        return section.Charts.Count > 0 && charts.Length == 0 ? ""
            : section.Folded ? $"<details><summary>{heading}</summary>\n{body}</details>\n"
            : $"<section>{heading}\n{body}</section>\n";
    }
}
