using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Experiments;

/// <summary>
/// The search for the settings that a <c>[genes]</c> table names. Each gene's value follows the model's own measures.
/// </summary>
internal sealed class TuningProblem : IProblem, IDescribable, IVerifiable, IHeritable
{
    private const int Probes = 200,
        MaxGenesDescribed = 4;

    private readonly SettingValues settings;
    private readonly int modelMeasures;

    /// <exception cref="InputException">The model refuses the settings, whatever the genes.</exception>
    public TuningProblem(ITunable model, SettingValues settings, IReadOnlyList<Gene> genes)
    {
        Model = model;
        this.settings = settings;
        Genes = genes;
        Shape = new GenomeShape([.. genes.Select(_ => -1.0)], [.. genes.Select(_ => 1.0)])
        {
            Segments = [GeneSegment.Named(GeneRole.Plain, [.. genes.Select(gene => gene.Name)])],
        };
        var random = new RandomStream();
        if (
            Refusal(FromSettings()) is { } refusal
            && Enumerable.Range(0, Probes).All(_ => Refusal(Shape.Draw(random)) is not null)
        )
        {
            throw refusal;
        }

        MeasureColumns =
        [
            .. model.Measures(settings),
            .. genes.Select(gene => new Column(gene.Name, Unit: gene.Setting.Unit)),
        ];
        Measures = MeasureColumns.Names();
        modelMeasures = Measures.Count - genes.Count;
    }

    public ITunable Model { get; }

    public IReadOnlyList<Gene> Genes { get; }

    public GenomeShape Shape { get; }

    public IReadOnlyList<string> Measures { get; }

    public IReadOnlyList<Column> MeasureColumns { get; }

    public IReadOnlyList<Correction> Corrections => Model.Corrections(settings);

    public string WhyEpisodesFail => "diverged or was refused. Narrow the bounds in [genes].";

    public Checks PlanChecks() =>
        new()
        {
            Retrials = Model.WithFinerStep(settings, Checks.StepDivisor) is { } finer
                ? [Retrial.AtFinerStep(new TuningProblem(Model, finer, Genes))]
                : [],
        };

    /// <summary>The experiment's settings with a genome's values in place, and no genes.</summary>
    /// <exception cref="InputException">The values of one setting do not fit together.</exception>
    public SettingValues Express(Genome genome) =>
        Genes
            .Zip(Values(genome))
            .GroupBy(pair => pair.First.Setting)
            .Aggregate(settings.With(GeneTable.Genes, []), (sofar, pairs) =>
                sofar.With(
                    pairs.Key.Key,
                    pairs.Aggregate(pairs.Key.Write(settings.ValueOf(pairs.Key)), (node, pair) =>
                        pair.First.Place(node, pair.Second)
                    )
                )
            );

    /// <summary>The genome nearest to the experiment's own values.</summary>
    public Genome FromSettings() =>
        new([.. Genes.Select(gene => gene.Encode(gene.ValueIn(gene.Setting.Write(settings.ValueOf(gene.Setting)))))]);

    /// <summary>
    /// Goes by an earlier champion's values, not its genome, because its run may have had other bounds. One that does not fit is
    /// left as it is.
    /// </summary>
    public Genome FromChampion(Champion champion) =>
        champion.Genome.Genes.Length == Genes.Count && champion.Outcome.Measures.Length >= Genes.Count
            ? new Genome([.. Genes.Zip(champion.Outcome.Measures[^Genes.Count..], (gene, value) => gene.Encode(value))])
            : champion.Genome;

    /// <summary>The genome nearest to these values, by name. A gene that has none keeps the experiment's own.</summary>
    public Genome FromValues(IReadOnlyDictionary<string, double> values)
    {
        double GeneOf(Gene gene, double own) =>
            values.TryGetValue(gene.Name, out double value) && double.IsFinite(value) ? gene.Encode(value) : own;
        return new([.. Genes.Zip(FromSettings().Genes.ToArray(), GeneOf)]);
    }

    /// <summary>Not their bounds, which <see cref="FromChampion"/> allows for.</summary>
    public IReadOnlyList<(string Key, string Meaning)> GeneMeaning(Genome genome) =>
        [(GeneTable.Genes.Key, string.Join(", ", Genes.Select(gene => gene.Name)))];

    public IEvaluator CreateEvaluator() => new Evaluator(this);

    public Outcome Play(Genome genome, Episode episode, IRecorder? recorder = null, string title = "") =>
        Evaluate(genome, episode, recorder, title, default);

    public string Describe(Outcome outcome, int episodes)
    {
        IEnumerable<string> values = Genes.Zip(outcome.Measures.Skip(modelMeasures), (gene, value) =>
            Invariant($"{gene.Name} = {value:G5}")
        );
        return Model.Describe(settings, outcome with { Measures = [.. outcome.Measures.Take(modelMeasures)] }, episodes)
            + (Genes.Count <= MaxGenesDescribed ? $", with {string.Join(", ", values)}" : "");
    }

    private Outcome Evaluate(
        Genome genome,
        Episode episode,
        IRecorder? recorder,
        string title,
        CancellationToken cancellation
    )
    {
        Outcome outcome;
        try
        {
            outcome = Model.Play(Checked(genome), episode, recorder, title, cancellation);
        }
        catch (InputException) when (recorder is null)
        {
            // Bounds that are sound one by one can still combine into something impossible.
            outcome = new Outcome(Score.Failure, 0, 0, [.. Enumerable.Repeat(double.NaN, modelMeasures)]);
        }

        return outcome with
        {
            Measures = [.. outcome.Measures, .. Values(genome)],
        };
    }

    private double[] Values(Genome genome) => [.. Genes.Select((gene, i) => gene.Decode(genome.Genes[i]))];

    private SettingValues Checked(Genome genome)
    {
        SettingValues expressed = Express(genome);
        Model.Check(expressed);
        return expressed;
    }

    private InputException? Refusal(Genome genome)
    {
        try
        {
            Checked(genome);
            return null;
        }
        catch (InputException refusal)
        {
            return refusal;
        }
    }

    /// <summary>Plays one episode at a time, and drops it when nobody waits for it any more.</summary>
    private sealed class Evaluator(TuningProblem problem) : IEvaluator
    {
        private static readonly TimeSpan PollInterval = TimeSpan.FromSeconds(0.1);

        public void Run(ITrialFeed feed)
        {
            using var abandoned = new CancellationTokenSource();
            var watch = new Timer(_ => CancelIf(feed.Abandoned, abandoned), null, PollInterval, PollInterval);
            try
            {
                while (feed.Take() is { } trial)
                {
                    trial.Complete(problem.Evaluate(trial.Genome, trial.Episode, null, "", abandoned.Token));
                }
            }
            catch (OperationCanceledException) when (abandoned.IsCancellationRequested)
            {
                // The generation is played again on resuming.
            }
            finally
            {
                // Unlike Dispose, this waits for a callback under way, which must not meet a disposed source.
                watch.DisposeAsync().AsTask().Wait();
            }
        }

        public void Dispose() { }

        private static void CancelIf(bool condition, CancellationTokenSource source)
        {
            if (condition)
            {
                source.Cancel();
            }
        }
    }
}
