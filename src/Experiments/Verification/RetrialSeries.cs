using Evolve.Evolution;

namespace Evolve.Experiments;

/// <summary>One champion's attempts at one retrial: just one, or on another engine several, at ever finer steps.</summary>
internal sealed class RetrialSeries(Retrial retrial, Replay played)
{
    private const int LastDivisor = 16 * Checks.StepDivisor;

    private readonly List<Retest> attempts = [];

    public Retrial Retrial => retrial;

    /// <summary>The latest attempt's step is the run's own over this, if the retrial refines it.</summary>
    public int Divisor { get; private set; }

    public Outcome Outcome => attempts[^1].Outcome;

    /// <summary>Another engine also plays at twice the finer step, so that its first answer has an error estimate.</summary>
    public Retest[] PlanFirstRound() =>
        retrial.Engine is null
            ? [Attempt(Checks.StepDivisor)]
            : [Attempt(Checks.StepDivisor / 2), Attempt(Checks.StepDivisor)];

    /// <summary>After a round: half the last step, if the engine's own error could still decide the verdict.</summary>
    public Retest? PlanNextRound(Yardstick yardstick, Outcome baseline) =>
        Divisor < LastDivisor && !IsSettled(yardstick, baseline) ? Attempt(2 * Divisor) : null;

    public bool IsSettled(Yardstick yardstick, Outcome baseline)
    {
        if (retrial.Engine is null || baseline.Score.Failed)
        {
            return true;
        }

        Finding coarse = yardstick.Measure(attempts[^2].Outcome);
        Finding fine = yardstick.Measure(Outcome);

        // Halving the step of a method of first order or better changes its answer by at least the error that is left.
        double change = Math.Abs((fine.Kept ?? 1) - (coarse.Kept ?? 1));
        double margin = Math.Abs((fine.Kept ?? 1) - Criteria.LeastKept);
        return change <= margin / 2
            && Criteria.KeepsSuccess(coarse, baseline.Success) == Criteria.KeepsSuccess(fine, baseline.Success);
    }

    private Retest Attempt(int divisor)
    {
        Divisor = divisor;
        Episode[] episodes = [.. played.Episodes.Select(episode => retrial.Refine(episode, divisor))];
        attempts.Add(new Retest(retrial.Problem, played.Champion.Genome, episodes));
        return attempts[^1];
    }
}
