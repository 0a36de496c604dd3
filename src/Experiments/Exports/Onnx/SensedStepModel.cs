using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Experiments;

/// <summary>
/// The ONNX model of a control step that starts from the network's inputs, such as the observations of the Python
/// package. Its inputs and outputs are those of release 1.1.
/// </summary>
internal sealed class SensedStepModel(OnnxGraph graph, ControlLaw law)
{
    private readonly int[] outputs = [.. law.Outputs.Select(output => output.Node)];
    private readonly int[] targets = [.. law.Commands.Select(command => command.Node)];
    private readonly int nextPhase = law.State.Single(state => state.Role == StateRole.Phase).Next;

    /// <summary>Returns what the model leaves out.</summary>
    public IReadOnlyList<string> Add()
    {
        (LawSchedule schedule, int[] kept) = Schedule();
        string inputs = graph.Input("inputs", law.Inputs.Count, OnnxExport.InputsDescription);
        string state = graph.Input("state", kept.Length, "Zeros at first, and then the last next_state.");
        string phase = AddPhase();

        // A gait may read a quantity that does not pass through the network.
        int[] read = [.. schedule.IndicesOf(LawOperation.Quantity).Order()];
        string quantities = graph.Input("quantities", read.Length, "See quantities in the metadata.");
        if (read.Length > 0)
        {
            graph.Note("quantities", Json.Write(read.Select(index => JsonExport.Describe(law.Quantities[index]))));
        }

        string? Given(LawNode node) =>
            node.Operation switch
            {
                LawOperation.Input => graph.Pick(inputs, [node.Index]),
                LawOperation.Quantity => graph.Pick(quantities, [Array.IndexOf(read, node.Index)]),
                LawOperation.State when law.State[node.Index].Role == StateRole.Phase => phase,
                LawOperation.State when law.State[node.Index].Role == StateRole.PhaseResidual => graph.Column(0),
                LawOperation.State => graph.Pick(state, [Array.IndexOf(kept, node.Index)]),
                _ => null,
            };
        AddOutputs(new OnnxLaw(graph, law, schedule, Given), kept);
        return [.. LeftOut(), .. law.LeftOut];
    }

    private IEnumerable<string> LeftOut()
    {
        const string Remedy = $"(a file whose name ends in {OnnxExport.WholeEnding} has";
        if (law.Inputs.Count > 0)
        {
            yield return $"the sensors, so its inputs must be scaled already {Remedy} them)";
        }

        if (law.Between.Count > 0)
        {
            yield return $"how the targets move within a control step {Remedy} that)";
        }
    }

    /// <summary>With the indices of the state that it needs besides the phase: a network's units first, and all of them.</summary>
    private (LawSchedule Schedule, int[] Kept) Schedule()
    {
        int[] kept = [.. law.State.Index().Where(each => each.Item.Role == StateRole.Unit).Select(each => each.Index)];
        while (true)
        {
            int[] results = [.. outputs, .. targets, nextPhase, .. kept.Select(index => law.State[index].Next)];
            var schedule = new LawSchedule(law, results, inputsAreGiven: true);
            IEnumerable<int> read = schedule.IndicesOf(LawOperation.State);
            int[] more = [.. read.Where(index => law.State[index].Role == StateRole.Other).Except(kept)];
            if (more.Length == 0)
            {
                return (schedule, kept);
            }

            kept = [.. kept, .. more];
        }
    }

    /// <summary>Returns it within ±π.</summary>
    private string AddPhase()
    {
        const string Description = "Zero at first, and then the last next_phase. In radians.";

        // Release 1.1 had no phase for other gaits, and programs that ask those models for the outputs give none.
        string phase =
            law.HasLinearWaves || !graph.HasInput
                ? graph.Input("phase", 1, Description)
                : graph.OptionalColumn("phase", Description);
        string turn = graph.Scalar(Math.Tau);
        string turns = graph.Apply("Round", graph.Apply("Div", phase, turn));
        return graph.Apply("Sub", phase, graph.Apply("Mul", turns, turn));
    }

    // In the order of release 1.1, for programs that take outputs by position. Other gaits had neither phase nor targets.
    private void AddOutputs(OnnxLaw step, int[] kept)
    {
        void AddNetwork() =>
            graph.Output("outputs", step.Columns(outputs), outputs.Length, OnnxExport.OutputsDescription);

        int[] next = Array.ConvertAll(kept, index => law.State[index].Next);
        graph.Output("next_state", step.Columns(next), next.Length, "The output nodes, the hidden ones, and any more.");
        if (!law.HasLinearWaves)
        {
            AddNetwork();
        }

        string phase = step[nextPhase];
        string positive = graph.IfLess(
            phase,
            graph.Scalar(0),
            graph.Apply("Add", phase, graph.Scalar(Math.Tau)),
            phase
        );
        graph.Output("next_phase", positive, 1, "At the end of the control step.");
        graph.Output("targets", step.Columns(targets), targets.Length, OnnxExport.TargetsDescription);
        if (law.HasLinearWaves)
        {
            AddNetwork();
        }
    }
}
