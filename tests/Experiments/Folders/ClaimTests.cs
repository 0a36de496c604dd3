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
}
