using CsCheck;
using Evolve.Core;
using Evolve.Physics;
using static Evolve.Tests.Rigs;

namespace Evolve.Tests;

public sealed class BladeTests
{
    private const double Degree = Math.PI / 180;
    private const string Table = "[[-10, -0.5, 0.05], [0, 0.4, 0.01], [12, 1.5, 0.06]]";

    private static readonly (double, double)[] Swept = [(0.05, 0.1), (0.6, 0.02), (0.7, -0.15), (0.05, -0.12)];
    private static readonly Gen<Vector3D> Vectors = Gen.Double[-9, 9]
        .Array[3]
        .Select(v => new Vector3D(v[0], v[1], v[2]));

    [Theory]
    [InlineData("bird")]
    [InlineData("insect")]
    [InlineData(Table)]
    public void StillAirNeverDrivesAWing(string polar)
    {
        var wing = new TestWing(Swept, new Aerofoil(Camber: 0.08), $"air.polar={polar}");
        Gen.Select(Vectors, Vectors, Gen.Double[0, 20])
            .Holds(drawn =>
            {
                (Vector3D spin, Vector3D velocity) = (drawn.Item1 * drawn.Item3, drawn.Item2);
                (Vector3D force, Vector3D torque) = wing.Load(spin, velocity);
                return force.Dot(velocity) + torque.Dot(spin) < 0;
            });
    }

    [Theory]
    [InlineData("bird")]
    [InlineData("insect")]
    [InlineData(Table)]
    public void APolarHasNoJumpAllRoundTheCircle(string polar)
    {
        var wing = new TestWing(Swept, new Aerofoil(Camber: 0.08, Strips: 1), $"air.polar={polar}");
        (double Lift, double Drag)[] circle =
        [
            .. Enumerable.Range(0, 1441).Select(i => wing.Coefficients(i * Degree / 4)),
        ];
        Assert.All(circle.Zip(circle[1..]), step =>
            Assert.InRange(
                double.Hypot(step.First.Lift - step.Second.Lift, step.First.Drag - step.Second.Drag),
                0,
                0.06
            )
        );
    }

    [Theory]
    [InlineData(0, 1.15)]
    [InlineData(0.05, 1.6)]
    public void CamberRaisesABirdsGreatestLift(double camber, double greatest)
    {
        var wing = new TestWing(Swept, new Aerofoil(Camber: camber, Strips: 1, AspectRatio: 8));
        Assert.Equal(greatest, Enumerable.Range(0, 90).Max(angle => wing.Coefficients(angle * Degree).Lift), 0.03);
        Assert.Equal(0, wing.Coefficients(-Math.Asin(2 * camber)).Lift, 1e-9);
        Assert.Equal(2, wing.Coefficients(90 * Degree).Drag, 1e-9);
    }

    [Fact]
    public void PitchingAddsTheLiftOfThinAerofoilTheory()
    {
        // π (0.75 − x₀) ρ U α̇ c² for each metre of span, about an axis 0.1 chords behind the leading edge.
        var wing = new TestWing([(0, 0.02), (1, 0.02), (1, -0.18), (0, -0.18)], new Aerofoil(AspectRatio: 1000));
        double lift = wing.Load(new(-1, 0, 0), new(0, 0, 10)).Force.Y;
        Assert.Equal(1, lift / (Math.PI * 0.65 * 1.28 * 10 * 0.2 * 0.2), 0.005);
    }

    [Fact]
    public void APolarFromAFileIsInterpolatedAndKeptInTheRunFolder()
    {
        using var workspace = new Workspace();
        string polar = workspace.Write("polar.csv", "Alpha,CL,CD\n0,0,0.01\n10,1,0.03\n");
        (double lift, double drag) = new TestWing(Swept, new Aerofoil(), $"air.polar={polar}").Coefficients(
            -5 * Degree
        );
        Assert.Equal(-0.5, lift, 1e-6);
        Assert.Equal(0.02, drag, 1e-6);

        Cli.Succeed(
            "run",
            "navigate",
            "--out",
            workspace["run"],
            "--seeds",
            "1",
            "--generations",
            "1",
            "--set",
            "task.steps=5",
            "--set",
            "air.model=blade",
            "--set",
            $"air.polar={polar}"
        );
        File.Delete(polar);
        Cli.Succeed("resume", workspace["run"], "--generations", "2");
    }

    [Theory]
    [InlineData("alpha,cl,cd\n2,0,0.1\n2,1,0.1\n", "polar.csv:3: alpha is 2, as at")]
    [InlineData("alpha,cl,cd\n0,0,0.1\n2,1,-0.1\n", "polar.csv:3: cl is 1 and cd is -0.1")]
    [InlineData("alpha,cl,cd\n0,0,0.1\n", "at least two rows")]
    [InlineData("alpha,cl,cd\n0,0.1,0.01\n0.09,0.6,0.02\n0.17,1,0.03\n", "seems to be in radians")]
    public void ABadPolarIsRefusedByItsLine(string text, string message)
    {
        using var workspace = new Workspace();
        string polar = workspace.Write("polar.csv", text);
        Assert.Contains(
            message,
            Cli.Refuse("run", "navigate", "--out", workspace["run"], "--set", $"air.polar={polar}")
        );
    }

    [Fact]
    public void AMirroredWingFeelsTheMirroredLoad()
    {
        Solid left = Solid.Plate(Swept, 0.001).Turned(Vector3D.UnitZ, 10).Turned(Vector3D.UnitY, 15);
        var part = new Part("wing", -1, left, 1, default, []) { Aerofoil = new(Camber: 0.05) };
        Surface[] sides = Surface.Of([part, part with { Solid = left.Mirrored() }]);
        var air = new Aerodynamics(Bodies.Settings("air.model=blade"));

        SpatialVector onLeft = air.On(sides[0], new(1, 2, 3), new(1, -1, 8));
        SpatialVector onRight = air.On(sides[1], new(1, -2, -3), new(-1, -1, 8));

        AssertNear(onLeft.Linear.Constant with { X = -onLeft.Linear.X.Constant }, onRight.Linear.Constant, 1e-9);
        AssertNear(-onLeft.Angular.Constant with { X = onLeft.Angular.X.Constant }, onRight.Angular.Constant, 1e-9);
    }

    [Fact]
    public void AnEllipsoidHasDragOnTheAreaThatItShows()
    {
        var body = new Ellipsoid(default, [new(0.1, 0, 0), new(0, 0.2, 0), new(0, 0, 0.5)], 0.3);
        var surface = new Surface([], [], [], [LaneEllipsoid.Of(body)]);
        Vector3D force = new Aerodynamics(Bodies.Settings()).On(surface, default, new(0, 0, 10)).Linear.Constant;
        AssertNear(new(0, 0, -0.64 * 100 * 0.3 * Math.PI * 0.1 * 0.2), force, 1e-9);
    }

    [Fact]
    public void BothEnginesFlyBladeElementsAlike()
    {
        Vector3D[] Path(string engine) =>
            Bodies.Flyer.On(engine, "air.model=blade").Start(new Launch(default, 0, new(0, 0, 8))).Fly(1, 64, Lopsided);
        Assert.InRange(GreatestGap(Path("batch"), Path("jitter")), 1e-9, 0.05);
    }
}
