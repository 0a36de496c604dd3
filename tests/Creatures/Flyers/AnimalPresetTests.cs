using System.Text.Json;

namespace Evolve.Tests;

public sealed class AnimalPresetTests
{
    [Theory]
    [InlineData("batch")]
    [InlineData("jitter")]
    public void TheUntrainedBumblebeeRepeatsTheNavierStokesCheckOnAnEngine(string engine)
    {
        JsonElement measures = Simulate("bumblebee", $"physics.engine={engine}");

        Assert.InRange(measures.GetProperty("lift").GetDouble() / 1.39, 0.85, 1.15);
        Assert.InRange(measures.GetProperty("air").GetDouble() / 14.8, 0.85, 1.15);
        Assert.InRange(measures.GetProperty("thrust").GetDouble() / 0.47, 0.7, 1.3);
    }

    [Fact]
    public void AFinalMeasureIsAFormulaOfTheOthers()
    {
        JsonElement measures = Simulate("bumblebee", "measures.ratio=\"final(lift / thrust)\"");

        Assert.Equal(
            measures.GetProperty("lift").GetDouble() / measures.GetProperty("thrust").GetDouble(),
            measures.GetProperty("ratio").GetDouble()
        );
        Assert.Contains(
            "unknown name \"vy\"",
            Cli.Refuse("simulate", "bumblebee", "--set", "measures.lift=\"final(vy)\"")
        );
    }

    [Fact]
    public void TheUntrainedGullHoldsItsHeightOnABirdsPower()
    {
        JsonElement measures = Simulate("gull", "task.steps=400", "measures.gain=\"last(y - start_y)\"");

        Assert.InRange(measures.GetProperty("gain").GetDouble(), 0, 5);
        Assert.InRange(measures.GetProperty("effort").GetDouble(), 10, 20);
    }

    [Fact]
    [Slow]
    public void AGullLearnsToFindAThermalAndClimbInIt()
    {
        JsonElement champion = Train(
            "soar",
            "run.generations=20",
            "run.episodes=2",
            "task.steps=600",
            "run.validation_episodes=16"
        );

        // The score is the mean of the metres gained, less penalties.
        Assert.InRange(champion.GetProperty("score").GetDouble(), 5, 90);
    }

    // The best glide, of at most 16 to 1, is the least that a metre can cost. Below that, evolution has found a leak.
    [Fact]
    public void ABirdLearnsToCruiseOnLittleMoreThanAGlideCosts()
    {
        JsonElement episode = Train("cruise", "run.generations=15", "optimiser.population=32").GetProperty("episode");

        Assert.Equal(1, episode.GetProperty("success").GetDouble());
        Assert.InRange(episode.GetProperty("measures").GetProperty("cost").GetDouble(), 1.0 / 16, 2.0 / 16);
    }

    [Fact]
    public void AHawkmothLearnsToHoverWhereAnUntrainedOneTumbles()
    {
        JsonElement measures = Train("hawkmoth", "run.generations=100", "task.steps=416", "run.validation_episodes=8")
            .GetProperty("episode")
            .GetProperty("measures");

        Assert.InRange(Simulate("hawkmoth").GetProperty("duration").GetDouble(), 0, 0.5);
        Assert.Equal(1, measures.GetProperty("duration").GetDouble(), 0.001);
        Assert.InRange(measures.GetProperty("rms_distance").GetDouble(), 0, 0.05);
    }

    private static JsonElement Train(string preset, params string[] settings)
    {
        using var workspace = new Workspace();
        Cli.Succeed(["run", preset, "--out", workspace["run"], .. Cli.Set(settings)]);
        return Cli.Succeed("replay", workspace["run"], "--json", "--out", workspace["flight.csv"]).Json;
    }

    private static JsonElement Simulate(string preset, params string[] settings) =>
        Cli.Succeed(["simulate", preset, "--json", .. Cli.Set(settings)]).Json.GetProperty("measures");
}
