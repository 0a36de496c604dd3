using Evolve.Core;

namespace Evolve.Creatures;

/// <summary>A creature's parameter that evolves. Its gene runs from −1 at the low end of its range to 1.</summary>
/// <param name="Name">In lower case.</param>
/// <param name="Low">Below <paramref name="High"/>.</param>
/// <param name="High">Finite.</param>
/// <param name="IsLogarithmic">Whether equal steps of the gene multiply the value by equal factors.</param>
/// <param name="Start">The value that the first generation spreads about, if one is given.</param>
internal sealed record BodyGene(string Name, double Low, double High, bool IsLogarithmic, double? Start)
{
    private const string Logarithmic = "log";

    /// <summary>Reads <c>[low, high]</c>, <c>[low, high, "log"]</c> or <c>{ range = either, start = value }</c>.</summary>
    public static BodyGene Read(string name, Node node, string owner = "body")
    {
        InputException Refuse(string predicate, string fix) =>
            new(node.At, $"{owner}.{UserText.Printable(name)} {predicate}", fix);

        OrderedDictionary<string, Node> keys = node is TableNode table ? table.Entries : new() { ["range"] = node };
        if (
            keys.GetValueOrDefault("range")
                is not ListNode { Items: [NumberNode { Value: var low }, NumberNode { Value: var high }, .. var rest] }
            || rest is not ([] or [TextNode { Value: Logarithmic }])
            || !double.IsFinite(high - low)
        )
        {
            throw Refuse("needs two finite numbers as its range.", "Write [low, high], or [low, high, \"log\"].");
        }

        double? start = keys.TryGetValue("start", out Node? given) ? (given as NumberNode)?.Value ?? double.NaN : null;
        return low > high
                ? throw Refuse(Invariant($"has a reversed range: {low} is above {high}."), "Put the lower bound first.")
            : low == high
                ? throw Refuse("has a range of no width.", "Widen it, or write the one number to fix the parameter.")
            : rest.Count > 0 && low <= 0
                ? throw Refuse("is on a log scale, so its range must be above zero.", "Raise its lower bound.")
            : start is { } value && !(value >= low && value <= high)
                ? throw Refuse("starts outside its range.", Invariant($"Give start a number from {low} to {high}."))
            : new BodyGene(name, low, high, rest.Count > 0, start);
    }

    /// <summary>A gene beyond ±1 counts as at that bound.</summary>
    public double ValueOf(double gene)
    {
        double share = (Math.Clamp(gene, -1, 1) + 1) / 2;
        double value = IsLogarithmic ? Low * PortableMath.Pow(High / Low, share) : Low + (share * (High - Low));
        return Math.Clamp(value, Low, High);
    }

    public double GeneOf(double value) =>
        (
            2
            * (
                IsLogarithmic
                    ? PortableMath.Log(value / Low) / PortableMath.Log(High / Low)
                    : (value - Low) / (High - Low)
            )
        ) - 1;

    /// <summary>Where evolution starts: as given, else at the creature's own value if in range, else in the middle.</summary>
    public double StartingValue(double own) => Start ?? (own >= Low && own <= High ? own : ValueOf(0));
}
