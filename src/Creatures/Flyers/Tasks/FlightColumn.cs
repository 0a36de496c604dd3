using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>A quantity of a <see cref="FlightTask"/>'s own. Recordings have a column for it, and formulas can use its name.</summary>
/// <param name="name">Lower-case letters, digits and underscores.</param>
/// <param name="unit">Empty for a pure number.</param>
/// <param name="read">Returns its value after a control step. It is called to compile the experiment.</param>
public sealed class FlightColumn(string name, string unit, Func<FlyerView, Lane> read)
{
    /// <summary>What formulas and recordings call it.</summary>
    public string Name => name;

    /// <summary>Empty for a pure number.</summary>
    public string Unit => unit;

    internal Lane Read(FlyerView view) => read(view);
}
