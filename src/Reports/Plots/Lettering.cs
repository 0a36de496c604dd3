using SkiaSharp;

namespace Evolve.Reports;

/// <summary>Text on a canvas, outside any plot.</summary>
internal readonly record struct Lettering(
    float Size = HouseStyle.TextSize,
    bool Bold = false,
    SKTextAlign Align = SKTextAlign.Left,
    SKColor? Colour = null
)
{
    private const int MaxLineLength = 200;

    public static Lettering Body => new(HouseStyle.TextSize);

    public static Lettering Heading => new(HouseStyle.TextSize + 1, Bold: true);

    public static Lettering Note => new(HouseStyle.TextSize - 1, Colour: HouseStyle.Muted.ToSKColor());

    /// <summary>
    /// Draws users' text on the baseline <paramref name="y"/>, shortened to fit, and returns its width.
    /// </summary>
    public float Draw(SKCanvas canvas, string text, float x, float y, float maxWidth = float.MaxValue)
    {
        using SKFont font = Font();
        using var paint = new SKPaint { Color = Colour ?? HouseStyle.Ink.ToSKColor(), IsAntialias = true };
        string label = HouseStyle.Label(text, MaxLineLength);
        for (int length = label.Length - 1; length > 3 && font.MeasureText(label) > maxWidth; length--)
        {
            label = HouseStyle.Label(text, length);
        }

        canvas.DrawText(label, x, y, Align, font, paint);
        return font.MeasureText(label);
    }

    /// <summary>The width that users' text would take.</summary>
    public float Measure(string text)
    {
        using SKFont font = Font();
        return font.MeasureText(HouseStyle.Label(text, MaxLineLength));
    }

    /// <summary>Users' text as lines that fit. A word is broken only if it is too long for a line of its own.</summary>
    public string[] Wrap(string text, float width)
    {
        using SKFont font = Font();
        List<string> lines = [];
        for (string rest = HouseStyle.Label(text); rest.Length > 0; )
        {
            int fitting = Math.Clamp(font.BreakText(rest, width + 0.01f), 1, MaxLineLength);
            int space = fitting < rest.Length ? rest.LastIndexOf(' ', fitting) : -1;
            lines.Add(rest[..(space > 0 ? space : fitting)]);
            rest = rest[lines[^1].Length..].TrimStart(' ');
        }

        return [.. lines];
    }

    private SKFont Font() =>
        new(Bold ? FigureFont.Current.Bold : FigureFont.Current.Regular, Size)
        {
            Subpixel = true,
            Hinting = SKFontHinting.None,
        };
}
