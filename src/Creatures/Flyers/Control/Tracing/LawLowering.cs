using Evolve.Evolution;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>
/// Turns the instructions of a traced control step into the nodes of a <see cref="ControlLaw"/>, keeping only what its
/// results depend on, in this step or through the state in a later one. Call <see cref="Keep"/> first.
/// </summary>
internal sealed class LawLowering
{
    private readonly Instruction[] instructions;
    private readonly int[] standIns;
    private readonly WeightedSums sums;
    private readonly HashSet<Slot> given;
    private readonly Dictionary<Slot, int> lastStores = [];
    private readonly Dictionary<Slot, int> loads = [];
    private readonly HashSet<Slot> state = [];
    private readonly SortedDictionary<int, LawNode> kept = [];
    private Dictionary<int, int> indices = [];

    /// <param name="traced">Of one stage.</param>
    /// <param name="given">The slots that are filled from outside before each step.</param>
    public LawLowering(Instruction[] traced, HashSet<Slot> given)
    {
        this.given = given;
        instructions = new Instruction[traced.Length];
        standIns = new int[traced.Length];
        foreach ((int node, Instruction original) in traced.Index())
        {
            Instruction instruction = original.With(Array.ConvertAll(original.Operands, operand => standIns[operand]));
            instructions[node] = instruction;
            standIns[node] = DefinedBranchOf(instruction) ?? node;
            if (instruction.Operation == Operation.Store)
            {
                lastStores[instruction.Slot] = instruction.A;
            }
        }

        sums = new WeightedSums(instructions);
    }

    /// <summary>The slots whose values must outlive a step.</summary>
    public IEnumerable<Slot> State => state;

    /// <param name="results">Instructions.</param>
    /// <param name="keptState">Slots that are state even if nothing reads them.</param>
    public void Keep(IEnumerable<int> results, IEnumerable<Slot> keptState)
    {
        state.UnionWith(keptState);
        var waiting = new Stack<int>(results.Select(node => standIns[node]).Concat(state.Select(NextOf)));
        while (waiting.TryPop(out int node))
        {
            if (kept.ContainsKey(node))
            {
                continue;
            }

            kept[node] = Lower(node);
            Array.ForEach(kept[node].Operands, waiting.Push);
            if (instructions[node] is { Operation: Operation.Load, Slot: var slot })
            {
                loads[slot] = node;
                if (!given.Contains(slot) && state.Add(slot))
                {
                    waiting.Push(NextOf(slot));
                }
            }
        }

        indices = kept.Keys.Index().ToDictionary(each => each.Item, each => each.Index);
    }

    public bool Reads(Slot slot) => loads.ContainsKey(slot);

    /// <summary>The instruction that reads a slot.</summary>
    public int LoadOf(Slot slot) => loads[slot];

    /// <summary>The instruction whose value a slot of the state holds after the step.</summary>
    public int NextOf(Slot slot) =>
        lastStores.TryGetValue(slot, out int node)
            ? node
            : throw new InvalidOperationException(
                $"The controller reads a slot that it does not write, and that {nameof(FlightSignals)} does not list."
            );

    /// <summary>Where an instruction that was kept stands among the nodes.</summary>
    public int IndexOf(int instruction) => indices[standIns[instruction]];

    /// <param name="meanings">What each load and each copy of a slot stands for.</param>
    public LawNode[] ToNodes(IReadOnlyDictionary<(Operation, Slot), LawNode> meanings) =>
        [
            .. kept.Select(each =>
            {
                Instruction instruction = instructions[each.Key];
                LawNode node = meanings.GetValueOrDefault((instruction.Operation, instruction.Slot), each.Value);
                return node with { Operands = Array.ConvertAll(each.Value.Operands, IndexOf) };
            }),
        ];

    // Formulas test for undefined values at every turn. A flight in which one is used fails, so a champion's controller
    // does the same without those tests, and is far easier to read.
    private int? DefinedBranchOf(Instruction choice)
    {
        bool IsUndefined(int node) => instructions[node] is { Operation: Operation.Constant, Constant: float.NaN };
        return choice.Operation != Operation.IfLess ? null
            : IsUndefined(choice.D) || choice.C == choice.D ? choice.C
            : IsUndefined(choice.C) ? choice.D
            : null;
    }

    private LawNode Lower(int node)
    {
        Instruction instruction = instructions[node];
        if (sums.At(node) is { } sum)
        {
            return sum;
        }

        LawOperation operation = instruction.Operation switch
        {
            Operation.Constant => LawOperation.Constant,

            // ToNodes says which of their kinds these two are.
            Operation.Load => LawOperation.State,
            Operation.Copy => LawOperation.Input,
            Operation.Multiply => LawOperation.Multiply,
            Operation.Divide => LawOperation.Divide,
            Operation.Min => LawOperation.Min,
            Operation.Max => LawOperation.Max,
            Operation.IfLess => LawOperation.IfLess,
            Operation.Abs => LawOperation.Abs,
            Operation.Round => LawOperation.Round,
            Operation.Sqrt => LawOperation.Sqrt,
            Operation.Exp => LawOperation.Exp,
            Operation.Log => LawOperation.Log,
            Operation.Sin => LawOperation.Sin,
            Operation.Cos => LawOperation.Cos,
            Operation.Tanh => LawOperation.Tanh,
            Operation.Atan2 => LawOperation.Atan2,
            _ => throw new InvalidOperationException($"{instruction.Operation} cannot be exported."),
        };

        // Neither JSON nor C has a way to write an infinity.
        return new LawNode(operation, instruction.Operands)
        {
            Constant = Math.Clamp(instruction.Constant, float.MinValue, float.MaxValue),
        };
    }
}
