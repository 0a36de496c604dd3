using Evolve.Core;
using Evolve.Creatures;
using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Tests;

public sealed class TrainingRateTests
{
    private static readonly string[] Short = ["task.steps=50", "network.hidden=[]", "physics.control_rate=50"];

    [Fact]
    public void EachGenerationDrawsARateBesideItsSubsteps()
    {
        IProblem plain = Load();
        IProblem varied = Load("physics.training_rates=[0.8, 1, 1.25]");
        FlightVariant[] Drawn(IProblem problem) =>
            [.. Enumerable.Range(1, 40).Select(n => FlightVariant.Of(Episode.Training(problem, 1, n, 1)[0].Variant))];

        Assert.Equal([80, 100, 125], Drawn(varied).Select(variant => variant.RatePercent).Distinct().Order());
        Assert.Equal(Drawn(plain), Drawn(varied).Select(variant => new FlightVariant(variant.Substeps)));
    }

    [Theory]
    [InlineData(80, 40)]
    [InlineData(120, 60)]
    public void AnotherRateKeepsTheLengthOfAnEpisodeAndTheScaleOfItsSums(int percent, int steps)
    {
        FlyerProblem problem = Load("measures.count=\"sum(1)\"", "fitness.survival=1", "fitness.aloft=1");
        Genome genome = problem.Shape.Draw(new RandomStream(3));
        var episode = new Episode(5, new FlightVariant(3, percent).Number);

        var flight = new Recording();
        Outcome outcome = problem.Play(genome, episode, flight);
        double Measure(string name) => outcome.Measures[problem.Measures.ToList().IndexOf(name)];

        Assert.Equal(3 * steps, outcome.Steps);
        Assert.Equal(1, flight.Frames[^1].Time, 1e-6);
        Assert.Equal(50, Measure("count"), 1e-6);
        Assert.Equal(50, Measure("fitness_survival"), 1e-6);
        Assert.Equal(1, Measure("fitness_aloft"), 1e-6);
    }

    [Fact]
    public void OneEvaluatorServesEveryRateInTurn()
    {
        FlyerProblem problem = Load();
        Genome genome = problem.Shape.Draw(new RandomStream(3));
        using IEvaluator evaluator = problem.CreateEvaluator();
        Episode[] episodes =
        [
            .. ((int[])[90, 100, 90, 110]).Select(rate => new Episode(5, new FlightVariant(0, rate).Number)),
        ];

        Score[] shared = [.. episodes.Select(episode => TrialList.Play(evaluator, genome, [episode])[0].Score)];

        Assert.Equal(episodes.Select(episode => problem.Play(genome, episode, new Recording()).Score), shared);
        Assert.Equal(3, shared.Distinct().Count());
    }

    private static FlyerProblem Load(params string[] changes) =>
        (FlyerProblem)Experiment.Load("navigate", [.. Short, .. changes]).Problem;
}
