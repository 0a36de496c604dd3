using System.Globalization;
using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Experiments;

/// <summary>All that it takes to run a champion's controller elsewhere, as JSON. The manual explains each key.</summary>
internal static class JsonExport
{
    private const int Version = 1;

    /// <summary>Returns what the file leaves out.</summary>
    public static IReadOnlyList<string> Write(ChampionController champion, string path)
    {
        Replay replay = champion.Replay;
        ControlLaw? law = champion.Law;
        IReadOnlyList<string> leftOut =
            champion.Model is not null && law is null
                ? ["the key \"step\", because the network has a function that no run evolves"]
                : law?.LeftOut ?? [];
        var file = new
        {
            Format = Version,
            Model = replay.Experiment.Model.Name,
            Experiment = replay.Experiment.Name,
            replay.Seed.Seed,
            replay.Champion.Generation,
            replay.Champion.Score,
            LeavesOut = leftOut,
            Inputs = champion.InputNames.Prepend("bias"),
            Outputs = champion.OutputNames,
            Network = champion.Network is { } network ? Describe(network.Graph) : null,
            Flyer = champion.Model?.DescribeController(replay.Champion.Genome),
            Step = law is null ? null : Describe(law),
        };
        OutputFile.WriteText(path, Json.Write(file, indented: true) + "\n");
        return leftOut;
    }

    public static object Describe(LawSignal signal) =>
        new
        {
            signal.Name,
            signal.Unit,
            signal.Meaning,
        };

    private static object Describe(NetworkGraph graph) =>
        new
        {
            RecurrentPasses = graph.Passes,
            Nodes = graph.Nodes.Select(node => new
            {
                node.Id,
                Function = node.Function.ToString(),
                Sources = node.Incoming.Select(link => link.Source),
                Weights = node.Incoming.Select(link => link.Weight),
            }),
        };

    private static object Describe(ControlLaw law) =>
        new
        {
            law.ControlStep,
            ControlLaw.Frames,
            Quantities = law.Quantities.Select(Describe),
            State = law.State.Select(state => state.Name),
            Commands = law.Commands.Select(Describe),
            Results = new
            {
                Inputs = law.Inputs.Select(input => input.Node),
                Outputs = law.Outputs.Select(output => output.Node),
                Commands = law.Commands.Select(command => command.Node),
                NextState = law.State.Select(state => state.Next),
                Between = law.Between.Count > 0 ? law.Between : null,
            },
            Nodes = law.Nodes.Select(Describe),
        };

    private static object Describe(LawNode node) =>
        node.Operation switch
        {
            LawOperation.Constant => new { Op = node.Operation, Constant = Shortest(node.Constant) },
            LawOperation.Quantity or LawOperation.State => new { Op = node.Operation, node.Index },
            LawOperation.Sum => new
            {
                Op = node.Operation,
                Of = node.Operands,
                Weights = node.Weights.Select(Shortest),
                Constant = Shortest(node.Constant),
            },
            _ => (object)new { Op = node.Operation, Of = node.Operands },
        };

    // The fewest digits that give the same number in single precision.
    private static double Shortest(float value) =>
        double.Parse(value.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
