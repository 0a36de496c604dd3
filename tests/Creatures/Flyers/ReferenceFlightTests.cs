using Evolve.Core;

namespace Evolve.Tests;

/// <summary>Against flights that MuJoCo 2.2.2 computed with RK4 at 1/24000 s.</summary>
public sealed class ReferenceFlightTests
{
    [Theory]
    [InlineData("straight", 4, 0.25)]
    [InlineData("turning", 4, 0.25)]
    [InlineData("straight", 40, 0.03)]
    [InlineData("turning", 40, 0.03)]
    public void EulerFollowsTheReference(string flight, int substeps, double metres) =>
        Assert.InRange(GreatestGap(flight, "physics.integrator=euler", $"physics.substeps={substeps}"), 0, metres);

    [Theory]
    [InlineData("straight")]
    [InlineData("turning")]
    public void HalvingTheSecondOrderStepQuartersItsError(string flight)
    {
        double Gap(int substeps) =>
            GreatestGap(flight, "physics.integrator=second-order", $"physics.substeps={substeps}");
        double[] gaps = [Gap(4), Gap(8), Gap(16)];
        Assert.InRange(gaps[0], 0, 0.01);
        Assert.InRange(gaps[0] / gaps[1], 3.5, 4.5);
        Assert.InRange(gaps[1] / gaps[2], 3.5, 4.5);
    }

    [Theory]
    [InlineData("straight")]
    [InlineData("turning")]
    public void JitterFollowsTheReference(string flight) =>
        Assert.InRange(GreatestGap(flight, "physics.engine=jitter", "physics.substeps=40"), 0, 0.1);

    internal static double GreatestGap(string flight, params string[] settings)
    {
        using var workspace = new Workspace();
        string gait = Repository.Data($"reference/{flight}-gait.csv");
        Cli.Succeed(["simulate", "flyer", "--gait", gait, "--out", workspace["ours.csv"], .. Cli.Set(settings)]);
        IReadOnlyList<NumberRow> Path(string file) => NumberTable.Read(file, ["time", "x", "y", "z"], 1000);
        (IReadOnlyList<NumberRow> ours, IReadOnlyList<NumberRow> theirs) = (
            Path(workspace["ours.csv"]),
            Path(Repository.Data($"reference/{flight}-flight.csv"))
        );
        Assert.Equal(
            theirs.Select(row => Math.Round(row.Values[0], 5)),
            ours.Select(row => Math.Round(row.Values[0], 5))
        );
        return ours.Zip(theirs, (a, b) => Math.Sqrt(a.Values.Zip(b.Values, (p, q) => (p - q) * (p - q)).Skip(1).Sum()))
            .Max();
    }
}
