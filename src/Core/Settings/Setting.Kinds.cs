using System.Diagnostics.CodeAnalysis;

namespace Evolve.Core;

// The kinds of value a setting can take.
public abstract partial record Setting
{
    internal const int MaxPoints = 10_000;
    internal const double MaxCoordinate = 1e5;

    /// <summary>
    /// A number from <paramref name="min"/> to <paramref name="max"/>, by default <paramref name="value"/>.
    /// </summary>
    public static Setting<double> Number(
        string key,
        double value,
        string unit,
        double min,
        double max,
        string description
    ) =>
        new(
            key,
            value,
            unit,
            $"a number {Span(min, max)}",
            description,
            node => AsNumber(node, min, max),
            number => new NumberNode(number)
        );

    /// <summary>A whole number from <paramref name="min"/> to <paramref name="max"/>.</summary>
    [SuppressMessage("Naming", "CA1720", Justification = "It names the kind of setting, as Number and Text do.")]
    public static Setting<int> Integer(string key, int value, string unit, int min, int max, string description) =>
        new(
            key,
            value,
            unit,
            $"a whole number {Span(min, max)}",
            description,
            node => AsInteger(node, min, max),
            number => new NumberNode(number)
        );

    /// <summary>A number that may be left out, which reads as NaN and is written as "none".</summary>
    internal static Setting<double> OptionalNumber(
        string key,
        string unit,
        double min,
        double max,
        string description
    ) =>
        new(
            key,
            double.NaN,
            unit,
            $"a number {Span(min, max)}, or \"none\"",
            description,
            node => AsChoice(node, ["none"]) is null ? AsNumber(node, min, max) : double.NaN,
            number => double.IsNaN(number) ? new TextNode("none") : new NumberNode(number)
        );

    /// <summary>True or false.</summary>
    public static Setting<bool> Flag(string key, bool value, string description) =>
        new(
            key,
            value,
            "",
            "true or false",
            description,
            node =>
                node is FlagNode flag ? flag.Value
                : node is TextNode text && bool.TryParse(text.Value, out bool parsed) ? parsed
                : null,
            flag => new FlagNode(flag)
        );

    /// <summary>Any text of limited length.</summary>
    public static Setting<string> Text(string key, string value, int maxLength, string description) =>
        new(
            key,
            value,
            "",
            Invariant($"text of at most {maxLength} characters"),
            description,
            node =>
                (node is NumberNode ? TomlWriter.Inline(node) : (node as TextNode)?.Value) is { } text
                && text.Length <= maxLength
                    ? text
                    : null,
            text => new TextNode(text)
        );

    /// <summary>One of some names.</summary>
    public static Setting<string> Choice(string key, string value, IReadOnlyList<string> choices, string description) =>
        new(
            key,
            value,
            "",
            $"one of {Listed(choices)}",
            description,
            node => AsChoice(node, choices),
            text => new TextNode(text)
        );

    internal static Setting<string[]> Choices(
        string key,
        string[] value,
        IReadOnlyList<string> choices,
        string description
    ) =>
        new(
            key,
            value,
            "",
            $"a list of different names among {Listed(choices)}",
            description,
            node =>
                Items(node).Select(item => AsChoice(item, choices)).OfType<string>().Distinct().ToArray() is var names
                && names.Length == Items(node).Count
                    ? names
                    : null,
            names => new ListNode([.. names.Select(name => new TextNode(name))])
        );

    /// <summary>A list of numbers, each within the bounds.</summary>
    public static Setting<double[]> Numbers(
        string key,
        double[] value,
        string unit,
        double min,
        double max,
        int maxCount,
        string description
    ) =>
        new(
            key,
            value,
            unit,
            Invariant($"a list of up to {maxCount} numbers {Span(min, max)}"),
            description,
            node => AsNumbers(node, min, max) is { } numbers && numbers.Length <= maxCount ? numbers : null,
            ListNode.Of
        );

    internal static Setting<int[]> Integers(
        string key,
        int[] value,
        string unit,
        int min,
        int max,
        int maxCount,
        string description
    ) =>
        new(
            key,
            value,
            unit,
            Invariant($"a list of up to {maxCount} whole numbers {Span(min, max)}"),
            description,
            node =>
                AsNumbers(node, min, max) is { } numbers && numbers.Length <= maxCount && numbers.All(double.IsInteger)
                    ? Array.ConvertAll(numbers, number => (int)number)
                    : null,
            numbers => ListNode.Of(numbers.Select(number => (double)number))
        );

    /// <summary>Two numbers in rising order, each within the bounds.</summary>
    public static Setting<(double Low, double High)> Interval(
        string key,
        (double, double) value,
        string unit,
        double min,
        double max,
        string description
    ) =>
        new(
            key,
            value,
            unit,
            $"[low, high], in that order, each {Span(min, max)}",
            description,
            node => AsNumbers(node, min, max) is [double low, double high] && low <= high ? (low, high) : null,
            interval => ListNode.Of([interval.Low, interval.High])
        );

    /// <summary>Three numbers, each within the bounds.</summary>
    public static Setting<Vector3D> Vector(
        string key,
        Vector3D value,
        string unit,
        double min,
        double max,
        string description
    ) =>
        new(
            key,
            value,
            unit,
            $"[x, y, z], each {Span(min, max)}",
            description,
            node => AsVector(node, min, max),
            VectorNode
        );

    /// <summary>A list of lists of numbers. The caller checks the shape.</summary>
    internal static Setting<double[][]> Rows(
        string key,
        double[][] value,
        string unit,
        double min,
        double max,
        int maxRows,
        string description
    ) =>
        new(
            key,
            value,
            unit,
            Invariant($"a list of up to {maxRows} lists of numbers {Span(min, max)}"),
            description,
            node =>
                node is ListNode list
                && list.Items.Count <= maxRows
                && list.Items.All(row => row is ListNode && AsNumbers(row, min, max) is not null)
                    ? list.Items.Select(row => AsNumbers(row, min, max)!).ToArray()
                    : null,
            rows => new ListNode([.. rows.Select(ListNode.Of)])
        );

    /// <summary>
    /// Points in space, listed or in a CSV file. They are always written as a list, so a run folder needs no other
    /// file.
    /// </summary>
    internal static Setting<Vector3D[]> Points(string key, Vector3D[] value, string description) =>
        new(
            key,
            value,
            "m",
            Invariant($"a list of up to {MaxPoints} points [x, y, z], or the path of a CSV file with columns x, y, z"),
            description,
            node => node is TextNode path ? ReadPoints(path) : AsPoints(node),
            points => new ListNode([.. points.Select(VectorNode)])
        );

    /// <summary>Other files that an experiment reads. A run folder keeps a copy of each.</summary>
    internal static Setting<FileReference[]> Files(string key, string description) =>
        new(
            key,
            [],
            "",
            "a file's path, or a list of paths, relative to the experiment file",
            description,
            node =>
                Items(node).All(item => item is TextNode { Value.Length: > 0 })
                    ? Items(node).Select(item => new FileReference(item.At.Resolve(((TextNode)item).Value))).ToArray()
                    : null,
            files =>
                files is [var file]
                    ? new TextNode(file.Path)
                    : new ListNode([.. files.Select(item => new TextNode(item.Path))])
        );

    internal static Setting<Colour> Colour(string key, Colour value, string description) =>
        new(
            key,
            value,
            "",
            "a colour written \"#rrggbb\"",
            description,
            node => node is TextNode text ? Core.Colour.Parse(text.Value) : null,
            colour => new TextNode(colour.ToString())
        );

    /// <summary>Repeated tables, left for the caller to read with a schema of their own.</summary>
    internal static Setting<TableNode[]> Tables(string key, int maxCount, string description) =>
        new(
            key,
            [],
            "",
            Invariant($"up to {maxCount} tables, each headed in double brackets"),
            description,
            node =>
                !Items(node).All(item => item is TableNode) ? null
                : Items(node).Count <= maxCount ? Items(node).Cast<TableNode>().ToArray()
                : throw new InputException(
                    Items(node)[maxCount].At,
                    Invariant($"there are {Items(node).Count} {key}, but the limit is {maxCount}."),
                    Invariant($"Remove at least {Items(node).Count - maxCount}.")
                ),
            tables => new ListNode([.. tables])
        );

    internal static double[]? AsNumbers(Node node, double min, double max) =>
        Items(node).All(item => AsNumber(item, min, max) is not null)
            ? [.. Items(node).Select(item => ((NumberNode)item).Value)]
            : null;

    private static string Span(double min, double max) =>
        $"from {TomlWriter.Inline(new NumberNode(min))} to {TomlWriter.Inline(new NumberNode(max))}";

    private static string Listed(IEnumerable<string> choices) => string.Join(", ", choices.Select(UserText.Quote));

    // A single value serves as a list of one.
    private static List<Node> Items(Node node) => node is ListNode list ? list.Items : [node];

    private static double? AsNumber(Node node, double min, double max) =>
        node is NumberNode { Value: var value } && value >= min && value <= max ? value : null;

    private static int? AsInteger(Node node, int min, int max) =>
        AsNumber(node, min, max) is { } value && double.IsInteger(value) ? (int)value : null;

    private static string? AsChoice(Node node, IEnumerable<string> choices) =>
        node is TextNode text
            ? choices.FirstOrDefault(choice => choice.Equals(text.Value.Trim(), StringComparison.OrdinalIgnoreCase))
            : null;

    private static Vector3D? AsVector(Node node, double min, double max) =>
        AsNumbers(node, min, max) is [var x, var y, var z] ? new Vector3D(x, y, z) : null;

    private static ListNode VectorNode(Vector3D vector) => ListNode.Of([vector.X, vector.Y, vector.Z]);

    private static Vector3D[]? AsPoints(Node node) =>
        node is ListNode { Items.Count: <= MaxPoints } list
        && list.Items.Select(item => AsVector(item, -MaxCoordinate, MaxCoordinate)).OfType<Vector3D>().ToArray()
            is var points
        && points.Length == list.Items.Count
            ? points
            : null;

    private static Vector3D[] ReadPoints(TextNode path) =>
        [
            .. NumberTable
                .Read(path.At.Resolve(path.Value), ["x", "y", "z"], MaxPoints, ["m", "m", "m"])
                .Select(row =>
                    AsVector(ListNode.Of(row.Values), -MaxCoordinate, MaxCoordinate)
                    ?? throw new InputException(
                        row.At,
                        $"coordinates must be {Span(-MaxCoordinate, MaxCoordinate)}.",
                        "Give them in metres."
                    )
                ),
        ];
}

/// <summary>A file named by a setting; the path is ready to open.</summary>
internal sealed record FileReference(string Path);
