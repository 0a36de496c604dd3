using System.Numerics;
using System.Text.Json;
using Evolve.Core;
using Evolve.Evolution;
using Evolve.Experiments;
using Evolve.Reports;

namespace Evolve.Tests;

public sealed class ButterflySceneTests : IDisposable
{
    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData("butterflies")]
    [InlineData("drag-butterfly")]
    [Slow]
    public void EveryFormatIsWritten(string preset) =>
        Assert.All(RecordingFile.Extensions.Except([".mp4"]), extension =>
        {
            Cli.Succeed("simulate", preset, "--set", "task.duration=0.05", "--out", workspace["scene" + extension]);
            Assert.True(new FileInfo(workspace["scene" + extension]).Length > 500);
        });

    [Fact]
    public void ACourseFromACsvFileIsFlownAndWrittenInMetres()
    {
        workspace.Write("course.csv", "z;x;y\n1,5;0;0,25\n");
        string file = workspace.Write("mine.toml", "base = \"skipper\"\ntask.waypoints = \"course.csv\"\n");
        Cli.Succeed("simulate", file, "--out", workspace["flight.csv"]);
        Assert.StartsWith("time,x,y,z,", File.ReadLines(workspace["flight.csv"]).First());
        double[] last = NumberTable.Read(workspace["flight.csv"], ["x", "y", "z"], 100_000)[^1].Values;
        Assert.Equal(0.05, (new Vector3D(last[0], last[1], last[2]) - new Vector3D(0, 0.25, 1.5)).Length, 1e-3);
    }

    [Fact]
    public void AnUnreachableWaypointEndsAtTheTimeLimitAndIsReported()
    {
        JsonElement result = Cli.Succeed(
            "simulate",
            "skipper",
            "--set",
            "task.waypoints=[[0,0,1],[0,500,0]]",
            "--set",
            "task.duration=3",
            "--json"
        ).Json;
        Assert.Contains(
            "did not reach waypoint 2 of 2 within the time limit of 3 s",
            result.GetProperty("summary").GetString()
        );
        Assert.InRange(result.GetProperty("measures").GetProperty("miss").GetDouble(), 480, 500);
    }

    [Theory]
    [InlineData("butterfly.mass_g=0", "butterfly.mass_g is 0")]
    [InlineData("butterfly.frequency=[22,15]", "[low, high]")]
    [InlineData("butterfly.wing_length_cm=0.5", "cannot have an area")]
    [InlineData("butterfly.smallest_stroke_deg=[-85,50]", "beyond its largest")]
    [InlineData("butterfly.climb_deg=-30", "no elevation to cruise at")]
    [InlineData("butterfly.dive_deg=-10", "would dive below -10°")]
    [InlineData("task.waypoints=[]", "the course is empty")]
    [InlineData("physics.step_rate=200", "cannot follow a wingbeat")]
    [InlineData("companions=[\"paper\"]", "is no species")]
    [InlineData("companions=[{base=\"skipper\",count=100}]", "limit of 100")]
    [InlineData("companions=[{base=\"skipper\",climb_deg=-60}]", "no elevation to cruise at")]
    public void BadInputIsRefusedWhereItWasGivenAndNothingIsWritten(string assignment, string cause)
    {
        string error = Cli.Refuse("simulate", "cabbage-white", "--set", assignment, "--out", workspace["flight.csv"]);
        Assert.Contains(cause, error);
        Assert.Contains("--set", error);
        Assert.Empty(Directory.GetFiles(workspace.Root));
    }

    [Theory]
    [InlineData("swallowtail")]
    [InlineData("drag-butterfly")]
    public void ADivergingFlightStopsAndSaysSo(string preset)
    {
        var recording = new Recording();
        SimulationResult result = Flights.Play(
            preset,
            recording,
            "butterfly.mass_g=0.001",
            "air.density=100",
            "physics.step_rate=400"
        );
        Assert.True(result.Failed);
        Assert.Contains("diverged", result.Summary);
        Assert.All(recording.Series("y"), height => Assert.InRange(height, -100, 100));
    }

    [Fact]
    public void CompanionsFlyAsTheyWouldAloneAndTheSceneLastsUntilAllHaveFinished()
    {
        const string Short = "task.waypoints=[[0,0,1],[1,0.2,2]]";
        var recording = new Recording();
        var together = Flights
            .Play("blue-admiral", recording, Short, "companions=[\"skipper\", {base=\"cabbage-white\", count=2}]")
            .Measures.ToDictionary();
        Assert.Equal(Flights.Measure("blue-admiral", Short)["finish_time"], together["finish_time"]);
        Assert.Equal(Flights.Measure("skipper", Short)["finish_time"], together["finish_time_2"]);
        Assert.NotEqual(together["finish_time_3"], together["finish_time_4"]);
        Assert.Equal(
            together
                .Where(measure => measure.Key.StartsWith("finish_time", StringComparison.Ordinal))
                .Max(measure => measure.Value),
            recording.Frames[^1].Time
        );
        Assert.Equal(
            ["blue admiral", "skipper", "cabbage white 1", "cabbage white 2"],
            recording.Scene.Actors.Select(actor => actor.Name)
        );
        Assert.Equal(2, recording.Scene.Markers.Count);
    }

    [Theory]
    [InlineData("swallowtail", 0.055)]
    [InlineData("cabbage-white", 0.028)]
    [InlineData("blue-admiral", 0.03)]
    [InlineData("skipper", 0.02)]
    public void DrawnWingsArePatternedTrueToSizeAndWhereThePhysicsHasThem(string species, double length)
    {
        Recording flight = Flights.Record(
            species,
            "butterfly.held_elevation_deg=10",
            "butterfly.heading_deg=70",
            "task.duration=0.1"
        );
        Shape wing = flight.Scene.Actors[0].Shapes[1];
        Assert.Equal(length, wing.Corners.Max(corner => corner.Length()), 0.02 * length);
        Assert.Equal(4, wing.CornerColours!.Distinct().Count());
        (double[] pitch, double[] flap, double[] feather) = (
            flight.Series("pitch"),
            flight.Series("flap"),
            flight.Series("feather")
        );
        Assert.All(flight.Frames, (frame, i) => Assert.All([1, -1], side =>
            {
                (var h, var p, var t, var b) = (Angle(70), Angle(pitch[i]), Angle(flap[i]), Angle(feather[i]));
                Vector3 forward = new(h.Sin * p.Cos, p.Sin, h.Cos * p.Cos),
                    up = new(-h.Sin * p.Sin, p.Cos, -h.Cos * p.Sin),
                    left = new(h.Cos, 0, -h.Sin);
                Vector3 normal = (((up * t.Cos) - (left * side * t.Sin)) * b.Cos) - (forward * b.Sin);
                Assert.InRange(
                    Vector3.Distance(
                        normal,
                        Vector3.Transform(Vector3.UnitY, frame.Poses[side > 0 ? 1 : 2].Orientation)
                    ),
                    0,
                    1e-5
                );
            }));
    }

    [Fact]
    public void APolygonsPatternCoversItExactly()
    {
        Shape wing = Flights
            .Record(
                "drag-butterfly",
                "butterfly.wing_shape=outline",
                "butterfly.wing_outline_cm=[[0,0],[6,0],[6,1],[1,1],[1,5],[0,5]]",
                "task.duration=0.01"
            )
            .Scene.Actors[0]
            .Shapes[1];
        Assert.Equal(
            10e-4,
            wing.Corners.Chunk(3).Sum(corners => Vector3.Cross(corners[1] - corners[0], corners[2] - corners[0]).Y / 2),
            1e-8
        );
    }

    [Theory]
    [InlineData("skipper", "task.waypoints=[[0,0,1000]]")]
    [InlineData("skipper", "butterfly.held_elevation_deg=0")]
    [InlineData("drag-butterfly", "butterfly.upstroke_tilt_deg=12")]
    [Slow]
    public void MemoryDoesNotGrowWithTheSteps(string preset, string assignment)
    {
        long Allocated(int seconds)
        {
            var experiment = Experiment.Load(preset, [assignment, Invariant($"task.duration={seconds}")]);
            long before = GC.GetAllocatedBytesForCurrentThread();
            ((ITunable)experiment.Model).Play(
                experiment.Settings,
                default,
                null,
                "",
                TestContext.Current.CancellationToken
            );
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // The runtime now and then allocates on this thread for itself. A leak would show in every trial.
        long Least(int seconds) => Enumerable.Range(0, 3).Min(_ => Allocated(seconds));
        Assert.InRange(Least(20) - Least(1), long.MinValue, 1000);
    }

    private static (float Sin, float Cos) Angle(double degrees) => float.SinCosPi((float)degrees / 180);
}
