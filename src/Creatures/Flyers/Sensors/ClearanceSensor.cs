using Evolve.Physics;

namespace Evolve.Creatures;

internal static class ClearanceSensor
{
    public static Sensor Sensor { get; } =
        new(
            "clearance",
            scale => $"The tanh of the least distance from any part to any surface, divided by {scale.Length:G7} m.",
            view => [Lane.Tanh(view.Clearance / view.Scale.Length)]
        );
}
