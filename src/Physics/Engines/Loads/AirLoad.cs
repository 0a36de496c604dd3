using Evolve.Core;

namespace Evolve.Physics;

/// <summary>The air's force on a body's surfaces.</summary>
internal sealed class AirLoad(Articulation body, Aerodynamics air) : ILoad
{
    public static Kind<Loads.Maker> Kind { get; } =
        new("air", Aerodynamics.Schema, (body, world) => new AirLoad(body, world.Air));

    public SpatialVector On(int link, LocalMotion motion, Lane[] state) =>
        air.On(body.Links[link].Surface, motion.Spin, motion.Velocity);

    /// <summary>The force on one part, in its own frame, N. The motion is that of the part's centre.</summary>
    public LaneVector OnPart(int part, LocalMotion motion) =>
        air.On(body.Surfaces[part], motion.Spin, motion.Velocity).Linear;
}
