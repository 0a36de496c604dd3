using Evolve.Core;
using SkiaSharp;

namespace Evolve.Reports;

/// <summary>A lettered part of a figure.</summary>
/// <param name="Title">Beside its letter.</param>
/// <param name="HeightAt">The height that its content needs at a width.</param>
/// <param name="Fill">Adds its content to the figure, in the area under its heading.</param>
internal sealed record Panel(string Title, Func<float, float> HeightAt, Action<SKRect> Fill)
{
    /// <summary>Follows the title, in smaller letters.</summary>
    public string Note { get; init; } = "";

    /// <summary>How many of the figure's columns it takes, if the figure has so many.</summary>
    public int Columns { get; init; } = 1;
}

/// <summary>Lays panels out in one, two or three columns, as the figure's width allows.</summary>
internal sealed class PanelGrid(Figure figure)
{
    public const int MaxColumns = 3;

    private const int LeastColumnWidth = 290;
    private const int LetterWidth = 18;
    private const int Gap = 6;

    private static readonly Lettering Titles = Lettering.Heading with { Bold = false };

    private readonly int columns = Math.Clamp((figure.Width - (2 * Figure.Margin)) / LeastColumnWidth, 1, MaxColumns);
    private List<Panel> shown = [];

    /// <summary>The least that a panel of so many columns gets.</summary>
    public float WidthOf(int span) => (figure.Width - (2f * Figure.Margin)) * Math.Min(span, columns) / columns;

    /// <summary>Null for one that is left out, or stands alone. Known once <see cref="Add"/> has begun.</summary>
    public string? LetterOf(Panel panel) =>
        shown.Count > 1 && shown.IndexOf(panel) is >= 0 and var place ? Letter(place) : null;

    /// <summary>Adds those that the figure's style chooses, and letters them anew.</summary>
    /// <exception cref="InputException">The style names a panel that is not among them.</exception>
    public void Add(IReadOnlyList<Panel> panels)
    {
        figure.HasPanels = true;
        shown =
            figure.Style.Panels.Count == 0
                ? [.. panels]
                : [.. figure.Style.Panels.Select(letter => Find(panels, letter))];
        var waiting = new Queue<Panel>(shown);
        while (waiting.TryPeek(out Panel? next))
        {
            if (IsNarrow(next))
            {
                AddEvenRow(waiting);
            }
            else
            {
                AddWideRow(waiting);
            }
        }

        figure.AddRow(Gap);
    }

    private static string Letter(int place) => $"{(char)('a' + place)}";

    private static Panel Find(IReadOnlyList<Panel> panels, string letter) =>
        panels.Where((_, place) => Letter(place) == letter).FirstOrDefault()
        ?? throw new InputException(
            "--panels",
            $"the figure has no panel {UserText.Quote(letter)}.",
            $"Choose among: {string.Join(", ", panels.Select((panel, place) => $"{Letter(place)} ({panel.Title})"))}."
        );

    private bool IsNarrow(Panel panel) => Math.Min(panel.Columns, columns) == 1;

    // Rows share the narrow panels as evenly as they can, and the contents of a row start level.
    private void AddEvenRow(Queue<Panel> waiting)
    {
        int narrow = waiting.TakeWhile(IsNarrow).Count();
        int count = narrow / ((narrow + columns - 1) / columns);
        Panel[] panels = [.. Enumerable.Range(0, count).Select(_ => waiting.Dequeue())];
        float width = WidthOf(columns) / count;
        float heading = panels.Max(panel => HeadingOf(panel, width).Height);
        SKRect row = figure.AddRow(heading + panels.Max(panel => panel.HeightAt(width)));
        foreach ((int place, Panel panel) in panels.Index())
        {
            Place(panel, SKRect.Create(Figure.Margin + (place * width), row.Top, width, row.Height), heading);
        }
    }

    // If a column is left over, narrow panels stand in it, one above another.
    private void AddWideRow(Queue<Panel> waiting)
    {
        Panel wide = waiting.Dequeue();
        float NeedOf(Panel panel, int span) => HeadingOf(panel, WidthOf(span)).Height + panel.HeightAt(WidthOf(span));
        List<Panel> beside = [];
        float used = 0;
        while (wide.Columns < columns && waiting.TryPeek(out Panel? next) && IsNarrow(next))
        {
            if (used > 0 && used + NeedOf(next, 1) > NeedOf(wide, wide.Columns))
            {
                break;
            }

            used += NeedOf(next, 1);
            beside.Add(waiting.Dequeue());
        }

        int taken = beside.Count > 0 ? wide.Columns : columns;
        SKRect row = figure.AddRow(Math.Max(used, NeedOf(wide, taken)));
        Place(wide, SKRect.Create(Figure.Margin, row.Top, WidthOf(taken), row.Height));
        float top = row.Top;
        foreach (Panel panel in beside)
        {
            float height = row.Height * NeedOf(panel, 1) / used;
            Place(panel, SKRect.Create(Figure.Margin + WidthOf(taken), top, WidthOf(1), height));
            top += height;
        }
    }

    private void Place(Panel panel, SKRect area, float headingHeight = 0)
    {
        Heading heading = HeadingOf(panel, area.Width);
        string? letter = LetterOf(panel);
        var start = new SKPoint(area.Left + (letter is null ? 0 : LetterWidth), area.Top + Figure.LineHeight + 2);
        figure.Add(canvas =>
        {
            Lettering.Heading.Draw(canvas, letter ?? "", area.Left, start.Y);
            foreach ((Lettering lettering, string text, float indent, int line) in heading.Pieces)
            {
                lettering.Draw(canvas, text, start.X + indent, start.Y + (line * Figure.LineHeight));
            }
        });
        panel.Fill(area with { Top = area.Top + Math.Max(headingHeight, heading.Height) });
    }

    private Heading HeadingOf(Panel panel, float width)
    {
        float room = width - LetterWidth - Gap;
        string[] title = Titles.Wrap(figure.Label(panel.Title), room);
        float indent = title is [.., var last] ? Titles.Measure(last) + 10 : room;
        bool followsTitle = indent + Lettering.Note.Measure(panel.Note) <= room;
        IEnumerable<(Lettering, string, float, int)> note = followsTitle
            ? [(Lettering.Note, panel.Note, indent, title.Length - 1)]
            : Lettering
                .Note.Wrap(panel.Note, room)
                .Select((text, line) => (Lettering.Note, text, 0f, title.Length + line));
        return new Heading([.. title.Select((text, line) => (Titles, text, 0f, line)), .. note]);
    }

    private sealed record Heading((Lettering Lettering, string Text, float Indent, int Line)[] Pieces)
    {
        public float Height => 8 + (Figure.LineHeight * (1 + Pieces.Select(piece => piece.Line).Append(0).Max()));
    }
}
