using Evolve.Core;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>Which joints of a creature follow which. It gives each follower its <see cref="Linkage"/>.</summary>
internal sealed class Followers
{
    private readonly JointEntry[] entries;

    // For each joint, the one that its formula names; −1 if it has no formula.
    private readonly int[] leaders;

    // Checking a linkage is slow, and most bodies of a design share the file's.
    private readonly Joint[] original;

    /// <param name="joints">In the body's order: each one's table, and the prefix of its side.</param>
    /// <exception cref="InputException">A formula names no single joint, or no mechanism can follow it.</exception>
    public Followers(IReadOnlyList<(JointEntry Entry, string Prefix)> joints)
    {
        entries = [.. joints.Select(joint => joint.Entry)];
        string[] names = [.. joints.Select(joint => (joint.Prefix + joint.Entry.Joint.Name).ToLowerInvariant())];
        leaders = [.. joints.Select(joint => FindLeader(joint.Entry, joint.Prefix, names))];
        foreach ((int joint, JointEntry entry) in entries.Index())
        {
            if (Chain(joint).Skip(entries.Length).Any())
            {
                throw entry.Refuse(
                    JointEntry.Follows,
                    "follows joints that follow one another in a loop.",
                    "Remove follows from the joint that drives the others."
                );
            }
        }

        original = [.. entries.Select((_, joint) => Linked(joint, entries))];
    }

    /// <summary>A joint, the one that it follows, and so on up to its driver.</summary>
    public IEnumerable<int> Chain(int joint)
    {
        for (; joint >= 0; joint = leaders[joint])
        {
            yield return joint;
        }
    }

    /// <param name="parts">With their joints as the tables give them.</param>
    /// <param name="evaluated">Those tables, in the body's order.</param>
    /// <exception cref="InputException">No mechanism can follow a formula, with these values of its parameters.</exception>
    public Part[] Attach(Part[] parts, JointEntry[] evaluated)
    {
        int next = 0;
        Joint Attached(Joint joint)
        {
            int index = next++;
            if (leaders[index] < 0)
            {
                return joint;
            }

            bool isUnchanged = Chain(index).All(each => evaluated[each] == entries[each]);
            Joint linked = isUnchanged ? original[index] : Linked(index, evaluated);
            return joint with { Linkage = linked.Linkage, Lower = linked.Lower, Upper = linked.Upper };
        }

        return Array.ConvertAll(parts, part => part with { Joints = [.. part.Joints.Select(Attached)] });
    }

    private static int FindLeader(JointEntry entry, string prefix, string[] names)
    {
        if (entry.Formula is not { } formula)
        {
            return -1;
        }

        // Within a mirrored part, a mirrored joint's plain name means that of the same side.
        string[] ownSide =
        [
            .. names.Select(name => name.StartsWith(prefix, StringComparison.Ordinal) ? name[prefix.Length..] : name),
        ];
        IEnumerable<string> parameters = entry.Values.Names.Keys;
        formula.CheckNames([.. parameters, .. ownSide.Union(names)]);
        return formula.Names.Except(parameters).ToArray() is [string leader]
            ? Array.IndexOf(names, names.Contains(prefix + leader) ? prefix + leader : leader)
            : throw entry.Refuse(
                JointEntry.Follows,
                "must follow exactly one other joint, whose name is not also a parameter's.",
                "Write, for example, follows = \"30 * sin(crank * pi / 180)\"."
            );
    }

    private Joint Linked(int joint, JointEntry[] evaluated)
    {
        JointEntry entry = evaluated[joint];
        if (LinkageOf(joint, evaluated) is not { } linkage)
        {
            return entry.Joint;
        }

        (double lower, double upper) = new LinkageCheck(linkage, evaluated[linkage.Driver].Joint, entry).Sweep();
        return entry.Joint with { Linkage = linkage, Lower = lower, Upper = upper };
    }

    private Linkage? LinkageOf(int joint, JointEntry[] evaluated)
    {
        if (evaluated[joint].Formula is not { } formula)
        {
            return null;
        }

        IReadOnlyDictionary<string, double> values = evaluated[joint].Values.Names;
        IEnumerable<KeyValuePair<string, Lane>> parameters = formula
            .Names.Where(values.ContainsKey)
            .Select(name => KeyValuePair.Create(name, (Lane)values[name]));
        return new Linkage(Chain(joint).Last(), formula, new(parameters), LinkageOf(leaders[joint], evaluated));
    }
}
