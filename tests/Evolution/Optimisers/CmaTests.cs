using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Tests;

public class CmaTests(ITestOutputHelper output)
{
    private const int Seeds = 21;

    private static readonly double[] Axes = [.. Enumerable.Range(0, 10).Select(i => PortableMath.Pow(1e6, i / 9.0))];

    // Ours are the figures of docs/validation/optimisers.md. pycma's are without its negative weights, which only help.
    [Theory]
    [InlineData("cma-es", "sphere", 1340, 1470)]
    [InlineData("cma-es", "ellipsoid", 4000, 5870)]
    [InlineData("cma-es", "rosenbrock", 5290, 6015)]
    [InlineData("sep-cma-es", "sphere", 1100, 1470)]
    [InlineData("sep-cma-es", "ellipsoid", 1950, 5870)]
    public void NeedsTheDocumentedEvaluationsAndFewerThanPycma(string kind, string function, int ours, int pycma)
    {
        int[] evaluations = function switch
        {
            "sphere" => Evaluations(kind, Search.Sphere, start: 1),
            "ellipsoid" => Evaluations(kind, Ellipsoid, start: 1),
            _ => Evaluations(kind, Rosenbrock, start: 0),
        };
        int median = evaluations[Seeds / 2];
        output.WriteLine(Invariant($"{kind} on {function}: median {median}; all {string.Join(' ', evaluations)}"));
        Assert.Equal(ours, median, 0.03 * ours);
        Assert.InRange(median, 0, pycma);

        // Rosenbrock's function has a local minimum, in which a search can end.
        Assert.InRange(evaluations.Count(count => count > 1.5 * median), 0, function == "rosenbrock" ? 2 : 0);
    }

    [Fact]
    public void OnlyTheFullCovarianceIsBlindToRotation()
    {
        static double Rotated(double[] x) => Ellipsoid(Rotate(x));
        Assert.Equal(4000, Evaluations("cma-es", Rotated, start: 1)[Seeds / 2], 200.0);
        Assert.Equal([int.MaxValue], Evaluations("sep-cma-es", Rotated, start: 1, seeds: 1));
    }

    // Worked out from the tutorial's Table 1, for 10 genes and 10 samples.
    [Fact]
    public void TheRatesAreTheTutorials()
    {
        var rates = new CmaRates(10, 10, separable: false);
        Assert.Equal(
            [0.45627, -0.54975, 3.1673, 0.28443, 1.2844, 0.29499, 0.015284, 0.023552],
            [
                rates.Weights[0],
                rates.Weights[^1],
                rates.MuEff,
                rates.CSigma,
                rates.DSigma,
                rates.Cc,
                rates.C1,
                rates.CMu,
            ],
            (expected, actual) => Math.Abs((actual / expected) - 1) < 1e-4
        );
    }

    [Fact]
    public void TheFactorMultipliesBackToTheCovariance() => Assert.All(Enumerable.Range(1, 20), genes =>
        {
            var random = new RandomStream((ulong)genes);
            (double Weight, double[] Step)[] terms =
            [
                .. Enumerable
                    .Range(0, 5)
                    .Select(_ => (random.Uniform(), Search.Box(genes, 1).Draw(random).Genes.ToArray())),
            ];
            var covariance = new FullCovariance(genes, 1);
            covariance.Update(0.5, terms);
            double[][] rows =
            [
                .. Enumerable
                    .Range(0, genes)
                    .Select(k => covariance.Correlate([.. Enumerable.Range(0, genes).Select(i => i == k ? 1.0 : 0)])),
            ];
            foreach ((int i, int j) in Enumerable.Range(0, genes * genes).Select(cell => Math.DivRem(cell, genes)))
            {
                Assert.Equal(
                    (i == j ? 0.5 : 0) + terms.Sum(term => term.Weight * term.Step[i] * term.Step[j]),
                    rows.Sum(row => row[i] * row[j]),
                    1e-12
                );
            }
        });

    [Theory]
    [
        InlineData("cma-es", 1, 2),
        InlineData("cma-es", 4, 3),
        InlineData("cma-es", 3, 100),
        InlineData("sep-cma-es", 1, 2),
        InlineData("sep-cma-es", 3, 100)
    ]
    public void SamplesStayFiniteLongAfterThereIsNothingToLearn(string kind, int genes, int population)
    {
        foreach (
            Func<double[], double> cost in new Func<double[], double>[]
            {
                Search.Sphere,
                _ => double.NaN,
                x => Math.Abs(x.Sum()),
            }
        )
        {
            IOptimiser optimiser = Search.Create(
                kind,
                Search.Box(genes, 1),
                null,
                Invariant($"population={population}")
            );
            Assert.True(
                Enumerable
                    .Range(1, 20_000 / population)
                    .All(generation => optimiser.Step(generation, cost).All(x => x.All(double.IsFinite)))
            );
        }
    }

    [Fact]
    public void ACovarianceThatCannotFitIsRefusedBeforeAnythingIsWritten()
    {
        using var workspace = new Workspace();
        string message = Cli.Refuse(
            "run",
            "navigate",
            "--set",
            "optimiser.kind=cma-es",
            "--set",
            "network.hidden=[200,200]",
            "--out",
            workspace["run"]
        );
        Assert.Matches("GB a seed.*\"sep-cma-es\"", message);
        Assert.False(Directory.Exists(workspace["run"]));
    }

    // To reach 1e-8, for each seed, in rising order. A search that takes more than 10,000 counts as endless.
    private static int[] Evaluations(string kind, Func<double[], double> cost, double start, int seeds = Seeds)
    {
        int OfSeed(int seed)
        {
            double[] centre = [.. Enumerable.Repeat(start, 10)];
            IOptimiser optimiser = Search.Create(kind, Search.Box(10, 1000), centre, "population=10", "sigma=0.5");
            return Enumerable
                .Range(1, 1000)
                .Where(generation => optimiser.Step(generation, cost, seed).Min(cost) < 1e-8)
                .Select(generation => 10 * generation)
                .FirstOrDefault(int.MaxValue);
        }

        return [.. Enumerable.Range(1, seeds).Select(OfSeed).Order()];
    }

    private static double Rosenbrock(double[] x) =>
        x.Zip(x.Skip(1), (a, b) => (100 * ((a * a) - b) * ((a * a) - b)) + ((1 - a) * (1 - a))).Sum();

    private static double Ellipsoid(double[] x) => x.Select((value, i) => Axes[i] * value * value).Sum();

    // A reflection in a plane that lies along no axis.
    private static double[] Rotate(double[] x)
    {
        double along = x.Select((value, i) => (i + 1) * value).Sum() / 385;
        return [.. x.Select((value, i) => value - (2 * along * (i + 1)))];
    }
}
