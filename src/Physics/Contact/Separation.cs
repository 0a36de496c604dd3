using Evolve.Core;

namespace Evolve.Physics;

/// <summary>Where a hull and an obstacle are nearest to each other.</summary>
/// <param name="Distance">m; negative if they overlap, and then only a rough depth.</param>
/// <param name="Normal">Out of the obstacle, in its frame.</param>
/// <param name="Point">On the hull, leaving out its radius, in its link's frame.</param>
internal readonly record struct Separation(double Distance, Vector3D Normal, Vector3D Point)
{
    private const int MaxIterations = 32;

    // The search ends when its bounds on the distance agree to this share.
    private const double Tolerance = 1e-6;

    /// <summary>
    /// By Gilbert, Johnson and Keerthi, "A fast procedure for computing the distance between complex objects in
    /// three-dimensional space". That finds no depth, so it is given the obstacle's core, and for a box a core that lies
    /// <paramref name="skin"/> metres within it. This rounds the box's edges by as much.
    /// </summary>
    /// <param name="hull">Of the creature.</param>
    /// <param name="link">The hull's link, in the obstacle's frame.</param>
    /// <param name="obstacle">Of the world.</param>
    /// <param name="skin">The deepest overlap with a box that must be measured.</param>
    public static Separation Of(Hull hull, in Placement link, Obstacle obstacle, double skin)
    {
        Vector3D centre = link.ToOuter(hull.Centre);
        (double distance, Vector3D normal) = obstacle.Nearest(centre);
        if (hull.IsSphere)
        {
            return new Separation(distance - hull.Radius, normal, hull.Centre);
        }

        Vector3D half = obstacle.Half;
        Vector3D deepest = hull.Support(link.TurnBack(-normal));
        double depth = distance + normal.Dot(link.ToOuter(deepest) - centre);
        if (IsOverAFace(centre, hull.Extent, half))
        {
            return new Separation(depth, normal, deepest);
        }

        skin = Math.Min(skin, Math.Min(half.X, Math.Min(half.Y, half.Z)));
        (Vector3D gap, Vector3D point) = Search(hull, link, half - new Vector3D(skin, skin, skin), normal);
        double cover = obstacle.Radius + skin;
        return gap.Length > Tolerance * hull.Extent
            ? new Separation(gap.Length - cover, gap.Normalised, point)
            : new Separation(-cover, normal, point);
    }

    /// <summary>Whether a ball lies wholly above or below one face of a box, which then acts as a plane.</summary>
    public static bool IsOverAFace(Vector3D centre, double radius, Vector3D half)
    {
        int Within(double place, double limit) => Math.Abs(place) + radius <= limit ? 1 : 0;
        return Within(centre.X, half.X) + Within(centre.Y, half.Y) + Within(centre.Z, half.Z) >= 2;
    }

    // The shortest vector from the core to the hull, and its end on the hull.
    private static (Vector3D Gap, Vector3D Point) Search(Hull hull, in Placement link, Vector3D core, Vector3D guess)
    {
        Span<Vertex> simplex = stackalloc Vertex[4];
        var nearest = new Vertex(guess, default);
        int count = 0;
        for (int iteration = 0; iteration < MaxIterations && count < simplex.Length; iteration++)
        {
            Vector3D gap = nearest.Gap;
            Vector3D point = hull.Support(link.TurnBack(-gap));
            var corner = new Vector3D(
                Math.CopySign(core.X, gap.X),
                Math.CopySign(core.Y, gap.Y),
                Math.CopySign(core.Z, gap.Z)
            );
            var added = new Vertex(link.ToOuter(point) - corner, point);
            if (count > 0 && !(gap.Dot(added.Gap) < (1 - Tolerance) * gap.Dot(gap)))
            {
                break;
            }

            simplex[count++] = added;
            Vertex next = Reduce(simplex, ref count);
            if (iteration > 0 && !(next.Gap.Dot(next.Gap) < gap.Dot(gap)))
            {
                break;
            }

            nearest = next;
        }

        return (nearest.Gap, nearest.Point);
    }

    // Finds the simplex's point nearest the origin, and keeps only the face on which that lies. The newest vertex is
    // always on that face, so there are at most eight to try.
    private static Vertex Reduce(Span<Vertex> simplex, ref int count)
    {
        int older = count - 1;
        Vertex newest = simplex[older];
        Vertex best = newest;
        int bestFace = 0;
        Span<Vertex> edges = stackalloc Vertex[3];
        for (int face = 1; face < 1 << older; face++)
        {
            int size = 0;
            for (int i = 0; i < older; i++)
            {
                if ((face & (1 << i)) != 0)
                {
                    edges[size++] = new Vertex(simplex[i].Gap - newest.Gap, simplex[i].Point - newest.Point);
                }
            }

            if (Within(newest, edges[..size]) is { } inside && inside.Gap.Dot(inside.Gap) < best.Gap.Dot(best.Gap))
            {
                best = inside;
                bestFace = face;
            }
        }

        count = 0;
        for (int i = 0; i < older; i++)
        {
            if ((bestFace & (1 << i)) != 0)
            {
                simplex[count++] = simplex[i];
            }
        }

        simplex[count++] = newest;
        return best;
    }

    // The point nearest the origin in the span of some edges from a vertex; null if it lies outside their face.
    private static Vertex? Within(Vertex from, ReadOnlySpan<Vertex> edges)
    {
        Vector3D a = edges[0].Gap;
        Vector3D weights;
        if (edges.Length == 1)
        {
            weights = new Vector3D(-from.Gap.Dot(a) / a.Dot(a), 0, 0);
        }
        else
        {
            // Cramer's rule. A triangle's normal stands in for a third edge, and its weight is dropped.
            Vector3D b = edges[1].Gap;
            Vector3D normal = a.Cross(b);
            Vector3D c = edges.Length == 3 ? edges[2].Gap : normal;
            double third = edges.Length == 3 ? from.Gap.Dot(normal) : 0;
            weights = new Vector3D(from.Gap.Dot(b.Cross(c)), from.Gap.Dot(c.Cross(a)), third) / -c.Dot(normal);
        }

        if (!(weights is { X: >= 0, Y: >= 0, Z: >= 0 } && weights.X + weights.Y + weights.Z <= 1))
        {
            return null;
        }

        ReadOnlySpan<double> shares = [weights.X, weights.Y, weights.Z];
        for (int i = 0; i < edges.Length; i++)
        {
            from = new Vertex(from.Gap + (edges[i].Gap * shares[i]), from.Point + (edges[i].Point * shares[i]));
        }

        return from;
    }

    /// <param name="Gap">From a point of the core to one of the hull.</param>
    /// <param name="Point">That point of the hull, in its link's frame.</param>
    private readonly record struct Vertex(Vector3D Gap, Vector3D Point);
}
