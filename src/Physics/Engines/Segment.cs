using Evolve.Core;

namespace Evolve.Physics;

/// <summary>
/// A link that has mass, for engines that move one rigid body at a time: the one to three hinges between two segments
/// share a pivot. The engine copies each segment's motion into lane memory, so that one kernel finds the loads
/// for all lanes.
/// </summary>
internal sealed class Segment
{
    private Segment(Articulation body, int linkIndex, int parent, int[] joints, LaneLayout layout)
    {
        LinkIndex = linkIndex;
        Link = body.Links[linkIndex];
        Parent = parent;
        Joints = joints;
        Centre = Link.Origin + Link.Mass.Centre.Constant;
        Orientation = layout.AddQuaternion();
        Velocity = layout.AddVector();
        Spin = layout.AddVector();
    }

    public int LinkIndex { get; }

    /// <summary>Its origin is the pivot.</summary>
    public Link Link { get; }

    /// <summary>The index of an earlier segment; −1 for the base.</summary>
    public int Parent { get; }

    /// <summary>The indices of the hinges to its parent, nearest the parent first.</summary>
    public int[] Joints { get; }

    /// <summary>Of mass, in the creature's frame at rest, m.</summary>
    public Vector3D Centre { get; }

    public QuaternionSlot Orientation { get; }

    /// <summary>Of the centre, world frame, m/s.</summary>
    public VectorSlot Velocity { get; }

    /// <summary>World frame, rad/s.</summary>
    public VectorSlot Spin { get; }

    public static Segment[] Of(Articulation body, LaneLayout layout)
    {
        int[] links = [.. body.LinkOfPart.Distinct()];
        return
        [
            .. links.Select(
                (link, i) =>
                {
                    // Links are numbered part by part, so those since the last segment's are this one's hinges.
                    int first = i == 0 ? 0 : links[i - 1];
                    int parent = i == 0 ? -1 : Array.IndexOf(links, body.Links[first + 1].Parent);
                    return new Segment(body, link, parent, [.. Enumerable.Range(first, link - first)], layout);
                }
            ),
        ];
    }

    /// <summary>Its motion as a load wants it.</summary>
    /// <param name="axes">The segment's.</param>
    /// <param name="airspeed">The velocity of its centre through the air, world frame, m/s.</param>
    /// <param name="spin">World frame, rad/s.</param>
    public LocalMotion Motion(LaneRotation axes, LaneVector airspeed, LaneVector spin)
    {
        LaneVector ownSpin = axes.ToInner(spin);
        return new LocalMotion(axes, ownSpin, axes.ToInner(airspeed) - ownSpin.Cross(Link.Mass.Centre));
    }

    /// <summary>A load on its link, with the torque taken about the centre of mass.</summary>
    public SpatialVector AboutCentre(SpatialVector load) => new(load.MomentAbout(Link.Mass.Centre), load.Linear);

    /// <summary>
    /// For the base: turns its motion into the root part's. The position port must hold the base's centre of mass, with
    /// its residual if <paramref name="keepResidual"/>.
    /// </summary>
    public void Publish(LaneGraph graph, Articulation body, EnginePorts ports, bool keepResidual = false)
    {
        LaneRotation axes = graph[Orientation].ToRotation();
        LaneVector offset = axes.ToOuter(body.Offset(0));
        if (keepResidual)
        {
            IEnumerable<RunningSum> position = ports.Position.Components.Zip(
                ports.PositionResidual.Components,
                (rounded, residual) => new RunningSum(rounded, residual)
            );
            RunningSum.Add(graph, [.. position], offset.Components);
        }
        else
        {
            graph[ports.Position] += offset;
        }

        graph[ports.Orientation] = graph[Orientation];
        graph[ports.Velocity] = graph[Velocity] + graph[Spin].Cross(offset);
        graph[ports.Spin] = axes.ToInner(graph[Spin]);
    }
}
