namespace Evolve.Core;

/// <summary>
/// What each operator and function means, written once for all arithmetics so that they agree on which results are
/// undefined (NaN). An undefined argument makes the result undefined, except in the branch that <c>if</c> does not take
/// and on the right of an <c>and</c> or <c>or</c> that its left side decides.
/// </summary>
internal sealed class FormulaOperations<T>(IFormulaMaths<T> maths)
{
    private const int MaxMultipliedPower = 64;

    private readonly T zero = maths.Number(0);
    private readonly T one = maths.Number(1);
    private readonly T undefined = maths.Number(double.NaN);

    public T Evaluate(Expression expression, Func<string, T> valueOf) =>
        expression switch
        {
            Expression.Number number => maths.Number(number.Value),
            Expression.Name name => valueOf(name.Identifier),
            Expression.Call { Function: "^", Arguments: [var x, Expression.Number { Value: var exponent }] } => Power(
                Evaluate(x, valueOf),
                exponent
            ),
            Expression.Call call => Apply(call.Function, [.. call.Arguments.Select(x => Evaluate(x, valueOf))]),
            _ => throw new ArgumentOutOfRangeException(nameof(expression)),
        };

    private T Apply(string function, T[] arguments) =>
        (function, arguments) switch
        {
            ("+", [var a, var b]) => maths.Add(a, b),
            ("-", [var a, var b]) => maths.Add(a, maths.Negate(b)),
            ("-", [var a]) => maths.Negate(a),
            ("*", [var a, var b]) => maths.Multiply(a, b),
            ("/", [var a, var b]) => Divide(a, b),
            ("^", [var a, var b]) => Power(a, b),
            ("<", [var a, var b]) => maths.Compare(a, b, (x, y) => IfLess(x, y, one, zero)),
            (">", [var a, var b]) => maths.Compare(a, b, (x, y) => IfLess(y, x, one, zero)),
            ("<=", [var a, var b]) => maths.Compare(a, b, (x, y) => IfLess(y, x, zero, one)),
            (">=", [var a, var b]) => maths.Compare(a, b, (x, y) => IfLess(x, y, zero, one)),
            ("==", [var a, var b]) => maths.Compare(a, b, (x, y) => IfEqual(x, y, one, zero)),
            ("!=", [var a, var b]) => maths.Compare(a, b, (x, y) => IfEqual(x, y, zero, one)),
            ("and", [var a, var b]) => If(a, If(b, one, zero), zero),
            ("or", [var a, var b]) => If(a, one, If(b, one, zero)),
            ("if", [var condition, var a, var b]) => If(condition, a, b),
            ("min", _) => arguments.Aggregate(Min),
            ("max", _) => arguments.Aggregate(Max),
            ("clamp", [var a, var low, var high]) => Min(Max(a, low), high),
            ("abs", [var a]) => maths.Abs(a),
            ("sqrt", [var a]) => maths.Sqrt(a),
            ("exp", [var a]) => maths.Exp(a),
            ("log", [var a]) => maths.IfLess(zero, a, maths.Log(a), undefined),
            ("sin", [var a]) => maths.Sin(a),
            ("cos", [var a]) => maths.Cos(a),
            ("tanh", [var a]) => maths.Tanh(a),
            ("atan2", [var y, var x]) => IfDefined(y, IfDefined(x, maths.Atan2(y, x))),
            _ => throw new ArgumentOutOfRangeException(nameof(function)),
        };

    // Only NaN has a magnitude that is not above −1.
    private T IfDefined(T tested, T result) => maths.IfLess(maths.Number(-1), maths.Abs(tested), result, undefined);

    private T IfLess(T a, T b, T then, T otherwise) => maths.IfLess(a, b, then, IfDefined(a, IfDefined(b, otherwise)));

    private T IfEqual(T a, T b, T then, T otherwise) => maths.IfLess(a, b, otherwise, IfLess(b, a, otherwise, then));

    private T If(T condition, T then, T otherwise) =>
        maths.IfLess(zero, maths.Abs(condition), then, IfDefined(condition, otherwise));

    private T Min(T a, T b) => maths.IfLess(a, b, a, IfDefined(a, b));

    private T Max(T a, T b) => maths.IfLess(b, a, a, IfDefined(a, b));

    // An infinity would take its sign from that of the zero, on which the arithmetics do not agree.
    private T Divide(T a, T b) => maths.IfLess(zero, maths.Abs(b), maths.Divide(a, b), undefined);

    private T Power(T x, double exponent) =>
        exponent switch
        {
            0 => IfDefined(x, one),
            0.5 => maths.Sqrt(x),
            > 0 and <= MaxMultipliedPower when double.IsInteger(exponent) => BySquaring(x, (int)exponent),
            < 0 and >= -MaxMultipliedPower when double.IsInteger(exponent) => Divide(one, Power(x, -exponent)),
            _ => Power(x, maths.Number(exponent)),
        };

    private T BySquaring(T x, int exponent)
    {
        if (exponent == 1)
        {
            return x;
        }

        T root = BySquaring(x, exponent / 2);
        T square = maths.Multiply(root, root);
        return exponent % 2 == 0 ? square : maths.Multiply(square, x);
    }

    private T Power(T x, T exponent)
    {
        T magnitude = maths.Exp(maths.Multiply(exponent, maths.Log(maths.Abs(x))));
        T half = maths.Multiply(exponent, maths.Number(0.5));
        T signed = IfEqual(half, maths.Round(half), magnitude, maths.Negate(magnitude));
        T ofNegative = IfEqual(exponent, maths.Round(exponent), signed, undefined);
        T ofZero = maths.IfLess(zero, exponent, zero, IfEqual(exponent, zero, one, undefined));
        return maths.IfLess(zero, x, magnitude, IfLess(x, zero, ofNegative, ofZero));
    }
}
