using Evolve.Core;

namespace Evolve.Evolution;

/// <summary>
/// Scores genomes. Constant and shared among threads. An outcome depends on the genome and the episode, and on nothing
/// else. What a problem can do besides, it says by the interfaces in the folder Capabilities.
/// </summary>
internal interface IProblem
{
    GenomeShape Shape { get; }

    /// <summary>Names for <see cref="Outcome.Measures"/>; they become columns of generations.csv.</summary>
    IReadOnlyList<string> Measures { get; }

    /// <summary>Draws the <see cref="Episode.Variant"/> for one generation's training.</summary>
    int DrawVariant(RandomStream random) => 0;

    /// <summary>Makes the working state for one thread.</summary>
    IEvaluator CreateEvaluator() => new SerialEvaluator(this);

    /// <summary>Plays one episode with the code that scores it, recording it if asked.</summary>
    Outcome Play(Genome genome, Episode episode, IRecorder? recorder = null, string title = "");
}
