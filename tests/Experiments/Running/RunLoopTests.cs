using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Tests;

public sealed class RunLoopTests : IDisposable
{
    private readonly Workspace workspace = new();

    [Fact]
    public void ThePaperPresetLearnsAndKeepsItsElite()
    {
        Cli.Succeed("run", "paper", "--generations", "60", "--out", workspace["run"]);
        History history = RunFolder.Open(workspace["run"]).Seeds[0].ReadHistory();
        Assert.Equal(
            ["generation", "evaluations", "steps", "best", "mean", "median", "worst", "failures"],
            history.Columns.Take(8)
        );
        Assert.Equal(Enumerable.Range(1, 60).Select(generation => 40.0 * generation), history["evaluations"]);
        Assert.Equal(history["best"].Order(), history["best"]);
        Assert.True(history["median"][^1] > 3 * history["median"][0]);
        Assert.Equal(history["best"], history["fitness_proximity"].Zip(history["fitness_facing"], (a, b) => a + b));
    }

    [Fact]
    public void StepsCountOnlyLivingCreatures()
    {
        // In a vacuum every genome falls alike: 10 m take 1.43 s, or 86 control steps, give or take the head's swing.
        Cli.Succeed("run", "paper", "--generations", "1", "--set", "air.density=0", "--out", workspace["run"]);
        Assert.InRange(RunFolder.Open(workspace["run"]).Seeds[0].ReadHistory()["steps"][0] / (40 * 4), 84, 88);
    }

    [Fact]
    public void ChampionsAreChosenOnTheValidationEpisodes()
    {
        SeedFolder seed = RunFolder.Open(ShortRun.Make(workspace["run"], 13)).Seeds[0];
        Assert.All(Enumerable.Range(1, 13).Select(seed.ReadChampion), champion =>
        {
            Assert.Equal(Episode.Validation(3), champion!.Episodes);
            Assert.True(champion.Generation is 1 or 13 || champion.Generation % 4 == 0);
        });
    }

    [Fact]
    public void ARunStopsAtItsTargetScore()
    {
        IReadOnlyList<double> champions = RunFolder.Open(ShortRun.Make(workspace["full"], 24)).Seeds[0].ReadHistory()[
            "champion"
        ];
        double target = champions.First(score => score > champions[0]);
        SeedFolder seed = RunFolder
            .Open(ShortRun.Make(workspace["run"], 24, "1", "--set", Invariant($"run.target_score={target:R}")))
            .Seeds[0];
        Assert.Equal(SeedState.ReachedTarget, seed.ReadStatus().State);
        Assert.Equal(champions.TakeWhile(score => score < target).Append(target), seed.ReadHistory()["champion"]);
    }

    [Fact]
    public void ARunStopsWhenItsTimeIsUpAndResumingGrantsMore()
    {
        string folder = ShortRun.Make(workspace["run"], 100, "1", "--set", "run.time_budget=0");
        Cli.Succeed("resume", folder);
        Assert.Equal(
            (SeedState.OutOfTime, 2),
            RunFolder.Open(folder).Seeds[0].ReadStatus() is var status ? (status.State, status.Generation) : default
        );
    }

    [Fact]
    public void ARunFromAChampionStartsAtItsScoreAndNeedsNothingOutsideItself()
    {
        string[] common = ["run", "paper", "--set", "task.steps=200"];
        Cli.Succeed([.. common, "--generations", "10", "--out", workspace["first"]]);
        double earlier = RunFolder.Open(workspace["first"]).BestChampion().Champion.Score;
        Assert.Contains(
            "has 418 genes where",
            Cli.Refuse([
                .. common,
                "--from",
                workspace["first"],
                "--set",
                "network.hidden=5",
                "--out",
                workspace["second"],
            ])
        );
        Cli.Succeed([
            .. common,
            "--generations",
            "1",
            "--seeds",
            "5",
            "--from",
            workspace["first"],
            "--out",
            workspace["second"],
        ]);
        Directory.Delete(workspace["first"], recursive: true);
        Directory.Move(workspace["second"], workspace["moved"]);
        Cli.Succeed("resume", workspace["moved"], "--generations", "2");
        Assert.True(RunFolder.Open(workspace["moved"]).Seeds[0].ReadHistory()["best"][0] >= earlier);
    }

    [Fact]
    public void MoreSeedsThanRunAtOnceAllFinish() =>
        Assert.Equal(
            Enumerable.Repeat(2, 40),
            RunFolder
                .Open(ShortRun.Make(workspace["run"], 2, "1-40", "--threads", "2"))
                .Seeds.Select(seed => seed.ReadHistory().Count)
        );

    [Fact]
    public void FlyingLongerAllocatesNothingMore()
    {
        static long Allocated(int steps)
        {
            IProblem problem = Experiment
                .Load("hover", [Invariant($"task.steps={steps}"), "task.floor=-10000", "sensors.noise=0.01"])
                .Problem;
            using IEvaluator evaluator = problem.CreateEvaluator();
            var genome = new Genome(new double[problem.Shape.Length]);
            TrialList.Play(evaluator, genome, Episode.Unseen(1));
            long before = GC.GetAllocatedBytesForCurrentThread();
            Assert.Equal(4 * steps, TrialList.Play(evaluator, genome, Episode.Unseen(1))[0].Steps);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // The smallest object takes 24 bytes, so one in each control step would add 72,000.
        static long Least(int steps) => Enumerable.Range(0, 3).Min(_ => Allocated(steps));
        Assert.InRange(Least(3010) - Least(10), long.MinValue, 3000);
    }

    public void Dispose() => workspace.Dispose();
}
