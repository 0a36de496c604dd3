using Evolve.Core;
using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Reports;

/// <summary>
/// The page that a run ends with: the comparison of its seeds, its best champion or its elites, and what went on inside
/// the search. Elites and evolved bodies also get figures, in a folder beside it.
/// </summary>
internal sealed class RunReport
{
    public const string FileName = "report.html";
    private const int MaxCharts = 12;

    private readonly Comparison comparison;
    private readonly RunGroup group;
    private readonly IProblem problem;

    private RunReport(Comparison comparison)
    {
        this.comparison = comparison;
        group = comparison.Groups[0];
        problem = group.Experiment.Problem;
    }

    /// <summary>
    /// Returns the page's path. The report of a single seed goes in that seed's folder, so that tasks which run seeds
    /// side by side never write the same file, nor replace the report of the whole run with a part of it.
    /// </summary>
    public static string Write(RunFolder run)
    {
        var comparison = Comparison.Of([run]);
        PageSection[] sections = comparison.Groups[0].HasKnownSettings ? [.. new RunReport(comparison).Sections()] : [];
        string path = Path.Combine(run.NamedPath, FileName);
        OutputFile.WriteText(path, ComparisonPage.Write(comparison, extras: sections));
        return path;
    }

    private static string Replayed(Replay best)
    {
        if (!HtmlPage.HasScripts)
        {
            return PageSection.Note(HtmlPage.MissingScripts);
        }

        var recording = new Recording(smooth: true);
        best.Play(recording);
        return recording.Frames.Count > 0 ? ReplayPage.Embed([recording]) : "";
    }

    private static PageSection? Charts(string title, string note, IEnumerable<Column> columns, int most = MaxCharts)
    {
        string[] all = columns.Names();
        string more = all.Length > most ? Invariant($" These are the first {most} of {all.Length}.") : "";
        return all.Length > 0
            ? new PageSection(title, PageSection.Note(note + more)) { Charts = [.. all.Take(most)] }
            : null;
    }

    // A drawing that cannot be made, for want of Skia or a font, must not cost the rest of the page.
    private static PageSection? Attempt(string title, Func<PageSection?> draw)
    {
        try
        {
            return draw();
        }
        catch (Exception error) when (error is IOException or InputException)
        {
            return new PageSection(title, PageSection.Note(error.Message));
        }
    }

    private IEnumerable<PageSection> Sections()
    {
        const string OfBestGenome = "Of each generation's best genome.";
        Replay best = Best();
        PageSection? elites = Attempt("The elites", Elites);
        IEnumerable<Column> Columns(IEnumerable<string> names) =>
            names.Select(group.Columns.OfMeasure).Intersect(comparison.Columns);
        IEnumerable<string> genes = (problem as TuningProblem)?.Genes.Select(gene => gene.Name) ?? [];
        SettingTexts settings = group.ReadStageSettings();
        IEnumerable<string> measures = problem.Measures.Where(name => settings[$"measures.{name}"] is not null);
        IEnumerable<Column> OfKind(ColumnKind kind) => comparison.Columns.Where(column => column.Kind == kind);
        PageSection?[] sections =
        [
            elites,
            Champion(best, withReplay: elites is null),
            Stages(),
            Charts("The body's parameters", OfBestGenome, Columns(problem.BodyParameters.Select(body => body.Name))),
            problem.BodyParameters.Count > 0 ? Attempt("The body's shape", Bodies) : null,
            Charts("Measures", OfBestGenome, Columns(measures)),
            Charts(
                "Fitness terms",
                "Weighted, for each generation's best genome.",
                OfKind(ColumnKind.FitnessTerm),
                int.MaxValue
            ),
            Charts("Genes", OfBestGenome, Columns(genes)),
            Charts("Inside the optimiser", "", OfKind(ColumnKind.Search).Except([SearchColumns.Stage]), int.MaxValue),
            NetworkDrawing.Svg(best) is { } network ? PageSection.OfSvg("The best champion's network", network) : null,
        ];
        return sections.OfType<PageSection>();
    }

    // Among the seeds that count, which a seed copied in from elsewhere does not.
    private Replay Best() =>
        group
            .Seeds.Select(seed => (seed.Folder, Champion: seed.Folder.ReadChampion()))
            .MaxBy(entry => entry.Champion?.Standing)
            is (var seed, { } champion)
            ? new Replay(seed, champion, group.Run.Experiment)
            : throw Experiments.Champion.NoneYet(group.Run.NamedPath);

    private PageSection Champion(Replay best, bool withReplay)
    {
        string deed = best.Experiment.Problem.Describe(best.Champion.Outcome, best.Champion.Episodes.Count);
        string lead = Invariant(
            $"From seed {best.Seed.Seed}, generation {best.Champion.Generation}, with a score of {Wording.Rounded(best.Champion.Score)}."
        );
        string figures = best.MeasureFlight().Readings is { Count: > 0 } flight
            ? $" In its first episode: {Reading.InWords(flight)}."
            : "";
        return new PageSection(
            "The best champion",
            $"<p class=\"lead\">{HtmlPage.Escape($"{lead} It {deed}.{figures}")}</p>\n{(withReplay ? Replayed(best) : "")}"
        );
    }

    private PageSection? Stages()
    {
        static string InWords(StageResult result) =>
            $"{result.Stage.Name} {Wording.Rounded(result.Champion?.Score ?? double.NaN)}"
            + (result.Chosen.Length > 0 ? $" ({result.ChosenInWords})" : "");

        static string Line(SeedSeries seed) =>
            Invariant(
                $"Seed {seed.Folder.Seed}: {string.Join(", then ", StageResult.Of(seed.Folder, seed.Count).Select(InWords))}."
            ) + (seed.Status.State == SeedState.FellShort ? $" It fell short there. {seed.Status.Error}" : "");

        return group.Stage is null
            ? null
            : new PageSection(
                "The best score of each stage",
                string.Concat(group.Seeds.Select(Line).Select(PageSection.Note))
            );
    }

    private PageSection? Elites()
    {
        if (EliteMap.Of(group, comparison.Column) is not { } map)
        {
            return null;
        }

        using Figure figure = EliteFigure.Draw(map);
        figure.SavePlot(group.Run.NamedPath, map.Noun);
        return EliteSection.Of(map, EliteFlights.Record(map));
    }

    private PageSection? Bodies()
    {
        Figure.RequireSkia();
        var history = new BodyHistory(group);
        using Figure whole = BodyFigure.Draw(group, history);
        whole.SavePlot(group.Run.NamedPath, "body");
        if (!history.HasBodies)
        {
            return null;
        }

        using var silhouettes = new Figure(BodyHistory.Width, history.Height);
        silhouettes.Add(canvas => history.Draw(canvas, top: 0));
        return PageSection.OfSvg("The body's shape", silhouettes.ToSvg());
    }
}
