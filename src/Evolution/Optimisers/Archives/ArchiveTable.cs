using Evolve.Core;

namespace Evolve.Evolution;

/// <summary>The <c>[archive]</c> table as written: names and ranges, not yet matched to measures.</summary>
internal static class ArchiveTable
{
    public const int MaxAxes = 10;

    public static readonly Setting<ArchiveAxis[]> Axes = new Setting<ArchiveAxis[]>(
        "archive",
        [],
        "",
        Invariant($"a table of up to {MaxAxes} lines MEASURE = [low, high, cells]"),
        "The axes of the archive: measures or evolved body parameters. \"none\" removes an axis.",
        Read,
        Write
    )
    {
        DefaultText = "{}",
        Example = "{ duration = [0, 10, 20] }",
    }.Added();

    private static ArchiveAxis[]? Read(Node node)
    {
        if (node is not TableNode table)
        {
            return null;
        }

        ArchiveAxis[] axes = [.. table.Flatten().Select(entry => ReadAxis(entry.Key, entry.Value))];
        return axes.Length <= MaxAxes ? axes : null;
    }

    private static ArchiveAxis ReadAxis(string name, Node node)
    {
        InputException Refuse(FormattableString fault, string fix) =>
            new(node.At, $"the archive's axis {UserText.Quote(name)} {Invariant(fault)}.", fix);

        if (
            Setting.AsNumbers(node, double.MinValue, double.MaxValue) is not [var low, var high, var cells]
            || !double.IsFinite(high - low)
        )
        {
            throw Refuse($"needs three finite numbers", "Write [low, high, cells], such as [0, 60, 20].");
        }

        if (low > high)
        {
            throw Refuse($"has a reversed range: {low} is above {high}", "Put the lower end first.");
        }

        if (low == high)
        {
            throw Refuse($"has an empty range", "Widen it.");
        }

        if (!double.IsInteger(cells) || cells is < 1 or > int.MaxValue)
        {
            throw Refuse($"has {cells} cells", "Give a whole number from 1, and few enough to fit in memory.");
        }

        return new ArchiveAxis(name, low, high, (int)cells, node.At);
    }

    private static TableNode Write(ArchiveAxis[] axes)
    {
        var table = new TableNode();
        foreach (ArchiveAxis axis in axes)
        {
            table.Entries[axis.Name] = ListNode.Of([axis.Low, axis.High, axis.Cells]);
        }

        return table;
    }
}

/// <summary>One line of the table: a measure's range, cut into equal cells.</summary>
internal sealed record ArchiveAxis(string Name, double Low, double High, int Cells, Location At)
{
    /// <summary>Counting from 0. A value beyond the range belongs to the cell at that end.</summary>
    public int CellOf(double value) => (int)Math.Clamp(Math.Floor((value - Low) * Cells / (High - Low)), 0, Cells - 1);
}
