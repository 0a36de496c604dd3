namespace Evolve.Creatures;

internal static class GoalOffsetSensor
{
    public static Sensor Sensor { get; } =
        new(
            "goal_offset",
            scale =>
                $"The goal's x, y and z in the head's frame, divided by d + {3 * scale.Length:G7} m. Unlike the angles, it is smooth at the goal.",
            view =>
                (
                    view.HeadOrientation.ToInner(view.ToGoal) * (1 / (view.ToGoal.Length + (3 * view.Scale.Length)))
                ).Components
        );
}
