using Clipper2Lib;
using Evolve.Core;

namespace Evolve.Creatures;

/// <summary>The shadow that some triangles cast on a plane.</summary>
internal sealed class MeshShadow
{
    private const int MaxCorners = 32;

    // Clipper works in whole numbers. The shadow's length is this many, and the next two are in the same unit.
    private const double Resolution = 1e6;
    private const double WidestCrack = 1000;
    private const double FinestDetail = 1500;

    // Clipper is slow on very many overlapping edges at once.
    private const int TrianglesAtOnce = 200;

    private readonly AffineMap plane;
    private readonly double unit;
    private readonly Paths64 region;

    /// <param name="corners">Three for each triangle.</param>
    /// <param name="plane">Its x and y are unit vectors that span the plane.</param>
    /// <param name="length">About the greatest width of the triangles.</param>
    public MeshShadow(Vector3D[] corners, AffineMap plane, double length)
    {
        this.plane = plane;
        unit = length / Resolution;
        Paths64 whole = Union([.. corners.Chunk(3).Select(Flatten)]);
        Paths64 grown = Clipper.InflatePaths(whole, WidestCrack, JoinType.Miter, EndType.Polygon, miterLimit: 20);
        region = Clipper.InflatePaths(grown, -WidestCrack, JoinType.Miter, EndType.Polygon, miterLimit: 20);
    }

    /// <summary>Without its holes.</summary>
    public double Area => Clipper.Area(region) * unit * unit;

    /// <summary>The edge of each separate piece, with few corners. Holes are filled.</summary>
    public IEnumerable<Vector3D[]> Outlines() =>
        Clipper.Union([.. region.Where(Clipper.IsPositive)], FillRule.NonZero).Select(Simplify).OfType<Vector3D[]>();

    private static Paths64 Union(Path64[] triangles)
    {
        int half = triangles.Length / 2;
        Paths64 pieces =
            triangles.Length <= TrianglesAtOnce
                ? [.. triangles]
                : [.. Union(triangles[..half]), .. Union(triangles[half..])];
        return Clipper.Union(pieces, FillRule.NonZero);
    }

    private Path64 Flatten(Vector3D[] triangle)
    {
        Path64 path =
        [
            .. triangle
                .Select(corner => (corner - plane.Origin) / unit)
                .Select(arm => new Point64(arm.Dot(plane.Matrix.X), arm.Dot(plane.Matrix.Y))),
        ];
        return Clipper.IsPositive(path) ? path : Clipper.ReversePath(path);
    }

    private Vector3D[]? Simplify(Path64 edge)
    {
        for (double detail = FinestDetail; detail < Resolution / 10; detail *= 1.5)
        {
            (double U, double V)[] outline =
            [
                .. Clipper.SimplifyPath(edge, detail).Select(point => (point.X * unit, point.Y * unit)),
            ];
            if (outline.Length <= MaxCorners && Polygon.Fault(outline) is null)
            {
                return Array.ConvertAll(outline, point => plane * new Vector3D(point.U, point.V, 0));
            }
        }

        return null;
    }
}
