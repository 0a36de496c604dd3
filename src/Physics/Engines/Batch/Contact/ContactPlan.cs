namespace Evolve.Physics;

/// <summary>
/// The kernels of contact, compiled for one body, which a <see cref="ContactSolver"/> runs. They see the creature as it
/// is at the step's start, in the base's frame and about its origin. Constant, so threads may share it.
/// </summary>
internal sealed class ContactPlan
{
    private readonly ContactCoupling coupling;
    private readonly LaneGraph graph = new();
    private readonly FloatingBody floating;
    private readonly LaneRotation toWorld;
    private readonly SpatialVector[] startMotions;
    private readonly TwistSlots baseChange;
    private readonly TwistSlots impulseSum;
    private readonly LaneKernel[] kernels;

    public ContactPlan(BatchPlan batch, ContactCoupling coupling, LaneLayout layout)
    {
        Batch = batch;
        this.coupling = coupling;
        Articulation body = batch.Body;
        World world = batch.World;
        Scale = new ContactScale(body.Original.Reach);
        Meters = batch.Ports.Contact.Meters(world);
        Flying = layout.Add();
        Close = layout.Add();
        Margin = layout.Add();
        Reach = layout.Add();
        Anchor = layout.AddVector();
        FreeRadius = layout.Add();
        Added = layout.Add();
        baseChange = new TwistSlots(layout);
        impulseSum = new TwistSlots(layout);
        Law = new ContactLaw(Mobility.SizeOf(body), Scale, layout);
        Base = new PlacementSlots(layout);
        Hull[] hulls = [.. body.Original.Hulls.Where(hull => hull.Link > 0 || !world.IsTethered)];
        Links =
        [
            .. hulls
                .Select(hull => hull.Link)
                .Distinct()
                .Select(link => new LinkContact(link, body.Original, world, layout)),
        ];
        Watch = LaneKernel.Compile(layout, TraceWatch);

        floating = new FloatingBody(body, graph[batch.State.Angles], world);
        toWorld = graph[batch.State.Orientation].ToRotation();
        startMotions = Motions(BaseMotion(graph[batch.State.Rates], default, default), graph[batch.State.Rates]);
        TraceLocate();
        int[] touching = [.. hulls.Select(hull => hull.Part).Distinct()];
        List<Action> bindings = TraceStages(touching);
        kernels = graph.Compile(layout);
        Locate = kernels[0];
        bindings.ForEach(bind => bind());
    }

    public BatchPlan Batch { get; }

    public ContactCoupling Coupling => coupling;

    public ContactScale Scale { get; }

    public ContactLaw Law { get; }

    /// <summary>Those that can touch anything.</summary>
    public LinkContact[] Links { get; }

    /// <summary>The ports that start each advance at zero.</summary>
    public Slot[] Meters { get; }

    /// <summary>1 in lanes that are not parked.</summary>
    public Slot Flying { get; }

    /// <summary>See <see cref="Articulation.HullReach"/>.</summary>
    public Slot Reach { get; }

    /// <summary>See <see cref="ContactScale.Margin"/>.</summary>
    public Slot Margin { get; }

    /// <summary>The centre of a ball that holds no obstacle, world frame, m.</summary>
    public VectorSlot Anchor { get; }

    /// <summary>That ball's radius, m.</summary>
    public Slot FreeRadius { get; }

    /// <summary>1 in lanes where a ball that holds the creature in any posture could meet a surface in this step.</summary>
    public Slot Close { get; }

    /// <summary>Above zero in lanes where a check has wanted more contacts.</summary>
    public Slot Added { get; }

    /// <summary>The base's axes in the world, and its origin relative to the centre of mass. Only with obstacles.</summary>
    public PlacementSlots Base { get; }

    /// <summary>Sets <see cref="Margin"/> and <see cref="Close"/>. It is all that runs far from any surface.</summary>
    public LaneKernel Watch { get; }

    /// <summary>Places the links, and says which lanes are near the ground. All the kernels below follow it.</summary>
    public LaneKernel Locate { get; }

    /// <summary>After the joints' solve: finds how the links would move with no surfaces.</summary>
    public LaneKernel Release { get; private set; } = null!;

    /// <summary>After that: finds the <see cref="Mobility"/>.</summary>
    public LaneKernel Factorise { get; private set; } = null!;

    /// <summary>After each sweep.</summary>
    public LaneKernel Judge { get; private set; } = null!;

    /// <summary>After the sweeps: sets what the contacts change.</summary>
    public LaneKernel Conclude { get; private set; } = null!;

    /// <summary>Takes the place of <see cref="Conclude"/> where there is no contact.</summary>
    public LaneKernel Relax { get; private set; } = null!;

    /// <summary>After either: sets each link's motion at the step's end.</summary>
    public LaneKernel Move { get; private set; } = null!;

    /// <summary>By part: adds the contact on the bench to the ports and to the step's impulse, and leaves its own impulse there.</summary>
    public Dictionary<int, LaneKernel> Commit { get; } = [];

    /// <summary>After those: hands the step's impulse to the integrator.</summary>
    public LaneKernel Kick { get; private set; } = null!;

    private GroundPlane Ground =>
        new(
            toWorld.ToInner(new LaneVector(0, 1, 0)),
            graph[Batch.Centre.Y] - (Batch.World.GroundHeight ?? 0) - toWorld.ToOuter(floating.Centre).Y,
            Batch.World.Settings.Get(World.GroundFriction)
        );

    private void TraceWatch(LaneGraph watch)
    {
        LaneVector centre = watch[Batch.Centre];

        // The boxes that hold the links' probes can stick out of the ball, by less than its radius.
        Lane free = Batch.World.GroundHeight is { } ground ? centre.Y - ground - watch[Reach] : float.MaxValue;
        if (Batch.World.HasObstacles)
        {
            free = Lane.Min(free, watch[FreeRadius] - (centre - watch[Anchor]).Length);
        }

        watch[Margin] = ContactScale.Margin(watch[Batch.Step], watch[Batch.State.CentreVelocity].Length);
        watch[Close] = Lane.IfLess(free, watch[Reach] + watch[Margin], watch[Flying], 0);
    }

    private void TraceLocate()
    {
        // Parked lanes count as near, so that they never ask for the stage that near lanes skip.
        Lane near = 1 - graph[Flying];
        foreach (LinkContact link in Links)
        {
            LinkPose pose = floating.Poses[link.Link];
            if (link.Ground is { } probes)
            {
                graph[probes.Near] = Lane.IfLess(probes.Height(graph, pose, Ground), graph[Margin], graph[Flying], 0);
                near = Lane.Max(near, graph[probes.Near]);
            }

            if (Batch.World.HasObstacles)
            {
                link.Place.Write(graph, pose.Origin, pose.Rotation);
                link.StartMotion.Write(graph, startMotions[link.Link]);
            }
        }

        if (Batch.World.HasObstacles)
        {
            Base.Write(graph, -toWorld.ToOuter(floating.Centre), toWorld);
        }

        graph[coupling.Near] = near;
        graph[coupling.KeptGuesses] = graph[Batch.ActiveSet.Guesses];
    }

    // Returns what gives each stage's kernel to its owner, once the graph is compiled.
    private List<Action> TraceStages(int[] parts)
    {
        List<Action> bindings = [];
        int Begin(int after, Action<LaneKernel> bind)
        {
            graph.BeginStage(after);
            int stage = graph.CurrentStage;
            bindings.Add(() => bind(kernels[stage]));
            return stage;
        }

        int released = Begin(0, kernel => Release = kernel);
        Lane step = graph[Batch.Step];
        Lane[] freeRates = graph[coupling.FreeRates];
        SpatialVector freeBase = BaseMotion(
            freeRates,
            graph[coupling.Acceleration] * step,
            graph[coupling.Torque] * step
        );

        int factorised = Begin(released, kernel => Factorise = kernel);
        var mobility = new Mobility(floating, graph[coupling.Diagonals]);
        SpatialVector[] freeMotions = Motions(freeBase, freeRates);

        foreach (LinkContact link in Links)
        {
            Begin(factorised, kernel => link.Prepare = kernel);
            int[] moved = Law.TracePrepare(
                graph,
                push => mobility.Whiten(link.Link, push),
                freeMotions[link.Link],
                graph[Batch.InverseStep]
            );
            link.ContactSize = Law.SizeFor(moved.Length);
            Begin(0, kernel => link.Sweep = kernel);
            Law.TraceSweep(graph, moved);
            if (link.Ground is { } probes)
            {
                Begin(0, kernel => link.PlaceProbes = kernel);
                probes.TracePlace(graph, floating.Poses[link.Link], Ground, Scale.Slop);
                Begin(0, kernel => link.CheckProbes = kernel);
                graph[Added] += probes.TraceCheck(graph, link.EndMotion.Read(graph), Ground.Up, graph[Batch.Step]);
            }
        }

        Begin(0, kernel => Judge = kernel);
        Law.TraceJudge(graph);

        Begin(factorised, kernel => Conclude = kernel);
        (SpatialVector ofBase, Lane[] ofRates) = mobility.Response(Law.TraceConclude(graph));
        Lane Held(Lane change) => Law.WhereHeld(graph, change);
        baseChange.Write(graph, new SpatialVector(ofBase.Angular.Map(Held), ofBase.Linear.Map(Held)));
        graph[coupling.RateChanges] = [.. ofRates.Select(Held)];

        Begin(0, kernel => Relax = kernel);
        baseChange.Write(graph, default);
        graph[coupling.RateChanges] = new Lane[freeRates.Length];

        Begin(released, kernel => Move = kernel);
        TraceMove(freeBase, freeRates);

        foreach (int part in parts)
        {
            Begin(0, kernel => Commit[part] = kernel);
            TraceCommit(part);
        }

        Begin(0, kernel => Kick = kernel);
        TraceKick();
        return bindings;
    }

    private void TraceMove(SpatialVector freeBase, Lane[] freeRates)
    {
        Lane[] rates = [.. freeRates.Zip(graph[coupling.RateChanges], (free, added) => free + added)];
        SpatialVector[] motions = Motions(freeBase + baseChange.Read(graph), rates);
        Array.ForEach(Links, link => link.EndMotion.Write(graph, motions[link.Link]));
        graph[Added] = 0;
    }

    private void TraceCommit(int part)
    {
        ContactSlots contact = Law.Bench;
        (LaneVector impulse, Lane pressing) = Law.Applied(graph);
        LaneVector point = graph[contact.Point];
        graph[contact.Impulse] = impulse;
        impulseSum.Write(graph, impulseSum.Read(graph) + new SpatialVector(point.Cross(impulse), impulse));

        ContactPorts ports = Batch.Ports.Contact;
        PartContact meter = ports.Parts[part];
        Lane perSecond = graph[Batch.InverseStep] * graph[Batch.StepShare];
        graph[meter.Force] += toWorld.ToOuter(impulse) * perSecond;
        graph[meter.Pressing] += pressing * perSecond;
        graph[meter.Moment] +=
            (graph[Batch.Centre] + toWorld.ToOuter(point - floating.Centre)) * (pressing * perSecond);

        SpatialVector before = startMotions[Batch.Body.LinkOfPart[part]];
        Lane approach = -graph[contact.Normal].Dot(before.Linear + before.Angular.Cross(point));
        graph[ports.ImpactSpeed] = Lane.Max(graph[ports.ImpactSpeed], Lane.IfLess(0, pressing, approach, 0));
        Lane surface = Lane.IfLess(0, pressing, graph[contact.Surface], -1);
        foreach ((int index, Slot touched) in Batch.World.Surfaces.Select(ports.Touched).Index())
        {
            graph[touched] = Lane.IfLess(Lane.Abs(surface - index), 0.5, 1, graph[touched]);
        }
    }

    private void TraceKick()
    {
        SpatialVector sum = Batch.World.IsTethered ? default : impulseSum.Read(graph);
        LaneVector Held(LaneVector change) => change.Map(entry => Law.WhereHeld(graph, entry));
        graph[coupling.VelocityChange] = Held(toWorld.ToOuter(sum.Linear) * (1 / Batch.Body.AtRest.Total));
        graph[coupling.AngularImpulse] = Held(toWorld.ToOuter(sum.MomentAbout(floating.Centre)));
        impulseSum.Write(graph, default);
    }

    // The base's, given the joints' rates and what has been added to the state's velocity and angular momentum.
    private SpatialVector BaseMotion(Lane[] rates, LaneVector worldVelocityChange, LaneVector angularImpulse)
    {
        LaneVector spin = floating.BaseSpin(
            toWorld.ToInner(graph[Batch.State.AngularMomentum]) + angularImpulse,
            rates
        );
        LaneVector velocity = toWorld.ToInner(graph[Batch.State.CentreVelocity] + worldVelocityChange);
        return new SpatialVector(spin, velocity + floating.BaseDrift(spin, rates));
    }

    private SpatialVector[] Motions(SpatialVector ofBase, Lane[] rates)
    {
        var motions = new SpatialVector[rates.Length + 1];
        motions[0] = ofBase;
        foreach ((int joint, SpatialVector axis) in floating.Axes.Index())
        {
            var added = new SpatialVector(axis.Angular * rates[joint], axis.Linear * rates[joint]);
            motions[joint + 1] = motions[Batch.Body.Links[joint + 1].Parent] + added;
        }

        return motions;
    }
}

/// <summary>The slots and kernels of one link that can touch something. Places and motions are in the base's frame.</summary>
internal sealed class LinkContact(int link, Articulation body, World world, LaneLayout layout)
{
    public int Link => link;

    /// <summary>Filled only with obstacles.</summary>
    public PlacementSlots Place { get; } = new(layout);

    /// <summary>Filled only with obstacles.</summary>
    public TwistSlots StartMotion { get; } = new(layout);

    public TwistSlots EndMotion { get; } = new(layout);

    /// <summary>Null if there is no ground, and then so are the two kernels of the probes.</summary>
    public GroundProbes? Ground { get; } = world.GroundHeight is null ? null : new GroundProbes(body, link, layout);

    public LaneKernel? PlaceProbes { get; set; }

    public LaneKernel? CheckProbes { get; set; }

    /// <summary>See <see cref="ContactLaw.TracePrepare"/>.</summary>
    public LaneKernel Prepare { get; set; } = null!;

    /// <summary>See <see cref="ContactLaw.TraceSweep"/>.</summary>
    public LaneKernel Sweep { get; set; } = null!;

    /// <summary>How many slots of the bench one of its contacts takes.</summary>
    public int ContactSize { get; set; }
}
