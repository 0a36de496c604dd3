namespace Evolve.Creatures;

internal static class DistanceTerm
{
    public static FitnessTerm Term { get; } =
        new("distance", "10 / (10 + d), which also pays far from the goal.", view =>
            10 * view.Scale.Length / ((10 * view.Scale.Length) + view.ToGoal.Length)
        )
        {
            NeedsGoal = true,
        };
}
