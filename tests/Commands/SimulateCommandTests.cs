using Evolve.Commands;
using Evolve.Core;
using Evolve.Evolution;
using Evolve.Experiments;
using SkiaSharp;

namespace Evolve.Tests;

public sealed class SimulateCommandTests : IDisposable
{
    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public void ThreadsDoNotChangeTheResult()
    {
        string[] command = SwarmScene.Command("boids-mixed", "boids.count=3000", "boids.box=43", "boids.steps=10");
        Assert.Equal(
            Cli.Succeed([.. command, "--json", "--threads", "1"]).Out,
            Cli.Succeed([.. command, "--json", "--threads", "3"]).Out
        );
    }

    [Theory]
    [InlineData("boids", "boids.steps=100")]
    [InlineData("swarm-text", "swarm.duration=0.5")]
    [InlineData("swallowtail", "task.duration=0.5")]
    [InlineData("drag-butterfly", "task.duration=0.5")]
    [InlineData("paper", "task.steps=30", "reference/turning-gait.csv")]
    public void EveryModelReportsItsProgress(string preset, string brief, string? gait = null)
    {
        var experiment = Experiment.Load(preset, [brief]);
        List<double> shares = [];
        var request = new SimulationRequest(preset, GaitPath: gait is null ? null : Repository.Data(gait))
        {
            Progress = shares.Add,
        };
        experiment.Model.Simulate(experiment.Settings, request, new Recording(maxNumbers: 0));
        Assert.Equal(shares.Order(), shares);
        Assert.InRange(shares[0], 0, 0.25);
        Assert.InRange(shares[^1], 0.75, 1);
    }

    [Fact]
    public void OnlyALongTaskShowsProgress()
    {
        var clock = new SetClock();
        using var error = new StringWriter();
        using var line = new ProgressLine(new Terminal(TextWriter.Null, error), "Simulating", clock);
        foreach (int second in Enumerable.Range(1, 13))
        {
            clock.Seconds = second;
            line.Report(second / 128.0);
        }

        Assert.Equal(
            "Simulating: 1%, 2:06 left\nSimulating: 9%, 1:56 left\n",
            error.ToString().ReplaceLineEndings("\n")
        );
    }

    [Fact]
    [Slow]
    public void AFullGifIsWrittenInASmallHeap()
    {
        string[] command = [.. SwarmScene.Command("swallowtail", "task.duration=2"), "--out", workspace["flight.gif"]];
        CliResult result = Cli.Start(command, ("DOTNET_GCHeapHardLimit", Invariant($"{128 << 20:X}"))).Finish();
        Assert.True(result.Code == 0, result.Error);

        // The last frame builds on those of every part before it.
        using var codec = SKCodec.Create(workspace["flight.gif"]);
        using var last = new SKBitmap(codec.Info);
        Assert.InRange(codec.FrameCount, 150, 300);
        Assert.Equal(
            SKCodecResult.Success,
            codec.GetPixels(codec.Info, last.GetPixels(), new SKCodecOptions(codec.FrameCount - 1))
        );
        Assert.InRange(last.Pixels.Average(pixel => pixel.Green > 200 ? 1 : 0), 0.8, 0.995);
    }

    private sealed class SetClock : TimeProvider
    {
        public long Seconds { get; set; }

        public override long TimestampFrequency => 1;

        public override long GetTimestamp() => Seconds;
    }
}
