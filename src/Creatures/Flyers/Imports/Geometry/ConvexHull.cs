using Evolve.Core;

namespace Evolve.Creatures;

/// <summary>The smallest convex solid round some points. It grows by one point at a time.</summary>
internal static class ConvexHull
{
    public const int MaxPoints = 2000;

    /// <summary>Three corners for each triangle, anticlockwise from outside.</summary>
    public static Vector3D[] Of(Vector3D[] points)
    {
        Vector3D a = points[0];
        Vector3D b = points.MaxBy(point => (point - a).Length);
        Vector3D c = points.MaxBy(point => (point - a).Cross(b - a).Length);
        double tolerance = 1e-10 * (b - a).Length;

        // Two faces back to back are a solid with no volume. The point furthest from them must come first.
        List<Face> faces = [new(a, b, c), new(a, c, b)];
        Face first = faces[0];
        foreach (Vector3D point in points.OrderByDescending(point => Math.Abs(first.HeightOf(point))))
        {
            bool Sees(Face face) => face.HeightOf(point) > tolerance;
            (Vector3D From, Vector3D To)[] edges = [.. faces.Where(Sees).SelectMany(face => face.Edges)];
            faces.RemoveAll(Sees);
            IEnumerable<(Vector3D From, Vector3D To)> horizon = edges.Except(
                edges.Select(edge => (edge.To, edge.From))
            );
            faces.AddRange(horizon.Select(edge => new Face(edge.From, edge.To, point)));
        }

        return [.. faces.SelectMany(face => new[] { face.A, face.B, face.C })];
    }

    private sealed record Face(Vector3D A, Vector3D B, Vector3D C)
    {
        private readonly Vector3D normal = (B - A).Cross(C - A).Normalised;

        public (Vector3D From, Vector3D To)[] Edges => [(A, B), (B, C), (C, A)];

        public double HeightOf(Vector3D point) => normal.Dot(point - A);
    }
}
