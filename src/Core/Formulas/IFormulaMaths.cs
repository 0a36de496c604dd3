namespace Evolve.Core;

/// <summary>
/// The arithmetic in which a <see cref="Formula"/> is evaluated. Every operation but <see cref="IfLess"/> and
/// <see cref="Atan2"/> gives NaN for NaN; <see cref="FormulaOperations{T}"/> builds the language on these.
/// </summary>
internal interface IFormulaMaths<T>
{
    T Number(double value);

    T Add(T a, T b);

    T Negate(T a);

    T Multiply(T a, T b);

    /// <summary>Any result will do for a divisor of zero.</summary>
    T Divide(T a, T b);

    /// <summary><paramref name="otherwise"/> if either of the two compared is NaN.</summary>
    T IfLess(T a, T b, T then, T otherwise);

    /// <summary>
    /// Applies a test to two numbers. Where they can be meant to be equal, and differ only by rounding, they are.
    /// </summary>
    T Compare(T a, T b, Func<T, T, T> test);

    T Abs(T a);

    T Round(T a);

    T Sqrt(T a);

    T Exp(T a);

    /// <summary>Any result will do for an argument of zero or less.</summary>
    T Log(T a);

    T Sin(T a);

    T Cos(T a);

    T Tanh(T a);

    T Atan2(T y, T x);
}
