namespace Evolve.Physics;

/// <summary>
/// A force on a body's links from outside, such as the air's. It is made for one body, and threads share it. Whatever
/// it remembers is in numbers that the engine keeps for it and passes in. So forces can be read at any time, by a
/// recorder too, and nothing changes.
/// </summary>
internal interface ILoad
{
    /// <summary>How many numbers it remembers. Each is zero when a flight starts.</summary>
    int StateSize => 0;

    /// <summary>The torque about a link's origin (N·m) and the force (N), in the link's frame.</summary>
    /// <param name="link">An index of <see cref="Articulation.Links"/>. A link with no mass must get no force.</param>
    /// <param name="motion">The link's.</param>
    /// <param name="state">At the same instant.</param>
    SpatialVector On(int link, LocalMotion motion, Lane[] state);

    /// <summary>How its state is changing at an instant. An engine asks once in a physics step.</summary>
    /// <param name="links">The motion of each link that has mass, by the link's index.</param>
    /// <param name="state">At that instant.</param>
    StateChange Change(IReadOnlyList<LocalMotion> links, Lane[] state) => (from, _) => from;
}

/// <summary>
/// Moves a state on by <paramref name="duration"/> seconds, under the conditions of one instant. An engine of second
/// order takes that instant in the middle of its step, so <c>from + duration × rate</c> is of second order there. A state
/// that decays faster than the step should use a stable formula in place of that one.
/// </summary>
internal delegate Lane[] StateChange(Lane[] from, Lane duration);

/// <summary>How a rigid body moves, as it feels that itself.</summary>
/// <param name="Axes">From its frame to the world's.</param>
/// <param name="Spin">In its own frame, rad/s.</param>
/// <param name="Velocity">Of its origin through the air, in its own frame, m/s.</param>
internal readonly record struct LocalMotion(LaneRotation Axes, LaneVector Spin, LaneVector Velocity);
