using ScottPlot;
using SkiaSharp;

namespace Evolve.Reports;

/// <summary>Says what colours stand for, in as many rows as that takes. A name too long for a row goes on in the next.</summary>
internal sealed class ColourKey
{
    public const int RowHeight = Figure.LineHeight;

    private const float Gap = 14;
    private const float WidthOfRemainder = 70;

    private static readonly Lettering Names = Lettering.Note with { Colour = HouseStyle.Ink.ToSKColor() };

    private readonly IReadOnlyList<(string Name, SKColor Colour)> entries;
    private readonly List<(SKPoint At, string[] Lines)> named = [];
    private readonly SKPoint? remainder;
    private readonly bool showsDashes;

    /// <param name="entries">Users' text.</param>
    /// <param name="width">Of a row.</param>
    /// <param name="maxRows">For a film, whose size is fixed. Entries that would need more are counted, and not named.</param>
    /// <param name="ofLines">Whether the entries are curves, which are dashed once the colours repeat.</param>
    public ColourKey(
        IReadOnlyList<(string Name, SKColor Colour)> entries,
        float width,
        int maxRows = int.MaxValue,
        bool ofLines = false
    )
    {
        this.entries = entries;
        showsDashes = ofLines && entries.DistinctBy(entry => entry.Colour).Count() < entries.Count;
        float free = 0;
        foreach ((int index, (string name, _)) in entries.Index())
        {
            string[] lines = Names.Wrap(name, width - SwatchWidth);
            float needed = lines.Length > 1 ? width : SwatchWidth + Names.Measure(name);
            if (needed > free && Rows < maxRows)
            {
                Rows++;
                free = width;
            }

            var at = new SKPoint(width - free, (Rows - 1) * RowHeight);
            int moreRows = Math.Max(0, lines.Length - 1);
            float reserved = Rows == maxRows && index < entries.Count - 1 ? Gap + WidthOfRemainder : 0;
            if (Rows + moreRows > maxRows || (Rows == maxRows && needed + reserved > free))
            {
                remainder = at;
                break;
            }

            named.Add((at, lines));
            Rows += moreRows;
            free -= needed + Gap;
        }
    }

    public int Rows { get; }

    public int Height => Rows * RowHeight;

    private float SwatchWidth => showsDashes ? 28 : 12;

    /// <summary>The first row stands on the baseline <paramref name="y"/>.</summary>
    public void Draw(SKCanvas canvas, float x, float y)
    {
        foreach ((int index, (SKPoint at, string[] lines)) in named.Index())
        {
            DrawSwatch(canvas, index, new SKPoint(x + at.X, y + at.Y));
            foreach ((int line, string text) in lines.Index())
            {
                Names.Draw(canvas, text, x + at.X + SwatchWidth, y + at.Y + (line * RowHeight));
            }
        }

        if (remainder is { } end)
        {
            Lettering.Note.Draw(canvas, Invariant($"+{entries.Count - named.Count} more"), x + end.X, y + end.Y);
        }
    }

    private void DrawSwatch(SKCanvas canvas, int index, SKPoint at)
    {
        if (!showsDashes)
        {
            canvas.Circle(entries[index].Colour, new SKPoint(at.X + 4, at.Y - 4), 4);
            return;
        }

        using SKPathEffect? dashes = HouseStyle.Pattern(index).GetPathEffect();
        using var paint = new SKPaint
        {
            Color = entries[index].Colour,
            IsStroke = true,
            StrokeWidth = 2,
            PathEffect = dashes,
        };
        canvas.DrawLine(at.X, at.Y - 4, at.X + SwatchWidth - 4, at.Y - 4, paint);
    }
}
