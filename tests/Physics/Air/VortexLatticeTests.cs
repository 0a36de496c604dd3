using System.Numerics;
using Evolve.Core;
using Evolve.Physics;

namespace Evolve.Tests;

/// <summary>The lattice against closed forms. docs/validation/vortex-lattice.md has the figures.</summary>
public sealed class VortexLatticeTests(ITestOutputHelper output)
{
    private const double Speed = 10;
    private const double Chord = 0.2;
    private const double Density = 1.2;

    // Theodorsen's function F + iG, from its published table.
    [Theory]
    [InlineData(0.1, 0.8319, -0.1723, false)]
    [InlineData(0.2, 0.7276, -0.1886, false)]
    [InlineData(0.5, 0.5979, -0.1507, false)]
    [InlineData(1, 0.5394, -0.1003, false)]
    [InlineData(0.1, 0.8319, -0.1723, true)]
    [InlineData(0.5, 0.5979, -0.1507, true)]
    public void AnEndlessPlateHasTheodorsensLiftAndGarricksThrustAndPower(double k, double f, double g, bool feathers)
    {
        const double Span = 1e3 * Chord;
        int rows = k < 0.5 ? 4 : (int)(16 * k);
        double rate = 2 * k * Speed / Chord;
        int stepsInBeat = (int)Math.Round(Math.Tau / rate * Speed * rows / Chord);
        var air = new LatticeAir(Density, 1.8e-5, Math.Tau / rate / stepsInBeat, WakeSteps: 3 * stepsInBeat);

        // Each quantity is the real part of its amplitude times e^iωt: the mid-chord's speed downwards, and the pitch.
        Complex down = 0.2;
        Complex pitch = feathers ? new Complex(-0.01, 0.005) : 0;
        double Wave(Complex amplitude, double time) => (amplitude * Complex.FromPolarCoordinates(1, rate * time)).Real;
        Vector3D[,] Corners(double time)
        {
            var corners = new Vector3D[rows + 1, 2];
            for (int row = 0; row <= rows; row++)
            {
                double ahead = Chord * (0.5 - ((double)row / rows));
                double angle = Wave(pitch, time);
                double height = (ahead * Math.Sin(angle)) - Wave(down / (Complex.ImaginaryOne * rate), time);
                corners[row, 0] = new Vector3D(Span / 2, height, (Speed * time) + (ahead * Math.Cos(angle)));
                corners[row, 1] = corners[row, 0] with { X = -Span / 2 };
            }

            return corners;
        }

        var plate = new LatticeWing([new WingSection(null, 0, 1)], Corners, air);
        LatticeStep[] beat = [.. VortexLattice.Fly([plate], air, 0).Skip(air.WakeSteps).Take(stepsInBeat)];

        PlateTheory theory = PlateTheory.Of(new Complex(f, g), Density, Speed, Chord, rate, down, pitch);
        Complex lift = beat.Aggregate(Complex.Zero, (sum, at) =>
            sum + Complex.FromPolarCoordinates(2 * at.Load.Force.Y / Span / beat.Length, -rate * at.Time)
        );
        double thrust = beat.Average(at => at.Load.Force.Z) / Span;
        double power = beat.Average(at => at.Load.Power + (at.Load.Force.Z * Speed)) / Span;
        Complex ratio = lift / theory.Lift;
        output.WriteLine(
            Invariant(
                $"k {k}, feathers {feathers}: lift {ratio.Magnitude:F3} at {ratio.Phase * 180 / Math.PI:F1}°, thrust {thrust / theory.Thrust:F3}, power {power / theory.Power:F3}"
            )
        );
        Assert.InRange((ratio - 1).Magnitude, 0, 0.05);
        Assert.Equal(1, thrust / theory.Thrust, 0.05);
        Assert.Equal(1, power / theory.Power, 0.05);
    }

    [Theory]
    [InlineData(0, 0.05)]
    [InlineData(0.03, 0)]
    public void AGlidingEllipseHasHelmboldsLiftAndPrandtlsInducedDrag(double camber, double angle)
    {
        const double AspectRatio = 12;
        const double Span = AspectRatio * Chord;
        (double, double)[] outline =
        [
            .. Enumerable
                .Range(0, 64)
                .Select(i =>
                    (Span / 2 * Math.Cos(Math.Tau * i / 64), 2 * Chord / Math.PI * Math.Sin(Math.Tau * i / 64))
                ),
        ];
        Part[] parts = [MovedWing.Plate(outline, new Aerofoil(Camber: camber)) with { Parent = -1 }];
        var mesh = new WingMesh(parts, Wing.AllOf(parts)[0], new BirdPolar(), rows: 3, columns: 24);
        var air = new LatticeAir(Density, 1.8e-5, Chord / Speed, WakeSteps: 60);
        var velocity = new Vector3D(0, -Speed * Math.Sin(angle), Speed * Math.Cos(angle));
        var wing = new LatticeWing(mesh.Sections, time => mesh.Place((_, offset) => offset + (velocity * time)), air);

        LatticeLoad load = VortexLattice.Fly([wing], air, 0).ElementAt(80).Load;

        double pressure = Density / 2 * Speed * Speed * parts[0].Solid.Planform!.Area;
        double lift = load.Force.Cross(velocity / Speed).Length / pressure;
        double induced = (load.Power / Speed / pressure) - (0.02 * load.Area / parts[0].Solid.Planform!.Area);
        double slope = Math.Tau * AspectRatio / (2 + Math.Sqrt(4 + (AspectRatio * AspectRatio)));
        double liftRatio = lift / (slope * (angle + (2 * camber)));
        double dragRatio = induced / (lift * lift / (Math.PI * AspectRatio));
        output.WriteLine(Invariant($"camber {camber}: lift {liftRatio:F3}, induced drag {dragRatio:F3}"));
        Assert.True(load.Force.Y > 0);
        Assert.Equal(1, liftRatio, 0.05);
        Assert.Equal(1, dragRatio, 0.05);
    }
}
