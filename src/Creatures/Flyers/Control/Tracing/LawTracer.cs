using Evolve.Evolution;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>
/// Finds a genome's <see cref="ControlLaw"/> by running the code that the flight's kernels are compiled from, into one
/// graph and with the genes as constants. A slot that this code both reads and writes is state. So a sensor, network
/// or gait that is written on <see cref="Lane"/> needs no code for exports.
/// </summary>
internal sealed class LawTracer
{
    private readonly LaneGraph graph = new() { KeepsFunctions = true };
    private readonly FlightProgram program;
    private readonly Genome genome;
    private readonly SlotSignal[] quantities;
    private readonly SlotSignal[] commands;
    private readonly Slot share;

    private LawTracer(FlightSetup setup, Genome genome)
    {
        this.genome = genome;

        // Tracing takes new slots, so the program cannot be one that threads share.
        program = new FlightProgram(setup);
        quantities = [.. FlightSignals.Quantities(program)];
        commands = [.. FlightSignals.Commands(program)];
        share = program.Layout.Add();
    }

    private FlightSlots Slots => program.Slots;

    /// <param name="setup">With the genome's own body as constants.</param>
    /// <param name="genome">It must fit.</param>
    public static ControlLaw Trace(FlightSetup setup, Genome genome) => new LawTracer(setup, genome).Trace();

    private ControlLaw Trace()
    {
        // This comes first, while every slot still stands for the state that it is given.
        int[] between = program.Interpolate is null ? [] : TraceCommandsAt(graph[share]);
        int[] inputs = TraceSensors();
        (int[] outputs, Slot[] units) = TraceNetwork();
        program.TraceCommand(graph);
        int[] atEnd = TraceCommandsAt(1);
        graph[Slots.Steps] += 1;

        var lowering = new LawLowering(graph.Snapshot(), [.. quantities.Select(each => each.Slot), share]);
        lowering.Keep([.. between, .. inputs, .. outputs, .. atEnd], [Slots.Phase.Rounded, .. units]);
        SlotSignal[] read = [.. quantities.Where(quantity => lowering.Reads(quantity.Slot))];
        Slot[] state = [.. units.Prepend(Slots.Phase.Rounded).Union(lowering.State.OrderBy(slot => slot.Index))];
        LawSignal Named(string name, int node) => new(name, lowering.IndexOf(node));
        LawSignal Described(SlotSignal signal, int node) =>
            new(signal.Name, lowering.IndexOf(node), signal.Unit, signal.Meaning);
        return new ControlLaw
        {
            ControlStep = program.Setup.World.ControlStep,
            Nodes = lowering.ToNodes(MeaningsOf(read, state)),
            Quantities = [.. read.Select(quantity => Described(quantity, lowering.LoadOf(quantity.Slot)))],
            State = [.. state.Select((slot, i) => Describe(slot, i, units, lowering.IndexOf(lowering.NextOf(slot))))],
            Inputs = [.. program.Setup.InputNames.Zip(inputs, Named)],
            Outputs = [.. program.Setup.Gait.OutputNames.Zip(outputs, Named)],
            Commands = [.. commands.Zip(atEnd, Described)],
            Between = [.. between.Select(lowering.IndexOf)],
            HasLinearWaves = new ControllerDescription(program.Setup).HasLinearWaves,
            LeftOut = [.. FlightSignals.LeftOut(program)],
            Record = new StepRecorder(program, genome, read, commands).Record,
        };
    }

    private int[] TraceSensors()
    {
        Slot[] simulated = FlightSignals.Simulated(program);
        graph[simulated] = new Lane[simulated.Length];

        // The kernel also moves the wind on, which is no part of the controller.
        Slot[] measured = [.. quantities.Select(quantity => quantity.Slot)];
        Lane[] given = graph[measured];
        program.TraceSense(graph);
        graph[measured] = given;
        return Mark(program.Inputs);
    }

    private (int[] Outputs, Slot[] Units) TraceNetwork()
    {
        int start = graph.Snapshot().Length;
        program.Controller.Trace(graph, genome);
        Instruction[] traced = graph.Snapshot()[start..];
        IEnumerable<Slot> Touched(Operation how) =>
            traced.Where(instruction => instruction.Operation == how).Select(instruction => instruction.Slot);
        Slot[] units = [.. Touched(Operation.Store).Intersect(Touched(Operation.Load)).Except(Slots.Outputs)];

        int[] outputs = Mark(Slots.Outputs);
        graph[Slots.Outputs] = Array.ConvertAll(graph[Slots.Outputs], output => Lane.Clamp(output, -1, 1));
        return (outputs, units);
    }

    private int[] TraceCommandsAt(Lane passed)
    {
        if (program.Interpolate is not null)
        {
            graph[Slots.Remaining] = 1 - passed;
            program.TraceInterpolate(graph);
        }

        return [.. commands.Select(command => graph[command.Slot].Materialise(graph))];
    }

    /// <summary>Passes each slot's value through a node of its own, which nothing is merged with.</summary>
    private int[] Mark(Slot[] slots) => Array.ConvertAll(slots, slot =>
        {
            int node = graph.Add(new(Operation.Copy, graph[slot].Materialise(graph)) { Slot = slot });
            graph[slot] = new Lane(graph, node);
            return node;
        });

    private Dictionary<(Operation, Slot), LawNode> MeaningsOf(SlotSignal[] read, Slot[] state)
    {
        Dictionary<(Operation, Slot), LawNode> meanings = [];
        void Add(Operation how, IEnumerable<Slot> slots, LawOperation meaning)
        {
            foreach ((int index, Slot slot) in slots.Index())
            {
                meanings.Add((how, slot), new LawNode(meaning) { Index = index });
            }
        }

        Add(Operation.Load, read.Select(quantity => quantity.Slot), LawOperation.Quantity);
        Add(Operation.Load, state, LawOperation.State);
        Add(Operation.Load, [share], LawOperation.Share);
        Add(Operation.Copy, program.Inputs, LawOperation.Input);
        Add(Operation.Copy, Slots.Outputs, LawOperation.Output);
        return meanings;
    }

    private LawState Describe(Slot slot, int index, Slot[] units, int next)
    {
        string? Numbered(string name, Slot[] slots) =>
            Array.IndexOf(slots, slot) is var at and >= 0 ? Invariant($"{name}_{at}") : null;
        (string name, StateRole role) = slot switch
        {
            _ when slot == Slots.Phase.Rounded => ("phase", StateRole.Phase),
            _ when slot == Slots.Phase.Residual => ("phase_residual", StateRole.PhaseResidual),
            _ when slot == Slots.PhaseStep => ("phase_step", StateRole.Other),
            _ when slot == Slots.Steps => ("steps", StateRole.Other),
            _ when Numbered("unit", units) is { } unit => (unit, StateRole.Unit),
            _ when Numbered("output", Slots.Outputs) is { } output => (output, StateRole.Other),
            _ when Numbered("earlier_output", Slots.OutputsBefore) is { } earlier => (earlier, StateRole.Other),
            _ => (Slots.NameOf(slot) ?? Invariant($"memory_{index}"), StateRole.Other),
        };
        return new LawState(name, role, next);
    }
}
