namespace Evolve.Creatures;

/// <summary>How a URDF or MJCF file is to be imported.</summary>
public sealed class ImportOptions
{
    /// <summary>What a length of 1 stands for: m, cm, mm, um, in, or a number of metres. If null, it is guessed.</summary>
    public string? LengthUnit { get; init; }

    /// <summary>What a mass of 1 stands for: kg, g, mg, ug, lb, or a number of kilograms. If null, it is guessed.</summary>
    public string? MassUnit { get; init; }

    /// <summary>
    /// The joints to hold still, by their names or those of their links; * stands for any text. An empty list welds all
    /// that move no plate, and null welds none.
    /// </summary>
    public IReadOnlyList<string>? Weld { get; init; }
}
