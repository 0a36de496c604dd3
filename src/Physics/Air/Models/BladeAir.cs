using Evolve.Core;

namespace Evolve.Physics;

/// <summary>
/// Blade-element theory with no memory: each strip of a wing feels the <see cref="StripFlow"/> in its own section,
/// through a polar. Whatever the polar, still air can only take energy away.
/// </summary>
internal sealed class BladeAir(SettingValues settings) : IAirModel
{
    /// <summary>Strips times the rows of their polars. Compiling a step of this size takes about 1.5 GB.</summary>
    public const int MaxStripRows = 150_000;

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

    public IPolar PolarOf(Blade blade) => blade.Polar ?? defaultPolar;

    public StripFlow FlowIn(Blade blade, Strip strip, StripMotion motion) =>
        new(strip, motion, PolarOf(blade), speed => new Section(
            blade.Wing,
            blade.Camber,
            speed * (strip.SectionChord / kinematicViscosity)
        ));

    private SpatialVector OnBlade(Blade blade, LaneVector spin, LaneVector velocity) =>
        new BladeMotion(blade, spin, velocity).Load((strip, motion) => OnStrip(strip, FlowIn(blade, strip, motion)));

    private StripLoad OnStrip(Strip strip, StripFlow flow)
    {
        Lane halfDensityArea = halfDensity * strip.Area;
        return flow.Load(halfDensityArea, halfDensityArea * flow.Speed, flow.Coefficients.Lift, flow.Coefficients.Drag);
    }
}
