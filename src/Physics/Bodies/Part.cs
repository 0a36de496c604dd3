using Evolve.Core;

namespace Evolve.Physics;

/// <summary>
/// A rigid piece of a creature. Positions and axes are in the creature's frame with every joint at zero.
/// </summary>
/// <param name="Name">Unique in the creature.</param>
/// <param name="Parent">The index of an earlier part; −1 for the first, the root.</param>
/// <param name="Solid">Its shape and place.</param>
/// <param name="Mass">kg.</param>
/// <param name="Pivot">The point that its joints' axes pass through, m.</param>
/// <param name="Joints">Each turns the axes of those after it. With none, the part is welded to its parent.</param>
internal sealed record Part(
    string Name,
    int Parent,
    Solid Solid,
    double Mass,
    Vector3D Pivot,
    IReadOnlyList<Joint> Joints
)
{
    /// <summary>It counts only for a thin part, in the blade model.</summary>
    public Aerofoil Aerofoil { get; init; } = new();

    /// <summary>The spheres by which it touches the world. Null if it does so by its shape.</summary>
    public Probe[]? Probes { get; init; }

    /// <summary>With left and right exchanged, so that equal angles give mirrored postures.</summary>
    public Part Mirrored() =>
        this with
        {
            Solid = Solid.Mirrored(),
            Pivot = new Vector3D(-Pivot.X, Pivot.Y, Pivot.Z),
            Probes = Probes
                ?.Select(probe => probe with { Centre = probe.Centre with { X = -probe.Centre.X } })
                .ToArray(),

            // An axis is a pseudovector.
            Joints = [.. Joints.Select(joint => joint with { Axis = new(joint.Axis.X, -joint.Axis.Y, -joint.Axis.Z) })],
        };
}
