using Evolve.Core;

namespace Evolve.Physics;

/// <summary>One creature's links, placed in the world, and how far they are from its surfaces.</summary>
/// <param name="body">Its numbers are constants.</param>
/// <param name="links">One for each of its links.</param>
internal readonly struct PlacedBody(Articulation body, Placement[] links)
{
    private const int MaxDrops = 50;

    // As a share of a hull's size. It rounds the edges of boxes too little to matter.
    private const double Precision = 1e-6;

    /// <summary>As a creature starts.</summary>
    public static PlacedBody Of(Articulation body, in Launch launch)
    {
        LinkPose[] poses = Kinematics.Poses(
            body,
            [.. (launch.Posture ?? body.Start).Angles.Select(angle => (Lane)angle)]
        );
        var root = new Placement(
            launch.Position - launch.ToWorld(body.Offset(0).Constant),
            launch.ToWorld(Vector3D.UnitX),
            launch.ToWorld(Vector3D.UnitY),
            launch.ToWorld(Vector3D.UnitZ)
        );
        static Placement Constant(LaneVector origin, LaneRotation axes) =>
            new(origin.Constant, axes.Left.Constant, axes.Up.Constant, axes.Forward.Constant);
        return new PlacedBody(body, [.. poses.Select(pose => root.ToOuter(Constant(pose.Origin, pose.Rotation)))]);
    }

    /// <summary>The part nearest a level ground, and its height above it, m.</summary>
    public (int Part, double Distance) Above(double ground)
    {
        (int Part, double Distance) nearest = (0, double.PositiveInfinity);
        foreach (Hull hull in body.Hulls)
        {
            double height = hull.Lowest(links[hull.Link]) - ground;
            nearest = height < nearest.Distance ? (hull.Part, height) : nearest;
        }

        return nearest;
    }

    /// <summary>The first part that reaches further than the tolerance (m) into an obstacle, or null.</summary>
    public int? Inside(Obstacle obstacle, double tolerance)
    {
        foreach (Hull hull in body.Hulls)
        {
            Placement link = obstacle.Place.Inverse.ToOuter(links[hull.Link]);
            if (
                Separation.Of(hull, link, obstacle, 2 * tolerance).Distance
                < -Math.Min(tolerance, obstacle.Thickness / 2)
            )
            {
                return hull.Part;
            }
        }

        return null;
    }

    /// <summary>From the nearest part to an obstacle, m, or the limit if that is less.</summary>
    public double DistanceTo(Obstacle obstacle, double limit)
    {
        Hull[] hulls = body.Hulls;
        Span<double> bounds = hulls.Length <= 256 ? stackalloc double[hulls.Length] : new double[hulls.Length];
        for (int i = 0; i < hulls.Length; i++)
        {
            bounds[i] = obstacle.DistanceTo(links[hulls[i].Link].ToOuter(hulls[i].Centre)) - hulls[i].Extent;
        }

        // Taken in the order of their lower bounds, few hulls need measuring.
        while (LeastBelow(bounds, limit) is var next and >= 0)
        {
            Hull hull = hulls[next];
            Placement link = obstacle.Place.Inverse.ToOuter(links[hull.Link]);
            limit = Math.Min(limit, Separation.Of(hull, link, obstacle, Precision * hull.Extent).Distance);
            bounds[next] = double.PositiveInfinity;
        }

        return limit;
    }

    /// <summary>How far it can sink straight down before it meets an obstacle, m; infinity if it passes by.</summary>
    public double DropOnto(Obstacle obstacle)
    {
        double least = double.PositiveInfinity;
        foreach (Hull hull in body.Hulls)
        {
            least = Math.Min(least, Drop(hull, obstacle.Place.Inverse.ToOuter(links[hull.Link]), obstacle));
        }

        return least;
    }

    private static int LeastBelow(ReadOnlySpan<double> values, double limit)
    {
        int least = -1;
        for (int i = 0; i < values.Length; i++)
        {
            least = values[i] < (least < 0 ? limit : values[least]) ? i : least;
        }

        return least;
    }

    // Both shapes are convex, so the hull can always sink as far as the plane between them.
    private static double Drop(Hull hull, Placement link, Obstacle obstacle)
    {
        Vector3D up = obstacle.Place.TurnBack(Vector3D.UnitY);
        double tolerance = Precision * Math.Max(hull.Extent, hull.Centre.Length);
        double drop = 0;
        for (int i = 0; i < MaxDrops; i++)
        {
            var gap = Separation.Of(hull, link with { Origin = link.Origin - (up * drop) }, obstacle, 10 * tolerance);
            if (gap.Distance <= tolerance)
            {
                break;
            }

            if (gap.Normal.Dot(up) < Precision)
            {
                return double.PositiveInfinity;
            }

            drop += gap.Distance / gap.Normal.Dot(up);
        }

        return drop;
    }
}
