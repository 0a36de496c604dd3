using System.Text.Json;
using Evolve.Core;

namespace Evolve.Tests;

public sealed class PresetsCommandTests
{
    [Fact]
    public void EveryExperimentNamesAKnownGroup() =>
        Assert.All(Presets.Experiments.Names, name =>
            Assert.True(
                PresetGroups.All.SkipLast(1).Contains(Presets.Experiments.Group(name)),
                $"presets/{name}.toml must begin with \"# [GROUP] What it is.\" PresetGroups lists the groups."
            )
        );

    [Fact]
    public void TheListBeginsWithThePresetThatTheHelpAndTheReadmeBeginWith()
    {
        string[] lines = Cli.Succeed("presets").Out.ReplaceLineEndings("\n").Split('\n');
        Assert.Equal("Start here", lines[0]);
        string first = lines[1].Split(' ', StringSplitOptions.RemoveEmptyEntries)[0];

        Assert.Contains($"Start with: evolve run {first} ", Cli.Succeed("--help").Out);
        string[] command = ShellScript.Commands(ManualPage.Named("README.md").Examples.First().Text).First();
        Assert.Equal(["./evolve", "run", first], command[..3]);
    }

    [Fact]
    public void TheListAndTheJsonHaveEveryPresetOnce()
    {
        string[] all = [.. Presets.Experiments.Names, .. Presets.Creatures.Names];
        IEnumerable<string> listed = Cli.Succeed("presets")
            .Out.Split('\n')
            .Where(line => line.StartsWith(' '))
            .Select(line => line.TrimStart().Split(' ')[0]);
        Assert.Equal(all.Order(StringComparer.Ordinal), listed.Order(StringComparer.Ordinal));

        JsonElement[] entries = [.. Cli.Succeed("presets", "--json").Json.EnumerateArray()];
        Assert.Equal(all, entries.Select(entry => entry.GetProperty("name").GetString()));
        Assert.Equal(
            ["xor", "experiment", Presets.Experiments.Summary("xor"), "Published experiments"],
            entries[Array.IndexOf(all, "xor")].EnumerateObject().Select(property => property.Value.GetString())
        );
        Assert.StartsWith("NEAT learns", Presets.Experiments.Summary("xor"));
    }
}
