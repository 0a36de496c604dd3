namespace Evolve.Core;

/// <summary>Evaluates formulas in double precision, to the same bits on every machine.</summary>
internal sealed class DoubleMaths : IFormulaMaths<double>
{
    // A share of the numbers compared. A power or an exponential can be some tens of roundings off.
    private const double Rounding = 1e-13;

    private DoubleMaths() { }

    public static DoubleMaths Instance { get; } = new();

    public double Number(double value) => value;

    public double Add(double a, double b) => a + b;

    public double Negate(double a) => -a;

    public double Multiply(double a, double b) => a * b;

    public double Divide(double a, double b) => a / b;

    public double IfLess(double a, double b, double then, double otherwise) => a < b ? then : otherwise;

    public static bool AreEqual(double a, double b) => Math.Abs(a - b) < Rounding * Math.Abs(b);

    public double Compare(double a, double b, Func<double, double, double> test) => test(AreEqual(a, b) ? b : a, b);

    public double Abs(double a) => Math.Abs(a);

    public double Round(double a) => Math.Round(a);

    public double Sqrt(double a) => Math.Sqrt(a);

    public double Exp(double a) => PortableMath.Exp(a);

    public double Log(double a) => PortableMath.Log(a);

    public double Sin(double a) => PortableMath.Sin(a);

    public double Cos(double a) => PortableMath.Cos(a);

    public double Tanh(double a) => PortableMath.Tanh(a);

    public double Atan2(double y, double x) => PortableMath.Atan2(y, x);
}
