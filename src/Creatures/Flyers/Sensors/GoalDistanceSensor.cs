using Evolve.Physics;

namespace Evolve.Creatures;

internal static class GoalDistanceSensor
{
    public static Sensor Sensor { get; } =
        new(
            "goal_distance",
            scale => $"min(d / {30 * scale.Length:G7} m, 2), with d the distance from head to goal.",
            view => [Lane.Min(view.ToGoal.Length / (30 * view.Scale.Length), 2)]
        );
}
