using System.Numerics;
using Evolve.Core;
using SkiaSharp;

namespace Evolve.Reports;

/// <summary>Smooth lines and fills on a canvas.</summary>
internal static class Pen
{
    public static SKColor Ink { get; } = HouseStyle.Ink.ToSKColor();

    public static SKColor Muted { get; } = HouseStyle.Muted.ToSKColor();

    public static SKColor ToSkia(this Colour colour) => new(colour.Red, colour.Green, colour.Blue);

    public static Colour ToColour(this SKColor colour) => new((int)((uint)colour & 0xFFFFFF));

    /// <summary>Mixed with a share of white.</summary>
    public static SKColor Paler(this SKColor colour, float share) =>
        new(
            (byte)float.Lerp(colour.Red, 255, share),
            (byte)float.Lerp(colour.Green, 255, share),
            (byte)float.Lerp(colour.Blue, 255, share)
        );

    /// <summary>Points too close to the one before to be seen are left out, which keeps SVG files small.</summary>
    public static void Line(this SKCanvas canvas, SKColor colour, float width, params IEnumerable<SKPoint> points)
    {
        using var path = new SKPath();
        foreach (SKPoint point in points)
        {
            if (path.IsEmpty)
            {
                path.MoveTo(point);
            }
            else if (SKPoint.Distance(path.LastPoint, point) > 0.6f)
            {
                path.LineTo(point);
            }
        }

        canvas.Stroke(colour, width, path);
    }

    /// <summary>Straight lines as one path, each from the first of its points to the second. Those with none are left out.</summary>
    public static void Lines(this SKCanvas canvas, SKColor colour, float width, IEnumerable<SKPoint[]> lines)
    {
        using var path = new SKPath();
        foreach (SKPoint[] ends in lines.Where(ends => ends.Length > 1))
        {
            path.AddPoly(ends[..2], close: false);
        }

        canvas.Stroke(colour, width, path);
    }

    private static void Stroke(this SKCanvas canvas, SKColor colour, float width, SKPath path)
    {
        using var paint = new SKPaint
        {
            Color = colour,
            IsAntialias = true,
            IsStroke = true,
            StrokeWidth = width,
            StrokeJoin = SKStrokeJoin.Round,
        };
        canvas.DrawPath(path, paint);
    }

    public static void Fill(this SKCanvas canvas, SKColor colour, SKPoint[] corners) =>
        canvas.Fill(colour, [corners], bleed: 0);

    /// <summary>
    /// Fills convex polygons as one path, and <paramref name="bleed"/> beyond them so that no seam shows between
    /// neighbours.
    /// </summary>
    public static void Fill(this SKCanvas canvas, SKColor colour, IEnumerable<SKPoint[]> polygons, float bleed)
    {
        using var path = new SKPath();
        foreach (SKPoint[] corners in polygons.Where(corners => corners.Length > 0))
        {
            // Polygons that wind opposite ways would cancel where they overlap.
            float area = corners
                .Select(
                    (corner, i) => Vector2.Cross(corner - corners[0], corners[(i + 1) % corners.Length] - corners[0])
                )
                .Sum();
            path.AddPoly(area < 0 ? [.. Enumerable.Reverse(corners)] : corners);
        }

        using var paint = new SKPaint { Color = colour, IsAntialias = true };
        if (bleed > 0)
        {
            paint.Style = SKPaintStyle.StrokeAndFill;
            paint.StrokeWidth = 2 * bleed;
            paint.StrokeJoin = SKStrokeJoin.Bevel;
        }

        canvas.DrawPath(path, paint);
    }

    /// <summary>A disc or, given a line's width, a ring.</summary>
    public static void Circle(this SKCanvas canvas, SKColor colour, SKPoint centre, float radius, float width = 0)
    {
        using var paint = new SKPaint
        {
            Color = colour,
            IsAntialias = true,
            IsStroke = width > 0,
            StrokeWidth = width,
        };
        canvas.DrawCircle(centre, radius, paint);
    }

    /// <summary>A bar of a round length that ends at <paramref name="right"/>, with the length above it.</summary>
    public static void ScaleBar(this SKCanvas canvas, SKPoint right, float scale, string unit)
    {
        double length = Sampling.RoundBelow(90 / scale);
        float left = right.X - (float)(length * scale);
        canvas.Line(Ink, 1.5f, new SKPoint(left, right.Y), right);
        string text = unit == "m" && length is >= 0.01 and < 1 ? Quantity(length * 100, "cm") : Fitted(length, unit);
        (Lettering.Note with { Align = SKTextAlign.Center }).Draw(canvas, text, (left + right.X) / 2, right.Y - 5);
    }

    public static string Quantity(double value, string unit) => $"{HouseStyle.Number(value)} {unit}".TrimEnd();

    /// <summary>In a smaller unit if it is small, and to two decimals.</summary>
    public static string Fitted(double value, string unit)
    {
        Units.Unit fitting = Units.Fitting(value, unit);
        return Quantity(Math.Round(value * fitting.Factor, 2), fitting.Name);
    }

    public static string WithUnit(string name, string unit) => unit.Length == 0 ? name : $"{name} ({unit})".TrimStart();
}
