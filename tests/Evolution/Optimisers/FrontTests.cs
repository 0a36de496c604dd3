using Evolve.Benchmarks;
using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Tests;

public class FrontTests
{
    // The medians that bench/deap_zdt.py prints, with DEAP 1.3.
    [Theory, InlineData(1, 0.8695), InlineData(2, 0.5360), InlineData(3, 1.3274)]
    public void TheHypervolumeIsWithinAHundredthOfDeaps(int problem, double deap) =>
        Assert.Equal(deap, new Zdt(problem).Hypervolume(seed: 1), 0.01 * deap);

    [Theory, InlineData(2), InlineData(3), InlineData(4)]
    public void TheHypervolumeCountsTheUnitCubesThatAreDominated(int objectives)
    {
        const int Side = 6;
        double[][] corners =
        [
            [],
        ];
        for (int axis = 0; axis < objectives; axis++)
        {
            corners = [.. corners.SelectMany(_ => Enumerable.Range(0, Side), (rest, x) => (double[])[.. rest, x])];
        }

        Assert.All(Enumerable.Range(1, 10), seed =>
        {
            double[][] points = Points(seed, 8, objectives, Side + 2);
            int cubes = corners.Count(corner => points.Any(point => IsNoWorse(point, corner)));
            Assert.Equal(cubes, Pareto.Hypervolume(points, [.. Enumerable.Repeat((double)Side, objectives)]));
        });
    }

    [Fact]
    public void EachFrontIsWhatNothingLeftDominates() => Assert.All(Enumerable.Range(1, 20), seed =>
        {
            double[][] points = Points(seed, 40, 2 + (seed % 3), 5);
            bool Beats(int a, int b) => IsNoWorse(points[a], points[b]) && !IsNoWorse(points[b], points[a]);
            List<int> left = [.. Enumerable.Range(0, points.Length)];
            foreach (List<int> front in Pareto.Fronts(points))
            {
                Assert.Equal(left.Where(i => !left.Any(j => Beats(j, i))), front.Order());
                left.RemoveAll(front.Contains);
            }

            Assert.Empty(left);
        });

    [Fact]
    public void CrowdingIsTheGapBetweenNeighbours() =>
        Assert.Equal(
            [double.PositiveInfinity, 0.5 + 0.75, 0.75 + 0.5, double.PositiveInfinity],
            Pareto.CrowdingDistances([
                [0, 8],
                [1, 4],
                [2, 2],
                [4, 0],
            ])
        );

    [Fact]
    public void ARequiredScoreIsSoughtFirstAndThenBoundsTheFront()
    {
        // Random genomes almost never score enough, and both objectives pull away from those that do.
        static Outcome Evaluate(Genome genome) => new(-Search.Sphere([.. genome.Genes]), genome.Genes[..2]);
        var optimiser = (IEliteOptimiser)
            Optimiser.Create(
                Search.Box(4, 10),
                ["optimiser.kind=nsga2", "optimiser.objectives=['max x', 'min y']", "optimiser.required_score=-1"],
                ["x", "y"]
            );
        Assert.Empty(optimiser.Evolve(Evaluate, 1, seed: 1));
        IReadOnlyList<Elite> front = optimiser.Evolve(Evaluate, 200, seed: 2);
        Assert.InRange(front.Count, 20, 40);
        Assert.All(front, elite => Assert.InRange(Search.Sphere(elite.Outcome.Measures), 0.85, 1));
        Assert.InRange(front[0].Outcome.Measures[0], 0.95, 1);
        Assert.InRange(front[^1].Outcome.Measures[1], -1, -0.95);
    }

    private static bool IsNoWorse(double[] a, double[] b) => a.Zip(b).All(pair => pair.First <= pair.Second);

    // Whole numbers, so that ties are common.
    private static double[][] Points(int seed, int count, int objectives, int below)
    {
        var random = new RandomStream((ulong)seed);
        double[] Point(int _) => [.. Enumerable.Range(0, objectives).Select(_ => (double)random.Below(below))];
        return [.. Enumerable.Range(0, count).Select(Point)];
    }
}
