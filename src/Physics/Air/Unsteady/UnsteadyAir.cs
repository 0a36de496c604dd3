using Evolve.Core;

namespace Evolve.Physics;

/// <summary>
/// Blade elements that leave a <see cref="Wake"/>. This is the part with no memory: thick boxes, and blades whose
/// polar already holds the effect of their wake, feel just what they do in <see cref="BladeAir"/>.
/// </summary>
internal sealed class UnsteadyAir(SettingValues settings) : IAirModel
{
    private readonly BladeAir steady = new(settings);

    public static Kind<Func<SettingValues, IAirModel>> Kind { get; } =
        new("unsteady", BladeAir.Kind.Settings, settings => new UnsteadyAir(settings));

    public void Check(IReadOnlyList<Part> parts) => steady.Check(parts);

    public AirValidity ValidityOf(Aerofoil aerofoil) => steady.ValidityOf(aerofoil);

    public SpatialVector Load(Surface surface, LaneVector spin, LaneVector velocity) =>
        steady.Load(
            surface with
            {
                Blades = Array.FindAll(surface.Blades, blade => steady.PolarOf(blade).IncludesWake),
            },
            spin,
            velocity
        );

    public Wake? WakeOf(Articulation body, bool isTethered) =>
        settings.Get(Aerodynamics.Density) is > 0 and var density ? new Wake(body, steady, density, isTethered) : null;
}
