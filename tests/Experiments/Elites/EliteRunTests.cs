using System.Diagnostics;
using System.Text.Json;
using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Tests;

/// <summary>Runs that end in an archive or a front.</summary>
public sealed class EliteRunTests : IDisposable
{
    private const string Archive = "[archive]\nerror = [0, 4, 40]\ncorrect = [-0.5, 4.5, 5]";

    private readonly Workspace workspace = new();

    [Theory]
    [InlineData("map-elites", "archive.csv", "coverage,qd_score")]
    [InlineData("cma-mae", "archive.csv", "coverage,qd_score,sigma,restarts")]
    [InlineData("nsga2", "front.csv", "hypervolume,front_size,reference_correct,reference_error")]
    public void AResumedRunHasTheBytesOfAnUnbrokenOne(string kind, string table, string columns)
    {
        string file = Xor(kind);
        Cli.Succeed("run", file, "--generations", "12", "--threads", "3", "--out", workspace["whole"]);
        Cli.Succeed("run", file, "--generations", "1", "--out", workspace["broken"]);
        Cli.Succeed("resume", workspace["broken"], "--generations", "5", "--threads", "1");
        Cli.Succeed("resume", workspace["broken"], "--generations", "12");
        Assert.Equal(Results("whole", table), Results("broken", table));
        Assert.EndsWith(columns, File.ReadLines(workspace["whole/seed-1/generations.csv"]).First());

        string[] rows = File.ReadAllLines(workspace[$"whole/seed-1/{table}"]);
        IReadOnlyList<Elite> elites = RunFolder.Open(workspace["whole"]).Seeds[0].ReadElites();
        Assert.Equal("elite,score,correct,error,success", rows[0]);
        Assert.Equal(elites.Count + 1, rows.Length);
        Assert.StartsWith(Invariant($"{elites.Count},{elites[^1].Outcome.Score.Value},"), rows[^1]);
    }

    [Fact]
    public void AKilledRunGoesOnFromItsCheckpoint()
    {
        string file = Xor("cma-mae");
        string history = workspace["killed/seed-1/generations.csv"];
        Cli.Succeed("run", file, "--generations", "3", "--out", workspace["killed"]);
        long saved = new FileInfo(history).Length;
        using (Process process = Cli.Start(["resume", workspace["killed"], "--generations", "1000000"]))
        {
            Assert.True(SpinWait.SpinUntil(() => new FileInfo(history).Length > saved, TimeSpan.FromMinutes(1)));
            process.Kill();
            process.WaitForExit();
        }

        string generations = Invariant($"{File.ReadAllLines(history).Length}");
        Cli.Succeed("resume", workspace["killed"], "--generations", generations);
        Cli.Succeed("run", file, "--generations", generations, "--out", workspace["whole"]);
        Assert.Equal(Results("whole", "archive.csv"), Results("killed", "archive.csv"));
    }

    [Fact]
    public void ElitesOfAGustyFlightAllPlayTheSameEpisodesAndReplayExactly()
    {
        string[] more = ["optimiser.kind=map-elites", "archive.fitness_facing=[-50, 50, 200]", "run.episodes=2"];
        string folder = ShortRun.Make(workspace["run"], 3, "1-2", Cli.Set(more));
        var run = RunFolder.Open(folder);
        Replay[] elites = [.. run.Seeds.SelectMany(seed => seed.ReplayElites())];
        Assert.Equal(3, elites.DistinctBy(elite => elite.Champion.Generation).Count());
        Assert.All(elites, elite => Assert.Equal(elites[0].Episodes, elite.Episodes));
        Outcome[] again = new Scorer(run.Experiment).Score(
            [.. elites.Select(elite => elite.Champion.Genome)],
            9,
            9,
            TestContext.Current.CancellationToken
        );
        Assert.Equal(elites.Select(elite => elite.Champion.Score), again.Select(outcome => outcome.Score.Value));

        string seed = run.Seeds[1].Path;
        double second = run.Seeds[1].ReadElites()[1].Outcome.Score.Value;
        JsonElement played = Cli.Succeed("replay", seed, "--elite", "2", "--out", workspace["2.csv"], "--json").Json;
        Assert.Equal((2, second), (played.GetProperty("elite").GetInt32(), played.GetProperty("score").GetDouble()));
        Assert.Equal(
            second,
            Cli.Succeed("export", seed, "--elite", "2", "--json").Json.GetProperty("score").GetDouble()
        );
        Cli.Succeed("replay", folder, "--seeds", "2", "--elite", "1,3", "--out", workspace["pair.csv"]);
        Assert.EndsWith(",elite 3", File.ReadLines(workspace["pair.csv"]).Last());
        Assert.Equal(
            2,
            Cli.Run("verify", seed, "--elite", "2", "--json")
                .Json.GetProperty("champions")[0]
                .GetProperty("elite")
                .GetInt32()
        );
        Assert.Contains("seed-1", Cli.Refuse("replay", folder, "--elite", "1"));
        Assert.Contains("there is no elite 999", Cli.Refuse("export", seed, "--elite", "999"));
        Assert.Contains("--generation", Cli.Refuse("replay", seed, "--elite", "1", "--generation", "2"));
    }

    [Theory]
    [InlineData("map-elites", "archive.fitness_facing=[-50, 50, 10]")]
    [InlineData("nsga2", "optimiser.objectives=['max fitness_facing', 'min fitness_uprightness']")]
    public void ElitesThatLeaveTheirCellsFailToVerify(string kind, string axes)
    {
        string[] more =
        [
            "--set",
            $"optimiser.kind={kind}",
            "--set",
            axes,
            "--set",
            "task.steps=20",
            "--set",
            "physics.substeps=128",
        ];
        string folder = ShortRun.Make(workspace["run"], 3, "1", more);
        Assert.Contains("The elites pass", Cli.Succeed("verify", folder, "--elite", "all").Out);
        CliResult moved = Cli.Run("verify", folder, "--elite", "all", "--set", "fitness.facing=-20", "--json");
        Assert.Equal(1, moved.Code);
        Assert.Equal(0, moved.Json.GetProperty("inexact").GetArrayLength());
        Assert.NotEqual(0, moved.Json.GetProperty("moved").GetArrayLength());
    }

    [Theory]
    [InlineData("map-elites", "archive.error=[4, 0, 10]", "reversed range")]
    [InlineData("map-elites", "archive.error=[0, 4, 0.5]", "whole number")]
    [InlineData("map-elites", "archive.error=[0, 4]", "[low, high, cells]")]
    [InlineData("map-elites", "archive.eror=[0, 4, 10]", "there is no measure \"eror\"")]
    [InlineData("map-elites", "archive.score=[0, 4, 1000000]", "200,000,000 cells")]
    [InlineData("cma-mae", "archive.score=[0, 4, 2000000000]", "GB")]
    [InlineData("cma-mae", "optimiser.emitters=30", "fewer emitters")]
    [InlineData("nsga2", "optimiser.objectives=['max score', 'min eror']", "there is no measure \"eror\"")]
    [InlineData("nsga2", "optimiser.objectives=['max score']", "at least two")]
    [InlineData("nsga2", "optimiser.objectives=['max score', 'least error']", "\"max\" or \"min\"")]
    [InlineData("nsga2", "optimiser.reference_point=[0]", "2 objectives")]
    public void AMistakeIsRefusedBeforeAnythingIsWritten(string kind, string setting, string cause)
    {
        Assert.Contains(cause, Cli.Refuse("run", Xor(kind), "--set", setting, "--out", workspace["run"]));
        Assert.False(Directory.Exists(workspace["run"]));
    }

    public void Dispose() => workspace.Dispose();

    private string Xor(string kind) =>
        workspace.Write(
            "xor.toml",
            $"model = 'xor'\n[network]\nhidden = [2]\n[optimiser]\nkind = '{kind}'\n"
                + (kind == "nsga2" ? "objectives = ['max correct', 'max error']" : $"sigma = 1\n{Archive}")
        );

    private string Results(string run, string table) =>
        ShortRun.Results(workspace[run])
        + File.ReadAllText(workspace[$"{run}/seed-1/{table}"])
        + File.ReadAllText(workspace[$"{run}/seed-1/elites.jsonl"]);
}
