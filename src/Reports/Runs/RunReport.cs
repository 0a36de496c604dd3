using Evolve.Core;
using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Reports;

/// <summary>
/// A run's page: its best champion, its seeds' learning, its elites, and what went on inside the search. Elites and
/// evolved bodies also get figures, in a folder beside it.
/// </summary>
internal sealed class RunReport
{
    public const string FileName = "report.html";
    private const int MaxCharts = 12;
    private const int MaxSeedsInDraft = 12;

    private readonly Comparison comparison;
    private readonly Edition edition;
    private readonly RunGroup group;
    private readonly IProblem problem;

    private RunReport(Comparison comparison, Edition edition)
    {
        this.comparison = comparison;
        this.edition = edition;
        group = comparison.Groups[0];
        problem = group.Experiment.Problem;
    }

    /// <summary>Those whose files are read beyond their history, the best first.</summary>
    private IEnumerable<SeedSeries> Seeds =>
        FlightChoice.ByChampion(group).Take(edition.IsDraft ? MaxSeedsInDraft : int.MaxValue);

    /// <summary>
    /// Returns the page's path. The report of a single seed goes in that seed's folder, so that tasks which run seeds
    /// side by side never write the same file, nor replace the report of the whole run with a part of it.
    /// </summary>
    public static string Write(RunFolder run, Edition? edition = null)
    {
        edition ??= Edition.Full();
        string path = Path.Combine(run.NamedPath, FileName);
        OutputFile.WriteText(path, PageLayout.Write(Describe(run, edition), edition));
        return path;
    }

    /// <summary>Unless it is a draft, this also writes the figures.</summary>
    /// <exception cref="InputException">The run is damaged, or has no generation yet.</exception>
    public static PageContent Describe(RunFolder run, Edition edition)
    {
        var comparison = Comparison.Of([run]);
        RunGroup group = comparison.Groups[0];
        PageContent page = group.HasKnownSettings
            ? new RunReport(comparison, edition).Describe()
            : ComparisonPage.Describe(comparison, edition);
        SeedStatus[] seeds =
        [
            .. group.Seeds.Select(seed => seed.Status),
            .. group.NotStarted.Select(seed => seed.ReadProgress()),
        ];
        return page with { Progress = Progress.OfRun(run.NamedPath, seeds, edition) };
    }

    private static PageSection? Charts(string title, string note, IEnumerable<Column> columns, int most = MaxCharts)
    {
        string[] all = columns.Names();
        string more = all.Length > most ? Invariant($" These are the first {most} of {all.Length}.") : "";
        return all.Length > 0
            ? new PageSection(title, PageSection.Note(note + more)) { Charts = [.. all.Take(most)] }
            : null;
    }

    private PageContent Describe()
    {
        Replay? best = Best();
        EliteMap[] maps = [];
        PageSection? elites = PageSection.Attempt("The elites", () =>
        {
            maps = EliteData.Read(Seeds);
            SaveElitesFigure(maps.Length > 0);
            return null;
        });
        IEnumerable<(string, Replay)> more =
            edition.IsDraft ? []
            : maps.Length > 0 ? FlightChoice.Elites(group, maps)
            : FlightChoice.Earlier(group);
        return RunAnswer.Of(group, best, maps.FirstOrDefault(), edition) with
        {
            Comparison = comparison,
            Maps = maps,
            Flights = edition.Flights.Stock(FlightChoice.Newest(group, edition.Flights).Concat(more), maps.Length > 0),
            Details = [.. Details(best).Prepend(elites).OfType<PageSection>(), .. ComparisonPage.Tables(comparison)],
        };
    }

    // Among the seeds that count, which a seed copied in from elsewhere does not.
    private Replay? Best()
    {
        SeedSeries seed = Seeds.First();
        return seed.Folder.ReadChampion(seed.Count) is { } champion ? new(seed.Folder, champion, group.Run.Experiment)
            : edition.IsDraft ? null
            : throw Champion.NoneYet(group.Run.NamedPath);
    }

    private IEnumerable<PageSection?> Details(Replay? best)
    {
        const string OfBestGenome = "Of each generation's best genome in training, which is not always the champion.";
        IEnumerable<Column> Columns(IEnumerable<string> names) =>
            names.Select(group.Columns.OfMeasure).Intersect(comparison.Columns);
        IEnumerable<Column> OfKind(ColumnKind kind) => comparison.Columns.Where(column => column.Kind == kind);
        SettingTexts settings = group.ReadStageSettings();
        IEnumerable<string> measures = problem.Measures.Where(name => settings[$"measures.{name}"] is not null);
        string[] evolved = [.. RunAnswer.Evolved(problem).Select(value => value.Name)];
        bool hasBodies = problem.BodyParameters.Count > 0;

        yield return Champions();
        yield return Stages();
        yield return Charts(hasBodies ? "The body's parameters" : "Genes", OfBestGenome, Columns(evolved));
        yield return hasBodies && !edition.IsDraft ? PageSection.Attempt("The body's shape", Bodies) : null;
        yield return Charts("Measures", OfBestGenome, Columns(measures));
        yield return Charts("Fitness terms", $"Weighted. {OfBestGenome}", OfKind(ColumnKind.FitnessTerm), int.MaxValue);
        yield return Charts(
            "Inside the optimiser",
            "",
            OfKind(ColumnKind.Search).Except([SearchColumns.Stage]),
            int.MaxValue
        );
        if (best is not null && !edition.IsDraft && NetworkDrawing.Svg(best) is { } network)
        {
            yield return PageSection.OfSvg("The best champion's network", network);
        }
    }

    private PageSection Champions()
    {
        Quantity[] evolved = [.. RunAnswer.Evolved(problem).Take(MaxCharts)];
        string[] Row(Replay replay)
        {
            Champion champion = replay.Champion;
            IProblem own = replay.Experiment.Problem;
            var values = own.Measures.Zip(champion.Outcome.Measures).ToDictionary();
            return
            [
                Invariant($"{replay.Seed.Seed}"),
                Invariant($"{champion.Generation:N0}"),
                champion.Stage ?? "",
                Wording.Rounded(champion.Score),
                .. evolved.Select(value => Wording.Rounded(values.GetValueOrDefault(value.Name, double.NaN))),
                own.Describe(champion.Outcome, champion.Episodes.Count),
            ];
        }

        var table = new TextTable(
            ["seed", "generation", "stage", "score", .. evolved.Select(value => value.Column.Title), "the champion"],
            [.. Seeds.Select(seed => FlightChoice.ChampionOf(seed, seed.Count)).OfType<Replay>().Select(Row)]
        );
        return PageSection.Of("Each seed's champion", table.WithoutEmptyColumns());
    }

    private PageSection? Stages()
    {
        if (group.Stage is null)
        {
            return null;
        }

        IEnumerable<string[]> rows =
            from seed in Seeds.OrderBy(seed => seed.Folder.Seed)
            from result in StageResult.Of(seed.Folder, seed.Count)
            select new[]
            {
                Invariant($"{seed.Folder.Seed}"),
                result.Stage.Name,
                Wording.Range(result.Stage.First, result.Last),
                Wording.Rounded(result.Champion?.Score ?? double.NaN),
                result.ChosenInWords,
                seed.Status.State == SeedState.FellShort && result.Last == seed.Count ? $"{seed.Status.Error}" : "",
            };
        var table = new TextTable(["seed", "stage", "generations", "best score", "chosen", "fell short"], [.. rows]);
        return PageSection.Of("The best score of each stage", table.WithoutEmptyColumns());
    }

    private void SaveElitesFigure(bool hasElites)
    {
        if (hasElites && !edition.IsDraft && EliteMap.Of(group, comparison.Column) is { } map)
        {
            using Figure figure = EliteFigure.Draw(map);
            figure.SavePlot(group.Run.NamedPath, map.Noun);
        }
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
