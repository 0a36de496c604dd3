namespace Evolve.Creatures;

internal static class SpinSensor
{
    public static Sensor Sensor { get; } =
        new(
            "spin",
            scale => $"The body's spin in its own frame, times {0.3 * scale.Time:G7} s: x, y, z.",
            view => (view.Spin * (0.3 * view.Scale.Time)).Components
        );
}
