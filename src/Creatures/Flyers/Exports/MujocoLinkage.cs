using Evolve.Core;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>
/// A linkage as an equality of MuJoCo, which can only make one length a quartic of another. The other is the driver's
/// angle or, for a crank, the length of a rod from a pin on the crank to a point on its parent. That length squared is
/// linear in the cosine of the angle, so a sine is expressed exactly.
/// </summary>
/// <param name="Coefficients">Five, the constant first. Angles are in rad, and the rod is measured in crank radii from its length at angle zero.</param>
/// <param name="RodPhase">The driver's angle at which the rod is shortest, rad; null if there is no rod.</param>
/// <param name="Error">The greatest over the driver's range, rad.</param>
internal sealed record MujocoLinkage(double[] Coefficients, double? RodPhase, double Error)
{
    /// <summary>From the crank's axis to the rod's far end, in crank radii.</summary>
    public const double RodReach = 3;

    private const int Terms = 5;
    private const int Samples = 72;

    // rad. It allows for the rounding of the coefficients.
    private const double Exact = 1e-5;
    private const double Tolerable = PortableMath.RadiansPerDegree;

    /// <exception cref="InputException">MuJoCo cannot come within a degree of it.</exception>
    public static MujocoLinkage Of(Joint follower, Articulation body)
    {
        Linkage linkage = follower.Linkage!;
        Joint driver = body.Joints[linkage.Driver];
        double interval = (driver.Upper - driver.Lower) / Samples;
        double[] turns = [.. Enumerable.Range(0, Samples).Select(i => driver.Lower + ((i + 0.5) * interval))];
        double[] angles = Array.ConvertAll(turns, turn => linkage.At(turn).Value.Constant);

        // MuJoCo's angle grows without end, and only a straight line follows it there.
        List<MujocoLinkage> fits = driver.IsEndless
            ? [.. new[] { Fit(turns, angles, terms: 2) }.Where(fit => fit.Error < Exact)]
            : [.. Enumerable.Range(2, Terms - 1).Select(terms => Fit(turns, angles, terms))];
        if (body.Parts.Any(part => part.Joints is [var only] && only.Name == driver.Name))
        {
            fits.Add(FitRod(turns, angles));
        }

        return fits.Find(fit => fit.Error < Exact)
            ?? fits.Where(fit => fit.Error <= Tolerable).MinBy(fit => fit.Error)
            ?? throw new InputException(
                linkage.Formula.Location,
                $"MuJoCo cannot follow the linkage of joint {UserText.Quote(follower.Name)} to within 1°.",
                "It can express a polynomial of up to the fourth degree, or the sine of a crank. Simplify follows, or export a .toml file."
            );
    }

    private static MujocoLinkage FitRod(double[] turns, double[] angles)
    {
        double mean = angles.Average();
        double Moment(Func<double, double> wave) =>
            turns.Zip(angles, (turn, angle) => (angle - mean) * wave(turn)).Sum();
        double phase = PortableMath.Atan2(Moment(PortableMath.Sin), Moment(PortableMath.Cos));
        double Length(double turn) =>
            Math.Sqrt(1 + (RodReach * RodReach) - (2 * RodReach * PortableMath.Cos(turn - phase)));
        return Fit(Array.ConvertAll(turns, turn => Length(turn) - Length(0)), angles, Terms) with { RodPhase = phase };
    }

    // Least squares, by the normal equations.
    private static MujocoLinkage Fit(double[] xs, double[] ys, int terms)
    {
        static double Power(double x, int exponent) => Enumerable.Repeat(x, exponent).Aggregate(1.0, (a, b) => a * b);
        var normal = new Cholesky(terms);
        double[] coefficients = new double[Terms];
        for (int row = 0; row < terms; row++)
        {
            coefficients[row] = xs.Zip(ys, (x, y) => Power(x, row) * y).Sum();
            for (int column = 0; column <= row; column++)
            {
                normal.Matrix[row, column] = xs.Sum(x => Power(x, row + column));
            }
        }

        normal.Factorise();
        normal.Solve(coefficients);
        coefficients = Array.ConvertAll(coefficients, coefficient => Math.Round(coefficient, 11));
        double Fitted(double x) =>
            coefficients.Select((coefficient, exponent) => coefficient * Power(x, exponent)).Sum();
        return new MujocoLinkage(
            coefficients,
            RodPhase: null,
            xs.Zip(ys, (x, y) => Math.Abs(Fitted(x) - y)).Aggregate(Math.Max)
        );
    }
}
