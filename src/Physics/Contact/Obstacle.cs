using System.Runtime.CompilerServices;
using Evolve.Core;

namespace Evolve.Physics;

/// <summary>A box, a sphere or a capsule that stays where it is. Places are in the world frame, in metres.</summary>
public sealed record Obstacle
{
    internal const double DefaultFriction = 0.8;

    private Obstacle(string name, Placement place, Vector3D half, double radius)
    {
        double[] sizes = [half.X, half.Y, half.Z, radius];
        if (!double.IsFinite(place.Origin.Length + place.X.Length + sizes.Sum()) || sizes.Min() < 0 || sizes.Max() == 0)
        {
            throw new ArgumentException($"The obstacle \"{name}\" needs a finite place, and a size above zero.");
        }

        Name = name;
        Place = place;
        Half = half;
        Radius = radius;
    }

    /// <summary>What formulas and settings call it. Many obstacles may share a name.</summary>
    public string Name { get; }

    /// <summary>The coefficient of Coulomb friction.</summary>
    public double Friction { get; init; } = DefaultFriction;

    /// <summary>In pictures.</summary>
    public Colour Colour { get; init; } = DefaultColour;

    internal static Colour DefaultColour => new(0x9c8f7f);

    /// <summary>Of its own frame, in which it is centred and a capsule lies along y.</summary>
    internal Placement Place { get; }

    /// <summary>
    /// Every shape is all the points within <see cref="Radius"/> of a core, which is a box with these half sizes. A
    /// capsule's core is a line, and a sphere's a point.
    /// </summary>
    internal Vector3D Half { get; }

    /// <summary>Zero for a box.</summary>
    internal double Radius { get; }

    /// <summary>How far its surface is from its middle, at the least.</summary>
    internal double Thickness => Radius + Math.Min(Half.X, Math.Min(Half.Y, Half.Z));

    /// <summary>The height of its highest point.</summary>
    internal double Top =>
        Place.Origin.Y
        + Radius
        + Math.Abs(Place.X.Y * Half.X)
        + Math.Abs(Place.Y.Y * Half.Y)
        + Math.Abs(Place.Z.Y * Half.Z);

    /// <summary>A box, turned about its centre by so many degrees about x, then y, then z.</summary>
    /// <exception cref="ArgumentException">A number is not finite, or a size is negative.</exception>
    public static Obstacle Box(string name, Vector3D centre, Vector3D size, Vector3D rotationDegrees = default)
    {
        Vector3D Turned(Vector3D axis) =>
            axis.Rotated(Vector3D.UnitX, PortableMath.SinCosDegrees(rotationDegrees.X))
                .Rotated(Vector3D.UnitY, PortableMath.SinCosDegrees(rotationDegrees.Y))
                .Rotated(Vector3D.UnitZ, PortableMath.SinCosDegrees(rotationDegrees.Z));
        return new(
            name,
            new(centre, Turned(Vector3D.UnitX), Turned(Vector3D.UnitY), Turned(Vector3D.UnitZ)),
            size / 2,
            0
        );
    }

    /// <summary>A sphere.</summary>
    /// <exception cref="ArgumentException">A number is not finite, or the radius is not above zero.</exception>
    public static Obstacle Sphere(string name, Vector3D centre, double radius) =>
        new(name, Placement.Identity with { Origin = centre }, default, radius);

    /// <summary>All the points within a radius of the line between two ends.</summary>
    /// <exception cref="ArgumentException">A number is not finite, or the radius is negative.</exception>
    public static Obstacle Capsule(string name, Vector3D from, Vector3D to, double radius)
    {
        double length = (to - from).Length;
        Vector3D along = length > 0 ? (to - from) / length : Vector3D.UnitY;
        Vector3D across = along.Cross(Math.Abs(along.Z) < 0.7 ? Vector3D.UnitZ : Vector3D.UnitX).Normalised;
        return new(name, new((from + to) / 2, across, along, across.Cross(along)), new(0, length / 2, 0), radius);
    }

    /// <summary>From a point of the world to the surface, m; negative inside.</summary>
    internal double DistanceTo(Vector3D point) => Nearest(Place.ToInner(point)).Distance;

    /// <summary>The distance from a point to the surface, and the outward normal there, all in its own frame.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal (double Distance, Vector3D Normal) Nearest(Vector3D point)
    {
        static double Beyond(double place, double half) =>
            place > half ? place - half
            : place < -half ? place + half
            : 0;
        var outside = new Vector3D(Beyond(point.X, Half.X), Beyond(point.Y, Half.Y), Beyond(point.Z, Half.Z));
        double distance = outside.Length;
        if (distance > 0)
        {
            return (distance - Radius, outside * (1 / distance));
        }

        double x = Math.Abs(point.X) - Half.X;
        double y = Math.Abs(point.Y) - Half.Y;
        double z = Math.Abs(point.Z) - Half.Z;
        return x > y && x > z ? (x - Radius, new Vector3D(Math.CopySign(1, point.X), 0, 0))
            : y > z ? (y - Radius, new Vector3D(0, Math.CopySign(1, point.Y), 0))
            : (z - Radius, new Vector3D(0, 0, Math.CopySign(1, point.Z)));
    }

    /// <summary>How far a ray goes before it meets the surface, m: zero from inside, and infinity if it misses.</summary>
    /// <param name="start">In its own frame.</param>
    /// <param name="direction">A unit vector in that frame.</param>
    internal double Cast(Vector3D start, Vector3D direction)
    {
        if (Radius == 0)
        {
            (double Enter, double Leave) x = Slab(start.X, direction.X, Half.X);
            (double Enter, double Leave) y = Slab(start.Y, direction.Y, Half.Y);
            (double Enter, double Leave) z = Slab(start.Z, direction.Z, Half.Z);
            double enter = Math.Max(Math.Max(0, x.Enter), Math.Max(y.Enter, z.Enter));
            return enter <= Math.Min(x.Leave, Math.Min(y.Leave, z.Leave)) ? enter : double.PositiveInfinity;
        }

        // A ray that meets the endless cylinder beyond one end can meet the capsule first only on that end's ball.
        double side = CastAtBall(start with { Y = 0 }, direction with { Y = 0 });
        if (double.IsPositiveInfinity(side))
        {
            return side;
        }

        double height = start.Y + (side * direction.Y);
        return Math.Abs(height) <= Half.Y
            ? side
            : CastAtBall(start with { Y = start.Y - Math.CopySign(Half.Y, height) }, direction);
    }

    private static (double Enter, double Leave) Slab(double start, double speed, double half)
    {
        if (speed == 0)
        {
            return (Math.Abs(start) <= half ? 0 : double.PositiveInfinity, double.MaxValue);
        }

        double face = Math.CopySign(half, speed);
        return ((-face - start) / speed, (face - start) / speed);
    }

    // The lesser root of |start + t direction| = Radius, in the form that loses no digits.
    private double CastAtBall(Vector3D start, Vector3D direction)
    {
        double excess = start.Dot(start) - (Radius * Radius);
        double closing = -start.Dot(direction);
        double discriminant = (closing * closing) - (direction.Dot(direction) * excess);
        return excess <= 0 ? 0
            : closing > 0 && discriminant >= 0 ? excess / (closing + Math.Sqrt(discriminant))
            : double.PositiveInfinity;
    }
}
