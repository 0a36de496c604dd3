using System.Xml.Linq;
using Evolve.Core;

namespace Evolve.Creatures;

/// <summary>Reads the Unified Robot Description Format.</summary>
internal sealed class UrdfReader(XElement robot, ModelUnits units, ImportNotes notes)
{
    private static readonly string[] Understood = ["link", "joint", "material", "transmission"];
    private static readonly string[] InertiaKeys = ["ixx", "iyy", "izz", "ixy", "ixz", "iyz"];

    private readonly MeshShelf meshes = new(notes);
    private readonly Dictionary<string, XElement> materials = robot
        .Descendants("material")
        .Where(each => each.HasElements)
        .ByName();
    private readonly HashSet<string?> driven =
    [
        .. robot.Elements("transmission").Elements("joint").Select(joint => joint.Text("name")),
    ];

    public ModelBody Read()
    {
        OrderedDictionary<string, XElement> links = Named("link");
        OrderedDictionary<string, XElement> joints = Named("joint");
        XElement root = FindRoot(links, joints.Values);
        ILookup<string, XElement> children = joints.Values.ToLookup(joint => End(joint, "parent"));
        var body = new ModelBody(robot.Text("name") ?? "", []);

        void Add(XElement element, ModelLink? parent, XElement? joint, AffineMap frame)
        {
            ModelLink link = ReadLink(element, frame);
            link.Parent = parent;
            link.Joints.AddRange(
                joint is null || joint.RequiredText("type") == "fixed" ? [] : [ReadJoint(joint, frame)]
            );
            body.Links.Add(link);
            foreach (XElement next in children[link.Name])
            {
                Add(links[End(next, "child")], link, next, frame * Origin(next));
            }
        }

        Add(root, null, null, units.World);
        if (links.Keys.Except(body.Links.Select(link => link.Name)).FirstOrDefault() is { } unreached)
        {
            throw ClosedLoop(links[unreached], $"link {UserText.Quote(unreached)} hangs on a ring of joints");
        }

        ReadMimics(body, joints);
        NoteTheRest(body);
        return body;
    }

    private static string End(XElement joint, string end) => joint.RequiredChild(end).RequiredText("link");

    private static AffineMap Origin(XElement owner)
    {
        XElement? origin = owner.Element("origin");
        Matrix3 rotation = origin.Numbers("quat_xyzw", 4) is [var x, var y, var z, var w]
            ? Matrix3.OfQuaternion(w, new(x, y, z))
            : Matrix3.Turns(origin.Vector("rpy") ?? default);
        return new(rotation, origin.Vector("xyz") ?? default);
    }

    private static InputException ClosedLoop(XElement element, string fact) =>
        element.Refuse(
            $"{fact}. That is a closed loop, which a creature cannot have.",
            "Remove one joint of the loop. Then give the others a \"follows\" formula in the creature file."
        );

    private static void ReadMimics(ModelBody body, OrderedDictionary<string, XElement> elements)
    {
        var joints = body.Joints.ToDictionary(joint => joint.Name);
        foreach (ModelJoint joint in joints.Values)
        {
            if (elements[joint.Name].Element("mimic") is { } mimic)
            {
                string name = mimic.RequiredText("joint");
                ModelJoint leader = joints.GetValueOrDefault(name)
                    ?? throw mimic.Refuse(
                        $"{UserText.Quote(name)} is not a joint that moves.",
                        UserText.Suggest(name, joints.Keys)
                    );
                joint.Follows = ModelLinkage.Polynomial(
                    leader,
                    [mimic.Number("offset") ?? 0, mimic.Number("multiplier") ?? 1]
                );
                joint.Drive = null;
            }
        }
    }

    private OrderedDictionary<string, XElement> Named(string kind)
    {
        OrderedDictionary<string, XElement> named = [];
        foreach (XElement element in robot.Elements(kind))
        {
            string name = element.RequiredText("name");
            if (!named.TryAdd(name, element))
            {
                throw element.Refuse(
                    Invariant(
                        $"the {kind} name {UserText.Quote(name)} is already used on line {named[name].At().Line}."
                    ),
                    "Rename one of them."
                );
            }

            if (named.Count > ModelLink.MaxCount)
            {
                throw ModelLink.TooMany(element.At());
            }
        }

        return named;
    }

    private XElement FindRoot(OrderedDictionary<string, XElement> links, IEnumerable<XElement> joints)
    {
        if (robot.Elements("gazebo").Elements("joint").FirstOrDefault() is { } extra)
        {
            throw ClosedLoop(
                extra,
                $"Gazebo's joint {UserText.Quote(extra.Text("name") ?? "")} joins links of the tree once more"
            );
        }

        HashSet<string> hung = [];
        foreach (XElement joint in joints)
        {
            string child = End(joint, "child");
            if (new[] { End(joint, "parent"), child }.FirstOrDefault(end => !links.ContainsKey(end)) is { } unknown)
            {
                throw joint.Refuse(
                    $"this joint names {UserText.Quote(unknown)}, which is not a link.",
                    UserText.Suggest(unknown, links.Keys)
                );
            }

            if (!hung.Add(child))
            {
                throw ClosedLoop(
                    joint,
                    $"joint {UserText.Quote(joint.RequiredText("name"))} gives link {UserText.Quote(child)} a second parent"
                );
            }
        }

        return links.Keys.Except(hung).ToArray() switch
        {
            [var root] => links[root],
            [var first, var second, ..] => throw links[second]
                .Refuse(
                    $"nothing joins link {UserText.Quote(second)} to {UserText.Quote(first)}.",
                    "Add a joint between them, or remove one."
                ),
            _ when links.Count > 0 => throw ClosedLoop(robot, "every link has a parent"),
            _ => throw robot.Refuse("the robot has no links.", "Give the file that holds its <link> elements."),
        };
    }

    private ModelLink ReadLink(XElement element, AffineMap frame)
    {
        var link = new ModelLink(element.RequiredText("name"), element.At());
        if (element.Element("inertial") is { } inertial)
        {
            double mass = inertial.RequiredChild("mass").Amount("value");
            var inertia = Matrix3.Symmetric(
                Array.ConvertAll(InertiaKeys, key => inertial.Element("inertia").Number(key) ?? 0)
            );
            link.Mass = MassSpread.OfInertia(mass, inertia).Placed(frame * Origin(inertial)).Times(units.Mass);
        }

        IEnumerable<ModelShape?> Shapes(string use) =>
            element.Elements(use).Select(shape => ReadShape(shape, frame * Origin(shape)));
        link.ChooseShapes([.. Shapes("visual")], Shapes("collision"));
        return link;
    }

    private ModelShape? ReadShape(XElement element, AffineMap frame)
    {
        XElement shape = element.RequiredChild("geometry").Elements().FirstOrDefault()
            ?? throw element.Refuse("this <geometry> is empty.", "Give it a box, a cylinder, a sphere or a mesh.");
        string type = shape.Name.LocalName;
        Vector3D[]? corners = type switch
        {
            "box" => Primitive
                .Box((shape.Vector("size") ?? throw shape.Refuse("this <box> has no size.", "Add one.")) / 2)
                .Corners,
            "sphere" => Primitive.Ellipsoid(new Vector3D(1, 1, 1) * shape.Amount("radius")).Corners,
            "cylinder" => Primitive.Cylinder(shape.Amount("radius"), shape.Amount("length") / 2).Corners,
            "capsule" => Primitive.Capsule(shape.Amount("radius"), shape.Amount("length") / 2).Corners,
            "mesh" => meshes.Load(shape.RequiredText("filename"), shape.At()),
            _ => throw shape.Refuse($"<{type}> is not a shape of URDF.", "Use a box, a cylinder, a sphere or a mesh."),
        };
        Vector3D scale = shape.Numbers("scale") is [var all]
            ? new(all, all, all)
            : shape.Vector("scale") ?? new(1, 1, 1);
        XElement? material = element.Element("material");
        XElement? colour = material?.Element("color")
            ?? materials.GetValueOrDefault(material.Text("name") ?? "")?.Element("color");
        AffineMap scaled = frame * new AffineMap(Matrix3.Diagonal(scale), default);
        return corners is null
            ? null
            : new ModelShape(meshes.Place(corners, scaled, shape.At()), frame, type, colour.Rgb());
    }

    private ModelJoint ReadJoint(XElement element, AffineMap frame)
    {
        string name = element.RequiredText("name");
        string type = element.RequiredText("type");
        bool isHinge = type is "revolute" or "continuous";
        XElement? limit = element.Element("limit");
        XElement? dynamics = element.Element("dynamics");
        (double, double) range = (limit.Number("lower") ?? 0, limit.Number("upper") ?? 0);

        // CAD programs write zero for each limit that was not filled in.
        if (type == "revolute" && range == (0, 0))
        {
            notes.Guess("These joints have no limits, or limits of zero, so they get no stops", name);
        }

        double? Limit(string key) => limit.Number(key) is > 0 and var most ? most : null;
        var drive = new ModelDrive { MaxTorque = Limit("effort") * units.Torque, MaxRate = Limit("velocity") };
        return new ModelJoint(name, element.At())
        {
            OtherType = isHinge ? null : type,
            Pivot = frame.Origin,
            Axis = isHinge
                ? frame.Direction(element.Direction(element.Element("axis").Vector("xyz") ?? Vector3D.UnitX))
                : default,
            Range = type == "revolute" && range != (0, 0) ? range : null,
            Resistance = new JointResistance
            {
                Damping = (dynamics.Number("damping") ?? 0) * units.Torque,
                Friction = (dynamics.Number("friction") ?? 0) * units.Torque,
            },
            Drive = driven.Count == 0 || driven.Contains(name) ? drive : null,
        };
    }

    private void NoteTheRest(ModelBody body)
    {
        foreach (ModelJoint joint in body.Joints.Where(joint => joint is { OtherType: null, Follows: null }))
        {
            notes.Guess(
                joint.Drive is null
                    ? "These joints have no <transmission>, so they swing freely"
                    : "URDF does not say what drives a joint, so these are servos. Change those that are motors or springs",
                joint.Name
            );
        }

        foreach (string name in robot.Elements().Select(element => element.Name.LocalName).Except(Understood))
        {
            notes.Drop("Elements that describe no link and no joint", $"<{name}>");
        }
    }
}
