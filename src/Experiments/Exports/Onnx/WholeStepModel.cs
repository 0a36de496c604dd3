using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Experiments;

/// <summary>The ONNX model of a whole control step: from measured quantities to the servos' targets.</summary>
internal static class WholeStepModel
{
    /// <summary>Returns what the model leaves out.</summary>
    public static IReadOnlyList<string> Add(OnnxGraph graph, ControlLaw law)
    {
        string quantities = graph.Input("quantities", law.Quantities.Count, "See quantities in the metadata.");
        string state = graph.Input("state", law.State.Count, "Zeros at first, and then the last next_state.");
        Func<LawNode, string?> Given(Func<int, string> stateAt, string? share = null) =>
            node =>
                node.Operation switch
                {
                    LawOperation.Quantity => graph.Pick(quantities, [node.Index]),
                    LawOperation.State => stateAt(node.Index),
                    LawOperation.Share => share,
                    _ => null,
                };

        int[] inputs = [.. law.Inputs.Select(input => input.Node)];
        int[] outputs = [.. law.Outputs.Select(output => output.Node)];
        int[] next = [.. law.State.Select(kept => kept.Next)];
        int[] targets = law.Between.Count > 0 ? [] : [.. law.Commands.Select(command => command.Node)];
        var schedule = new LawSchedule(law, [.. inputs, .. outputs, .. next, .. targets]);
        var step = new OnnxLaw(graph, law, schedule, Given(index => graph.Pick(state, [index])));
        OnnxLaw aiming = step;
        if (law.Between.Count > 0)
        {
            string share = graph.Input("share", 1, "How much of the step has passed at the targets: 1 at its end.");
            targets = [.. law.Between];
            aiming = new OnnxLaw(graph, law, new LawSchedule(law, targets), Given(index => step[next[index]], share));
        }

        graph.Output("targets", aiming.Columns(targets), targets.Length, OnnxExport.TargetsDescription);
        graph.Output("next_state", step.Columns(next), next.Length, "See state_names in the metadata.");
        graph.Output("inputs", step.Columns(inputs), inputs.Length, OnnxExport.InputsDescription);
        graph.Output("outputs", step.Columns(outputs), outputs.Length, OnnxExport.OutputsDescription);
        graph.Note("frames", ControlLaw.Frames);
        graph.Note("quantities", Json.Write(law.Quantities.Select(JsonExport.Describe)));
        graph.Note("state_names", Json.Write(law.State.Select(kept => kept.Name)));
        return law.LeftOut;
    }
}
