using Evolve.Experiments;

namespace Evolve.Tests;

public sealed class HalvingTests : IDisposable
{
    // The faster the throw, the higher the score, so the order of the tries is known.
    private const string Race = """
        format = 2
        task = { kind = "free", steps = 10 }
        network = { hidden = [] }
        optimiser = { kind = "cma-es", population = 4 }
        measures = { far = "last(z)" }
        fitness = { far = 1 }

        [[stages]]
        name = "race"
        generations = 7
        halve_every = 2
        vary = { "task.start_speed" = [10, 0, 30, 20, 5] }
        """;

    private readonly Workspace workspace = new();

    [Fact]
    public void TheWorseHalfStopsEachTimeAndTheBestTryGoesOnUndisturbed()
    {
        History halved = Run("halved").ReadHistory();
        History whole = Run("whole", "--set", "stages.race.halve_every=0").ReadHistory();
        Assert.Equal([20, 40, 52, 64, 72, 80, 84], halved["evaluations"]);
        Assert.Equal(whole["best"], halved["best"]);
    }

    [Theory]
    [InlineData("2")]
    [InlineData("5")]
    public void ResumingKeepsTheTriesThatWereLeft(string stop)
    {
        History straight = Run("straight").ReadHistory();
        SeedFolder resumed = Run("resumed", "--generations", stop);
        Cli.Succeed("resume", workspace["resumed"], "--generations", "7");
        Assert.Equal(straight["evaluations"], resumed.ReadHistory()["evaluations"]);
        Assert.Equal(straight["mean"], resumed.ReadHistory()["mean"]);
    }

    public void Dispose() => workspace.Dispose();

    private SeedFolder Run(string folder, params string[] options)
    {
        Cli.Succeed(["run", workspace.Write("race.toml", Race), "--out", workspace[folder], .. options]);
        return RunFolder.Open(workspace[folder]).Seeds[0];
    }
}
