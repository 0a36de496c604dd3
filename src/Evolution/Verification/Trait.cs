namespace Evolve.Evolution;

/// <summary>One side of a champion's manner that its score does not show, such as how much it spins.</summary>
public sealed class Trait
{
    internal Trait(string name, double value, string unit)
    {
        Name = name;
        Value = value;
        Unit = unit;
    }

    /// <summary>Such as <c>spinning</c> or <c>backwards</c>.</summary>
    public string Name { get; }

    /// <summary>What was measured; NaN where it does not apply.</summary>
    public double Value { get; }

    /// <summary>Empty for a pure number.</summary>
    public string Unit { get; }

    /// <summary>Words that follow "The champion"; null if there is nothing to remark on.</summary>
    public string? Remark { get; internal init; }

    /// <summary>Whether it is marked enough to fail a verdict, unless the user allows it.</summary>
    public bool IsFault { get; internal init; }

    /// <summary>Whether it is a reason to doubt the simulation, more than the champion.</summary>
    internal bool IsWarning { get; init; }

    /// <summary>Of each trait that several flights were measured for, the one that is neither the mildest nor the worst.</summary>
    internal static Trait[] Typical(IEnumerable<IReadOnlyList<Trait>> flights) =>
        [.. flights.SelectMany(traits => traits).GroupBy(trait => trait.Name, (_, alike) => Middle([.. alike]))];

    private static Trait Middle(Trait[] alike) =>
        alike.OrderBy(trait => (trait.IsFault, trait.Remark is not null, trait.Value)).ElementAt(alike.Length / 2);
}
