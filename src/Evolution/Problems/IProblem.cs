using Evolve.Core;

namespace Evolve.Evolution;

/// <summary>
/// Scores genomes. Constant and shared among threads. An outcome depends on the genome and the episode, and on nothing
/// else.
/// </summary>
internal interface IProblem
{
    GenomeShape Shape { get; }

    /// <summary>Names for <see cref="Outcome.Measures"/>; they become columns of generations.csv.</summary>
    IReadOnlyList<string> Measures { get; }

    /// <summary>Those that evolve. A recording shows the genome's own body, at rest in the first frame.</summary>
    IReadOnlyList<BodyParameter> BodyParameters => [];

    /// <summary>
    /// What gives the genes their meaning: for each setting's key, the part of its value that does, as text. A genome
    /// carries over to another problem of the same model only if all of these are equal.
    /// </summary>
    IReadOnlyList<(string Key, string Meaning)> GeneMeaning(Genome genome) => [];

    /// <summary>
    /// A champion of a problem with the same <see cref="GeneMeaning"/> but perhaps other <see cref="BodyParameters"/>,
    /// as a genome of this one. One that does not fit is left as it is.
    /// </summary>
    /// <param name="genome">The champion's.</param>
    /// <param name="measures">The champion's, by name. They include the parameters that evolved.</param>
    Genome Adopt(Genome genome, IReadOnlyDictionary<string, double> measures) => genome;

    /// <summary>Reasons not to trust its scores, each as words that follow "warning:".</summary>
    IReadOnlyList<string> Warnings => [];

    /// <summary>
    /// Those known to touch its results: by its settings, or because an episode played so far has met one.
    /// </summary>
    IReadOnlyList<Correction> Corrections => [];

    /// <summary>The likely cause and its fix, as words that follow "every episode".</summary>
    string WhyEpisodesFail => "had a score that is not finite. Check the problem's settings and its code.";

    /// <summary>Draws the <see cref="Episode.Variant"/> for one generation's training.</summary>
    int DrawVariant(RandomStream random) => 0;

    /// <summary>Why a genome cannot be played, as words that follow "the champion"; null if it can.</summary>
    string? Mismatch(Genome genome) => Shape.Mismatch(genome);

    /// <summary>How champions are verified.</summary>
    Checks PlanChecks() => new();

    /// <summary>What lies around a network and is needed to run it elsewhere, as data for a JSON file.</summary>
    object? DescribeController(Genome genome) => null;

    /// <summary>What <c>export</c> can write besides the network.</summary>
    IReadOnlyList<ExportFormat> ExportFormats => [];

    /// <summary>Null unless the network drives servos, and every one of them in that form.</summary>
    ServoWaves? DescribeWaves(Genome genome) => null;

    /// <summary>Null if a program cannot take the controller's place.</summary>
    ISteppedBatch? CreateBatch(int count) => null;

    /// <summary>Makes the working state for one thread.</summary>
    IEvaluator CreateEvaluator() => new SerialEvaluator(this);

    /// <summary>Plays one episode with the code that scores it, recording it if asked.</summary>
    Outcome Play(Genome genome, Episode episode, IRecorder? recorder = null, string title = "");

    /// <summary>
    /// What a genome did, as words that follow "The champion". The outcome may be a mean over
    /// <paramref name="episodes"/>.
    /// </summary>
    string Describe(Outcome outcome, int episodes);

    /// <summary>
    /// The figures by which a flight is compared with an animal's, from playing it again. They are too costly for every
    /// trial. Empty if the model has none, or the flight diverged.
    /// </summary>
    IReadOnlyList<Reading> MeasureFlight(Genome genome, Episode episode) => [];
}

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
