using Evolve.Core;

namespace Evolve.Physics;

/// <summary>Solids of revolution about z, stretched to a size. They have no panels.</summary>
internal static class RoundSolids
{
    private const int Sides = 16;
    private const int Rings = 10;

    private static readonly Vector3D[] UnitSphere = Revolve([
        (0, -1),
        .. Enumerable
            .Range(1, Rings - 1)
            .Select(ring => PortableMath.SinCosDegrees(180.0 * ring / Rings))
            .Select(angle => (angle.Sin, -angle.Cos)),
        (0, 1),
    ]);

    // About its centroid, a quarter of the way up.
    private static readonly Vector3D[] UnitCone = Revolve([(0, -0.5), (1, -0.5), (0, 1.5)]);

    /// <param name="size">Its three diameters, m.</param>
    public static Solid Ellipsoid(Vector3D size)
    {
        Vector3D[] half = Solid.HalfAxes(size);
        return new Solid(
            Math.PI / 6 * size.X * size.Y * size.Z,
            default,
            [.. half.Select(axis => axis / Math.Sqrt(5))],
            [],
            [],
            () => Stretched(UnitSphere, size)
        )
        {
            Rounded = new Ellipsoid(default, half, DragCoefficient: 0),
        };
    }

    /// <param name="size">Of the box that holds it, about the origin, with the apex at +z; m.</param>
    public static Solid Cone(Vector3D size) =>
        new(
            Math.PI / 12 * size.X * size.Y * size.Z,
            new Vector3D(0, 0, -size.Z / 4),
            [.. Solid.HalfAxes(size).Select(axis => axis * Math.Sqrt(3.0 / 20))],
            [],
            [],
            () => Stretched(UnitCone, size)
        );

    /// <summary>The surface of all points within a radius of the y axis between ± a half length, as in <see cref="Solid.Corners"/>.</summary>
    public static Vector3D[] Capsule(double halfLength, double radius)
    {
        (double Radius, double Z)[] cap =
        [
            .. Enumerable
                .Range(0, (Rings / 2) + 1)
                .Select(ring => PortableMath.SinCosDegrees(180.0 * ring / Rings))
                .Select(angle => (radius * angle.Sin, -halfLength - (radius * angle.Cos))),
        ];
        Vector3D[] alongZ = Revolve([.. cap.Union(cap.Reverse().Select(ring => (ring.Radius, -ring.Z)))]);
        return Array.ConvertAll(alongZ, corner => new Vector3D(corner.X, corner.Z, -corner.Y));
    }

    private static Vector3D[] Stretched(Vector3D[] corners, Vector3D size) =>
        Array.ConvertAll(corners, unit => new Vector3D(unit.X * size.X, unit.Y * size.Y, unit.Z * size.Z) / 2);

    // The profile runs from the back to the front, and starts and ends on the axis.
    private static Vector3D[] Revolve((double Radius, double Z)[] profile)
    {
        Vector3D At(int ring, int side)
        {
            (double sin, double cos) = PortableMath.SinCosDegrees(360.0 * (side % Sides) / Sides);
            return new Vector3D(profile[ring].Radius * cos, profile[ring].Radius * sin, profile[ring].Z);
        }

        List<Vector3D> corners = [];
        for (int ring = 0; ring + 1 < profile.Length; ring++)
        {
            for (int side = 0; side < Sides; side++)
            {
                corners.AddRange(
                    profile[ring].Radius > 0 ? [At(ring, side), At(ring, side + 1), At(ring + 1, side + 1)] : []
                );
                corners.AddRange(
                    profile[ring + 1].Radius > 0 ? [At(ring, side), At(ring + 1, side + 1), At(ring + 1, side)] : []
                );
            }
        }

        return [.. corners];
    }
}
