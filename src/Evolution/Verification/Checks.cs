namespace Evolve.Evolution;

/// <summary>
/// How a problem's champions are retested. Every champion must replay exactly, and is tried on unseen episodes. A new
/// check is one more of the <see cref="Retrials"/> if it changes the conditions and compares scores, and one more of the
/// <see cref="Observers"/> if it watches a flight.
/// </summary>
internal sealed record Checks
{
    /// <summary>The finer step is the run's own over this.</summary>
    public const int StepDivisor = 4;

    /// <summary>
    /// What a loss of score is measured against. With one, a champion must also do its task on unseen episodes. With
    /// none, only its success is judged: a tuned score is often an error near zero, of which a share means nothing.
    /// </summary>
    public Idling? Idling { get; init; }

    public bool JudgesScores => Idling is not null;

    /// <summary>In the order in which they are reported.</summary>
    public IReadOnlyList<Retrial> Retrials { get; init; } = [];

    public Retrial? FinerStep => Retrials.FirstOrDefault(retrial => retrial.Key == Retrial.FinerStep);

    public IReadOnlyList<Observer> Observers { get; init; } = [];

    /// <summary>The names of the traits that can fail a champion, and that a user may allow.</summary>
    public IReadOnlyList<string> Faults { get; init; } = [];

    /// <summary>
    /// For a task that is the same in every episode: a problem whose episodes differ. They are the unseen ones, and are
    /// reported but not judged.
    /// </summary>
    public IProblem? Broader { get; init; }

    /// <summary>They are no check, but a user may ask how far from their ranges a champion still succeeds.</summary>
    public IReadOnlyList<DrawnNumber> Drawn { get; init; } = [];

    public int UnseenEpisodes { get; init; } = 8;

    /// <summary>Whether an evaluator plays many episodes at once.</summary>
    public bool IsBatched { get; init; }

    public DriftCheck? Drift { get; init; }

    /// <summary>Asks another method what the air does in one episode. It may be called from several threads.</summary>
    public Func<Genome, Episode, AirOpinion>? Air { get; init; }

    /// <summary>Sentences on what else is asked, or on why a check is left out.</summary>
    public IReadOnlyList<string> Remarks { get; init; } = [];
}

/// <summary>Watches a champion in some of its episodes. It may be called from several threads.</summary>
internal delegate IReadOnlyList<Trait> Observer(Genome genome, IReadOnlyList<Episode> episodes);

/// <summary>What an episode is worth to one who achieves nothing in it. A loss is a share of the lead over that.</summary>
/// <param name="Problems">The same task and reward, under conditions in which no genome can achieve anything.</param>
/// <param name="ScoreAsLongAs">
/// Given an outcome of one of those and any other outcome, what the first would have scored had it lasted as long as the
/// second. This is what cancels a reward that is paid at every step.
/// </param>
internal sealed record Idling(IReadOnlyList<IProblem> Problems, Func<Outcome, Outcome, double> ScoreAsLongAs);

/// <summary>A check that a body with nothing to push against stays where it is.</summary>
/// <param name="Limit">m.</param>
/// <param name="Measure">The distance moved, m; NaN if it diverged.</param>
internal sealed record DriftCheck(double Limit, Func<Genome, Episode, double> Measure)
{
    /// <summary>For a body of the standard size, m.</summary>
    public const double StandardLimit = 0.1;
}
