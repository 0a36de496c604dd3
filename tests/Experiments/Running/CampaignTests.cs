using Evolve.Core;
using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Tests;

public sealed class CampaignTests : IDisposable
{
    private static readonly string[] Small = ["task.steps=20", "optimiser.population=4", "run.generations=6"];

    private readonly Workspace workspace = new();

    [Fact]
    public void AProgramHearsOfEveryGenerationAndCanStopAtOne()
    {
        var run = RunFolder.Create(workspace["run"], Experiment.Load("paper", Small), [1]);
        List<SeedProgress> heard = [];
        using var cancellation = new CancellationTokenSource();
        using (var campaign = new Campaign([run]))
        {
            campaign.OnGeneration = progress =>
            {
                heard.Add(progress);
                if (progress.Generation == 4)
                {
                    cancellation.Cancel();
                }
            };
            Assert.False(campaign.Run(2, cancellation.Token));
        }

        History history = run.Seeds[0].ReadHistory();
        Assert.Equal([1, 2, 3, 4], heard.Select(progress => progress.Generation));
        Assert.Equal(history["best"], heard.Select(progress => progress.Best));
        Assert.Equal(history["champion"], heard.Select(progress => progress.Champion!.Score));
    }

    [Fact]
    public void AnOverdueRoundIsDroppedInMidFlightAndAnotherIsPlayedAsIfAlone()
    {
        // Each flight is the longest there can be, and never ends on the floor.
        IProblem problem = Experiment.Load("paper", ["task.steps=100000", "task.floor=-100000"]).Problem;
        Genome[] genomes = [.. Enumerable.Repeat(new Genome(new double[problem.Shape.Length]), 5000)];
        Episode[] episodes = Episode.Unseen(1);
        var patient = new Round(problem, genomes[..1], episodes);
        var overdue = new Round(problem, genomes, episodes, TimeSpan.FromSeconds(0.3));
        var pool = new TrialPool(TestContext.Current.CancellationToken);
        pool.Submit(patient, () => { });
        pool.Submit(overdue, () => { });
        pool.Run(1);
        Assert.Equal((false, true), (patient.IsCutShort, overdue.IsCutShort));
        Assert.Equal(problem.Play(genomes[0], episodes[0]).Score, patient.Means()[0].Score);
    }

    [Fact]
    public void ATimeBudgetEndsAGenerationThatWouldTakeMinutes()
    {
        CliResult result = Cli.Run(
            "run",
            "paper",
            "--set",
            "task.steps=100000",
            "--set",
            "task.floor=-100000",
            "--set",
            "optimiser.population=5000",
            "--set",
            "run.time_budget=0.1",
            "--threads",
            "1",
            "--out",
            workspace["run"]
        );
        Assert.Contains("run.time_budget is too short for one generation", result.Error);
        SeedFolder seed = RunFolder.Open(workspace["run"]).Seeds[0];
        Assert.Equal((SeedState.OutOfTime, 0), (seed.ReadStatus().State, seed.ReadStatus().Generation));
        Assert.Empty(seed.Check());
    }

    [Fact]
    [Slow]
    public void LargeSeedsRunOneToAThreadAndFitInASmallHeap()
    {
        // All eight at once would need 140 MB for their genomes alone.
        CliResult result = StartWithHeap(100, "1-8", population: 5000, "run");
        Assert.True(result.Code == 0, result.Error);
    }

    [Theory]
    [InlineData("run")]
    [InlineData("sweep", "--vary", "air.density=1,2")]
    public void WhatCannotFitInMemoryIsSaidBeforeAnythingIsWritten(params string[] command)
    {
        CliResult result = StartWithHeap(100, "1", population: 50_000, command);
        Assert.Equal(2, result.Code);
        Assert.Contains("of memory, but may use", result.Error);
        Assert.False(Path.Exists(workspace["run"]));
    }

    [Fact]
    public void WhatCannotFitOnDiskIsRefusedOrWarnedOf()
    {
        var experiment = Experiment.Load("paper", ["optimiser.population=5000"]);
        (Experiment, bool, int)[] seeds = [.. Enumerable.Repeat((experiment, true, 1_000_000), 10)];

        // A checkpoint is 5,000 × 418 × 8 bytes.
        Assert.Contains(
            "need at least 168 MB on disk, which has 100 MB free",
            Assert.Throws<InputException>(() => Footprint.Check("run", seeds, free: 100e6)).Message
        );
        Assert.Contains("to finish", Footprint.Check("run", seeds, free: 1e9));
        Assert.Null(Footprint.Check("run", seeds, free: 1e10));
    }

    public void Dispose() => workspace.Dispose();

    private CliResult StartWithHeap(int megabytes, string seeds, int population, params string[] command) =>
        Cli.Start(
                [
                    .. command,
                    "paper",
                    "--seeds",
                    seeds,
                    "--generations",
                    "1",
                    "--set",
                    Invariant($"optimiser.population={population}"),
                    "--set",
                    "task.steps=1",
                    "--threads",
                    "2",
                    "--out",
                    workspace["run"],
                ],
                ("DOTNET_GCHeapHardLimit", Invariant($"{megabytes << 20:x}"))
            )
            .Finish();
}
