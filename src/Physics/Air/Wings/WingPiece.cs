using Evolve.Core;

namespace Evolve.Physics;

/// <summary>A thin part at rest, seen along an axis. A station is a distance along that axis, m.</summary>
internal sealed class WingPiece
{
    // The cosine of 60°: spans that differ by more, such as a fin's and a wing's, are not one.
    private const double Aligned = 0.5;

    // As shares of the part's length.
    private const double ChordSlice = 1e-6;
    private const double SectionSlice = 1e-4;

    private readonly Planform planform;
    private readonly Vector3D origin;
    private readonly double root;
    private readonly double tip;

    public WingPiece(Solid solid, Vector3D axis)
    {
        planform = solid.Planform!;
        origin = solid.Centre + planform.Origin;
        root = origin.Dot(axis) + (planform.Root * planform.Span.Dot(axis));
        tip = origin.Dot(axis) + (planform.Tip * planform.Span.Dot(axis));
    }

    public double Low => Math.Min(root, tip);

    public double High => Math.Max(root, tip);

    /// <summary>m.</summary>
    public double MeanChord => planform.Area / Length;

    public Vector3D Forward => planform.Forward;

    private double Length => planform.Tip - planform.Root;

    /// <summary>Whether parts with these span directions can be of one wing. The two sides of a V can.</summary>
    public static bool AreAligned(Vector3D a, Vector3D b) =>
        Math.Abs(a.Dot(b)) >= Aligned || (IsLateral(a) && IsLateral(b));

    /// <summary>What parts with these span directions are measured along: their own, or x if the wing is bent.</summary>
    public static Vector3D AxisOf(IReadOnlyList<Vector3D> spans)
    {
        Vector3D first = spans[0];
        bool isStraightAndTilted = spans.All(span => AreParallel(span, first)) && !AreParallel(first, Vector3D.UnitX);
        return spans.Count > 1 && IsLateral(first) && !isStraightAndTilted ? Vector3D.UnitX : first;
    }

    public static bool IsLateral(Vector3D span) => Math.Abs(span.X) >= Aligned;

    /// <summary>How much of the axis two pieces have in common, m; negative if there is a gap.</summary>
    public double Shared(WingPiece other) => Math.Min(High, other.High) - Math.Max(Low, other.Low);

    /// <summary>m; 0 beyond its ends.</summary>
    public double ChordAt(double station)
    {
        double share = ShareAt(station);
        if (share is not (>= 0 and < 1))
        {
            return 0;
        }

        double u = planform.Root + (share * Length);
        return planform.Between(u, u + (ChordSlice * Length)).Area / (ChordSlice * Length);
    }

    /// <summary>The chord line at a station, or at the nearer end.</summary>
    public (Vector3D Middle, double Chord) SectionAt(double station)
    {
        double share = Math.Clamp(ShareAt(station), 0, 1 - SectionSlice);
        Patch slice = BetweenShares(share, share + SectionSlice);
        return (slice.Centre, slice.Area / (SectionSlice * Length));
    }

    /// <summary>What lies between two stations.</summary>
    public Patch Between(double from, double to) => root == tip ? default : BetweenShares(ShareAt(from), ShareAt(to));

    private static bool AreParallel(Vector3D a, Vector3D b) => Math.Abs(a.Dot(b)) > 1 - 1e-12;

    private double ShareAt(double station) => (station - root) / (tip - root);

    private Patch BetweenShares(double from, double to)
    {
        (double u, double v, double area) = planform.Between(
            planform.Root + (Math.Min(from, to) * Length),
            planform.Root + (Math.Max(from, to) * Length)
        );
        return new Patch(origin + (planform.Span * u) + (planform.Forward * v), area);
    }
}

/// <summary>Some of a wing's surface.</summary>
/// <param name="Centre">The centroid, in the creature's frame at rest, m.</param>
/// <param name="Area">m².</param>
internal readonly record struct Patch(Vector3D Centre, double Area)
{
    public static Patch Sum(IEnumerable<Patch> patches)
    {
        Vector3D moment = default;
        double area = 0;
        foreach (Patch patch in patches)
        {
            moment += patch.Centre * patch.Area;
            area += patch.Area;
        }

        return area > 0 ? new Patch(moment / area, area) : default;
    }
}
