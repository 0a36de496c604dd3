using System.Text.Json;
using Evolve.Experiments;
using Evolve.Reports;

namespace Evolve.Tests;

/// <summary>No verdict is given that the runs cannot support.</summary>
public sealed class FairComparisonTests : IDisposable
{
    private static readonly double[] Low = [10, 20, 30, 40, 50];
    private static readonly double[] High = [110, 120, 130, 140, 150];

    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [Theory]
    [InlineData("physics.control_rate=120", false)]
    [InlineData("task.steps=77", false)]
    [InlineData("run.episodes=4", false)]
    [InlineData("run.validation_episodes=4", false)]
    [InlineData("network.hidden=[3]", true)]
    [InlineData("optimiser.kind=es", true)]
    [InlineData("air.density=1", true)]
    [InlineData("physics.substeps=3", true)]
    public void ASettingThatChangesWhatAScoreMeansLeavesNoVerdict(string setting, bool comparable)
    {
        JsonElement json = Compare(
            new MadeUpRun(work["a"], Low).Path,
            new MadeUpRun(work["b"], High, settings: setting).Path
        );
        JsonElement pair = json.GetProperty("pairs")[0];
        Assert.Equal(comparable ? "higher" : "scores not comparable", pair.GetProperty("verdict").GetString());
        Assert.Equal(comparable, pair.GetProperty("significant").GetBoolean());
        Assert.Equal(
            !comparable,
            Warnings(json).Contains($"differ ({setting.Split('=')[0]})", StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("champion", "measures.top=min(pace)", null)]
    [InlineData("champion", "formulas.spare=vz", null)]
    [InlineData("champion", "formulas.low=y-20", "formulas.low")]
    [InlineData("champion", "fitness.low=2", "fitness.low")]
    [InlineData("top", "fitness.low=2", null)]
    [InlineData("top", "measures.top=min(pace)", "measures.top")]
    [InlineData("top", "formulas.pace=vy", "formulas.pace")]
    [InlineData("champion_success", "task.success_when=top>3", "task.success_when")]
    [InlineData("champion_success", "task.reach=50", "task.reach")]
    [InlineData("champion_success", "physics.control_rate=120", "physics.control_rate")]
    [InlineData("champion_success", "task.goal=[0,30,20]", null)]
    [InlineData("top", "task.steps=77", null)]
    [InlineData("total", "task.steps=77", "task.steps")]
    [InlineData("half", "physics.control_rate=120", "physics.control_rate")]
    public void AFormulaCountsOnlyForTheColumnsThatUseIt(string column, string change, string? cause)
    {
        string[] shared =
        [
            "formulas.pace=vx",
            "formulas.low=y-10",
            "measures.top=max(pace)",
            "measures.total=sum(pace)",
            "measures.half=final(total/2)",
            "fitness.low=1",
        ];
        string Make(string folder, string[] all) =>
            new MadeUpRun(work[folder], Low, settings: all).WithColumns("top,total,half").Path;
        JsonElement json = Compare(Make("a", shared), Make("b", [.. shared, change]), "--column", column);
        Assert.Equal(cause is null, json.GetProperty("pairs")[0].GetProperty("comparable").GetBoolean());
        Assert.Contains(cause is null ? "" : $"differ ({cause}", Warnings(json));
    }

    [Theory]
    [InlineData("navigate", true)]
    [InlineData("any-size", false)]
    public void BodiesOfTwoSizesAreComparableOnlyWhereTheTaskKeepsItsUnits(string preset, bool comparable)
    {
        string Make(string creature) =>
            new MadeUpRun(work[creature], Low, preset: preset, settings: $"creature={creature}").Path;
        JsonElement pair = Compare(Make("flyer"), Make("bird")).GetProperty("pairs")[0];
        Assert.Equal(comparable, pair.GetProperty("comparable").GetBoolean());
    }

    [Fact]
    public void ASweepOfTheControlRateIsNotComparableInTableOrPlot()
    {
        CliResult result = Cli.Succeed(ShortSweep.Arguments(work["s"], 2, "1-2", "physics.control_rate=30,120"));
        Assert.Contains("scores not comparable", result.Out);
        Assert.DoesNotContain("--column champion_success", result.Error);
        Assert.Contains("Not comparable", File.ReadAllText(work["s/plots/physics.control_rate.svg"]));
    }

    [Fact]
    public void WhereHolmsCorrectionAllowsNoFindingThereAreTooFewSeeds()
    {
        JsonElement Apart(int seeds) =>
            Compare([
                .. Enumerable
                    .Range(0, 8)
                    .Select(i =>
                        MadeUpRun
                            .Named(
                                work[$"{seeds}-{i}"],
                                $"run {i}",
                                [.. Enumerable.Range(100 * i, seeds).Select(n => 1.0 * n)]
                            )
                            .Path
                    ),
            ]);

        JsonElement five = Apart(5);
        Assert.Equal(["too few seeds"], Verdicts(five));
        Assert.Contains("at least 7 seeds of each experiment", Warnings(five));
        Assert.Equal(["too few seeds"], Verdicts(Apart(6)));
        Assert.Equal(["higher"], Verdicts(Apart(7)));
    }

    [Fact]
    public void ScoresAreNeverCreditedToEditedSettings()
    {
        string sound = Run("a", "1-2");
        string edited = work.Copy(sound, "b");
        Edit(work["b/experiment.toml"], "density = 1.28", "density = 0.5");
        JsonElement json = Compare(sound, edited);
        Assert.EndsWith("(settings unknown)", Experiments(json)[1].GetProperty("experiment").GetString());
        Assert.Equal(["scores not comparable"], Verdicts(json));
        Assert.Contains($"{work["b/seed-1"]}: seed 1 did not evolve with the settings", Warnings(json));
        Assert.All(Experiments(json), each => Assert.Empty(each.GetProperty("differing_settings").EnumerateObject()));
    }

    [Fact]
    public void ACopiedSeedIsNamedAndNotCounted()
    {
        string run = Run("a", "1-2");
        work.Copy(work["a/seed-1"], "a/seed-7");
        work.Copy(Path.Combine(Run("b", "3", "--set", "air.density=0.5"), "seed-3"), "a/seed-3");
        JsonElement json = Compare(run);
        Assert.Equal(
            [1, 2],
            Experiments(json)
                .Single()
                .GetProperty("runs")
                .EnumerateArray()
                .Select(seed => seed.GetProperty("seed").GetInt32())
        );
        Assert.Contains("seed 7 is a copy of another seed", Warnings(json));
        Assert.Contains("seed 3 did not evolve with the settings", Warnings(json));
        Assert.Contains("seed 7 is a copy", Cli.Refuse("compare", work["a/seed-7"]));
    }

    [Fact]
    public void ASweepsReportOutlivesADamagedSeedAndNoticesSwappedFolders()
    {
        Cli.Succeed(ShortSweep.Arguments(work["s"], 2, "1-2", "optimiser.elites=1,2,3"));
        string[] folders = [.. Directory.GetDirectories(work["s"], "*elites*").Order(StringComparer.Ordinal)];
        File.WriteAllText(Path.Combine(folders[2], "seed-2", "generations.csv"), "rubbish\n");
        Directory.Move(folders[0], work["aside"]);
        Directory.Move(folders[1], folders[0]);
        Directory.Move(work["aside"], folders[1]);
        string page = File.ReadAllText(Report.WriteSweepSummary(SweepFolder.Open(work["s"])));
        Assert.Contains("optimiser.elites is 2, but the sweep gave it 1", page);
        Assert.Matches("seed-2.generations.csv:1: the header is damaged.*The seed is left out", page);
        Assert.Equal(
            ["\"combination 1, changed\",2", "\"combination 2, changed\",2", "elites=3,1"],
            File.ReadLines(work["s/comparison.csv"]).Skip(1).Select(row => string.Join(',', row.Split(',')[..^11]))
        );
    }

    [Theory]
    [InlineData(";", "", ",", "\r\n", true)]
    [InlineData(",", "\"", ".", "\r", true)]
    [InlineData("\t", "", ".", "\n", false)]
    public void AHistorySavedByASpreadsheetComparesAsBefore(
        string separator,
        string quote,
        string point,
        string end,
        bool ended
    )
    {
        var run = new MadeUpRun(work["a"], [1.5, 2.5, 3.5]);
        Cli.Succeed("compare", run.Path, "--out", work["before.svg"]);
        IEnumerable<string> rows = File.ReadAllLines(run[2].HistoryPath)
            .Select(row =>
                string.Join(
                    separator,
                    $"{row},note".Split(',').Select(cell => quote + cell.Replace(".", point) + quote)
                )
            );
        File.WriteAllText(run[2].HistoryPath, string.Join(end, rows) + (ended ? end : ""));
        CliResult result = Cli.Succeed("compare", run.Path, "--out", work["after.svg"]);
        Assert.Contains($"{run[2].HistoryPath}: another program has saved the file", result.Error);
        Assert.Equal(File.ReadAllText(work["before.svg"]), File.ReadAllText(work["after.svg"]));
    }

    [Fact]
    public void MemoryDoesNotGrowWithTheLengthOfRuns()
    {
        // Held whole, the numbers of these histories would take more than the heap has.
        var run = new MadeUpRun(work["a"], [1, 2], generations: 1);
        string header =
            File.ReadLines(run[1].HistoryPath).First() + string.Concat(Enumerable.Range(0, 200).Select(i => $",c{i}"));
        string blanks = new(',', 201);
        foreach (int seed in new[] { 1, 2 })
        {
            File.WriteAllLines(
                run[seed].HistoryPath,
                Enumerable.Range(1, 20_000).Select(n => $"{n},{n},{n},0,0,0,0,0,{seed},0{blanks}").Prepend(header)
            );
        }

        CliResult result = Cli.Start(
                ["compare", run.Path, "--out", work["curves.svg"]],
                ("DOTNET_GCHeapHardLimit", "3800000")
            )
            .Finish();
        Assert.True(result.Code == 0, result.Error);
        Assert.Contains("20,000", result.Out);
    }

    private static JsonElement Compare(params string[] args) => Cli.Succeed(["compare", .. args, "--json"]).Json;

    private static JsonElement[] Experiments(JsonElement json) => [.. json.GetProperty("experiments").EnumerateArray()];

    private static IEnumerable<string?> Verdicts(JsonElement json) =>
        json.GetProperty("pairs").EnumerateArray().Select(pair => pair.GetProperty("verdict").GetString()).Distinct();

    private static string Warnings(JsonElement json) =>
        string.Join('\n', json.GetProperty("warnings").EnumerateArray().Select(warning => warning.GetString()));

    private static void Edit(string path, string from, string to)
    {
        string text = File.ReadAllText(path);
        Assert.Contains(from, text);
        File.WriteAllText(path, text.Replace(from, to));
    }

    private string Run(string folder, string seeds, params string[] more)
    {
        Cli.Succeed([.. ShortRun.Arguments(work[folder], 2, seeds), .. more]);
        return work[folder];
    }
}
