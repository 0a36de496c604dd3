using Evolve.Core;

namespace Evolve.Physics;

/// <summary>
/// The thin parts that lift as one from tip to tip: sheets, and the sealed gaps between them. It follows from where
/// they lie with every joint at zero, and not from how they were cut or hung. Tandem wings and tails are separate.
/// </summary>
internal sealed class Wing
{
    private readonly WingPiece[] pieces;
    private readonly double unfilled;

    private Wing(IReadOnlyList<Part> parts, List<Sheet> sheets, List<Gap> gaps)
    {
        Parts = [.. sheets.SelectMany(sheet => sheet.Parts).Order()];
        Solid[] solids = [.. Parts.Select(part => parts[part].Solid)];
        Axis = WingPiece.AxisOf([.. solids.Select(solid => solid.Planform!.Span)]);
        pieces = [.. solids.Select(solid => new WingPiece(solid, Axis))];
        Extent = new Extent(pieces.Min(piece => piece.Low), pieces.Max(piece => piece.High));
        Area = solids.Sum(solid => solid.Planform!.Area);
        unfilled = gaps.Sum(gap => gap.Unfilled);
    }

    /// <summary>Their indices in the body, rising.</summary>
    public int[] Parts { get; }

    /// <summary>A unit vector along the span, in the creature's frame at rest.</summary>
    public Vector3D Axis { get; }

    /// <summary>From tip to tip along <see cref="Axis"/>.</summary>
    public Extent Extent { get; }

    /// <summary>Of its own parts, without a body between them, m².</summary>
    public double Area { get; }

    /// <summary>Its span squared over its area, and more if another wing lies near in line with it.</summary>
    public double AspectRatio { get; private set; }

    /// <summary>Whether there is an opening in it, or between it and a wing in line with it.</summary>
    public bool HasOpening { get; private set; }

    // An opening adds nothing to the span that lifts.
    private double LiftingSpan => Extent.Length - unfilled;

    /// <summary>Every thin part is in exactly one. They come in the order of their first parts.</summary>
    public static Wing[] AllOf(IReadOnlyList<Part> parts)
    {
        Sheet[] sheets = Sheet.Of(parts);
        List<Gap> gaps = Gap.Between(sheets, parts);
        List<Wing> wings = [];
        List<Sheet> left = [.. sheets.OrderBy(sheet => gaps.Exists(gap => gap.To == sheet))];
        while (left.Count > 0)
        {
            wings.AddRange(TakeRow(parts, left, gaps));
        }

        return [.. wings.OrderBy(wing => wing.Parts[0])];
    }

    /// <summary>Where a point at rest lies along the span, from −1 at one tip to 1 at the other.</summary>
    public double PlaceOf(Vector3D point) => (2 * (point.Dot(Axis) - Extent.Low) / Extent.Length) - 1;

    /// <summary>An elliptical wing's induced drag over this one's, at the same lift and span.</summary>
    public double SpanEfficiency()
    {
        double span = Extent.Length;
        return LiftingLine.SpanEfficiency(share =>
            pieces.Sum(piece => piece.ChordAt(Extent.Low + (share * span))) / span
        );
    }

    // The wings that lie in line from the first sheet left, whose sheets it takes off that list.
    private static List<Wing> TakeRow(IReadOnlyList<Part> parts, List<Sheet> left, List<Gap> gaps)
    {
        List<Wing> row = [];
        List<Gap> open = [];
        List<Sheet> sheets = [left[0]];
        List<Gap> sealedGaps = [];
        left.RemoveAt(0);
        while (gaps.Find(gap => gap.From == sheets[^1]) is { } next && left.Remove(next.To))
        {
            if (next.Seal < 1)
            {
                row.Add(new Wing(parts, sheets, sealedGaps));
                open.Add(next);
                sheets = [];
                sealedGaps = [];
            }
            else
            {
                sealedGaps.Add(next);
            }

            sheets.Add(next.To);
        }

        row.Add(new Wing(parts, sheets, sealedGaps));
        foreach ((int index, Wing wing) in row.Index())
        {
            wing.AspectRatio = AspectRatioInRow(row, open, index);
            wing.HasOpening = open.Count > 0 || wing.unfilled > 0;
        }

        return row;
    }

    // Each neighbour counts as part of the wing by the share that the gaps on the way to it seal.
    private static double AspectRatioInRow(List<Wing> row, List<Gap> gaps, int index)
    {
        double span = row[index].LiftingSpan;
        double area = row[index].Area;
        foreach (int direction in (int[])[-1, 1])
        {
            double share = 1;
            for (int other = index + direction; other >= 0 && other < row.Count; other += direction)
            {
                Gap gap = gaps[Math.Min(other, other - direction)];
                share *= gap.Seal;
                span += share * (gap.Bridged + row[other].LiftingSpan);
                area += share * row[other].Area;
            }
        }

        return span * span / area;
    }
}

/// <summary>What a polar needs of a <see cref="Wing"/>, for each lane.</summary>
/// <param name="AspectRatio">The wing's, or the one that a part gives.</param>
/// <param name="SpanEfficiency">An elliptical wing's induced drag over this one's, at the same lift and span.</param>
internal readonly record struct WingShape(Lane AspectRatio, Lane SpanEfficiency);
