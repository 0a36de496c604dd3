namespace Evolve.Creatures;

internal static class ProximityTerm
{
    public static FitnessTerm Term { get; } =
        new("proximity", "1 / (1 + d²), with d the distance from head to goal in metres.", view =>
            1 / (1 + (view.ToGoal.Dot(view.ToGoal) / (view.Scale.Length * view.Scale.Length)))
        )
        {
            NeedsGoal = true,
            DefaultWeight = 900,
        };
}
