namespace Evolve.Creatures;

internal static class WaypointsTerm
{
    public static FitnessTerm Term { get; } =
        new("waypoints", "the number of goals or waypoints reached so far.", view => view.GoalsReached)
        {
            NeedsGoal = true,
        };
}
