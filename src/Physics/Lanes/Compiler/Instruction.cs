namespace Evolve.Physics;

internal enum Operation
{
    Constant,
    Load,
    Store,
    Copy,
    Add,
    Subtract,
    Multiply,
    Divide,

    /// <summary>A × B + C, rounded once; likewise the next three.</summary>
    MultiplyAdd,

    /// <summary>−A × B + C.</summary>
    MultiplyAddNegated,

    /// <summary>A × B − C.</summary>
    MultiplySubtract,

    /// <summary>−A × B − C.</summary>
    MultiplySubtractNegated,
    Sqrt,
    Abs,
    Round,
    Min,
    Max,

    /// <summary>The bits of A, shifted left by 23.</summary>
    ShiftToExponent,

    /// <summary>A &lt; B ? C : D.</summary>
    IfLess,

    // These stand only in a graph that keeps its functions, and are never compiled.
    Sin,
    Cos,
    Exp,
    Log,
    Tanh,
    Atan2,
}

internal static class OperationTraits
{
    public static bool IsFused(this Operation operation) =>
        operation is >= Operation.MultiplyAdd and <= Operation.MultiplySubtractNegated;

    /// <summary>Whether x86 has a form of the operation that reads this operand from memory.</summary>
    public static bool CanReadFromMemory(this Operation operation, int operand) =>
        operation switch
        {
            Operation.Add or Operation.Multiply or Operation.Sqrt or Operation.Round => true,
            Operation.Subtract or Operation.Divide or Operation.Min or Operation.Max => operand == 1,
            Operation.IfLess => operand is 1 or 2,
            _ => operation.IsFused(),
        };
}

/// <summary>A node of a <see cref="LaneGraph"/>. Its operands are the indices of earlier nodes, or −1.</summary>
internal readonly record struct Instruction(Operation Operation, int A = -1, int B = -1, int C = -1, int D = -1)
{
    public float Constant { get; init; }

    public Slot Slot { get; init; }

    public int Stage { get; init; }

    public int[] Operands =>
        A < 0 ? []
        : B < 0 ? [A]
        : C < 0 ? [A, B]
        : D < 0 ? [A, B, C]
        : [A, B, C, D];

    /// <summary>The operands, each once.</summary>
    public int[] DistinctOperands =>
        (B >= 0 && B == A) || (C >= 0 && (C == A || C == B)) || D >= 0 ? [.. Operands.Distinct()] : Operands;

    /// <summary>Whether the value is there to be read before the program starts.</summary>
    public bool IsInMemory => Operation is Operation.Constant or Operation.Load;

    public static Instruction Of(Operation operation, int[] operands) => new Instruction(operation).With(operands);

    public Instruction With(int[] operands)
    {
        int At(int i) => i < operands.Length ? operands[i] : -1;
        return this with { A = At(0), B = At(1), C = At(2), D = At(3) };
    }
}

/// <summary>An instruction whose values have been given places.</summary>
internal sealed record Step(Operation Operation, Place Result, params Place[] Operands);

/// <summary>Where a value is: in a register, in a slot, or in the code as a constant.</summary>
internal readonly record struct Place(int? Register = null, Slot? Slot = null, float Constant = 0)
{
    public bool IsConstant => Register is null && Slot is null;
}
