using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>
/// Sensors in <see cref="FlightUnits"/>. All read zero in level flight towards the goal at the speed of the launch, so
/// that weights on them do not disturb a stroke that already flies.
/// </summary>
internal static class PilotSensors
{
    public static IReadOnlyList<Sensor> All { get; } =
    [
        new(
            "course",
            "The tanh of the angle from the nose to the goal, and half the tanh of the goal's height above the head in halves of flight_length.",
            Course
        ),
        new(
            "drift",
            "The velocity to the left and upwards times 3, and that ahead less task.start_speed times 2, over flight_speed.",
            Drift
        ),
        new(
            "attitude",
            "Three times the sine of the pitch and of the lean to the left, and the body's spin x, y, z times a third of flight_time.",
            Attitude
        ),
        new(
            "station",
            "The tanh of the goal's offset to the left, upwards and ahead in tenths of flight_length, and twice the sine of the heading.",
            Station
        ),
    ];

    private static Lane[] Course(FlyerView view)
    {
        var pilot = new Pilotage(view);
        return [Lane.Tanh(pilot.Bearing), pilot.HeightError / 2];
    }

    private static Lane[] Drift(FlyerView view)
    {
        var pilot = new Pilotage(view);
        LaneVector velocity = pilot.FromNose(view.Velocity);
        Lane surplus = velocity.Z - view.Setup.Flown.ValueOf(TaskSettings.StartSpeed);
        return (new LaneVector(3 * velocity.X, 3 * velocity.Y, 2 * surplus) * (1 / pilot.Units.Speed)).Components;
    }

    private static Lane[] Attitude(FlyerView view)
    {
        var pilot = new Pilotage(view);
        Lane lean = pilot.FromNose(view.Orientation.Up).X;
        return [3 * view.Orientation.Forward.Y, 3 * lean, .. (view.Spin * (pilot.Units.Time / 3)).Components];
    }

    private static Lane[] Station(FlyerView view)
    {
        var pilot = new Pilotage(view);
        LaneVector offset = pilot.FromNose(view.ToGoal) * (10 / pilot.Units.Length);
        return [.. offset.Components.Select(Lane.Tanh), 2 * view.Orientation.Forward.X];
    }
}
