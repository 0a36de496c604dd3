using CsCheck;
using Evolve.Core;
using Evolve.Creatures;
using Evolve.Experiments;

namespace Evolve.Tests;

public sealed class DragButterflyTests
{
    private const string Preset = "drag-butterfly",
        Brief = "task.duration=0.01";

    [Theory]
    [InlineData("wide-root", 24, 40)]
    [InlineData("wide-tip", 8, 10)]
    [InlineData("rectangle", 12, 16)]
    public void EachShapeHasThePublishedForceAndTorque(string shape, double forceDivisor, double torqueDivisor)
    {
        Dictionary<string, double> wing = Flights.Measure(Preset, $"butterfly.wing_shape={shape}", Brief);
        double tipSpeed = 0.055 * wing["mean_flap_rate"],
            k = 1.28 * 2.2 * 0.055 * 0.05 * tipSpeed * tipSpeed;
        Assert.Equal(62.8, wing["mean_flap_rate"], 0.05);
        Assert.Equal(forceDivisor, k / wing["wing_force"], 1e-9);
        Assert.Equal(torqueDivisor, k * 0.055 / wing["wing_torque"], 1e-9);
        Assert.Equal(forceDivisor, wing["k_over_force"], 1e-9);
        Assert.Equal(torqueDivisor, wing["kl_over_torque"], 1e-9);
        Assert.Equal(torqueDivisor / forceDivisor / 0.055, wing["force_per_torque"], 1e-9);
    }

    [Fact]
    public void AnyOutlineHasTheMomentsThatQuadratureGives() =>
        Gen.Select(Gen.Double[0.5, 3].Array[4, 12], Gen.Bool)
            .Holds(
                drawn =>
                {
                    // A star about (4, 1), often concave, running either way round.
                    (double[] radii, bool reversed) = drawn;
                    double turn = (reversed ? -Math.Tau : Math.Tau) / radii.Length;
                    double[][] corners =
                    [
                        .. radii.Select(
                            (radius, i) =>
                                new[] { 4 + (radius * Math.Cos(i * turn)), 1 + (radius * Math.Sin(i * turn)) }
                        ),
                    ];
                    var wing = new Planform(
                        Experiment.Load(Preset).Settings.With(Planform.Kind, "outline").With(Planform.Corners, corners)
                    );
                    double Integral(int power) =>
                        Enumerable
                            .Range(0, 2000)
                            .Select(i => (i + 0.5) * 4e-5)
                            .Sum(x => Math.Pow(x, power) * Chord(wing.Outline, x) * 4e-5);
                    return new[]
                    {
                        wing.Area / Integral(0),
                        wing.SecondMoment / Integral(2),
                        wing.ThirdMoment / Integral(3),
                    }.All(ratio => Math.Abs(ratio - 1) < 1e-3);
                },
                count: 20
            );

    [Fact]
    public void AnOutlineOfThePapersTriangleFliesAsItDoes() =>
        Assert.Equal(
            Flights.Measure(Preset, "task.duration=1")["forward_speed"],
            Flights.Measure(
                Preset,
                "task.duration=1",
                "butterfly.wing_shape=outline",
                "butterfly.wing_outline_cm=[[0,1],[5.5,-4],[5.5,1],[0,1]]"
            )["forward_speed"],
            1e-9
        );

    [Theory]
    [InlineData(1, 437)]
    [InlineData(1.52, 380)]
    [InlineData(200, 71)]
    public void TopSpeedIsWhatThePapersSearchFinds(double bodyArea, int expected)
    {
        // In cm and g, over whole speeds and tilts a tenth of a degree apart.
        static double Thrust(double speed, double sin) =>
            0.25 * 5.5 * 5 * ((5.5 * 62.8) - (speed * sin)) * Math.Abs((5.5 * 62.8) - (speed * sin)) * sin;
        int searched = Enumerable
            .Range(1, 600)
            .Last(speed =>
                Enumerable
                    .Range(0, 901)
                    .Any(tilt => Thrust(speed, double.SinPi(tilt / 1800.0)) > 0.5 * bodyArea * speed * speed)
            );
        Assert.Equal(expected, searched);
        Assert.Equal(
            expected / 100.0,
            Flights.Measure(Preset, Invariant($"butterfly.body_area_cm2={bodyArea}"), Brief)["top_speed"]
        );
    }

    [Fact]
    public void ThePublishedTiltsSinkAtFirstAndThenFlyLevel()
    {
        Dictionary<string, double> flight = Flights.Measure(Preset);
        Assert.Equal(3.394, flight["forward_speed"], 0.01);
        Assert.Equal(0.0006, flight["vertical_speed"], 0.02);
        Assert.Equal(-1.83, flight["lowest"], 0.15);
        Assert.Equal(0.053, flight["bobbing"], 0.003);
    }

    [Theory]
    [InlineData(12, -0.71)]
    [InlineData(13.5, 0.68)]
    public void OtherTiltsSinkOrClimb(double tilt, double vertical) =>
        Assert.Equal(
            vertical,
            Flights.Measure(Preset, Invariant($"butterfly.upstroke_tilt_deg={tilt}"))["vertical_speed"],
            0.03
        );

    [Fact]
    public void TheBodyThatGivesThePublishedTopSpeedSinks()
    {
        Dictionary<string, double> flight = Flights.Measure(Preset, "butterfly.body_area_cm2=1.52");
        Assert.Equal(2.83, flight["forward_speed"], 0.03);
        Assert.Equal(-0.90, flight["vertical_speed"], 0.03);
    }

    [Fact]
    public void WithNextToNoWingsItFallsAsTheClosedFormSaysEvenInCoarseSteps()
    {
        Recording fall = Flights.Record(
            Preset,
            "butterfly.wing_length_cm=0.1",
            "butterfly.wing_width_cm=0.1",
            "butterfly.flap_amplitude_deg=1",
            "butterfly.upstroke_tilt_deg=0",
            "butterfly.frequency=1",
            "physics.step_rate=100",
            "task.duration=2"
        );
        double terminal = Math.Sqrt(0.319e-3 * 9.8 / (0.5 * 1.28 * 2.2 * 1e-4));
        Assert.Equal(-terminal * terminal / 9.8 * Math.Log(Math.Cosh(9.8 * 2 / terminal)), fall.Series("y")[^1], 1e-7);
    }

    [Theory]
    [InlineData("[[0,0],[5,2],[5,-2],[0,1]]", "crosses itself")]
    [InlineData("[[0,0],[5,2]]", "fewer than three corners")]
    [InlineData("[[-1,0],[5,2],[5,-2]]", "across the hinge")]
    [InlineData("[[0,0],[1,1],[2,2]]", "no area")]
    [InlineData("[[0,0,0],[5,2],[5,-2]]", "two numbers")]
    public void AnUnsoundOutlineIsRefused(string outline, string cause) =>
        Assert.Contains(
            cause,
            Cli.Refuse(
                "simulate",
                Preset,
                "--set",
                "butterfly.wing_shape=outline",
                "--set",
                $"butterfly.wing_outline_cm={outline}"
            )
        );

    private static double Chord(IReadOnlyList<(double X, double Z)> outline, double x) =>
        outline
            .Zip(outline.Skip(1).Append(outline[0]))
            .Where(edge => edge.First.X < x != edge.Second.X < x)
            .Select(edge =>
                double.Lerp(edge.First.Z, edge.Second.Z, (x - edge.First.X) / (edge.Second.X - edge.First.X))
            )
            .Order()
            .Chunk(2)
            .Sum(crossings => crossings[1] - crossings[0]);
}
