namespace Evolve.Creatures;

internal static class AirspeedSensor
{
    public static Sensor Sensor { get; } =
        new(
            "airspeed",
            scale =>
                $"The body's velocity through the air, in its own frame, divided by {10 * scale.Speed:G7} m/s: x, y, z.",
            view => (view.Orientation.ToInner(view.Velocity - view.Wind) * (0.1 / view.Scale.Speed)).Components
        );
}
