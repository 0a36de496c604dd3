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
        Assert.Equal(
            "champion fitness_proximity fitness_facing sigma",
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
