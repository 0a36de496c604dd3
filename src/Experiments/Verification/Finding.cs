using Evolve.Evolution;

namespace Evolve.Experiments;

/// <summary>How a champion did in one check.</summary>
public sealed class Finding
{
    internal Finding(Outcome outcome, double? kept = null)
    {
        Score = outcome.Score.Value;
        Success = outcome.Success;
        Kept = kept;
    }

    /// <summary>The mean; NaN if an episode diverged.</summary>
    public double Score { get; }

    /// <summary>The share of episodes in which the task was done.</summary>
    public double Success { get; }

    /// <summary>
    /// One less the loss of score over <see cref="Verdict.Stake"/>. NaN if an episode diverged, and null if there is
    /// nothing to compare with.
    /// </summary>
    public double? Kept { get; }
}
