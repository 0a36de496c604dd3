using Evolve.Core;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>One <c>[[parts]]</c> table of a creature file, for some values of the parameters, checked by itself.</summary>
internal sealed class PartEntry
{
    public static readonly Setting<string> Name = Setting
        .Text("name", "", CreatureFile.MaxNameLength, "Unique in the creature.")
        .Required();

    public static readonly Setting<string> Parent = Setting.Text(
        "parent",
        "",
        CreatureFile.MaxNameLength,
        "The part it hangs on. Only the root has none."
    );

    public static readonly Setting<bool> Mirror = Setting.Flag(
        "mirror",
        false,
        "Makes left_NAME as written and right_NAME as its mirror image, joints too."
    );

    public static readonly Setting<double> DragCoefficient = Setting.Number(
        "drag_coefficient",
        0.2,
        "",
        0,
        10,
        "An ellipsoid's, on the area that it shows to the flow. The default is a bird's body."
    );

    public static readonly Setting<Vector3D> Pivot = Setting
        .Vector(
            "pivot",
            default,
            "m",
            -ShapeEntry.MaxSize,
            ShapeEntry.MaxSize,
            "The point that its joints, if any, turn about."
        )
        .Required();

    public static readonly Setting<int> Subdivide = Setting.Integer(
        "subdivide",
        1,
        "",
        1,
        16,
        "Cuts each triangle into this number squared."
    );

    public static readonly Setting<TableNode[]> JointTables = Setting.Tables(
        "joints",
        3,
        "Hinges to its parent, each turning those after it. With none it is welded."
    );

    private readonly TableNode table;
    private readonly ShapeEntry shape;

    private PartEntry(TableNode table, SettingValues values, JointEntry[] joints, Look look)
    {
        this.table = table;
        Values = values;
        Joints = joints;
        Look = look;
        Title = CreatureFile.RequiredName(values, Name, "part");
        shape = new ShapeEntry(values, $"part {UserText.Quote(Title)}");
        Solid unplaced = shape.Read(values.Get(Subdivide));
        Kilograms = MassEntry.Read(values, shape, unplaced);
        Solid = shape.Place(MassEntry.Distribute(values, shape, WithDrag(unplaced), Kilograms));
        CheckJoints();
    }

    public static IReadOnlyList<Setting> Schema { get; } =
    [
        Name,
        Parent,
        Mirror,
        ShapeEntry.Box,
        ShapeEntry.Ellipsoid,
        ShapeEntry.Plate,
        ShapeEntry.Thickness,
        ShapeEntry.Scale,
        ShapeEntry.Centre,
        ShapeEntry.Rotation,
        .. MassEntry.Schema,
        DragCoefficient,
        Pivot,
        ProbeEntry.Probes,
        Subdivide,
        .. AerofoilEntry.Schema,
        .. Look.Schema,
        JointTables,
    ];

    public SettingValues Values { get; }

    public string Title { get; }

    public bool IsMirrored => Values.Get(Mirror);

    public Solid Solid { get; }

    public double Kilograms { get; }

    public JointEntry[] Joints { get; }

    public Look Look { get; }

    /// <summary>The table, with the contents of the files that it names.</summary>
    public TableNode Source => Look.Inlined(CreatureFile.Inlined(table, Values));

    public IEnumerable<string> FilesRead => CreatureFile.FilesNamed(table, Values).Concat(Look.FilesRead);

    public static PartEntry Read(TableNode table, IReadOnlyDictionary<string, double> parameters)
    {
        SettingValues values = CreatureFile.Naming(table, "part", () => SettingValues.Read(table, Schema, parameters));
        return new PartEntry(
            table,
            values,
            [.. values.Get(JointTables).Select(joint => JointEntry.Read(joint, parameters))],
            CreatureFile.Naming(table, "part", () => new Look(values))
        );
    }

    /// <exception cref="InputException">No such part can exist.</exception>
    public PartEntry With(IReadOnlyDictionary<string, double> parameters)
    {
        SettingValues values = CreatureFile.Naming(table, "part", () => CreatureFile.Evaluate(Values, parameters));
        JointEntry[] joints = Array.ConvertAll(Joints, joint => joint.With(parameters));
        return values == Values && joints.SequenceEqual(Joints) ? this : new PartEntry(table, values, joints, Look);
    }

    /// <param name="prefix">For its name and its joints'.</param>
    /// <param name="parent">An index among the body's parts.</param>
    public Part ToPart(string prefix, int parent) =>
        new(
            prefix + Title,
            parent,
            Solid,
            Kilograms,
            Values.Get(Pivot),
            [.. Joints.Select(entry => entry.Joint with { Name = prefix + entry.Joint.Name })]
        )
        {
            Aerofoil = AerofoilEntry.Read(Values),
            Probes = ProbeEntry.Read(Values, shape),
        };

    /// <summary>The part and its decorations, about its centre of mass.</summary>
    public Mesh Draw(IReadOnlyDictionary<string, double> parameters) => Look.Draw(shape, Solid, parameters);

    public InputException Refuse(Setting setting, string predicate, string fix) =>
        shape.Refuse(setting, predicate, fix);

    private Solid WithDrag(Solid solid) =>
        solid.Rounded is { } ellipsoid
            ? solid with
            {
                Rounded = ellipsoid with { DragCoefficient = Values.Get(DragCoefficient) },
            }
        : !Values.IsGiven(DragCoefficient) ? solid
        : throw Refuse(
            DragCoefficient,
            "has a drag coefficient, which only an ellipsoid can have.",
            "Remove it: boxes and plates take theirs from the experiment's air table."
        );

    private void CheckJoints()
    {
        if (Joints.Length > 0 && Values.Get(Parent).Length == 0)
        {
            throw Refuse(JointTables, "has joints but no parent.", "Name its parent, or remove the joints.");
        }

        // With nothing between two such hinges to give them inertia, how they share a turn is undefined.
        foreach ((int index, JointEntry entry) in Joints.Index())
        {
            if (
                Joints[..index].FirstOrDefault(other => other.Joint.Axis.Cross(entry.Joint.Axis).Length < 0.1) is
                { } first
            )
            {
                throw new InputException(
                    entry.At,
                    $"joint {UserText.Quote(entry.Joint.Name)} turns about the same axis as {UserText.Quote(first.Joint.Name)}, or nearly so.",
                    "Give it another axis, or put a part between the two."
                );
            }
        }

        if (Joints.Length > 0 && !Values.IsGiven(Pivot))
        {
            throw Refuse(
                JointTables,
                "has joints but no pivot.",
                "Say where it turns, e.g. pivot = [0.1, 0, 0], above its first [[parts.joints]]."
            );
        }
    }
}
