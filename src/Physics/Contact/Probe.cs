using Evolve.Core;

namespace Evolve.Physics;

/// <summary>A point, a sphere or an ellipsoid by which a part touches the world. Metres.</summary>
/// <param name="Centre">In the frame of whatever holds it.</param>
/// <param name="Radius">Zero for a corner or an ellipsoid.</param>
/// <param name="SemiAxes">An ellipsoid's three, at right angles.</param>
internal readonly record struct Probe(Vector3D Centre, double Radius = 0, Vector3D[]? SemiAxes = null)
{
    /// <summary>From its centre to its farthest point.</summary>
    public double Extent => Radius + (SemiAxes?.Max(axis => axis.Length) ?? 0);

    /// <summary>Its farthest point in a direction, leaving out the <see cref="Radius"/>.</summary>
    public Vector3D Support(Vector3D direction)
    {
        if (SemiAxes is not [var a, var b, var c])
        {
            return Centre;
        }

        var along = new Vector3D(a.Dot(direction), b.Dot(direction), c.Dot(direction));
        return Centre + (((a * along.X) + (b * along.Y) + (c * along.Z)) / along.Length);
    }
}
