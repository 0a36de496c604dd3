using System.Runtime.InteropServices;
using Evolve.Core;

namespace Evolve.Physics;

/// <summary>
/// Takes each lane's contacts with its obstacles to the solver. Lanes meet different obstacles with different parts, so
/// they are searched one at a time. The n-th contact of a part then shares a <see cref="Seat"/> with that of every other lane.
/// </summary>
internal sealed class ObstacleContacts
{
    private readonly ContactPlan plan;
    private readonly LaneMemory memory;
    private readonly ObstacleSearch[] searches;
    private readonly bool[] isClose;
    private readonly LinkContact?[] linkOfPart;

    // For each part: its seats, how many of them any lane uses, and how many the lane in hand does.
    private readonly List<Seat>[] seats;
    private readonly int[] used;
    private readonly int[] taken;

    public ObstacleContacts(ContactPlan plan, LaneMemory memory)
    {
        this.plan = plan;
        this.memory = memory;
        searches = [.. Enumerable.Range(0, memory.Width).Select(lane => new ObstacleSearch(plan, memory, lane))];
        isClose = new bool[memory.Width];
        linkOfPart =
        [
            .. plan.Batch.Body.LinkOfPart.Select(index => Array.Find(plan.Links, link => link.Link == index)),
        ];
        seats = [.. linkOfPart.Select(_ => new List<Seat>())];
        used = new int[seats.Length];
        taken = new int[seats.Length];
    }

    public void Reset(int lane, Articulation body, IReadOnlyList<Obstacle>? obstacles)
    {
        searches[lane].Reset(body, obstacles);
        memory[plan.FreeRadius, lane] = 0;
    }

    /// <summary>Looks round the lanes that are <see cref="ContactPlan.Close"/>, and returns whether any has an obstacle within reach.</summary>
    public bool Watch()
    {
        for (int lane = 0; lane < searches.Length; lane++)
        {
            isClose[lane] = memory[plan.Close, lane] > 0 && searches[lane].LookRound();
            if (!isClose[lane])
            {
                searches[lane].Contacts.Clear();
            }
        }

        plan.Watch.Run(memory);
        return isClose.Contains(true);
    }

    /// <summary>Finds the contacts that could close in this step, and returns whether there are any.</summary>
    public bool Find()
    {
        bool any = false;
        for (int lane = 0; lane < searches.Length; lane++)
        {
            if (isClose[lane] && searches[lane].Find())
            {
                memory[plan.Coupling.Near, lane] = 1;
                any = true;
            }
        }

        return any;
    }

    /// <summary>Seats the contacts that are wanted.</summary>
    public void TakeSeats(List<Seat> held)
    {
        Array.Clear(used);
        for (int lane = 0; lane < searches.Length; lane++)
        {
            Array.Clear(taken);
            foreach (ref ObstacleContact contact in ContactsOf(lane))
            {
                if (contact.IsWanted)
                {
                    contact.Seat = NextSeat(contact.Part);
                    seats[contact.Part][contact.Seat].Give(lane, contact);
                }
            }
        }

        for (int part = 0; part < seats.Length; part++)
        {
            held.AddRange(CollectionsMarshal.AsSpan(seats[part])[..used[part]]);
        }
    }

    /// <summary>Wants every further contact that would end the step inside its obstacle, and returns whether there is one.</summary>
    public bool WantMore()
    {
        bool any = false;
        for (int lane = 0; lane < searches.Length; lane++)
        {
            double step = memory[plan.Batch.Step, lane];
            foreach (ref ObstacleContact contact in ContactsOf(lane))
            {
                if (!contact.IsWanted)
                {
                    Twist motion = linkOfPart[contact.Part]!.EndMotion.Read(memory, lane);
                    contact.IsWanted = contact.Gap + (step * contact.Normal.Dot(motion.At(contact.Point))) < 0;
                    any |= contact.IsWanted;
                }
            }
        }

        return any;
    }

    /// <summary>Undoes <see cref="WantMore"/>.</summary>
    public void Withdraw()
    {
        for (int lane = 0; lane < searches.Length; lane++)
        {
            foreach (ref ObstacleContact contact in ContactsOf(lane))
            {
                contact.IsWanted = contact.IsTouching(plan.Scale.Slop);
            }
        }
    }

    /// <summary>Keeps the step's impulses, for the next step to start from.</summary>
    public void Remember()
    {
        for (int lane = 0; lane < searches.Length; lane++)
        {
            foreach (ref ObstacleContact contact in ContactsOf(lane))
            {
                contact.Impulse = contact.IsWanted ? seats[contact.Part][contact.Seat].ImpulseIn(lane) : default;
            }
        }
    }

    private Span<ObstacleContact> ContactsOf(int lane) => CollectionsMarshal.AsSpan(searches[lane].Contacts);

    private int NextSeat(int part)
    {
        int index = taken[part]++;
        if (index == seats[part].Count)
        {
            seats[part].Add(new Seat(plan, linkOfPart[part]!, part, memory));
        }

        if (index == used[part])
        {
            seats[part][used[part]++].Empty();
        }

        return index;
    }
}

/// <summary>A point of one creature that could meet an obstacle in this step. See <see cref="ContactSlots"/> for the units.</summary>
/// <param name="Hull">The index of the one on which the point lies.</param>
/// <param name="Obstacle">An index among the episode's.</param>
/// <param name="Probe">An index among the hull's, or <see cref="Between"/>.</param>
/// <param name="OnLink">The point in its link's frame.</param>
internal record struct ObstacleContact(int Hull, int Obstacle, int Probe, Vector3D OnLink)
{
    /// <summary>For a point that is not a probe's, but lies on an edge or a face.</summary>
    public const int Between = -1;

    public int Part { get; init; }

    public Vector3D Point { get; init; }

    public Vector3D Normal { get; init; }

    public double Gap { get; init; }

    public double Friction { get; init; }

    public int Surface { get; init; }

    public Vector3D Impulse { get; set; }

    public bool IsWanted { get; set; }

    /// <summary>An index among its part's, if it is wanted.</summary>
    public int Seat { get; set; }

    public readonly bool IsTouching(double slop) => Gap < slop || Impulse != default;
}
