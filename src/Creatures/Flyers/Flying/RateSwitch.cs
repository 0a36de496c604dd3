using Evolve.Evolution;

namespace Evolve.Creatures;

/// <summary>
/// Hands each feed to the evaluator for its control rate. The rate is a constant of the kernels, so each has its own.
/// </summary>
internal sealed class RateSwitch(FlyerProblem problem) : IEvaluator
{
    private readonly Dictionary<FlyerProblem, FlightEvaluator> evaluators = [];

    public void Run(ITrialFeed feed)
    {
        // All trials of a feed have one variant, so the first speaks for them.
        if (feed.Abandoned || feed.Take() is not { } first)
        {
            return;
        }

        FlyerProblem retimed = problem.AtRateOf(first.Episode);
        if (!evaluators.TryGetValue(retimed, out FlightEvaluator? evaluator))
        {
            evaluator = evaluators[retimed] = new FlightEvaluator(retimed, retimed.Program);
        }

        evaluator.Run(new RetimedFeed(first, feed));
    }

    public void Dispose()
    {
        foreach (FlightEvaluator evaluator in evaluators.Values)
        {
            evaluator.Dispose();
        }
    }

    private sealed class RetimedFeed(Trial first, ITrialFeed rest) : ITrialFeed
    {
        private Trial? waiting = first;

        public bool Abandoned => rest.Abandoned;

        public Trial? Take()
        {
            Trial? trial = waiting ?? rest.Take();
            waiting = null;
            return trial is null ? null : trial with { Episode = FlightVariant.WithoutRate(trial.Episode) };
        }
    }
}
