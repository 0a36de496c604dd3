using Evolve.Benchmarks;
using Evolve.Core;
using Evolve.Physics;
using static Evolve.Tests.Bodies;
using static Evolve.Tests.Rigs;

namespace Evolve.Tests;

/// <summary>The Jitter2 engine of second order.</summary>
public sealed class LeapfrogTests
{
    private const string Leapfrog = "leapfrog";

    [Fact]
    public void AFlyerThatStopsALopsidedGaitInVacuumStopsTurning()
    {
        static double Spin(string engine)
        {
            using Rig rig = Flyer.On(engine, Vacuum).Start();
            rig.Fly(2.5, 16, (joint, time) => 2 * Lopsided(joint, 2 * time) * Math.Clamp(4 * (2 - time), 0, 1));
            return rig.Memory[rig.Ports.Spin, 0].Length / PortableMath.RadiansPerDegree;
        }

        Assert.True(Spin("jitter") > 1, "The gait must show the fault of Jitter2's own gyroscopic step.");
        Assert.InRange(Spin(Leapfrog), 0, 0.01);
    }

    [Fact]
    public void ATumblingPlateKeepsItsAngularMomentum()
    {
        using Rig rig = Plate.On(Leapfrog, Vacuum).Start(new Launch(default, Spin: new(8, 3, -5)));
        Vector3D before = rig.Momentum().Angular;
        rig.Fly(10, 8);
        AssertNear(before, rig.Momentum().Angular, 1e-4 * before.Length);
    }

    [Fact]
    public void HalvingTheStepQuartersItsDistanceFromTheBatchEngine()
    {
        using Rig batch = Branched.On("second-order").Start();
        using Rig jitter = Branched.On(Leapfrog);
        Vector3D[] truth = batch.Fly(1, 64, Lopsided);
        double coarse = GreatestGap(truth, jitter.Start().Fly(1, 8, Lopsided));
        double fine = GreatestGap(truth, jitter.Start().Fly(1, 16, Lopsided));
        Assert.InRange(coarse / fine, 3, 6);
        Assert.InRange(fine, 0, 0.0005);
    }

    [Fact]
    public void AFlightIsTheSameFarAwayAndAtSpeed()
    {
        var far = new Vector3D(30_000, 5_000, -40_000);
        var wind = new Vector3D(200, 0, 0);
        using Rig rig = Flyer.On(Leapfrog);
        Vector3D near = rig.Start().Fly(0.5, 128, Lopsided)[^1];
        rig.Memory[rig.Ports.Wind, 0] = wind;
        rig.Start(new Launch(far, Velocity: wind)).Fly(0.5, 128, Lopsided);
        AssertNear(far + (wind * 0.5) + near, rig.Position() + rig.Memory[rig.Ports.PositionResidual, 0], 1e-4);
    }

    [Fact]
    public void AChangeOfStepInFlightLeavesFreeFallExact()
    {
        using Rig rig = Flyer.On(Leapfrog, Vacuum).Start();
        rig.Fly(0.5, 1);
        rig.Fly(0.5, 7);
        AssertNear(new Vector3D(0, -4.9, 0), rig.Position(), 1e-4);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(0.001)]
    public void ABoxOfAnySizeComesToRestOnTheGround(double size)
    {
        var box = new Articulation([
            new Part("box", -1, Solid.Box(new(size, size, size)), size * size * size, default, []),
        ]);
        using Rig rig = box.On(Leapfrog, Vacuum, "physics.ground=5", Invariant($"physics.gravity={9.8 * size}"));
        rig.Start(new Launch(new(0, 5 + (2 * size), 0), Velocity: new(size, 0, 0))).Fly(2, 4);
        Assert.InRange((rig.Position().Y - 5) / size, 0.485, 0.501);
        AssertNear(default, rig.Velocity(), 0.01 * size);
    }
}
