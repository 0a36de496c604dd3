using System.Xml.Linq;
using Evolve.Core;
using Evolve.Physics;

namespace Evolve.Benchmarks;

/// <summary>
/// A creature as a MuJoCo model, with our air. It is a yardstick and not a choice of
/// <see cref="World.Engine"/>: it has no torque limits, its stops are soft, it reports no torque or power, and it
/// advances no state of loads or actuators. Only the parts' own probes collide, and only with the ground, by MuJoCo's
/// default contacts.
/// </summary>
internal sealed class MujocoPlan : IEnginePlan
{
    public MujocoPlan(Articulation body, World world, EnginePorts ports, LaneLayout layout, MujocoMethod method)
    {
        Body = body;
        Ports = ports;
        Method = method;
        HasAir = world.Settings.Get(Aerodynamics.Density) > 0;
        Segments = Segment.Of(body, layout);
        Loads = new Loads(body, world, layout);
        Forces = [.. Segments.Select(_ => layout.Add(6))];
        Air = LaneKernel.Compile(layout, graph =>
        {
            foreach ((Segment segment, Slot[] load) in Segments.Zip(Forces))
            {
                LaneRotation axes = graph[segment.Orientation].ToRotation();
                LaneVector airspeed = graph[segment.Velocity] - graph[ports.Wind];
                LocalMotion motion = segment.Motion(axes, airspeed, graph[segment.Spin]);
                SpatialVector air = segment.AboutCentre(Loads.On(segment.LinkIndex, motion, graph[Loads.State]).Total);
                graph[load] = [.. axes.ToOuter(air.Linear).Components, .. axes.ToOuter(air.Angular).Components];
            }
        });
        Publish = LaneKernel.Compile(layout, graph => Segments[0].Publish(graph, body, ports));
        bool touches = world.GroundHeight is not null;
        Xml = Element(
                "mujoco",
                [],
                Element("compiler", [("angle", "radian")]),
                Element("size", touches ? [] : [("nconmax", 0), ("njmax", 2 * body.Joints.Count)]),
                Element(
                    "option",
                    [
                        ("gravity", Numbers(Vector3D.UnitY * -world.Settings.Get(World.Gravity))),
                        ("integrator", method.Name),
                    ],
                    Element("flag", [("contact", touches ? "enable" : "disable")])
                ),
                Element("worldbody", [], [.. GroundElements(world), BodyElement(0)])
            )
            .ToString();
    }

    public Articulation Body { get; }

    public EnginePorts Ports { get; }

    public MujocoMethod Method { get; }

    /// <summary>Without air, a step is MuJoCo's own work and next to nothing of ours.</summary>
    public bool HasAir { get; }

    public Segment[] Segments { get; }

    /// <summary>The segments in MuJoCo's order, which is depth first.</summary>
    public List<int> BodyOrder { get; } = [];

    /// <summary>For each segment: the air's force and its torque about the centre, world frame.</summary>
    public Slot[][] Forces { get; }

    public Loads Loads { get; }

    public LaneKernel Air { get; }

    public LaneKernel Publish { get; }

    public string Xml { get; }

    public IEngine Create(LaneMemory memory) => new MujocoEngine(this, memory);

    private static XElement Element(string name, (string Name, object Value)[] attributes, params object[] children) =>
        new(name, attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value)), children);

    private static string Numbers(Vector3D vector) => Numbers(vector.X, vector.Y, vector.Z);

    private static string Numbers(params Lane[] values) =>
        string.Join(' ', values.Select(value => Invariant($"{value.Constant:R}")));

    private static XElement[] GroundElements(World world) =>
        world.GroundHeight is { } height
            ?
            [
                Element(
                    "geom",
                    [
                        ("type", "plane"),
                        ("pos", Numbers(Vector3D.UnitY * height)),
                        ("zaxis", Numbers(Vector3D.UnitY)),
                        ("size", "0 0 1"),
                        ("priority", 1),
                        ("friction", world.Settings.Get(World.GroundFriction)),
                    ]
                ),
            ]
            : [];

    private XElement[] ProbeElements(Segment segment) =>
        [
            .. Body
                .Hulls.Where(hull => hull.IsSphere && hull.Link == segment.LinkIndex)
                .Select(hull =>
                    Element("geom", [("pos", Numbers(hull.Centre)), ("size", hull.Radius), ("conaffinity", 0)])
                ),
        ];

    private XElement BodyElement(int index)
    {
        BodyOrder.Add(index);
        Segment segment = Segments[index];
        (Lane mass, LaneVector centre, LaneSymmetric i) = segment.Link.Mass;
        XElement[] joints =
            index == 0
                ? [Element("freejoint", [])]
                :
                [
                    .. segment
                        .Joints.Select(j => Body.Joints[j])
                        .Select(joint =>
                            Element(
                                "joint",
                                [
                                    ("axis", Numbers(joint.Axis)),
                                    ("limited", "true"),
                                    ("range", Numbers(joint.Lower, joint.Upper)),
                                    ("stiffness", joint.Stiffness),
                                    ("damping", joint.Damping),
                                ]
                            )
                        ),
                ];
        return Element(
            "body",
            [("pos", Numbers(index == 0 ? default : segment.Link.Origin - Segments[segment.Parent].Link.Origin))],
            Element(
                "inertial",
                [
                    ("pos", Numbers(centre.Constant)),
                    ("mass", mass.Constant),
                    ("fullinertia", Numbers(i.XX, i.YY, i.ZZ, i.XY, i.XZ, i.YZ)),
                ]
            ),
            joints,
            ProbeElements(segment),
            Enumerable
                .Range(0, Segments.Length)
                .Where(child => Segments[child].Parent == index)
                .Select(BodyElement)
                .ToArray()
        );
    }
}
