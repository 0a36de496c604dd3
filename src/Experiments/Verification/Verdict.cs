using Evolve.Evolution;

namespace Evolve.Experiments;

/// <summary>What the checks found of one champion. A check that does not apply is null.</summary>
public sealed record Verdict
{
    // Not public, so that a later release can add a check.
    internal Verdict(Replay recorded, Finding replay, Finding baseline, Finding unseen)
    {
        Seed = recorded.Seed.Seed;
        Generation = recorded.Champion.Generation;
        RecordedScore = recorded.Champion.Score;
        Elite = recorded.Elite;
        Replay = replay;
        Baseline = baseline;
        Unseen = unseen;
    }

    /// <summary>Where it evolved.</summary>
    public int Seed { get; }

    /// <summary>When it took the lead.</summary>
    public int Generation { get; }

    /// <summary>As its run wrote it down.</summary>
    public double RecordedScore { get; }

    /// <summary>Under the run's own settings.</summary>
    public Finding Replay { get; }

    /// <summary>What the retrials are compared with: the replay, unless settings were changed.</summary>
    public Finding Baseline { get; }

    /// <summary>
    /// What a loss is a share of. For a flyer, the baseline's lead over a flight of the same length that achieves nothing;
    /// for other models, the size of the baseline's score.
    /// </summary>
    public double? Stake { get; internal init; }

    /// <summary>At a fraction of the step.</summary>
    public Finding? FinerStep => Retrials.GetValueOrDefault(Retrial.FinerStep);

    /// <summary>At that finer step, or at the one at which its own error no longer decided the verdict.</summary>
    public Finding? OtherEngine => Retrials.GetValueOrDefault(Retrial.OtherEngine);

    /// <summary>With the controller run a tenth faster. The score is on the scale of the run's own rate.</summary>
    public Finding? OtherControlRate => Retrials.GetValueOrDefault(Retrial.OtherControlRate);

    /// <summary>On episodes that played no part in evolution.</summary>
    public Finding Unseen { get; }

    /// <summary>How far it drifted in vacuum, m.</summary>
    public double? VacuumDrift { get; internal init; }

    /// <summary>A vortex lattice's second opinion on the air.</summary>
    public AirOpinion? Air { get; internal init; }

    /// <summary>How it flies: every trait that was measured, remarkable or not.</summary>
    public IReadOnlyList<Trait> Manner { get; internal init; } = [];

    /// <summary>Each as words that follow "The champion".</summary>
    public IReadOnlyList<string> Failures { get; internal init; } = [];

    /// <summary>The number of the elite that was checked in the champion's place, if one was.</summary>
    public int? Elite { get; }

    /// <summary>The other engine's last step was the run's own over this.</summary>
    public int? OtherEngineDivisor { get; internal init; }

    /// <summary>Whether its last halving of the step changed too little to matter.</summary>
    public bool? OtherEngineSettled { get; internal init; }

    /// <summary>Whether no check failed.</summary>
    public bool Passed => Failures.Count == 0;

    /// <summary>By <see cref="Retrial.Key"/>.</summary>
    internal IReadOnlyDictionary<string, Finding> Retrials { get; init; } = new Dictionary<string, Finding>();
}
