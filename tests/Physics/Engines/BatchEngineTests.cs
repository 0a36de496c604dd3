using Evolve.Benchmarks;
using Evolve.Core;
using Evolve.Physics;
using static Evolve.Tests.Bodies;
using static Evolve.Tests.Rigs;

namespace Evolve.Tests;

public sealed class BatchEngineTests
{
    [Theory]
    [InlineData("flyer")]
    [InlineData("branched")]
    public void InVacuumMomentumAndThePathOfTheCentreHoldToRounding(string creature)
    {
        using Rig rig = (creature == "flyer" ? Flyer : Branched)
            .On("batch", Vacuum)
            .Start(new Launch(default, 0.7, new(1, 14, 3), new(2, -1, 3)));
        (Vector3D centre, Vector3D linear, Vector3D angular) = rig.Momentum();
        (double mass, Vector3D gravity) = (rig.Body.Parts.Sum(part => part.Mass), Vector3D.UnitY * -9.8);
        foreach (double time in rig.Steps(3, 4, (joint, time) => 3 * Lopsided(joint, time)))
        {
            // Single precision leaves up to half a unit in the last place, 5e-7 here, at each of 720 steps.
            (Vector3D centreNow, Vector3D linearNow, Vector3D angularNow) = rig.Momentum();
            AssertNear(centre + (linear / mass * time) + (gravity * (time * time / 2)), centreNow, 5e-4);
            AssertNear((linear / mass) + (gravity * time), linearNow / mass, 4e-4);
            AssertNear(angular, angularNow, 2e-5 * angular.Length);
        }
    }

    [Fact]
    public void TheDenseAndTheRecursiveSolverAgree()
    {
        var world = new World(Settings("physics.torque_limit=30"));
        Vector3D[] Path(bool dense)
        {
            using var rig = new Rig(Branched, (body, ports, layout) =>
                new BatchPlan(body, world, ports, layout, dense)
            );
            return rig.Start().Fly(1, 4, (joint, time) => 4 * Lopsided(joint, time));
        }

        Assert.InRange(GreatestGap(Path(dense: true), Path(dense: false)), double.Epsilon, 1e-3);
    }

    [Fact]
    public void TenTimesTheFlyerTakesUnderTenTimesTheArithmetic()
    {
        static double Operations(Articulation body)
        {
            using Rig rig = body.On("batch");
            var plan = (BatchPlan)rig.Plan;
            return plan.Integrator.Operations;
        }

        Assert.InRange(Operations(Setup.Train(Flyer, 10)) / Operations(Flyer), 9, 10);
    }
}
