using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Experiments;

/// <summary>A champion's network, whether layered or not, with the names of its ends.</summary>
/// <param name="Replay">Where it comes from.</param>
/// <param name="Graph">The network.</param>
/// <param name="InputNames">The first is the bias.</param>
/// <param name="OutputNames">In the order of their nodes.</param>
internal sealed record ChampionNetwork(
    Replay Replay,
    NetworkGraph Graph,
    IReadOnlyList<string> InputNames,
    IReadOnlyList<string> OutputNames
)
{
    public string Summary =>
        (Graph.Passes > 0 ? "Recurrent" : "Feed-forward")
        + $", with {Counted(Graph.HiddenNodes, "hidden node")} and {Counted(Graph.ConnectionCount, "connection")}";

    /// <summary>Null if the genome is no network of weighted sums, or if lesions change what it does.</summary>
    /// <exception cref="InputException">The champion does not fit its experiment.</exception>
    public static ChampionNetwork? Of(Replay replay) =>
        replay.Experiment.Problem.Shape.Layers is not null
        && replay.Experiment.Settings.Get(LesionList.Setting).Length == 0
            ? ToDraw(replay)
            : null;

    /// <summary>What is connected to what, in a network of any kind. Null if the genome is no network.</summary>
    /// <exception cref="InputException">The champion does not fit its experiment.</exception>
    public static ChampionNetwork? ToDraw(Replay replay)
    {
        GenomeShape shape = replay.Experiment.Problem.Shape;
        if (shape.Wiring is null)
        {
            return null;
        }

        Genome genome = replay.Under(replay.Experiment).Champion.Genome;
        NetworkGraph graph = shape.Layers?.Express(genome) ?? WiringSketch.Of(shape.Wiring, genome);
        return new(replay, graph, ["bias", .. shape.InputNames], shape.OutputNames);
    }

    /// <summary>
    /// In SharpNEAT's format. Champions have one function for all nodes, which is all that SharpNEAT reads.
    /// </summary>
    /// <param name="leftOut">What else the controller has.</param>
    public string ToSharpNeat(IEnumerable<string> leftOut)
    {
        // Comments stand within the first section: SharpNEAT takes any further blank line for the end of one.
        IEnumerable<string> lines =
        [
            $"# {Replay.Title}",
            .. leftOut.Select(part => $"# This file leaves out {part}."),
            .. InputNames.Select((name, node) => Invariant($"# node {node}, input: {name}")),
            .. OutputNames.Select((name, i) => Invariant($"# node {Graph.Inputs + i}, output: {name}")),
            Invariant($"{Graph.Inputs} {Graph.Outputs}"),
            "",
            Graph.Passes == 0 ? "acyclic" : Invariant($"cyclic {Graph.Passes}"),
            "",
            "# source, target, weight",
            .. Graph
                .Connections.OrderBy(link => (link.Source, link.Target))
                .Select(link => Invariant($"{link.Source} {link.Target} {link.Weight:R}")),
            "",
            $"0 {Graph.Function}",
        ];
        return string.Concat(lines.Select(line => UserText.Printable(line) + "\n"));
    }

    private static string Counted(int count, string noun) => Invariant($"{count} {noun}{(count == 1 ? "" : "s")}");
}
