using Evolve.Core;

namespace Evolve.Tests;

/// <summary>Forces are means over their frame, so a frame rate in step with the wingbeat cannot bias them.</summary>
public sealed class RecordedForceTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(10)]
    [InlineData(240)]
    public void ASteeredButterflysForcesAccountForItsMomentum(int frameRate)
    {
        const double Kilograms = 0.5e-3;
        Recording flight = Flights.Record(
            "swallowtail",
            "butterfly.mass_g=0.5",
            "physics.gravity=9.8",
            "task.duration=1",
            Invariant($"recording.frame_rate={frameRate}")
        );
        foreach ((string axis, double gravity) in new[] { ("x", 0), ("y", 9.8), ("z", 0) })
        {
            double[] velocity = flight.Series($"v{axis}");
            double[] force = flight.Series($"force_{axis}");
            Assert.All(Enumerable.Range(1, force.Length - 1), frame =>
            {
                double interval = flight.Frames[frame].Time - flight.Frames[frame - 1].Time;
                double acceleration = (velocity[frame] - velocity[frame - 1]) / interval;
                Assert.Equal(acceleration + gravity, force[frame] / Kilograms, 1e-6);
            });
        }
    }

    [Theory]
    [InlineData("wing_force")]
    [InlineData("wing_torque")]
    public void ADragButterflysSlowFrameIsTheMeanOfItsFastOnes(string channel)
    {
        double[] At(int frameRate) =>
            Flights
                .Record("drag-butterfly", "task.duration=1", Invariant($"recording.frame_rate={frameRate}"))
                .Series(channel)[1..];
        double[] fast = At(400);
        double tolerance = 1e-9 * fast.Max();
        Assert.True(fast.Max() > 0 && fast.Min() < 0);
        Assert.Equal(fast.Chunk(40).Select(beat => beat.Average()), At(10), (a, b) => Math.Abs(a - b) < tolerance);
    }
}
