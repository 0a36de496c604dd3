using Evolve.Core;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>A part's inertia and surface, thickened where they are too flat for MuJoCo to accept.</summary>
internal static class MujocoSolid
{
    // Two moments must add up to the third. A flat plate's just do, until they are rounded in the file.
    private const double LeastMomentMargin = 1e-9;

    // Of the part's greatest extent. MuJoCo keeps vertices in single precision, and needs a volume between them.
    private const double LeastThickness = 1e-4;

    public static PrincipalInertia Inertia(Part part)
    {
        var inertia = PrincipalInertia.Of(part);
        double greatest = inertia.Moments.Max();
        double margin = inertia.Moments.Sum() - (2 * greatest);
        double extra = Math.Max(0, (LeastMomentMargin * greatest) - margin);
        return inertia with { Moments = [.. inertia.Moments.Select(moment => moment + extra)] };
    }

    /// <summary>As <see cref="Solid.Corners"/>. They are only seen and touched, and carry no mass.</summary>
    public static Vector3D[] Corners(Part part)
    {
        Vector3D[] corners = part.Solid.Corners;
        Vector3D[] axes = PrincipalInertia.Of(part).Axes;
        double least = LeastThickness * axes.Max(axis => Extent(corners, axis).Width);
        foreach (Vector3D axis in axes)
        {
            (double middle, double width) = Extent(corners, axis);
            double stretch = Math.Max(0, (least / width) - 1);
            corners = Array.ConvertAll(corners, corner => corner + (axis * (stretch * (corner.Dot(axis) - middle))));
        }

        return corners;
    }

    /// <summary>Within <see cref="Corners"/>, m³.</summary>
    public static double Volume(Part part) =>
        Corners(part).Chunk(3).Sum(triangle => triangle[0].Dot(triangle[1].Cross(triangle[2]))) / 6;

    private static (double Middle, double Width) Extent(Vector3D[] corners, Vector3D axis)
    {
        double low = corners.Min(axis.Dot);
        double high = corners.Max(axis.Dot);
        return ((low + high) / 2, high - low);
    }
}
