namespace Evolve.Evolution;

/// <summary>
/// A <see cref="NetworkGenome"/> as a list of numbers, which is how files hold it; docs/reference/neat.md has the layout, which
/// never changes.
/// </summary>
internal static class NetworkGenes
{
    // No weight of a layered network can be so large.
    private const double Marker = 1_000_000;
    private const int HeaderLength = 6;

    // Stands where a node's number would, in a pair that holds a body gene.
    private const double NoNode = -1;

    /// <summary>Null if the numbers do not claim to be a network.</summary>
    public static Genome? Read(ReadOnlySpan<double> numbers) =>
        numbers is [Marker, ..] ? Decode([.. numbers]) ?? (Genome)new DamagedNetworkGenome(numbers) : null;

    public static double[] Encode(NetworkGraph network, double[] bodyGenes) =>
        [
            Marker,
            network.Inputs,
            network.Outputs,
            network.Passes,
            (int)network.Function,
            network.ConnectionCount,
            .. network.Connections.SelectMany(link => (double[])[link.Source, link.Target, link.Weight]),
            .. network
                .Nodes.Where(node => node.Function != network.Function)
                .SelectMany(node => (double[])[node.Id, (int)node.Function]),
            .. bodyGenes.SelectMany(gene => (double[])[NoNode, gene]),
        ];

    /// <summary>Returns null if the numbers are no such list.</summary>
    public static NetworkGenome? Decode(double[] genes)
    {
        if (
            genes is not [Marker, var inputs, var outputs, var passes, var function, var count, ..]
            || !IsWhole(inputs, 1, NetworkGraph.MaxNodes)
            || !IsWhole(outputs, 1, NetworkGraph.MaxNodes)
            || !IsWhole(passes, 0, NetworkGraph.MaxPasses)
            || !IsFunction(function)
            || !IsWhole(count, 0, Math.Min(NetworkGraph.MaxConnections, (genes.Length - HeaderLength) / 3))
        )
        {
            return null;
        }

        int end = HeaderLength + (3 * (int)count);
        double[][] links = [.. genes[HeaderLength..end].Chunk(3)];
        double[][] pairs = [.. genes[end..].Chunk(2)];
        double[][] exceptions = [.. pairs.TakeWhile(pair => pair[0] != NoNode)];
        double[][] extras = pairs[exceptions.Length..];
        bool IsTarget(double id) => IsWhole(id, inputs, NetworkGraph.MaxNodes - 1);
        bool sound =
            links.All(link =>
                IsWhole(link[0], 0, NetworkGraph.MaxNodes - 1)
                && IsTarget(link[1])
                && Math.Abs(link[2]) <= NetworkGraph.MaxWeight
            )
            && links.DistinctBy(link => (link[0], link[1])).Count() == links.Length
            && exceptions.All(pair => pair is [var node, var own] && IsTarget(node) && IsFunction(own))
            && extras.All(pair => pair is [NoNode, >= -1 and <= 1]);
        if (!sound)
        {
            return null;
        }

        var graph = NetworkGraph.Create(
            (int)inputs,
            (int)outputs,
            (int)passes,
            (Activation)function,
            [.. links.Select(link => new Connection((int)link[0], (int)link[1], link[2]))],
            exceptions.DistinctBy(pair => pair[0]).ToDictionary(pair => (int)pair[0], pair => (Activation)pair[1])
        );
        return graph is null ? null : new NetworkGenome(graph, [.. extras.Select(pair => pair[1])]);
    }

    private static bool IsWhole(double value, double min, double max) =>
        double.IsInteger(value) && value >= min && value <= max;

    private static bool IsFunction(double value) => double.IsInteger(value) && Enum.IsDefined((Activation)value);
}
