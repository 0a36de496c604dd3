using Evolve.Benchmarks;
using Evolve.Core;

namespace Evolve.Tests;

public sealed class AccuracyBenchmarkTests
{
    [Fact]
    public void ItsExactFlightsAreThoseThatMujocoRecorded()
    {
        Vector3D[] recorded =
        [
            .. ReferenceGait
                .Both.Select(gait => Repository.Data($"reference/{gait.Name}-flight.csv"))
                .SelectMany(file => NumberTable.Read(file, ["x", "y", "z"], 1000).Skip(1))
                .Select(row => new Vector3D(row.Values[0], row.Values[1], row.Values[2])),
        ];
        Assert.Equal(recorded.Length, ReferenceFlights.Exact.Count);
        Assert.InRange(Rigs.GreatestGap(recorded, ReferenceFlights.Exact), 0, 5e-5);
    }

    [Fact]
    public void ItFindsTheFewestSubstepsOrSaysThatNoneWillDo()
    {
        using var flights = new ReferenceFlights(Setup.SecondOrder);
        int fewest = flights.FewestSubsteps(0.001, 64)!.Value;
        Assert.True(flights.Errors(fewest).Max() <= 0.001);
        Assert.True(flights.Errors(fewest - 1).Max() > 0.001);
        Assert.Null(flights.FewestSubsteps(0.001, fewest - 1));
    }

    [Fact]
    public void MujocosRungeKuttaGetsTheAirAndTheTargetsAtEveryStage()
    {
        Requires.That(MujocoLibrary.IsInstalled, MujocoLibrary.Missing);
        using var flights = new ReferenceFlights(Setup.Euler with { Mujoco = new(MujocoIntegrator.RungeKutta, 0) });
        Assert.InRange(flights.Errors(50).Take(30).Max(), 0, 2e-5);
    }
}
