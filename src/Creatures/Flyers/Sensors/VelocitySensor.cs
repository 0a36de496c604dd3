namespace Evolve.Creatures;

internal static class VelocitySensor
{
    public static Sensor Sensor { get; } =
        new(
            "velocity",
            scale => $"The body's velocity in its own frame, divided by {10 * scale.Speed:G7} m/s: x, y, z.",
            view => (view.Orientation.ToInner(view.Velocity) * (0.1 / view.Scale.Speed)).Components
        );
}
