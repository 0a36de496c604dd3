using Evolve.Evolution;

namespace Evolve.Experiments;

/// <summary>One champion's retests, planned so that all champions can share lanes and threads.</summary>
internal sealed class Examination
{
    private readonly Replay recorded;
    private readonly Replay played;
    private readonly Checks checks;
    private readonly Retest exact;
    private readonly Retest baseline;
    private readonly Retest unseen;
    private readonly Retest[] idle;
    private readonly RetrialSeries[] retrials;
    private Trait[] manner = [];
    private double? drift;
    private AirOpinion? air;

    /// <param name="recorded">The champion under its run's settings.</param>
    /// <param name="experiment">What it plays in every check but the exact replay.</param>
    /// <param name="checks">Those of that experiment.</param>
    /// <exception cref="Core.InputException">The champion does not fit the settings.</exception>
    public Examination(Replay recorded, Experiment experiment, Checks checks)
    {
        this.recorded = recorded;
        this.checks = checks;
        played = recorded.Under(experiment);
        Genome genome = played.Champion.Genome;
        exact = new Retest(recorded.Experiment.Problem, recorded.Champion.Genome, recorded.Episodes);
        baseline = played.IsFaithful ? exact : new Retest(experiment.Problem, genome, played.Episodes);
        unseen = new Retest(checks.Broader ?? experiment.Problem, genome, Episode.Unseen(checks.UnseenEpisodes));
        idle = [.. (checks.Idling?.Problems ?? []).Select(problem => new Retest(problem, genome, played.Episodes))];
        retrials = [.. checks.Retrials.Select(retrial => new RetrialSeries(retrial, played))];
    }

    /// <summary>Once the first round has run.</summary>
    private Yardstick Yardstick =>
        field ??= new Yardstick(baseline.Outcome, checks.Idling, idle.Select(retest => retest.Outcome));

    /// <summary>The longest come first.</summary>
    public IEnumerable<Retest> PlanFirstRound() =>
        retrials
            .OrderBy(series => series.Retrial.Engine is null)
            .SelectMany(series => series.PlanFirstRound())
            .Concat([unseen, exact, baseline, .. idle])
            .Distinct();

    /// <summary>After a round: whatever must be played again at a finer step.</summary>
    public IEnumerable<Retest> PlanNextRound() =>
        retrials.Select(series => series.PlanNextRound(Yardstick, baseline.Outcome)).OfType<Retest>();

    /// <summary>Makes the checks that watch single flights.</summary>
    public void Observe()
    {
        Genome genome = played.Champion.Genome;
        drift = checks.Drift?.Measure(genome, played.Episodes[0] with { Variant = 0 });
        air = checks.Air?.Invoke(genome, played.Episodes[0]);
        manner = [.. checks.Observers.SelectMany(observer => observer(genome, played.Episodes))];
    }

    /// <summary>Once every round has run.</summary>
    /// <param name="allowed">The names of traits that fail nobody.</param>
    public Verdict Conclude(IReadOnlyList<string> allowed)
    {
        RetrialSeries? otherEngine = Array.Find(retrials, series => series.Retrial.Key == Retrial.OtherEngine);
        var verdict = new Verdict(recorded, new(exact.Outcome), new(baseline.Outcome), new(unseen.Outcome))
        {
            Stake = Yardstick.Stake,
            Retrials = retrials.ToDictionary(series => series.Retrial.Key, series => Yardstick.Measure(series.Outcome)),
            VacuumDrift = drift,
            Manner = manner,
            Air = air,
            OtherEngineDivisor = otherEngine?.Divisor,
            OtherEngineSettled = otherEngine?.IsSettled(Yardstick, baseline.Outcome),
        };
        return verdict with { Failures = [.. Criteria.Failures(verdict, checks, allowed)] };
    }
}
