using System.Numerics;
using System.Text;
using System.Text.RegularExpressions;
using Evolve.Core;
using SkiaSharp;

namespace Evolve.Reports;

/// <summary>A figure as SVG, tidied from what Skia writes.</summary>
internal static partial class SvgFile
{
    public static void Write(Stream stream, Figure figure) => stream.Write(OutputFile.Utf8.GetBytes(Element(figure)));

    /// <summary>An svg element that scales, and can stand in a page beside others. Its text is text, escaped.</summary>
    public static string Element(Figure figure)
    {
        using var buffer = new MemoryStream();
        using (SKCanvas canvas = SKSvgCanvas.Create(SKRect.Create(figure.Width, figure.Height), buffer))
        {
            figure.Draw(canvas);
        }

        string svg = Encoding.UTF8.GetString(buffer.ToArray());
        svg = svg[svg.IndexOf("<svg ", StringComparison.Ordinal)..]
            .Insert("<svg ".Length, Invariant($"viewBox=\"0 0 {figure.Width} {figure.Height}\" "));
        if (figure.Style.Millimetres is { } width)
        {
            double height = width * figure.Height / figure.Width;
            svg = Size().Replace(svg, Invariant($" width=\"{width:0.##}mm\" height=\"{height:0.##}mm\""), count: 1);
        }

        // Skia ends its lists of glyph positions with a comma, which SVG does not allow.
        svg = svg.Replace(", \"", "\"", StringComparison.Ordinal);
        svg = PathData()
            .Replace(svg, data => FineDigits().Replace(data.Value, "$1"))
            .Replace(" stroke-miterlimit=\"4\"", "", StringComparison.Ordinal);
        return WithOwnIds(FontFamily().Replace(svg, "$1, Verdana, sans-serif\""));
    }

    // Skia numbers its clips by a counter of the process. Numbered by content, equal figures are equal files and others
    // share no id.
    private static string WithOwnIds(string svg)
    {
        uint checksum = Id().Replace(svg, "").Aggregate(0u, (sum, letter) => BitOperations.Crc32C(sum, letter));
        string prefix = Invariant($"{checksum:x8}");
        var numbers = new Dictionary<string, int>();
        return Id()
            .Replace(svg, match =>
            {
                numbers.TryAdd(match.Groups[2].Value, numbers.Count);
                return Invariant($"{match.Groups[1].Value}f{prefix}-{numbers[match.Groups[2].Value]}");
            });
    }

    // Skia escapes quotes in text, so these match only its own attributes.
    [GeneratedRegex("""( id="|="url\(#|href="#)(\w+)""")]
    private static partial Regex Id();

    [GeneratedRegex(" width=\"\\d+\" height=\"\\d+\"")]
    private static partial Regex Size();

    [GeneratedRegex("( font-family=\"[^\"]*)\"")]
    private static partial Regex FontFamily();

    [GeneratedRegex(" d=\"[^\"]*\"")]
    private static partial Regex PathData();

    // Less than a hundredth of a pixel.
    [GeneratedRegex(@"(\.\d\d)\d+")]
    private static partial Regex FineDigits();
}
