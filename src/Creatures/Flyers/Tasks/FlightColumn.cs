using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>A quantity of a <see cref="FlightTask"/>'s own. Recordings have a column for it, and formulas can use its name.</summary>
/// <param name="Name">Lower-case letters, digits and underscores.</param>
/// <param name="Unit">Empty for a pure number.</param>
/// <param name="Read">Returns its value after a control step. It is called to compile the experiment.</param>
public sealed record FlightColumn(string Name, string Unit, Func<FlyerView, Lane> Read);
