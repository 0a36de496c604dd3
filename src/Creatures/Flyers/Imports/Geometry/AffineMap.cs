using Evolve.Core;

namespace Evolve.Creatures;

/// <summary>Takes points from one frame into another. Its matrix may stretch them too, as a change of units does.</summary>
internal readonly record struct AffineMap(Matrix3 Matrix, Vector3D Origin)
{
    public static AffineMap Identity => new(Matrix3.Identity, default);

    public static Vector3D operator *(AffineMap frame, Vector3D point) => frame.Origin + (frame.Matrix * point);

    public static AffineMap operator *(AffineMap outer, AffineMap inner) =>
        new(outer.Matrix * inner.Matrix, outer * inner.Origin);

    public Vector3D[] Place(Vector3D[] points)
    {
        AffineMap frame = this;
        return Array.ConvertAll(points, point => frame * point);
    }

    /// <summary>As a unit vector.</summary>
    public Vector3D Direction(Vector3D direction) => (Matrix * direction).Normalised;
}
