namespace Evolve.Creatures;

internal static class AccelerometerSensor
{
    // A unit, so it does not follow physics.gravity.
    private const double OneG = 9.8;

    public static Sensor Sensor { get; } =
        new(
            "accelerometer",
            Invariant(
                $"The body's acceleration less gravity in its own frame, over the last control step, divided by {OneG} m/s²: x, y, z."
            ),
            view => (view.Accelerometer * (1 / OneG)).Components
        );
}
