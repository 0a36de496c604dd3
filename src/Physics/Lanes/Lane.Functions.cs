using Evolve.Core;

namespace Evolve.Physics;

// Taylor series on reduced arguments, good to a few units in the last place of a float. No estimate instructions: they
// differ by processor.
public readonly partial struct Lane
{
    /// <summary>The largest angle, in radians, that <see cref="SinCosSmall"/> takes.</summary>
    internal const double SmallAngle = 1.75;

    /// <summary>The sine of an angle in radians.</summary>
    public static Lane Sin(Lane x) => SinCos(x).Sin;

    /// <summary>The cosine of an angle in radians.</summary>
    public static Lane Cos(Lane x) => SinCos(x).Cos;

    /// <summary>e to the power <paramref name="x"/>, which is taken to lie within ±80.</summary>
    public static Lane Exp(Lane x)
    {
        if (x.Graph is null)
        {
            return PortableMath.Exp(x.constant);
        }

        x = Clamp(x, -80, 80);
        if (Kept(Operation.Exp, x) is { } kept)
        {
            return kept;
        }

        Lane doublings = Round(x * 1.4426950408889634);
        Lane rest = x - (doublings * 0.693359375) + (doublings * 2.1219444005469057e-4);

        // Adding 1.5 × 2²³ leaves the whole number in the low bits, from where a shift moves it, with the bias of 127,
        // into the exponent.
        Lane power = Apply(Operation.ShiftToExponent, doublings + (12582912 + 127));
        return power * Horner(rest, 1, 1, 1.0 / 2, 1.0 / 6, 1.0 / 24, 1.0 / 120, 1.0 / 720);
    }

    /// <summary>The hyperbolic tangent.</summary>
    public static Lane Tanh(Lane x) => Kept(Operation.Tanh, x) ?? Sigmoid(2 * x);

    /// <summary>The angle of the point (<paramref name="x"/>, <paramref name="y"/>) in radians, within ±π.</summary>
    public static Lane Atan2(Lane y, Lane x)
    {
        if (Kept(Operation.Atan2, y, x) is { } kept)
        {
            return kept;
        }

        Lane low = Min(Abs(x), Abs(y)),
            high = Max(1e-30, Max(Abs(x), Abs(y)));

        // Beyond π/8 the angle is measured from the diagonal, to keep the series short.
        Lane shifted = IfLess(0.41421356237309503 * high, low, 1, 0);
        Lane z = (low - (shifted * high)) / (high + (shifted * low));
        Lane angle =
            (z * Horner(-(z * z), 1, 1.0 / 3, 1.0 / 5, 1.0 / 7, 1.0 / 9, 1.0 / 11, 1.0 / 13, 1.0 / 15))
            + (shifted * (Math.PI / 4));
        angle = IfLess(Abs(x), Abs(y), (Math.PI / 2) - angle, angle);
        angle = IfLess(x, 0, Math.PI - angle, angle);
        return IfLess(y, 0, -angle, angle);
    }

    /// <summary>2σ(x) − 1, with σ the logistic function.</summary>
    internal static Lane Sigmoid(Lane x) => x.Graph is { KeepsFunctions: true } ? Tanh(x / 2) : 1 - (2 / (1 + Exp(x)));

    /// <summary>A function as one instruction; null unless the graph <see cref="LaneGraph.KeepsFunctions"/>.</summary>
    internal static Lane? Kept(Operation function, params Lane[] operands) =>
        GraphOf(operands) is { KeepsFunctions: true } ? Apply(function, operands) : null;

    /// <param name="x">rad.</param>
    /// <param name="vet">Given the whole half turns in the angle and the sign that they give, returns the sign to use.</param>
    internal static (Lane Sin, Lane Cos) SinCos(Lane x, Func<Lane, Lane, Lane>? vet = null)
    {
        if (KeptSinCos(x) is { } kept)
        {
            return kept;
        }

        Lane halfTurns = Round(x * (1 / Math.PI));
        Lane sign = 1 - (2 * Abs(halfTurns - (2 * Round(0.5 * halfTurns))));
        sign = vet?.Invoke(halfTurns, sign) ?? sign;
        (Lane sin, Lane cos) = SinCosSmall(x - (halfTurns * 3.140625) - (halfTurns * (Math.PI - 3.140625)));
        return (sign * sin, sign * cos);
    }

    internal static (Lane Sin, Lane Cos) SinCosSmall(Lane x) =>
        KeptSinCos(x)
        ?? (
            x * Horner(-(x * x), 1, 1.0 / 6, 1.0 / 120, 1.0 / 5040, 1.0 / 362880, 1.0 / 39916800),
            Horner(-(x * x), 1, 1.0 / 2, 1.0 / 24, 1.0 / 720, 1.0 / 40320, 1.0 / 3628800, 1.0 / 479001600)
        );

    private static (Lane Sin, Lane Cos)? KeptSinCos(Lane x) =>
        Kept(Operation.Sin, x) is { } sin ? (sin, Apply(Operation.Cos, x)) : null;

    private static Lane Horner(Lane x, params double[] coefficients)
    {
        Lane sum = 0;
        for (int power = coefficients.Length - 1; power >= 0; power--)
        {
            sum = (sum * x) + coefficients[power];
        }

        return sum;
    }
}
