using Evolve.Core;
using Evolve.Evolution;
using Evolve.Physics;
using static Evolve.Tests.Bodies;
using static Evolve.Tests.Rigs;

namespace Evolve.Tests;

/// <summary>Constant lanes fold in double precision, so the air's formulas can be checked with no kernel.</summary>
public sealed class AirTests
{
    private const double HalfDensity = 0.64;

    [Theory]
    [InlineData(0)]
    [InlineData(10)]
    [InlineData(45)]
    [InlineData(-30)]
    [InlineData(90)]
    [InlineData(150)]
    public void APlateHasTheLiftAndDragOfItsModel(double degrees)
    {
        // The plate moves forward and down at 7 m/s, so the air meets its underside at this angle of attack.
        (double sin, double cos) = Math.SinCos(double.DegreesToRadians(degrees));
        (Vector3D along, Vector3D across, double scale) = (
            new(0, -sin, cos),
            new(0, cos, sin),
            HalfDensity * 0.5 * 7 * 7
        );
        Vector3D Force(params string[] settings) =>
            new Aerodynamics(Settings(settings))
                .On(Plate.Links[0].Surface, default, LaneVector.Of(along * 7))
                .Linear.Constant / scale;
        AssertNear(Vector3D.UnitY * (2.2 * sin * Math.Abs(sin)), Force(), 1e-9);
        AssertNear(
            (across * (1.4 * 2 * sin * cos)) - (along * (0.1 + ((2.2 - 0.1) * sin * sin))),
            Force("air.model=lift", "air.lift_coefficient=1.4", "air.edge_drag_coefficient=0.1"),
            1e-9
        );
    }

    [Fact]
    public void MergedFacesGiveTheLoadOfAllTwentyFourTrianglesOfABox()
    {
        (Vector3D spin, Vector3D velocity) = (new(3, -2, 5), new(0.4, 1, -0.7));
        Vector3D[] half = [new(0.5, 0, 0), new(0, 0.1, 0), new(0, 0, 0.3)];
        (Vector3D force, Vector3D torque) = (default, default);
        for (int axis = 0; axis < 3; axis++)
        {
            (Vector3D normal, Vector3D u, Vector3D v) = (
                half[axis].Normalised,
                half[(axis + 1) % 3],
                half[(axis + 2) % 3]
            );
            foreach (
                Vector3D centroid in new[] { u, -u, v, -v }.SelectMany(edge =>
                    new[] { (edge * 2 / 3) + half[axis], (edge * 2 / 3) - half[axis] }
                )
            )
            {
                double speed = (velocity + spin.Cross(centroid)).Dot(normal);
                Vector3D push = normal * (-HalfDensity * 1.1 * u.Length * v.Length * speed * Math.Abs(speed));
                (force, torque) = (force + push, torque + centroid.Cross(push));
            }
        }

        SpatialVector load = new Aerodynamics(Settings()).On(
            SurfaceOf(Solid.Box(new(1, 0.2, 0.6))),
            LaneVector.Of(spin),
            LaneVector.Of(velocity)
        );
        AssertNear(force, load.Linear.Constant, 1e-12);
        AssertNear(torque, load.Angular.Constant, 1e-12);
    }

    [Fact]
    public void FinerTrianglesApproachTheIntegralForASpinningPlate()
    {
        // Over a 2 m by 1 m plate, the integral of |x|³ is 0.5 m⁵.
        var air = new Aerodynamics(Settings());
        double Error(int subdivisions) =>
            Math.Abs(
                1
                    + (
                        air.On(
                            SurfaceOf(Solid.Plate([(-1, 0), (1, 0), (1, 1), (-1, 1)], 0.01, subdivisions)),
                            new(0, 0, 1),
                            default
                        ).Angular.Z.Constant / (HalfDensity * 2.2 * 0.5)
                    )
            );
        Assert.InRange(Error(16), 0, Math.Min(0.01, Error(4) / 10));
    }

    [Fact]
    public void ARectangularPlateHasTheInertiaOfABox()
    {
        LaneSymmetric plate = Solid.Plate([(1, 2), (4, 2), (4, 3), (1, 3)], 0.1).Inertia(12);
        AssertNear(new(1.01, 10, 9.01), new LaneVector(plate.XX, plate.YY, plate.ZZ).Constant, 1e-12);
        AssertNear(default, new LaneVector(plate.XY, plate.XZ, plate.YZ).Constant, 1e-12);
    }

    [Fact]
    public void GustsHaveTheirRootMeanSquareAboutTheSteadyWindAndFollowTheirSeed()
    {
        var layout = new LaneLayout(4);
        (var wind, Slot time, VectorSlot air) = (
            new Wind(Settings("air.wind=[1,2,3]", "air.gust_speed=5"), layout),
            layout.Add(),
            layout.AddVector()
        );
        var kernel = LaneKernel.Compile(layout, graph => graph[air] = wind.At(graph, graph[time], default));
        var memory = new LaneMemory(layout);
        Vector3D[] atStart =
        [
            .. new ulong[] { 1, 2, 1 }.Select(
                (seed, lane) => wind.Reset(memory, lane, new RandomStream(seed).Uniform, default)
            ),
        ];
        Vector3D[] samples =
        [
            .. Enumerable
                .Range(0, 20_000)
                .Select(step =>
                {
                    memory[time].Fill(step * 0.1f);
                    kernel.Run(memory);
                    return memory[air, 0];
                }),
        ];

        AssertNear(atStart[0], samples[0], 1e-4);
        AssertNear(new(1, 2, 3), samples.Aggregate((a, b) => a + b) / samples.Length, 0.02);
        Assert.Equal(
            5,
            Math.Sqrt(samples.Select(sample => sample - new Vector3D(1, 2, 3)).Average(gust => gust.Dot(gust))),
            0.02
        );
        Assert.Equal(memory[air, 0], memory[air, 2]);
        Assert.NotEqual(memory[air, 0], memory[air, 1]);
    }

    private static Surface SurfaceOf(Solid solid) => Surface.Of([new Part("part", -1, solid, 1, default, [])])[0];
}
