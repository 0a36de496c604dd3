using Evolve.Core;
using Evolve.Creatures;
using Evolve.Experiments;

namespace Evolve.Tests;

/// <summary>Anzai's butterflies against the paper's figures and those of an independent implementation.</summary>
public sealed class PublishedFlightTests
{
    private const string Held = "butterfly.held_elevation_deg=0";

    [Fact]
    public void OneWingFeelsTheWorkedForce()
    {
        SettingValues settings = Experiment.Load("swallowtail").Settings;
        var axes = new BodyAxes((0, 1), PortableMath.SinCosDegrees(10));
        (Vector3D left, _) = new ButterflyAir(settings).OnWings(
            new Species(settings),
            axes.ToBody(new Vector3D(0, 0, 2)),
            PortableMath.SinCosDegrees(30),
            -60,
            PortableMath.SinCosDegrees(-5)
        );
        Vector3D dynes = axes.ToWorld(left) * 1e5;
        Assert.Equal(-797.45, dynes.X, 0.01);
        Assert.Equal(1382.87, dynes.Y, 0.01);
        Assert.Equal(-221.74, dynes.Z, 0.01);
    }

    // The last row's range lies wholly above the one before, as in the paper.
    [Theory]
    [InlineData(0, 0, 0, 0.005)]
    [InlineData(0, 10, 0.104, 0.05)]
    [InlineData(20, 0, 3.60, 0.07)]
    [InlineData(20, 10, 4.09, 0.08)]
    public void FeatheringGivesMostOfTheSpeedAndPitchingTheRest(
        int feathering,
        int pitching,
        double speed,
        double tolerance
    ) =>
        Assert.Equal(
            speed,
            Flights.Measure(
                "swallowtail",
                Held,
                Invariant($"butterfly.feathering_deg=[-{feathering},{feathering}]"),
                Invariant($"butterfly.pitching_deg=[-{pitching},{pitching}]")
            )["forward_speed"],
            tolerance
        );

    [Theory]
    [InlineData("swallowtail", 1.68, 0.27, 0.024)]
    [InlineData("cabbage-white", 2.66, 0.72, 0.023)]
    [InlineData("blue-admiral", 3.00, -0.02, 0.003)]
    [InlineData("skipper", 2.37, 0.57, 0.005)]
    public void EachSpeciesCruisesAndBobsAsExpected(string species, double forward, double vertical, double bobbing)
    {
        Dictionary<string, double> flight = Flights.Measure(species, Held, "task.duration=10");
        Assert.Equal(forward, flight["forward_speed"], 0.03 * forward);
        Assert.Equal(vertical, flight["vertical_speed"], 0.05);
        Assert.Equal(bobbing, flight["bobbing"], 0.003);
    }

    [Theory]
    [InlineData("swallowtail", false, false)]
    [InlineData("cabbage-white", true, false)]
    [InlineData("blue-admiral", false, true)]
    [InlineData("skipper", false, false)]
    [Slow]
    public void EachSpeciesFinishesTheCourseFromTwelveHeadings(string species, bool dives, bool glides) =>
        Assert.All(Enumerable.Range(0, 12), heading =>
        {
            Dictionary<string, double> flight = Flights.Measure(
                species,
                Invariant($"butterfly.heading_deg={30 * heading}")
            );
            Assert.Equal(8, flight["waypoints"]);
            Assert.InRange(flight["finish_time"], 5, 60);
            Assert.InRange(flight["lowest"], -1, 0);
            Assert.InRange(flight["highest"], 0.9, 2);
            Assert.True(dives ? flight["dive_share"] > 0.05 : flight["dive_share"] == 0);
            Assert.True(glides ? flight["glide_share"] > 0.05 : flight["glide_share"] == 0);
        });
}
