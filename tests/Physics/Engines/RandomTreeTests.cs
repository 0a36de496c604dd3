using Evolve.Physics;

namespace Evolve.Tests;

/// <summary>What every engine must do for any <see cref="RandomTree"/>.</summary>
public sealed class RandomTreeTests(ITestOutputHelper output)
{
    public static MatrixTheoryData<string, string> Engines =>
        new(World.Engines.All.Select(kind => kind.Name), StepMethod.All.Select(method => method.Name));

    [Theory]
    [Slow]
    [MemberData(nameof(Engines))]
    public void EnergyNeverExceedsTheServosWorkAndAFinerStepAgrees(string engine, string method)
    {
        World world = Thrashing.WorldOf(engine, method);
        List<(int Seed, double Energy, double CoarseGap, double Gap)> trees = [];
        foreach (int seed in RandomTree.Seeds(12))
        {
            using var tree = new Thrashing(RandomTree.Of(seed), world);
            Thrashing.Trace[] fine = tree.Fly(substeps: 16);
            double Gap(Thrashing.Trace[] traces) => traces.Zip(fine, (a, b) => a.MeanAngleGap(b)).Average();

            Thrashing.Trace[] usual = tree.Fly(substeps: 4);
            double energy = usual.Concat(fine).Select(trace => trace.EnergyFromNothing).Aggregate(Math.Max);
            trees.Add((seed, energy, Gap(tree.Fly(substeps: 1)), Gap(usual)));
        }

        double shrinking = trees.Sum(tree => tree.Gap) / trees.Sum(tree => tree.CoarseGap);
        output.WriteLine(
            $"Most energy from nothing: {trees.Max(tree => tree.Energy):P2} of the work. Widest mean gap: "
                + $"{trees.Max(tree => tree.Gap):F3} rad. A quarter of the step leaves {shrinking:F2} of the gap."
        );
        Assert.All(trees, tree => Assert.InRange(tree.Energy, 0, 0.01));

        // Limbs that bounce between stops are chaotic, so one tree may differ more than the step's error explains.
        Assert.All(trees, tree => Assert.InRange(tree.Gap, 0, 0.1));
        Assert.InRange(shrinking, 0, 0.4);
    }
}
