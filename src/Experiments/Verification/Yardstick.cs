using Evolve.Evolution;

namespace Evolve.Experiments;

/// <summary>
/// Measures a loss of score as a share of the baseline's lead over an idle flight of the same length. That share is the
/// same whatever positive number the reward is multiplied by, and whatever is added to it for each step or each episode.
/// </summary>
internal sealed class Yardstick
{
    // A change of less than this share of the score is the rounding of its sum.
    private const double Rounding = 1e-12;

    private readonly Outcome baseline;
    private readonly Func<Outcome, double>? lead;

    /// <param name="baseline">What retrials are compared with.</param>
    /// <param name="idling">Null to measure from a score of zero.</param>
    /// <param name="idle">The same genome's outcome in each of its problems.</param>
    public Yardstick(Outcome baseline, Idling? idling, IEnumerable<Outcome> idle)
    {
        this.baseline = baseline;
        if (idling is null)
        {
            lead = outcome => outcome.Score.Value;
            return;
        }

        double LeadOver(Outcome rival, Outcome outcome) => outcome.Score.Value - idling.ScoreAsLongAs(rival, outcome);

        // Costs and gains can cancel, and leave one idle flight level with the champion by chance.
        Outcome? farthest = idle.Where(rival => double.IsFinite(LeadOver(rival, baseline)))
            .MaxBy(rival => Math.Abs(LeadOver(rival, baseline)));
        lead = farthest is null ? null : outcome => LeadOver(farthest, outcome);
    }

    /// <summary>The size of the baseline's lead; null if no idle flight has a score.</summary>
    public double? Stake => lead is null ? null : Math.Abs(lead(baseline));

    public Finding Measure(Outcome retried) => new(retried, Kept(retried));

    private double? Kept(Outcome retried)
    {
        if (retried.Score.Failed || baseline.Score.Failed)
        {
            return double.NaN;
        }

        if (lead is null)
        {
            return null;
        }

        double loss = lead(baseline) - lead(retried);
        return Math.Abs(loss) <= Rounding * Math.Abs(baseline.Score.Value) ? 1 : 1 - (loss / Stake);
    }
}
