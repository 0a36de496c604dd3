using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Tests;

public sealed class StartingChampionTests : IDisposable
{
    private static readonly string[] Wide = ["--set", "network.hidden=[20]"];

    private readonly Workspace workspace = new();

    [Theory]
    [InlineData("network.hidden=[4,28]", "network.hidden from [20] to [4, 28]")]
    [InlineData(
        "sensors.inputs=['goal_direction','goal_distance','flap_angles','flap_changes','pitch','roll','velocity','heading']",
        "sensors.inputs"
    )]
    public void WhatChangesTheGenesMeaningIsRefusedByName(string change, string named)
    {
        string first = ShortRun.Make(workspace["first"], 1, "1", Wide);
        string[] next = [.. ShortRun.Arguments(workspace["next"], 1), .. Wide, "--set", change];
        string file = $"run.from='{Path.Combine(first, "seed-1", "champions.jsonl")}'";
        string[] errors =
        [
            Cli.Refuse([.. next, "--from", first]),
            Cli.Refuse([.. next, "--set", file]),
            Cli.Refuse("replay", first, "--set", change, "--out", workspace["flight.csv"]),
        ];
        Assert.All(errors, error => Assert.Contains($"changing {named}", error));
        Assert.False(Path.Exists(workspace["next"]));
    }

    [Fact]
    public void EditingTheEarlierRunDoesNotHideTheChangeButOtherAirIsWelcome()
    {
        string first = ShortRun.Make(workspace["first"], 1, "1", Wide);
        ShortRun.Make(workspace["thin"], 1, "1", [.. Wide, "--from", first, "--set", "air.density=0.9"]);
        string settings = workspace["first/experiment.toml"];
        FinishedRun.Replace(settings, "hidden = [20]", "hidden = [4, 28]");
        Assert.Contains(
            "evolved with another network.hidden",
            Cli.Refuse("run", settings, "--from", first, "--out", workspace["next"])
        );
    }

    [Theory]
    [InlineData("gait.targets.tail_pitch=5 - 20 * rudder", true)]
    [InlineData("gait.targets.flap=6 - stroke * sin(phase)", true)]
    [InlineData("gait.frequency=wingbeat * (1 - bank / 2)", true)]
    [InlineData("formulas.rise=-vy", true)]
    [InlineData("body.width=0.12", false)]
    [InlineData("gait.targets.tail_twist=25*rudder", false)]
    public void TheFormulasRoundTheNetworkGiveGenesTheirMeaning(string change, bool counts)
    {
        var then = Experiment.Load("wing-shape");
        var genome = new Genome(new double[then.Problem.Shape.Length]);
        Assert.Equal(
            counts ? change.Split('=')[0] : null,
            GeneMeanings.FirstChange(genome, then, Experiment.Load("wing-shape", [change]))?.Key
        );
    }

    public void Dispose() => workspace.Dispose();
}
