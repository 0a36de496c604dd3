namespace Evolve.Physics;

/// <summary>
/// A quasi-steady law for the air's force on plates and boxes. It holds no state, so threads may share it, and in still
/// air it must never do positive work. <see cref="Aerodynamics.Models"/> lists the implementations.
/// </summary>
internal interface IAirModel
{
    /// <exception cref="Core.InputException">This air cannot fly such a body.</exception>
    void Check(IReadOnlyList<Part> parts) { }

    /// <summary>What it remembers of a body's flight, with the loads that depend on that; null if nothing.</summary>
    Wake? WakeOf(Articulation body, bool isTethered) => null;

    /// <summary>The torque about the origin (N·m) and the force (N) on a rigid surface, in its own frame.</summary>
    /// <param name="surface">Relative to the origin.</param>
    /// <param name="spin">rad/s.</param>
    /// <param name="velocity">Of the origin, relative to the air, m/s.</param>
    SpatialVector Load(Surface surface, LaneVector spin, LaneVector velocity);

    /// <summary>Where its forces on a wing of this section can be trusted; null if it claims to match no real wing.</summary>
    AirValidity? ValidityOf(Aerofoil aerofoil) => null;
}
