using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Creatures;

/// <summary>One name of an experiment's <c>[random]</c> table.</summary>
/// <param name="Range">What it is drawn from. Both ends are the same for a name that is held at one value.</param>
/// <param name="Nominal">Its value outside an episode: in the sensors' scales, in a picture of the body and in exports.</param>
/// <param name="At">Where it is written.</param>
internal sealed record RandomEntry(BodyGene Range, double Nominal, Location At)
{
    private const string RangeKey = "range";
    private const string NominalKey = "nominal";

    public string Name => Range.Name;

    /// <summary>Whether any episode can have another value than the nominal one.</summary>
    public bool Varies => Range.Low != Nominal || Range.High != Nominal;

    /// <summary>Reads a number, <c>[low, high]</c>, <c>[low, high, "log"]</c> or <c>{ range = any of these, nominal = number }</c>.</summary>
    /// <exception cref="InputException">It is none of these.</exception>
    public static RandomEntry Read(string name, Node node)
    {
        InputException Refuse(string predicate, string fix) =>
            new(node.At, $"random.{UserText.Printable(name)} {predicate}", fix);

        if (Formula.Spell(name) != name)
        {
            throw Refuse(
                "cannot be a name in formulas.",
                "Use letters, digits and underscores, starting with a letter."
            );
        }

        OrderedDictionary<string, Node> keys = node is TableNode table ? table.Entries : new() { [RangeKey] = node };
        if (keys.Keys.Except([RangeKey, NominalKey]).FirstOrDefault() is { } unknown)
        {
            throw Refuse(
                $"has no key {UserText.Quote(unknown)}.",
                "Write [low, high], or { range = [low, high], nominal = 1 }."
            );
        }

        BodyGene range =
            keys.GetValueOrDefault(RangeKey) is NumberNode { Value: var only } && double.IsFinite(only)
                ? new BodyGene(name, only, only, IsLogarithmic: false, Start: null)
                : BodyGene.Read(name, node, owner: "random");
        double nominal = keys.TryGetValue(NominalKey, out Node? given)
            ? (given as NumberNode)?.Value ?? double.NaN
            : range.ValueOf(0);
        return double.IsFinite(nominal)
            ? new RandomEntry(range, nominal, node.At)
            : throw Refuse(
                "needs a finite number as its nominal value.",
                "Leave the key out for the middle of the range."
            );
    }

    public DrawnNumber ToDrawnNumber() =>
        new(Name, $"random.{Name}", Range.Low, Range.High, Range.IsLogarithmic, HeldAt);

    // The nominal value stays, because the sensors' scales and the control rate may follow it.
    private TableNode HeldAt(double value) =>
        new() { Entries = { [RangeKey] = new NumberNode(value), [NominalKey] = new NumberNode(Nominal) } };
}
