using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Creatures;

/// <summary>The genes that follow a controller's in a genome, and the body that they stand for. Immutable.</summary>
internal sealed class BodyGenes
{
    // The first generation's standard deviation about the starting body, in genes that run from −1 to 1.
    private const double InitialSpread = 0.3;

    private static readonly Correction SpreadAboutStart = new(
        "spread about a body's start",
        "1.2.0",
        "A first generation now spreads about the start of a [body] range. Generations that are already evolved stay as they are."
    );

    private readonly BodyTable table;

    /// <param name="start">The body with every evolving parameter at its starting value.</param>
    public BodyGenes(FlownBody start)
    {
        Start = start;
        table = start.Settings.Get(BodyTable.Setting);
        StartingGenes = [.. All.Select(gene => gene.GeneOf(start.Creature.Parameters[gene.Name]))];
    }

    public FlownBody Start { get; }

    /// <summary>Empty if the body is fixed.</summary>
    public IReadOnlyList<BodyGene> All => table.Genes;

    public double[] StartingGenes { get; }

    /// <summary>An optimiser that searches about a centre always did spread its first generation.</summary>
    public IEnumerable<Correction> Corrections =>
        All.Any(gene => gene.Start is not null) && !OptimiserSettings.SearchAboutACentre(Start.Settings)
            ? [SpreadAboutStart]
            : [];

    /// <summary>The controller's genes, and then these.</summary>
    public GenomeShape Extend(GenomeShape controller) =>
        All.Count == 0
            ? controller
            : controller.WithBody([.. All.Select(gene => gene.Name)], Draw, index =>
                All[index].Start is null ? null : StartingGenes[index]
            );

    /// <summary>A network of zeros on the starting body.</summary>
    public Genome Untrained(GenomeShape controller) => new([.. new double[controller.Length], .. StartingGenes]);

    /// <summary>
    /// The controller of a genome that may have had other body genes. A parameter that evolved keeps its value, as far
    /// as its range allows, and one that did not takes its starting value.
    /// </summary>
    /// <param name="genome">Left as it is if its controller does not fit.</param>
    /// <param name="measures">Its own, by name.</param>
    /// <param name="shape">From <see cref="Extend"/>.</param>
    public Genome Adopt(Genome genome, IReadOnlyDictionary<string, double> measures, GenomeShape shape)
    {
        ReadOnlySpan<double> former = genome is NetworkGenome network
            ? network.BodyGenes
            : genome.Genes[Math.Min(genome.Genes.Length, shape.Length - All.Count)..];
        bool isShort = genome is not NetworkGenome && genome.Genes.Length < shape.Length - All.Count;
        if (isShort || former.Length > measures.Keys.Count(Start.Creature.Parameters.ContainsKey))
        {
            return genome;
        }

        double[] genes = [.. StartingGenes];
        foreach ((int i, BodyGene gene) in All.Index())
        {
            if (measures.TryGetValue(gene.Name, out double value) && double.IsFinite(value))
            {
                // A gene that still means the same keeps its bits, so that the flight does too.
                bool isSame = i < former.Length && Math.Abs(gene.ValueOf(former[i]) - value) <= 1e-12 * Math.Abs(value);
                genes[i] = isSame ? former[i] : gene.GeneOf(Math.Clamp(value, gene.Low, gene.High));
            }
        }

        return shape.ReplaceBodyGenes(genome, genes);
    }

    /// <summary>Null if no such body can exist.</summary>
    public FlownBody? TryExpress(double[] genes) => FlownBody.IfPossible(() => Express(genes));

    /// <exception cref="InputException">No such body can exist.</exception>
    public FlownBody Express(ReadOnlySpan<double> genes)
    {
        FormulaTable parameters = Start.Creature.Definitions;
        for (int i = 0; i < genes.Length; i++)
        {
            var value = new NumberNode(All[i].ValueOf(genes[i])) { At = table.Where(All[i]) };
            parameters = parameters.With(All[i].Name, Formula.Parse(value));
        }

        return Start.With(Start.Creature.Design.Build(parameters));
    }

    /// <summary>One for each of <see cref="All"/>.</summary>
    public IEnumerable<Column> Columns =>
        All.Select(gene => table.Label(Start.Creature.Definitions.ColumnOf(gene.Name)));

    /// <summary>The evolving parameters of a body.</summary>
    public double[] ValuesOf(FlownBody body) => [.. All.Select(gene => body.Creature.Parameters[gene.Name])];

    /// <param name="columns">All those of generations.csv, these included.</param>
    /// <exception cref="InputException">A parameter's column has the name of another.</exception>
    public void CheckColumns(IReadOnlyList<string> columns)
    {
        if (All.FirstOrDefault(gene => columns.Count(name => name == gene.Name) > 1) is { } clash)
        {
            throw new InputException(
                table.Where(clash),
                $"a parameter that evolves becomes a column of generations.csv, which already has {UserText.Quote(clash.Name)}.",
                "Rename the parameter in the creature's file, or the measure."
            );
        }
    }

    private double Draw(int index, RandomStream random) => StartingGenes[index] + (InitialSpread * random.Normal());
}
