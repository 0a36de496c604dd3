using Evolve.Core;

namespace Evolve.Evolution;

/// <summary>A problem that puts its outcomes, and its own doubts, into words.</summary>
internal interface IDescribable
{
    /// <summary>The declarations of <see cref="IProblem.Measures"/>, in the same order.</summary>
    IReadOnlyList<Column> MeasureColumns { get; }

    /// <summary>Reasons not to trust its scores, each as words that follow "warning:".</summary>
    IReadOnlyList<string> Warnings => [];

    /// <summary>
    /// Those known to touch its results: by its settings, or because an episode played so far has met one.
    /// </summary>
    IReadOnlyList<Correction> Corrections => [];

    /// <summary>Whether playing an episode can add to <see cref="Corrections"/>.</summary>
    bool MeetsCorrectionsInFlight => false;

    /// <summary>The likely cause and its fix, as words that follow "every episode". Null if it knows of none.</summary>
    string? WhyEpisodesFail => null;

    /// <summary>
    /// What a genome did, as words that follow "The champion". The outcome may be a mean over
    /// <paramref name="episodes"/>.
    /// </summary>
    string Describe(Outcome outcome, int episodes);
}
