namespace Evolve.Creatures;

/// <summary>Reasons, known before any flight, not to trust a setup's scores.</summary>
internal static class FlightWarnings
{
    public static string[] Of(FlightSetup setup) =>
        [.. new[] { RoundingLoss.Foreseen(setup), WakeStep.Foreseen(setup), setup.Mirror.Warning }.OfType<string>()];
}
