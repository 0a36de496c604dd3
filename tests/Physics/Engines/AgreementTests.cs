using Evolve.Benchmarks;
using Evolve.Core;
using Evolve.Physics;
using static Evolve.Tests.Bodies;
using static Evolve.Tests.Rigs;

namespace Evolve.Tests;

/// <summary>
/// Engines that share no dynamics must close in on one flight as the step shrinks.
/// </summary>
public sealed class AgreementTests(ITestOutputHelper output)
{
    public static TheoryData<string> Creatures => [.. Presets.Creatures.Names];

    [Theory]
    [MemberData(nameof(Creatures))]
    public void TheEnginesConvergeOnEveryShippedCreature(string name) => AssertConvergence(Shipped(name), "leapfrog");

    [Fact]
    public void TheyConvergeWithBladeElements() =>
        AssertConvergence(Shipped("herring-gull"), "leapfrog", "air.model=blade");

    [Fact]
    public void TheyConvergeByEulersMethod() => AssertConvergence(Flyer, "jitter");

    [Fact]
    public void TheyConvergeWithLiftAndAtTheTorqueLimit() =>
        AssertConvergence(Branched, "leapfrog", "air.model=lift", "physics.torque_limit=10");

    [Fact]
    public void ABranchedCreatureConvergesOnMujoco() => AssertConvergence(Branched, "mujoco");

    [Fact]
    public void TheBenchmarkGivesEveryEngineTheSameFlight()
    {
        static Vector3D End(Contender contender)
        {
            using var workload = new Workload(contender);
            return workload.Run(steps: 240);
        }

        Vector3D batch = End(Contender.Batch);
        Assert.True(Math.Abs(batch.Z) > 0.5, "Only flapping moves it along.");
        Assert.All(
            Contender.Available.Where(contender =>
                contender is { Name: not Contender.MujocoAtItsFastest, Setup: { Copies: 1, Creature: "flyer" } }
            ),
            contender => AssertNear(batch, End(contender), 0.25)
        );
    }

    // A longer flight would not do for an insect, which by then is tumbling chaotically.
    private void AssertConvergence(Articulation body, string engine, params string[] settings)
    {
        bool secondOrder = engine == "leapfrog";
        using Rig ours = body.On(secondOrder ? "second-order" : "euler", settings);
        using Rig theirs = body.On(engine, settings);
        double Gap(int substeps) =>
            GreatestGap(ours.Start().Fly(0.5, substeps, Lopsided), theirs.Start().Fly(0.5, substeps, Lopsided));
        double coarse = Gap(4);
        double fine = Gap(16);
        output.WriteLine(Invariant($"Greatest gap at 4 and 16 substeps: {1000 * coarse:G2} and {1000 * fine:G2} mm"));
        Assert.InRange(fine, 0, coarse / 3);
        Assert.InRange(fine, 0, secondOrder ? 0.001 : 0.01);
    }
}
