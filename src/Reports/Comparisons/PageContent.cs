namespace Evolve.Reports;

/// <summary>What the page of a run, a sweep or a comparison says, in the order in which it is read.</summary>
/// <param name="Title">Text, like all here but the sections.</param>
/// <param name="Subject">What was evolved or compared, in a sentence.</param>
/// <param name="Headline">The answer.</param>
/// <param name="Grounds">The sentences that follow it.</param>
internal sealed record PageContent(string Title, string Subject, string Headline, string Grounds)
{
    /// <summary>Null on a page that does not follow a folder.</summary>
    public Progress? Progress { get; init; }

    /// <summary>The few numbers that go with the answer.</summary>
    public IReadOnlyList<(string Label, string Value)> Figures { get; init; } = [];

    /// <summary>Null until a generation has been evolved.</summary>
    public Comparison? Comparison { get; init; }

    /// <summary>Null if there is one experiment.</summary>
    public Ranking? Ranking { get; init; }

    /// <summary>The archives or fronts of the seeds, the one to show first.</summary>
    public IReadOnlyList<EliteMap> Maps { get; init; } = [];

    /// <summary>The first plays when the page opens.</summary>
    public IReadOnlyList<PageFlight> Flights { get; init; } = [];

    /// <summary>Folded, at the end.</summary>
    public IReadOnlyList<PageSection> Details { get; init; } = [];
}
