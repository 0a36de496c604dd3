using System.IO.Enumeration;
using Evolve.Core;

namespace Evolve.Creatures;

/// <summary>Removes the joints that the user does not want, and refuses those that a creature cannot have.</summary>
internal sealed class Welder(ModelBody body, ImportNotes notes)
{
    private const string Option = "--weld";

    // As narrow as a creature file allows, rad.
    private const double LeastRange = 0.1 * PortableMath.RadiansPerDegree;

    /// <param name="patterns">As <see cref="ImportOptions.Weld"/>.</param>
    public void Weld(IReadOnlyList<string>? patterns)
    {
        foreach (string pattern in patterns ?? [])
        {
            RefuseUnknown(pattern);
        }

        Remove("Joints that --weld names", (link, joint) =>
            patterns?.Any(pattern => Matches(pattern, link.Name) || Matches(pattern, joint.Name)) == true
        );
        if (patterns is [])
        {
            Remove("Joints that move no plate, which --weld welds", (link, _) => MovesNoPlate(link));
        }

        if (body.Joints.FirstOrDefault(joint => joint.OtherType is not null) is { } other)
        {
            string kind = other.OtherType is "prismatic" or "slide"
                ? "a sliding joint"
                : $"of type {UserText.Quote(other.OtherType!)}";
            throw new InputException(
                other.At,
                $"joint {UserText.Quote(other.Name)} is {kind}, but a creature has only hinges.",
                $"Hold it still with {Option} {ShellText.Quote(other.Name)}, or replace it with hinges."
            );
        }

        CheckRanges();
        Remove("Joints whose stops leave no room to turn", (_, joint) =>
            joint.Range is var (low, high) && high - low < LeastRange
        );
        Remove("Joints that move no mass", (link, _) =>
            !body.IsFollowed(link) && body.CarriedBy(link).All(carried => carried.Mass.Amount == 0)
        );
        if (body.Joints.Count() > CreatureFile.MaxJoints)
        {
            string reason = Invariant(
                $"A creature has at most {CreatureFile.MaxJoints} joints, so those that move no plate are welded. Choose others with {Option}"
            );
            Remove(reason, (link, _) => MovesNoPlate(link));
        }

        HashSet<ModelJoint> left;
        do
        {
            left = [.. body.Joints];
            Remove("Joints that follow a welded one", (_, joint) =>
                joint.Follows is { } linkage && !left.Contains(linkage.Leader)
            );
        } while (body.Joints.Count() < left.Count);
    }

    private static bool Matches(string pattern, string name) => FileSystemName.MatchesSimpleExpression(pattern, name);

    // A crank carries no plate, but its followers do.
    private bool MovesNoPlate(ModelLink link) =>
        !body.IsFollowed(link) && body.CarriedBy(link).All(carried => carried.Plates.Count == 0);

    private void RefuseUnknown(string pattern)
    {
        string[] names = [.. body.Joints.Select(joint => joint.Name), .. body.Links.Select(link => link.Name)];
        if (!names.Any(name => Matches(pattern, name)))
        {
            throw new InputException(
                Option,
                $"no joint and no link is called {UserText.Quote(pattern)}.",
                UserText.Suggest(pattern, names)
            );
        }
    }

    private void CheckRanges()
    {
        if (body.Joints.FirstOrDefault(joint => joint.Range is var (low, high) && high < low) is { } reversed)
        {
            throw new InputException(
                reversed.At,
                $"the lower limit of joint {UserText.Quote(reversed.Name)} is above its upper one.",
                "Exchange them."
            );
        }

        foreach (
            ModelJoint joint in body.Joints.Where(joint =>
                joint.Range is var (low, high) && Math.Max(-low, high) > 2 * Math.PI
            )
        )
        {
            joint.Range = null;
            notes.Drop(
                "The stops of these joints, which lie more than a whole turn away. Check whether they are in the right unit",
                joint.Name
            );
        }
    }

    private void Remove(string reason, Func<ModelLink, ModelJoint, bool> isWelded)
    {
        foreach (ModelLink link in body.Links)
        {
            foreach (ModelJoint joint in link.Joints.FindAll(joint => isWelded(link, joint)))
            {
                link.Joints.Remove(joint);
                notes.Drop(reason, joint.Name);
            }
        }
    }
}
