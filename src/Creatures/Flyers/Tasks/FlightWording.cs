using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Creatures;

/// <summary>What a flyer did, as words that follow "The champion".</summary>
internal static class FlightWording
{
    public static string WhyEpisodesFail(FlightSetup setup) =>
        setup.Formulas.CanBeUndefined
            ? "diverged, or had a formula whose result was not finite. Look for a division by zero, or the root or "
                + "logarithm of a negative number; else try more physics.substeps."
            : "diverged. Try more physics.substeps, or softer joints.";

    public static string Describe(FlightSetup setup, Outcome outcome, int episodes)
    {
        if (outcome.Score.Failed)
        {
            return setup.Formulas.CanBeUndefined ? "diverged, or a formula's result was not finite" : "diverged";
        }

        var measures = FlightMeasures.From(outcome.Measures);
        var flight = new FlightResult(setup.Settings, measures, episodes);
        int successes = (int)Math.Round(outcome.Success * episodes);
        string cause = setup.EndsByCondition ? "ended" : "fell to the floor";
        string ending =
            episodes == 1 && flight.EndedEarly ? $", and {cause} after {Units.Format(flight.Duration, "s")}" : "";
        string power = setup.MeasuresPowers
            ? MusclePower(outcome.Measures[FlightMeasures.Columns.Count])
            : $"{Units.Format(measures.Power, "W")} of servo power, braking included";
        return $"{setup.Task.Describe(flight, successes)}{ending}, using {power}";
    }

    public static string MusclePower(double watts) => $"{Units.Format(watts, "W")} of muscle power";

    public static string ReachingAGoal(FlightResult flight, int successes) =>
        (Several: flight.Episodes > 1, Reached: !double.IsNaN(flight.ReachTime)) switch
        {
            (true, true) =>
                $"reached the goal {Share(flight, successes)}, after {Units.Format(flight.ReachTime, "s")} on average",
            (false, true) => $"reached the goal after {Units.Format(flight.ReachTime, "s")}",
            (true, false) => Invariant(
                $"reached none of {flight.Episodes} goals; it came within {Units.Format(flight.Closest, "m")} on average"
            ),
            (false, false) => $"did not reach the goal; it came within {Units.Format(flight.Closest, "m")}",
        };

    public static string Share(FlightResult flight, int successes) =>
        Invariant($"in {successes} of {flight.Episodes} episodes");
}
