using Evolve.Core;
using Evolve.Experiments;

namespace Evolve.Tests;

/// <summary>Version 1.0 left the names of later presets and columns to the user.</summary>
public sealed class LaterNameTests : IDisposable
{
    private readonly Workspace workspace = new();

    [Fact]
    public void AFileThatIsCalledLikeALaterPresetIsStillRead()
    {
        string file = workspace.Write("mine.toml", "base = \"gull\"");
        Directory.CreateDirectory(workspace["gull"]);
        Assert.Equal("flyer", Experiment.Load(file).Model.Name);

        Directory.Delete(workspace["gull"]);
        workspace.Write("gull", "base = \"xor\"");
        Assert.Equal("xor", Experiment.Load(file).Model.Name);
    }

    [Theory]
    [InlineData("muscle_power", ",total_muscle_power,air_power")]
    [InlineData("air_power", ",muscle_power,total_air_power")]
    public void AJointThatIsCalledLikeALaterColumnKeepsItsName(string joint, string ending)
    {
        string crest = $$"""

            [[parts]]
            name = "crest"
            parent = "head"
            box = [0.1, 0.1, 0.1]
            centre = [0, 0.125, 0.475]
            pivot = [0, 0.075, 0.475]
            joints = [{ name = "{{joint}}", axis = [1, 0, 0], range_deg = [-10, 10] }]
            """;
        string file = workspace.Write("mine.toml", Presets.Creatures.For("flyer", 1).Text("flyer") + crest);
        Cli.Succeed("simulate", file, "--set", "task.steps=3", "--out", workspace["flight.csv"]);
        string header = File.ReadLines(workspace["flight.csv"]).First();
        Assert.Single(header.Split(','), joint);
        Assert.Contains($"{ending},left_flap_power,", header, StringComparison.Ordinal);
    }

    public void Dispose() => workspace.Dispose();
}
