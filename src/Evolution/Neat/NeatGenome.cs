namespace Evolve.Evolution;

/// <summary>
/// Connection genes in the order of their innovation numbers. Nodes exist by being connected. Immutable.
/// </summary>
internal sealed class NeatGenome(ConnectionGene[] genes, params double[] bodyGenes)
{
    // Stanley and Miikkulainen's chance that a gene which is disabled in either parent is disabled in the child.
    private const double StaysDisabled = 0.75;

    public IReadOnlyList<ConnectionGene> Genes => genes;

    /// <summary>See <see cref="GenomeShape.WithBody"/>. They are bred like weights that all genomes share.</summary>
    public IReadOnlyList<double> BodyGenes => bodyGenes;

    public static NeatGenome Load(BinaryReader reader, int bodyGeneCount) =>
        new(
            [
                .. Enumerable
                    .Range(0, reader.ReadInt32())
                    .Select(_ => new ConnectionGene(
                        reader.ReadInt64(),
                        reader.ReadInt32(),
                        reader.ReadInt32(),
                        reader.ReadDouble(),
                        reader.ReadBoolean()
                    )),
            ],
            [.. Enumerable.Range(0, bodyGeneCount).Select(_ => reader.ReadDouble())]
        );

    public void Save(BinaryWriter writer)
    {
        writer.Write(genes.Length);
        foreach (ConnectionGene gene in genes)
        {
            writer.Write(gene.Innovation);
            writer.Write(gene.Source);
            writer.Write(gene.Target);
            writer.Write(gene.Weight);
            writer.Write(gene.IsEnabled);
        }

        Array.ForEach(bodyGenes, writer.Write);
    }

    /// <summary>
    /// The number of genes that only one of the two has, plus a multiple of the mean difference in weight of the rest
    /// and of that in the extra genes.
    /// </summary>
    public double DistanceTo(NeatGenome other, double weightFactor)
    {
        int shared = 0;
        int cursor = 0;
        double difference = 0;
        foreach (ConnectionGene gene in genes)
        {
            if (other.Match(gene, ref cursor) is { } match)
            {
                shared++;
                difference += Math.Abs(gene.Weight - match.Weight);
            }
        }

        double bodyDifference = 0;
        for (int i = 0; i < bodyGenes.Length; i++)
        {
            bodyDifference += Math.Abs(bodyGenes[i] - other.BodyGenes[i]) / bodyGenes.Length;
        }

        int unshared = genes.Length + other.Genes.Count - (2 * shared);
        return unshared + (weightFactor * difference / Math.Max(1, shared)) + (weightFactor * bodyDifference);
    }

    /// <summary>
    /// The child has this genome's connections and no others, so it cannot have a loop that this one lacks.
    /// </summary>
    public NeatGenome CrossWith(NeatGenome weaker, bool average, RandomStream random)
    {
        double Inherit(double own, double other) =>
            average ? (own + other) / 2
            : random.Below(2) == 0 ? own
            : other;

        ConnectionGene[] child = [.. genes];
        for (int i = 0, cursor = 0; i < child.Length; i++)
        {
            if (weaker.Match(genes[i], ref cursor) is { } match)
            {
                child[i] = genes[i] with
                {
                    Weight = Inherit(genes[i].Weight, match.Weight),
                    IsEnabled = (genes[i].IsEnabled && match.IsEnabled) || random.Uniform() >= StaysDisabled,
                };
            }
        }

        return new NeatGenome(child, [.. bodyGenes.Zip(weaker.BodyGenes, Inherit)]);
    }

    /// <summary>
    /// This genome's connections, each with its mean weight over those of <paramref name="kin"/> that have it. The kin
    /// include this genome.
    /// </summary>
    public NeatGenome AveragedOver(IReadOnlyList<NeatGenome> kin)
    {
        int[] cursors = new int[kin.Count];
        double Mean(ConnectionGene gene) =>
            kin.Select((other, i) => other.Match(gene, ref cursors[i])?.Weight).Average()!.Value;
        return new NeatGenome(
            [.. genes.Select(gene => gene with { Weight = Mean(gene) })],
            [.. bodyGenes.Select((_, i) => kin.Average(other => other.BodyGenes[i]))]
        );
    }

    // Calls that share a cursor must ask in rising order of innovation.
    private ConnectionGene? Match(ConnectionGene gene, ref int cursor)
    {
        while (cursor < genes.Length && genes[cursor].Innovation < gene.Innovation)
        {
            cursor++;
        }

        return cursor < genes.Length && genes[cursor].Innovation == gene.Innovation ? genes[cursor] : null;
    }
}

internal readonly record struct ConnectionGene(
    long Innovation,
    int Source,
    int Target,
    double Weight,
    bool IsEnabled = true
)
{
    public Connection Connection => new(Source, Target, Weight);
}
