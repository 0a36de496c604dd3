namespace Evolve.Physics;

/// <summary>A blade at one instant, in the flow that its wing has induced.</summary>
internal sealed class LaggedBlade
{
    // The wake stands for the wing's ends, so the polar must not count them again.
    private static readonly WingShape Endless = new(double.PositiveInfinity, 1);

    private readonly List<LaggedStrip> strips = [];

    // In the world frame.
    private readonly LaneVector up;
    private readonly LaneVector forward;

    /// <param name="blade">In the frame of <paramref name="motion"/>.</param>
    /// <param name="motion">Through the undisturbed air.</param>
    /// <param name="induced">The modes of its wing's <see cref="InducedFlow"/>.</param>
    /// <param name="lagged">The states of its strips, one after another.</param>
    /// <param name="sections">For its polar.</param>
    /// <param name="density">Of the air, kg/m³.</param>
    public LaggedBlade(
        Blade blade,
        LocalMotion motion,
        LaneVector[] induced,
        Lane[] lagged,
        BladeAir sections,
        double density
    )
    {
        up = motion.Axes.ToOuter(blade.Up);
        forward = motion.Axes.ToOuter(blade.Forward);
        Lane[] upwash = Array.ConvertAll(induced, up.Dot);
        Lane[] following = Array.ConvertAll(induced, forward.Dot);
        Blade endless = blade with { Wing = Endless };
        StripLoad OnStrip(Strip strip, StripMotion undisturbed)
        {
            Lane Here(Lane[] modes) => Lane.Sum(modes.Select((speed, mode) => speed * InducedFlow.Shape(mode, strip)));
            StripMotion own = undisturbed with
            {
                Advance = undisturbed.Advance - Here(following),
                Sink = undisturbed.Sink + Here(upwash),
            };
            strips.Add(
                new LaggedStrip(
                    strip,
                    own,
                    sections.FlowIn(endless, strip, own),
                    density,
                    OfStrip(strips.Count, lagged)
                )
            );
            return strips[^1].Load;
        }

        Load = new BladeMotion(blade, motion.Spin, motion.Velocity).Load(OnStrip);
    }

    /// <summary>About the origin of its motion, in that frame.</summary>
    public SpatialVector Load { get; }

    public IReadOnlyList<LaggedStrip> Strips => strips;

    /// <summary>The strips' forces, each times its share in a mode of the induced flow. World frame, N.</summary>
    public LaneVector ForceOn(int mode)
    {
        Lane Sum(Func<StripLoad, Lane> component) =>
            Lane.Sum(strips.Select(lagged => component(lagged.Load) * InducedFlow.Shape(mode, lagged.Strip)));
        return (up * Sum(load => load.Normal)) + (forward * Sum(load => load.Thrust));
    }

    /// <inheritdoc cref="StateChange"/>
    public IEnumerable<Lane> Advance(Lane[] from, Lane duration) =>
        strips.SelectMany((strip, i) => strip.Advance(OfStrip(i, from), duration));

    private static Lane[] OfStrip(int index, Lane[] lagged) =>
        lagged[(index * LaggedStrip.StateSize)..((index + 1) * LaggedStrip.StateSize)];
}
