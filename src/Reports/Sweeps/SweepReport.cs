using Evolve.Core;
using Evolve.Experiments;

namespace Evolve.Reports;

/// <summary>The comparison of a sweep's combinations, with a plot for each varied key.</summary>
internal static class SweepReport
{
    /// <summary>The combinations that have evolved a generation.</summary>
    /// <exception cref="InputException">None has.</exception>
    public static (int Combination, RunFolder Run)[] Runs(SweepFolder sweep) => Started(sweep, OpenAll(sweep));

    /// <summary>Every combination, in order.</summary>
    public static RunFolder[] OpenAll(SweepFolder sweep) =>
        [.. Enumerable.Range(0, sweep.Grid.Choices.Count).Select(sweep.OpenCombination)];

    /// <summary>Compares <see cref="Runs"/>, each under the values that it really ran with.</summary>
    public static Comparison Compare(
        SweepFolder sweep,
        (int Combination, RunFolder Run)[] runs,
        ComparisonOptions? options = null
    )
    {
        List<string> warnings = [];
        List<(string, RunFolder)> labelled = [];
        foreach ((int combination, RunFolder run) in runs)
        {
            string label = sweep.Grid.Label(combination);
            if (sweep.Grid.Departure(combination, run.Experiment) is { } departure)
            {
                warnings.Add($"{run.ExperimentPath}: {departure}. The combination is left out of the plots.");
                label = Invariant($"combination {combination + 1}, changed");
            }

            labelled.Add((label, run));
        }

        if (sweep.Grid.Choices.Count - runs.Length is var waiting and > 0)
        {
            warnings.Add($"Left out, with no generation yet: {Wording.Count(waiting, "combination")}.");
        }

        return Comparison.OfLabelled(labelled, options, warnings);
    }

    /// <summary>The page for a result of <see cref="Compare"/>.</summary>
    public static string Page(SweepFolder sweep, Comparison comparison)
    {
        var edition = Edition.Full();
        return PageLayout.Write(Describe(sweep, comparison, edition), edition);
    }

    /// <summary>The sweep's own page, from the result of <see cref="OpenAll"/>.</summary>
    /// <exception cref="InputException">No run has a generation yet.</exception>
    public static PageContent Describe(SweepFolder sweep, RunFolder[] all, Edition edition)
    {
        SeedStatus[] runs = [.. all.SelectMany(run => run.Seeds).Select(seed => seed.ReadProgress())];
        PageContent page = Describe(sweep, Compare(sweep, Started(sweep, all)), edition);
        return page with { Progress = Progress.OfSweep(sweep.Path, runs, edition) };
    }

    /// <summary>Writes the page, the table and each plot into the sweep's folder.</summary>
    public static (Comparison Comparison, string Page) Write(SweepFolder sweep, Edition? edition = null)
    {
        edition ??= Edition.Full();
        PageContent content = Describe(sweep, OpenAll(sweep), edition);
        Comparison comparison = content.Comparison!;
        ComparisonFile.Write(Path.Combine(sweep.Path, "comparison.csv"), comparison);
        string page = Path.Combine(sweep.Path, RunReport.FileName);
        OutputFile.WriteText(page, PageLayout.Write(content, edition));
        foreach ((int key, Variation variation) in sweep.Grid.Variations.Index())
        {
            using Figure figure = SweepFigure.Draw(sweep, comparison, key);
            figure.SavePlot(sweep.Path, variation.Key);
        }

        return (comparison, page);
    }

    private static (int Combination, RunFolder Run)[] Started(SweepFolder sweep, RunFolder[] all)
    {
        (int, RunFolder)[] started =
        [
            .. all.Index().Where(entry => entry.Item.Seeds.Any(seed => seed.ReadStatus().Generation > 0)),
        ];
        return started.Length > 0
            ? started
            : throw new InputException(
                sweep.Path,
                "no run of the sweep has saved a generation yet.",
                "Wait for one, or start it with \"evolve resume\"."
            );
    }

    private static PageContent Describe(SweepFolder sweep, Comparison comparison, Edition edition)
    {
        PageSection? Plot(Variation variation, int key) => PageSection.Attempt($"By {variation.Key}", () =>
            {
                using Figure figure = SweepFigure.Draw(sweep, comparison, key);
                return PageSection.OfSvg($"By {variation.Key}", figure.ToSvg());
            });

        PageContent page = ComparisonPage.Describe(comparison, edition);
        IEnumerable<PageSection?> plots = edition.IsDraft ? [] : sweep.Grid.Variations.Select(Plot);
        return page with
        {
            Title = $"{sweep.Name}, by {Wording.List(sweep.Grid.Variations.Select(variation => variation.Key))}",
            Ranking = ByValues(sweep.Grid),
            Details = [.. plots.OfType<PageSection>(), .. page.Details],
        };
    }

    /// <summary>Has a column for each key, so that the reader can sort by any.</summary>
    private static Ranking ByValues(SweepGrid grid)
    {
        var values = grid
            .Choices.Index()
            .ToDictionary(
                choice => grid.Label(choice.Index),
                choice => choice.Item.Select((value, key) => grid.ShortValue(key, value)).ToArray()
            );

        // A combination whose settings were changed has another label.
        string[] Changed(string label) => [.. grid.Variations.Select((_, key) => key == 0 ? label : "-")];
        return new([.. grid.Variations.Select((_, key) => grid.ShortKey(key))], label =>
            values.GetValueOrDefault(label) ?? Changed(label)
        );
    }
}
