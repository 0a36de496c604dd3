using System.Diagnostics;
using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Tests;

public sealed class NeatRunTests : IDisposable
{
    private static readonly string Frozen = Repository.Data(Path.Combine("format-1", "neat"));

    private readonly Workspace workspace = new();

    [Fact]
    [Slow]
    public void AKilledRunResumesToTheBytesOfAnUnbrokenOne()
    {
        // Long episodes keep the generations few.
        string[] Arguments(string folder, int generations) =>
            [
                "run",
                "navigate-neat",
                "--generations",
                Invariant($"{generations}"),
                "--threads",
                "1",
                "--out",
                workspace[folder],
                "--set",
                "optimiser.population=16",
                "--set",
                "optimiser.add_node_rate=0.3",
                "--set",
                "physics.training_substeps=60",
                "--set",
                "run.validation_episodes=2",
            ];
        using (Process process = Cli.Start(Arguments("killed", 1_000_000)))
        {
            while (!process.HasExited && !File.Exists(workspace["killed/seed-1/checkpoint.bin"]))
            {
                Thread.Sleep(20);
            }

            process.Kill();
            process.WaitForExit();
        }

        int end = RunFolder.Open(workspace["killed"]).Seeds[0].ReadHistory().Count + 5;
        Cli.Succeed("resume", workspace["killed"], "--generations", Invariant($"{end}"));
        Cli.Succeed(Arguments("unbroken", end));
        Assert.Equal(ShortRun.Results(workspace["unbroken"]), ShortRun.Results(workspace["killed"]));
        Assert.Equal(SavedState("unbroken"), SavedState("killed"));
    }

    [Theory, InlineData("neat"), InlineData("cma-es")]
    [Slow]
    public void TheNarrowestVectorsGiveTheSameBytes(string kind)
    {
        string[] settings = ["--set", $"optimiser.kind={kind}", "--set", "optimiser.add_node_rate=0.5"];
        Assert.Equal(
            0,
            Cli.Start([.. ShortRun.Arguments(workspace["narrow"], 12), .. settings], ("DOTNET_EnableAVX2", "0"))
                .Finish()
                .Code
        );
        Assert.Equal(
            ShortRun.Results(ShortRun.Make(workspace["wide"], 12, "1", settings)),
            ShortRun.Results(workspace["narrow"])
        );
    }

    [Fact]
    public void ARunOfTheFirstFormatReplaysRepeatsAndResumes()
    {
        string old = workspace.Copy(Frozen, "old");
        Replay replay = Replay.OfBest(RunFolder.Open(old));
        Assert.True(replay.Champion.Genome is NetworkGenome { Graph: { Passes: 2, HiddenNodes: > 0 } });
        Assert.Equal(replay.Champion.Score, replay.Rescore().Score.Value);
        Cli.Succeed("run", Path.Combine(old, "experiment.toml"), "--generations", "20", "--out", workspace["new"]);
        Assert.StartsWith(
            File.ReadAllText(workspace["old/seed-1/generations.csv"]),
            ShortRun.Results(workspace["new"])
        );
        Cli.Succeed("resume", old, "--generations", "20");
        Assert.Equal(ShortRun.Results(workspace["new"]), ShortRun.Results(old));
    }

    [Fact]
    public void NeatStartsFromANeatChampionWhichOtherOptimisersRefuse()
    {
        string[] start =
        [
            "run",
            Path.Combine(Frozen, "experiment.toml"),
            "--generations",
            "1",
            "--seeds",
            "5",
            "--from",
            workspace.Copy(Frozen, "old"),
            "--out",
            workspace["new"],
        ];
        Assert.Contains("Use \"neat\"", Cli.Refuse([.. start, "--set", "optimiser.kind=es"]));
        Assert.Contains("recurrent_passes = 2", Cli.Refuse([.. start, "--set", "optimiser.recurrent_passes=0"]));
        Assert.Contains("uses TanH", Cli.Refuse([.. start, "--set", "optimiser.activation=ReLU"]));
        Assert.Contains("counts of 7 and 1", Cli.Refuse(["run", "xor", .. start[2..]]));
        Cli.Succeed([.. start, "--set", "optimiser.weight_mutation_rate=1", "--set", "optimiser.weight_reset_rate=1"]);
        Assert.Equal(Best("old").Genome.Genes, Best("new").Genome.Genes);
    }

    [Fact]
    public void NeatStartsFromALayeredChampion()
    {
        Cli.Succeed(
            "run",
            "xor",
            "--set",
            "optimiser.kind=cma-es",
            "--set",
            "optimiser.sigma=1",
            "--set",
            "network.hidden=3",
            "--out",
            workspace["layered"]
        );
        Cli.Succeed(
            "run",
            "xor",
            "--set",
            "optimiser.activation=TanH",
            "--set",
            "network.hidden=3",
            "--generations",
            "1",
            "--from",
            workspace["layered"],
            "--out",
            workspace["grown"]
        );
        Assert.InRange(Best("layered").Score, 100, Best("grown").Score);
    }

    [Fact]
    public void SettingsCannotBeTunedByNeat() =>
        Assert.Contains(
            "is no network",
            Cli.Refuse("run", "tune-level-flight", "--set", "optimiser.kind=neat", "--out", workspace["run"])
        );

    public void Dispose() => workspace.Dispose();

    private Champion Best(string folder) => RunFolder.Open(workspace[folder]).BestChampion().Champion;

    private byte[] SavedState(string folder)
    {
        byte[] state = [];
        Checkpoint.Read(workspace[$"{folder}/seed-1/checkpoint.bin"], reader =>
            state = reader.ReadBytes((int)reader.BaseStream.Length)
        );
        Assert.NotEmpty(state);
        return state;
    }
}
