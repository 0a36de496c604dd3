using static Evolve.Core.PortableMath;

namespace Evolve.Evolution;

/// <summary>
/// SharpNEAT's activation functions, under its names. The numbers are stored in champions, so they never change.
/// </summary>
internal enum Activation
{
    TanH = 0,
    Logistic = 1,
    LogisticSteep = 2,
    ReLU = 3,
    LeakyReLU = 4,
    LeakyReLUShifted = 5,
    SReLU = 6,
    SReLUShifted = 7,
    ScaledELU = 8,
    MaxMinusOne = 9,
    SoftSignSteep = 10,
    PolynomialApproximantSteep = 11,
    QuadraticSigmoid = 12,
    ArcTan = 13,
    ArcSinH = 14,
    NullFn = 15,
    Linear = 16,
    Sine = 17,
    Gaussian = 18,
    BipolarGaussian = 19,
    BipolarSigmoid = 20,
}

internal static class Activations
{
    /// <summary>
    /// No node's value goes beyond this, so that a loop of unbounded functions stays finite even in single precision.
    /// </summary>
    public const float MaxValue = 1e9f;

    public const double Steepness = 4.9;

    /// <summary>The slope of a leaky rectifier below zero.</summary>
    public const double Leak = 0.001;

    /// <summary>Those that a run can evolve.</summary>
    public static IReadOnlyList<Activation> Evolvable { get; } =
    [Activation.TanH, Activation.Logistic, Activation.LogisticSteep, Activation.ReLU, Activation.LeakyReLU];

    public static double Apply(this Activation function, double x) =>
        Math.Clamp(Unlimited(function, x), -MaxValue, MaxValue);

    private static double Unlimited(Activation function, double x) =>
        function switch
        {
            Activation.TanH => Tanh(x),
            Activation.Logistic => Logistic(x),
            Activation.LogisticSteep => Logistic(Steepness * x),
            Activation.ReLU => Math.Max(0, x),
            Activation.LeakyReLU => Leaky(x),
            Activation.LeakyReLUShifted => Leaky(x + 0.5),
            Activation.SReLU => Saturating(x),
            Activation.SReLUShifted => Saturating(x + 0.5),
            Activation.ScaledELU => 1.0507009873554805 * (x < 0 ? 1.6732632423543772 * (Exp(x) - 1) : x),
            Activation.MaxMinusOne => Math.Max(-1, x),
            Activation.SoftSignSteep => (1 + (x / (0.2 + Math.Abs(x)))) / 2,
            Activation.PolynomialApproximantSteep => Mirrored(x, 1 - (2 / (1 + RoughExp(Steepness * Math.Abs(x))))),
            Activation.QuadraticSigmoid => Mirrored(x, Parabola(Math.Abs(x))),
            Activation.ArcTan => Atan2(x, 1),
            Activation.ArcSinH => 1.2567348023993685 * Mirrored(x, Log(Math.Abs(x) + Math.Sqrt(1 + (x * x)))),
            Activation.NullFn => 0,
            Activation.Linear => Math.Clamp(x, -1, 1),
            Activation.Sine => Sin(2 * Math.Clamp(x, -MaxValue, MaxValue)),
            Activation.Gaussian => Bell(x),
            Activation.BipolarGaussian => (2 * Bell(x)) - 1,
            Activation.BipolarSigmoid => Tanh(Steepness / 2 * x),
            _ => throw new ArgumentOutOfRangeException(nameof(function)),
        };

    private static double Logistic(double x) => 1 / (1 + Exp(-x));

    private static double Leaky(double x) => x < 0 ? Leak * x : x;

    private static double Bell(double x) => Exp(-6.25 * x * x);

    private static double RoughExp(double x) => 1 + x + (x * x * (0.555 + (0.143 * x * x)));

    // Completes a curve given for x ≥ 0 to one that is symmetric about (0, ½).
    private static double Mirrored(double x, double rise) => (1 + (x < 0 ? -rise : rise)) / 2;

    private static double Saturating(double x)
    {
        double within = Math.Clamp(x, 0.001, 0.999);
        return within + (1e-5 * (x - within));
    }

    private static double Parabola(double x)
    {
        double beyond = x - 0.999;
        return 0.999 + (beyond * (beyond < 0 ? -beyond : 1e-5));
    }
}
