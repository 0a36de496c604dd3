using Evolve.Core;

namespace Evolve.Experiments;

/// <summary>One control step of a champion as an ONNX model. The manual lists its inputs and outputs.</summary>
internal static class OnnxExport
{
    /// <summary>Asks for the model that starts from measured quantities, and not from the network's inputs.</summary>
    public const string WholeEnding = ".whole.onnx";

    public const string InputsDescription = "See input_names in the metadata.";
    public const string OutputsDescription = "See output_names in the metadata.";
    public const string TargetsDescription = "In radians. See target_names in the metadata.";

    /// <summary>Returns what the file leaves out.</summary>
    /// <exception cref="InputException">The network has an activation function that cannot be exported.</exception>
    public static IReadOnlyList<string> Write(ChampionController champion, string path)
    {
        champion.RequireUsualFunction(path);
        var graph = new OnnxGraph("controller");
        graph.Note("champion", champion.Replay.Title);
        graph.Note("input_names", Json.Write(champion.InputNames));
        graph.Note("output_names", Json.Write(champion.OutputNames));
        IReadOnlyList<string> leftOut = [];
        if (champion.Law is { } law)
        {
            graph.Note("target_names", Json.Write(law.Commands.Select(command => command.Name)));
            graph.Note("control_step", Json.Write(law.ControlStep));
            leftOut = path.EndsWith(WholeEnding, StringComparison.OrdinalIgnoreCase)
                ? WholeStepModel.Add(graph, law)
                : new SensedStepModel(graph, law).Add();
        }
        else
        {
            new OnnxNetwork(graph, champion.Network!.Graph).Add();
        }

        graph.Note("leaves_out", Json.Write(leftOut));
        OutputFile.Write(path, graph.Write);
        return leftOut;
    }
}
