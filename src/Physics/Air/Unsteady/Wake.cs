namespace Evolve.Physics;

/// <summary>
/// What the air remembers of one body's wings, and their loads with that memory: an <see cref="InducedFlow"/> for each
/// wing, and a <see cref="LaggedStrip"/> for each strip. The members are those of an <see cref="ILoad"/>. No wing feels
/// another's wake.
/// </summary>
internal sealed class Wake
{
    /// <summary>A strip must not move further in a physics step, or the lag is not resolved.</summary>
    public const double MaxChordsPerStep = 2;

    private readonly Articulation body;
    private readonly BladeAir sections;
    private readonly double density;
    private readonly bool isTethered;

    // By the index of the wing and of the part. Their order is that of the state.
    private readonly OrderedDictionary<int, InducedFlow> flows = [];
    private readonly OrderedDictionary<int, Range> lags = [];

    /// <param name="body">Its numbers may differ by lane, but not its <see cref="Counts"/>.</param>
    /// <param name="sections">For the polars.</param>
    /// <param name="density">Of the air, above zero, kg/m³.</param>
    /// <param name="isTethered">Whether the base is held still.</param>
    public Wake(Articulation body, BladeAir sections, double density, bool isTethered)
    {
        this.body = body;
        this.sections = sections;
        this.density = density;
        this.isTethered = isTethered;
        ILookup<int, Blade> original = body.Original.Surfaces.SelectMany(BladesOf).ToLookup(blade => blade.WingIndex);
        foreach (IGrouping<int, Blade> wing in body.Surfaces.SelectMany(BladesOf).GroupBy(blade => blade.WingIndex))
        {
            flows[wing.Key] = new InducedFlow([.. wing], InducedFlow.ModesFor(original[wing.Key]), density, StateSize);
            StateSize += flows[wing.Key].StateSize;
        }

        foreach (Blade blade in body.Surfaces.SelectMany(BladesOf))
        {
            int end = StateSize + (blade.Strips.Length * LaggedStrip.StateSize);
            lags[blade.Part] = StateSize..end;
            StateSize = end;
        }
    }

    public int StateSize { get; }

    /// <summary>What decides the form of the compiled step: which wing each blade is of.</summary>
    public IEnumerable<int> Counts => body.Surfaces.SelectMany(BladesOf).Select(blade => blade.WingIndex);

    /// <summary>Those of a surface's blades that leave a wake.</summary>
    public IEnumerable<Blade> BladesOf(Surface surface) =>
        surface.Blades.Where(blade => !sections.PolarOf(blade).IncludesWake);

    /// <summary>The load on those blades, about the origin of the motion and in its frame.</summary>
    public SpatialVector On(Surface surface, LocalMotion motion, Lane[] state) =>
        BladesOf(surface).Aggregate(default(SpatialVector), (sum, blade) => sum + At(blade, motion, state).Load);

    /// <inheritdoc cref="ILoad.Change"/>
    public StateChange Change(IReadOnlyList<LocalMotion> links, Lane[] state)
    {
        // The graph computes nothing twice, so this repeats none of the work of finding the loads.
        (Blade Blade, LaggedBlade Now)[] blades =
        [
            .. from link in body.LinkOfPart.Distinct()
            from blade in BladesOf(body.Links[link].Surface)
            orderby blade.Part
            select (blade, At(blade, links[link], state)),
        ];
        ILookup<int, LaggedBlade> wings = blades.ToLookup(entry => entry.Blade.WingIndex, entry => entry.Now);
        LaneVector flight = FlightVelocity(links);
        StateChange[] induced = [.. flows.Select(flow => flow.Value.Change([.. wings[flow.Key]], flight, state))];
        return (from, duration) =>
            [
                .. induced.SelectMany(change => change(from, duration)),
                .. blades.SelectMany(entry => entry.Now.Advance(from[lags[entry.Blade.Part]], duration)),
            ];
    }

    private LaggedBlade At(Blade blade, LocalMotion motion, Lane[] state)
    {
        InducedFlow flow = flows[blade.WingIndex];
        LaneVector[] induced = [.. Enumerable.Range(0, flow.Modes).Select(mode => flow.Velocity(mode, state))];
        return new LaggedBlade(blade, motion, induced, state[lags[blade.Part]], sections, density);
    }

    // In free flight that of the centre of mass. A light base could shake itself, and seem to meet fresh air in a hover.
    private LaneVector FlightVelocity(IReadOnlyList<LocalMotion> links)
    {
        LaneVector Share(int link)
        {
            Mass mass = body.Links[link].Mass;
            LaneVector velocity = links[link].Velocity + links[link].Spin.Cross(mass.Centre);
            return links[link].Axes.ToOuter(velocity) * (mass.Total / body.AtRest.Total);
        }

        return isTethered
            ? links[0].Axes.ToOuter(links[0].Velocity)
            : LaneVector.Sum(body.LinkOfPart.Distinct().Select(Share));
    }
}
