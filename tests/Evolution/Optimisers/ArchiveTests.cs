using Evolve.Benchmarks;
using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Tests;

public class ArchiveTests
{
    private static readonly SphereProjection Small = new(Genes: 20, Cells: 20, Population: 72);

    public static TheoryData<string> Kinds => ["map-elites", "cma-mae"];

    [Theory, MemberData(nameof(Kinds))]
    public void EachCellHoldsTheBestThatEverFellInIt(string kind)
    {
        IEliteOptimiser optimiser = Create(
            kind,
            "optimiser.min_score=-1",
            "optimiser.required_score=0.3",
            "optimiser.sigma=0.5"
        );
        List<Outcome> all = [];
        Outcome Evaluate(Genome genome)
        {
            (double x, double y, double z) = (genome.Genes[0], genome.Genes[1], genome.Genes[2]);
            all.Add(new Outcome(z > 0.9 ? double.NaN : z - (x * y), z < -0.9 ? double.NaN : x, y));
            return all[^1];
        }

        // The range of y is narrower than the gene's, so the cells at its ends take what lies beyond.
        static (int, int) Cell(Outcome outcome) =>
            ((int)Math.Min(3, (outcome.Measures[0] + 1) * 2), (int)Math.Clamp((outcome.Measures[1] + 0.5) * 5, 0, 4));
        IReadOnlyList<Elite> elites = optimiser.Evolve(Evaluate, 20, seed: 1);
        double[] expected =
        [
            .. all.Where(outcome => outcome.Score.Value >= 0.3 && !double.IsNaN(outcome.Measures[0]))
                .GroupBy(Cell, outcome => outcome.Score.Value)
                .Select(scores => scores.Max()),
        ];
        Assert.Equal(expected, elites.Select(elite => elite.Outcome.Score.Value));
        Assert.Equal(("coverage", expected.Length / 20.0), optimiser.Statistics[0]);
        Assert.Equal(expected.Sum(score => Math.Max(0, score + 1)), optimiser.Statistics[1].Value, 1e-12);
    }

    [Fact]
    public void ChildrenLieAlongTheLineBetweenTwoElites()
    {
        IEliteOptimiser optimiser = Create(
            "map-elites",
            "optimiser.iso_sigma=0",
            "optimiser.line_sigma=0.01",
            "optimiser.population=4000"
        );
        Genome[] founders = [.. optimiser.Ask(new RandomStream(1))];
        optimiser.Tell([.. founders.Select((_, i) => new Outcome(i < 2 ? 1 : double.NaN, i - 0.5, 0))]);
        double Share(Genome child, int gene) =>
            (child.Genes[gene] - founders[0].Genes[gene]) / (founders[1].Genes[gene] - founders[0].Genes[gene]);
        IReadOnlyList<Genome> children = optimiser.Ask(new RandomStream(2));
        Assert.All(children, child => Assert.Equal(Share(child, 0), Share(child, 2), 1e-9));

        // Half of the children have the same elite as both parents, and do not move.
        double[] steps = [.. children.Select(child => Share(child, 0) - Math.Round(Share(child, 0)))];
        Assert.Equal(0.01 / Math.Sqrt(2), Math.Sqrt(Search.Sphere(steps) / steps.Length), 0.0004);
    }

    [Fact]
    public void CmaMaeWhoseThresholdsNeverRiseFindsTheOptimumAndRestarts()
    {
        IEliteOptimiser optimiser = Create("cma-mae", "optimiser.archive_learning_rate=0", "optimiser.sigma=0.5");
        static Outcome Bowl(Genome genome) => new(9 - Search.Sphere([.. genome.Genes]), genome.Genes[..2]);
        Assert.Equal(9, optimiser.Evolve(Bowl, 60, seed: 1).Max(elite => elite.Outcome.Score.Value), 1e-10);
        Assert.InRange(optimiser.Statistics.Single(column => column.Name == "restarts").Value, 1, 2);
    }

    [Theory, InlineData("map-elites", 0.74), InlineData("cma-mae", 0.8)]
    public void ASmallSphereProjectionNearsTheBestPossibleQdScore(string kind, double share)
    {
        // A cell's best genome has the genes of each half equal, and as near the optimum as the cell allows.
        double[] gaps =
        [
            .. Enumerable.Range(-10, 20).Select(k => Math.Clamp(2.048, 0.512 * k, 0.512 * (k + 1)) - 2.048),
        ];
        double best = 400 * 100 * (1 - (Search.Sphere(gaps) / gaps.Length / (7.168 * 7.168)));
        Assert.InRange(Small.Search(kind, generations: 600, seed: 1).QdScore / best, share, 1);
    }

    [Theory, MemberData(nameof(Kinds))]
    public void AnArchiveThatIsEmptyAtFirstFillsLater(string kind)
    {
        IEliteOptimiser optimiser = Create(kind);
        Assert.Empty(optimiser.Evolve(_ => new Outcome(double.NaN, 0, 0), 3, seed: 1));
        Assert.NotEmpty(optimiser.Evolve(genome => new Outcome(1, genome.Genes[..2]), 1, seed: 1));
    }

    private static IEliteOptimiser Create(string kind, params string[] settings) =>
        (IEliteOptimiser)
            Optimiser.Create(
                Search.Box(3, 1),
                [$"optimiser.kind={kind}", "archive.x=[-1, 1, 4]", "archive.y=[-0.5, 0.5, 5]", .. settings],
                ["x", "y"]
            );
}
