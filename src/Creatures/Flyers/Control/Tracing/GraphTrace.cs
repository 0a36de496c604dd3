using Evolve.Evolution;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>
/// One network with a topology of its own, written on <see cref="Lane"/>. In flight, <see cref="GraphController"/> does
/// the same for many at once without compiling any.
/// </summary>
internal static class GraphTrace
{
    /// <summary>Returns the outputs, which need not lie within ±1.</summary>
    /// <param name="network">Its functions must be among <see cref="Activations.Evolvable"/>, except where it is silenced.</param>
    /// <param name="inputs">Without the bias.</param>
    /// <param name="graph">Holds a recurrent network's nodes from step to step.</param>
    /// <param name="layout">Gives those their slots.</param>
    public static Lane[] Activate(NetworkGraph network, Lane[] inputs, LaneGraph graph, LaneLayout layout)
    {
        bool isRecurrent = network.Passes > 0;
        Slot[] memory = layout.Add(isRecurrent ? network.Nodes.Count : 0);
        Lane[] values = [1, .. inputs, .. isRecurrent ? graph[memory] : new Lane[network.Nodes.Count]];
        for (int pass = 0; pass < Math.Max(1, network.Passes); pass++)
        {
            Lane[] sources = isRecurrent ? [.. values] : values;
            foreach (NetworkNode node in network.Nodes)
            {
                Lane sum = Lane.Sum(node.Incoming.Select(link => link.Weight * sources[link.Source]));
                values[node.Id] = Apply(node.Function, sum);
            }
        }

        graph[memory] = values[network.Inputs..];
        return values[network.Inputs..(network.Inputs + network.Outputs)];
    }

    private static Lane Apply(Activation function, Lane x) =>
        function switch
        {
            Activation.TanH => Lane.Tanh(x),
            Activation.Logistic => Logistic(x),
            Activation.LogisticSteep => Logistic(Activations.Steepness * x),
            Activation.ReLU => Lane.Clamp(x, 0, Activations.MaxValue),
            Activation.LeakyReLU => Lane.Clamp(
                Lane.Max(Activations.Leak * x, x),
                -Activations.MaxValue,
                Activations.MaxValue
            ),
            Activation.NullFn => 0,
            _ => throw new NotSupportedException($"{function} cannot be traced."),
        };

    private static Lane Logistic(Lane x) => 0.5 + (0.5 * Lane.Sigmoid(x));
}
