using Evolve.Core;

namespace Evolve.Physics;

/// <summary>
/// Blade-element theory: each strip of a wing feels the flow in its own section, through a polar. The flow at
/// three-quarter chord sets the coefficients, which is how pitching adds circulation. Lift is square to the flow where
/// it acts and drag is against it, so that whatever the polar, still air can only take energy away.
/// </summary>
internal sealed class BladeAir(SettingValues settings) : IAirModel
{
    /// <summary>Strips times the rows of their polars. Compiling a step of this size takes about 1.5 GB.</summary>
    public const int MaxStripRows = 150_000;

    // Keeps 0 / 0 out of a strip at rest, and is far below the square of any speed that matters, m²/s².
    private const double LeastSquaredSpeed = 1e-24;

    private readonly PressureAir pressure = new(settings);
    private readonly double halfDensity = settings.Get(Aerodynamics.Density) / 2;
    private readonly IPolar defaultPolar = settings.Get(Polars.Default);
    private readonly double kinematicViscosity = settings.Get(Polars.Viscosity) / settings.Get(Aerodynamics.Density);

    public static Kind<Func<SettingValues, IAirModel>> Kind { get; } =
        new("blade", [Polars.Default, Polars.Viscosity], settings => new BladeAir(settings));

    public void Check(IReadOnlyList<Part> parts)
    {
        Aerofoil[] thin = [.. parts.Where(part => part.Solid.Planform is not null).Select(part => part.Aerofoil)];
        int rows = thin.Sum(aerofoil => aerofoil.Strips * (aerofoil.Polar ?? defaultPolar).Rows);
        if (rows > MaxStripRows)
        {
            throw settings.Refuse(
                Polars.Default,
                Invariant($"the creature's {thin.Sum(aerofoil => aerofoil.Strips)} strips would work through {rows} ")
                    + Invariant($"rows of polars in each step, but the limit is {MaxStripRows}."),
                "Give the parts fewer strips, or the polar fewer rows. A polar with no negative angle counts twice."
            );
        }
    }

    public AirValidity ValidityOf(Aerofoil aerofoil) => (aerofoil.Polar ?? defaultPolar).Validity;

    public SpatialVector Load(Surface surface, LaneVector spin, LaneVector velocity) =>
        surface.Blades.Aggregate(pressure.Load(surface.BluffPanels, spin, velocity), (sum, blade) =>
            sum + OnBlade(blade, spin, velocity)
        );

    // Works in the blade's axes, where a strip's motion and load have three components each.
    private SpatialVector OnBlade(Blade blade, LaneVector spin, LaneVector originVelocity)
    {
        var axes = new LaneRotation(blade.Up.Cross(blade.Forward), blade.Up, blade.Forward);
        LaneVector origin = axes.ToInner(blade.Origin);
        LaneVector bladeSpin = axes.ToInner(spin);
        LaneVector bladeVelocity = axes.ToInner(originVelocity);
        SpatialVector total = default;
        foreach (Strip strip in blade.Strips)
        {
            LaneVector middle = origin + new LaneVector(strip.Left, 0, strip.Ahead);
            LaneVector velocity = bladeVelocity + bladeSpin.Cross(middle);
            SpatialVector load = OnStrip(blade, strip, velocity.Z, -velocity.Y, -bladeSpin.X);
            total += load with { Angular = load.Angular + middle.Cross(load.Linear) };
        }

        return new SpatialVector(axes.ToOuter(total.Angular), axes.ToOuter(total.Linear));
    }

    /// <summary>The load about mid-chord, in the blade's axes.</summary>
    /// <param name="blade">For its polar.</param>
    /// <param name="strip">For its size.</param>
    /// <param name="advance">Speed along the chord, leading edge first, m/s.</param>
    /// <param name="sink">Of the mid-chord point, towards the underside, m/s.</param>
    /// <param name="pitchRate">Leading edge up, rad/s.</param>
    private SpatialVector OnStrip(Blade blade, Strip strip, Lane advance, Lane sink, Lane pitchRate)
    {
        IPolar polar = blade.Polar ?? defaultPolar;
        Lane edgeSpeed = pitchRate * strip.Chord;

        // Three-quarter chord counts from whichever edge leads. The clamp takes it there smoothly as the flow reverses.
        Lane shift = Lane.Clamp(0.25 * edgeSpeed, -Lane.Abs(advance), Lane.Abs(advance));
        Lane rearSink = sink + Lane.IfLess(advance, 0, -shift, shift);
        Lane speed = Lane.Sqrt(LeastSquaredSpeed + (advance * advance) + (rearSink * rearSink));
        Lane inverseSpeed = 1 / speed;
        SectionCoefficients section = polar.At(
            rearSink * inverseSpeed,
            advance * inverseSpeed,
            new Section(blade.Wing, blade.Camber, speed * (strip.SectionChord / kinematicViscosity))
        );

        Lane halfDensityArea = halfDensity * strip.Area;
        Lane scale = halfDensityArea * speed;
        Lane centreSink = sink - (section.CentreOfPressure * edgeSpeed);
        Lane normalForce = scale * ((section.Lift * advance) + (section.Drag * centreSink));
        Lane thrust = scale * ((section.Lift * centreSink) - (section.Drag * advance));

        // The second term is Whitney and Wood's: broadside drag, integrated along the chord of a strip that pitches.
        Lane dampingSpeed = (polar.PitchDamping * Lane.Abs(advance)) + (polar.BroadsideDrag / 32 * Lane.Abs(edgeSpeed));
        Lane pitchUp =
            strip.Chord * ((section.CentreOfPressure * normalForce) - (halfDensityArea * dampingSpeed * edgeSpeed));
        return new SpatialVector(new LaneVector(-pitchUp, 0, 0), new LaneVector(0, normalForce, thrust));
    }
}
