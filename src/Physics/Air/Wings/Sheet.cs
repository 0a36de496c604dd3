using Evolve.Core;

namespace Evolve.Physics;

/// <summary>
/// Thin parts that touch at rest, end to end or one behind another, and so are one unbroken surface to the air. Which
/// part hangs on which plays no role.
/// </summary>
internal sealed class Sheet
{
    /// <summary>Parts that miss each other by less than this many chords touch.</summary>
    public const double Clearance = 0.01;

    // In chords: a flap may lie this far behind its wing. A second wing or a tail lies further back.
    private const double Slot = 0.05;

    private const int Stations = 5;

    private Sheet(int[] parts, Solid[] solids)
    {
        Parts = parts;
        Solids = solids;
        Axis = WingPiece.AxisOf([.. solids.Select(solid => solid.Planform!.Span)]);
        MeanChord = solids.Sum(solid => solid.Planform!.Area) / Along(Axis).Length;
    }

    /// <summary>Their indices, rising.</summary>
    public int[] Parts { get; }

    public Solid[] Solids { get; }

    /// <summary>A unit vector along its span.</summary>
    public Vector3D Axis { get; }

    /// <summary>m.</summary>
    public double MeanChord { get; }

    public static Sheet[] Of(IReadOnlyList<Part> parts) =>
        [
            .. Group(parts, (part, earlier) => Touch(parts[part].Solid, parts[earlier].Solid))
                .Select(group => new Sheet(group, [.. group.Select(part => parts[part].Solid)])),
        ];

    /// <summary>The indices of the thin parts, in the groups that some joined pairs make of them.</summary>
    public static IEnumerable<int[]> Group(IReadOnlyList<Part> parts, Func<int, int, bool> joinsEarlier)
    {
        int[] thin = [.. Enumerable.Range(0, parts.Count).Where(part => parts[part].Solid.Planform is not null)];
        int[] groupOf = [.. Enumerable.Range(0, parts.Count)];
        foreach (int part in thin)
        {
            foreach (int earlier in thin.TakeWhile(other => other < part))
            {
                if (groupOf[part] != groupOf[earlier] && joinsEarlier(part, earlier))
                {
                    groupOf.AsSpan().Replace(groupOf[part], groupOf[earlier]);
                }
            }
        }

        return thin.GroupBy(part => groupOf[part]).Select(group => group.ToArray());
    }

    public Extent Along(Vector3D axis)
    {
        WingPiece[] pieces = Pieces(axis);
        return new Extent(pieces.Min(piece => piece.Low), pieces.Max(piece => piece.High));
    }

    /// <summary>The middle of the chord at the end that a unit vector points to.</summary>
    public Vector3D End(Vector3D direction)
    {
        Extent extent = Along(direction);
        double near = extent.High - (1e-4 * extent.Length);
        return Patch.Sum(Pieces(direction).Select(piece => piece.Between(near, extent.High))).Centre;
    }

    private static bool Touch(Solid first, Solid second)
    {
        Vector3D[] spans = [first.Planform!.Span, second.Planform!.Span];
        if (!WingPiece.AreAligned(spans[0], spans[1]))
        {
            return false;
        }

        Vector3D axis = WingPiece.AxisOf(spans);
        var a = new WingPiece(first, axis);
        var b = new WingPiece(second, axis);
        double chord = Math.Max(a.MeanChord, b.MeanChord);
        double low = Math.Max(a.Low, b.Low);
        double shared = a.Shared(b);
        if (shared <= Clearance * chord)
        {
            return shared >= -Clearance * chord && MeetEndToEnd(a, b, low, chord);
        }

        // One behind the other, they must touch all along, and not merely at a corner.
        double slot = 0;
        double step = 0;
        for (int i = 0; i < Stations; i++)
        {
            Vector3D miss = Miss(a, b, low + ((i + 0.5) / Stations * shared));
            slot += Math.Abs(miss.Dot(a.Forward)) / Stations;
            step += miss.Cross(a.Forward).Length / Stations;
        }

        return slot <= Slot * chord && step <= Clearance * chord;
    }

    private static bool MeetEndToEnd(WingPiece a, WingPiece b, double seam, double chord)
    {
        (Vector3D middleA, double chordA) = a.SectionAt(seam);
        (Vector3D middleB, double chordB) = b.SectionAt(seam);
        double common = ((chordA + chordB) / 2) - Math.Abs((middleB - middleA).Dot(a.Forward));
        return common > 0.1 * Math.Min(a.MeanChord, b.MeanChord) && Miss(a, b, seam).Length <= Clearance * chord;
    }

    // The shortest way from one piece's chord line to the other's. Each line's parameter is a distance from its middle.
    private static Vector3D Miss(WingPiece a, WingPiece b, double station)
    {
        (Vector3D middleA, double chordA) = a.SectionAt(station);
        (Vector3D middleB, double chordB) = b.SectionAt(station);
        Vector3D offset = middleB - middleA;
        double cos = a.Forward.Dot(b.Forward);
        double sinSquared = 1 - (cos * cos);
        double offsetOnA = offset.Dot(a.Forward);
        double offsetOnB = offset.Dot(b.Forward);
        double crossing = sinSquared > 1e-9 ? (offsetOnA - (cos * offsetOnB)) / sinSquared : 0;
        double onA = Math.Clamp(crossing, -chordA / 2, chordA / 2);
        double onB = Math.Clamp((cos * onA) - offsetOnB, -chordB / 2, chordB / 2);
        onA = Math.Clamp((cos * onB) + offsetOnA, -chordA / 2, chordA / 2);
        return offset + (b.Forward * onB) - (a.Forward * onA);
    }

    private WingPiece[] Pieces(Vector3D axis) => [.. Solids.Select(solid => new WingPiece(solid, axis))];
}

/// <summary>From one station to a higher one, m.</summary>
internal readonly record struct Extent(double Low, double High)
{
    /// <summary>Negative for the overlap of two extents that have none.</summary>
    public double Length => High - Low;

    public static Extent Of(Solid solid, Vector3D direction) => new(-solid.Reach(-direction), solid.Reach(direction));

    public static Extent Around(double middle, double length) => new(middle - (length / 2), middle + (length / 2));

    public Extent Overlap(Extent other) => new(Math.Max(Low, other.Low), Math.Min(High, other.High));
}
