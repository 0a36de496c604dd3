using System.CommandLine;
using System.Globalization;
using Evolve.Core;
using Evolve.Reports;

namespace Evolve.Commands;

/// <summary>The options of every command that writes a figure.</summary>
internal sealed class FigureOptions
{
    // The column widths of Nature, which most journals are within a few millimetres of.
    private static readonly Dictionary<string, double> Columns = new(StringComparer.OrdinalIgnoreCase)
    {
        ["single"] = 89,
        ["1.5"] = 136,
        ["double"] = 183,
    };

    private static readonly (string Unit, double Millimetres)[] Lengths =
    [
        ("mm", 1),
        ("cm", 10),
        ("in", 25.4),
        ("pt", 1 / FigureStyle.PointsPerMillimetre),
    ];

    private readonly Option<string> width = new("--width")
    {
        Description = "A figure's width in print: single, 1.5 or double columns, or a length such as 85mm or 3.5in.",
        HelpName = "WIDTH",
    };

    private readonly Option<string> fontSize = new("--font-size")
    {
        Description = Invariant($"With --width, the lettering's size in points; by default {FigureStyle.UsualPoints}."),
        HelpName = "PT",
    };

    private readonly Option<string> title = new("--title") { Description = "A title of your own.", HelpName = "TEXT" };
    private readonly Option<bool> noTitle = new("--no-title") { Description = "Leave the title out." };
    private readonly Option<bool> noNotes = new("--no-notes") { Description = "Leave out the notes under a figure." };

    private readonly Option<string[]> labels = new("--label")
    {
        Description = "Your words for an axis, a legend entry or a heading of a figure. Repeatable.",
        HelpName = "OLD=NEW",
    };

    private readonly Option<string> panels = new("--panels")
    {
        Description = "Draw only these panels of a figure.",
        HelpName = "a,c,d",
    };

    public FigureOptions(Command command) => Array.ForEach([title, noTitle, .. OfFiguresOnly], command.Add);

    private Option[] OfFiguresOnly => [width, fontSize, noNotes, labels, panels];

    /// <summary>For options that shape only some kinds of file, when another kind is to be written.</summary>
    /// <exception cref="InputException">One of the options is given.</exception>
    public static void RefuseGiven(
        ParseResult parsed,
        IEnumerable<Option> options,
        string kind,
        IEnumerable<string> extensions
    )
    {
        if (options.FirstOrDefault(option => parsed.GetResult(option) is { Implicit: false }) is { } given)
        {
            throw new InputException(
                given.Name,
                $"this is for {kind}, and none is to be written.",
                $"Give --out a name that ends in one of: {string.Join(", ", extensions)}."
            );
        }
    }

    /// <summary>Call it before any work is done.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="file">What the command will write, if anything.</param>
    /// <param name="hasTitle">Whether the file has a title even if it is no figure, as a film has.</param>
    /// <exception cref="InputException">An option is wrong, or would have no effect on the file.</exception>
    public FigureStyle Read(ParseResult parsed, string? file, bool hasTitle = false)
    {
        Option[] idle =
            Figure.IsFigure(file) ? []
            : hasTitle ? OfFiguresOnly
            : [title, noTitle, .. OfFiguresOnly];
        RefuseGiven(parsed, idle, "a figure", Figure.Extensions);
        if (parsed.GetValue(noTitle) && parsed.GetValue(title) is not null)
        {
            throw new InputException(noTitle.Name, $"this contradicts {title.Name}.", "Leave one of them out.");
        }

        if (parsed.GetValue(fontSize) is not null && parsed.GetValue(width) is null)
        {
            throw new InputException(
                fontSize.Name,
                "points need a width in print.",
                "Add, for example, --width single."
            );
        }

        var style = new FigureStyle
        {
            Millimetres = parsed.GetValue(width) is { } text ? ParseWidth(text) : null,
            Points = parsed.GetValue(fontSize) is { } points ? ParsePoints(points) : FigureStyle.UsualPoints,
            Title = parsed.GetValue(noTitle) ? "" : parsed.GetValue(title),
            HasNotes = !parsed.GetValue(noNotes),
            Labels = parsed.GetValue(labels) ?? [],
            Panels =
            [
                .. parsed.GetValue(panels)?.ToLowerInvariant().Split(',', StringSplitOptions.TrimEntries).Distinct()
                    ?? [],
            ],
        };

        // This refuses a width that the lettering does not suit.
        _ = style.PageWidth();
        return style;
    }

    private static double? Number(string text, string unit) =>
        text.EndsWith(unit, StringComparison.OrdinalIgnoreCase)
        && double.TryParse(text[..^unit.Length], NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
        && double.IsFinite(number)
            ? number
            : null;

    private double ParseWidth(string text) =>
        Columns.TryGetValue(text, out double millimetres)
            ? millimetres
            : Lengths.Max(length => Number(text, length.Unit) * length.Millimetres)
                ?? throw new InputException(
                    $"{width.Name} {UserText.Quote(text)}",
                    "this is neither a number of columns nor a length with its unit.",
                    "Write single, 1.5 or double, or a length in mm, cm, in or pt, such as 85mm."
                );

    private double ParsePoints(string text) =>
        (Number(text, "pt") ?? Number(text, "")) is >= 4 and <= 72 and var points
            ? points
            : throw new InputException(
                $"{fontSize.Name} {UserText.Quote(text)}",
                "this is not a number of points from 4 to 72.",
                "Write, for example, 8."
            );
}
