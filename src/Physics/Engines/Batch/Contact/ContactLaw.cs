namespace Evolve.Physics;

/// <summary>
/// The arithmetic of one contact: no point moves into its surface, nothing pulls or bounces, and friction is Coulomb's,
/// the same in every direction. The kernels work on one <em>bench</em> of adjacent slots, to which each contact is copied
/// in turn, so that one kernel serves any number of contacts on its link. Directions 0, 1 and 2 are the normal and two
/// tangents.
/// </summary>
internal sealed class ContactLaw
{
    // Keeps the equations solvable for a point that cannot move in some direction, as a share of its mobility.
    private const double Softening = 1e-6;

    // Sweeps end when the last one changed the impulses by less than this share, in the norm of kinetic energy.
    private const double Tolerance = 2e-3;

    // A point that rounding or the curve of its path has taken deeper than the slop comes back by this share a step.
    private const double Recovery = 0.2;

    private const double Tiny = 1e-30;

    private readonly ContactScale scale;
    private readonly Slot[] freeSpeeds;
    private readonly Slot inverseNormalMobility;
    private readonly Slot[] couplings;
    private readonly Slot[] inverseSlipMobility;
    private readonly Slot slipMobility;
    private readonly Slot[][] rows;
    private readonly Slot[] whitened;
    private readonly Slot change;
    private readonly Slot work;
    private readonly Slot lastWork;
    private readonly Slot holding;

    public ContactLaw(int size, ContactScale scale, LaneLayout layout)
    {
        this.scale = scale;
        Bench = new ContactSlots(layout);
        Impulses = layout.Add(3);
        freeSpeeds = layout.Add(3);
        inverseNormalMobility = layout.Add();
        couplings = layout.Add(2);
        inverseSlipMobility = layout.Add(3);
        slipMobility = layout.Add();
        rows = [.. Enumerable.Range(0, size).Select(_ => layout.Add(3))];
        whitened = layout.Add(size);
        change = layout.Add();
        work = layout.Add();
        lastWork = layout.Add();
        holding = layout.Add();
        Busy = layout.Add();
        Share = layout.Add();
    }

    public ContactSlots Bench { get; }

    /// <summary>Along the three directions, N·s. These follow <see cref="Bench"/>, and are all of it that a sweep changes.</summary>
    public Slot[] Impulses { get; }

    /// <summary>1 in lanes that need another sweep.</summary>
    public Slot Busy { get; }

    /// <summary>The share of the impulses that is applied.</summary>
    public Slot Share { get; }

    /// <summary>The sums over all contacts, which are adjacent and start at zero.</summary>
    public (Slot First, int Count) Sums => (whitened[0], Busy.Index - whitened[0].Index + 1);

    /// <summary>How many slots of the bench a contact takes, if it moves so many of the whitened numbers.</summary>
    public int SizeFor(int moved) => rows[0][0].Index - Bench.Wanted.Index + (3 * moved);

    /// <summary>Readies the contact on the bench for sweeps, and applies its last impulse.</summary>
    /// <param name="graph">Receives the code.</param>
    /// <param name="whiten">Whitens an impulse on the contact's link.</param>
    /// <param name="free">The link's motion at the step's end, with no surfaces.</param>
    /// <param name="inverseStep">1/s.</param>
    /// <returns>The indices of the whitened numbers that it moves.</returns>
    public int[] TracePrepare(LaneGraph graph, Func<SpatialVector, Lane[]> whiten, SpatialVector free, Lane inverseStep)
    {
        LaneVector[] directions = Directions(graph[Bench.Normal]);
        SpatialVector[] pushes =
        [
            .. directions.Select(unit => new SpatialVector(graph[Bench.Point].Cross(unit), unit)),
        ];
        Lane[][] full = [.. pushes.Select(whiten)];
        int[] moved = [.. Enumerable.Range(0, whitened.Length).Where(i => full.Any(row => row[i].Graph is not null))];
        Lane Mobility(int a, int b) => Lane.Sum(moved.Select(i => full[a][i] * full[b][i]));

        Lane softness = (Softening * (Mobility(0, 0) + Mobility(1, 1) + Mobility(2, 2))) + Tiny;
        graph[inverseNormalMobility] = 1 / (Mobility(0, 0) + softness);
        graph[couplings] = [Mobility(0, 1), Mobility(0, 2)];
        StoreSlipMobility(graph, Mobility(1, 1) + softness, Mobility(1, 2), Mobility(2, 2) + softness);

        // A point may close its gap, and no more.
        Lane gap = graph[Bench.Gap];
        Lane recovery = Lane.Clamp((-gap - scale.Slop) * (Recovery * inverseStep), 0, scale.RecoverySpeed);
        Lane allowed = (Lane.Max(0, gap) * inverseStep) - recovery;
        graph[freeSpeeds] = [pushes[0].Dot(free) + allowed, pushes[1].Dot(free), pushes[2].Dot(free)];

        Lane wanted = graph[Bench.Wanted];
        Lane[] start = [.. directions.Select(unit => Lane.IfLess(0, wanted, unit.Dot(graph[Bench.Impulse]), 0))];
        graph[Impulses] = start;
        foreach ((int place, int i) in moved.Index())
        {
            graph[rows[place]] = [.. full.Select(row => row[i])];
        }

        Apply(graph, moved, start);
        graph[holding] = Lane.Max(graph[holding], wanted);
        graph[Busy] = graph[holding];
        return moved;
    }

    /// <summary>One step of projected Gauss–Seidel: the normal impulse, and then friction within its cone.</summary>
    public void TraceSweep(LaneGraph graph, int[] moved)
    {
        Lane Speed(int direction) =>
            graph[freeSpeeds[direction]]
            + Lane.Sum(moved.Select((i, place) => graph[rows[place][direction]] * graph[whitened[i]]));

        Lane[] old = graph[Impulses];
        Lane normal = Lane.Max(0, old[0] - (Speed(0) * graph[inverseNormalMobility]));
        Lane[] slip = [.. graph[couplings].Select((coupling, i) => Speed(i + 1) + (coupling * (normal - old[0])))];
        Lane[] friction = Friction(graph, old[1..], slip, graph[Bench.Friction] * normal);

        // A lane that has converged stays as it is, however long its neighbours take.
        Lane goes = graph[Busy] * graph[Bench.Wanted];
        Lane[] next = [.. friction.Prepend(normal).Zip(old, (better, kept) => Lane.IfLess(0, goes, better, kept))];
        Lane[] added = [.. next.Zip(old, (after, before) => after - before)];
        graph[Impulses] = next;
        Apply(graph, moved, added);
        graph[change] +=
            (added[0] * added[0] / graph[inverseNormalMobility]) + (SquaredLength(added[1..]) * graph[slipMobility]);
        graph[work] += Lane.Sum(next.Zip(graph[freeSpeeds], (impulse, speed) => impulse * speed));
    }

    /// <summary>After each sweep of all the contacts.</summary>
    public void TraceJudge(LaneGraph graph)
    {
        graph[Busy] = Lane.IfLess(
            Tolerance * Tolerance * SquaredLength(graph[whitened]),
            graph[change],
            graph[Busy],
            0
        );
        graph[lastWork] = graph[work];
        graph[change] = 0;
        graph[work] = 0;
    }

    /// <summary>
    /// The whitened sum of the impulses. If the sweeps stopped early, it could add energy. So it is scaled back to the
    /// share that leaves the least, which for the exact answer is the whole.
    /// </summary>
    public Lane[] TraceConclude(LaneGraph graph)
    {
        Lane share = Lane.Clamp(-graph[lastWork] / (SquaredLength(graph[whitened]) + Tiny), 0, 1);
        graph[Share] = WhereHeld(graph, share);
        return [.. graph[whitened].Select(entry => entry * share)];
    }

    /// <summary>Exactly zero in lanes that hold no contact.</summary>
    public Lane WhereHeld(LaneGraph graph, Lane value) => Lane.IfLess(0, graph[holding], value, 0);

    /// <summary>Of the contact on the bench, as it is applied: the whole, and its size along the normal, N·s.</summary>
    public (LaneVector Whole, Lane Normal) Applied(LaneGraph graph)
    {
        Lane[] impulses = [.. graph[Impulses].Select(impulse => impulse * graph[Share])];
        return (
            LaneVector.Sum(Directions(graph[Bench.Normal]).Zip(impulses, (unit, size) => unit * size)),
            impulses[0]
        );
    }

    private static Lane SquaredLength(Lane[] vector) => Lane.Sum(vector.Select(entry => entry * entry));

    // By Duff and others, "Building an orthonormal basis, revisited".
    private static LaneVector[] Directions(LaneVector normal)
    {
        Lane sign = Lane.IfLess(normal.Y, 0, -1, 1);
        Lane a = -1 / (sign + normal.Y);
        Lane b = normal.Z * normal.X * a;
        return
        [
            normal,
            new(sign * b, -sign * normal.Z, 1 + (sign * normal.Z * normal.Z * a)),
            new(sign + (normal.X * normal.X * a), -normal.X, b),
        ];
    }

    // The inverse of the tangents' 2×2 mobility, and its greater eigenvalue. Dividing by the trace first keeps an insect's
    // determinant within single precision.
    private void StoreSlipMobility(LaneGraph graph, Lane first, Lane mixed, Lane second)
    {
        Lane trace = first + second;
        Lane[] shares = [.. new[] { second, -mixed, first }.Select(entry => entry * (1 / trace))];
        Lane determinant = Lane.Max(Softening, (shares[0] * shares[2]) - (shares[1] * shares[1]));
        graph[inverseSlipMobility] = [.. shares.Select(share => share * (1 / (determinant * trace)))];
        graph[slipMobility] = trace * (0.5 + Lane.Sqrt(Lane.Max(0, 0.25 - determinant)));
    }

    // The impulse that stops the slip, if the cone allows it. Otherwise a step against the slip, taken back to the cone:
    // with one step size for both tangents, that settles where friction opposes the slip exactly.
    private Lane[] Friction(LaneGraph graph, Lane[] old, Lane[] slip, Lane most)
    {
        Lane[] inverse = graph[inverseSlipMobility];
        Lane[] sticking =
        [
            .. old.Select((impulse, i) => impulse - (inverse[i] * slip[0]) - (inverse[i + 1] * slip[1])),
        ];
        Lane[] stepped = [.. old.Zip(slip, (impulse, speed) => impulse - (speed * (1 / graph[slipMobility])))];
        Lane shrink = Lane.Min(1, most / Lane.Sqrt(SquaredLength(stepped) + Tiny));
        return
        [
            .. sticking.Zip(stepped, (stuck, slid) =>
                Lane.IfLess(SquaredLength(sticking), most * most, stuck, slid * shrink)
            ),
        ];
    }

    private void Apply(LaneGraph graph, int[] moved, Lane[] impulses)
    {
        foreach ((int place, int i) in moved.Index())
        {
            graph[whitened[i]] = graph[rows[place]]
                .Zip(impulses)
                .Aggregate(graph[whitened[i]], (sum, term) => sum + (term.First * term.Second));
        }
    }
}

/// <summary>The tolerances of contact, which follow a creature's size.</summary>
/// <param name="Reach">The creature's, m.</param>
internal readonly record struct ContactScale(double Reach)
{
    /// <summary>How much faster than the centre of mass any point is taken to move, m/s. A wing tip is the fastest.</summary>
    private const double LimbSpeed = 12;

    /// <summary>A point this near a surface counts as on it, m.</summary>
    public double Slop => 1e-3 * Reach;

    /// <summary>The fastest that a point is pushed out, m/s. On Earth it could throw the creature up by about the slop.</summary>
    public double RecoverySpeed => Math.Sqrt(2 * 9.8 * Slop);

    /// <summary>A surface that is further than this from the creature cannot be met in one step, m.</summary>
    public static Lane Margin(Lane step, Lane speed) => 1.5 * step * (speed + LimbSpeed);
}
