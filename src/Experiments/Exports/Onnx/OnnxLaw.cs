using Evolve.Evolution;

namespace Evolve.Experiments;

/// <summary>Adds part of a <see cref="ControlLaw"/> to an ONNX graph. Each node becomes a value with one column.</summary>
internal sealed class OnnxLaw
{
    private readonly OnnxGraph graph;
    private readonly Func<LawNode, string?> given;

    // A layer's columns are taken apart only if something needs them one by one.
    private readonly Dictionary<int, Lazy<string>> values = [];
    private readonly List<(int[] Nodes, string Matrix)> layers = [];

    /// <param name="graph">It must have an input already, which gives the size of the batch.</param>
    /// <param name="law">The whole.</param>
    /// <param name="schedule">The part.</param>
    /// <param name="given">The value of a node that comes from outside; null for any other.</param>
    public OnnxLaw(OnnxGraph graph, ControlLaw law, LawSchedule schedule, Func<LawNode, string?> given)
    {
        this.graph = graph;
        this.given = given;
        foreach (int node in schedule.Order)
        {
            if (schedule.LayerOf(node) is not { } layer)
            {
                values[node] = new Lazy<string>(Add(law.Nodes[node]));
            }
            else if (node == layer.First)
            {
                Add(layer);
            }
        }
    }

    public string this[int node] => values[node].Value;

    /// <summary>The values of some nodes, side by side.</summary>
    public string Columns(int[] nodes) =>
        layers.Find(layer => layer.Nodes.SequenceEqual(nodes)).Matrix
        ?? graph.Join([.. nodes.Select(node => this[node])]);

    private void Add(DenseLayer layer)
    {
        string sums = Sum(layer.Sums);
        string matrix = layer.IsTanh ? graph.Apply("Tanh", sums) : sums;
        layers.Add((layer.Results, matrix));
        foreach ((int column, int node) in layer.Results.Index())
        {
            values[node] = new Lazy<string>(() => graph.Pick(matrix, [column]));
        }
    }

    private string Add(LawNode node)
    {
        if (given(node) is { } value)
        {
            return value;
        }

        string Operand(int index) => this[node.Operands[index]];
        string Apply(string operation) => graph.Apply(operation, [.. node.Operands.Select(operand => this[operand])]);
        return node.Operation switch
        {
            LawOperation.Constant => graph.Column(node.Constant),
            LawOperation.Input or LawOperation.Output => Operand(0),
            LawOperation.Sum => node.Operands.Length == 0 ? graph.Column(node.Constant) : SumInOrder(node),
            LawOperation.Multiply => Apply("Mul"),
            LawOperation.Divide => Apply("Div"),
            LawOperation.IfLess => graph.IfLess(Operand(0), Operand(1), Operand(2), Operand(3)),
            LawOperation.Atan2 => Atan2(Operand(0), Operand(1)),
            LawOperation.Quantity or LawOperation.State or LawOperation.Share => throw new InvalidOperationException(
                $"No {node.Operation} is given."
            ),

            // ONNX has the same names for the rest.
            _ => Apply(node.Operation.ToString()),
        };
    }

    // A matrix product may add in any order, which would undo a compensated sum. Those have few terms.
    private string SumInOrder(LawNode node)
    {
        const int MaxOrderedTerms = 4;
        if (node.Operands.Length > MaxOrderedTerms)
        {
            return Sum([node]);
        }

        string Term(int operand, float weight) =>
            weight == 1 ? this[operand] : graph.Apply("Mul", this[operand], graph.Scalar(weight));
        string[] start = node.Constant == 0 ? [] : [graph.Scalar(node.Constant)];
        return start
            .Concat(node.Operands.Zip(node.Weights, Term))
            .Aggregate((sum, term) => graph.Apply("Add", sum, term));
    }

    private string Sum(LawNode[] sums)
    {
        int[] sources = sums[0].Operands;
        double[,] weights = new double[sources.Length, sums.Length];
        foreach ((int column, LawNode sum) in sums.Index())
        {
            for (int row = 0; row < sources.Length; row++)
            {
                weights[row, column] = sum.Weights[row];
            }
        }

        return graph.Affine(weights, [.. sums.Select(sum => (double)sum.Constant)])(Columns(sources));
    }

    // ONNX has only the arctangent of one number. It is taken within the first eighth of a turn, and then reflected.
    private string Atan2(string y, string x)
    {
        string zero = graph.Scalar(0);
        string absX = graph.Apply("Abs", x);
        string absY = graph.Apply("Abs", y);
        string high = graph.Apply("Max", absX, absY, graph.Scalar(1e-30));
        string angle = graph.Apply("Atan", graph.Apply("Div", graph.Apply("Min", absX, absY), high));
        angle = graph.IfLess(absX, absY, graph.Apply("Sub", graph.Scalar(Math.PI / 2), angle), angle);
        angle = graph.IfLess(x, zero, graph.Apply("Sub", graph.Scalar(Math.PI), angle), angle);
        return graph.IfLess(y, zero, graph.Apply("Neg", angle), angle);
    }
}
