namespace Evolve.Evolution;

/// <summary>One operation of a <see cref="ControlLaw"/>.</summary>
/// <param name="Operation">What it does.</param>
/// <param name="Operands">The indices of earlier nodes.</param>
internal sealed record LawNode(LawOperation Operation, params int[] Operands)
{
    /// <summary>The value of a constant, or what a sum starts from.</summary>
    public float Constant { get; init; }

    /// <summary>Of a sum: one for each operand.</summary>
    public float[] Weights { get; init; } = [];

    /// <summary>Which quantity, state, input or output it is.</summary>
    public int Index { get; init; }
}

/// <summary>Exported JSON files hold these names, in lower case with underscores, so they never change.</summary>
internal enum LawOperation
{
    Constant,
    Quantity,
    State,

    /// <summary>How much of the step has passed, from 0 to 1. Only <see cref="ControlLaw.Between"/> reads it.</summary>
    Share,

    /// <summary>Its operand, as one of the network's inputs.</summary>
    Input,

    /// <summary>Its operand, as one of the network's outputs.</summary>
    Output,

    /// <summary>The constant, plus each operand times its weight, added in order.</summary>
    Sum,
    Multiply,
    Divide,
    Min,
    Max,

    /// <summary>The third operand if the first is less than the second, or else the fourth.</summary>
    IfLess,
    Abs,

    /// <summary>To the nearest whole number; halves go to the even one.</summary>
    Round,
    Sqrt,
    Exp,
    Log,
    Sin,
    Cos,
    Tanh,

    /// <summary>Of y, and then x.</summary>
    Atan2,
}
