using Evolve.Benchmarks;
using Evolve.Core;
using Evolve.Evolution;
using Evolve.Physics;
using static Evolve.Tests.Bodies;
using static Evolve.Tests.Worlds;

namespace Evolve.Tests;

/// <summary>Contact on the batch engine, against closed forms.</summary>
public class ContactTests
{
    // From a fruit fly's size and 2 mg to a swan's and 10 kg, each with a physics step that suits it.
    public static TheoryData<string, double, int> Sizes =>
        new()
        {
            { "second-order", 0.002, 80 },
            { "second-order", 0.35, 4 },
            { "euler", 0.35, 4 },
        };

    [Theory]
    [MemberData(nameof(Sizes))]
    public void ADroppedBodyRestsOnTheGroundWithItsWeight(string engine, double size, int substeps)
    {
        Articulation slab = Slab(size);
        using Rig rig = slab.Among(engine, "physics.ground=1")
            .Start(new Launch(new(0, 1 + size, 0)) { Pitch = 0.3, Roll = 0.2 });
        rig.Fly(1.5, substeps);
        Vector3D[] resting = rig.Fly(0.5, substeps);
        Assert.Equal(1 + (size / 8), resting[^1].Y, 0.002 * size);
        Assert.InRange(Rigs.GreatestGap(resting, resting.Select(_ => resting[0])), 0, 2e-4 * size);
        Rigs.AssertNear(Vector3D.UnitY, rig.ContactForce() / (Gravity * slab.Parts[0].Mass), 1e-4);
    }

    [Theory]
    [MemberData(nameof(Sizes))]
    public void ItHoldsBelowTheAngleOfFrictionAndSlidesAboveItInAnyDirection(string engine, double size, int substeps)
    {
        const double Friction = 0.8;
        double seconds = substeps > 4 ? 0.1 : 1;
        using Rig rig = Slab(size).Among(engine);
        foreach (double bearing in (double[])[0, 17, 45, 110, 200])
        {
            foreach (double degrees in (double[])[38, 40])
            {
                // The body keeps its heading while the slope faces another way, so it is pulled along each of its own directions.
                (double sin, double cos) = Math.SinCos(degrees * PortableMath.RadiansPerDegree);
                Obstacle slope = Obstacle.Box(
                    Thing,
                    default,
                    new Vector3D(500, 2, 500) * size,
                    new(degrees, bearing, 0)
                );
                Vector3D normal = slope.Place.Y;
                var launch = new Launch(normal * (1.125 * size))
                {
                    Pitch = -Math.Atan2(normal.Z, normal.Y),
                    Roll = -Math.Asin(normal.X),
                    Obstacles = [slope with { Friction = Friction }],
                };
                rig.Start(launch).Fly(seconds, substeps);
                double expected = Math.Max(0, Gravity * (sin - (Friction * cos)) * seconds);
                Rigs.AssertNear(slope.Place.Z * expected, rig.Velocity(), 0.002 * seconds);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Sizes))]
    public void ItSlidesAsFarAsFrictionAllows(string engine, double size, int substeps)
    {
        const double Friction = 0.5;
        double speed = 5 * Math.Sqrt(size);
        double step = Rigs.ControlStep / substeps;
        using Rig rig = Slab(size).Among(engine, "physics.ground=0", "physics.ground_friction=0.5");
        foreach (double bearing in (double[])[0, 0.5, 2.4])
        {
            var way = new Vector3D(Math.Sin(bearing), 0, Math.Cos(bearing));
            var start = new Vector3D(0, size / 8, 0);
            Vector3D moved = rig.Start(new Launch(start, Velocity: way * speed)).Fly(1, substeps)[^1] - start;

            // Backward Euler moves with the speed at the end of each step, which loses half a step's travel.
            double distance = (speed * speed / (2 * Friction * Gravity)) - (speed * step / 2);
            Rigs.AssertNear(way * distance, moved, 0.002 * distance);
        }
    }

    [Fact]
    public void AThrownBallEndsUpRollingAtFiveSeventhsOfItsSpeed()
    {
        using Rig rig = Rigid(RoundSolids.Ellipsoid(new(0.2, 0.2, 0.2))).Among("second-order", "physics.ground=0");
        rig.Start(new Launch(new(0, 0.1, 0), Velocity: new(2.1, 0, 2.8))).Fly(1, 4);
        Rigs.AssertNear(new Vector3D(1.5, 0, 2), rig.Velocity(), 0.01);
    }

    [Fact]
    public void OnIceNoThrashingMovesTheCentreOfMassSideways()
    {
        using Rig rig = Branched
            .Among("second-order", "physics.ground=0", "physics.ground_friction=0")
            .Start(new Launch(new(0, 0.6, 0)));
        Vector3D before = rig.Momentum().Centre;
        rig.Fly(2, 4, Rigs.Lopsided);
        Assert.InRange(rig.Momentum().Centre.Y, 0, 2);
        Rigs.AssertNear(before with { Y = 0 }, rig.Momentum().Centre with { Y = 0 }, 1e-4);
    }

    [Theory]
    [InlineData("second-order", 4)]
    [InlineData("leapfrog", 16)]
    public void ABodyRestsAcrossTwoPerchesAndInACorner(string engine, int substeps)
    {
        using Rig rig = Slab(0.4).Among(engine);
        Obstacle Perch(double z) => Obstacle.Capsule(Thing, new(-1, 0, z), new(1, 0, z), 0.015);
        rig.Start(new Launch(new(0, 0.15, 0), Heading: 0.2) { Obstacles = [Perch(-0.1), Perch(0.1)] })
            .Fly(1.5, substeps);
        Rigs.AssertNear(new Vector3D(0, 0.065, 0), rig.Position(), 0.006);
        Rigs.AssertNear(new Vector3D(0, 16 * Gravity, 0), rig.ContactForce(), 1.5);

        // A groove of ice, whose two sides are at right angles, holds a ball at √2 times its radius.
        using Rig ball = Rigid(RoundSolids.Ellipsoid(new(0.2, 0.2, 0.2))).Among(engine);
        Obstacle Side(double x) =>
            Obstacle.Box(Thing, new(x * Math.Sqrt(0.5), 0, 0), new(1, 1, 4), new(0, 0, 45)) with
            {
                Friction = 0,
            };
        ball.Start(new Launch(new(0.05, 0.4, 0)) { Obstacles = [Side(-1), Side(1)] }).Fly(2, substeps);
        Rigs.AssertNear(new Vector3D(0, 0.1 * Math.Sqrt(2), 0), ball.Position(), 0.003);
    }

    [Theory]
    [InlineData("second-order", 400)]
    [InlineData("leapfrog", 40)]
    public void NothingPassesAThinPerchUnfeltAndANearMissIsNotFelt(string engine, int throws)
    {
        const double Radius = 0.015;
        Solid[] shapes =
        [
            RoundSolids.Ellipsoid(new(0.01, 0.01, 0.01)),
            Solid.Box(new(0.6, 0.002, 0.02)),
            Solid.Box(new(0.3, 0.3, 0.002)),
            RoundSolids.Ellipsoid(new(0.1, 0.1, 0.36)),
        ];
        var random = new RandomStream(1);
        foreach (Solid shape in shapes)
        {
            using Rig rig = Rigid(shape).Among(engine, Weightless);
            for (int i = 0; i < throws / shapes.Length; i++)
            {
                // The perch lies across the path at any angle, and the body's outline overlaps it or misses it by 5 mm.
                (double sin, double cos) = Math.SinCos(random.Uniform(0, Math.PI));
                var along = new Vector3D(cos, sin, 0);
                var across = new Vector3D(-sin, cos, 0);
                bool hits = i % 4 > 0 || engine != "second-order";
                double edge = shape.Reach(across) + Radius;
                Vector3D centre = across * (hits ? random.Uniform(-1, 1) * (edge - 0.002) : edge + 0.005);
                Obstacle perch = Obstacle.Capsule(Thing, centre - (along * 2), centre + (along * 2), Radius);
                rig.Start(
                    new Launch(new(0, 0, -random.Uniform(0.5, 0.6)), Velocity: new(0, 0, 10)) { Obstacles = [perch] }
                );
                bool felt = rig.Steps(0.1, 4).Any(_ => rig.Read(rig.Ports.Contact.Touched(Thing)) > 0);
                Assert.True(
                    felt == hits,
                    $"Throw {i} of shape {Array.IndexOf(shapes, shape)} was {(felt ? "" : "not ")}felt."
                );
            }
        }
    }

    [Theory]
    [InlineData("second-order")]
    [InlineData("leapfrog")]
    public void TheSpeedOfImpactIsThatOfTheFall(string engine)
    {
        using Rig rig = Slab(0.3).Among(engine, "physics.ground=0").Start(new Launch(new(0, 1.0375, 0)));
        double most = rig.Steps(1, 16).Max(_ => rig.Read(rig.Ports.Contact.ImpactSpeed));
        Assert.Equal(Math.Sqrt(2 * Gravity), most, 0.03);
    }

    [Fact]
    public void ATetheredBarLeansOnTheGroundWithHalfItsWeight()
    {
        Part bar = new(
            "bar",
            0,
            Solid.Box(new(1, 0.01, 0.01)).Moved(new(0.5, 0, 0)),
            2,
            default,
            [new Joint("hinge", Vector3D.UnitZ, -1, 1, new Spring(0, 0))]
        )
        {
            Probes = [new Probe(new(1, 0, 0), 0.1)],
        };
        using Rig rig = new Articulation([Slab(0.1).Parts[0], bar]).Among(
            "second-order",
            "physics.tethered=true",
            "physics.ground=-0.1",
            "physics.ground_friction=0"
        );
        rig.Start().Fly(0.5, 4);
        Rigs.AssertNear(new Vector3D(0, Gravity, 0), rig.ContactForce(), 0.01);
    }

    [Theory]
    [InlineData("second-order")]
    [InlineData("euler")]
    public void AFlightAmongObstaclesKeepsItsBitsAtAnyWidthAndWithAnyNeighbours(string engine)
    {
        string[] settings = ["physics.ground=0", "physics.torque_limit=3"];
        Launch Thrown(int seed)
        {
            var random = new RandomStream((ulong)seed);
            Vector3D Near() => new(random.Uniform(-0.4, 0.4), random.Uniform(0, 0.1), random.Uniform(-0.4, 0.4));
            return new Launch(new(0, random.Uniform(0.6, 3), 0), Spin: Near() * 10)
            {
                Obstacles =
                [
                    Obstacle.Capsule(Thing, Near(), Near(), 0.03),
                    Obstacle.Box(Thing, Near(), new(0.3, 0.1, 0.2), Near() * 90),
                ],
            };
        }

        using Rig alone = Hopper.Among(engine, 4, settings);
        using Rig crowded = Hopper.Among(engine, 16, settings);
        Enumerable.Range(0, 16).ToList().ForEach(lane => crowded.Start(Thrown(100 + lane), lane));
        crowded.Fly(1, 3, Rigs.Lopsided);
        for (int seed = 1; seed <= 4; seed++)
        {
            Vector3D[] expected = alone.Start(Thrown(seed)).Fly(2, 4, Rigs.Lopsided);
            Assert.InRange(expected.Min(place => place.Y), 0.03, 0.3);

            // Every seed finds other neighbours: some lying on the ground, some in the air, one parked and one NaN.
            crowded.Engine.Park(seed);
            crowded
                .Start(Thrown(200 + seed), seed + 4)
                .Start(Thrown(seed) with { Velocity = new(double.NaN, 0, 0) }, 15);
            Assert.Equal(expected, crowded.Start(Thrown(seed), 11).Fly(2, 4, Rigs.Lopsided, lane: 11));
        }
    }
}
