namespace Evolve.Evolution;

/// <summary>
/// Simulations of one experiment that a program steps with actions of its own, in place of a network. Each depends only
/// on its episode and its actions. For one thread at a time; use a batch for each thread.
/// </summary>
public interface ISteppedBatch : IDisposable
{
    /// <summary>How many simulations there are.</summary>
    int Count { get; }

    /// <summary>What a network's inputs would be.</summary>
    IReadOnlyList<string> ObservationNames { get; }

    /// <summary>What its outputs would be.</summary>
    IReadOnlyList<string> ActionNames { get; }

    /// <summary>The names of <see cref="Measures"/>.</summary>
    IReadOnlyList<string> MeasureNames { get; }

    /// <summary>A row for each simulation, as of the last reset or step.</summary>
    ReadOnlySpan<float> Observations { get; }

    /// <summary>
    /// What the network of the genome given to the last reset makes of <see cref="Observations"/>; empty without one.
    /// </summary>
    ReadOnlySpan<float> GenomeActions { get; }

    /// <summary>
    /// What each earned in the last step. An episode's rewards sum to its score. One that fails has no score: its last
    /// reward takes back what it had gained, and adds a penalty far beyond the costs of an ordinary episode.
    /// </summary>
    ReadOnlySpan<double> Rewards { get; }

    /// <summary>Where each stands. One that has ended stays as it is until it is restarted.</summary>
    ReadOnlySpan<EpisodeState> States { get; }

    /// <summary>Starts every simulation afresh. Call it before the first step.</summary>
    /// <param name="episodes">For each, the key that decides its goals, start, gusts and noise.</param>
    /// <exception cref="ArgumentException">There is not one key for each simulation.</exception>
    void Reset(ReadOnlySpan<ulong> episodes);

    /// <summary>
    /// The same with a genome's body, and with its network looking on, until the next reset. Stepping
    /// <see cref="GenomeActions"/> then repeats the genome's own episodes bit for bit.
    /// </summary>
    /// <param name="episodes">For each, the key that decides its goals, start, gusts and noise.</param>
    /// <param name="genome">Of this experiment.</param>
    /// <param name="variant">As in champions.jsonl: 0 for the experiment as written.</param>
    /// <exception cref="ArgumentException">There is not one key for each, or the genome does not fit.</exception>
    void Reset(ReadOnlySpan<ulong> episodes, Genome genome, int variant);

    /// <summary>Makes the next step start one simulation afresh, in place of playing its action.</summary>
    void Restart(int simulation, ulong episode);

    /// <summary>Plays one control step.</summary>
    /// <param name="actions">A row for each simulation. They are kept within ±1.</param>
    /// <exception cref="ArgumentException">The length is wrong, or an action is NaN. Nothing has moved.</exception>
    void Advance(ReadOnlySpan<float> actions);

    /// <summary>Whether the episode that a simulation last finished did its task.</summary>
    bool Succeeded(int simulation);

    /// <summary>Of the episode that a simulation last finished; empty if none has.</summary>
    ReadOnlySpan<double> Measures(int simulation);
}

/// <summary>Whether an episode goes on, and if not, why.</summary>
public enum EpisodeState
{
    /// <summary>It goes on.</summary>
    Running,

    /// <summary>It met the floor or another of its task's ends.</summary>
    Ended,

    /// <summary>It lasted all its steps.</summary>
    TimedOut,

    /// <summary>The simulation diverged, or a formula's result was not finite.</summary>
    Failed,
}
