using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Experiments;

/// <summary>A champion, ready to play again: under its run's settings or changed ones.</summary>
/// <param name="Seed">Where it evolved.</param>
/// <param name="Champion">Its record.</param>
/// <param name="Experiment">What it plays now. Of an experiment with stages, it plays its own stage.</param>
internal sealed record Replay(SeedFolder Seed, Champion Champion, Experiment Experiment)
{
    public Experiment Experiment { get; init; } = Experiment.Of(Champion);

    /// <summary>Whether the settings are those that it was scored with.</summary>
    public bool IsFaithful => ReferenceEquals(Experiment, Seed.Run.Experiment.Of(Champion));

    /// <summary>The name of the file whose network plays in the champion's place, if one does.</summary>
    public string? StandIn { get; init; }

    /// <summary>The number of the elite that plays in the champion's place, if one does.</summary>
    public int? Elite { get; init; }

    public string Title =>
        StandIn is not null ? $"{Experiment.Name}, {StandIn}"
        : Elite is not null ? Invariant($"{Experiment.Name}, seed {Seed.Seed}, elite {Elite}")
        : Invariant(
            $"{Experiment.Name}, seed {Seed.Seed}, generation {Champion.Generation}{(Champion.Stage is null ? "" : $" ({Champion.Stage})")}"
        );

    /// <summary>
    /// Those that scored it. With changed settings, they are played as the settings say and not at a training step
    /// size.
    /// </summary>
    public IReadOnlyList<Episode> Episodes =>
        IsFaithful ? Champion.Episodes : [.. Champion.Episodes.Select(episode => episode with { Variant = 0 })];

    public static Replay OfBest(RunFolder run, int generation = int.MaxValue)
    {
        (SeedFolder seed, Champion champion) = run.BestChampion(generation);
        return new Replay(seed, champion, run.Experiment);
    }

    /// <exception cref="InputException">The champion does not fit the new settings.</exception>
    public Replay Under(Experiment changed)
    {
        changed = changed.Of(Champion);
        if (GeneMeanings.FirstChange(Champion.Genome, Experiment, changed) is var (key, words))
        {
            throw new InputException(Seed.Path, $"{words}.", $"Leave {key} as it was.");
        }

        Champion adopted = ReferenceEquals(changed, Experiment)
            ? Champion
            : Champion.AdoptedBy(changed.Problem, Seed.Run.Experiment.Of(Champion).Problem.Measures);
        return changed.Problem.Shape.Mismatch(adopted.Genome) is { } mismatch
            ? throw new InputException(
                Seed.Path,
                $"with these settings the champion {mismatch}.",
                "Leave the creature's joints, the sensors, the network and the gait as they were."
            )
            : this with
            {
                Champion = adopted,
                Experiment = changed,
            };
    }

    /// <summary>Plays one of <see cref="Episodes"/>.</summary>
    public Outcome Play(IRecorder recorder, int episode = 0) =>
        Experiment.Problem.Play(Champion.Genome, Episodes[episode], recorder, Title);

    /// <summary>The figures and manner of one of <see cref="Episodes"/>; empty if the model has none.</summary>
    public FlightSummary MeasureFlight(int episode = 0) =>
        Experiment.Problem.MeasureFlight(Champion.Genome, Episodes[episode]);

    /// <summary>
    /// The mean over all of <see cref="Episodes"/>. If the replay is faithful, this is exactly the recorded outcome.
    /// </summary>
    public Outcome Rescore()
    {
        using IEvaluator evaluator = Experiment.Problem.CreateEvaluator();
        return Outcome.Mean(TrialList.Play(evaluator, Champion.Genome, Episodes));
    }
}
