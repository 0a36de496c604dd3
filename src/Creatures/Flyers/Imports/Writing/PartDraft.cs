using Evolve.Core;

namespace Evolve.Creatures;

/// <summary>A part that is about to be written.</summary>
/// <param name="Name">Unique.</param>
/// <param name="Parent">Null for the root.</param>
/// <param name="Shape">What the air meets.</param>
/// <param name="Mass">With no spread, it is that of the shape.</param>
/// <param name="Joints">They meet in one point.</param>
internal sealed record PartDraft(
    string Name,
    string? Parent,
    PartShape Shape,
    MassSpread Mass,
    IReadOnlyList<ModelJoint> Joints
)
{
    /// <summary>Whether it also stands for its mirror image. If so, its names still begin with "left_".</summary>
    public bool IsMirrored { get; init; }

    public Vector3D? Pivot => Joints.Count > 0 ? LinkTree.CommonPivot(Joints) : null;
}
