using Evolve.Core;

namespace Evolve.Creatures;

/// <summary>A shape that a creature file can hold. Metres, in the creature's frame.</summary>
/// <param name="Kind">The key that gives it.</param>
/// <param name="Frame">Its centre and its unit axes.</param>
/// <param name="Size">Along those axes. A plate's y is its thickness.</param>
internal sealed record PartShape(Setting Kind, AffineMap Frame, Vector3D Size)
{
    /// <summary>A plate's corners.</summary>
    public Vector3D[] Outline { get; init; } = [];

    /// <summary>An ellipsoid's.</summary>
    public double DragCoefficient { get; init; }

    public bool HasInsectPolar { get; init; }

    public Colour? Colour { get; init; }

    /// <summary>About how much it encloses, m³.</summary>
    public double Volume => Size.X * Size.Y * Size.Z * (Kind == ShapeEntry.Box ? 1 : Math.PI / 6);

    /// <summary>A sphere that meets no air, for a part that has no shape.</summary>
    public static PartShape Dot(Vector3D centre, double diameter) =>
        new(ShapeEntry.Ellipsoid, new AffineMap(Matrix3.Identity, centre), new Vector3D(1, 1, 1) * diameter);
}
