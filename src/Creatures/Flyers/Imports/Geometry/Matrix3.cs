using Evolve.Core;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>A matrix, by its columns. Those of a rotation are the turned axes.</summary>
internal readonly record struct Matrix3(Vector3D X, Vector3D Y, Vector3D Z)
{
    public static Matrix3 Identity => Diagonal(new(1, 1, 1));

    public Vector3D[] Columns => [X, Y, Z];

    public double Trace => X.X + Y.Y + Z.Z;

    public Matrix3 Transposed => new(new(X.X, Y.X, Z.X), new(X.Y, Y.Y, Z.Y), new(X.Z, Y.Z, Z.Z));

    public static Vector3D operator *(Matrix3 m, Vector3D v) => (m.X * v.X) + (m.Y * v.Y) + (m.Z * v.Z);

    public static Matrix3 operator *(Matrix3 a, Matrix3 b) => new(a * b.X, a * b.Y, a * b.Z);

    public static Matrix3 operator *(Matrix3 m, double factor) => new(m.X * factor, m.Y * factor, m.Z * factor);

    public static Matrix3 operator +(Matrix3 a, Matrix3 b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Matrix3 operator -(Matrix3 a, Matrix3 b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Matrix3 Diagonal(Vector3D d) => new(new(d.X, 0, 0), new(0, d.Y, 0), new(0, 0, d.Z));

    /// <summary>v vᵀ.</summary>
    public static Matrix3 Outer(Vector3D v) => new(v * v.X, v * v.Y, v * v.Z);

    /// <summary>From xx, yy, zz, xy, xz and yz.</summary>
    public static Matrix3 Symmetric(double[] e) =>
        new(new(e[0], e[3], e[4]), new(e[3], e[1], e[5]), new(e[4], e[5], e[2]));

    /// <summary>The rotation about a unit axis, by an angle in radians.</summary>
    public static Matrix3 Turn(Vector3D axis, double angle) => Turn(axis, PortableMath.SinCos(angle));

    /// <summary>The rotation about x, then about the fixed y, then about the fixed z, in radians.</summary>
    public static Matrix3 Turns(Vector3D angles) =>
        Turn(Vector3D.UnitZ, angles.Z) * Turn(Vector3D.UnitY, angles.Y) * Turn(Vector3D.UnitX, angles.X);

    /// <summary>The rotation of a quaternion, which may have any length but zero.</summary>
    public static Matrix3 OfQuaternion(double scalar, Vector3D vector)
    {
        double factor = 2 / ((scalar * scalar) + vector.Dot(vector));
        Vector3D Turned(Vector3D v) => v + (vector.Cross(vector.Cross(v) + (v * scalar)) * factor);
        return new(Turned(Vector3D.UnitX), Turned(Vector3D.UnitY), Turned(Vector3D.UnitZ));
    }

    /// <summary>The shortest rotation that takes z to a direction.</summary>
    public static Matrix3 Pointing(Vector3D direction)
    {
        Vector3D across = Vector3D.UnitZ.Cross(direction.Normalised);
        Vector3D axis = across.Length < 1e-10 ? Vector3D.UnitX : across.Normalised;
        return Turn(axis, (across.Length, direction.Normalised.Z));
    }

    /// <summary>The angles that <see cref="Turns"/> makes this rotation from.</summary>
    public Vector3D ToTurns()
    {
        double level = Math.Sqrt((X.X * X.X) + (X.Y * X.Y));
        double aboutY = PortableMath.Atan2(-X.Z, level);

        // With x turned onto z, the first and the last turn are about one line.
        return level < 1e-6
            ? new(PortableMath.Atan2(-Z.Y, Y.Y), aboutY, 0)
            : new(PortableMath.Atan2(Y.Z, Z.Z), aboutY, PortableMath.Atan2(X.Y, X.X));
    }

    /// <summary>A tensor, after the points that it describes were multiplied by <paramref name="map"/>.</summary>
    public Matrix3 Mapped(Matrix3 map) => map * this * map.Transposed;

    /// <summary>Of a symmetric matrix: its unit eigenvectors and their values, from the least to the greatest.</summary>
    public (Vector3D Axis, double Value)[] Principal()
    {
        Matrix3 tensor = this;
        double Product(Vector3D a, Vector3D b) => a.Dot(tensor * b);
        return
        [
            .. PrincipalInertia.AxesOf(Product).Select(axis => (axis, Product(axis, axis))).OrderBy(each => each.Item2),
        ];
    }

    private static Matrix3 Turn(Vector3D axis, (double Sin, double Cos) angle) =>
        new(
            Vector3D.UnitX.Rotated(axis, angle),
            Vector3D.UnitY.Rotated(axis, angle),
            Vector3D.UnitZ.Rotated(axis, angle)
        );
}
