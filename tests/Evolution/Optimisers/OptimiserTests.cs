using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Tests;

public class OptimiserTests
{
    public static TheoryData<string> Kinds => ["ga", "es", "cma-es", "sep-cma-es", "random"];

    [Theory, MemberData(nameof(Kinds))]
    public void AnOptimiserRestoredAtEveryGenerationMatchesAnUnbrokenOne(string kind)
    {
        // With 60 genes the covariance's factor lags, so most restores fall between two factorings.
        IOptimiser Create() => Search.Create(kind, Search.Box(60, 1), new double[60], "population=8");
        static double Cost(double[] x) =>
            x[0] > 0.15 ? double.NaN : x.Select((value, i) => i * Math.Abs(value - 0.5)).Sum();
        IOptimiser unbroken = Create(),
            broken = Create();
        for (int generation = 1; generation <= 25; generation++)
        {
            Assert.Equal(unbroken.Step(generation, Cost), broken.Step(generation, Cost));
            using var reader = new BinaryReader(new MemoryStream(broken.State()));
            broken = Create();
            broken.Load(reader);
            Assert.Equal(reader.BaseStream.Length, reader.BaseStream.Position);
        }

        Assert.Equal(unbroken.State(), broken.State());
    }

    [Theory, MemberData(nameof(Kinds))]
    public void GenesStayWithinTheirBoundsAndFindAnOptimumOnThem(string kind)
    {
        var shape = new GenomeShape([-1, 0, 2], [1, 0.5, 2]);
        IOptimiser optimiser = Search.Create(kind, shape, [9, -9, 9], "population=20", "sigma=0.5");
        double[][] all =
        [
            .. Enumerable.Range(1, 150).SelectMany(generation => optimiser.Step(generation, x => x[0] - x[1])),
        ];
        Assert.All(all, genes => Assert.All(genes, (gene, i) => Assert.InRange(gene, shape.Lower[i], shape.Upper[i])));
        Assert.InRange(all.Min(x => x[0] - x[1]), -1.5, kind == "random" ? -1.4 : -1.499);
    }

    [Theory, MemberData(nameof(Kinds))]
    public void TheFirstGenerationHoldsTheStartOrAGenomeNearIt(string kind)
    {
        double[] start = [3, -2, 4, 1, -4, 2];
        double[][] first = Search.Create(kind, Search.Box(6, 5), start, "sigma=0.001").Step(1, Search.Sphere);
        Assert.Contains(first, genes => genes.Zip(start).All(pair => Math.Abs(pair.First - pair.Second) < 0.01));
    }

    [Theory, InlineData("ga"), InlineData("es"), InlineData("cma-es"), InlineData("sep-cma-es")]
    public void EveryOptimiserBeatsRandomSearchByFar(string kind)
    {
        static double Best(string kind)
        {
            IOptimiser optimiser = Search.Create(kind, Search.Box(10, 1));
            return Enumerable
                .Range(1, 100)
                .Min(generation => optimiser.Step(generation, Search.Sphere).Min(Search.Sphere));
        }

        Assert.InRange(Best(kind), 0, Best("random") / 10);
    }

    [Fact]
    public void TheGeneticAlgorithmKeepsItsElitesAndBlendsWithinAlpha()
    {
        IOptimiser optimiser = Search.Create(
            "ga",
            Search.Box(2000, 100),
            null,
            "population=2",
            "elites=0",
            "tournament=1",
            "mutation_rate=0",
            "blend_alpha=0.25"
        );
        double[][] parents = optimiser.Step(1, Search.Sphere);
        double[] child = Enumerable
            .Range(2, 20)
            .SelectMany(key => optimiser.Ask(new RandomStream((ulong)key)))
            .Select(genome => genome.Genes.ToArray())
            .First(genes => !parents.Any(genes.SequenceEqual));
        double[] shares = [.. child.Select((gene, i) => (gene - parents[0][i]) / (parents[1][i] - parents[0][i]))];
        Assert.InRange(shares.Min(), -0.25001, -0.24);
        Assert.InRange(shares.Max(), 1.24, 1.25001);

        optimiser = Search.Create("ga", Search.Box(5, 1), null, "elites=3");
        Assert.Equal(
            optimiser.Step(1, Search.Sphere).OrderBy(Search.Sphere).Take(3),
            optimiser.Step(2, Search.Sphere).Take(3)
        );
    }

    [Fact]
    public void TheGeneticAlgorithmMutatesAtItsRateAndSize()
    {
        IOptimiser optimiser = Search.Create(
            "ga",
            Search.Box(1000, 100),
            new double[1000],
            "population=51",
            "mutation_rate=0.1",
            "mutation_size=2"
        );
        double[] changes = [.. optimiser.Step(1, Search.Sphere).SelectMany(genes => genes).Where(gene => gene != 0)];
        Assert.InRange(changes.Length, 4750, 5250);
        Assert.Equal(2, Math.Sqrt(Search.Sphere(changes) / changes.Length), 0.08);
    }

    [Fact]
    public void ATournamentOfThreeChoosesFromTheBestQuarterOnAverage()
    {
        // Genes are uniform and the least is best, so a parent is the least of three uniform numbers; blending keeps
        // the mean.
        IOptimiser optimiser = Search.Create(
            "ga",
            new GenomeShape([0], [1]),
            null,
            "population=5000",
            "mutation_rate=0",
            "blend_alpha=0"
        );
        optimiser.Step(1, x => x[0]);
        Assert.Equal(0.25, optimiser.Step(2, x => x[0]).Average(x => x[0]), 0.015);
    }

    [Fact]
    public void TheEvolutionStrategySamplesMirroredPairsAndFirstMovesByItsLearningRate()
    {
        IOptimiser optimiser = Search.Create(
            "es",
            Search.Box(2, 10),
            [1, 2],
            "population=200",
            "sigma=0.2",
            "learning_rate=0.05"
        );
        double[][] genomes = optimiser.Step(1, x => x[0] - x[1]);
        Assert.All(genomes.Chunk(2), pair => Assert.Equal(4, pair[0][1] + pair[1][1], 1e-12));
        Assert.Equal(0.2, Math.Sqrt(genomes.Average(x => (x[0] - 1) * (x[0] - 1))), 0.04);
        Assert.Equal(0.95, optimiser.Centre!.Genes[0], 1e-6);
        Assert.Equal(2.05, optimiser.Centre.Genes[1], 1e-6);
    }

    [Fact]
    public void TheEvolutionStrategyAnnealsSigmaAndStaysPutOnAPlateau()
    {
        IOptimiser optimiser = Search.Create(
            "es",
            Search.Box(500, 10),
            new double[500],
            "sigma=1",
            "anneal_generations=4",
            "anneal_to=0.2"
        );
        foreach ((int i, double sigma) in new[] { 1, 0.8, 0.6, 0.4, 0.2, 0.2 }.Index())
        {
            Assert.Equal(sigma, Math.Sqrt(optimiser.Step(i, _ => 0).Average(Search.Sphere) / 500), 0.03 * sigma);
        }

        Assert.Equal(new double[500], optimiser.Centre!.Genes.ToArray());
    }

    [Theory, InlineData("es", "population=7", "even"), InlineData("ga", "elites=40", "fewer elites")]
    public void SettingsThatCannotWorkAreRefused(string kind, string setting, string advice) =>
        Assert.Contains(
            advice,
            Assert.Throws<InputException>(() => Search.Create(kind, Search.Box(3, 1), null, setting)).Message,
            StringComparison.Ordinal
        );
}
