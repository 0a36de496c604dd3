using System.Text.Json;
using Evolve.Creatures;
using Evolve.Experiments;
using Evolve.Reports;

namespace Evolve.Tests;

public sealed class StagedRunTests(StagedRunTests.Finished finished)
    : IClassFixture<StagedRunTests.Finished>,
        IDisposable
{
    private readonly Workspace workspace = new();

    private RunFolder Run => RunFolder.Open(finished.Folder);

    [Fact]
    public void OneHistoryHoldsAllStagesWithEachOnesColumnsAndAllItsTries()
    {
        History history = Run.Seeds[0].ReadHistory();
        Assert.Equal([1, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3], history["stage"]);
        Assert.Equal((5 * 6 * 8) + (4 * 2 * 8) + (4 * 8), history["evaluations"][^1]);
        Assert.Equal(history["stage"].Select(stage => stage == 1), history["rise"].Select(double.IsFinite));
        Assert.Equal(history["stage"].Select(stage => stage > 1), history["top"].Select(double.IsFinite));

        // The first stage has no validation, so its champion is the best genome of any try.
        Assert.Equal(history["best"].Take(5).Max(), history["champion"][4]);
        Assert.Empty(Run.Seeds[0].Check());
    }

    [Fact]
    public void EveryChampionScoresExactlyAsRecordedUnderItsOwnStageAndKeepsTheWinningValue()
    {
        RunFolder run = Run;
        foreach (SeedFolder seed in run.Seeds)
        {
            IReadOnlyList<Champion> champions = seed.ReadChampions();
            Assert.Equal(["lift", "steer", "polish"], champions.Select(champion => champion.Stage).Distinct());
            Assert.All(champions, champion =>
                Assert.Equal(champion.Score, new Replay(seed, champion, run.Experiment).Rescore().Score.Value)
            );

            double SpeedAt(int generation) =>
                run.Experiment.Of(seed.ReadChampion(generation)!).Settings.Get(TaskSettings.StartSpeed);
            Assert.Equal(SpeedAt(5), SpeedAt(13));
        }
    }

    [Theory]
    [InlineData(3)]
    [InlineData(5)]
    [InlineData(6)]
    [InlineData(11)]
    public void ResumingGivesTheSameBytesWhereverItStoppedAndWhateverTheThreads(int stop)
    {
        Experiment experiment = Experiment.Load(workspace.Write("staged.toml", StagedFlyer.Text));
        var run = RunFolder.Create(workspace["run"], experiment, [2]);
        using var interrupt = new CancellationTokenSource();
        using (var campaign = new Campaign([run]))
        {
            campaign.OnGeneration = progress =>
            {
                if (progress.Generation == stop)
                {
                    interrupt.Cancel();
                }
            };
            Assert.False(campaign.Run(threads: 3, interrupt.Token));
        }

        Assert.Equal(stop, run.Seeds[0].ReadHistory().Count);
        Cli.Succeed("resume", run.Path, "--threads", "2");
        AssertSameAsFinished(run.Path);
    }

    [Fact]
    public void ARunThatIsCutShortOrRepeatedFromItsFolderGivesTheSameBytes()
    {
        string file = Path.Combine(finished.Folder, "experiment.toml");
        CliResult cut = Cli.Succeed("run", file, "--seeds", "2", "--generations", "7", "--out", workspace["run"]);
        Assert.Contains("stops the run in stage \"steer\"", cut.Error);
        Assert.Contains("--generations 13", cut.Error);
        Cli.Succeed("resume", workspace["run"], "--generations", "13");
        AssertSameAsFinished(workspace["run"]);

        Cli.Succeed("resume", workspace["run"], "--generations", "15");
        SeedFolder longer = RunFolder.Open(workspace["run"]).Seeds[0];
        Assert.Equal([3, 3], longer.ReadHistory()["stage"].Skip(13));
        Assert.Empty(longer.Check());
    }

    [Fact]
    public void AnEditToAStageIsFoundByName()
    {
        string copy = workspace.Copy(finished.Folder, "copy");
        FinishedRun.Replace(Path.Combine(copy, "experiment.toml"), "\"run.episodes\" = 2", "\"run.episodes\" = 3");
        Assert.Contains("stages.steer.set.run.episodes was 2 and is 3", Cli.Refuse("resume", copy));
    }

    [Fact]
    [Slow]
    public void ReplayVerifyAndExportUseEachChampionsOwnStage()
    {
        string[] replay = ["replay", finished.Folder, "--generation", "5,13", "--out", workspace["a.csv"], "--json"];
        JsonElement[] played = [.. Cli.Succeed(replay).Json.GetProperty("champions").EnumerateArray()];
        Assert.Equal(["lift", "polish"], played.Select(one => one.GetProperty("stage").GetString()));
        Assert.All(played, one =>
            Assert.Equal(one.GetProperty("recorded_score").GetDouble(), one.GetProperty("score").GetDouble())
        );
        Assert.All(
            Cli.Succeed([.. replay, "--set", "air.density=2"]).Json.GetProperty("champions").EnumerateArray(),
            one => Assert.NotEqual(one.GetProperty("recorded_score").GetDouble(), one.GetProperty("score").GetDouble())
        );

        Assert.All(Run.Verify(threads: 1), verdict => Assert.Equal(verdict.RecordedScore, verdict.Replay.Score));
        JsonElement early = Cli.Succeed(
            "export",
            finished.Folder,
            "--generation",
            "5",
            "--out",
            workspace["a.json"],
            "--json"
        ).Json;
        Assert.Equal(2, early.GetProperty("hidden_nodes").GetInt32());
    }

    [Fact]
    public void ScoresOfDifferentStagesAreNeitherJoinedNorCompared()
    {
        var whole = Comparison.Of([Run]);
        CurveGrid grid = CurveGrid.Read(whole.Groups[0], [ProgressAxis.Generations], ["champion"], 100)[0];
        double[] median = grid.Trace("champion", new()).Median;
        Assert.Equal([5.5, 9.5], grid.X.Where((_, point) => double.IsNaN(median[point])));
        Assert.Equal([new("lift", 1, 5), new("steer", 6, 9), new StageSpan("polish", 10, 13)], grid.Stages);

        string early = StagedFlyer.Run(workspace, "early", "--seeds", "7", "--generations", "3");
        var mixed = Comparison.Of([Run, RunFolder.Open(early)]);
        Assert.Equal((3, 2), (mixed.Groups[0].Seeds.Count, mixed.Results[0].Finals.Count));
        Assert.Contains(mixed.Warnings, warning => warning.Contains("seed 7 (lift)", StringComparison.Ordinal));

        string other = StagedFlyer.Run(workspace, "other", "--generations", "3", "--set", "name=other");
        Assert.False(Comparison.Of([Run, RunFolder.Open(other)]).Pairs[0].SameScale);
    }

    [Fact]
    [Slow]
    public void ASeedWhoseChampionFailsTheRequirementStopsThereAndSaysWhy()
    {
        double[] rises = [.. Run.Seeds.Select(seed => seed.ReadChampion(5)!.Score)];
        string[] options = Cli.Set(
            FormattableString.Invariant($"stages.lift.require=score > {rises.Average()} and rise < 1000 * span"),
            "stages.lift.message=It is too heavy."
        );
        string folder = StagedFlyer.Run(workspace, "run", ["--seeds", "1-2", .. options]);
        CliResult again = Cli.Succeed("resume", folder);
        int loser = rises[0] < rises[1] ? 1 : 2;
        Assert.Contains(
            $"warning: seed {loser} fell short in stage \"lift\". It is too heavy. The stage requires",
            again.Error
        );
        Assert.Equal(
            rises.Select(rise => rise > rises.Average() ? 13 : 5),
            RunFolder.Open(folder).Seeds.Select(seed => seed.ReadHistory().Count)
        );
        Assert.Equal(3 - loser, Assert.Single(RunFolder.Open(folder).Verify(threads: 1)).Seed);
        Assert.Equal(1, Cli.Run("resume", Path.Combine(folder, $"seed-{loser}")).Code);
    }

    [Fact]
    [Slow]
    public void ASweepVariesAllStagesOrOne()
    {
        string[] vary = ["--vary", "air.density=1,2", "--vary", "stages.lift.tries=1,3"];
        Cli.Succeed([
            "sweep",
            workspace.Write("a.toml", StagedFlyer.Text),
            .. vary,
            "--generations",
            "1",
            "--out",
            workspace["sweep"],
        ]);
        IEnumerable<(double, double)> found =
            from file in Directory.GetFiles(workspace["sweep"], "experiment.toml", SearchOption.AllDirectories)
            let run = RunFolder.Open(Path.GetDirectoryName(file)!)
            let settings = run.Experiment.Opening.Settings
            select (
                (double)settings.ValueOf(settings.Find("air.density")!),
                run.Seeds[0].ReadHistory()["evaluations"][0]
            );
        Assert.Equal([(1, 24), (1, 72), (2, 24), (2, 72)], found.Order());
    }

    public void Dispose() => workspace.Dispose();

    private void AssertSameAsFinished(string folder)
    {
        foreach (string file in new[] { "generations.csv", "champions.jsonl", "checkpoint.bin" })
        {
            Assert.Equal(
                File.ReadAllBytes(Path.Combine(finished.Folder, "seed-2", file)),
                File.ReadAllBytes(Path.Combine(folder, "seed-2", file))
            );
        }
    }

    public sealed class Finished : IDisposable
    {
        private readonly Workspace workspace = new();

        public Finished() => Folder = StagedFlyer.Run(workspace, "run", "--seeds", "1-2", "--threads", "1");

        public string Folder { get; }

        public void Dispose() => workspace.Dispose();
    }
}
