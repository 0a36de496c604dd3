using Evolve.Physics;

namespace Evolve.Creatures;

internal static class VariometerSensor
{
    public static Sensor Sensor { get; } =
        new(
            "variometer",
            scale =>
                $"How fast the air rises, divided by {3 * scale.Speed:G7} m/s, and how fast that changes, divided by {0.5 * scale.Speed / scale.Time:G7} m/s².",
            Read
        );

    private static Lane[] Read(FlyerView view)
    {
        Lane updraught = view.Wind.Y / view.Scale.Speed;
        Lane change = Lane.IfLess(0, view.Time, updraught - view.Previous(updraught), 0);
        return [updraught / 3, change * (2 * view.Scale.Time / view.ControlStep)];
    }
}
