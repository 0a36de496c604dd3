using Evolve.Core;
using Evolve.Physics;

namespace Evolve.Tests;

/// <summary>The blade model against other people's results. docs/validation/air.md says which checks are not blind.</summary>
public sealed class OutsideCheckTests(ITestOutputHelper output)
{
    private const int Samples = 120;
    private const double Degree = Math.PI / 180;

    // Engels and others' Navier–Stokes solution, from the example in adaptive-cfd/QSM-insects.
    [Fact]
    public void ABumblebeeHasTheLiftThrustAndPowerOfNavierStokes()
    {
        const double Rate = Math.Tau * 152;
        var wing = new TestWing(
            TestWing.Outline(
                [0.06, 0.15, 0.3, 0.5, 0.65, 0.8, 0.93, 1],
                [0.01, 0.044, 0.06, 0.105, 0.129, 0.129, 0.095, 0.02],
                [-0.05, -0.199, -0.275, -0.337, -0.248, -0.197, -0.106, -0.02],
                0.0132
            ),
            new Aerofoil(),
            "air.polar=insect",
            "air.density=1.177"
        );
        (double sin, double cos) = Math.SinCos(28 * Degree);
        static double Pitch(double p) =>
            15 + (67.87 * Math.Sin(p)) + (17.48 * Math.Sin(3 * p)) + (5.96 * Math.Sin(5 * p)) + (1.5 * Math.Sin(7 * p));
        (Vector3D, Func<double, double>)[] hinges =
        [
            (new(0, cos, sin), time => (24 + (57.5 * Math.Cos(Rate * time))) * Degree),
            (new(0, -sin, cos), _ => 6.28 * Degree),
            // The last −62° stand the leading edge along the stroke plane's normal.
            (Vector3D.UnitX, time => (Pitch(Rate * time) - 62) * Degree),
        ];

        (Vector3D Force, double Power)[] beat = [.. Phases().Select(phase => wing.InTunnel(hinges, phase / Rate, 2.5))];
        double lift = 2000 * beat.Average(sample => sample.Force.Y);
        double thrust = 2000 * beat.Average(sample => sample.Force.Z);
        double power = 2000 * beat.Average(sample => sample.Power);
        double downstroke = 2000 * beat.Take(Samples / 2).Average(sample => sample.Force.Y);
        output.WriteLine(
            $"Lift {lift:F2} mN ({downstroke:F2}, {(2 * lift) - downstroke:F2}), thrust {thrust:F3} mN, {power:F2} mW"
        );

        // These are the bounds that the README claims.
        Assert.InRange(lift / 1.39, 0.93, 1.07);
        Assert.InRange(power / 14.8, 0.93, 1.07);
        Assert.InRange(thrust / 0.47, 0.72, 1.28);
    }

    // Yeo, Atkins and Shyy 2011, as digitised in PteraSoftware.
    [Fact]
    public void AFlappingRigHasTheLiftThatWasMeasured()
    {
        const double Rate = Math.Tau * 3.3;
        var wing = new TestWing(
            TestWing.Outline(
                [0, 5, 48, 91, 133, 176, 208, 213],
                new double[8],
                [-72, -72, -71, -67, -58, -43, -16, -1],
                0.001
            ),
            new Aerofoil(),
            "air.density=1.225"
        );
        static double Flap(double p) =>
            0.0354 + (0.3793 * Math.Sin(p)) - (0.0322 * Math.Cos(2 * p)) - (0.0035 * Math.Sin(3 * p));
        static double Measured(double p) =>
            0.0233
            - (0.0947 * Math.Cos(p))
            - (0.0041 * Math.Sin(p))
            - (0.0033 * Math.Cos(2 * p))
            - (0.0112 * Math.Sin(2 * p))
            + (0.0012 * Math.Sin(3 * p));
        double Lift(double p) =>
            2 * wing.InTunnel([(Vector3D.UnitZ, time => Flap(Rate * time))], p / Rate, 2.9).Force.Y;

        double error = Phases().Average(phase => Math.Abs(Lift(phase) - Measured(phase)));
        output.WriteLine($"Mean error {error:F4} N; lift from {Phases().Min(Lift):F3} to {Phases().Max(Lift):F3} N");

        Assert.InRange(error, 0, 0.025);
    }

    [Theory]
    [InlineData(5)]
    [InlineData(10)]
    [InlineData(20)]
    public void AnEllipticalWingHasTheSlopeAndInducedDragOfLiftingLineTheory(double aspectRatio)
    {
        double rootChord = 8 / (Math.PI * aspectRatio);
        (double, double)[] outline =
        [
            .. Enumerable
                .Range(0, 41)
                .Select(i => Math.SinCos(i * Math.PI / 40))
                .Select(at => (at.Sin, at.Cos * rootChord / 2)),
        ];
        var wing = new TestWing(outline, new Aerofoil());

        (double lift, double drag) = wing.Coefficients(5 * Degree);
        double slope = lift / (5 * Degree) / (Math.Tau / (1 + (2 / aspectRatio)));
        double induced = (drag - wing.Coefficients(0).Drag) / (lift * lift / (Math.PI * aspectRatio));
        output.WriteLine($"Slope {slope:F4} and induced drag {induced:F4} of the theory's");

        Assert.Equal(1, slope, 0.01);
        Assert.Equal(1, induced, 0.01);
    }

    // Glauert's result for a rectangular wing whose aspect ratio equals its section's slope: 4.9% over an ellipse's.
    [Fact]
    public void ARectangularWingHasGlauertsExtraInducedDrag()
    {
        const double Chord = 2 / Math.Tau;
        var wing = new TestWing([(0, 0), (1, 0), (1, Chord), (0, Chord)], new Aerofoil());

        (double lift, double drag) = wing.Coefficients(5 * Degree);

        Assert.Equal(1.049, (drag - wing.Coefficients(0).Drag) / (lift * lift / (Math.PI * Math.Tau)), 0.005);
    }

    private static IEnumerable<double> Phases() =>
        Enumerable.Range(0, Samples).Select(i => Math.Tau * (i + 0.5) / Samples);
}
