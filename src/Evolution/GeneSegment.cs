namespace Evolve.Evolution;

/// <summary>A run of neighbouring genes that serve one purpose.</summary>
/// <param name="Role">What they describe.</param>
/// <param name="Length">How many there are.</param>
/// <param name="NameOf">
/// The name of one, by its index in the segment. In another experiment, a gene of the same name has the same job.
/// </param>
internal sealed record GeneSegment(GeneRole Role, int Length, Func<int, string> NameOf)
{
    public static GeneSegment Named(GeneRole role, IReadOnlyList<string> names) =>
        new(role, names.Count, index => names[index]);
}

internal enum GeneRole
{
    /// <summary>A network's weights and the like. NEAT puts a network of its own in their place.</summary>
    Controller,

    /// <summary>A creature's parameters. Each runs from −1 to 1, so that one step size serves them all.</summary>
    Body,

    /// <summary>Numbers whose meaning only their problem knows.</summary>
    Plain,
}
