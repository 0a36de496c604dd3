using Evolve.Core;

namespace Evolve.Physics;

/// <summary>The polars that have names, and the settings that choose one.</summary>
internal static class Polars
{
    private static readonly IPolar[] Named = [new BirdPolar(), new InsectPolar()];

    public static Setting<IPolar> Default { get; } =
        Choice("air.polar", "The lift and drag of a wing's section, for parts that name none of their own.").Added();

    public static Setting<double> Viscosity { get; } =
        Setting.Number(
            "air.viscosity",
            1.81e-5,
            "Pa·s",
            1e-7,
            10,
            "The air's dynamic viscosity, which gives each strip's Reynolds number for a polar that has several."
        ) with
        {
            IsWrittenOnlyIfGiven = true,
        };

    /// <summary>A table is always written as its rows, so a run folder needs no other file.</summary>
    public static Setting<IPolar> Choice(string key, string description) =>
        new(
            key,
            Named[0],
            "",
            $"{string.Join(", ", Named.Select(polar => TomlWriter.Inline(polar.Source)))}, the path of a file from XFOIL "
                + "or XFLR5 or of a CSV file with columns alpha (°), cl, cd and perhaps re, a list of such paths, "
                + "or such rows as lists",
            description,
            Parse,
            polar => polar.Source
        );

    private static IPolar? Parse(Node node) =>
        node switch
        {
            TextNode text when Find(text.Value.Trim()) is { } named => named,
            TextNode path when IsPath(path) => Read([path], path.At),
            ListNode { Items.Count: > 0 } list when list.Items.All(IsPath) => Read(list.Items, list.At),
            ListNode list when AreRows(list, 3) || AreRows(list, 4) => new TablePolar(
                [.. list.Items.Select(row => new NumberRow(row.At, AsRow(row)!))],
                list.At
            ),
            _ => null,
        };

    private static IPolar? Find(string name) =>
        Named.FirstOrDefault(polar => name.Equals(((TextNode)polar.Source).Value, StringComparison.OrdinalIgnoreCase));

    private static bool IsPath(Node node) => node is TextNode text && Path.HasExtension(text.Value);

    private static TablePolar Read(List<Node> paths, Location at) =>
        PolarFile.Read([.. paths.Select(path => path.At.Resolve(((TextNode)path).Value))], at);

    private static bool AreRows(ListNode list, int width) =>
        list.Items.Count <= TablePolar.MaxRows && list.Items.All(row => AsRow(row)?.Length == width);

    private static double[]? AsRow(Node row) => Setting.AsNumbers(row, double.MinValue, double.MaxValue);
}
