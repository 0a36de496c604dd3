namespace Evolve.Evolution;

/// <summary>One candidate solution. Immutable.</summary>
public class Genome
{
    private readonly double[] genes;

    /// <summary>Copies <paramref name="genes"/>.</summary>
    public Genome(ReadOnlySpan<double> genes) => this.genes = genes.ToArray();

    private Genome(double[] owned) => genes = owned;

    /// <summary>
    /// A layered network's weights, a NEAT network's connections, or the values of the settings being tuned.
    /// </summary>
    public ReadOnlySpan<double> Genes => genes;

    /// <summary>Does not copy <paramref name="genes"/>, which nobody may change afterwards.</summary>
    internal static Genome Owning(double[] genes) => new(owned: genes);

    /// <summary>The genome whose <see cref="Genes"/> were written down as <paramref name="numbers"/>.</summary>
    internal static Genome Restore(double[] numbers) => NetworkGenes.Read(numbers) ?? new Genome(numbers);
}
