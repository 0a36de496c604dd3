using Evolve.Experiments;
using Evolve.Reports;

namespace Evolve.Tests;

public sealed class RunReportTests : IDisposable
{
    private readonly Workspace work = new();

    private string Report => work["run/report.html"];

    public void Dispose() => work.Dispose();

    [Fact]
    public void TheReportHasCurvesTableSettingsTermsOptimiserAndReplay()
    {
        BrowserPage.Require();
        Assert.Contains(
            $"Wrote {Report}",
            Run("--set", "optimiser.kind=sep-cma-es", "--set", $"name={MadeUpRun.HostileName}").Error
        );
        using var page = new BrowserPage(Report, BrowserPage.PhoneWidth);
        page.Evaluate("document.querySelectorAll('details').forEach(fold => fold.open = true)");
        page.WaitUntil("document.querySelector('[data-column=sigma] canvas')");
        Assert.Equal(
            "fitness_proximity fitness_facing sigma",
            page.Evaluate(
                    "[...document.querySelectorAll('[data-column]:has(canvas)')].map(chart => chart.dataset.column).join(' ')"
                )
                .GetString()
        );
        page.WaitUntil("document.querySelector('.replay').childNodes.length > 0");
        Assert.Equal(MadeUpRun.HostileName, page.Text("h1"));
        Assert.All(["95% interval", "optimiser.kindsep-cma-es"], part => Assert.Contains(part, page.Text("main")));
        Assert.False(page.ScrollsSideways);
        Assert.Empty(page.Problems);
    }

    [Fact]
    [Slow]
    public void AClickOnASeedsCurvePlaysItsChampionOfThatTime()
    {
        BrowserPage.Require();
        Cli.Succeed([
            .. "run paper --generations 12 --threads 1 --out".Split(' '),
            work["run"],
            .. Cli.Set("task.steps=30", "run.validation_episodes=1", "run.validate_every=50"),
        ]);
        SeedFolder seed = RunFolder.Open(work["run"]).Seeds[0];
        (Champion first, Champion last) = (seed.ReadChampion(5)!, seed.ReadChampion()!);
        Assert.Equal((1, 12), (first.Generation, last.Generation));
        Cli.Succeed("status", work["run"], "--report");
        using var page = new BrowserPage(Report);
        Assert.Contains("generation 12,", page.Text("#player .whose"));
        Assert.Contains(
            $"For seed 1, that file still has {Wording.Rounded(first.Score)}.",
            page.Text("#curves > * > .note")
        );

        // The first champion is near the bottom of the chart.
        page.ClickInChart("#curves", 1.2 / 12, 0.06);
        page.WaitUntil("document.querySelector('.replay .title')?.textContent.endsWith('seed 1, generation 1')");
        Assert.StartsWith("On a page of its own", page.Text("#player .under .note"));
        Assert.Empty(page.Problems);
    }

    [Fact]
    public void ResumingOneSeedLeavesTheWholeRunsReportAlone()
    {
        Assert.Equal(Report, Run("--json").Json.GetProperty("report").GetString());
        string before = File.ReadAllText(Report);
        CliResult resumed = Cli.Succeed("resume", work["run/seed-2"], "--generations", "5", "--json");
        Assert.Equal(work["run/seed-2/report.html"], resumed.Json.GetProperty("report").GetString());
        Assert.Equal(before, File.ReadAllText(Report));
        Cli.Succeed("resume", work["run"]);
        Assert.Contains("unequal lengths", File.ReadAllText(Report));
    }

    [Fact]
    public void AReportThatCannotBeWrittenDoesNotSpoilTheRun()
    {
        Run();
        File.Delete(Report);
        Directory.CreateDirectory(Report);
        Assert.Contains(
            "the run is saved, but its report was not written",
            Cli.Succeed("resume", work["run"], "--generations", "4").Error
        );
        Assert.Equal(5, File.ReadAllLines(work["run/seed-1/generations.csv"]).Length);
    }

    private CliResult Run(params string[] more) =>
        Cli.Succeed([
            "run",
            "paper",
            "--seeds",
            "1-2",
            "--generations",
            "3",
            "--set",
            "task.steps=30",
            "--threads",
            "1",
            "--out",
            work["run"],
            .. more,
        ]);
}
