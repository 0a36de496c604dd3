using Evolve.Core;

namespace Evolve.Physics;

/// <summary>
/// The probes of one link against the ground, for all lanes at once. Their places are read from memory, so each lane can
/// have a body of its own.
/// </summary>
internal sealed class GroundProbes
{
    private readonly VectorSlot boxCentre;
    private readonly VectorSlot boxHalf;
    private readonly Shape[] shapes;

    public GroundProbes(Articulation body, int link, LaneLayout layout)
    {
        Link = link;
        Near = layout.Add();
        boxCentre = layout.AddVector();
        boxHalf = layout.AddVector();
        (int Part, Probe Probe)[] probes = [.. ProbesOf(body)];
        shapes =
        [
            .. probes.Select(each => new Shape(
                layout.AddVector(),
                layout.Add(),
                [.. (each.Probe.SemiAxes ?? []).Select(_ => layout.AddVector())]
            )),
        ];
        Contacts = [.. probes.Select(each => (each.Part, new ContactSlots(layout)))];
    }

    public int Link { get; }

    /// <summary>1 in lanes where the link could meet the ground in this step.</summary>
    public Slot Near { get; }

    /// <summary>One for each probe.</summary>
    public (int Part, ContactSlots Slots)[] Contacts { get; }

    /// <summary>Gives a lane the probes of a body.</summary>
    public void Load(LaneMemory memory, int lane, Articulation body)
    {
        Probe[] probes = [.. ProbesOf(body).Select(each => each.Probe)];
        foreach ((Shape shape, Probe probe) in shapes.Zip(probes))
        {
            memory[shape.Centre, lane] = probe.Centre;
            memory[shape.Radius, lane] = (float)probe.Radius;
            foreach ((VectorSlot slot, Vector3D axis) in shape.SemiAxes.Zip(probe.SemiAxes ?? []))
            {
                memory[slot, lane] = axis;
            }
        }

        double Reach(Vector3D unit) => probes.Max(probe => probe.Support(unit).Dot(unit) + probe.Radius);
        var high = new Vector3D(Reach(Vector3D.UnitX), Reach(Vector3D.UnitY), Reach(Vector3D.UnitZ));
        var low = new Vector3D(-Reach(-Vector3D.UnitX), -Reach(-Vector3D.UnitY), -Reach(-Vector3D.UnitZ));
        memory[boxCentre, lane] = (high + low) / 2;
        memory[boxHalf, lane] = (high - low) / 2;
    }

    /// <summary>Forgets a lane's last impulses.</summary>
    public void Clear(LaneMemory memory, int lane)
    {
        foreach ((_, ContactSlots contact) in Contacts)
        {
            memory[contact.Impulse, lane] = default;
        }
    }

    /// <summary>The height above the ground of a box that holds all the probes, m.</summary>
    public Lane Height(LaneGraph graph, LinkPose pose, GroundPlane ground)
    {
        LaneVector up = pose.Rotation.ToInner(ground.Up);
        return ground.HeightOf(pose.Origin) + up.Dot(graph[boxCentre]) - up.Map(Lane.Abs).Dot(graph[boxHalf]);
    }

    /// <summary>Fills <see cref="Contacts"/>. At first only those are wanted that lie on the ground, or were last pushed on.</summary>
    public void TracePlace(LaneGraph graph, LinkPose pose, GroundPlane ground, double slop)
    {
        LaneVector up = pose.Rotation.ToInner(ground.Up);
        foreach ((Shape shape, (_, ContactSlots contact)) in shapes.Zip(Contacts))
        {
            LaneVector point = pose.Origin + pose.Rotation.ToOuter(shape.Lowest(graph, up));
            Lane gap = ground.HeightOf(point);
            LaneVector impulse = graph[contact.Impulse].Map(last => Lane.IfLess(0, graph[Near], last, 0));
            graph[contact.Wanted] = Lane.IfLess(gap, slop, graph[Near], Lane.IfLess(0, impulse.Dot(ground.Up), 1, 0));
            graph[contact.Point] = point;
            graph[contact.Normal] = ground.Up;
            graph[contact.Gap] = gap;
            graph[contact.Friction] = ground.Friction;
            graph[contact.Impulse] = impulse;
        }
    }

    /// <summary>Wants every further contact whose point would end the step underground, and returns how many that are.</summary>
    public Lane TraceCheck(LaneGraph graph, SpatialVector motion, LaneVector up, Lane step)
    {
        Lane rise = step * up.Dot(motion.Linear);
        LaneVector tilt = up.Cross(motion.Angular) * step;
        Lane added = 0;
        foreach ((_, ContactSlots contact) in Contacts)
        {
            Lane before = graph[contact.Wanted];
            Lane endGap = graph[contact.Gap] + rise + tilt.Dot(graph[contact.Point]);
            graph[contact.Wanted] = Lane.IfLess(endGap, 0, graph[Near], before);
            added += graph[contact.Wanted] - before;
        }

        return added;
    }

    private IEnumerable<(int Part, Probe Probe)> ProbesOf(Articulation body) =>
        body
            .Hulls.Where(hull => hull.Link == Link)
            .SelectMany(hull => hull.Probes, (hull, probe) => (hull.Part, probe));

    private sealed record Shape(VectorSlot Centre, Slot Radius, VectorSlot[] SemiAxes)
    {
        public LaneVector Lowest(LaneGraph graph, LaneVector up)
        {
            if (SemiAxes.Length == 0)
            {
                return graph[Centre] - (up * graph[Radius]);
            }

            Lane[] along = [.. SemiAxes.Select(axis => graph[axis].Dot(up))];
            Lane inverseHeight = 1 / Lane.Sqrt(Lane.Sum(along.Select(share => share * share)));
            return graph[Centre]
                - (LaneVector.Sum(SemiAxes.Zip(along, (axis, share) => graph[axis] * share)) * inverseHeight);
        }
    }
}

/// <summary>The ground as the base sees it.</summary>
/// <param name="Up">In the base's frame.</param>
/// <param name="Height">Of the base's origin above it, m.</param>
/// <param name="Friction">Its coefficient.</param>
internal readonly record struct GroundPlane(LaneVector Up, Lane Height, Lane Friction)
{
    public Lane HeightOf(LaneVector point) => Height + Up.Dot(point);
}
