using Evolve.Core;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>
/// How a creature's parts hang together, which no parameter changes: the mirrored parts expanded, parents put first,
/// and the whole checked to be one tree.
/// </summary>
internal sealed class Skeleton
{
    private readonly PartEntry[] entries;
    private readonly int[] parents;
    private readonly Followers followers;

    /// <param name="entries">In the order of the file.</param>
    /// <param name="file">The keys at its top.</param>
    public Skeleton(PartEntry[] entries, SettingValues file)
    {
        this.entries = entries;
        Pieces = ParentsFirst(Expand(), file);
        string[] names = [.. Pieces.Select(piece => piece.Name)];
        parents = [.. Pieces.Select(piece => IndexOf(names, piece.Parent))];
        string head = file.Get(CreatureFile.Head);
        Head = head.Length == 0 ? 0 : IndexOf(names, head);
        if (Head < 0)
        {
            string cause = $"the head {UserText.Quote(head)} is not a part.";
            throw file.Refuse(CreatureFile.Head, cause, UserText.Suggest(head, names));
        }

        var joints = Pieces
            .SelectMany(
                piece => entries[piece.Entry].Joints,
                (piece, entry) => (Entry: entry, piece.Prefix, Name: piece.Prefix + entry.Joint.Name)
            )
            .ToList();
        RefuseRepeats("joint", joints.Select(joint => (joint.Name, joint.Entry.At)));
        followers = new Followers([.. joints.Select(joint => (joint.Entry, joint.Prefix))]);
        RefuseClashingColumns(new Articulation(Assemble(entries)), [.. joints.Select(joint => joint.Entry.At)]);
        Servos =
        [
            .. joints
                .Index()
                .Where(joint => joint.Item.Entry.Joint.IsServo)
                .GroupBy(joint => joint.Item.Entry)
                .Select(pair => new ServoGroup(
                    pair.Key.Role,
                    [.. pair.OrderBy(joint => joint.Item.Name, StringComparer.Ordinal).Select(joint => joint.Index)]
                )),
        ];
        Wings = FindWings();
    }

    /// <summary>In the order of the body's parts.</summary>
    public IReadOnlyList<Piece> Pieces { get; }

    /// <inheritdoc cref="Creature.Head"/>
    public int Head { get; }

    /// <inheritdoc cref="Creature.Servos"/>
    public IReadOnlyList<ServoGroup> Servos { get; }

    /// <summary>The indices of the parts that flap; if none does, of the mirrored ones; if there are none, of all.</summary>
    public IReadOnlyList<int> Wings { get; }

    /// <param name="evaluated">The file's entries, for some values of its parameters.</param>
    public Part[] Assemble(PartEntry[] evaluated)
    {
        Part Place(Piece piece, int index)
        {
            Part part = evaluated[piece.Entry].ToPart(piece.Prefix, parents[index]);
            return piece.IsMirrorImage ? part.Mirrored() : part;
        }

        return followers.Attach(
            [.. Pieces.Select(Place)],
            [.. Pieces.SelectMany(piece => evaluated[piece.Entry].Joints)]
        );
    }

    private static void RefuseRepeats(string kind, IEnumerable<(string Name, Location At)> names)
    {
        var seen = new Dictionary<string, Location>(StringComparer.OrdinalIgnoreCase);
        foreach ((string name, Location at) in names)
        {
            if (!seen.TryAdd(name, at))
            {
                throw new InputException(
                    at,
                    Invariant($"the {kind} name {UserText.Quote(name)} is already used on line {seen[name].Line}."),
                    "Rename one of them."
                );
            }
        }
    }

    private static void RefuseClashingColumns(Articulation body, Location[] joints)
    {
        string[] columns = [.. FlightRecorder.FixedColumns, .. body.Joints.Select(joint => joint.Name)];
        foreach ((int index, Joint joint) in body.Joints.Index())
        {
            if (columns.Count(column => Same(column, joint.Name)) > 1)
            {
                throw new InputException(
                    joints[index],
                    $"the joint name {UserText.Quote(joint.Name)} is taken by another column of recordings.",
                    "Rename it."
                );
            }
        }
    }

    private static bool Same(string a, string b) => a.Equals(b, StringComparison.OrdinalIgnoreCase);

    private static int IndexOf(string[] names, string name) => Array.FindIndex(names, known => Same(known, name));

    private int[] FindWings()
    {
        (int Part, ServoRole Role)[] joints =
        [
            .. Pieces.SelectMany((piece, part) => entries[piece.Entry].Joints.Select(joint => (part, joint.Role))),
        ];
        HashSet<int> hinged =
        [
            .. joints
                .Where((_, j) => followers.Chain(j).Any(leader => joints[leader].Role == ServoRole.Flap))
                .Select(joint => joint.Part),
        ];
        bool Flaps(int part) => part >= 0 && (hinged.Contains(part) || Flaps(parents[part]));

        int[] all = [.. Enumerable.Range(0, Pieces.Count)];
        int[] flapping = Array.FindAll(all, Flaps);
        int[] mirrored = Array.FindAll(all, part => entries[Pieces[part].Entry].IsMirrored);
        return flapping.Length > 0 ? flapping
            : mirrored.Length > 0 ? mirrored
            : all;
    }

    private List<Piece> Expand()
    {
        string[] mirrored = [.. entries.Where(entry => entry.IsMirrored).Select(entry => entry.Title)];
        List<Piece> pieces = [];
        foreach ((int index, PartEntry entry) in entries.Index())
        {
            string parent = entry.Values.Get(PartEntry.Parent).Trim();
            foreach (string prefix in entry.IsMirrored ? [Piece.Left, Piece.Right] : (string[])[""])
            {
                // A mirrored part on a mirrored parent hangs on the parent of its own side.
                string side = IndexOf(mirrored, parent) >= 0 ? prefix : "";
                pieces.Add(new Piece(index, prefix, prefix + entry.Title, side + parent));
            }
        }

        RefuseRepeats("part", entries.Select(entry => (entry.Title, entry.Values.Where(PartEntry.Name))));
        RefuseRepeats("part", pieces.Select(piece => (piece.Name, entries[piece.Entry].Values.Where(PartEntry.Name))));
        return pieces;
    }

    private List<Piece> ParentsFirst(List<Piece> waiting, SettingValues file)
    {
        string[] names = [.. waiting.Select(piece => piece.Name)];
        if (names.Length == 0)
        {
            throw file.Refuse(
                CreatureFile.Parts,
                "the creature has no parts.",
                "Add a [[parts]] table; \"evolve init flyer\" writes an example."
            );
        }

        if (waiting.Find(piece => piece.Parent.Length > 0 && IndexOf(names, piece.Parent) < 0) is { } orphan)
        {
            string predicate = $"hangs on {UserText.Quote(orphan.Parent)}, which is not a part.";
            throw entries[orphan.Entry].Refuse(PartEntry.Parent, predicate, UserText.Suggest(orphan.Parent, names));
        }

        if (waiting.Where(piece => piece.Parent.Length == 0).Skip(1).FirstOrDefault() is { } secondRoot)
        {
            string predicate = "has no parent, but only one part, not mirrored, can be the root.";
            throw entries[secondRoot.Entry].Refuse(PartEntry.Name, predicate, "Name its parent.");
        }

        List<Piece> ordered = [];
        bool IsReady(Piece piece) =>
            piece.Parent.Length == 0 || ordered.Exists(placed => Same(placed.Name, piece.Parent));
        while (waiting.Find(IsReady) is { } next)
        {
            ordered.Add(next);
            waiting.Remove(next);
        }

        if (waiting.Count == 0)
        {
            return ordered;
        }

        // Following parents as many times as there are parts left must end inside a loop.
        Piece looped = waiting.Aggregate(waiting[0], (piece, _) =>
            waiting.First(other => Same(other.Name, piece.Parent))
        );
        throw entries[looped.Entry]
            .Refuse(
                PartEntry.Parent,
                $"is its own ancestor, in a loop through {UserText.Quote(looped.Parent)}.",
                "Parts form a tree: hang one of them on the root."
            );
    }
}

/// <summary>A part as written, or one side of a mirrored one.</summary>
/// <param name="Entry">The index of its table in the file.</param>
/// <param name="Prefix">Its side, or empty.</param>
/// <param name="Name">With the prefix.</param>
/// <param name="Parent">The name of another piece; empty for the root.</param>
internal sealed record Piece(int Entry, string Prefix, string Name, string Parent)
{
    public const string Left = "left_";
    public const string Right = "right_";

    public bool IsMirrorImage => Prefix == Right;
}
