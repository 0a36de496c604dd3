using Evolve.Core;

namespace Evolve.Evolution;

/// <summary>
/// CMA-MAE (Fontaine and Nikolaidis, "Covariance Matrix Adaptation MAP-Annealing"). Each emitter is a CMA-ES that ranks
/// its samples by how far they score above their cells' thresholds. A threshold rises whenever it is beaten, which
/// drives the emitters on to other cells. The separable form is that of Tjanaka et al., "Training Diverse
/// High-Dimensional Controllers by Scaling Covariance Matrix Adaptation MAP-Annealing".
/// </summary>
internal sealed class CmaMae : IEliteOptimiser
{
    private const int UsualLambda = 36;
    private const int MostGenesForFullCovariance = 200;

    // An emitter has converged, and restarts, when its step size or the spread of its improvements is below this.
    private const double Tolerance = 1e-11;

    public static readonly Setting<int> Emitters = Setting
        .Integer(
            "optimiser.emitters",
            0,
            "",
            0,
            1000,
            Invariant($"Search distributions that share the population. With 0, one for every {UsualLambda} genomes.")
        )
        .Added();

    public static readonly Setting<double> LearningRate = Setting
        .Number(
            "optimiser.archive_learning_rate",
            0.01,
            "",
            0,
            1,
            "How far a cell's threshold moves towards a score that beats it. Lower optimises more; higher explores more."
        )
        .Added();

    public static readonly Setting<string> Covariance = Setting
        .Choice(
            "optimiser.covariance",
            "auto",
            ["auto", "full", "diagonal"],
            Invariant($"What an emitter learns. \"auto\" is the diagonal above {MostGenesForFullCovariance} genes.")
        )
        .Added();

    private readonly OptimiserContext context;
    private readonly Archive archive;
    private readonly CmaDistribution[] emitters;
    private readonly bool separable;
    private readonly double learningRate;
    private readonly double minScore;
    private double[] thresholds = [];
    private Genome[] asked = [];
    private int generation;
    private long restarts;

    public CmaMae(OptimiserContext context)
    {
        this.context = context;
        SettingValues settings = context.Settings;
        int genes = context.Shape.Length;
        archive = new Archive(context);
        learningRate = settings.Get(LearningRate);
        minScore = settings.Get(Archive.MinScore);
        separable = settings.Get(Covariance) is "auto"
            ? genes > MostGenesForFullCovariance
            : settings.Get(Covariance) is "diagonal";
        int count = settings.Get(Emitters) is var given and > 0 ? given : Math.Max(1, context.Population / UsualLambda);
        if (context.Population < 2 * count)
        {
            throw settings.Refuse(
                Emitters,
                Invariant(
                    $"{count} emitters need at least two genomes each, but the population is {context.Population}."
                ),
                "Use fewer emitters."
            );
        }

        context.ExtraBytes += separable ? 0 : (double)count * FullCovariance.BytesNeeded(genes);
        if (!separable && MemoryLimit.Excess((double)count * FullCovariance.BytesNeeded(genes)) is { } excess)
        {
            throw settings.Refuse(
                Covariance,
                Invariant($"for the covariances of {genes} genes, \"cma-mae\" {excess}."),
                "Set optimiser.covariance = \"diagonal\"."
            );
        }

        emitters = new CmaDistribution[count];
        for (int i = 0; i < count; i++)
        {
            emitters[i] = NewEmitter(i);
        }
    }

    public static IReadOnlyList<Setting> Schema { get; } =
    [EvolutionStrategy.Sigma, Emitters, LearningRate, Covariance, .. Archive.Schema];

    public IReadOnlyList<Elite> Elites => [.. archive.Elites];

    public IReadOnlyList<(string Name, double Value)> Statistics =>
        [
            .. archive.Statistics,
            SearchColumns.Sigma.Cell(emitters.Average(emitter => emitter.Sigma)),
            SearchColumns.Restarts.Cell(restarts),
        ];

    public IReadOnlyList<Genome> Ask(RandomStream random)
    {
        foreach (CmaDistribution emitter in emitters.Where(emitter => emitter.Generation == 0))
        {
            emitter.Mean = archive.Elites.Count == 0 ? context.FirstCentre(random) : [.. archive.Draw(random)];
        }

        asked = [.. emitters.SelectMany(emitter => emitter.Sample(random))];
        return asked;
    }

    public void Tell(ReadOnlySpan<Outcome> outcomes)
    {
        if (generation++ == 0)
        {
            thresholds = [.. Enumerable.Repeat(minScore, (int)archive.Grid.Cells)];
        }

        for (int i = 0; i < emitters.Length; i++)
        {
            Range share = FirstGenome(i)..FirstGenome(i + 1);
            Score[] improvements = Offer(asked[share], outcomes[share]);
            int[] ranking = Score.Rank(improvements);
            emitters[i].Update(ranking);

            // The difference is NaN if the worst has failed, and that alone is no reason to restart.
            Score best = improvements[ranking[0]];
            if (
                best.Failed
                || best.Value - improvements[ranking[^1]].Value < Tolerance
                || emitters[i].Sigma < Tolerance
            )
            {
                emitters[i] = NewEmitter(i);
                restarts++;
            }
        }
    }

    public Action<BinaryWriter> Snapshot()
    {
        var state = new MemoryStream();
        using (var writer = new BinaryWriter(state, OutputFile.Utf8, leaveOpen: true))
        {
            writer.Write(generation);
            writer.Write(restarts);
            writer.WriteNumbers(thresholds);
            Array.ForEach(emitters, emitter => emitter.Save(writer));
        }

        IReadOnlyList<Elite> elites = Elites;
        return writer =>
        {
            writer.Write(state.GetBuffer(), 0, (int)state.Length);
            writer.WriteElites(elites);
        };
    }

    public void Load(BinaryReader reader)
    {
        generation = reader.ReadInt32();
        restarts = reader.ReadInt64();
        thresholds = reader.ReadNumbers();
        Array.ForEach(emitters, emitter => emitter.Load(reader));
        archive.Load(reader);
    }

    private int FirstGenome(int emitter) => emitter * context.Population / emitters.Length;

    private CmaDistribution NewEmitter(int index) =>
        new(
            context.Shape,
            FirstGenome(index + 1) - FirstGenome(index),
            context.Settings.Get(EvolutionStrategy.Sigma),
            separable
        );

    // Returns each genome's improvement on its cell's threshold as that stood before any of them was offered.
    private Score[] Offer(Genome[] genomes, ReadOnlySpan<Outcome> outcomes)
    {
        var improvements = new Score[genomes.Length];
        List<(int Cell, double Score)> accepted = [];
        for (int i = 0; i < genomes.Length; i++)
        {
            improvements[i] = Score.Failure;
            if (archive.Offer(new Elite(genomes[i], outcomes[i], generation)) is { } cell)
            {
                double score = outcomes[i].Score.Value;
                improvements[i] = new Score(score - thresholds[cell]);
                if (score > thresholds[cell])
                {
                    accepted.Add((cell, score));
                }
            }
        }

        // The batch form of t ← (1 − α) t + α f, which does not depend on the samples' order.
        foreach (IGrouping<int, double> scores in accepted.GroupBy(each => each.Cell, each => each.Score))
        {
            double kept = scores.Aggregate(1.0, (product, _) => product * (1 - learningRate));
            thresholds[scores.Key] = (kept * thresholds[scores.Key]) + ((1 - kept) * scores.Average());
        }

        return improvements;
    }
}
