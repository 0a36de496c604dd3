namespace Evolve.Physics;

/// <summary>
/// A body's linkages in one posture. Each joint moves with one free joint: its driver, or itself. By virtual work, a
/// torque on it reaches that joint multiplied by the ratio of their rates, and an inertia by the ratio's square.
/// </summary>
internal sealed class Gearing
{
    private readonly int[] drivers;
    private readonly Jet[] jets;

    public Gearing(Articulation body, Lane[] angles)
    {
        drivers = [.. body.LaneJoints.Select((joint, j) => joint.Linkage?.Driver ?? j)];
        jets = [.. body.LaneJoints.Select((joint, j) => joint.Linkage?.At(angles[drivers[j]]) ?? new(angles[j], 1))];
        FreeJoints = [.. drivers.Distinct().Order()];
    }

    /// <summary>Those that follow no other.</summary>
    public int[] FreeJoints { get; }

    /// <summary>Puts followers where their drivers hold them, and takes whole turns off the endless joints.</summary>
    public static void Settle(Articulation body, LaneGraph graph, Slot[] angles, Slot[] rates)
    {
        foreach ((int j, LaneJoint joint) in body.LaneJoints.Index())
        {
            if (joint.Linkage is { } linkage)
            {
                Jet follower = linkage.At(graph[angles[linkage.Driver]]);
                graph[angles[j]] = follower.Value;
                graph[rates[j]] = follower.Slope * graph[rates[linkage.Driver]];
            }
        }

        foreach (Slot angle in angles.Where((_, j) => body.Joints[j].IsEndless))
        {
            graph[angle] = Lane.WithinHalfTurn(graph[angle]);
        }
    }

    /// <summary>A joint's rate over that of the free joint that it moves with.</summary>
    public Lane Ratio(int joint) => jets[joint].Slope;

    /// <summary>The sum of a term over a joint and its followers.</summary>
    public Lane SumWithFollowers(int joint, Func<int, Lane> term) =>
        Lane.Sum(Enumerable.Range(0, drivers.Length).Where(j => j == joint || drivers[j] == joint).Select(term));

    /// <summary>The inertia, damping or stiffness that a joint feels: its own and its followers'.</summary>
    public Lane Reflected(int joint, Func<int, Lane> own) =>
        SumWithFollowers(joint, j => j == joint ? own(j) : Ratio(j) * Ratio(j) * own(j));

    /// <summary>Each joint's acceleration if no free joint had any, rad/s².</summary>
    public Lane[] Biases(Lane[] rates) =>
        [.. jets.Select((jet, j) => jet.Curvature * rates[drivers[j]] * rates[drivers[j]])];

    /// <summary>Takes changes of the rates of <see cref="FreeJoints"/> to those of all joints.</summary>
    public Lane[] Spread(Lane[] changes) =>
        [.. drivers.Select((driver, j) => Ratio(j) * changes[Array.IndexOf(FreeJoints, driver)])];
}
