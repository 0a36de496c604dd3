using System.Runtime.InteropServices;
using Evolve.Core;

namespace Evolve.Physics;

/// <summary>
/// Finds where one lane's creature could meet its obstacles in this step. Each such point gets a plane that it must not
/// cross. Obstacles are convex, so a point that stays before its plane stays outside, however fast it moves.
/// </summary>
internal sealed class ObstacleSearch(ContactPlan plan, LaneMemory memory, int lane)
{
    // A plane is taken where the point will come nearest, found by so many safe advances. One at the start would stop a
    // fast point that only passes by.
    private const int Advances = 3;

    // In slops: how deep a box can be entered by an edge or a face and still tell the way out.
    private const double Skin = 5;

    // Points on an edge or a face that are nearer to each other than this share of their hull's size count as one.
    private const double SamePoint = 0.05;

    // With the nearest point, so many earlier ones let a face rest on a perch or on a narrow top.
    private const int MostKept = 3;

    private readonly Neighbourhood neighbourhood = new();
    private readonly List<ObstacleContact> loaded = [];
    private readonly double slop = plan.Scale.Slop;
    private (LinkContact Link, Hull[] Hulls)[] links = [];
    private Articulation? body;
    private int[] surfaces = [];
    private double margin;
    private double step;

    public List<ObstacleContact> Contacts { get; } = [];

    private Vector3D Centre => memory[plan.Batch.Centre, lane];

    private double Bound => memory[plan.Reach, lane] + margin;

    public void Reset(Articulation flown, IReadOnlyList<Obstacle>? obstacles)
    {
        if (flown != body)
        {
            body = flown;
            links = [.. plan.Links.Select(link => (link, Array.FindAll(flown.Hulls, hull => hull.Link == link.Link)))];
        }

        neighbourhood.Reset(obstacles);
        surfaces = [.. neighbourhood.All.Select(obstacle => plan.Batch.World.Surfaces.IndexOf(obstacle.Name))];
        Contacts.Clear();
    }

    /// <summary>Moves the lane's ball of free space to where it is now, and returns whether an obstacle is within reach.</summary>
    public bool LookRound()
    {
        margin = memory[plan.Margin, lane];
        step = memory[plan.Batch.Step, lane];

        // Looking well beyond its reach lets a lane in the open go many steps without looking again.
        neighbourhood.Around(Centre, 4 * Bound);
        double free = neighbourhood.FreeAround(Centre);
        memory[plan.Anchor, lane] = Centre;
        memory[plan.FreeRadius, lane] = (float)free;
        return free < Bound;
    }

    /// <summary>Fills <see cref="Contacts"/>, and returns whether there are any.</summary>
    public bool Find()
    {
        loaded.Clear();
        foreach (ref ObstacleContact contact in CollectionsMarshal.AsSpan(Contacts))
        {
            if (contact.Impulse != default)
            {
                loaded.Add(contact);
            }
        }

        Contacts.Clear();
        Placement inWorld = plan.Base.Read(memory, lane);
        inWorld = inWorld with { Origin = Centre + inWorld.Origin };
        foreach (int index in neighbourhood.Around(Centre, Bound))
        {
            if (neighbourhood.All[index].DistanceTo(Centre) < Bound)
            {
                Search(index, inWorld);
            }
        }

        return Contacts.Count > 0;
    }

    private void Search(int index, in Placement baseInWorld)
    {
        Obstacle obstacle = neighbourhood.All[index];
        Placement ofBase = obstacle.Place.Inverse.ToOuter(baseInWorld);
        foreach ((LinkContact link, Hull[] hulls) in links)
        {
            Placement place = ofBase.ToOuter(link.Place.Read(memory, lane));
            Twist? motion = null;
            foreach (Hull hull in hulls)
            {
                Vector3D centre = place.ToOuter(hull.Centre);
                if (obstacle.Nearest(centre).Distance - hull.Extent < margin)
                {
                    motion ??= ofBase.ToOuter(link.StartMotion.Read(memory, lane));
                    Twist moving = motion.Value;
                    Search(new Pair(hull, obstacle, index, in ofBase, in place, in moving), centre);
                }
            }
        }
    }

    private void Search(in Pair pair, Vector3D centre)
    {
        Hull hull = pair.Hull;
        bool isEllipsoid = hull.Probes[0].SemiAxes is not null;
        if (hull.IsSphere || (!isEllipsoid && Separation.IsOverAFace(centre, hull.Extent + margin, pair.Obstacle.Half)))
        {
            AddProbes(pair);
            return;
        }

        var now = Separation.Of(hull, pair.Link, pair.Obstacle, Skin * slop);
        if (now.Distance >= margin)
        {
            return;
        }

        (Vector3D point, Plane plane) = Foresee(pair, now);
        if (isEllipsoid)
        {
            Add(pair, 0, point, plane, LastImpulse(pair, 0));
        }
        else
        {
            AddProbes(pair);
            AddBetween(pair, point, plane);
        }
    }

    private void AddProbes(in Pair pair)
    {
        Probe[] probes = pair.Hull.Probes;
        for (int i = 0; i < probes.Length; i++)
        {
            Vector3D start = pair.Link.ToOuter(probes[i].Centre);
            (double distance, Vector3D normal) = pair.Obstacle.Nearest(start);
            double radius = probes[i].Radius;
            if (distance - radius >= margin)
            {
                continue;
            }

            Vector3D travel = distance - radius > slop ? pair.Motion.At(start) * step : default;
            double length = travel.Length;
            bool isOutside = distance > radius;
            Vector3D place = start;
            double share = 0;
            for (
                int advance = 0;
                advance < Advances && share < 1 && distance - radius > slop && distance - radius < length;
                advance++
            )
            {
                share = Math.Min(1, share + ((distance - radius) / length));
                place = start + (travel * share);
                (distance, normal) = pair.Obstacle.Nearest(place);
            }

            Add(
                pair,
                i,
                probes[i].Centre,
                new Plane(normal, normal.Dot(place) - distance, isOutside),
                LastImpulse(pair, i)
            );
        }
    }

    // The same advances for a whole hull. Returns the point that comes nearest, in its link's frame.
    private (Vector3D Point, Plane Plane) Foresee(in Pair pair, Separation gap)
    {
        bool isOutside = gap.Distance > 0;
        Vector3D centre = pair.Link.ToOuter(pair.Hull.Centre);
        double length = step * (pair.Motion.At(centre).Length + (pair.Motion.Spin.Length * pair.Hull.Extent));
        Placement link = pair.Link;
        double share = 0;
        for (
            int advance = 0;
            advance < Advances && share < 1 && gap.Distance > slop && gap.Distance < length;
            advance++
        )
        {
            share = Math.Min(1, share + (gap.Distance / length));
            link = pair.Link.After(share * step, pair.Motion);
            gap = Separation.Of(pair.Hull, link, pair.Obstacle, Skin * slop);
        }

        return (gap.Point, new Plane(gap.Normal, gap.Normal.Dot(link.ToOuter(gap.Point)) - gap.Distance, isOutside));
    }

    // One nearest point cannot hold a face still. So earlier ones stay while they bear load and lie on the obstacle.
    private void AddBetween(in Pair pair, Vector3D nearest, Plane plane)
    {
        double apart = SamePoint * pair.Hull.Extent;
        Vector3D inherited = default;
        int kept = 0;
        foreach (ref ObstacleContact last in CollectionsMarshal.AsSpan(loaded))
        {
            if (!pair.Holds(last, ObstacleContact.Between))
            {
                continue;
            }

            if ((last.OnLink - nearest).Length < apart)
            {
                inherited += last.Impulse;
            }
            else if (kept < MostKept && pair.Obstacle.Nearest(pair.Link.ToOuter(last.OnLink)).Distance < 2 * slop)
            {
                Add(pair, ObstacleContact.Between, last.OnLink, plane, last.Impulse);
                kept++;
            }
        }

        foreach (Probe corner in pair.Hull.Probes)
        {
            if ((corner.Centre - nearest).Length < slop)
            {
                return;
            }
        }

        Add(pair, ObstacleContact.Between, nearest, plane, inherited);
    }

    private Vector3D LastImpulse(in Pair pair, int probe)
    {
        foreach (ref ObstacleContact last in CollectionsMarshal.AsSpan(loaded))
        {
            if (pair.Holds(last, probe))
            {
                return last.Impulse;
            }
        }

        return default;
    }

    private void Add(in Pair pair, int probe, Vector3D onLink, Plane plane, Vector3D impulse)
    {
        Vector3D point = pair.Link.ToOuter(onLink) - (plane.Normal * pair.Hull.Radius);
        double gap = plane.Normal.Dot(point) - plane.Offset;
        var contact = new ObstacleContact(pair.Hull.Index, pair.Index, probe, onLink)
        {
            Part = pair.Hull.Part,
            Point = pair.Base.ToInner(point),
            Normal = pair.Base.TurnBack(plane.Normal),
            Gap = plane.StartsOutside ? Math.Max(0, gap) : gap,
            Friction = pair.Obstacle.Friction,
            Surface = surfaces[pair.Index],
            Impulse = impulse,
        };
        contact.IsWanted = contact.IsTouching(slop);
        Contacts.Add(contact);
    }

    /// <summary>The points whose product with the normal is the offset, in the obstacle's frame.</summary>
    /// <param name="Normal">Out of the obstacle.</param>
    /// <param name="Offset">m.</param>
    /// <param name="StartsOutside">If so, a point that starts behind the plane is going round the obstacle, and needs no push.</param>
    private readonly record struct Plane(Vector3D Normal, double Offset, bool StartsOutside);

    /// <summary>A hull and an obstacle, with the base, the hull's link and its motion in the obstacle's frame.</summary>
    /// <remarks>It only refers to them, since copying them would cost more than most searches do.</remarks>
    private readonly ref struct Pair(
        Hull hull,
        Obstacle obstacle,
        int index,
        ref readonly Placement ofBase,
        ref readonly Placement link,
        ref readonly Twist motion
    )
    {
        public readonly ref readonly Placement Base = ref ofBase;
        public readonly ref readonly Placement Link = ref link;
        public readonly ref readonly Twist Motion = ref motion;

        public Hull Hull { get; } = hull;

        public Obstacle Obstacle { get; } = obstacle;

        public int Index { get; } = index;

        public bool Holds(in ObstacleContact contact, int probe) =>
            contact.Probe == probe && contact.Hull == Hull.Index && contact.Obstacle == Index;
    }
}
