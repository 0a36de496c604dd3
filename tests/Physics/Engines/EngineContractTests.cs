using Evolve.Benchmarks;
using Evolve.Core;
using Evolve.Physics;
using static Evolve.Tests.Bodies;
using static Evolve.Tests.Rigs;

namespace Evolve.Tests;

public sealed class EulerContractTests() : EngineContractTests("euler");

public sealed class SecondOrderContractTests() : EngineContractTests("second-order");

public sealed class JitterContractTests() : EngineContractTests("jitter");

public sealed class LeapfrogContractTests() : EngineContractTests("leapfrog");

/// <summary>What every engine must do, against closed forms and symmetries.</summary>
public abstract class EngineContractTests(string engine)
{
    private static readonly Launch Tumbling = new(new(3, 20, -2), 0.7, new(1, 2, 3), new(2, -1, 3));
    private static readonly Joint Hinge = new("hinge", Vector3D.UnitZ, -3, 3, new PositionServo(1e4, 10));

    [Fact]
    public void ACreatureStartsAsLaunchedAndFliesAParabolaInVacuum()
    {
        using Rig rig = Branched.On(engine, Vacuum).Start(Tumbling);
        AssertNear(Tumbling.Position, rig.Position(), 1e-5);
        AssertNear(Tumbling.Spin, rig.Memory[rig.Ports.Spin, 0], 1e-5);
        Assert.Equal(Tumbling.Orientation, rig.Memory[rig.Ports.Orientation, 0]);
        (Vector3D start, Vector3D momentum, _) = rig.Momentum();
        AssertNear(Tumbling.Velocity, momentum / 7.7, 1e-5);

        rig.Fly(1, 16, Lopsided);
        AssertNear(start + Tumbling.Velocity - (Vector3D.UnitY * 4.9), rig.Momentum().Centre, 0.01);
    }

    [Theory]
    [InlineData("pressure")]
    [InlineData("lift")]
    public void AFallingPlateFollowsTheClosedFormToItsTerminalSpeed(string model)
    {
        double terminal = Math.Sqrt(1 * 9.8 / (0.5 * 1.28 * 2.2 * 0.5));
        using Rig rig = Plate.On(engine, $"air.model={model}").Start();
        foreach (double time in rig.Steps(3, 16))
        {
            Assert.Equal(-terminal * Math.Tanh(9.8 * time / terminal), rig.Velocity().Y, 0.005);
        }

        Assert.Equal(-terminal, rig.Velocity().Y, 1e-4);
    }

    [Fact]
    public void MirroredGaitsGiveMirroredFlights()
    {
        using Rig rig = Flyer.On(engine, "physics.solver_iterations=30");
        static double Limping(int joint, double time) => Lopsided(joint, time) * (joint < 2 ? 1.3 : 0.3);
        Vector3D[] path = rig.Start().Fly(2, 8, Limping),
            mirrored = rig.Start().Fly(2, 8, (joint, time) => Limping(joint ^ 2, time));
        Assert.True(path.Max(point => Math.Abs(point.X)) > 0.3, "The gait must veer, or any engine passes.");
        Assert.InRange(GreatestGap(path, mirrored.Select(point => point with { X = -point.X })), 0, 0.002);
    }

    [Fact]
    public void ASteadyWindOnlyCarriesTheFlightAlong()
    {
        var wind = new Vector3D(4, -1, 7);
        using Rig rig = Flyer.On(engine);
        Vector3D[] still = rig.Start().Fly(1, 4, Lopsided);
        rig.Memory[rig.Ports.Wind, 0] = wind;
        Vector3D[] blown = rig.Start(new Launch(default, Velocity: wind)).Fly(1, 4, Lopsided);
        Assert.InRange(
            GreatestGap(still, blown.Select((point, step) => point - (wind * (step + 1) * ControlStep))),
            0,
            0.001
        );
    }

    [Fact]
    public void ASaturatedServoTurnsARotorWithExactlyItsLimitAndCountsTheWork()
    {
        var halfStrength = new PositionServo(1e4, 10) { TorqueShare = 0.5 };
        using Rig rig = Rotor(Hinge with { Actuator = halfStrength })
            .On(engine, Vacuum, "physics.torque_limit=6")
            .Start();
        double work = rig.Steps(0.5, 16, (_, _) => 3).Sum(_ => rig.Read(rig.Ports.Power) * ControlStep),
            rate = 3 * 0.5 / RotorInertia;
        Assert.Equal(3, rig.Read(rig.Ports.Torques[0]));
        Assert.Equal(rate, rig.Read(rig.Ports.Rates[0]), 1e-4);
        Assert.Equal(-rate / 2, rig.Memory[rig.Ports.Spin, 0].Z, 1e-4);
        Assert.Equal(0.5 * RotorInertia * rate * rate, work, 0.005);
    }

    [Fact]
    public void AServoRingsLikeADampedOscillator()
    {
        using Rig rig = Rotor(Hinge with { Actuator = new PositionServo(100, 2) }).On(engine, Vacuum).Start();
        double ringing = Math.Sqrt(100 - 1);
        foreach (double time in rig.Steps(1, 100, (_, _) => 1))
        {
            Assert.Equal(
                1 - (Math.Exp(-time) * (Math.Cos(ringing * time) + (Math.Sin(ringing * time) / ringing))),
                rig.Read(rig.Ports.Angles[0]),
                0.005
            );
        }
    }

    [Fact]
    public void ASpringHasNoTargetLimitOrPower()
    {
        using Rig rig = Shipped("flyer-elastic")
            .On(engine, "physics.torque_limit=0")
            .Start(new Launch(default, Velocity: new(0, -20, 0)));
        Assert.Equal(
            rig.Fly(0.1, 16),
            rig.Start(new Launch(default, Velocity: new(0, -20, 0))).Fly(0.1, 16, (_, _) => 0.3)
        );

        // The torque is the step's mean, which a first-order engine takes from the step's end.
        double SpringTorque() => (-2000 * rig.Read(rig.Ports.Angles[1])) - (10 * rig.Read(rig.Ports.Rates[1]));
        double before = SpringTorque();
        rig.Engine.Advance(ControlStep / 16, 1);
        double after = SpringTorque();
        Assert.True(Math.Abs(after) > 1);
        Assert.InRange(
            rig.Read(rig.Ports.Torques[1]),
            Math.Min(before, after) - 0.001,
            Math.Max(before, after) + 0.001
        );
        Assert.Equal(0, rig.Read(rig.Ports.Power));
    }

    [Fact]
    public void TorqueNeverExceedsItsLimit()
    {
        using Rig rig = Flyer.On(engine, "physics.torque_limit=40").Start(Tumbling);
        double[] most = new double[4];
        rig.Fly(
            2,
            4,
            (joint, time) => Math.Sign(Lopsided(joint, time)),
            () =>
            {
                rig.Engine.Observe();
                most =
                [
                    .. most.Select((sofar, joint) => Math.Max(sofar, Math.Abs(rig.Read(rig.Ports.Torques[joint])))),
                ];
            }
        );
        Assert.Equal([40, 10, 40, 10], most);
    }

    [Theory]
    [InlineData("none")]
    [InlineData("150")]
    public void AJointDrivenIntoItsStopPassesItByUnderADegree(string limit)
    {
        using Rig rig = Flyer.On(engine, $"physics.torque_limit={limit}").Start();
        double[] past = [-1, -1, -1, -1];
        rig.Fly(
            2,
            4,
            (joint, time) => 3 * Math.Sign(Lopsided(joint, time)),
            () =>
            {
                rig.Engine.Observe();
                past =
                [
                    .. past.Select(
                        (sofar, joint) =>
                            Math.Max(sofar, Math.Abs(rig.Read(rig.Ports.Angles[joint])) - Flyer.Joints[joint].Upper)
                    ),
                ];
            }
        );
        Assert.All(past, radians => Assert.InRange(radians / PortableMath.RadiansPerDegree, -0.01, 1));
    }

    [Fact]
    public void TheBodiesThemselvesAreHeldByTheStop()
    {
        // The halves turn equally and oppositely, so the root's orientation tells the angle without the joint's own
        // reckoning.
        using Rig rig = Rotor(Hinge with { Upper = 0.5 }).On(engine, Vacuum).Start();
        double most = rig.Steps(0.5, 4, (_, _) => 3).Max(_ => -4 * Math.Asin(rig.Memory[rig.Ports.Orientation, 0].Z));
        Assert.InRange((most - 0.5) / PortableMath.RadiansPerDegree, -0.5, 1);
    }

    [Fact]
    public void AFlightKeepsItsBitsWhateverItsLaneNeighboursPredecessorsAndObservers()
    {
        string[] settings = ["physics.torque_limit=60", "physics.ground=19.7"];
        static double Hard(int joint, double time) => 5 * Lopsided(joint, time);
        using Rig alone = Flyer.On(engine, 4, settings),
            crowded = Flyer.On(engine, 16, settings);
        Vector3D[] expected = alone.Start(Tumbling).Fly(1.5, 4, Hard);

        // Every lane first flies something else and then goes NaN; most are then left so, among fresh ones.
        void Poison(Func<int, bool> where) =>
            Enumerable
                .Range(0, 16)
                .Where(where)
                .ToList()
                .ForEach(lane => crowded.Memory[crowded.Ports.Wind.X, lane] = float.NaN);
        crowded.Launch(Tumbling with { Heading = 2, Velocity = default });
        crowded.Fly(0.5, 3, Hard);
        crowded.Fly(0.1, 3, Hard, () => Poison(_ => true));
        Assert.True(double.IsNaN(crowded.Position(11).X));
        crowded.Engine.Park(3);
        foreach (int lane in new[] { 15, 11, 10, 0, 5 })
        {
            crowded.Memory[crowded.Ports.Wind, lane] = default;
            crowded.Start(lane == 11 ? Tumbling : Tumbling with { Heading = lane }, lane);
        }

        Assert.Equal(expected, crowded.Fly(1.5, 4, Hard, lane: 11, beforeSubstep: () =>
            {
                Poison(lane => lane == 10);
                crowded.Engine.Observe();
            }));
    }
}
