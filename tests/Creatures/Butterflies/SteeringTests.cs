using Evolve.Core;
using Evolve.Creatures;

namespace Evolve.Tests;

public sealed class SteeringTests
{
    private const string EveryStep = "recording.frame_rate=12000";

    // Halfway through the cruise band, each of the stroke's limits and its frequency lies halfway too.
    [Theory]
    [InlineData(75, "climb", -80, 90, 22, 30)]
    [InlineData(60, "cruise", -80, 90, 22, 30)]
    [InlineData(17.5, "cruise", -60, 70, 18.5, 8.75)]
    [InlineData(-25, "cruise", -40, 50, 15, -12.5)]
    [InlineData(-50, "descend", -40, 50, 15, -12.5)]
    public void ElevationChoosesStrokeFrequencyAndOffset(
        double elevation,
        string mode,
        double lower,
        double upper,
        double frequency,
        double offset
    )
    {
        Recording flight = Flights.Record(
            "cabbage-white",
            Invariant($"butterfly.held_elevation_deg={elevation}"),
            "task.duration=0.1",
            EveryStep
        );
        (double[] flap, double[] pitch) = (flight.Series("flap"), flight.Series("pitch"));
        Assert.All(flight.Series("mode"), value => Assert.Equal(mode, CourseFlight.Modes[(int)value]));
        Assert.Equal(lower, flap.Min(), 0.01);
        Assert.Equal(upper, flap.Max(), 0.01);
        Assert.Equal(
            0.4 / frequency,
            flight.Frames[Enumerable.Range(0, flap.Length).First(i => flap[i + 1] > flap[i])].Time,
            1e-4
        );
        Assert.Equal(offset + 30, pitch.Max(), 0.01);
    }

    [Fact]
    public void ADiveHoldsTheWingsAtTheTop()
    {
        Recording dive = Flights.Record("cabbage-white", "butterfly.held_elevation_deg=-70", "task.duration=0.2");
        Assert.All(dive.Series("mode"), mode => Assert.Equal((double)FlightMode.Dive, mode));
        Assert.All(dive.Series("flap"), flap => Assert.Equal(90, flap, 1e-9));
        Assert.InRange(dive.Series("vy")[^1], -9.81 * 0.2, -0.5);
    }

    [Fact]
    public void AGlideRunsFromTheUpperSpeedToTheLowerWithLevelWings()
    {
        Recording flight = Flights.Record(
            "blue-admiral",
            "butterfly.held_elevation_deg=15",
            "task.duration=2",
            EveryStep
        );
        (double[] speed, double[] flap) = (flight.Series("speed"), flight.Series("flap"));
        bool[] gliding = [.. flight.Series("mode").Select(mode => mode == (double)FlightMode.Glide)];
        int start = Array.IndexOf(gliding, true),
            end = Array.IndexOf(gliding, false, start);
        Assert.True(speed[start - 1] <= 3.5 && speed[start] > 3.5 && speed[end - 1] >= 2 && speed[end] < 2);
        Assert.All(flap[start..end], angle => Assert.Equal(0, angle));
    }

    [Fact]
    public void ASmallTurnGoesAtTheTurnRateAndALargeOneTakesOneDownstroke()
    {
        static double HeadingAfter(double seconds, double bearing) =>
            Flights
                .Record(
                    "swallowtail",
                    Invariant(
                        $"task.waypoints=[[{1000 * double.SinPi(bearing / 180)}, 0, {1000 * double.CosPi(bearing / 180)}]]"
                    ),
                    Invariant($"task.duration={seconds}")
                )
                .Series("heading")[^1];
        double downstroke = 0.4 / (7 + (8 * 80.0 / 140));
        Assert.Equal(-16.6, HeadingAfter(0.1, -25), 0.02);
        Assert.Equal(75, HeadingAfter(downstroke / 2, 150), 0.3);
        Assert.Equal(150, HeadingAfter(downstroke + 1e-4, 150), 0.02);
    }

    [Fact]
    public void InVacuumItFallsFreelyHoweverItFlaps()
    {
        Recording fall = Flights.Record("skipper", "air.density=0", "task.duration=1");
        Assert.Equal(-9.80665 / 2, fall.Series("y")[^1], 1e-3);
        Assert.Equal(0, fall.Series("z")[^1]);
    }

    [Fact]
    public void SlowingBringsTheAdmiralInMoreGently()
    {
        Dictionary<string, double> plain = Flights.Measure("blue-admiral"),
            slowing = Flights.Measure("blue-admiral", "butterfly.slowing_distance=0.5");
        Assert.Equal(1, slowing["finished"]);
        Assert.InRange(slowing["arrival_speed"], 0.1, 0.7 * plain["arrival_speed"]);
    }
}
