namespace Evolve.Physics;

/// <summary>
/// Writes down what is done with <see cref="Lane"/>s, computing nothing twice. A graph is cut into stages, each of
/// which becomes a kernel. A stage may use the values of those it follows, as they were when those last ran.
/// </summary>
internal sealed class LaneGraph
{
    private readonly List<Instruction> instructions = [];
    private readonly List<Stage> stages = [new(null)];
    private readonly Dictionary<Slot, Lane> contents = [];
    private readonly Lock gate = new();

    /// <summary>
    /// Whether its values stay the same through an episode, as a body's do. Such a graph is not compiled. Any other may
    /// use its values, and finds them in slots that a <see cref="HoistedProgram"/> fills. Threads may share it.
    /// </summary>
    public bool IsHoisted { get; init; }

    /// <summary>
    /// Whether a sine, an exponential and the like are each one instruction, and not the series that computes them. Such a
    /// graph is not compiled, but read by an export.
    /// </summary>
    public bool KeepsFunctions { get; init; }

    /// <summary>If given, the value of a slot that has not been written, in place of what memory holds.</summary>
    public Func<Slot, Lane>? Unwritten { get; init; }

    /// <summary>Null unless formulas in this graph can read the time.</summary>
    public FormulaWatch? Watch { get; set; }

    public int CurrentStage => stages.Count - 1;

    public Lane this[Slot slot]
    {
        get =>
            contents.TryGetValue(slot, out Lane known)
                ? known
                : contents[slot] = Unwritten?.Invoke(slot)
                    ?? new Lane(this, Append(new(Operation.Load) { Slot = slot }));
        set
        {
            Append(new(Operation.Store, value.Materialise(this)) { Slot = slot });
            contents[slot] = value;
        }
    }

    public LaneVector this[VectorSlot slot]
    {
        get => new(this[slot.X], this[slot.Y], this[slot.Z]);
        set => (this[slot.X], this[slot.Y], this[slot.Z]) = (value.X, value.Y, value.Z);
    }

    public LaneQuaternion this[QuaternionSlot slot]
    {
        get => new(this[slot.W], this[slot.Imaginary]);
        set => (this[slot.W], this[slot.Imaginary]) = (value.W, value.Imaginary);
    }

    public Lane[] this[Slot[] slots]
    {
        get => [.. slots.Select(slot => this[slot])];
        set
        {
            for (int i = 0; i < slots.Length; i++)
            {
                this[slots[i]] = value[i];
            }
        }
    }

    /// <summary>
    /// Ends the current stage and begins one that runs only after stage <paramref name="after"/> has.
    /// </summary>
    public void BeginStage(int after)
    {
        contents.Clear();
        stages.Add(new Stage(stages[after]));
    }

    /// <summary>One kernel for each stage.</summary>
    public LaneKernel[] Compile(LaneLayout layout) =>
        Array.ConvertAll(
            StageSplitter.Split(
                Fuser.Fuse([.. instructions.Select(instruction => Resolved(instruction, layout))]),
                stages.Count,
                layout
            ),
            program => new LaneKernel(program, layout)
        );

    /// <summary>One of the numbers that a hoisted graph starts from.</summary>
    public Lane Input(int index) => new(this, Add(new(Operation.Load) { Slot = new Slot(index) }));

    /// <summary>The node that reads a node of the hoisted graph. Its slot is negative until the layout is known.</summary>
    public int Import(int hoistedNode) => Add(new(Operation.Load) { Slot = new Slot(~hoistedNode) });

    /// <summary>What has been written down so far.</summary>
    public Instruction[] Snapshot()
    {
        lock (gate)
        {
            return [.. instructions];
        }
    }

    public int Constant(double value) => Add(new(Operation.Constant) { Constant = (float)value });

    /// <summary>Returns the node for an instruction, reusing an equal one.</summary>
    public int Add(Instruction instruction)
    {
        using Lock.Scope held = gate.EnterScope();
        for (Stage? stage = stages[^1]; stage is not null; stage = stage.After)
        {
            if (stage.Known.TryGetValue(instruction, out int node))
            {
                return node;
            }
        }

        return stages[^1].Known[instruction] = Append(instruction);
    }

    private static Instruction Resolved(Instruction instruction, LaneLayout layout) =>
        instruction.Slot.Index < 0
            ? instruction with
            {
                Slot = layout.SlotOfHoisted(~instruction.Slot.Index),
            }
            : instruction;

    private int Append(Instruction instruction)
    {
        if (instruction.Operands.Any(operand => !stages[^1].Follows(stages[instructions[operand].Stage])))
        {
            throw new InvalidOperationException("A stage uses a value from a stage that it does not follow.");
        }

        instructions.Add(instruction with { Stage = CurrentStage });
        return instructions.Count - 1;
    }

    private sealed class Stage(Stage? after)
    {
        public Stage? After => after;

        public Dictionary<Instruction, int> Known { get; } = [];

        public bool Follows(Stage other) => other == this || (after?.Follows(other) ?? false);
    }
}
