using Evolve.Core;

namespace Evolve.Creatures;

/// <summary>Rearranges a model's links into a tree that a creature file can hold, and that moves in the same way.</summary>
internal sealed class LinkTree(ModelBody body, ImportNotes notes)
{
    private const int MostHinges = 3;

    private List<ModelLink> Links => body.Links;

    /// <summary>Removes the links that are only frames, such as a URDF's world, and frees the root.</summary>
    public void RemoveEmptyLinks()
    {
        foreach (ModelLink link in Links.Where(link => link.IsEmpty && !link.LacksMesh).Reverse().ToArray())
        {
            Dissolve(link);
        }

        foreach (ModelJoint joint in Links[0].Joints.Where(joint => joint.OtherType is not ("free" or "floating")))
        {
            notes.Drop("Joints that hold the creature to the world. It flies freely", joint.Name);
        }

        Links[0].Joints.Clear();
    }

    /// <summary>A part's hinges meet in one point. Where a link's do not, links without mass go between them.</summary>
    public void SeparateHinges()
    {
        foreach (ModelLink link in Links.ToArray())
        {
            while (Sharing(link.Joints) is var count && count < link.Joints.Count)
            {
                var carrier = new ModelLink($"{link.Joints[0].Name}_carrier", link.At) { Parent = link.Parent };
                carrier.Joints.AddRange(link.Joints[..count]);
                link.Joints.RemoveRange(0, count);
                link.Parent = carrier;
                Links.Insert(Links.IndexOf(link), carrier);
            }
        }
    }

    /// <summary>Merges the lightest welded links into their parents, until the parts are within the limit.</summary>
    public void MergeSmallLinks()
    {
        int PartCount() => Links.Sum(link => Math.Max(1, link.Plates.Count + (link.Bulk is null ? 0 : 1)));
        while (
            PartCount() > CreatureFile.MaxParts
            && Links.Skip(1).Where(link => link.Joints.Count + link.Plates.Count == 0).MinBy(link => link.Mass.Amount)
                is { } small
        )
        {
            small.Parent!.Mass += small.Mass;
            HandOver(small, small.Parent);
            notes.Drop(
                Invariant(
                    $"The shape of these links, since a creature has at most {CreatureFile.MaxParts} parts. Their parents take their mass"
                ),
                small.Name
            );
        }
    }

    /// <summary>A point on the axes of all these hinges, if one of their own pivots is such a point.</summary>
    public static Vector3D? CommonPivot(IReadOnlyList<ModelJoint> hinges)
    {
        double tolerance = 1e-9 * hinges.Max(hinge => hinge.Pivot.Length);
        bool IsOnAll(Vector3D point) => hinges.All(hinge => hinge.Axis.Cross(point - hinge.Pivot).Length <= tolerance);
        return hinges.LastOrDefault(hinge => IsOnAll(hinge.Pivot))?.Pivot;
    }

    /// <summary>How many of the first hinges can belong to one part.</summary>
    private static int Sharing(List<ModelJoint> hinges)
    {
        bool CanJoin(int next) =>
            CommonPivot(hinges[..(next + 1)]) is not null
            && hinges[..next].All(hinge => hinge.Axis.Cross(hinges[next].Axis).Length > 0.11);
        return Enumerable.Range(0, Math.Min(MostHinges, hinges.Count)).TakeWhile(CanJoin).Count();
    }

    private void Dissolve(ModelLink link)
    {
        List<ModelLink> children = Links.FindAll(other => other.Parent == link);
        if (link.Parent is not null && !body.IsFollowed(link) && (link.Joints.Count == 0 || children.Count == 0))
        {
            HandOver(link, link.Parent);
        }
        else if (
            (
                children is [var only]
                    ? only
                    : children.Where(child => child.Joints.Count == 0).MaxBy(child => child.Mass.Amount)
            ) is
            { } heir
        )
        {
            heir.Joints.InsertRange(0, link.Joints);
            heir.Parent = link.Parent;
            Links.Remove(heir);
            Links.Insert(Links.IndexOf(link), heir);
            HandOver(link, heir);
        }
        else
        {
            return;
        }

        notes.Drop("Links with no mass and no shape", link.Name);
    }

    private void HandOver(ModelLink link, ModelLink heir)
    {
        Links.Remove(link);
        Links.FindAll(other => other.Parent == link).ForEach(child => child.Parent = heir);
    }
}
