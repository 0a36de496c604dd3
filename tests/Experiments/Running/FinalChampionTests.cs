using Evolve.Experiments;

namespace Evolve.Tests;

public sealed class FinalChampionTests : IDisposable
{
    // Only generation 1 is validated in the ordinary way.
    private static readonly string[] Seldom = ["--set", "run.validate_every=100"];

    private readonly Workspace workspace = new();

    [Fact]
    public void TheLastGenerationsBestIsTheChampionIfItIsBetter()
    {
        string folder = ShortRun.Make(workspace["run"], 9, "1", Seldom);
        SeedFolder seed = RunFolder.Open(folder).Seeds[0];
        Champion champion = seed.ReadChampion()!;
        Assert.Equal((9, 1), (champion.Generation, seed.ReadChampion(8)!.Generation));
        Assert.True(champion.Score > seed.ReadHistory()["champion"][^1]);
        Assert.Equal(champion.Score, Replay.OfBest(seed.Run).Rescore().Score.Value);

        Cli.Succeed("resume", folder);
        Assert.Equal(champion.Score, seed.ReadStatus().Score);
        Assert.Empty(seed.Check());

        ShortRun.Make(workspace["next"], 1, "1", "--from", folder);
        Assert.Equal(champion.Genome.Genes, Champion.ReadLast(workspace["next/inputs/1.jsonl"]).Genome.Genes);

        File.Delete(seed.File(SeedFolder.FinalChampionName));
        Assert.Contains("final-champion.jsonl: the file is missing", Assert.Single(seed.Check()));
    }

    [Theory]
    [InlineData(11)]
    [InlineData(12)]
    public void ExtendingGivesEveryResultOfALongerRun(int generations)
    {
        string[] every12 = ["--set", "run.validate_every=12"];
        string extended = ShortRun.Make(workspace["extended"], 9, "1", every12);
        Assert.True(File.Exists(workspace["extended/seed-1/final-champion.jsonl"]));
        Cli.Succeed("resume", extended, "--generations", Invariant($"{generations}"));
        ShortRun.Make(workspace["longer"], generations, "1", every12);

        string[] Results(string run) =>
            Array.FindAll(FolderContents.Of(workspace[$"{run}/seed-1"]), line =>
                line.Split(' ')[0] is not ("log.jsonl" or "checkpoint.previous.bin" or "origin.json")
            );
        Assert.Equal(Results("longer"), Results("extended"));
    }

    public void Dispose() => workspace.Dispose();
}
