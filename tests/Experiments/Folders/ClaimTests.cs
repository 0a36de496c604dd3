using System.Diagnostics;
using Evolve.Core;
using Evolve.Experiments;

namespace Evolve.Tests;

public sealed class ClaimTests : IClassFixture<FinishedRun>, IDisposable
{
    private static readonly (string, string) NoLocks = ("DOTNET_SYSTEM_IO_DISABLEFILELOCKING", "1");

    private readonly Workspace workspace = new();
    private readonly SeedFolder seed;

    public ClaimTests(FinishedRun finished) => seed = RunFolder.Open(workspace.Copy(finished.Path, "run")).Seeds[0];

    [Fact]
    public void WithoutLocksASecondProcessIsRefusedUntilTheFirstIsKilled()
    {
        using Process first = Cli.Start(["resume", seed.Path, "--generations", "1000000", "--threads", "1"], NoLocks);
        try
        {
            while (!first.HasExited && seed.ReadStatus().Generations == 8)
            {
                Thread.Sleep(20);
            }

            // The first process holds no lock, so only its claim can tell this one of it.
            CliResult status = Cli.Succeed("status", seed.Path, "--json");
            Assert.Equal(["running"], status.States());
            Assert.Contains(Invariant($"is running this seed: {first.Id} on"), Cli.Refuse("resume", seed.Path));
        }
        finally
        {
            first.Kill();
            first.WaitForExit();
        }

        Assert.Equal(SeedState.Interrupted, seed.ReadStatus().State);
        SeedClaim.Take(seed).Dispose();
        Assert.Empty(Directory.GetFiles(seed.Path, "claim*"));
    }

    [Theory]
    [InlineData(30, true)]
    [InlineData(90, false)]
    public void AClaimFromAnotherMachineCountsUntilItIsStale(int ageInSeconds, bool counts)
    {
        // Its process's number means nothing here, and neither does its lock.
        var owner = new ClaimOwner("node7", int.MaxValue, "another kernel", "", HoldsLock: true);
        string claim = workspace.Write("run/seed-1/claim-1.json", Json.Write(owner));
        File.SetLastWriteTimeUtc(claim, DateTime.UtcNow.AddSeconds(-ageInSeconds));
        seed.WriteStatus(new SeedStatus(SeedState.Running, 8, 20));
        Assert.Equal(counts ? SeedState.Running : SeedState.Interrupted, seed.ReadStatus().State);
        Exception? refusal = Record.Exception(() => SeedClaim.Take(seed).Dispose());
        Assert.Equal(counts, refusal?.Message.Contains("node7", StringComparison.Ordinal) == true);
        Assert.Equal(counts ? [claim] : [], Directory.GetFiles(seed.Path, "claim*"));
    }

    [Theory]
    [Slow]
    [InlineData("SERVER_AHEAD", "600", 90, false)]
    [InlineData("SERVER_AHEAD", "-120", 1, true)]
    [InlineData("STALE_OPENS", "1000", 90, false)]
    [InlineData("STALE_OPENS", "1000", 1, true)]
    public void AFileServersClockAndStaleHandlesDoNotMisjudgeAClaim(
        string fault,
        string size,
        int ageInSeconds,
        bool isLive
    )
    {
        (string, string)[] server = [("LD_PRELOAD", BuildFileServer()), (fault, size)];
        string claim = workspace.Write(
            "run/seed-1/claim-1.json",
            Json.Write(new ClaimOwner("node7", 1, "another kernel", ""))
        );
        File.SetLastWriteTimeUtc(claim, DateTime.UtcNow.AddSeconds(-ageInSeconds));
        seed.WriteStatus(new SeedStatus(SeedState.Running, 8, 9));

        using Process status = Cli.Start(["status", seed.Path, "--json"], server);
        Assert.Equal([isLive ? "running" : "interrupted"], status.Finish().States());
        using Process resume = Cli.Start(["resume", seed.Path, "--threads", "1"], server);
        Assert.Equal(isLive, resume.Finish().Error.Contains("is running this seed", StringComparison.Ordinal));
        Assert.Equal(isLive ? 8 : 9, seed.ReadStatus().Generation);
        Assert.Equal(isLive ? [claim] : [], Directory.GetFiles(seed.Path, "claim*"));
    }

    [Fact]
    public void TakingASeedRemovesTheDraftsThatAKillLeft()
    {
        // Process 1 is alive here, as the number of a dead process on another machine may be.
        workspace.Write("run/seed-1/elites.jsonl.1.tmp", "");
        workspace.Write("run/seed-1/archive.csv.1.tmp", "");
        workspace.Write("run/seed-1/report.html.2147483647.tmp", "");
        string rivals = workspace.Write("run/seed-1/claim-2.json.1.tmp", "");
        SeedClaim.Take(seed).Dispose();
        Assert.Equal([rivals], Directory.GetFiles(seed.Path, "*.tmp"));
    }

    [Fact]
    public void RenewingAClaimMovesItsDateAndKeepsItsContent()
    {
        using var claim = SeedClaim.Take(seed);
        string path = Assert.Single(Directory.GetFiles(seed.Path, "claim*"));
        string content = File.ReadAllText(path);
        File.SetLastWriteTimeUtc(path, DateTime.UtcNow.AddHours(-1));
        claim.Renew();
        Assert.True(File.GetLastWriteTimeUtc(path) > DateTime.UtcNow.AddMinutes(-30));
        Assert.Equal(content, File.ReadAllText(path));
    }

    [Fact]
    public void ACopyOfARunningSeedIsFreeAtOnceWhereLocksWork()
    {
        using var claim = SeedClaim.Take(seed);
        File.Delete(seed.File("lock"));
        string copy = workspace.Copy(seed.Run.Path, "copy");
        using var second = SeedClaim.Take(RunFolder.Open(copy).Seeds[0]);
        Assert.Single(Directory.GetFiles(Path.Combine(copy, "seed-1"), "claim*"));
    }

    [Fact]
    public void AProcessThatHasLostItsClaimSavesNothing()
    {
        string[] before = [];
        using var cancellation = new CancellationTokenSource();
        using var campaign = new Campaign([seed], generations: 20);
        campaign.OnGeneration = _ =>
        {
            File.Delete(Assert.Single(Directory.GetFiles(seed.Path, "claim*")));
            before = FolderContents.Of(seed.Path);
            cancellation.Cancel();
        };
        Assert.False(campaign.Run(1, cancellation.Token));
        Assert.Equal(before, FolderContents.Of(seed.Path));
    }

    public void Dispose() => workspace.Dispose();

    private string BuildFileServer()
    {
        Requires.That(OperatingSystem.IsLinux(), "The mock file server needs Linux.");
        string library = workspace["file-server.so"];
        using Process gcc = Process.Start(
            Requires.Program("gcc"),
            ["-shared", "-fPIC", "-o", library, Repository.Data("file-server.c"), "-ldl"]
        );
        gcc.WaitForExit();
        Assert.Equal(0, gcc.ExitCode);
        return library;
    }
}
