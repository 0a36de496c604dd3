using Evolve.Physics;

namespace Evolve.Creatures;

internal static class SmoothnessTerm
{
    public static FitnessTerm Term { get; } =
        new("smoothness", "minus the mean squared change of the network's outputs since the last step.", view =>
        {
            Lane[] changes =
            [
                .. view.Outputs.Select(output => (output - view.Previous(output)) * view.Setup.RateFactor),
            ];
            return -Lane.Sum(changes.Select(change => change * change)) / Math.Max(1, changes.Length);
        });
}
