using Evolve.Core;
using Evolve.Evolution;
using Evolve.Physics;
using static Evolve.Tests.Rigs;

namespace Evolve.Tests;

public sealed class WindFieldTests
{
    [Fact]
    public void TheWindFollowsPlaceTimeAndTheEpisodesOwnNumbers()
    {
        var layout = new LaneLayout(4);
        var wind = new Wind(Bodies.Settings("air.wind=[\"y / 10 + time\", \"x * z\", \"random_2\"]"), layout);
        VectorSlot place = layout.AddVector();
        VectorSlot air = layout.AddVector();
        var kernel = LaneKernel.Compile(layout, graph => graph[air] = wind.At(graph, 3, graph[place]));
        var memory = new LaneMemory(layout);

        Vector3D first = wind.Reset(memory, 0, new RandomStream(1).Uniform, new(2, 20, 3));
        Vector3D second = wind.Reset(memory, 1, new RandomStream(2).Uniform, default);
        memory[place, 0] = new Vector3D(1, 50, 4);
        kernel.Run(memory);

        AssertNear(new(2, 6, first.Z), first, 1e-6);
        AssertNear(new(8, 4, first.Z), memory[air, 0], 1e-6);
        Assert.NotEqual(first.Z, second.Z);
    }

    [Theory]
    [InlineData("[0, \"2 * tiem\", 0]", "Did you mean \"time\"")]
    [InlineData("[0, \"sin(t)\", 0]", "Use one of: x, y, z, time")]
    [InlineData("[0, 101, 0]", "each a number from -100 to 100 or a formula")]
    [InlineData("[0, \"y\"]", "must be [x, y, z]")]
    public void ABadWindIsRefusedBeforeTheRunBegins(string wind, string message)
    {
        using var workspace = new Workspace();
        Assert.Contains(message, Cli.Refuse("run", "navigate", "--out", workspace["run"], "--set", $"air.wind={wind}"));
        Assert.False(Directory.Exists(workspace["run"]));
    }
}
