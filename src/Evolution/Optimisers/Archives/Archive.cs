using Evolve.Core;

namespace Evolve.Evolution;

/// <summary>The best genome found in each cell of a grid over measures.</summary>
internal sealed class Archive
{
    public static readonly Setting<double> MinScore = Setting
        .Number(
            "optimiser.min_score",
            0,
            "",
            -1e100,
            1e100,
            "A score that any useful genome beats. The QD score sums what the elites score above it."
        )
        .Added();

    // Besides its numbers, an elite is four objects and an entry in a dictionary.
    private const int EliteOverheadBytes = 250;

    // Its genes exist once in the archive, and twice in a checkpoint's buffer, which grows by doubling.
    private const int Copies = 3;

    private readonly double minScore;
    private readonly double requiredScore;
    private readonly List<Elite> elites = [];
    private readonly Dictionary<int, int> eliteOfCell = [];

    /// <exception cref="InputException">The grid does not fit the problem, or is too large.</exception>
    public Archive(OptimiserContext context)
    {
        Grid = new ArchiveGrid(context.Settings, context.Measures);
        minScore = context.Settings.Get(MinScore);
        requiredScore = context.Settings.Get(OptimiserSettings.RequiredScore);
        double eliteBytes =
            EliteOverheadBytes + (Copies * sizeof(double) * (context.Shape.Length + context.Measures.Count));
        context.ExtraBytes += Grid.Cells * eliteBytes;
        if (MemoryLimit.Excess(Grid.Cells * eliteBytes) is { } excess)
        {
            throw new InputException(
                Grid.Axes.MaxBy(axis => axis.Cells)!.At,
                Invariant($"an archive of {Grid.Cells:N0} cells with {context.Shape.Length} genes in each {excess}."),
                "Use fewer cells or fewer axes."
            );
        }
    }

    public static IReadOnlyList<Setting> Schema { get; } =
    [MinScore, OptimiserSettings.RequiredScore, ArchiveTable.Axes];

    public ArchiveGrid Grid { get; }

    /// <summary>In the order in which their cells were first filled, so a cell keeps its place.</summary>
    public IReadOnlyList<Elite> Elites => elites;

    public IReadOnlyList<(string Name, double Value)> Statistics =>
        [
            SearchColumns.Coverage.Cell(elites.Count / Grid.Cells),
            SearchColumns.QdScore.Cell(elites.Sum(elite => Math.Max(0, elite.Outcome.Score.Value - minScore))),
        ];

    /// <summary>
    /// Keeps the candidate if it has the required score, and its cell is empty or holds a lower one. Returns the cell,
    /// if it has one.
    /// </summary>
    public int? Offer(Elite candidate)
    {
        if (Grid.CellOf(candidate.Outcome) is not { } cell)
        {
            return null;
        }

        if (candidate.Outcome.Score.Value < requiredScore)
        {
            return cell;
        }

        if (eliteOfCell.TryAdd(cell, elites.Count))
        {
            elites.Add(candidate);
        }
        else if (candidate.Outcome.Score.Value > elites[eliteOfCell[cell]].Outcome.Score.Value)
        {
            elites[eliteOfCell[cell]] = candidate;
        }

        return cell;
    }

    /// <summary>The genes of an elite chosen uniformly. There must be one.</summary>
    public ReadOnlySpan<double> Draw(RandomStream random) => elites[random.Below(elites.Count)].Genome.Genes;

    public void Load(BinaryReader reader) => Array.ForEach(reader.ReadElites(), elite => Offer(elite));
}
