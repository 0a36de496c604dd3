namespace Evolve.Physics;

/// <summary>How to plan an engine, and what it can do. <see cref="World.Engines"/> lists them.</summary>
/// <param name="Plan">Compiles it for one body in one world.</param>
internal sealed record EngineType(Func<Articulation, World, EnginePorts, LaneLayout, IEnginePlan> Plan)
{
    /// <summary>Whether parts can collide with <c>physics.ground</c> and with obstacles.</summary>
    public bool HasGround { get; init; }

    /// <summary>Whether a creature may start with parts under the ground, which the engine soon pushes out.</summary>
    public bool AllowsBuriedStart { get; init; }

    /// <summary>Whether it takes a body whose numbers differ by lane. If not, each evolved body is compiled by itself.</summary>
    public bool FliesBodiesByLane { get; init; }

    /// <summary>Whether it measures places from the launch point, so that their precision does not depend on where that is.</summary>
    public bool MeasuresFromLaunch { get; init; }
}
