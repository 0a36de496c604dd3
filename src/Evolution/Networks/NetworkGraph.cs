namespace Evolve.Evolution;

/// <summary>
/// A network of any topology, as SharpNEAT has it: nodes are numbered inputs first, then outputs, then hidden ones, and
/// each that is no input gives a function of the weighted sum of its sources. Input 0 is the bias, which is always 1.
/// Immutable.
/// </summary>
internal sealed class NetworkGraph
{
    public const int MaxNodes = 5000;
    public const int MaxConnections = LayeredNetwork.MaxGenes;
    public const int MaxPasses = 100;
    public const double MaxWeight = 1e9;

    private NetworkGraph(int inputs, int outputs, int passes, Activation function, NetworkNode[] nodes)
    {
        Inputs = inputs;
        Outputs = outputs;
        Passes = passes;
        Function = function;
        Nodes = nodes;
    }

    /// <summary>The bias counts as one.</summary>
    public int Inputs { get; }

    public int Outputs { get; }

    /// <summary>
    /// 0 for a feed-forward network, in which a signal goes all the way through at once. In a recurrent one, an
    /// activation is this many passes, in each of which all nodes are updated together from the values of the pass
    /// before.
    /// </summary>
    public int Passes { get; }

    /// <summary>That of every node, unless the node says otherwise.</summary>
    public Activation Function { get; }

    /// <summary>The outputs and the hidden nodes. In a feed-forward network each comes after its sources.</summary>
    public IReadOnlyList<NetworkNode> Nodes { get; }

    public int HiddenNodes => Nodes.Count - Outputs;

    public IEnumerable<int> HiddenIds => Enumerable.Range(Inputs + Outputs, HiddenNodes);

    public int ConnectionCount => Nodes.Sum(node => node.Incoming.Length);

    public IEnumerable<Connection> Connections => Nodes.SelectMany(node => node.Incoming);

    /// <summary>
    /// The limits on size bound the work of an activation, so a recurrent network shares them among its passes.
    /// </summary>
    public static (int Nodes, int Connections) Limits(int passes) =>
        (MaxNodes / Math.Max(1, passes), MaxConnections / Math.Max(1, passes));

    /// <summary>
    /// Closes the gaps in the hidden nodes' numbers. Returns null if a feed-forward network has a loop.
    /// </summary>
    public static NetworkGraph? Create(
        int inputs,
        int outputs,
        int passes,
        Activation function,
        IReadOnlyCollection<Connection> connections,
        IReadOnlyDictionary<int, Activation>? exceptions = null
    )
    {
        int firstHidden = inputs + outputs;
        int[] hidden =
        [
            .. connections
                .SelectMany(link => (int[])[link.Source, link.Target])
                .Where(id => id >= firstHidden)
                .Distinct()
                .Order(),
        ];
        int Renumbered(int id) => id < firstHidden ? id : firstHidden + Array.BinarySearch(hidden, id);

        ILookup<int, Connection> incoming = connections
            .OrderBy(link => link.Source)
            .ToLookup(
                link => link.Target,
                link => new Connection(Renumbered(link.Source), Renumbered(link.Target), link.Weight)
            );
        NetworkNode[] nodes =
        [
            .. Enumerable
                .Range(inputs, outputs)
                .Concat(hidden)
                .Select(id => new NetworkNode(
                    Renumbered(id),
                    exceptions?.GetValueOrDefault(id, function) ?? function,
                    [.. incoming[id]]
                )),
        ];
        NetworkNode[] ordered = passes > 0 ? nodes : SourcesFirst(nodes, inputs);
        return ordered.Length == nodes.Length ? new NetworkGraph(inputs, outputs, passes, function, ordered) : null;
    }

    /// <summary>The same network, in which the nodes with these numbers are always zero.</summary>
    public NetworkGraph Silencing(Func<int, bool> isSilent) =>
        new(
            Inputs,
            Outputs,
            Passes,
            Function,
            [.. Nodes.Select(node => isSilent(node.Id) ? new NetworkNode(node.Id, Activation.NullFn, []) : node)]
        );

    /// <summary>The nodes that a signal from any of <paramref name="starts"/> arrives at, those included.</summary>
    public static HashSet<int> Downstream(IEnumerable<Connection> connections, IEnumerable<int> starts)
    {
        ILookup<int, int> targets = connections.ToLookup(link => link.Source, link => link.Target);
        HashSet<int> reached = [.. starts];
        for (var waiting = new Stack<int>(reached); waiting.TryPop(out int node); )
        {
            foreach (int target in targets[node].Where(reached.Add))
            {
                waiting.Push(target);
            }
        }

        return reached;
    }

    // Kahn's algorithm. Nodes in or behind a loop are left out.
    private static NetworkNode[] SourcesFirst(NetworkNode[] nodes, int inputs)
    {
        ILookup<int, int> targets = nodes
            .SelectMany(node => node.Incoming)
            .Where(link => link.Source >= inputs)
            .ToLookup(link => link.Source, link => link.Target);
        int[] awaited = [.. nodes.Select(node => node.Incoming.Count(link => link.Source >= inputs))];
        List<NetworkNode> ordered = [.. nodes.Where(node => awaited[node.Id - inputs] == 0)];
        for (int next = 0; next < ordered.Count; next++)
        {
            foreach (int target in targets[ordered[next].Id])
            {
                if (--awaited[target - inputs] == 0)
                {
                    ordered.Add(nodes[target - inputs]);
                }
            }
        }

        return [.. ordered];
    }
}

/// <summary>
/// An output or hidden node. Its connections are in the order of their sources, of which none comes twice.
/// </summary>
internal sealed record NetworkNode(int Id, Activation Function, Connection[] Incoming);

internal readonly record struct Connection(int Source, int Target, double Weight);
