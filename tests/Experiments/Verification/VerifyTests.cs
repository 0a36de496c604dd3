using System.Text.Json;
using System.Text.RegularExpressions;
using Evolve.Core;
using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Tests;

public sealed class VerifyTests : IDisposable
{
    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public void ATorqueLimitedChampionPassesUntilTheAirIsThinned()
    {
        string run = RunOf("navigate");
        JsonElement champion = Cli.Succeed("verify", run, "--json").Json.GetProperty("champions")[0];
        Assert.InRange(champion.GetProperty("other_engine").GetProperty("kept").GetDouble(), 0.9, 1.1);
        Assert.NotEqual(
            champion.GetProperty("finer_step").GetProperty("score").GetDouble(),
            champion.GetProperty("other_engine").GetProperty("score").GetDouble()
        );
        Assert.Equal(4, champion.GetProperty("other_engine_divisor").GetInt32());
        Assert.InRange(champion.GetProperty("vacuum_drift").GetDouble(), 0, 1e-4);

        CliResult thin = Cli.Run("verify", run, "--set", "air.density=0.01");
        Assert.Equal(1, thin.Code);
        Assert.Contains(
            "Seed 1 fails: it does its task in 0 of 64 unseen episodes.",
            thin.Out,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void TheOtherEngineIsRefinedUntilItsOwnErrorDecidesNothing()
    {
        // With one pass of its solver and so long a step, Jitter2's first flights gain energy, and count as diverged.
        string[] coarse = ["--set", "physics.substeps=1", "--set", "physics.solver_iterations=1"];
        JsonElement champion = Cli.Run(["verify", RunOf("navigate"), "--json", .. coarse])
            .Json.GetProperty("champions")[0];
        double Score(string check) => champion.GetProperty(check).GetProperty("score").GetDouble();

        Assert.InRange(champion.GetProperty("other_engine_divisor").GetInt32(), 8, 64);
        Assert.True(champion.GetProperty("other_engine_settled").GetBoolean());
        Assert.InRange(Score("other_engine") / Score("finer_step"), 0.9, 1.1);
    }

    [Fact]
    public void ItAlsoReachesUnseenGoalsOnJitter()
    {
        var experiment = Experiment.Load(
            "navigate",
            ["physics.engine=jitter", "physics.substeps=16", "task.steps=900"]
        );
        using IEvaluator evaluator = experiment.Problem.CreateEvaluator();
        Assert.InRange(
            Outcome.Mean(TrialList.Play(evaluator, StoredChampion.Genes("navigate"), Episode.Unseen(16))).Success,
            0.9,
            1
        );
    }

    [Fact]
    public void AChampionThatNeedsItsStepSizeFails()
    {
        CliResult result = Cli.Run("verify", RunOf("paper"));
        Assert.Equal(1, result.Code);
        Assert.Matches(@"exact .* FAIL\n(.*\n)*Seed 1 fails: it keeps \d+% of its score at the finer step", result.Out);
    }

    [Fact]
    public void AnAlteredScoreFailsAndTheReportDoesNotDependOnThreads()
    {
        string run = workspace["xor"],
            champions = workspace["xor/seed-2/champions.jsonl"];
        Cli.Succeed("run", "xor", "--seeds", "1-2", "--generations", "2", "--out", run);
        Assert.Equal(
            Cli.Succeed("verify", run, "--threads", "1").Out,
            Cli.Succeed("verify", run, "--threads", "2").Out
        );

        File.WriteAllText(champions, Regex.Replace(File.ReadAllText(champions), "\"score\":[^,]*", "\"score\":99"));
        CliResult result = Cli.Run("verify", run, "--json");
        Assert.Equal(1, result.Code);
        Assert.Equal(
            [true, false],
            result
                .Json.GetProperty("champions")
                .EnumerateArray()
                .Select(champion => champion.GetProperty("passed").GetBoolean())
        );
    }

    [Fact]
    public void ARunWithNoChampionIsRefused()
    {
        RunFolder.Create(workspace["waiting"], Experiment.Load("paper"), [1]);
        Assert.Contains("no champion", Cli.Refuse("verify", workspace["waiting"]), StringComparison.Ordinal);
    }

    [Fact]
    public void DriftFollowsTheCentreOfMassAndNotTheParts()
    {
        Creatures.Creature flyer = Experiment.Load("flyer").Settings.Get(Creatures.FlyerModel.Body);
        var drift = new Creatures.VacuumDrift(flyer.Body.Parts);
        var frame = new Frame(new Scene("", 1) { Actors = [flyer.ToActor()] });
        drift.Add(frame);
        frame.Poses[0] = new Pose(new(0, 0, 1), default);
        drift.Add(frame);
        Assert.Equal(3.2 / 5.1075, drift.Metres, 1e-9);
    }

    private string RunOf(string preset) => StoredChampion.RunIn(workspace[preset], preset);
}
