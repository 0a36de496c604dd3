using Evolve.Evolution;
using static Evolve.Reports.HtmlPage;

namespace Evolve.Reports;

/// <summary>
/// Writes a page as one HTML file. Words and tables are plain markup; only the charts and flights need a script, and
/// without one a figure stands in.
/// </summary>
/// <remarks>
/// An open page takes in a newer edition of itself part by part (see Live/Page/patch.ts). So everything that can change
/// is an element with a <c>data-part</c> name, directly inside an element with a <c>data-region</c> name.
/// </remarks>
internal static class PageLayout
{
    // A page that is not final looks for its next edition by loading its own file in a frame.
    private const string MayLoadItself = "frame-src 'self' file:";

    public static string Write(PageContent page, Edition edition, bool? scripts = null)
    {
        bool interactive = scripts ?? HasScripts;
        bool isFinal = !edition.IsDraft && page.Progress?.Activity is (null or Activity.Finished);
        string[] columns =
            interactive && page.Comparison is { } charted
                ? ChartData.Columns(charted, page.Details.SelectMany(section => section.Charts))
                : [];
        string pulse = page.Progress is null ? "" : Pulse.Markup(isFinal) + (interactive ? Bundle("Live") : "");
        string results = page is { Ranking: { } ranking, Comparison: { } ranked }
            ? Section(ranking.Section(ranked, edition.IsDraft ? [] : columns))
            : "";
        string learning = interactive ? Maps(page) + results + Curves(page) : results + StandIns(page);
        bool mayPlay = interactive && (page.Flights.Count > 0 || !isFinal);
        return Document(
            page.Title,
            $"""
            {pulse}<style>{Styles()}</style>
            <main class="report">
            <header data-region="header">{Heading(page)}{Status(page.Progress)}</header>
            <div class="columns">
            <div class="answer" data-region="answer">{Answer(page)}{Cautions(page, edition)}</div>
            {(mayPlay ? "<aside id=\"player\" hidden></aside>" : "")}
            <div class="learning" data-region="learning">{learning}</div>
            </div>
            <div class="details" data-region="details">{string.Concat(
                page.Details.Select(each => Folded(each, columns))
            )}</div>
            <div data-region="data" hidden>{(interactive ? DataParts(page, edition, columns) : "")}</div>
            </main>
            {(mayPlay ? Bundle("Viewer") : "")}{(interactive ? Bundle("Comparisons") : "")}
            """,
            isFinal ? "" : MayLoadItself
        );
    }

    // Not part of the bundle, so that the page has its looks in a build without Node.
    private static string Styles()
    {
        using var reader = new StreamReader(typeof(PageLayout).Assembly.GetManifestResourceStream("comparison.css")!);
        return reader.ReadToEnd();
    }

    private static string Part(string name, string html, string tag = "div") =>
        $"<{tag} data-part=\"{Escape(name)}\">{html}</{tag}>\n";

    private static string Section(PageSection section) =>
        Part(section.Title, $"<h2>{Escape(section.Title)}</h2>\n{section.Html}", "section");

    private static string Heading(PageContent page) =>
        Part("heading", $"<h1>{Escape(page.Title)}</h1>\n<p class=\"subject\">{Escape(page.Subject)}</p>");

    private static string Status(Progress? progress)
    {
        if (progress is null)
        {
            return "";
        }

        string activity = Invariant($"{progress.Activity}");
        return Part(
            "status",
            Invariant(
                $"""
                <div id="status" data-activity="{activity.ToLowerInvariant()}">
                <p><b>{activity}</b> {Escape(progress.Words)}</p>
                <progress max="1" value="{progress.Share:F3}" aria-label="Progress"></progress>
                <p class="note">Written <time>{DateTime.UtcNow:yyyy-MM-dd HH:mm:ss} UTC</time></p>
                <p class="note resume">To go on: <code>{Escape(progress.ResumeCommand)}</code></p>
                </div>
                """
            )
        );
    }

    private static string Answer(PageContent page)
    {
        string figures = string.Concat(
            page.Figures.Select(each => $"<div><dt>{Escape(each.Label)}</dt><dd>{Escape(each.Value)}</dd></div>")
        );
        return Part(
            "answer",
            $"<p class=\"headline\">{Escape(page.Headline)}</p>\n<p class=\"grounds\">{Escape(page.Grounds)}</p>\n"
                + (figures.Length > 0 ? $"<dl class=\"figures\">{figures}</dl>" : "")
        );
    }

    private static string Cautions(PageContent page, Edition edition)
    {
        string[] items = [.. page.Comparison?.WarningsShown.Select(warning => $"<li>{Escape(warning)}</li>\n") ?? []];

        // While seeds run, most of them only say so. A run of a few seeds is always told that they are few.
        bool isRoutine =
            page is { Ranking: null, Comparison.Groups: [{ Seeds.Count: < Confidence.FewestToResample }] }
            && items.Length == 1;
        string state = edition.IsDraft || isRoutine ? "" : " open";
        return items.Length == 0
            ? ""
            : $"<details data-part=\"cautions\" class=\"warnings\"{state}>"
                + $"<summary>{Wording.Count(items.Length, "caution")}</summary><ul>\n{string.Concat(items)}</ul></details>\n";
    }

    private static string Maps(PageContent page) =>
        page.Maps is [var first, ..] ? Section(new($"The {first.Noun}", "<div id=\"map\"></div>")) : "";

    private static string Curves(PageContent page) =>
        page.Comparison is null ? "" : Section(new("Learning", "<div id=\"curves\"></div>"));

    private static string StandIns(PageContent page)
    {
        if (page.Comparison is not { } comparison)
        {
            return "";
        }

        PageSection Draw()
        {
            using Figure figure = ComparisonFigure.Draw(comparison);
            return PageSection.OfSvg("Learning", figure.ToSvg());
        }

        string plots = page.Maps.Count > 0 ? " The folder \"plots\" has a figure of the elites." : "";
        return Section(PageSection.Attempt("Learning", Draw)!) + PageSection.Note(MissingScripts + plots);
    }

    private static string Folded(PageSection section, string[] columns)
    {
        string charts = string.Concat(
            section.Charts.Intersect(columns).Select(column => $"<div data-column=\"{Escape(column)}\"></div>")
        );
        string body = (charts.Length > 0 ? $"<div class=\"small-charts\">{charts}</div>\n" : "") + section.Html;
        return section.Charts.Count > 0 && charts.Length == 0
            ? ""
            : Part(section.Title, $"<summary><h2>{Escape(section.Title)}</h2></summary>\n{body}", "details");
    }

    /// <summary>As Page/main.ts reads it. A flight is parsed only when it is asked for.</summary>
    private static string DataParts(PageContent page, Edition edition, string[] columns)
    {
        if (page.Comparison is not { } comparison)
        {
            return "";
        }

        var data = new
        {
            Curves = ChartData.Of(comparison, columns, edition.IsDraft),
            IsRun = page.Ranking is null,
            Maps = page.Maps.Count > 0 ? EliteData.Of(page.Maps) : null,
            Flights = page.Flights.Select(flight => flight.Facts),
        };
        IEnumerable<string> flights = page.Flights.Select(flight =>
            Part(flight.Facts.Id, JsonElement(flight.Facts.Id, flight.Json))
        );
        return Part("data", Data("report-data", data)) + string.Concat(flights);
    }
}
