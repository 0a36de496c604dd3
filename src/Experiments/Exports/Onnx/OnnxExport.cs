using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Experiments;

/// <summary>One control step of a champion as an ONNX model; docs/export.md lists its inputs and outputs.</summary>
internal static class OnnxExport
{
    /// <exception cref="InputException">The network has an activation function that cannot be exported.</exception>
    public static void WriteOnnx(this ChampionNetwork champion, string path)
    {
        NetworkGraph network = champion.Graph;
        if (
            !OnnxNetwork.Functions.Contains(network.Function)
            || network.Nodes.Any(node => node.Function != network.Function)
        )
        {
            throw new InputException(
                path,
                $"for ONNX, all nodes must have the same function, one of {string.Join(", ", OnnxNetwork.Functions)}.",
                "Export this network as .json."
            );
        }

        var graph = new OnnxGraph("controller");
        string inputs = graph.Input("inputs", network.Inputs - 1, "See input_names in the metadata.");
        string outputs = new OnnxNetwork(graph, network).Add(inputs);
        List<(string, string)> metadata =
        [
            ("champion", champion.Replay.Title),
            ("input_names", Json.Write(champion.InputNames.Skip(1))),
            ("output_names", Json.Write(champion.OutputNames)),
        ];
        if (
            (champion.Replay.Experiment.Problem as IExportable)?.DescribeWaves(champion.Replay.Champion.Genome) is
            { } waves
        )
        {
            AddServos(graph, waves, graph.Clip(outputs, 1), champion.OutputNames);
            metadata.Add(("target_names", Json.Write(waves.Servos.Select(servo => servo.Name))));
            metadata.Add(("control_step", Json.Write(waves.ControlStep)));
        }

        graph.Output("outputs", outputs, network.Outputs, "See output_names in the metadata.");
        OutputFile.Write(path, stream => graph.Write(stream, metadata));
    }

    private static void AddServos(OnnxGraph graph, ServoWaves waves, string outputs, IReadOnlyList<string> outputNames)
    {
        string Linear(params LinearForm[] forms)
        {
            double[,] weights = new double[outputNames.Count, forms.Length];
            for (int row = 0; row < outputNames.Count; row++)
            {
                for (int column = 0; column < forms.Length; column++)
                {
                    weights[row, column] = forms[column].Weights.GetValueOrDefault(outputNames[row]);
                }
            }

            return graph.Affine(weights, [.. forms.Select(form => form.Constant)])(outputs);
        }

        string OfServos(Func<ServoWave, LinearForm> part) => Linear([.. waves.Servos.Select(part)]);
        string phase = graph.Input("phase", 1, "Zero at first, and then the last next_phase. In radians.");
        phase = graph.Apply("Add", phase, graph.Apply("Mul", Linear(waves.PhaseRate), graph.Scalar(waves.ControlStep)));

        // A phase that grew without end would lose its precision.
        string turn = graph.Scalar(Math.Tau);
        phase = graph.Apply(
            "Sub",
            phase,
            graph.Apply("Mul", graph.Apply("Floor", graph.Apply("Div", phase, turn)), turn)
        );
        graph.Output("next_phase", phase, 1, "At the end of the control step.");

        string sine = graph.Apply("Sin", graph.Apply("Add", phase, OfServos(servo => servo.Shift)));
        string wave = graph.Apply("Mul", OfServos(servo => servo.Amplitude), sine);
        string swing = graph.Clip(graph.Apply("Add", wave, OfServos(servo => servo.Offset)), 1);
        string halfRanges = graph.Row([.. waves.Servos.Select(servo => (servo.Upper - servo.Lower) / 2)]);
        string middles = graph.Row([.. waves.Servos.Select(servo => (servo.Upper + servo.Lower) / 2)]);
        string targets = graph.Apply("Add", middles, graph.Apply("Mul", halfRanges, swing));
        graph.Output("targets", targets, waves.Servos.Count, "In radians. See target_names in the metadata.");
    }
}
