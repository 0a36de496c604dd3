using Evolve.Evolution;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>
/// Reads chains of additions, and products with constants, as weighted sums, so that a unit of any network becomes one
/// node. Terms keep their order, and with it their rounding, which compensated sums rely on.
/// </summary>
internal sealed class WeightedSums
{
    private readonly Instruction[] instructions;
    private readonly int[] uses;
    private readonly HashSet<int> squashed;

    public WeightedSums(Instruction[] instructions)
    {
        this.instructions = instructions;
        uses = new int[instructions.Length];
        foreach (int operand in instructions.SelectMany(instruction => instruction.Operands))
        {
            uses[operand]++;
        }

        squashed = [.. instructions.Where(user => user.Operation == Operation.Tanh).Select(user => user.A)];
    }

    /// <summary>Null if the instruction is no sum. The operands are instructions.</summary>
    public LawNode? At(int node)
    {
        // A unit's slope goes into its weights. That moves the rounding, which a smooth function can bear.
        double scale = 1;
        int inner = node;
        while (squashed.Contains(node) && Scaling(inner) is var (factor, scaled) && uses[scaled] == 1)
        {
            scale *= factor;
            inner = scaled;
        }

        List<Term>? terms =
            IsAddition(inner) ? TermsOf(inner, scale)
            : Scaling(node) is not null ? [TermOf(inner, scale)]
            : null;
        if (terms is null)
        {
            return null;
        }

        Term[] varying = [.. terms.Where(term => !IsConstant(term.Node))];
        return new LawNode(LawOperation.Sum, [.. varying.Select(term => term.Node)])
        {
            Weights = [.. varying.Select(term => Finite(term.Weight))],
            Constant = Finite(terms.Except(varying).Sum(term => term.Weight * instructions[term.Node].Constant)),
        };
    }

    private static float Finite(double value) => (float)Math.Clamp(value, float.MinValue, float.MaxValue);

    // Walks back from the last addition, for as long as the sum so far has no other use.
    private List<Term> TermsOf(int node, double scale)
    {
        bool Continues(int earlier, int added) => IsAddition(earlier) && uses[earlier] == 1 && !IsConstant(added);
        List<Term> terms = [];
        for (bool isFirst = false; !isFirst; )
        {
            Instruction addition = instructions[node];
            var a = new Term(addition.A, scale);
            var b = new Term(addition.B, addition.Operation == Operation.Subtract ? -scale : scale);
            (Term earlier, Term added) = !Continues(a.Node, b.Node) && Continues(b.Node, a.Node) ? (b, a) : (a, b);
            terms.Add(TermOf(added.Node, added.Weight));
            isFirst = !Continues(earlier.Node, added.Node);
            (node, scale) = earlier;
        }

        terms.Add(TermOf(node, scale));
        terms.Reverse();
        return terms;
    }

    private Term TermOf(int node, double weight) =>
        Scaling(node) switch
        {
            (-1, var negated) => TermOf(negated, -weight),
            var (factor, scaled) => new Term(scaled, weight * factor),
            null => new Term(node, weight),
        };

    private (double Factor, int Node)? Scaling(int node) =>
        instructions[node] switch
        {
            { Operation: Operation.Multiply, A: var a, B: var b } when IsConstant(a) => (instructions[a].Constant, b),
            { Operation: Operation.Multiply, A: var a, B: var b } when IsConstant(b) => (instructions[b].Constant, a),
            { Operation: Operation.Subtract, A: var a, B: var b } when IsConstant(a) && instructions[a].Constant == 0 =>
                (-1, b),
            _ => null,
        };

    private bool IsAddition(int node) =>
        instructions[node].Operation is Operation.Add or Operation.Subtract && Scaling(node) is null;

    private bool IsConstant(int node) => instructions[node].Operation == Operation.Constant;

    private readonly record struct Term(int Node, double Weight);
}
