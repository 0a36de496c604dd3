using Evolve.Core;
using Evolve.Creatures;

namespace Evolve.Tests;

/// <summary>A creature file that adds parts to another.</summary>
public sealed class BasedCreatureTests : IDisposable
{
    private const string Foot = """
        [[parts]]
        name = "foot"
        parent = "body"
        box = [0.02, 0.02, 0.02]
        centre = [0, -0.04, 0]
        mass = "cargo / 10"
        """;

    private readonly Glider glider = new();

    [Fact]
    public void ItHasThePartsOfBothAndItsOwnParameters()
    {
        Creature creature = CreatureFile.Read(
            TomlReader.ReadFile(Footed("base = 'glider.toml'\nparameters.cargo = 0.5"))
        );
        Assert.Equal(
            ["body", "foot", "left_wing", "right_wing"],
            creature.Body.Parts.Select(part => part.Name).Order()
        );
        Assert.Equal(0.5 + 0.04 + 0.05, creature.Names["mass"], 6);
    }

    [Fact]
    public void ItsRunNeedsNeitherFile()
    {
        string file = Footed("base = 'glider.toml'");
        string run = glider.Run("run", 1, $"creature={file}");
        File.Delete(file);
        File.Delete(glider.Work["glider.toml"]);
        Assert.Contains("foot", File.ReadAllText(Path.Combine(run, "experiment.toml")), StringComparison.Ordinal);
        Cli.Succeed(["replay", run, "--out", glider.Work["flight.csv"]]);
    }

    [Theory]
    [InlineData("base = 'herring-gul'", "\"herring-gull\"")]
    [InlineData("base = 'footed.toml'", "perhaps in a loop")]
    [InlineData("base = 'old.toml'", "format = 2")]
    [InlineData("format = 1\nbase = 'glider.toml'", "format = 2")]
    [InlineData("base = 'empty.toml'", "has no [[parts]]")]
    public void ABaseThatCannotServeIsRefused(string top, string words)
    {
        glider.Work.Write("old.toml", Presets.Creatures.For("flyer", 1).Text("flyer"));
        glider.Work.Write("empty.toml", "format = 2");
        InputException error = Assert.Throws<InputException>(() => glider.Load($"creature={Footed(top)}"));
        Assert.Contains(words, error.Message, StringComparison.Ordinal);
    }

    public void Dispose() => glider.Dispose();

    private string Footed(string top) => glider.Work.Write("footed.toml", $"{top}\n{Foot}");
}
