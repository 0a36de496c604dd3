using Evolve.Evolution;

namespace Evolve.Tests;

public sealed class ConclusionTests : IDisposable
{
    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    // The permeability data of Hollander and Wolfe, "Nonparametric Statistical Methods", chapter 4.
    [Fact]
    public void TheShiftIsThePublishedOne()
    {
        var shift = Shift.Between(
            new([1.15, 0.88, 0.90, 0.74, 1.21]),
            new([0.80, 0.83, 1.89, 1.04, 1.45, 1.38, 1.91, 1.64, 0.73, 1.46])
        );
        Assert.Equal(
            (-0.305, -0.76, 0.15),
            (Math.Round(shift.Size, 6), Math.Round(shift.Low, 6), Math.Round(shift.High, 6))
        );
    }

    [Theory]
    [InlineData(4, 4)]
    [InlineData(2, 30)]
    [InlineData(10, 7)]
    [InlineData(25, 25)]
    [InlineData(40, 30)]
    public void TheIntervalEndsWhereTheTestBeginsToReject(int firstCount, int secondCount)
    {
        var random = new Random(firstCount);
        double[] first = [.. Enumerable.Range(0, firstCount).Select(_ => random.NextDouble())];
        var second = new Sample([.. Enumerable.Range(0, secondCount).Select(_ => random.NextDouble())]);
        var shift = Shift.Between(new(first), second);
        bool IsRejected(double by) =>
            MannWhitney.Test(new(first.Select(value => value - by)), second).P < Confidence.Alpha;
        double[] shifts = [shift.Low - 1e-9, shift.Low + 1e-9, shift.High - 1e-9, shift.High + 1e-9];
        Assert.Equal([true, false, false, true], shifts.Select(IsRejected));
    }

    [Theory]
    [InlineData(new double[] { 11, 12, 13, 14, 15 }, "“b” beats “a” by 10 (95% interval 7 to 13) in score.")]
    [InlineData(
        new double[] { 0.5, 1.5, 2.5, 3.5, 4.5 },
        "No difference is shown: “a” leads by 0.5 (95% interval -2.5 to 3.5)"
    )]
    [InlineData(new double[] { 20 }, "“b” leads by 17 in score, but there are too few seeds to tell.")]
    public void TheFindingGivesItsSizeAndItsUncertainty(double[] finals, string expected)
    {
        string[] runs =
        [
            MadeUpRun.Named(work["a"], "a", 1, 2, 3, 4, 5).Path,
            MadeUpRun.Named(work["b"], "b", finals).Path,
        ];
        string printed = Cli.Succeed(["compare", .. runs]).Out;
        Assert.Contains(expected, printed);
        Assert.Contains("the interval is simply their range", printed);
    }

    [Fact]
    public void ScoresOfDifferentTasksAreNotRanked()
    {
        string[] runs =
        [
            new MadeUpRun(work["a"], [1]).Path,
            new MadeUpRun(work["b"], [2], settings: "task.steps=9").Path,
        ];
        CliResult result = Cli.Succeed(["compare", .. runs, "--json"]);
        Assert.Null(result.Json.GetProperty("best").GetString());
        Assert.Contains("cannot be ranked", result.Json.GetProperty("finding").GetString());
    }

    [Fact]
    [Slow]
    public void ASweepNamesItsBestCombinationSortsAndPlays()
    {
        BrowserPage.Require();
        string[] options =
        [
            .. "--generations 2 --set task.steps=30 --vary optimiser.population=8,100,20 --json".Split(' '),
        ];
        var comparison = Cli.Succeed(["sweep", "paper", .. options, "--out", work["sweep"]])
            .Json.GetProperty("comparison");
        string best = comparison
            .GetProperty("experiments")
            .EnumerateArray()
            .MaxBy(each => each.GetProperty("iqm").GetDouble())
            .GetProperty("experiment")
            .GetString()!;
        using var page = new BrowserPage(work["sweep/report.html"]);
        Assert.StartsWith($"“{best}” is the best of 3", page.Text(".headline"));
        Assert.StartsWith($"{best}, seed 1", page.Text("#player .whose"));

        const string Table = "[data-results=champion]";
        page.Click($"{Table} th");
        string order =
            $"[...document.querySelectorAll('{Table} tbody td:nth-child(2)')].map(cell => cell.textContent).join()";
        Assert.Equal("8,20,100", page.Evaluate(order).GetString());
        page.Click($"{Table} tbody tr:first-child button");
        Assert.StartsWith("population=8, seed 1", page.Text("#player .whose"));
        Assert.Empty(page.Problems);
    }
}
