using System.Numerics;

namespace Evolve.Core;

/// <summary>
/// A <see cref="Scene"/> at one moment, in the world frame. Models fill the same frame again and again.
/// </summary>
public sealed class Frame
{
    internal Frame(Scene scene)
    {
        int shapes = scene.Actors.Sum(actor => actor.Shapes.Count),
            agents = scene.Crowd?.Types.Count ?? 0;
        Poses = new Pose[shapes];
        Forces = new Vector3[shapes];
        Contacts = new Push[scene.HasContacts ? shapes : 0];
        Rays = new Ray[scene.RayCount];
        AgentPositions = new Vector3[agents];
        AgentVelocities = new Vector3[agents];
        AgentTypes = [.. scene.Crowd?.Types ?? []];
        Values = new double[scene.Channels.Count];
    }

    private Frame(Frame other)
    {
        Time = other.Time;
        Wind = other.Wind;
        Poses = [.. other.Poses];
        Forces = [.. other.Forces];
        Contacts = [.. other.Contacts];
        Rays = [.. other.Rays];
        AgentPositions = [.. other.AgentPositions];
        AgentVelocities = [.. other.AgentVelocities];
        AgentTypes = [.. other.AgentTypes];
        Values = [.. other.Values];
    }

    /// <summary>Since the start, in the scene's unit of time.</summary>
    public double Time { get; internal set; }

    /// <summary>One for each shape, actor after actor.</summary>
    public Pose[] Poses { get; }

    /// <summary>The air's force on each shape, N.</summary>
    public Vector3[] Forces { get; }

    /// <summary>One for each agent of a swarm.</summary>
    public Vector3[] AgentPositions { get; }

    /// <summary>One for each agent of a swarm.</summary>
    public Vector3[] AgentVelocities { get; }

    /// <summary>
    /// Each agent's index in <see cref="Crowd.Kinds"/> at this moment. It starts as <see cref="Crowd.Types"/>, and few
    /// models change it.
    /// </summary>
    internal int[] AgentTypes { get; }

    /// <summary>The air's velocity at the first actor since the frame before, m/s, where the model records it.</summary>
    internal Vector3D Wind { get; set; }

    /// <summary>What surfaces did to each shape since the frame before. Empty unless <see cref="Scene.HasContacts"/>.</summary>
    internal Push[] Contacts { get; }

    /// <summary>Those that the first actor senses with.</summary>
    internal Ray[] Rays { get; }

    /// <summary>One for each channel.</summary>
    public double[] Values { get; }

    internal Frame Copy() => new(this);

    /// <summary>Overwrites another frame of the same scene, and returns it.</summary>
    internal Frame CopyTo(Frame other)
    {
        other.Time = Time;
        other.Wind = Wind;
        Poses.CopyTo(other.Poses, 0);
        Forces.CopyTo(other.Forces, 0);
        Contacts.CopyTo(other.Contacts, 0);
        Rays.CopyTo(other.Rays, 0);
        AgentPositions.CopyTo(other.AgentPositions, 0);
        AgentVelocities.CopyTo(other.AgentVelocities, 0);
        AgentTypes.CopyTo(other.AgentTypes, 0);
        Values.CopyTo(other.Values, 0);
        return other;
    }
}

/// <summary>A mean force (N) and its centre of pressure. Both are zero where nothing touched.</summary>
internal readonly record struct Push(Vector3 Point, Vector3 Force);

/// <summary>A ray, which ends on a surface if it hits one, and otherwise at its range.</summary>
internal readonly record struct Ray(Vector3 From, Vector3 To, bool Hits);

/// <summary>Takes a shape's own frame to the world's.</summary>
public readonly record struct Pose(Vector3 Position, Quaternion Orientation)
{
    internal Vector3 Apply(Vector3 point) => Position + Vector3.Transform(point, Orientation);
}
