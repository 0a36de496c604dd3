using Evolve.Core;
using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Tests;

public sealed class ScorerTests : IDisposable
{
    private static readonly CancellationToken Token = TestContext.Current.CancellationToken;

    private readonly Workspace workspace = new();

    [Theory, InlineData("ga"), InlineData("neat")]
    public void ChampionsScoreAsTheyDidInTheirRun(string kind)
    {
        string[] more = ["--set", $"optimiser.kind={kind}", "--set", "run.validation_episodes=0"];
        var run = RunFolder.Open(ShortRun.Make(workspace["run"], 4, "7", [.. more, "--set", "run.episodes=2"]));
        Champion champion = run.Seeds[0].ReadChampion()!;
        Genome copy = new(champion.Genome.Genes);
        Genome other = run.Experiment.Problem.Shape.Draw(new RandomStream(1));
        foreach (int threads in new[] { 1, 3 })
        {
            var scorer = new Scorer(run.Experiment, threads);
            Outcome outcome = scorer.Score([other, copy], 7, champion.Generation, Token)[1];
            Assert.Equal(champion.Score, outcome.Score.Value);
            Assert.Equal(champion.Outcome.Measures, outcome.Measures);
            Assert.NotEqual(outcome.Score, scorer.Score([copy], 8, champion.Generation, Token)[0].Score);
        }
    }

    [Fact]
    public void ASavedGenomeReplaysVerifiesExportsAndSurvivesAResume()
    {
        var scorer = new Scorer(Experiment.Load("double-pole", ["optimiser.kind=ga", "cart.steps=50"]));
        Genome genome = scorer.Shape.Draw(new RandomStream(3));
        string folder = scorer.Save(genome, workspace["saved"], seed: 5).Path;
        double score = scorer.Validate([genome], Token)[0].Score.Value;
        Assert.Contains("exactly as recorded", Cli.Succeed("replay", folder, "--out", workspace["play.csv"]).Out);
        Assert.Equal(score, Cli.Succeed("export", folder, "--json").Json.GetProperty("score").GetDouble());
        Cli.Succeed("verify", folder);
        Assert.Throws<InputException>(() => scorer.Save(genome, folder));

        Cli.Succeed("resume", folder, "--generations", "2");
        SeedFolder seed = RunFolder.Open(folder).Seeds[0];
        Assert.Equal(genome.Genes, seed.ReadChampion(0)!.Genome.Genes);
        Assert.InRange(seed.ReadHistory()["champion"][0], score, 50);
    }

    [Fact]
    public void ARecordingIsOfTheEpisodeThatIsScored()
    {
        var scorer = new Scorer(Experiment.Load("double-pole"));
        Genome genome = scorer.Shape.Draw(new RandomStream(3));
        Recording recording = scorer.Record(genome);
        Assert.Equal(scorer.Score([genome], cancellation: Token)[0].Score.Value + 2, recording.Frames.Count);
        Assert.Equal(4, recording.Series("long_angle")[0], 1e-12);
        Assert.Contains(
            "long_angle",
            Assert.Throws<KeyNotFoundException>(() => recording.Series("long_angel")).Message
        );
    }

    [Fact]
    public void AGenomeThatCannotBePlayedIsRefusedByItsIndex()
    {
        var scorer = new Scorer(Experiment.Load("xor"));
        double[] genes = new double[scorer.Shape.Length];
        string Refusal(double[] bad) =>
            Assert.Throws<ArgumentException>(() => scorer.Score([new(genes), new(bad)], cancellation: Token)).Message;
        Assert.Contains("index 1 has 2 genes", Refusal([1, 2]));
        Assert.Contains("index 1 has a gene that is not finite", Refusal([double.NaN, .. genes[1..]]));
        Assert.Throws<OperationCanceledException>(() => scorer.Score([new(genes)], cancellation: new(canceled: true)));
    }

    [Theory, InlineData("ga"), InlineData("es"), InlineData("cma-es"), InlineData("sep-cma-es")]
    public void AnOptimiserMaximisesAPlainFunction(string kind)
    {
        static double Hill(Genome at) => -Math.Abs(at.Genes[0] - 0.3) - Math.Abs(at.Genes[1] + 0.7);
        (Genome best, Score score) = Optimiser.Maximise(Hill, Search.Box(2, 1), 150, [$"optimiser.kind={kind}"]);
        Assert.Equal(Hill(best), score.Value);
        Assert.InRange(score.Value, -0.005, 0);
    }

    public void Dispose() => workspace.Dispose();
}
