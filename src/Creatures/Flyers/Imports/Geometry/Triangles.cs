using Evolve.Core;

namespace Evolve.Creatures;

/// <summary>Measures surfaces that are given as three corners for each triangle.</summary>
internal static class Triangles
{
    /// <summary>The area.</summary>
    public static MassSpread Surface(Vector3D[] corners)
    {
        var sums = new Sums(corners.FirstOrDefault());
        for (int i = 0; i < corners.Length; i += 3)
        {
            sums.AddSimplex(AreaVector(corners, i).Length, corners.AsSpan(i, 3));
        }

        return sums.Total;
    }

    /// <summary>The volume, as a sum of tetrahedra that join each triangle to one point.</summary>
    /// <param name="corners">Of a closed surface.</param>
    /// <param name="apex">That point.</param>
    /// <param name="isSigned">Whether a triangle that faces the point takes volume away, as it must in a concave solid.</param>
    public static MassSpread Volume(Vector3D[] corners, Vector3D apex, bool isSigned)
    {
        var sums = new Sums(apex);
        for (int i = 0; i < corners.Length; i += 3)
        {
            double volume = AreaVector(corners, i).Dot(corners[i] - apex) / 3;
            sums.AddSimplex(isSigned ? volume : Math.Abs(volume), [apex, corners[i], corners[i + 1], corners[i + 2]]);
        }

        return sums.Total;
    }

    /// <summary>The area that a closed surface shows along a unit vector, if no piece of it hides another.</summary>
    public static double Shadow(Vector3D[] corners, Vector3D direction) =>
        Enumerable.Range(0, corners.Length / 3).Sum(i => Math.Abs(AreaVector(corners, 3 * i).Dot(direction))) / 2;

    /// <summary>The middle and the width of some points, along a unit vector.</summary>
    public static (double Middle, double Width) Extent(Vector3D[] points, Vector3D axis)
    {
        double low = points.Min(axis.Dot);
        double high = points.Max(axis.Dot);
        return ((low + high) / 2, high - low);
    }

    /// <summary>The box round some points that has the given unit axes.</summary>
    public static (Vector3D Centre, Vector3D Size) Bounds(Vector3D[] points, Matrix3 axes)
    {
        (double Middle, double Width)[] along = Array.ConvertAll(axes.Columns, axis => Extent(points, axis));
        var middle = new Vector3D(along[0].Middle, along[1].Middle, along[2].Middle);
        return (axes * middle, new Vector3D(along[0].Width, along[1].Width, along[2].Width));
    }

    /// <summary>Cuts a convex face into triangles.</summary>
    public static IEnumerable<Vector3D> Fan(IReadOnlyList<Vector3D> face) =>
        Enumerable.Range(1, Math.Max(0, face.Count - 2)).SelectMany(i => new[] { face[0], face[i], face[i + 1] });

    /// <summary>Cuts a flat face into triangles. It may be concave, as the outline of a wing often is.</summary>
    public static IEnumerable<Vector3D> OfFace(Vector3D[] face)
    {
        Vector3D[] fan = [.. Fan(face)];
        Vector3D[] areas = [.. Enumerable.Range(0, fan.Length / 3).Select(i => AreaVector(fan, 3 * i))];
        Vector3D normal = areas.Aggregate(default(Vector3D), (sum, area) => sum + area);
        if (face.Length > OutlineFile.MaxCorners || areas.All(area => area.Dot(normal) >= 0))
        {
            return fan;
        }

        Matrix3 plane = Matrix3.Pointing(normal);
        (double U, double V)[] outline = Array.ConvertAll(face, corner => (plane.X.Dot(corner), plane.Y.Dot(corner)));
        double height = plane.Z.Dot(face[0]);
        return Polygon.Fault(outline) is null
            ? Polygon
                .Triangulate(outline)
                .SelectMany(triangle => triangle, (_, point) => plane * new Vector3D(point.U, point.V, height))
            : fan;
    }

    private static Vector3D AreaVector(Vector3D[] corners, int first) =>
        (corners[first + 1] - corners[first]).Cross(corners[first + 2] - corners[first]) / 2;

    /// <summary>Moments about a point near the surface, where they lose no digits.</summary>
    private sealed class Sums(Vector3D origin)
    {
        private double amount;
        private Vector3D first;
        private Matrix3 second;

        public MassSpread Total =>
            amount == 0
                ? default
                : new(
                    Math.Abs(amount),
                    origin + (first / amount),
                    (second * (1 / amount)) - Matrix3.Outer(first / amount)
                );

        // Over a simplex of n corners v, the mean of r rᵀ is (Σ v vᵀ + Σ v Σ vᵀ) / (n (n + 1)).
        public void AddSimplex(double size, ReadOnlySpan<Vector3D> corners)
        {
            Vector3D sum = default;
            Matrix3 squares = default;
            foreach (Vector3D corner in corners)
            {
                sum += corner - origin;
                squares += Matrix3.Outer(corner - origin);
            }

            amount += size;
            first += sum * (size / corners.Length);
            second += (squares + Matrix3.Outer(sum)) * (size / (corners.Length * (corners.Length + 1)));
        }
    }
}
