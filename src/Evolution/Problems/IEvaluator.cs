namespace Evolve.Evolution;

/// <summary>One thread's means of playing episodes, possibly many at once.</summary>
internal interface IEvaluator : IDisposable
{
    /// <summary>
    /// Takes trials and completes them until it holds none and the feed has none, or until the feed is abandoned.
    /// </summary>
    void Run(ITrialFeed feed);
}

/// <summary>
/// Hands out trials of one problem and one <see cref="Episode.Variant"/>. It may have more later, even after it had
/// none.
/// </summary>
internal interface ITrialFeed
{
    /// <summary>Once true, nobody waits for the trials in hand.</summary>
    bool Abandoned { get; }

    Trial? Take();
}

/// <summary>A genome to be played in an episode. Call <paramref name="Complete"/> once, with the outcome.</summary>
internal sealed record Trial(Genome Genome, Episode Episode, Action<Outcome> Complete);

/// <summary>For problems that play one episode at a time.</summary>
internal sealed class SerialEvaluator(IProblem problem) : IEvaluator
{
    public void Run(ITrialFeed feed)
    {
        while (feed.Take() is { } trial)
        {
            trial.Complete(problem.Play(trial.Genome, trial.Episode));
        }
    }

    public void Dispose() { }
}
