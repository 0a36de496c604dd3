using System.Numerics;
using Evolve.Core;
using Evolve.Evolution;
using Evolve.Physics;
using static Evolve.Tests.MovedWing;

namespace Evolve.Tests;

/// <summary>The unsteady air against closed forms, and against a search for its leaks. docs/validation/unsteady-air.md has the figures.</summary>
public sealed class UnsteadyTheoryTests(ITestOutputHelper output)
{
    private const double Speed = 10;
    private const double Chord = 0.2;
    private const double Degree = Math.PI / 180;

    private static readonly Vector3D HeadWind = new(0, 0, -Speed);

    // Theodorsen's function F + iG, from its published table.
    private static readonly Dictionary<double, Complex> Theodorsen = new()
    {
        [0.1] = new(0.8319, -0.1723),
        [0.2] = new(0.7276, -0.1886),
        [0.5] = new(0.5979, -0.1507),
        [1] = new(0.5394, -0.1003),
    };

    public static MatrixTheoryData<double, string> Motions =>
        new(
            [0.1, 0.2, 0.5, 1],
            ["plunge", "pitch about the leading edge", "pitch about mid-chord", "plunge and feather"]
        );

    private static Part[] GullWing =>
        [
            .. Bodies
                .Shipped("herring-gull")
                .Parts.Where(part => part.Name is "left_arm" or "left_hand")
                .Select(part => part with { Solid = part.Solid.Moved(new(0, -part.Solid.Centre.Y, 0)) }),
        ];

    [Theory]
    [MemberData(nameof(Motions))]
    public void AnEndlessPlateHasTheodorsensLiftAndGarricksThrustAndPower(double k, string motion)
    {
        // Each quantity is the real part of its amplitude times e^iωt: the mid-chord's speed downwards, and the pitch.
        double rate = 2 * k * Speed / Chord;
        Complex pitch = motion == "plunge" ? 0 : 0.01;
        Complex pitchRate = Complex.ImaginaryOne * rate * pitch;
        Complex down = motion switch
        {
            "plunge" => 0.2,
            "pitch about the leading edge" => pitchRate * Chord / 2,
            "plunge and feather" => -0.25,
            _ => 0,
        };
        Lane Wave(Complex amplitude, Lane time) =>
            (amplitude.Real * Lane.Cos(rate * time)) - (amplitude.Imaginary * Lane.Sin(rate * time));
        LocalMotion Move(int side, Lane time, Lane[] genes)
        {
            LocalMotion turned = Hinged((new(-1, 0, 0), Wave(pitch, time), Wave(pitchRate, time)));
            return turned with { Velocity = turned.Axes.ToInner(new(0, -Wave(down, time), 0)) };
        }

        Part half = Plate(
            [(0, -Chord / 2), (0.5, -Chord / 2), (0.5, Chord / 2), (0, Chord / 2)],
            new Aerofoil(Strips: 1, AspectRatio: 1e9)
        );
        List<Instant> beat = new MovedWing([half], HeadWind, 0, Move, IdealPolar).LastPeriod(Math.Tau / rate, 25, 64)[
            0
        ];

        (Complex lift, Complex inertia, double suction, double thrust, double power) = PlateTheory.Of(
            Theodorsen[k],
            Density,
            Speed,
            Chord,
            rate,
            down,
            pitch
        );

        // We leave out the added mass's inertia, which shows in the lift within a beat and in no mean.
        Complex ourLift = beat.Aggregate(Complex.Zero, (sum, at) =>
            sum + Complex.FromPolarCoordinates(2 * at.Force.Y / beat.Count, -rate * at.Time)
        );
        double ourThrust = beat.Average(at => at.Force.Z);
        double ourPower = beat.Average(at => at.Power);
        output.WriteLine(
            Invariant(
                $"{motion}, k {k}: lift {(ourLift / (lift - inertia)).Magnitude:F3} at {(ourLift / (lift - inertia)).Phase / Degree:F1}°"
            )
                + Invariant(
                    $" ({(ourLift / lift).Magnitude:F3} at {(ourLift / lift).Phase / Degree:F1}° with inertia), thrust {ourThrust / thrust:F3}, power {ourPower / power:F3}"
                )
        );

        // In pitch, thrust is the small difference of suction and tilted lift, so it is judged against the suction. Power
        // is a difference too, and in one case Jones's approximation of Theodorsen's function misses it by 6%.
        Assert.InRange(((ourLift / (lift - inertia)) - 1).Magnitude, 0, 0.05);
        Assert.Equal(thrust, ourThrust, 0.05 * Math.Max(Math.Abs(thrust), suction));
        Assert.Equal(1, ourPower / power, (k, motion) is (0.5, "pitch about mid-chord") ? 0.065 : 0.05);
    }

    [Fact]
    public void AGlidingEllipseHasPrandtlsSlopeAndARectangleGlauertsInducedDrag()
    {
        (double Lift, double Drag) Glide(Part half, double angle)
        {
            LocalMotion Move(int side, Lane time, Lane[] genes) => Hinged((new(-1, 0, 0), angle, 0));
            Vector3D force = new MovedWing([half], HeadWind, 0, Move).LastPeriod(1, 3, 200)[0][^1].Force;
            double scale = Density * Speed * Speed * half.Solid.Planform!.Area;
            return (force.Y / scale, -force.Z / scale);
        }

        (double, double)[] ellipse =
        [
            .. Enumerable
                .Range(0, 41)
                .Select(i => Math.SinCos(i * Math.PI / 40))
                .Select(at => (at.Sin, at.Cos / Math.Tau)),
        ];
        double slope = Glide(Plate(ellipse, new Aerofoil()), 2 * Degree).Lift / (2 * Degree);
        (double lift, double drag) = Glide(
            Plate([(0, 0), (1, 0), (1, 1 / Math.PI), (0, 1 / Math.PI)], new Aerofoil()),
            4 * Degree
        );
        double efficiency = lift * lift / (Math.PI * Math.Tau * (drag - 0.02));
        output.WriteLine(Invariant($"Slope {slope:F3}, span efficiency {efficiency:F3}"));

        Assert.Equal(1, slope / (Math.Tau / (1 + (2 / 8.0))), 0.01);
        Assert.Equal(0.953, efficiency, 0.025);
    }

    // Annular momentum theory with Prandtl's tip loss gives 8.0 N, at 1.10 times the ideal power.
    [Fact]
    public void AGullsWingsSpunAsARotorNeedThePowerOfMomentumTheory()
    {
        // The right wing is rolled over, so that its leading edge goes first.
        static LocalMotion Spin(int side, Lane time, Lane[] genes) =>
            Hinged((new(0, -1, 0), 40 * time, 40), (new(-1, 0, 0), side > 0 ? 8 * Degree : 172 * Degree, 0));
        List<Instant> turn = new MovedWing(GullWing, default, 0, Spin, IdealPolar).LastPeriod(Math.Tau / 40, 40, 64)[0];
        double thrust = turn.Average(at => at.Force.Y);
        double ratio = turn.Average(at => at.Power) / IdealPower(thrust);
        output.WriteLine(Invariant($"{thrust:F2} N at {ratio:F3} times the ideal power"));

        Assert.Equal(1, thrust / 8.0, 0.07);
        Assert.InRange(ratio, 1.03, 1.15);
    }

    [Theory]
    [Slow]
    [InlineData("unsteady", true)]
    [InlineData("blade", false)]
    public void ASearchFindsNoHoverBelowTheIdealPowerUnlessTheAirHasNoWake(string model, bool holds)
    {
        double least = Least(default, [$"air.model={model}", .. holds ? [] : (string[])["air.polar=bird"]], beat =>
        {
            Vector3D force = beat.Aggregate(default(Vector3D), (sum, at) => sum + at.Force) / beat.Count;
            return beat.Average(at => at.Power) / IdealPower(force.Length);
        });
        output.WriteLine(Invariant($"The cheapest hover in {model} air takes {least:F2} times the ideal power"));
        Assert.Equal(holds, least >= 1);
    }

    [Theory]
    [Slow]
    [InlineData(0)]
    [InlineData(3)]
    [InlineData(12)]
    public void ASearchFindsNoEnergyInStillAir(double speed)
    {
        // Work on the air, by the hinges and by whatever tows the wings, as a share of the work that changes hands.
        double least = Least(new(0, 0, -speed), [], beat =>
            beat.Average(at => at.Power - (at.Force.Z * speed))
            / beat.Average(at => 1e-6 + Math.Abs(at.Power) + Math.Abs(at.Force.Z * speed))
        );
        output.WriteLine(Invariant($"At {speed} m/s the least work on the air is {least:G3} of that exchanged"));
        Assert.True(least >= 0);
    }

    private static double IdealPower(double thrust) =>
        Math.Pow(thrust, 1.5) / Math.Sqrt(Density * Math.Tau * 0.7 * 0.7);

    // CMA-ES over strokes of 4 Hz: for each of three hinges on each side, a mean and two harmonics. The wings have no
    // profile drag, which would hide a leak, but they stall and meet reversed flow.
    private static double Least(Vector3D wind, string[] settings, Func<List<Instant>, double> cost)
    {
        const double Rate = Math.Tau * 4;
        const int Genes = 30;
        static LocalMotion Stroke(int side, Lane time, Lane[] genes)
        {
            (LaneVector, Lane, Lane) Hinge(int index, LaneVector axis)
            {
                Lane[] g = genes[((side > 0 ? 0 : Genes / 2) + (5 * index))..];
                (Lane sin, Lane cos) = Lane.SinCos(Rate * time);
                (Lane sin2, Lane cos2) = Lane.SinCos(2 * Rate * time);
                Lane angle = g[0] + (g[1] * sin) + (g[2] * cos) + (0.3 * ((g[3] * sin2) + (g[4] * cos2)));
                return (axis, angle, Rate * ((g[1] * cos) - (g[2] * sin) + (0.6 * ((g[3] * cos2) - (g[4] * sin2)))));
            }

            return Hinged(Hinge(0, new(0, side, 0)), Hinge(1, new(0, 0, side)), Hinge(2, new(-1, 0, 0)));
        }

        var wings = new MovedWing(GullWing, wind, Genes, Stroke, ["air.polar=[[0,0,0],[12,1.3,0]]", .. settings]);
        IOptimiser search = Search.Create("cma-es", Search.Box(Genes, 1.6), null, "population=32", "sigma=0.3");
        double least = double.PositiveInfinity;
        for (int generation = 0; generation < 120; generation++)
        {
            IEnumerable<double[]> genomes = search
                .Ask(new RandomStream(1, (ulong)generation))
                .Select(genome => genome.Genes.ToArray());
            double[] costs =
            [
                .. genomes.Chunk(wings.Lanes).SelectMany(chunk => wings.LastPeriod(0.25, 16, 64, chunk)).Select(cost),
            ];
            search.Tell([.. costs.Select(value => new Score(-value))]);
            least = Math.Min(least, costs.Aggregate(Math.Min));
        }

        return least;
    }
}
