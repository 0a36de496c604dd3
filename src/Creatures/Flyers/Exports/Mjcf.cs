using System.Xml;
using System.Xml.Linq;
using Evolve.Core;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>
/// A body as a MuJoCo model, with a body for each part and an actuator for each servo or motor. MuJoCo's x, y and z (forward,
/// left and up) are our z, x and y.
/// </summary>
/// <param name="flown">The body, with its settings.</param>
/// <param name="start">Of the episode whose obstacles it gets.</param>
internal sealed partial class Mjcf(FlownBody flown, Launch start)
{
    // Our stops are inelastic. MuJoCo's push a joint back out, at up to 1 / (4 ratio²) of the rate at which it came.
    private const double StopDampingRatio = 10;
    private const string HardImpedance = "0.9999 0.9999 0.001";

    // Viewers do not show it at first.
    private const string HiddenGroup = "4";

    private readonly IReadOnlyList<Part> parts = flown.Creature.Body.Parts;
    private readonly IReadOnlyList<Shape> shapes = flown.Creature.ToActor().Shapes;
    private readonly World world = new(flown.Settings);
    private readonly MujocoUnits units = MujocoUnits.Of(flown.Creature.Body.Parts);

    private double Step => MujocoStep.Of(flown.Creature, world.ControlStep);

    public string Write(string title) =>
        Element(
            "mujoco",
            [("model", Text(title))],
            [
                new XComment(" The body is in vacuum: MuJoCo's fluid models are not the air that it evolved in. "),
                new XComment($" Its units are {units.Names}, with seconds and radians. "),
                .. Caveats(),
                Element("compiler", [("angle", "radian"), ("inertiafromgeom", "false")]),
                Element(
                    "option",
                    [
                        ("timestep", Numbers(Step)),
                        ("integrator", "Euler"),
                        ("cone", HasSurfaces ? "elliptic" : null),
                        ("gravity", Numbers(0, 0, -flown.Settings.Get(World.Gravity) / units.Length)),
                    ]
                ),
                Element(
                    "custom",
                    [],
                    [
                        Numeric("length_unit_m", units.Length),
                        Numeric("mass_unit_kg", units.Mass),
                        .. Tree.Joints.SelectMany(CustomData),
                    ]
                ),
                Defaults(),
                Element("asset", [], [.. parts.Select(Mesh)]),
                Element("worldbody", [], [.. Surfaces(), Body(0)]),
                Element("actuator", [], [.. flown.Creature.Body.Joints.Where(joint => joint.IsServo).Select(Servo)]),
                .. Mechanisms(),
            ]
        ) + "\n";

    private static XElement Element(string name, (string Name, string? Value)[] attributes, params XNode?[] children) =>
        new(
            name,
            attributes.Where(each => each.Value is not null).Select(each => new XAttribute(each.Name, each.Value!)),
            children
        );

    private static string Text(string text) =>
        string.Concat(UserText.Printable(text).Where(c => XmlConvert.IsXmlChar(c) || char.IsSurrogate(c)));

    // Adding zero turns −0 into 0.
    private static string Numbers(params double[] values) =>
        string.Join(' ', values.Select(value => Invariant($"{value + 0.0:G12}")));

    private static string Vectors(params IEnumerable<Vector3D> vectors) =>
        string.Join("  ", vectors.Select(vector => Numbers(vector.Z, vector.X, vector.Y)));

    private static XElement Numeric(string name, params double[] values) =>
        Element("numeric", [("name", name), ("data", Numbers(values))]);

    private string Places(params IEnumerable<Vector3D> places) => Vectors(places.Select(place => place / units.Length));

    /// <summary>Torques, stiffnesses, dampings and moments of inertia all have one unit.</summary>
    private string Moments(params IEnumerable<double> values) =>
        Numbers([.. values.Select(value => value / units.Inertia)]);

    private XElement Inertial(Part part, Vector3D centre)
    {
        // MuJoCo would diagonalise a full inertia itself, but with a tolerance greater than an insect's moments.
        (Vector3D[] axes, double[] moments) = MujocoSolid.Inertia(part);
        return Element(
            "inertial",
            [
                ("pos", Places(centre)),
                ("xyaxes", Vectors(axes[0], axes[1])),
                ("mass", Numbers(part.Mass / units.Mass)),
                ("diaginertia", Moments(moments)),
            ]
        );
    }

    // A drive's gains are in its actuator, where the torque limit covers them. Two springs on one joint act as one.
    private XElement Hinge(Joint joint)
    {
        PassiveTerms passive = joint.Passive;
        double stiffness = (joint.IsServo ? 0 : joint.Stiffness) + passive.Stiffness.Constant;
        double damping = (joint.IsServo ? 0 : joint.Damping) + passive.Damping.Constant;
        Lane preload = passive.Stiffness * passive.Rest;
        bool hasSpring = !joint.IsServo || passive.HasSpring;
        bool hasFriction = !passive.Friction.IsZero;
        return Element(
            "joint",
            [
                ("name", Text(joint.Name)),
                ("axis", Vectors(joint.Axis)),
                joint.HasStops ? ("range", Numbers(joint.Lower, joint.Upper)) : ("limited", "false"),
                ("stiffness", hasSpring ? Moments(stiffness) : null),
                ("damping", hasSpring ? Moments(damping) : null),
                ("springref", preload.IsZero ? null : Numbers(preload.Constant / stiffness)),
                ("armature", passive.Armature.IsZero ? null : Moments(passive.Armature.Constant)),
                ("frictionloss", hasFriction ? Moments(passive.Friction.Constant) : null),
                ("solreffriction", hasFriction ? HardReference : null),
                ("solimpfriction", hasFriction ? HardImpedance : null),
            ]
        );
    }

    // MuJoCo keeps the name "world" for itself.
    private string NameOf(Part part)
    {
        string name = part.Name;
        while (name == "world" || parts.Any(other => other != part && other.Name == name))
        {
            name += "_";
        }

        return Text(name);
    }

    // Parts pass through one another, as ours do, but not through a geom with MuJoCo's defaults.
    private XElement Defaults() =>
        Element(
            "default",
            [],
            Element(
                "default",
                [("class", "creature")],
                Element("geom", [("type", "mesh"), ("conaffinity", "0")]),
                Element(
                    "joint",
                    [
                        ("limited", "true"),
                        ("solreflimit", Numbers(2 * Step, StopDampingRatio)),
                        ("solimplimit", "0.999 0.999 0.001"),
                    ]
                )
            )
        );

    private XElement Mesh(Part part)
    {
        Vector3D[] corners = MujocoSolid.Corners(part);
        var vertices = new OrderedDictionary<Vector3D, int>();
        foreach (Vector3D corner in corners)
        {
            vertices.TryAdd(corner, vertices.Count);
        }

        return Element(
            "mesh",
            [
                ("name", NameOf(part)),
                ("vertex", Places(vertices.Keys)),
                ("face", Numbers([.. corners.Select(corner => (double)vertices[corner])])),
            ]
        );
    }

    /// <summary>Of a part's body, in the creature's frame: its pivot, or without a joint its centre.</summary>
    private Vector3D OriginOf(int index) =>
        parts[index].Joints.Count > 0 ? parts[index].Pivot : parts[index].Solid.Centre;

    private IEnumerable<int> ChildrenOf(int part) =>
        Enumerable.Range(0, parts.Count).Where(child => parts[child].Parent == part);

    private XElement Body(int index)
    {
        Part part = parts[index];
        bool isRoot = index == 0;
        Vector3D place = isRoot ? RootPlace : OriginOf(index) - OriginOf(part.Parent);
        Vector3D centre = part.Solid.Centre - OriginOf(index);
        return Element(
            "body",
            [("name", NameOf(part)), ("childclass", isRoot ? "creature" : null), ("pos", Places(place))],
            [
                Inertial(part, centre),
                isRoot && !world.IsTethered ? Element("freejoint", []) : null,
                .. part.Joints.Select(Hinge),
                Element(
                    "geom",
                    [
                        ("mesh", NameOf(part)),
                        ("pos", Places(centre)),
                        ("rgba", Rgba(shapes[index].Colour)),
                        ("contype", part.Probes is null ? null : "0"),
                    ]
                ),
                .. Probes(index),
                .. RodEnds(index),
                .. ChildrenOf(index).Select(Body),
            ]
        );
    }

    // Its force is gain × control + bias · (1, angle, rate).
    private XElement Servo(Joint joint)
    {
        double? limit = world.LimitOf(joint);
        bool isLimp = limit == 0;
        double stiffness = isLimp ? 0 : joint.Stiffness;
        (Lane least, Lane most) = joint.Actuator.Commands(joint.Lower, joint.Upper);
        return Element(
            "general",
            [
                ("name", Text(joint.Name)),
                ("joint", Text(joint.Name)),
                ("gainprm", Moments(stiffness + joint.Actuator.TorquePerSetpoint.Constant)),
                ("biastype", "affine"),
                ("biasprm", Moments(0, -stiffness, isLimp ? 0 : -joint.Damping)),
                ("ctrllimited", "true"),
                ("ctrlrange", Numbers(least.Constant, most.Constant)),
                ("forcelimited", limit > 0 ? "true" : null),
                ("forcerange", limit > 0 ? Moments(-limit.Value, limit.Value) : null),
            ]
        );
    }
}
