using System.Xml.Linq;
using Evolve.Core;

namespace Evolve.Creatures;

/// <summary>Reads the bodies and joints of MuJoCo's format.</summary>
internal sealed class MjcfReader
{
    private static readonly (string Element, string Words)[] Unused =
    [
        ("tendon", "tendons"),
        ("sensor", "sensors"),
        ("contact", "contact pairs"),
        ("keyframe", "keyframes"),
        ("deformable", "skins and flexes"),
        ("extension", "plugins"),
    ];

    private readonly MjcfDocument document;
    private readonly MjcfDefaults defaults;
    private readonly MjcfGeoms geoms;
    private readonly MjcfDrives drives;
    private readonly ModelUnits units;
    private readonly ImportNotes notes;
    private readonly List<ModelLink> links = [];

    public MjcfReader(MjcfDocument document, ModelUnits units, ImportNotes notes)
    {
        this.document = document;
        this.units = units;
        this.notes = notes;
        defaults = new MjcfDefaults(document.Root);
        geoms = new MjcfGeoms(document, defaults, units, notes);
        drives = new MjcfDrives(document, defaults, units, notes);
    }

    public ModelBody Read()
    {
        if (
            document
                .Root.Descendants("body")
                .Skip(ModelLink.MaxCount)
                .Concat(document.Root.Descendants("body").Elements("joint").Skip(ModelLink.MaxCount))
                .FirstOrDefault() is
            { } extra
        )
        {
            throw ModelLink.TooMany(extra.At());
        }

        (XElement Element, AffineMap Frame)[] world =
        [
            .. document.Root.Elements("worldbody").SelectMany(each => Contents(each, units.World)),
        ];
        (XElement Element, AffineMap Frame)[] trees = Array.FindAll(world, each => each.Element.Name == "body");
        if (trees.Length == 0)
        {
            throw document.Root.Refuse("the model has no body.", "Give the file that holds its <worldbody>.");
        }

        // The root keeps its attitude. Where it starts is the experiment's affair.
        (XElement root, AffineMap frame) = trees.MaxBy(tree => tree.Element.Descendants("body").Count());
        Add(root, null, (frame * document.PlacementOf(root)) with { Origin = default });
        foreach (
            (XElement other, _) in world.Where(each =>
                each.Element != root && each.Element.Name.LocalName is "body" or "geom"
            )
        )
        {
            notes.Drop("Things in the world that are not joined to the creature", NameOf(other));
        }

        ScaleToTotalMass();
        drives.Attach(links);
        NoteUnused();
        return new ModelBody(document.Root.Text("model") ?? "", links)
        {
            Wingbeat = document.Custom("wingbeat").Number("data"),
        };
    }

    private static string NameOf(XElement element) =>
        element.Text("name") is { Length: > 0 } name ? name : Invariant($"{element.Name}_{element.At().Line}");

    /// <summary>The children of an element, and those of its frames, each with the frame in which it is placed.</summary>
    private IEnumerable<(XElement Element, AffineMap Frame)> Contents(XElement parent, AffineMap frame) =>
        parent
            .Elements()
            .SelectMany(child =>
                child.Name == "frame" ? Contents(child, frame * document.PlacementOf(child)) : [(child, frame)]
            );

    private void Add(XElement body, ModelLink? parent, AffineMap drawn)
    {
        var link = new ModelLink(NameOf(body), body.At()) { Parent = parent };
        links.Add(link);

        // A body is drawn with its joints at their "ref". Ours are drawn at zero, so each joint turns it back.
        AffineMap frame = drawn;
        foreach ((XElement element, AffineMap within) in Contents(body, AffineMap.Identity))
        {
            if (element.Name == "freejoint")
            {
                link.Joints.Add(new ModelJoint(NameOf(element), element.At()) { OtherType = "free" });
            }
            else if (element.Name == "joint")
            {
                XElement joint = defaults.Resolve(element);
                Vector3D pivot = within * (joint.Vector("pos") ?? default);
                Vector3D axis = within.Matrix * joint.Direction(joint.Vector("axis") ?? Vector3D.UnitZ);
                ModelJoint read = ReadJoint(joint, frame * pivot, frame.Direction(axis));
                double reference = read.OtherType is null ? (joint.Number("ref") ?? 0) * document.AngleUnit : 0;
                var back = Matrix3.Turn(axis, -reference);
                frame *= new AffineMap(back, pivot - (back * pivot));
                link.Joints.Add(read);
                drives.Register(read, joint, reference);
            }
        }

        (XElement Element, AffineMap Frame)[] contents = [.. Contents(body, frame)];
        geoms.Furnish(link, contents);
        foreach ((XElement child, AffineMap within) in contents.Where(each => each.Element.Name == "body"))
        {
            Add(child, link, within * document.PlacementOf(child));
        }
    }

    private ModelJoint ReadJoint(XElement joint, Vector3D pivot, Vector3D axis)
    {
        double Torque(string key) => (joint.Numbers(key)?[0] ?? 0) * units.Torque;
        if (joint.Numbers("springdamper") is [> 0, > 0])
        {
            notes.Drop("The springdamper of these joints. Give them a stiffness and a damping", NameOf(joint));
        }

        double angle = document.AngleUnit;
        return new ModelJoint(NameOf(joint), joint.At())
        {
            OtherType = joint.Text("type") is { } type and not "hinge" ? type : null,
            Pivot = pivot,
            Axis = axis,
            Range = MjcfDrives.Limits(joint, "range", "limited") is [var low, var high]
                ? (low * angle, high * angle)
                : null,
            Resistance = new(
                Torque("stiffness"),
                (joint.Number("springref") ?? 0) * angle,
                Torque("damping"),
                Torque("frictionloss"),
                Torque("armature")
            ),
        };
    }

    private void ScaleToTotalMass()
    {
        double total = links.Sum(link => link.Mass.Amount);
        if (document.Compiler.Number("settotalmass") is > 0 and var wanted && total > 0)
        {
            links.ForEach(link => link.Mass = link.Mass.Times(wanted * units.Mass / total));
        }
    }

    private void NoteUnused()
    {
        foreach ((_, string words) in Unused.Where(unused => document.Section(unused.Element).Any()))
        {
            notes.Drop("What a creature file has no place for", words);
        }

        if (document.Option.Number("density") > 0 || document.Option.Number("viscosity") > 0)
        {
            notes.Drop("MuJoCo's fluid model. The experiment's air takes its place");
        }
    }
}
