using Evolve.Core;
using ScottPlot;
using SkiaSharp;

namespace Evolve.Reports;

/// <summary>
/// The one typeface of all figures: the embedded DejaVu Sans or, in a build without it, one of the system's.
/// </summary>
internal sealed class FigureFont : IFontResolver
{
    private static readonly string[] PreferredFamilies =
    [
        "DejaVu Sans",
        "Segoe UI",
        "Helvetica",
        "Arial",
        "Liberation Sans",
        "Noto Sans",
    ];

    private static readonly Lazy<FigureFont> Installed = new(() =>
    {
        Figure.RequireSkia();
        var font = new FigureFont(
            Embedded("DejaVuSans.ttf") ?? FromSystem(SKFontManager.Default.FontFamilies),
            Embedded("DejaVuSans-Bold.ttf")
        );
        Fonts.FontResolvers.Clear();
        Fonts.FontResolvers.Add(font);
        Fonts.Default = font.Regular.FamilyName;
        return font;
    });

    private FigureFont(SKTypeface regular, SKTypeface? bold)
    {
        Regular = regular;
        Bold = bold ?? SKTypeface.FromFamilyName(regular.FamilyName, SKFontStyle.Bold) ?? regular;
    }

    /// <summary>The first use also makes it ScottPlot's only font.</summary>
    /// <exception cref="CannotDrawException">There is no font to be had.</exception>
    public static FigureFont Current => Installed.Value;

    public SKTypeface Regular { get; }

    public SKTypeface Bold { get; }

    /// <summary>
    /// The best of these installed families. Skia would draw nothing with an empty typeface, and report success.
    /// </summary>
    public static SKTypeface FromSystem(IEnumerable<string> families) =>
        PreferredFamilies
            .Intersect(families)
            .Concat(families.Order(StringComparer.Ordinal))
            .Select(family => SKTypeface.FromFamilyName(family))
            .FirstOrDefault(face => face is not null && Has(face, 'a') && Has(face, '0'))
        ?? throw new CannotDrawException(
            "There is no font to draw a figure's text with. Install one, such as fonts-dejavu-core, or install Node.js and build again."
        );

    /// <summary>Spells out control characters and those that the font lacks, which would otherwise vanish.</summary>
    public string Drawable(string text) =>
        string.Concat(
            UserText
                .Printable(text)
                .EnumerateRunes()
                .Select(rune =>
                    rune.IsAscii || Has(Regular, rune.Value) ? rune.ToString() : Invariant($"\\u{rune.Value:X4}")
                )
        );

    public SKTypeface CreateTypeface(string fontName, FontWeight weight, FontSlant slant, FontSpacing spacing) =>
        weight == FontWeight.Bold ? Bold : Regular;

    public SKTypeface CreateTypeface(string fontName, bool bold, bool italic) => bold ? Bold : Regular;

    private static bool Has(SKTypeface face, int codePoint)
    {
        using var font = new SKFont(face);
        return font.ContainsGlyph(codePoint);
    }

    private static SKTypeface? Embedded(string name)
    {
        using Stream? stream = typeof(FigureFont).Assembly.GetManifestResourceStream(name);
        return stream is null ? null : SKTypeface.FromData(SKData.Create(stream));
    }
}
