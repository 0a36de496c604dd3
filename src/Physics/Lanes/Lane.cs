namespace Evolve.Physics;

/// <summary>
/// A single-precision number that differs from creature to creature. Arithmetic on it is not carried out but written
/// down, once, and compiled to SIMD code that serves one creature in each lane. So there is no <c>if</c>: use
/// <see cref="IfLess"/>. Every operation is exactly rounded and gives the same bits at every vector width.
/// </summary>
public readonly partial struct Lane
{
    private readonly double constant;

    private Lane(double constant) => this.constant = constant;

    internal Lane(LaneGraph graph, int node, bool negated = false)
    {
        Graph = graph;
        Node = node;
        Negated = negated;
    }

    /// <summary>
    /// Null for a constant. Constants fold in double precision and cost nothing, and so does arithmetic within a hoisted
    /// graph.
    /// </summary>
    internal LaneGraph? Graph { get; }

    internal int Node { get; }

    /// <summary>The sign rides on the handle, so negation is free until the value is stored or compared.</summary>
    internal bool Negated { get; }

    internal double Constant =>
        Graph is null ? constant : throw new InvalidOperationException("This value differs by lane.");

    /// <summary>Whether it is the constant zero, so that what it multiplies need not be computed.</summary>
    internal bool IsZero => Is(0);

    /// <summary>The same number in every lane.</summary>
    public static implicit operator Lane(double value) => new(value);

    /// <summary>The opposite.</summary>
    public static Lane operator -(Lane a) => a.Graph is null ? -a.constant : new Lane(a.Graph, a.Node, !a.Negated);

    /// <summary>The difference.</summary>
    public static Lane operator -(Lane a, Lane b) => a + -b;

    /// <summary>The sum.</summary>
    public static Lane operator +(Lane a, Lane b)
    {
        if (GraphOf(a, b) is not { } graph)
        {
            return Fold(a.constant, b.constant);
        }

        if (a.Is(0) || b.Is(0))
        {
            return a.Is(0) ? b : a;
        }

        (int x, bool minusX) = a.Split(graph);
        (int y, bool minusY) = b.Split(graph);
        return minusX == minusY ? new Lane(graph, graph.Add(new(Operation.Add, Math.Min(x, y), Math.Max(x, y))), minusX)
            : x == y ? 0
            : new Lane(graph, graph.Add(minusY ? new(Operation.Subtract, x, y) : new(Operation.Subtract, y, x)));
    }

    /// <summary>The product.</summary>
    public static Lane operator *(Lane a, Lane b)
    {
        if (GraphOf(a, b) is not { } graph)
        {
            return a.constant * b.constant;
        }

        (a, b) = a.Graph is null ? (b, a) : (a, b);
        if (b.Is(0) || b.Is(1) || b.Is(-1))
        {
            return b.Is(0) ? 0
                : b.Is(1) ? a
                : -a;
        }

        (int x, bool minusX) = a.Split(graph);
        (int y, bool minusY) = b.Split(graph);
        return new Lane(graph, graph.Add(new(Operation.Multiply, Math.Min(x, y), Math.Max(x, y))), minusX != minusY);
    }

    /// <summary>The quotient.</summary>
    public static Lane operator /(Lane a, Lane b)
    {
        if (b.Graph is not { } graph)
        {
            return a * (1 / b.constant);
        }

        if (graph != GraphOf(a, b))
        {
            return a * (1 / b);
        }

        (int x, bool minusX) = a.Split(graph);
        return a.Is(0) ? 0 : new Lane(graph, graph.Add(new(Operation.Divide, x, b.Node)), minusX != b.Negated);
    }

    /// <summary>The magnitude.</summary>
    public static Lane Abs(Lane a) =>
        a.Graph is null ? Math.Abs(a.constant) : Apply(Operation.Abs, new Lane(a.Graph, a.Node));

    /// <summary>The square root.</summary>
    public static Lane Sqrt(Lane a) => a.Graph is null ? Math.Sqrt(a.constant) : Apply(Operation.Sqrt, a);

    /// <summary>The nearest whole number; halves go to the even one.</summary>
    public static Lane Round(Lane a) => a.Graph is null ? Math.Round(a.constant) : Apply(Operation.Round, a);

    /// <summary>The smaller of two.</summary>
    public static Lane Min(Lane a, Lane b) =>
        (a.Graph ?? b.Graph) is null ? Math.Min(a.constant, b.constant) : Apply(Operation.Min, a, b);

    /// <summary>The larger of two.</summary>
    public static Lane Max(Lane a, Lane b) =>
        (a.Graph ?? b.Graph) is null ? Math.Max(a.constant, b.constant) : Apply(Operation.Max, a, b);

    /// <summary><paramref name="value"/>, moved inside the bounds.</summary>
    public static Lane Clamp(Lane value, Lane low, Lane high) => Min(high, Max(low, value));

    /// <summary>
    /// <paramref name="then"/> where <paramref name="a"/> is less than <paramref name="b"/>, else
    /// <paramref name="otherwise"/>.
    /// </summary>
    public static Lane IfLess(Lane a, Lane b, Lane then, Lane otherwise) =>
        (a.Graph ?? b.Graph) is null
            ? (a.constant < b.constant ? then : otherwise)
            : Apply(Operation.IfLess, a, b, then, otherwise);

    /// <summary>Adds in the order given.</summary>
    public static Lane Sum(IEnumerable<Lane> terms) => terms.Aggregate(default(Lane), (sum, term) => sum + term);

    /// <summary>
    /// The sum of two constants. What rounding leaves of a symmetric body's cancelling terms becomes zero, since it would
    /// otherwise be computed at every step.
    /// </summary>
    internal static double Fold(double a, double b) => Math.Abs(a + b) < 1e-13 * Math.Abs(a) ? 0 : a + b;

    /// <summary>An angle less its whole turns, within ±π.</summary>
    internal static Lane WithinHalfTurn(Lane radians) => radians - (Math.Tau * Round(radians / Math.Tau));

    /// <summary>The node that holds this value, sign included.</summary>
    internal int Materialise(LaneGraph graph) =>
        Graph is null ? graph.Constant(constant)
        : Negated ? graph.Add(new(Operation.Subtract, graph.Constant(0), Split(graph).Node))
        : Split(graph).Node;

    private static Lane Apply(Operation operation, params Lane[] operands)
    {
        LaneGraph graph = GraphOf(operands)!;
        return new Lane(
            graph,
            graph.Add(Instruction.Of(operation, [.. operands.Select(operand => operand.Materialise(graph))]))
        );
    }

    // An operation goes into a kernel if any of its operands does.
    private static LaneGraph? GraphOf(params ReadOnlySpan<Lane> operands)
    {
        LaneGraph? graph = null;
        foreach (Lane operand in operands)
        {
            graph = graph is null or { IsHoisted: true } ? operand.Graph ?? graph : graph;
        }

        return graph;
    }

    private bool Is(double value) => Graph is null && constant == value;

    private (int Node, bool Negated) Split(LaneGraph graph) =>
        Graph is null ? (graph.Constant(Math.Abs(constant)), constant < 0)
        : Graph == graph ? (Node, Negated)
        : Graph.IsHoisted ? (graph.Import(Node), Negated)
        : throw new InvalidOperationException(
            "A Lane is valid only inside the call that was given it; do not keep one for later."
        );
}
