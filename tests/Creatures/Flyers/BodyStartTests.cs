using Evolve.Creatures;
using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Tests;

/// <summary>The first generation of a <c>[body]</c> range with a <c>start</c>.</summary>
public sealed class BodyStartTests
{
    [Theory]
    [InlineData("ga", true)]
    [InlineData("neat", true)]
    [InlineData("sep-cma-es", false)]
    public void ItSpreadsAboutThatValue(string optimiser, bool isCorrected)
    {
        string[] settings =
        [
            $"optimiser.kind={optimiser}",
            "optimiser.population=200",
            "body.span={ range = [1, 2], start = 1.4 }",
        ];
        var experiment = Experiment.Load("cruise", settings);
        FlightSetup setup = Assert.IsType<FlyerProblem>(experiment.Problem).Setup;
        IReadOnlyList<Genome> first = experiment.CreateOptimiser().Ask(new RandomStream(1));
        double[] spans = [.. first.Select(genome => setup.BodyGenes.All[0].ValueOf(setup.Shape.BodyGenes(genome)[0]))];
        Assert.Equal(1.4, spans.Average(), tolerance: 0.04);
        Assert.InRange(Math.Sqrt(spans.Average(span => (span - 1.4) * (span - 1.4))), 0.05, 0.2);
        Assert.Equal(isCorrected, setup.BodyGenes.Corrections.Any());
    }
}
