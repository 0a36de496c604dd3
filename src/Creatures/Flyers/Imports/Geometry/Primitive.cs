using Evolve.Core;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>A simple solid about the origin. A cylinder and a capsule lie along z.</summary>
/// <param name="Corners">Three for each triangle of its surface.</param>
/// <param name="Volume">From its formula, and not from those triangles.</param>
internal sealed record Primitive(Vector3D[] Corners, MassSpread Volume)
{
    private const int Segments = 48;

    public static Primitive Box(Vector3D half) =>
        new(Solid.Box(half * 2).Corners, Even(8 * half.X * half.Y * half.Z, Squares(half) / 3));

    public static Primitive Ellipsoid(Vector3D half)
    {
        Vector3D[] corners = new AffineMap(Matrix3.Diagonal(half), default).Place(Revolved(RoundedProfile(1, 0)));
        return new(corners, Even(4 * Math.PI / 3 * half.X * half.Y * half.Z, Squares(half) / 5));
    }

    public static Primitive Cylinder(double radius, double halfLength)
    {
        Vector3D[] corners = Revolved([(0, -halfLength), (radius, -halfLength), (radius, halfLength), (0, halfLength)]);
        return new(corners, CylinderVolume(radius, halfLength));
    }

    /// <param name="radius">Of the cylinder and of its round ends.</param>
    /// <param name="halfLength">Of the cylinder alone.</param>
    public static Primitive Capsule(double radius, double halfLength)
    {
        // The centroid of half a ball lies 3/8 of the radius from its flat side.
        double across = radius * radius / 5;
        double along = across + (halfLength * halfLength) + (0.75 * radius * halfLength);
        MassSpread ends = Even(4 * Math.PI / 3 * radius * radius * radius, new(across, across, along));
        return new(Revolved(RoundedProfile(radius, halfLength)), ends + CylinderVolume(radius, halfLength));
    }

    private static MassSpread CylinderVolume(double radius, double halfLength) =>
        Even(
            2 * Math.PI * radius * radius * halfLength,
            new(radius * radius / 4, radius * radius / 4, halfLength * halfLength / 3)
        );

    private static MassSpread Even(double volume, Vector3D meanSquares) =>
        new(volume, default, Matrix3.Diagonal(meanSquares));

    private static Vector3D Squares(Vector3D v) => new(v.X * v.X, v.Y * v.Y, v.Z * v.Z);

    private static (double Radius, double Z)[] RoundedProfile(double radius, double halfLength)
    {
        (double Radius, double Z)[] top =
        [
            .. Enumerable
                .Range(0, (Segments / 4) + 1)
                .Select(step => PortableMath.SinCosDegrees(360.0 * step / Segments))
                .Select(angle => (radius * angle.Cos, halfLength + (radius * angle.Sin))),
        ];
        return [.. top.Reverse().Select(point => (point.Radius, -point.Z)), .. top];
    }

    private static Vector3D[] Revolved((double Radius, double Z)[] profile)
    {
        Vector3D At(int point, int step)
        {
            (double sin, double cos) = PortableMath.SinCosDegrees(360.0 * step / Segments);
            return new(profile[point].Radius * cos, profile[point].Radius * sin, profile[point].Z);
        }

        return
        [
            .. from point in Enumerable.Range(0, profile.Length - 1)
            from step in Enumerable.Range(0, Segments)
            from corner in Triangles.Fan([
                At(point, step),
                At(point, step + 1),
                At(point + 1, step + 1),
                At(point + 1, step),
            ])
            select corner,
        ];
    }
}
