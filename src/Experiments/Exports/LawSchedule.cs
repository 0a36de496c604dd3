using Evolve.Evolution;

namespace Evolve.Experiments;

/// <summary>The nodes that some results of a <see cref="ControlLaw"/> depend on, and the dense layers among them.</summary>
internal sealed class LawSchedule
{
    // Shorter sums are clearer, and no slower, when they are written out.
    private const int MinLayerSources = 4;

    private readonly ControlLaw law;
    private readonly int[] uses;
    private readonly Dictionary<int, DenseLayer> layers = [];

    /// <param name="law">The whole.</param>
    /// <param name="results">Nodes.</param>
    /// <param name="inputsAreGiven">Whether the network's inputs come from outside, in place of the sensors.</param>
    public LawSchedule(ControlLaw law, IEnumerable<int> results, bool inputsAreGiven = false)
    {
        this.law = law;
        uses = new int[law.Nodes.Count];
        foreach (int result in results)
        {
            uses[result]++;
        }

        for (int node = uses.Length - 1; node >= 0; node--)
        {
            bool isGiven = inputsAreGiven && law.Nodes[node].Operation == LawOperation.Input;
            foreach (int operand in uses[node] == 0 || isGiven ? [] : law.Nodes[node].Operands)
            {
                uses[operand]++;
            }
        }

        Order = [.. Enumerable.Range(0, uses.Length).Where(node => uses[node] > 0)];
        FindLayers();
    }

    /// <summary>Each comes after its operands.</summary>
    public IReadOnlyList<int> Order { get; }

    /// <summary>How often a node is an operand or a result.</summary>
    public int UsesOf(int node) => uses[node];

    /// <summary>The layer that works a node out, if one does. All its sources come before any of its nodes.</summary>
    public DenseLayer? LayerOf(int node) => layers.GetValueOrDefault(node);

    /// <summary>Which quantities, or which of the state, it reads.</summary>
    public IEnumerable<int> IndicesOf(LawOperation operation) =>
        NodesOf(operation).Select(node => law.Nodes[node].Index);

    public IEnumerable<int> NodesOf(LawOperation operation) =>
        Order.Where(node => law.Nodes[node].Operation == operation);

    private void FindLayers()
    {
        ILookup<int, int> tanhOf = NodesOf(LawOperation.Tanh).ToLookup(node => law.Nodes[node].Operands[0]);
        IEnumerable<int[]> groups = NodesOf(LawOperation.Sum)
            .Where(node => law.Nodes[node].Operands.Length >= MinLayerSources)
            .GroupBy(node => string.Join(',', law.Nodes[node].Operands))
            .Select(group => group.ToArray());
        foreach (int[] sums in groups.Where(group => group.Length > 1))
        {
            bool isTanh = sums.All(sum => uses[sum] == 1 && tanhOf.Contains(sum));
            int[] results = isTanh ? Array.ConvertAll(sums, sum => tanhOf[sum].Single()) : sums;
            var layer = new DenseLayer(sums[0], Array.ConvertAll(sums, sum => law.Nodes[sum]), results, isTanh);
            foreach (int node in sums.Union(results))
            {
                layers[node] = layer;
            }
        }
    }
}

/// <summary>Sums of the same sources, which a writer can give as one matrix.</summary>
/// <param name="First">The earliest of its nodes.</param>
/// <param name="Sums">Their weights and constants.</param>
/// <param name="Results">The node that each sum, or its hyperbolic tangent, is the value of.</param>
/// <param name="IsTanh">Whether the results are the hyperbolic tangents.</param>
internal sealed record DenseLayer(int First, LawNode[] Sums, int[] Results, bool IsTanh)
{
    public int[] Sources => Sums[0].Operands;
}
