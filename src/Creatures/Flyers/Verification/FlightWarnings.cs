namespace Evolve.Creatures;

/// <summary>Reasons, known before any flight, not to trust a setup's scores.</summary>
internal static class FlightWarnings
{
    public static string[] Of(FlightSetup setup) => RoundingLoss.Foreseen(setup) is { } warning ? [warning] : [];
}
