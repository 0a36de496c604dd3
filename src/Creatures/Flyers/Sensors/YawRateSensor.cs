namespace Evolve.Creatures;

internal static class YawRateSensor
{
    public static Sensor Sensor { get; } =
        new(
            "yaw_rate",
            scale => $"The body's spin about its own up axis, times {0.3 * scale.Time:G7} s.",
            view => [view.Spin.Y * (0.3 * view.Scale.Time)]
        );
}
