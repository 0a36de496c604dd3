using Evolve.Core;

namespace Evolve.Evolution;

/// <summary>Asks any problem for a capability, and answers in the place of one that lacks it.</summary>
internal static class CapabilityDefaults
{
    extension(IProblem problem)
    {
        public IReadOnlyList<Column> MeasureColumns =>
            (problem as IDescribable)?.MeasureColumns ?? [.. problem.Measures.Select(name => new Column(name))];

        public IReadOnlyList<string> Warnings => (problem as IDescribable)?.Warnings ?? [];

        public IReadOnlyList<Correction> Corrections => (problem as IDescribable)?.Corrections ?? [];

        public bool MeetsCorrectionsInFlight => (problem as IDescribable)?.MeetsCorrectionsInFlight ?? false;

        public string WhyEpisodesFail =>
            (problem as IDescribable)?.WhyEpisodesFail
            ?? "had a score that is not finite. Check the problem's settings and its code.";

        public IReadOnlyList<BodyParameter> BodyParameters => (problem as IHeritable)?.BodyParameters ?? [];

        public string Describe(Outcome outcome, int episodes) =>
            (problem as IDescribable)?.Describe(outcome, episodes) ?? Invariant($"scored {outcome.Score.Value:G5}");

        public FlightSummary MeasureFlight(Genome genome, Episode episode) =>
            (problem as IMeasurable)?.MeasureFlight(genome, episode) ?? FlightSummary.None;

        public Checks PlanChecks() => (problem as IVerifiable)?.PlanChecks() ?? new Checks();
    }
}
