using System.Text.Json;
using System.Xml.Linq;
using Evolve.Experiments;

namespace Evolve.Tests;

public sealed class CompareCommandTests : IDisposable
{
    private const string Header = "generation,evaluations,steps,best,mean,median,worst,failures\n";

    private static readonly double[] Low = [10, 20, 30, 40, 100],
        High = [110, 120, 130, 140, 150];

    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [Fact]
    public void TheTableTheCsvAndTheJsonAgree()
    {
        string[] runs = [MadeUpRun.Named(work["a"], "low", Low).Path, MadeUpRun.Named(work["b"], "high", High).Path];
        CliResult result = Cli.Succeed(["compare", .. runs, "--out", work["table.csv"]]);
        Assert.Matches(@"low +5 +30 +10 to 100 +30 +10 to 100 +60% +10\s", result.Out);
        Assert.Matches(@"high +low +1.00 +0.0079 +higher", result.Out);
        Assert.DoesNotContain("warning", result.Error);
        Assert.Equal(
            [
                "experiment,seeds,iqm,iqm_low,iqm_high,median,min,max,success_rate,generations,evaluations,unfinished,column",
                "low,5,30,10,100,30,10,100,0.6,10,400,0,champion",
                "high,5,130,110,150,130,110,150,0.6,10,400,0,champion",
            ],
            File.ReadAllLines(work["table.csv"])
        );

        JsonElement json = Compare(runs);
        Assert.Equal([30, 130], Numbers(json, "iqm"));
        Assert.Equal(2 / 252.0, json.GetProperty("pairs")[0].GetProperty("p_holm").GetDouble(), 1e-15);
    }

    [Fact]
    public void SeveralPairsAreCorrected()
    {
        string[] runs =
        [
            .. Enumerable
                .Range(0, 5)
                .Select(i =>
                    MadeUpRun.Named(work[$"{i}"], $"run {i}", [.. Low.Select(value => value + (100 * i))]).Path
                ),
        ];
        Assert.All(Compare(runs[..3]).GetProperty("pairs").EnumerateArray(), pair =>
            Assert.Equal(3 * 2 / 252.0, pair.GetProperty("p_holm").GetDouble(), 1e-15)
        );
        Assert.Contains("no difference can be significant", Warnings(Compare(runs)));
    }

    [Fact]
    public void APairThatIsNotComparableStillHasANumberForItsCorrectedP()
    {
        string[] brief = ["--generations", "1", "--set", "optimiser.population=4", "--set"];
        Cli.Succeed(["run", "paper", .. brief, "task.steps=2", "--out", work["a"]]);
        Cli.Succeed(["run", "paper", .. brief, "task.steps=3", "--out", work["b"]]);
        JsonElement pair = Compare(work["a"], work["b"]).GetProperty("pairs")[0];
        Assert.False(pair.GetProperty("comparable").GetBoolean());
        Assert.Equal(1, pair.GetProperty("p_holm").GetDouble());
    }

    [Fact]
    public void OneExperimentGroupsAcrossFoldersAndARepeatedSeedCountsOnce()
    {
        (MadeUpRun first, MadeUpRun second) = (
            new MadeUpRun(work["a"], [1, 2, 3]).Stop(3, 5, SeedState.Interrupted),
            new(work["b"], [3, 4, 5], firstSeed: 3)
        );
        JsonElement json = Compare(first.Path, second[3].Path, second[4].Path, second[5].Path, first[1].Path);
        JsonElement seeds = json.GetProperty("experiments").EnumerateArray().Single().GetProperty("runs");
        Assert.Equal([1, 2, 3, 4, 5], seeds.EnumerateArray().Select(run => run.GetProperty("value").GetDouble()));
        Assert.Equal("paper: 2 seeds given more than once. A seed counts once, by its longest run.", Warnings(json));
    }

    [Fact]
    public void NamesakesAreToldApartByWhatDiffers()
    {
        string[] runs =
        [
            new MadeUpRun(work["a"], Low).Path,
            new MadeUpRun(work["b"], Low, settings: "optimiser.kind=es").Path,
            new MadeUpRun(work["c"], Low, settings: "optimiser.elites=2").Path,
        ];
        Assert.Equal(["paper (optimiser.kind=ga)", "paper (optimiser.kind=es)"], Labels(Compare(runs[..2])));
        Assert.Equal(3, Labels(Compare(runs)).Distinct().Count());
        Assert.Matches(@"optimiser.elites +1 +- +2", Cli.Succeed(["compare", .. runs]).Out);
    }

    [Fact]
    public void ASweepStandsForItsCombinations()
    {
        Cli.Succeed(
            "sweep",
            "paper",
            "--vary",
            "optimiser.elites=1,2",
            "--generations",
            "2",
            "--set",
            "task.steps=10",
            "--threads",
            "1",
            "--out",
            work["s"]
        );
        Assert.Equal(2, Labels(Compare(work["s"], "--column", "mean", "--out", work["page.html"])).Length);
        Assert.Contains("By optimiser.elites", File.ReadAllText(work["page.html"]));
        Assert.Equal(3, Labels(Compare(work["s"], new MadeUpRun(work["a"], Low).Path)).Length);
    }

    [Fact]
    public void DifferentFitnessFunctionsAndFewSeedsAreWarnedOf()
    {
        string[] runs =
        [
            new MadeUpRun(work["a"], Low).Path,
            new MadeUpRun(work["b"], [1, 2], settings: "fitness.energy=1").Path,
        ];
        CliResult result = Cli.Succeed(["compare", .. runs]);
        Assert.Contains("differ (fitness.energy), so its values are not comparable", result.Error);
        Assert.Contains("Too few seeds to conclude anything: paper (fitness.energy=1) has 2", result.Error);
        Assert.Contains("scores not comparable", result.Out);
        Assert.DoesNotContain("not comparable", Warnings(Compare([.. runs, "--column", "champion_success"])));
    }

    [Fact]
    public void PopulationsOfDifferentSizeCompareAtEqualEvaluations()
    {
        string[] runs =
        [
            new MadeUpRun(work["a"], Low).Path,
            new MadeUpRun(work["b"], Low, settings: "optimiser.population=80").Path,
        ];
        Assert.Contains("--x evaluations --at common", Warnings(Compare(runs)));
        JsonElement json = Compare([.. runs, "--x", "evaluations", "--at", "common"]);
        Assert.Equal([400, 400], Numbers(json, "evaluations"));
        Assert.Equal([30, 15], Numbers(json, "iqm"));
        Assert.Empty(Warnings(json));
        Assert.Equal([6, 3], Numbers(Compare([.. runs, "--x", "evaluations", "--at", "119"]), "iqm"));
        Assert.Contains(
            "first generation takes 80 evaluations",
            Cli.Refuse(["compare", .. runs, "--x", "evaluations", "--at", "79"])
        );
    }

    [Fact]
    public void UnfinishedRunningAndWaitingSeedsAreMarked()
    {
        MadeUpRun run = new MadeUpRun(work["a"], Low)
            .Stop(1, 5, SeedState.Interrupted)
            .Stop(2, 5, SeedState.Running)
            .Stop(3, 0, SeedState.Waiting)
            .Stop(4, 8, SeedState.Finished);
        File.AppendAllText(run[2].HistoryPath, "6,240,6,-");
        using IDisposable running = SeedClaim.Take(run[2]);
        CliResult result = Cli.Succeed("compare", run.Path, "--out", work["figure.svg"]);
        Assert.Contains("1 running, 1 unfinished, 1 not started, unequal lengths", result.Out);
        Assert.Contains("paper seed 2 (running at generation 5 of 10)", result.Error);
        Assert.Contains($"left out: {run[3].Path}", result.Error);
        Assert.Contains(Texts(work["figure.svg"]), text =>
            text.Contains("1 running, 1 unfinished", StringComparison.Ordinal)
        );
        Assert.Equal([21], Numbers(Compare(run.Path), "median"));
        Assert.DoesNotContain("Unfinished", Warnings(Compare(run.Path, "--at", "5")));
    }

    [Fact]
    public void SeedsThatStopAtATargetOrATimeBudgetAreComplete()
    {
        MadeUpRun run = new MadeUpRun(work["a"], Low, settings: "run.target_score=3")
            .Stop(1, 3, SeedState.ReachedTarget)
            .Stop(2, 4, SeedState.OutOfTime);
        JsonElement json = Compare(run.Path);
        Assert.Equal([0], Numbers(json, "unfinished"));
        Assert.Empty(Warnings(json));
        Assert.Contains(
            "never reached the target count with what they had spent",
            Warnings(Compare(run.Path, "--column", "evaluations"))
        );
    }

    [Fact]
    public void AnyColumnCanBeComparedAndEmptyCellsAreLeftOut()
    {
        string run = new MadeUpRun(work["a"], Low).Path;
        Assert.Equal([-10], Numbers(Compare(run, "--column", "best"), "iqm"));
        JsonElement json = Compare(run, "--column", "reach_time", "--log", "--out", work["figure.png"]);
        Assert.Equal([4], Numbers(json, "seeds"));
        Assert.Contains("left out: 1 of paper", Warnings(json));
        Assert.Equal("PNG"u8, File.ReadAllBytes(work["figure.png"]).AsSpan(1, 3));
        Assert.Contains("Did you mean \"champion\"?", Cli.Refuse("compare", run, "--column", "champoin"));
    }

    [Theory]
    [InlineData(null, "generations.csv: the file is missing")]
    [InlineData("", "generations.csv: the file is empty")]
    [InlineData("time,x\n1,2\n", "generations.csv:1: the header is damaged")]
    [InlineData(Header + "1,40,1,x,0,0,0,0\n", "generations.csv:2: this row is damaged")]
    [InlineData(Header + "1,40,1,0,0,0,0,0\n2,NaN,1,0,0,0,0,0\n", "generations.csv:3: this row is damaged")]
    public void ADamagedSeedIsNamedWithTheCauseAndNothingIsWritten(string? content, string message)
    {
        var run = new MadeUpRun(work["a"], Low);
        File.Delete(run[4].HistoryPath);
        if (content is not null)
        {
            File.WriteAllText(run[4].HistoryPath, content);
        }

        Assert.Contains(
            Path.Combine(run[4].Path, message),
            Cli.Refuse("compare", run.Path, "--out", work["page.html"])
        );
        Assert.False(File.Exists(work["page.html"]));
    }

    [Fact]
    public void MissingEmptyAndShortenedRunsAreNamed()
    {
        (MadeUpRun sound, MadeUpRun empty) = (
            new(work["a"], Low),
            MadeUpRun.Named(work["b"], "other", 1).Stop(1, 0, SeedState.Waiting)
        );
        Assert.Contains($"{work["none"]}: there is no such folder", Cli.Refuse("compare", sound.Path, work["none"]));
        Assert.Contains($"{work.Root}: this is not a run folder", Cli.Refuse("compare", work.Root));
        Assert.Contains($"{empty.Path}: the run is empty", Cli.Refuse("compare", sound.Path, empty.Path));
        Assert.Contains("would replace an input", Cli.Refuse("compare", sound.Path, "--out", sound[1].HistoryPath));
        Assert.Contains("Did you mean \"--column\"?", Cli.Refuse("compare", sound.Path, "--colum", "best"));
        File.WriteAllLines(sound[2].HistoryPath, File.ReadAllLines(sound[2].HistoryPath)[..4]);
        Assert.Contains(
            $"{sound[2].HistoryPath}: the file is cut short: it holds 3 of the 10",
            Warnings(Compare(sound.Path))
        );
    }

    [Fact]
    public void HostileNamesStayTextInTerminalSvgAndCsv()
    {
        string[] runs =
        [
            MadeUpRun.Named(work["a"], MadeUpRun.HostileName, Low).Path,
            MadeUpRun.Named(work["b"], "=1+1,\"\u001b[2J&", 1, 2).Path,
        ];
        CliResult result = Cli.Succeed(["compare", .. runs, "--out", work["table.csv"]]);
        Assert.Contains(MadeUpRun.HostileName, result.Out);
        Assert.DoesNotContain('\u001b', result.Out + result.Error);
        string[] rows = File.ReadAllLines(work["table.csv"]);
        Assert.StartsWith($"{MadeUpRun.HostileName},5,", rows[1]);
        Assert.StartsWith("\"'=1+1,\"\"\\u001B[2J&\",2,", rows[2]);

        Cli.Succeed(["compare", .. runs, "--out", work["figure.svg"]]);
        Assert.Contains($"{MadeUpRun.HostileName}: 5 seeds", Texts(work["figure.svg"]));
    }

    private static JsonElement Compare(params string[] args) => Cli.Succeed(["compare", .. args, "--json"]).Json;

    private static double[] Numbers(JsonElement json, string name) =>
        [.. json.GetProperty("experiments").EnumerateArray().Select(row => row.GetProperty(name).GetDouble())];

    private static string[] Labels(JsonElement json) =>
        [.. json.GetProperty("experiments").EnumerateArray().Select(row => row.GetProperty("experiment").GetString()!)];

    private static string Warnings(JsonElement json) =>
        string.Join('\n', json.GetProperty("warnings").EnumerateArray().Select(warning => warning.GetString()));

    private static string[] Texts(string svg) =>
        [
            .. XDocument
                .Load(svg)
                .Descendants()
                .Where(node => node.Name.LocalName == "text")
                .Select(node => node.Value.Trim()),
        ];
}
