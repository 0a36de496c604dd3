namespace Evolve.Evolution;

/// <summary>What watching one flight shows.</summary>
/// <param name="Readings">The figures by which it is compared with an animal's.</param>
/// <param name="Manner">Every trait that was measured, remarkable or not.</param>
internal sealed record FlightSummary(IReadOnlyList<Reading> Readings, IReadOnlyList<Trait> Manner)
{
    /// <summary>For a flight that diverged, or a model that measures none.</summary>
    public static FlightSummary None { get; } = new([], []);

    public IEnumerable<Trait> Remarkable => Manner.Where(trait => trait.Remark is not null);
}
