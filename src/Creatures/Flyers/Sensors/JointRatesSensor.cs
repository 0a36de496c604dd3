namespace Evolve.Creatures;

internal static class JointRatesSensor
{
    public static Sensor Sensor { get; } =
        new(
            "joint_rates",
            scale => $"The rate of every joint, divided by {20 / scale.Time:G7} rad/s.",
            view => [.. view.JointRates.Select(rate => rate / (20 / view.Scale.Time))]
        );
}
