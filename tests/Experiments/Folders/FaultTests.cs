using System.Diagnostics;
using Evolve.Experiments;

namespace Evolve.Tests;

public sealed class FaultTests : IDisposable
{
    private readonly Workspace workspace = new();

    [Theory]
    [InlineData("TERM", 130)]
    [InlineData("KILL", 137)]
    [Slow]
    public void ASignalledRunResumesToTheSameBytes(string signal, int exitCode)
    {
        // Few trials and much physics for each, so that the generations to repeat below are few.
        string[] slow = ["--threads", "1", "--set", "physics.training_substeps=200"];
        string folder = workspace["signalled"];
        using Process process = Cli.Start([.. ShortRun.Arguments(folder, 1_000_000), .. slow]);
        try
        {
            string awaited = Path.Combine(folder, "seed-1", signal == "KILL" ? "checkpoint.bin" : "generations.csv");
            while (!process.HasExited && !(File.Exists(awaited) && new FileInfo(awaited).Length > 1000))
            {
                Thread.Sleep(20);
            }

            Assert.Contains("another process is running this seed", Cli.Refuse("resume", folder));
            Cli.StartProgram("sh", ["-c", $"kill -{signal} {process.Id}"]).Finish();
            Assert.True(process.WaitForExit(60_000));
            Assert.Equal(exitCode, process.ExitCode);
        }
        finally
        {
            process.Kill();
        }

        SeedFolder seed = RunFolder.Open(folder).Seeds[0];
        Assert.Equal(SeedState.Interrupted, seed.ReadStatus().State);
        int reached = seed.ReadHistory().Count,
            saved = Checkpoint.Read(seed.File("checkpoint.bin"))!.Generation;
        Assert.InRange(saved, signal == "TERM" ? reached : 1, reached);
        Cli.Succeed("resume", folder, "--generations", Invariant($"{reached + 2}"));
        Assert.Equal(
            ShortRun.Results(ShortRun.Make(workspace["unbroken"], reached + 2, "1", slow)),
            ShortRun.Results(folder)
        );
    }

    [Fact]
    public void AFullDiskFailsCleanlyAndResumesToTheSameBytes()
    {
        Requires.That(File.Exists("/dev/full"), "There is no /dev/full.");
        string folder = ShortRun.Make(workspace["run"], 3),
            draft = Path.Combine(folder, "seed-1", "checkpoint.tmp");
        File.CreateSymbolicLink(draft, "/dev/full");
        CliResult full = Cli.Run("resume", folder, "--generations", "8");
        Assert.Equal(1, full.Code);
        Assert.Contains("No space left", full.Error);
        File.Delete(draft);
        File.AppendAllText(Path.Combine(folder, "seed-1", "generations.csv"), "9,90,12");
        Cli.Succeed("resume", folder);
        Assert.Equal(Unbroken(8), ShortRun.Results(folder));
    }

    [Theory]
    [InlineData("checkpoint.bin", 200)]
    [InlineData("checkpoint.bin", 1)]
    [InlineData("generations.csv", 5)]
    public void DamageIsDetectedAndTheCheckpointBeforeIsUsed(string file, int bytesFromEnd)
    {
        string folder = WithTwoCheckpoints();
        Flip(Path.Combine(folder, "seed-1", file), bytesFromEnd);
        Assert.Contains(
            $"{file}: the file is damaged or has been changed. Going on from the checkpoint before, at generation 3",
            Cli.Succeed("resume", folder, "--generations", "8").Error
        );
        Assert.Equal(Unbroken(8), ShortRun.Results(folder));
    }

    [Fact]
    public void WithNoSoundCheckpointNothingIsLostAndTheAdviceWorks()
    {
        string folder = WithTwoCheckpoints(),
            before = ShortRun.Results(folder);
        string[] checkpoints = Directory.GetFiles(Path.Combine(folder, "seed-1"), "checkpoint*");
        Array.ForEach(checkpoints, path => Flip(path, 100));
        Assert.Contains("delete the seed's checkpoint files", Cli.Refuse("resume", folder));
        Assert.Equal(before, ShortRun.Results(folder));
        Array.ForEach(checkpoints, File.Delete);
        Cli.Succeed("resume", folder);
        Assert.Equal(before, ShortRun.Results(folder));
    }

    [Fact]
    public void EditedSettingsAreNotMixedIntoARun()
    {
        string folder = ShortRun.Make(workspace["run"], 2),
            path = Path.Combine(folder, "experiment.toml");
        File.WriteAllText(
            path,
            File.ReadAllText(path).Replace("gravity = 9.8", "gravity = 1.6", StringComparison.Ordinal)
        );
        Assert.Contains("have been edited", Cli.Refuse("resume", folder, "--generations", "4"));
    }

    [Fact]
    public void AnExistingRunIsNeverOverwritten()
    {
        string folder = ShortRun.Make(workspace["run"], 2),
            before = ShortRun.Results(folder);
        Assert.Contains("nothing is overwritten", Cli.Refuse(ShortRun.Arguments(folder, 3)));
        Assert.Contains(
            "would replace an input",
            Cli.Refuse("replay", folder, "--out", Path.Combine(folder, "seed-1", "generations.csv"))
        );
        Assert.Equal(before, ShortRun.Results(folder));
    }

    [Fact]
    public void DivergedEpisodesAreCountedAndNeverWin()
    {
        // In air this dense, explicit drag overshoots for the genomes that flap hardest.
        Cli.Succeed(
            "run",
            "paper",
            "--generations",
            "2",
            "--set",
            "air.density=30",
            "--set",
            "task.steps=60",
            "--out",
            workspace["run"]
        );
        SeedFolder seed = RunFolder.Open(workspace["run"]).Seeds[0];
        History history = seed.ReadHistory();
        Assert.InRange(history["failures"][0], 1, 39);
        Assert.All(history["worst"], worst => Assert.True(double.IsFinite(worst)));
        Assert.Equal(
            history["best"].Max(),
            new Replay(seed, seed.ReadChampion()!, seed.Run.Experiment).Rescore().Score.Value
        );
    }

    public void Dispose() => workspace.Dispose();

    private static void Flip(string path, int bytesFromEnd)
    {
        byte[] bytes = File.ReadAllBytes(path);
        bytes[^bytesFromEnd] ^= 1;
        File.WriteAllBytes(path, bytes);
    }

    private string Unbroken(int generations) => ShortRun.Results(ShortRun.Make(workspace["unbroken"], generations));

    private string WithTwoCheckpoints()
    {
        Cli.Succeed("resume", ShortRun.Make(workspace["run"], 3), "--generations", "6");
        return workspace["run"];
    }
}
