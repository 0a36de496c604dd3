using Evolve.Core;

namespace Evolve.Creatures;

/// <summary>
/// A URDF's link or an MJCF's body, in SI units and in the creature's frame with every joint at zero. The steps of an
/// import change it in place.
/// </summary>
internal sealed class ModelLink(string name, Location at)
{
    public const int MaxCount = 1000;

    public string Name { get; set; } = name;

    public Location At => at;

    /// <summary>Null for the root.</summary>
    public ModelLink? Parent { get; set; }

    /// <summary>To its parent. Each turns those after it.</summary>
    public List<ModelJoint> Joints { get; } = [];

    public MassSpread Mass { get; set; }

    public List<ModelShape> Shapes { get; } = [];

    /// <summary>Whether it names a mesh that could not be read.</summary>
    public bool LacksMesh { get; private set; }

    /// <summary>The thin pieces of its shapes.</summary>
    public List<ThinPiece> Plates { get; } = [];

    /// <summary>The rest of its shapes, if there is any.</summary>
    public PartShape? Bulk { get; set; }

    public bool IsEmpty => Mass.Amount == 0 && Shapes.Count == 0;

    /// <summary>Itself, its parent, and so on up to the root.</summary>
    public IEnumerable<ModelLink> Lineage
    {
        get
        {
            for (ModelLink? link = this; link is not null; link = link.Parent)
            {
                yield return link;
            }
        }
    }

    public static InputException TooMany(Location at) =>
        new(at, Invariant($"the model has more than the limit of {MaxCount} links or joints."), "Simplify it.");

    /// <summary>Takes what is seen, which has the truer outline, unless a mesh of it is missing.</summary>
    /// <param name="seen">Null for each mesh that could not be read.</param>
    /// <param name="unseen">The same, of the shapes that only collide. They are read only if they are needed.</param>
    public void ChooseShapes(IReadOnlyList<ModelShape?> seen, IEnumerable<ModelShape?> unseen)
    {
        ModelShape?[] chosen = seen.Count > 0 && !seen.Contains(null) ? [.. seen] : [.. seen, .. unseen];
        Shapes.AddRange(chosen.OfType<ModelShape>());
        LacksMesh = chosen.Contains(null);
    }
}

/// <param name="Corners">Three for each triangle, in the creature's frame.</param>
/// <param name="Frame">Its own.</param>
/// <param name="Type">As the model calls it, such as "box" or "mesh".</param>
/// <param name="Colour">Null if it has none.</param>
internal sealed record ModelShape(Vector3D[] Corners, AffineMap Frame, string Type, Colour? Colour);

/// <param name="Name">Users' text.</param>
/// <param name="Links">The root is first, and every link comes after its parent.</param>
internal sealed record ModelBody(string Name, List<ModelLink> Links)
{
    /// <summary>Hz, if the model says.</summary>
    public double? Wingbeat { get; init; }

    public IEnumerable<ModelJoint> Joints => Links.SelectMany(link => link.Joints);

    /// <summary>Whether another joint follows one of this link's.</summary>
    public bool IsFollowed(ModelLink link) =>
        Joints.Any(joint => joint.Follows is { } linkage && link.Joints.Contains(linkage.Leader));

    /// <summary>A link and all that hangs on it.</summary>
    public IEnumerable<ModelLink> CarriedBy(ModelLink link) => Links.Where(other => other.Lineage.Contains(link));
}
