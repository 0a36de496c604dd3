namespace Evolve.Evolution;

/// <summary>What the environments of the Python package need of a batch besides stepping it.</summary>
internal interface ILearningBatch : ISteppedBatch
{
    /// <summary>
    /// The last step of an episode that fails takes back whatever the episode had gained, and this much more. By
    /// default it is far beyond the costs of any ordinary episode.
    /// </summary>
    double FailurePenalty { get; set; }

    /// <summary>Of all the episodes so far that ended without failing; infinity if there are none.</summary>
    double LowestScore { get; }

    /// <summary>Starts some simulations afresh at once, and leaves the others exactly as they are.</summary>
    /// <param name="episodes">For each simulation, the key of its new episode, or null.</param>
    /// <remarks>Call it only after a reset of all that was given no genome.</remarks>
    void ResetSome(ReadOnlySpan<ulong?> episodes);
}
