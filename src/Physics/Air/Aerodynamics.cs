using Evolve.Core;

namespace Evolve.Physics;

/// <summary>
/// The air's force on rigid surfaces, as far as it depends on their velocity alone. A <see cref="Wake"/> gives the rest.
/// </summary>
internal sealed class Aerodynamics(SettingValues settings)
{
    public static readonly Setting<double> Density = Setting.Number(
        "air.density",
        1.28,
        "kg/m³",
        0,
        100,
        "Density of the air; 0 is a vacuum."
    );

    public static readonly Kinds<Func<SettingValues, IAirModel>> Models = new(
        "air.model",
        "Pressure drag along each triangle's normal, lift and drag on each triangle of a thin part, blade elements, or blade elements with a wake.",
        [PressureAir.Kind, LiftAir.Kind, BladeAir.Kind, UnsteadyAir.Kind]
    );

    private readonly IAirModel model = Models.Chosen(settings).Create(settings);
    private readonly double halfDensity = settings.Get(Density) / 2;

    public static IReadOnlyList<Setting> Schema { get; } =
    [Density, Models.Selector, PressureAir.DragCoefficient, .. Models.Settings];

    /// <inheritdoc cref="IAirModel.Check"/>
    public void Check(IReadOnlyList<Part> parts) => model.Check(parts);

    /// <inheritdoc cref="IAirModel.ValidityOf"/>
    public AirValidity? ValidityOf(Aerofoil aerofoil) => model.ValidityOf(aerofoil);

    /// <inheritdoc cref="IAirModel.WakeOf"/>
    public Wake? WakeOf(Articulation body, bool isTethered) => model.WakeOf(body, isTethered);

    /// <inheritdoc cref="IAirModel.Load"/>
    public SpatialVector On(Surface surface, LaneVector spin, LaneVector velocity) =>
        surface.Ellipsoids.Aggregate(model.Load(surface, spin, velocity), (sum, ellipsoid) =>
            sum + Drag(ellipsoid, spin, velocity)
        );

    // Against the flow at the centre, on the area that the ellipsoid shows to it. Every model treats it alike.
    private SpatialVector Drag(LaneEllipsoid ellipsoid, LaneVector spin, LaneVector originVelocity)
    {
        LaneVector velocity = originVelocity + spin.Cross(ellipsoid.Centre);
        IEnumerable<Lane> sweptVolumes = ellipsoid.DragAreas.Select(area => area.Dot(velocity));
        Lane areaTimesSpeed = Lane.Sqrt(Lane.Sum(sweptVolumes.Select(volume => volume * volume)));
        LaneVector force = velocity * (-halfDensity * areaTimesSpeed);
        return new SpatialVector(ellipsoid.Centre.Cross(force), force);
    }
}
