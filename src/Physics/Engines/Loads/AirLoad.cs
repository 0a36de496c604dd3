using Evolve.Core;

namespace Evolve.Physics;

/// <summary>The air's force on a body's surfaces.</summary>
internal sealed class AirLoad(Articulation body, World world) : ILoad
{
    private readonly Wake? wake = world.Air.WakeOf(body, world.IsTethered);

    public static Kind<Loads.Maker> Kind { get; } =
        new("air", Aerodynamics.Schema, (body, world) => new AirLoad(body, world));

    public int StateSize => wake?.StateSize ?? 0;

    public SpatialVector On(int link, LocalMotion motion, Lane[] state) => On(body.Links[link].Surface, motion, state);

    /// <summary>The load on one part, about its centre and in its own frame. The motion is that of the centre.</summary>
    public SpatialVector OnPart(int part, LocalMotion motion, Lane[] state) => On(body.Surfaces[part], motion, state);

    public StateChange Change(IReadOnlyList<LocalMotion> links, Lane[] state) =>
        wake?.Change(links, state) ?? ((from, _) => from);

    private SpatialVector On(Surface surface, LocalMotion motion, Lane[] state)
    {
        SpatialVector load =
            world.Air.On(surface, motion.Spin, motion.Velocity) + (wake?.On(surface, motion, state) ?? default);
        return new(load.Angular * world.DensityRatio, load.Linear * world.DensityRatio);
    }
}
