using Evolve.Core;

namespace Evolve.Physics;

/// <summary>A function's value at a point, with its first and second derivatives there.</summary>
internal readonly record struct Jet(Lane Value, Lane Slope = default, Lane Curvature = default)
{
    public static Jet operator *(Jet a, double scale) => new(a.Value * scale, a.Slope * scale, a.Curvature * scale);
}

/// <summary>Evaluates a formula together with its derivatives, by forward-mode automatic differentiation.</summary>
internal sealed class JetMaths : IFormulaMaths<Jet>
{
    private JetMaths() { }

    public static JetMaths Instance { get; } = new();

    public Jet Number(double value) => new(value);

    public Jet Add(Jet a, Jet b) => new(a.Value + b.Value, a.Slope + b.Slope, a.Curvature + b.Curvature);

    public Jet Negate(Jet a) => a * -1;

    public Jet Multiply(Jet a, Jet b) =>
        new(
            a.Value * b.Value,
            (a.Slope * b.Value) + (a.Value * b.Slope),
            (a.Curvature * b.Value) + (2 * a.Slope * b.Slope) + (a.Value * b.Curvature)
        );

    public Jet Divide(Jet a, Jet b)
    {
        Lane inverse = 1 / b.Value;
        return Multiply(a, Chain(b, inverse, -(inverse * inverse), 2 * inverse * inverse * inverse));
    }

    public Jet IfLess(Jet a, Jet b, Jet then, Jet otherwise)
    {
        Lane Choose(Lane x, Lane y) => x.IsZero && y.IsZero ? 0 : Lane.IfLess(a.Value, b.Value, x, y);
        return new(
            Choose(then.Value, otherwise.Value),
            Choose(then.Slope, otherwise.Slope),
            Choose(then.Curvature, otherwise.Curvature)
        );
    }

    public Jet Compare(Jet a, Jet b, Func<Jet, Jet, Jet> test) => test(a, b);

    public Jet Abs(Jet a) => Chain(a, Lane.Abs(a.Value), Lane.IfLess(a.Value, 0, -1, 1), 0);

    public Jet Round(Jet a) => new(Lane.Round(a.Value));

    public Jet Sqrt(Jet a)
    {
        Lane root = Lane.Sqrt(a.Value);
        return Chain(a, root, 0.5 / root, -0.25 / (root * a.Value));
    }

    public Jet Exp(Jet a)
    {
        Lane power = LaneMaths.Instance.Exp(a.Value);
        return Chain(a, power, power, power);
    }

    public Jet Log(Jet a)
    {
        Lane inverse = 1 / a.Value;
        return Chain(a, LaneMaths.Instance.Log(a.Value), inverse, -(inverse * inverse));
    }

    public Jet Sin(Jet a)
    {
        (Lane sin, Lane cos) = SinCos(a.Value);
        return Chain(a, sin, cos, -sin);
    }

    public Jet Cos(Jet a)
    {
        (Lane sin, Lane cos) = SinCos(a.Value);
        return Chain(a, cos, -sin, -cos);
    }

    public Jet Tanh(Jet a)
    {
        Lane tanh = Lane.Tanh(a.Value);
        Lane slope = 1 - (tanh * tanh);
        return Chain(a, tanh, slope, -2 * tanh * slope);
    }

    public Jet Atan2(Jet y, Jet x)
    {
        Lane squaredRadius = (x.Value * x.Value) + (y.Value * y.Value);
        Lane slope = ((x.Value * y.Slope) - (y.Value * x.Slope)) / squaredRadius;
        Lane turning = (x.Value * y.Curvature) - (y.Value * x.Curvature);
        Lane receding = (x.Value * x.Slope) + (y.Value * y.Slope);
        return new(Lane.Atan2(y.Value, x.Value), slope, (turning - (2 * slope * receding)) / squaredRadius);
    }

    // Jitter2 asks for constants at every step, and the series that lanes use is slow to fold.
    private static (Lane Sin, Lane Cos) SinCos(Lane angle) =>
        angle.Graph is null ? PortableMath.SinCos(angle.Constant) : Lane.SinCos(angle);

    // The chain rule. A function of a constant stays constant, even where its own slope is infinite.
    private static Jet Chain(Jet inner, Lane value, Lane slope, Lane curvature) =>
        inner.Slope.IsZero && inner.Curvature.IsZero
            ? new(value)
            : new(value, slope * inner.Slope, (slope * inner.Curvature) + (curvature * (inner.Slope * inner.Slope)));
}
