using System.Globalization;
using Evolve.Core;
using Evolve.Evolution;
using static Evolve.Evolution.NetworkGraph;

namespace Evolve.Experiments;

/// <summary>Reads SharpNEAT's .net files: up to five sections, separated by blank lines.</summary>
internal sealed class SharpNeatReader
{
    private const int MaxBytes = 8 * InputFile.Megabyte;

    private readonly string path;
    private readonly Queue<Line[]> sections = [];
    private readonly int lastLine;

    private SharpNeatReader(string path)
    {
        this.path = path;
        string[] lines = InputFile.ReadText(path, MaxBytes).TrimEnd().Split('\n');
        lastLine = lines.Length;
        List<Line> section = [];
        foreach ((int index, string text) in lines.Append("").Index())
        {
            if (string.IsNullOrWhiteSpace(text) && section.Count > 0)
            {
                sections.Enqueue([.. section]);
                section.Clear();
            }
            else if (
                text.Split('#', 2)[0].Split((char[]?)null, 5, StringSplitOptions.RemoveEmptyEntries) is
                { Length: > 0 } fields
            )
            {
                section.Add(new Line(new Location(path, index + 1), fields));
            }
        }
    }

    /// <param name="path">The file.</param>
    /// <param name="wanted">If given, the network must have these inputs, after the bias, and these outputs.</param>
    /// <exception cref="InputException">The file is malformed, too large, or does not fit.</exception>
    public static NetworkGraph Read(string path, LayeredNetwork? wanted = null) =>
        new SharpNeatReader(path).Read(wanted);

    private static Activation Function(Line line, int index)
    {
        line.Expect(2, "an activation function's number and name", "0 TanH");
        string[] names = Enum.GetNames<Activation>();
        return line.Whole(0, "the function's number", 0, int.MaxValue) != index
                ? throw new InputException(
                    line.At,
                    Invariant($"this should be function {index}."),
                    "Number the functions 0, 1, 2 and so on."
                )
            : names.FirstOrDefault(name => name.Equals(line.Fields[1], StringComparison.OrdinalIgnoreCase)) is { } known
                ? Enum.Parse<Activation>(known)
            : throw new InputException(
                line.At,
                $"there is no activation function {UserText.Quote(line.Fields[1])}.",
                UserText.Suggest(line.Fields[1], names)
            );
    }

    // The first connection at which those so far have a loop.
    private static int LoopCloser(Connection[] connections, Func<Connection[], NetworkGraph?> create)
    {
        int sound = 0;
        int looped = connections.Length;
        while (looped - sound > 1)
        {
            int middle = (sound + looped) / 2;
            if (create(connections[..middle]) is null)
            {
                looped = middle;
            }
            else
            {
                sound = middle;
            }
        }

        return sound;
    }

    private static Connection ReadConnection(Line line, int inputs)
    {
        line.Expect(3, "a connection's source, target and weight", "0 4 -1.5");
        int source = line.Whole(0, "the source", 0, int.MaxValue);
        int target = line.Whole(1, "the target", 0, int.MaxValue);
        if (target < inputs)
        {
            throw new InputException(
                line.At,
                Invariant($"node {target} is an input, so nothing can lead to it."),
                "Remove the connection."
            );
        }

        return
            double.TryParse(line.Fields[2], NumberStyles.Float, CultureInfo.InvariantCulture, out double weight)
            && Math.Abs(weight) <= MaxWeight
            ? new Connection(source, target, weight)
            : throw new InputException(
                line.At,
                $"the weight is {UserText.Quote(line.Fields[2])}.",
                Invariant($"Write a number within ±{MaxWeight:0e0}.")
            );
    }

    // Adds the nodes that they join to those known.
    private static Connection[] ReadConnections(Line[] lines, int inputs, int passes, HashSet<int> nodes)
    {
        (int maxNodes, int maxConnections) = Limits(passes);
        OrderedDictionary<(int, int), Connection> links = [];
        foreach (Line line in lines)
        {
            Connection link = ReadConnection(line, inputs);
            if (!links.TryAdd((link.Source, link.Target), link))
            {
                throw new InputException(
                    line.At,
                    Invariant($"{link.Source} is already connected to {link.Target}."),
                    "Keep one of the two."
                );
            }

            nodes.UnionWith([link.Source, link.Target]);
            if (links.Count > maxConnections || nodes.Count > maxNodes)
            {
                throw new InputException(
                    line.At,
                    Invariant($"the network exceeds the limit of {maxNodes} nodes or {maxConnections} connections."),
                    passes > 1 ? "Use a smaller one, or fewer passes." : "Use a smaller one."
                );
            }
        }

        return [.. links.Values];
    }

    private NetworkGraph Read(LayeredNetwork? wanted)
    {
        (int inputs, int outputs) = ReadCounts(wanted);
        int passes = ReadPasses();

        // A network without connections has an empty section, so its last one, the functions, comes next.
        bool isEmpty =
            sections.TryPeek(out Line[]? next) && next[0].Fields is ["0", [var initial, ..]] && char.IsLetter(initial);
        Line[] lines = isEmpty ? [] : Next("the connections");
        HashSet<int> nodes = [.. Enumerable.Range(0, inputs + outputs)];
        Connection[] connections = ReadConnections(lines, inputs, passes, nodes);
        Activation[] functions = [.. Next("the activation functions").Select(Function)];
        Dictionary<int, Activation> exceptions = ReadNodeFunctions(functions, node =>
            node >= inputs && nodes.Contains(node)
        );
        if (sections.TryPeek(out Line[]? surplus))
        {
            throw new InputException(surplus[0].At, "the format has no sixth section.", "Remove it.");
        }

        NetworkGraph? Join(Connection[] some) => Create(inputs, outputs, passes, functions[0], some, exceptions);
        NetworkGraph whole = Join(connections)
            ?? throw new InputException(
                lines[LoopCloser(connections, Join)].At,
                "this connection closes a loop in an acyclic network.",
                "Remove it, or declare \"cyclic 1\"."
            );
        if (passes > 0)
        {
            return whole;
        }

        // In an acyclic network SharpNEAT works outwards from the inputs, layer by layer. A node that none of them
        // reaches passes on 0, not its function of 0; and with no layer at all, no function is ever applied.
        HashSet<int> reached = Downstream(connections, Enumerable.Range(0, inputs));
        Connection[] live = [.. connections.Where(link => reached.Contains(link.Source))];
        return (live.Length > 0 ? Join(live) : Create(inputs, outputs, passes, Activation.Linear, []))!;
    }

    private (int Inputs, int Outputs) ReadCounts(LayeredNetwork? wanted)
    {
        Line line = Single("the numbers of inputs and outputs");
        line.Expect(2, "the numbers of inputs and outputs", "4 1");
        int inputs = line.Whole(0, "the number of inputs", 1, MaxNodes - 1),
            outputs = line.Whole(1, "the number of outputs", 1, MaxNodes - inputs);
        return wanted?.Mismatch(inputs, outputs) is { } mismatch
            ? throw new InputException(
                line.At,
                $"the network {mismatch}.",
                "Input 0 is the bias; \"evolve export RUN --out x.net\" lists the others, and the outputs."
            )
            : (inputs, outputs);
    }

    private int ReadPasses() =>
        Single("\"acyclic\" or \"cyclic N\"") switch
        {
            { Fields: ["acyclic"] } => 0,
            { Fields: ["cyclic", _] } line => line.Whole(1, "the number of passes", 1, MaxPasses),
            var line => throw new InputException(
                line.At,
                "this is neither \"acyclic\" nor \"cyclic N\".",
                "Write one of them; N is the passes in an activation."
            ),
        };

    private Dictionary<int, Activation> ReadNodeFunctions(Activation[] functions, Func<int, bool> hasFunction)
    {
        Dictionary<int, Activation> chosen = [];
        foreach (Line line in sections.TryDequeue(out Line[]? lines) ? lines : [])
        {
            line.Expect(2, "a node and the number of its function", "4 0");
            int node = line.Whole(0, "the node", 0, int.MaxValue);
            if (
                !hasFunction(node)
                || !chosen.TryAdd(node, functions[line.Whole(1, "the function's number", 0, functions.Length - 1)])
            )
            {
                throw new InputException(
                    line.At,
                    Invariant($"node {node} is an input, is not in the network, or already has its function."),
                    "Remove the line."
                );
            }
        }

        return chosen;
    }

    private Line[] Next(string what) =>
        sections.TryDequeue(out Line[]? section)
            ? section
            : throw new InputException(
                new Location(path, lastLine),
                $"the file ends before {what}.",
                "Check that it is a whole SharpNEAT network file."
            );

    private Line Single(string what) =>
        Next(what) is var lines && lines.Length == 1
            ? lines[0]
            : throw new InputException(
                lines[1].At,
                $"a blank line must follow {what}.",
                "Check that this is a SharpNEAT network file."
            );

    private sealed record Line(Location At, string[] Fields)
    {
        public void Expect(int count, string what, string example)
        {
            if (Fields.Length != count)
            {
                throw new InputException(
                    At,
                    $"this line should hold {what}, but is {UserText.Quote(string.Join(' ', Fields))}.",
                    $"Write, for example, {example}; a blank line ends a section."
                );
            }
        }

        public int Whole(int field, string what, int min, int max) =>
            int.TryParse(Fields[field], NumberStyles.None, CultureInfo.InvariantCulture, out int value)
            && value >= min
            && value <= max
                ? value
                : throw new InputException(
                    At,
                    $"{what} is {UserText.Quote(Fields[field])}.",
                    Invariant($"Write a whole number from {min} to {max}.")
                );
    }
}
