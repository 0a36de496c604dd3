using Evolve.Evolution;

namespace Evolve.Experiments;

/// <summary>
/// The ONNX model of a network with nothing around it: one matrix product for each set of nodes that can be updated at once.
/// </summary>
internal sealed class OnnxNetwork(OnnxGraph graph, NetworkGraph network)
{
    /// <summary>A recurrent network also has the input "state" and the output "next_state".</summary>
    public void Add()
    {
        string inputs = graph.Input("inputs", network.Inputs - 1, OnnxExport.InputsDescription);
        string outputs = network.Passes == 0 ? AddFeedForward(inputs) : AddRecurrent(inputs);
        graph.Output("outputs", outputs, network.Outputs, OnnxExport.OutputsDescription);
    }

    private string AddFeedForward(string inputs)
    {
        int[] depths = new int[network.Inputs + network.Nodes.Count];
        foreach (NetworkNode node in network.Nodes)
        {
            depths[node.Id] = 1 + node.Incoming.Select(link => depths[link.Source]).DefaultIfEmpty().Max();
        }

        // Which node each column of the values holds.
        List<int> columns = [.. Enumerable.Range(1, network.Inputs - 1)];
        string values = inputs;
        foreach (var layer in network.Nodes.GroupBy(node => depths[node.Id]).OrderBy(layer => layer.Key))
        {
            values = graph.Join(values, Layer([.. layer], columns)(values));
            columns.AddRange(layer.Select(node => node.Id));
        }

        return graph.Pick(
            values,
            [.. Enumerable.Range(network.Inputs, network.Outputs).Select(id => columns.IndexOf(id))]
        );
    }

    private string AddRecurrent(string inputs)
    {
        int count = network.Nodes.Count;
        string state = graph.Input("state", count, "Zeros at first, and then the last next_state.");
        Func<string, string> pass = Layer([.. network.Nodes], [.. Enumerable.Range(1, network.Inputs - 1 + count)]);
        for (int i = 0; i < network.Passes; i++)
        {
            state = pass(graph.Join(inputs, state));
        }

        graph.Output("next_state", state, count, "The values of the output nodes, and then of the hidden ones.");
        return graph.Pick(state, [.. Enumerable.Range(0, network.Outputs)]);
    }

    private Func<string, string> Layer(NetworkNode[] nodes, List<int> columns)
    {
        // A product needs at least one source, even if the nodes hear only the bias.
        int[] sources =
        [
            .. nodes
                .SelectMany(node => node.Incoming.Select(link => link.Source))
                .Where(source => source > 0)
                .DefaultIfEmpty(columns[0])
                .Distinct()
                .Order(),
        ];
        double[,] weights = new double[sources.Length, nodes.Length];
        double[] biases = new double[nodes.Length];
        foreach ((int index, NetworkNode node) in nodes.Index())
        {
            biases[index] = node.Incoming.Where(link => link.Source == 0).Sum(link => link.Weight);
            foreach (Connection link in node.Incoming.Where(link => link.Source > 0))
            {
                weights[Array.BinarySearch(sources, link.Source), index] = link.Weight;
            }
        }

        int[] picked = Array.ConvertAll(sources, columns.IndexOf);
        Func<string, string> sums = graph.Affine(weights, biases);
        return values => Activate(sums(graph.Pick(values, picked)));
    }

    private string Activate(string sums) =>
        network.Function switch
        {
            Activation.TanH => graph.Apply("Tanh", sums),
            Activation.Logistic => graph.Apply("Sigmoid", sums),
            Activation.LogisticSteep => graph.Apply(
                "Sigmoid",
                graph.Apply("Mul", sums, graph.Scalar(Activations.Steepness))
            ),
            Activation.ReLU => graph.Clip(graph.Apply("Relu", sums), Activations.MaxValue),
            Activation.LeakyReLU => graph.Clip(
                graph.Apply("PRelu", sums, graph.Row([Activations.Leak])),
                Activations.MaxValue
            ),
            _ => throw new NotSupportedException($"{network.Function} is not among the functions."),
        };
}
