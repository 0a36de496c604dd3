using Evolve.Core;

namespace Evolve.Creatures;

/// <summary>
/// The units in which sensors and rewards measure a creature, so that one recipe serves a fly and a swan. All are 1 for
/// the standard flyer. By default length follows the span, and time its square root, as it does between flights of
/// the same Froude number.
/// </summary>
public sealed class FlightScale
{
    private static readonly Setting<double> LengthUnit = Unit(
        "length",
        "m",
        "What sensors, rewards and verify count as a metre."
    );

    private static readonly Setting<double> TimeUnit = Unit("time", "s", "What they count as a second.");

    private static readonly Setting<double> MassUnit = Unit("mass", "kg", "What they count as a kilogram.");

    internal FlightScale(SettingValues settings)
    {
        Length = settings.Get(LengthUnit);
        Time = settings.Get(TimeUnit);
        Power = settings.Get(MassUnit) * Speed * Speed / Time;
    }

    private FlightScale() => Length = Time = Power = 1;

    /// <summary>What counts as a metre, m.</summary>
    public double Length { get; }

    /// <summary>What counts as a second, s.</summary>
    public double Time { get; }

    /// <summary>What counts as a metre a second, m/s.</summary>
    public double Speed => Length / Time;

    /// <summary>What counts as a watt, W.</summary>
    public double Power { get; }

    /// <summary>That of the standard flyer.</summary>
    internal static FlightScale Standard { get; } = new();

    internal static IReadOnlyList<Setting> Schema { get; } = [LengthUnit, TimeUnit, MassUnit];

    private static Setting<double> Unit(string quantity, string unit, string description) =>
        Setting
            .Number($"scale.{quantity}", 1, unit, 1e-15, 1e9, description)
            .Added()
            .NewDefaultFormula($"{quantity}_scale");
}
