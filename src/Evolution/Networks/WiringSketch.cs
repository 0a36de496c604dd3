namespace Evolve.Evolution;

/// <summary>
/// What is connected to what in a network that is more than weighted sums. The graph is for drawing, and cannot be run.
/// </summary>
internal static class WiringSketch
{
    /// <summary>The parts of a unit become one node. Where several weights then join two nodes, the strongest is kept.</summary>
    public static NetworkGraph Of(Wiring wiring, Genome genome)
    {
        Neuron[] ends = [wiring.Bias, .. wiring.Inputs, .. wiring.Outputs];
        Dictionary<Neuron, int> numbersOfEnds = ends.Index().ToDictionary(end => end.Item, end => end.Index);
        List<string> units = [.. wiring.Units.Select(unit => unit.Node).Distinct()];
        int NumberOf(Neuron neuron) =>
            numbersOfEnds.TryGetValue(neuron, out int number) ? number : ends.Length + units.IndexOf(neuron.Node);

        IEnumerable<Connection> strongest =
            from weight in wiring.Weights
            let link = new Connection(NumberOf(weight.From), NumberOf(weight.To), weight.Gene.ValueIn(genome))
            where link.Target > wiring.Inputs.Count
            group link by (link.Source, link.Target) into parallel
            select parallel.MaxBy(link => Math.Abs(link.Weight));
        return NetworkGraph.Create(
            wiring.Inputs.Count + 1,
            wiring.Outputs.Count,
            passes: 1,
            Activation.TanH,
            [.. strongest]
        )!;
    }
}
