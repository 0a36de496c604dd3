using Evolve.Core;

namespace Evolve.Evolution;

/// <summary>The setting that names lesions, and how a name finds its target.</summary>
internal static class LesionList
{
    public const string InputPrefix = "input.";
    public const string UnitPrefix = "unit.";
    public const string OutputPrefix = "output.";
    public const string ServoPrefix = "servo.";

    private const string NodeLayer = "node";
    private const int MaxCount = 256;

    public static readonly Setting<string[]> Setting = new Setting<string[]>(
        "network.lesions",
        [],
        "",
        Invariant($"a list of up to {MaxCount} names"),
        "Sensors, inputs, units and outputs to silence, and servos to jam. --lesion adds to these.",
        node =>
            node is ListNode { Items: { Count: <= MaxCount } items } && items.All(item => item is TextNode)
                ? items.Select(item => ((TextNode)item).Value).ToArray()
                : null,
        names => new ListNode([.. names.Select(name => new TextNode(name))])
    ).Added();

    /// <summary>Whether a lesion names an input or a unit, or the sensor, layer or oscillator that it belongs to.</summary>
    public static bool Covers(string lesion, string name) =>
        name.StartsWith(lesion, StringComparison.OrdinalIgnoreCase)
        && (name.Length == lesion.Length || name[lesion.Length] is '[' or ' ');

    /// <summary>The lesion without this prefix, if it has it.</summary>
    public static string Bare(string lesion, string prefix) =>
        lesion.StartsWith(prefix, StringComparison.OrdinalIgnoreCase) ? lesion[prefix.Length..] : lesion;

    /// <summary>What a hidden node of a network with a topology of its own is called.</summary>
    public static string NodeName(int id) => Invariant($"{NodeLayer}[{id}]");

    /// <summary>Whether a lesion is meant for such nodes. Only a genome can say which of them exist.</summary>
    public static bool IsForNodes(string lesion) => Covers(NodeLayer, Bare(lesion, UnitPrefix));

    /// <summary>Whether a lesion silences the unit of this name.</summary>
    public static bool CoversUnit(string lesion, string unit) => Covers(Bare(lesion, UnitPrefix), unit);
}
