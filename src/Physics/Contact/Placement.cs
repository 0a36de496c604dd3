using System.Runtime.CompilerServices;
using Evolve.Core;

namespace Evolve.Physics;

/// <summary>The origin and the axes of an inner frame, seen from an outer one, for one creature.</summary>
internal readonly record struct Placement(Vector3D Origin, Vector3D X, Vector3D Y, Vector3D Z)
{
    public static Placement Identity => new(default, Vector3D.UnitX, Vector3D.UnitY, Vector3D.UnitZ);

    /// <summary>The outer frame, seen from the inner.</summary>
    public Placement Inverse => new(-TurnBack(Origin), new(X.X, Y.X, Z.X), new(X.Y, Y.Y, Z.Y), new(X.Z, Y.Z, Z.Z));

    /// <summary>Takes a direction from the inner frame to the outer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector3D Turn(Vector3D inner) =>
        new(
            (X.X * inner.X) + (Y.X * inner.Y) + (Z.X * inner.Z),
            (X.Y * inner.X) + (Y.Y * inner.Y) + (Z.Y * inner.Z),
            (X.Z * inner.X) + (Y.Z * inner.Y) + (Z.Z * inner.Z)
        );

    /// <summary>Takes a direction from the outer frame to the inner.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector3D TurnBack(Vector3D outer) => new(X.Dot(outer), Y.Dot(outer), Z.Dot(outer));

    /// <summary>Takes a point from the inner frame to the outer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector3D ToOuter(Vector3D inner) => Origin + Turn(inner);

    /// <summary>Takes a point from the outer frame to the inner.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector3D ToInner(Vector3D outer) => TurnBack(outer - Origin);

    public Placement ToOuter(in Placement inner) =>
        new(ToOuter(inner.Origin), Turn(inner.X), Turn(inner.Y), Turn(inner.Z));

    /// <summary>Where every point would be if it kept its present velocity for so many seconds.</summary>
    public Placement After(double time, in Twist motion) =>
        new(
            Origin + (motion.At(Origin) * time),
            X + (motion.Spin.Cross(X) * time),
            Y + (motion.Spin.Cross(Y) * time),
            Z + (motion.Spin.Cross(Z) * time)
        );

    /// <summary>A motion in the inner frame, as the outer one sees it.</summary>
    public Twist ToOuter(in Twist inner)
    {
        Vector3D spin = Turn(inner.Spin);
        return new Twist(spin, Turn(inner.Velocity) - spin.Cross(Origin));
    }
}

/// <summary>A rigid motion: its spin (rad/s), and the velocity of the point that passes the origin (m/s).</summary>
internal readonly record struct Twist(Vector3D Spin, Vector3D Velocity)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector3D At(Vector3D point) => Velocity + Spin.Cross(point);
}

/// <summary>Where a kernel leaves a <see cref="Placement"/> for each lane.</summary>
internal sealed class PlacementSlots(LaneLayout layout)
{
    private readonly VectorSlot origin = layout.AddVector();
    private readonly VectorSlot x = layout.AddVector();
    private readonly VectorSlot y = layout.AddVector();
    private readonly VectorSlot z = layout.AddVector();

    public void Write(LaneGraph graph, LaneVector place, LaneRotation rotation)
    {
        graph[origin] = place;
        graph[x] = rotation.Left;
        graph[y] = rotation.Up;
        graph[z] = rotation.Forward;
    }

    public Placement Read(LaneMemory memory, int lane) =>
        new(memory[origin, lane], memory[x, lane], memory[y, lane], memory[z, lane]);
}

/// <summary>Where a kernel leaves a <see cref="Twist"/> for each lane.</summary>
internal sealed class TwistSlots(LaneLayout layout)
{
    private readonly VectorSlot spin = layout.AddVector();
    private readonly VectorSlot velocity = layout.AddVector();

    public void Write(LaneGraph graph, SpatialVector motion)
    {
        graph[spin] = motion.Angular;
        graph[velocity] = motion.Linear;
    }

    public SpatialVector Read(LaneGraph graph) => new(graph[spin], graph[velocity]);

    public Twist Read(LaneMemory memory, int lane) => new(memory[spin, lane], memory[velocity, lane]);
}
