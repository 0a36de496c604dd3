using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Experiments;

/// <summary>
/// Scores genomes of an experiment in memory, to the same bits as a run of it would. Any threads may call it at once.
/// </summary>
public sealed class Scorer
{
    private readonly Experiment experiment;
    private readonly IProblem problem;
    private readonly int threads;
    private readonly bool trainsOnFixedEpisodes;

    /// <summary>Prepares the experiment's problem.</summary>
    /// <param name="experiment">From <see cref="Experiment.Load"/>.</param>
    /// <param name="threads">By default, one for each processor. The results do not depend on it.</param>
    /// <exception cref="InputException">The settings do not fit together, or leave nothing to evolve.</exception>
    public Scorer(Experiment experiment, int? threads = null)
    {
        this.experiment = experiment;
        this.threads = threads ?? Environment.ProcessorCount;
        ArgumentOutOfRangeException.ThrowIfLessThan(this.threads, 1, nameof(threads));
        problem = experiment.Problem;
        trainsOnFixedEpisodes = experiment.CreateOptimiser() is IEliteOptimiser;
    }

    /// <summary>The genes, with their names and bounds.</summary>
    public GenomeShape Shape => problem.Shape;

    /// <summary>The names of <see cref="Outcome.Measures"/>.</summary>
    public IReadOnlyList<string> Measures => problem.Measures;

    /// <summary>Returns each genome's mean outcome over the episodes of one generation of one seed of a run.</summary>
    /// <remarks>Genes beyond their bounds are played as they are; <see cref="GenomeShape.Clamp"/> moves them in.</remarks>
    /// <exception cref="ArgumentException">A genome is not of the shape, or has a gene that is not finite.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public Outcome[] Score(
        IReadOnlyList<Genome> genomes,
        int seed = 1,
        int generation = 1,
        CancellationToken cancellation = default
    ) => Play(genomes, TrainingEpisodes(seed, generation), cancellation);

    /// <summary>
    /// The same over the experiment's validation episodes, which choose a run's champions; if it has none, over the
    /// episodes of the first generation of seed 1.
    /// </summary>
    public Outcome[] Validate(IReadOnlyList<Genome> genomes, CancellationToken cancellation = default) =>
        Play(genomes, ChampionEpisodes(seed: 1), cancellation);

    /// <summary>Plays the first of the episodes that <see cref="Score"/> would, and keeps what happened.</summary>
    /// <exception cref="ArgumentException">The genome is not of the shape, or has a gene that is not finite.</exception>
    public Recording Record(Genome genome, int seed = 1, int generation = 1) =>
        RecordInto(new Recording(), genome, seed, generation);

    /// <summary>The same, with a channel for each input, unit and output of a flyer's controller.</summary>
    /// <exception cref="ArgumentException">The genome is not of the shape, or has a gene that is not finite.</exception>
    public Recording RecordSignals(Genome genome, int seed = 1, int generation = 1) =>
        RecordInto(new Recording { HasSignals = true }, genome, seed, generation);

    /// <summary>
    /// Writes a run whose one seed has the genome as its champion, for <c>replay</c>, <c>verify</c> and <c>export</c>.
    /// Resuming the run evolves on from the genome.
    /// </summary>
    /// <exception cref="ArgumentException">The genome is not of the shape, or its simulation fails.</exception>
    /// <exception cref="InputException">The folder already holds something. Nothing has been written.</exception>
    public RunFolder Save(Genome genome, string path, int seed = 1)
    {
        Episode[] episodes = ChampionEpisodes(seed);
        Outcome outcome = Play([genome], episodes, CancellationToken.None)[0];
        return outcome.Score.Failed
            ? throw new ArgumentException("The genome's simulation fails, so it cannot be a champion.", nameof(genome))
            : SavedRun.Create(path, experiment, seed, new Champion(0, Checked(genome, 0), episodes, outcome));
    }

    private Recording RecordInto(Recording recording, Genome genome, int seed, int generation)
    {
        problem.Play(Checked(genome, 0), TrainingEpisodes(seed, generation)[0], recording, experiment.Name);
        return recording;
    }

    private Episode[] TrainingEpisodes(int seed, int generation)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(seed);
        ArgumentOutOfRangeException.ThrowIfLessThan(generation, 1);
        int count = experiment.Settings.Get(RunSettings.Episodes);
        return trainsOnFixedEpisodes ? Episode.Fixed(count) : Episode.Training(problem, seed, generation, count);
    }

    private Episode[] ChampionEpisodes(int seed) =>
        experiment.Settings.Get(RunSettings.ValidationEpisodes) is var count and > 0
            ? Episode.Validation(count)
            : TrainingEpisodes(seed, generation: 1);

    private Outcome[] Play(IReadOnlyList<Genome> genomes, Episode[] episodes, CancellationToken cancellation) =>
        genomes.Count == 0
            ? []
            : new Round(problem, [.. genomes.Select(Checked)], episodes).Play(threads, cancellation);

    private Genome Checked(Genome genome, int index)
    {
        Genome meant = Shape.Interpret(genome);
        string? fault = problem.Shape.Mismatch(meant);
        foreach (double gene in meant.Genes)
        {
            fault ??= double.IsFinite(gene) ? null : "has a gene that is not finite";
        }

        return fault is null ? meant : throw new ArgumentException(Invariant($"The genome at index {index} {fault}."));
    }
}
