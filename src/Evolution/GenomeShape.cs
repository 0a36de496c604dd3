namespace Evolve.Evolution;

/// <summary>What an optimiser needs to know about a problem's genomes.</summary>
public sealed class GenomeShape
{
    private readonly double[] lower;
    private readonly double[] upper;
    private readonly Func<int, RandomStream, double> drawGene;

    /// <summary>Genes that each lie between two bounds, and are at first drawn uniformly between them.</summary>
    /// <exception cref="ArgumentException">There are none, or a bound is not finite, or a pair is reversed.</exception>
    public GenomeShape(IEnumerable<(double Low, double High)> bounds)
        : this([.. bounds.Select(gene => gene.Low)], [.. bounds.Select(gene => gene.High)])
    {
        if (
            Length == 0
            || !upper.Zip(lower, (high, low) => high - low).All(range => range is >= 0 and <= double.MaxValue)
        )
        {
            throw new ArgumentException(
                "A genome needs genes, each with finite bounds in rising order.",
                nameof(bounds)
            );
        }
    }

    internal GenomeShape(
        IReadOnlyList<double> lower,
        IReadOnlyList<double> upper,
        Func<int, RandomStream, double>? drawGene = null
    )
    {
        Segments = [new GeneSegment(GeneRole.Plain, lower.Count, gene => Invariant($"gene_{gene + 1}"))];
        this.lower = [.. lower];
        this.upper = [.. upper];
        this.drawGene = drawGene ?? ((gene, random) => random.Uniform(this.lower[gene], this.upper[gene]));
    }

    /// <summary>How many genes a genome has.</summary>
    public int Length => lower.Length;

    /// <summary>Each gene's least value.</summary>
    public IReadOnlyList<double> Lower => lower;

    /// <summary>Each gene's greatest value.</summary>
    public IReadOnlyList<double> Upper => upper;

    /// <summary>
    /// Each gene's name: <c>input -> output</c> for a weight, a parameter's own name for a body, and otherwise its number.
    /// </summary>
    public IReadOnlyList<string> Names =>
        field ??= [.. Segments.SelectMany(segment => Enumerable.Range(0, segment.Length).Select(segment.NameOf))];

    /// <summary>The inputs of the network that the genes describe, without the bias. Empty if they describe none.</summary>
    public IReadOnlyList<string> InputNames => field ??= [.. (Wiring?.Inputs ?? []).Select(input => input.Name)];

    /// <summary>The outputs of that network.</summary>
    public IReadOnlyList<string> OutputNames => field ??= [.. (Wiring?.Outputs ?? []).Select(output => output.Name)];

    /// <summary>Null unless the genes describe a network.</summary>
    internal Wiring? Wiring { get; init; }

    /// <summary>They follow one another, and cover all the genes. A body's comes last.</summary>
    internal IReadOnlyList<GeneSegment> Segments { get; init; }

    /// <summary>
    /// That network, if it is a layered one. Any other with the same inputs and outputs may then take its place.
    /// </summary>
    internal LayeredNetwork? Layers { get; init; }

    /// <summary>That network's numbers of inputs, without a bias, and of outputs.</summary>
    internal (int Inputs, int Outputs)? Network =>
        Layers is { } layers ? (layers.InputNames.Count, layers.OutputNames.Count) : null;

    internal int BodyGeneCount => Segments is [.., { Role: GeneRole.Body } body] ? body.Length : 0;

    /// <summary>By a gene's index: the value that the user wants the search to be centred on, if any.</summary>
    private Func<int, double?> CentreOf { get; init; } = _ => null;

    /// <summary>Draws a genome for the first generation.</summary>
    public Genome Draw(RandomStream random) =>
        Clamp([.. Enumerable.Range(0, Length).Select(gene => drawGene(gene, random))]);

    /// <summary>Draws the centre of a search distribution, which spreads the first generation by itself.</summary>
    internal Genome DrawCentre(RandomStream random) =>
        Clamp([.. Enumerable.Range(0, Length).Select(gene => CentreOf(gene) ?? drawGene(gene, random))]);

    /// <summary>Makes a genome, moving each gene inside its bounds.</summary>
    public Genome Clamp(ReadOnlySpan<double> genes)
    {
        double[] inside = new double[Length];
        for (int i = 0; i < inside.Length; i++)
        {
            inside[i] = Math.Clamp(genes[i], lower[i], upper[i]);
        }

        return Genome.Owning(inside);
    }

    /// <summary>This shape followed by a body's genes, which stay when NEAT replaces the network.</summary>
    /// <param name="names">Of the body's parameters.</param>
    /// <param name="draw">Draws one, by its index among them, for the first generation.</param>
    /// <param name="centre">For one that the user gave a start, that gene.</param>
    internal GenomeShape WithBody(
        IReadOnlyList<string> names,
        Func<int, RandomStream, double> draw,
        Func<int, double?> centre
    ) =>
        new([.. lower, .. names.Select(_ => -1.0)], [.. upper, .. names.Select(_ => 1.0)], (gene, random) =>
            gene < Length ? drawGene(gene, random) : draw(gene - Length, random)
        )
        {
            Wiring = Wiring,
            Layers = Layers,
            CentreOf = gene => gene < Length ? CentreOf(gene) : centre(gene - Length),
            Segments = [.. Segments, GeneSegment.Named(GeneRole.Body, names)],
        };

    /// <summary>The body genes of a genome of this shape.</summary>
    internal ReadOnlySpan<double> BodyGenes(Genome genome) =>
        genome is NetworkGenome network ? network.BodyGenes : genome.Genes[^BodyGeneCount..];

    /// <summary>
    /// A genome of this shape with the controller of <paramref name="genome"/>, whatever body that had.
    /// </summary>
    internal Genome ReplaceBodyGenes(Genome genome, ReadOnlySpan<double> bodyGenes) =>
        genome is NetworkGenome network
            ? new NetworkGenome(network.Graph, [.. bodyGenes])
            : new Genome([.. genome.Genes[..(Length - BodyGeneCount)], .. bodyGenes]);

    internal double[] DrawBodyGenes(RandomStream random) =>
        [
            .. Enumerable
                .Range(Length - BodyGeneCount, BodyGeneCount)
                .Select(gene => Math.Clamp(drawGene(gene, random), -1, 1)),
        ];

    /// <summary>A genome from outside as this shape reads it: a copy of a network's genes is that network.</summary>
    internal Genome Interpret(Genome genome) =>
        Layers is not null && genome is not NetworkGenome ? NetworkGenes.Read(genome.Genes) ?? genome : genome;

    /// <summary>Why a genome is not of this shape, as words that follow "the champion"; null if it is.</summary>
    internal string? Mismatch(Genome genome)
    {
        if (genome is NetworkGenome network)
        {
            return Mismatch(network);
        }

        if (Layers is not null && genome is DamagedNetworkGenome)
        {
            return "is a damaged network";
        }

        int count = genome.Genes.Length;
        return count == Length ? null : Invariant($"has {count} genes where {Length} are needed");
    }

    /// <summary>Makes a genome, mirroring each gene at its bounds as often as it takes to bring it inside.</summary>
    internal Genome Reflect(ReadOnlySpan<double> genes)
    {
        double[] mirrored = genes.ToArray();
        for (int i = 0; i < mirrored.Length; i++)
        {
            double range = upper[i] - lower[i];
            if (range > 0 && (genes[i] < lower[i] || genes[i] > upper[i]))
            {
                double laps = (genes[i] - lower[i]) / (2 * range);
                mirrored[i] = lower[i] + (2 * range * Math.Abs(laps - Math.Round(laps)));
            }
        }

        return Clamp(mirrored);
    }

    private string? Mismatch(NetworkGenome genome)
    {
        if (Layers is null)
        {
            return Wiring is null
                ? "is a network, where this experiment's genome is none"
                : "is a network of NEAT's, which needs network.kind = \"layered\"";
        }

        int count = genome.BodyGenes.Length;
        return count == BodyGeneCount
            ? Layers.Mismatch(genome.Graph.Inputs, genome.Graph.Outputs)
            : Invariant($"has {count} genes beside its network where {BodyGeneCount} are needed");
    }
}
