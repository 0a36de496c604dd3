using Evolve.Core;

namespace Evolve.Physics;

/// <summary>Evaluates formulas on lanes, which compiles them into the kernel being written.</summary>
internal sealed class LaneMaths : IFormulaMaths<Lane>
{
    // A share of the numbers compared: about two roundings in single precision.
    private const double Rounding = 2.5e-7;

    // Beyond a million radians, single precision no longer knows where in its turn an angle is.
    private const double MaxHalfTurns = 1e6 / Math.PI;

    private LaneMaths() { }

    public static LaneMaths Instance { get; } = new();

    public Lane Number(double value) => value;

    public Lane Add(Lane a, Lane b) => KeepUndefined(a + b, a, b);

    public Lane Negate(Lane a) => -a;

    public Lane Multiply(Lane a, Lane b) => KeepUndefined(a * b, a, b);

    public Lane Divide(Lane a, Lane b) => a / b;

    public Lane IfLess(Lane a, Lane b, Lane then, Lane otherwise) => Lane.IfLess(a, b, then, otherwise);

    // What is measured in flight equals a number only by chance, so its comparisons stay strict.
    public Lane Compare(Lane a, Lane b, Func<Lane, Lane, Lane> test)
    {
        if (a.Graph is null && b.Graph is null)
        {
            return test(DoubleMaths.AreEqual(a.Constant, b.Constant) ? b : a, b);
        }

        Lane strict = test(a, b);
        if ((a.Graph?.Watch ?? b.Graph?.Watch) is not { } watch || !watch.IsClockwork(a) || !watch.IsClockwork(b))
        {
            return strict;
        }

        Lane meant = test(Lane.IfLess(Lane.Abs(a - b), Rounding * Lane.Abs(b), b, a), b);
        watch.NoteCorrected(Lane.IfLess(0, Lane.Abs(meant - strict), 1, 0));
        return meant;
    }

    public Lane Abs(Lane a) => Lane.Abs(a);

    public Lane Round(Lane a) => Lane.Round(a);

    public Lane Sqrt(Lane a) => Lane.Sqrt(a);

    // Lane.Exp saturates. Its square overflows and underflows as the true function does.
    public Lane Exp(Lane a)
    {
        Lane root = Lane.Exp(a * 0.5);
        return root * root;
    }

    /// <summary>Scales the argument into [√½, √2) by exact powers of two, then sums the series of 2 artanh.</summary>
    public Lane Log(Lane a)
    {
        if (a.Graph is null)
        {
            return PortableMath.Log(a.Constant);
        }

        if (Lane.Kept(Operation.Log, a) is { } kept)
        {
            return kept;
        }

        double low = Math.Sqrt(0.5);
        Lane mantissa = a;
        Lane exponent = 0;
        foreach (int bits in (int[])[100, 50])
        {
            exponent -= Lane.IfLess(mantissa, low, bits, 0);
            mantissa *= Lane.IfLess(mantissa, low, Math.ScaleB(1, bits), 1);
        }

        for (int bits = 64; bits > 0; bits /= 2)
        {
            double threshold = Math.ScaleB(low, bits);
            exponent += Lane.IfLess(mantissa, threshold, 0, bits);
            mantissa *= Lane.IfLess(mantissa, threshold, 1, Math.ScaleB(1, -bits));
        }

        Lane z = (mantissa - 1) / (mantissa + 1);
        Lane s = z * z;
        Lane series = 2 + (s * ((2.0 / 3) + (s * ((2.0 / 5) + (s * ((2.0 / 7) + (s * (2.0 / 9))))))));
        return (exponent * PortableMath.Log(2)) + (z * series);
    }

    public Lane Sin(Lane a) => Lane.SinCos(a, UndefinedIfHuge).Sin;

    public Lane Cos(Lane a) => Lane.SinCos(a, UndefinedIfHuge).Cos;

    public Lane Tanh(Lane a) => Lane.Tanh(a);

    public Lane Atan2(Lane y, Lane x) => Lane.Atan2(y, x);

    private static Lane UndefinedIfHuge(Lane halfTurns, Lane sign)
    {
        halfTurns.Graph?.Watch?.NoteCorrected(Lane.IfLess(MaxHalfTurns, Lane.Abs(halfTurns), 1, 0));
        return Lane.IfLess(MaxHalfTurns, Lane.Abs(halfTurns), double.NaN, sign);
    }

    // Lanes simplify 0 × x and x − x to zero, which they are only for a finite x.
    private static Lane KeepUndefined(Lane result, Lane a, Lane b)
    {
        Lane varying = a.Graph is null ? b : a;
        return result.Graph is null && varying.Graph is not null
            ? Lane.IfLess(Lane.Abs(varying), double.PositiveInfinity, result, double.NaN)
            : result;
    }
}
