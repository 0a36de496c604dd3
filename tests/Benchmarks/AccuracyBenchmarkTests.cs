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
    public void TheHeadlineTakesTheCurrentMujocoAtItsBestOrIsLeftOut()
    {
        EngineTiming[] ours = [new("batch", 10, 1, 0), new("second_order", 20, 2, 0), new("mujoco", 100, 10, 0)];
        EngineTiming[] all = [.. ours, new("mujoco3", 4000, 400, 0), new("mujoco3_in_vacuum", 3200, 320, 0)];
        AccuracyTiming[] flights =
        [
            new("MuJoCo 3.12.0, Euler", "", 1, 1, 1, 9000),
            new("MuJoCo 3.12.0, RK4", "", 1, 1, 1, 4800),
            new("MuJoCo 2.2.2, RK4", "", 1, 1, 1, 100),
        ];
        Assert.Equal(new Headline("MuJoCo 3.12.0", 160, 4800), Headline.Of(all, flights));
        Assert.EndsWith(
            "16 lanes. For one creature alone, the ratios are 10.0 and 300.",
            Headline.Of(all, flights)!.Describe(16)
        );
        Assert.Null(Headline.Of(ours, flights[2..]));
    }

    [Fact]
    public void MujocoWithNoAirStillFlapsAndFallsAsWeDo()
    {
        using var ours = new Workload(new Contender("", "", Setup.SecondOrder.With(Bodies.Vacuum)));
        Setup bare = Setup.Euler.With(Bodies.Vacuum) with { Mujoco = MujocoMethod.Euler(Mujocos.Current) };
        using var theirs = new Workload(new Contender("", "", bare, Workload.StepsPerBeat));
        Rigs.AssertNear(ours.Run(steps: 120), theirs.Run(steps: 120), 0.03);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void MujocosRungeKuttaGetsTheAirAndTheTargetsAtEveryStage(bool current)
    {
        MujocoLibrary library = current ? Mujocos.Current : Mujocos.Debian;
        using var flights = new ReferenceFlights(
            Setup.Euler with
            {
                Mujoco = new(library, MujocoIntegrator.RungeKutta, 0),
            }
        );
        Assert.InRange(flights.Errors(50).Take(30).Max(), 0, 2e-5);
    }
}
