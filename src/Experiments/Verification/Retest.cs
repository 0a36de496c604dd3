using Evolve.Evolution;

namespace Evolve.Experiments;

/// <summary>
/// A champion's mean outcome over some episodes of a problem. It is planned first, so that all retests can share
/// lanes and threads.
/// </summary>
internal sealed class Retest(IProblem problem, Genome genome, IReadOnlyList<Episode> episodes)
{
    // Enough to fill the widest batch, and few enough to keep every thread busy to the end.
    private const int TrialsInJob = 16;

    private readonly Outcome[] outcomes = new Outcome[episodes.Count];

    /// <summary>Once the jobs have run.</summary>
    public Outcome Outcome => Outcome.Mean(outcomes);

    private IProblem Problem => problem;

    private IEnumerable<Trial> Trials =>
        episodes.Select((episode, i) => new Trial(genome, episode, outcome => outcomes[i] = outcome));

    /// <summary>
    /// Work that any thread may do, in any order. Only a problem that plays many episodes at once is given several in
    /// one job.
    /// </summary>
    public static IEnumerable<Action> Jobs(IEnumerable<Retest> retests, bool batched) =>
        from retest in retests
        from trial in retest.Trials
        group trial by (retest.Problem, trial.Episode.Variant) into alike
        from trials in alike.Chunk(batched ? TrialsInJob : 1)
        select new Action(() =>
        {
            using IEvaluator evaluator = alike.Key.Problem.CreateEvaluator();
            evaluator.Run(new TrialList(trials));
        });
}
