using Evolve.Core;
using Evolve.Experiments;

namespace Evolve.Tests;

/// <summary>Whatever the user wrote that has no effect gets a warning, and nothing else does.</summary>
public sealed class NoEffectTests : IDisposable
{
    private const string Wing = "name = \"wing\"\nparent = \"body\"\nplate = [[0, 0], [1, 0], [0, 1]]\n";
    private const string Hinge = "pivot = [0, 0, 0]\n[[parts.joints]]\nname = \"flap\"\n";

    private readonly Workspace workspace = new();

    [Theory]
    [InlineData("hawkmoth", "air.model=pressure air.polar=bird", "air.polar")]
    [InlineData("hawkmoth", "air.polar=bird", "air.polar")]
    [InlineData("gait-map", "physics.training_substeps=[4]", "physics.training_substeps")]
    [InlineData("swallowtail", "fitness.level=2", "fitness.level")]
    [InlineData("navigate", "gait.targets.flap=0", "gait.targets")]
    [InlineData("navigate", "archive.duration=[0,1,5]", "archive")]
    [InlineData("navigate", "optimiser.recurrent_passes=2", "optimiser.recurrent_passes")]
    [InlineData("navigate", "task.goal=[1,20,3]", "task.goal")]
    [InlineData("navigate", "air.gust_period=2", "air.gust_period")]
    [InlineData("navigate", "formulas.spare=y", "formulas.spare")]
    [InlineData("navigate", "formulas.absent=none", "formulas.absent = \"none\"")]
    [InlineData("navigate", "run.from_settings=true", "run.from_settings")]
    [InlineData("paper", "run.validate_every=5", "run.validate_every")]
    [InlineData("cruise", "gait.stroke=0.5", "gait.stroke")]
    [InlineData("cruise", "gait.max_phase_rate=50", "gait.max_phase_rate")]
    [InlineData("cruise", "fitness.proximity=5", "fitness.proximity")]
    [InlineData("swarm-text", "swarm.sphere_radius=50", "swarm.sphere_radius")]
    [InlineData("tune-course", "task.kind=course task.waypoint_count=3", "task.waypoint_count")]
    public void ASettingThatChangesNothingIsNamed(string preset, string changes, string key) =>
        Assert.Contains(
            $": {key} has no effect, because",
            Assert.Single(Experiment.Load(preset, changes.Split(' ')).Warnings)
        );

    [Theory]
    [InlineData("optimiser.kind=ga")]
    [InlineData("task.kind=free")]
    [InlineData("formulas.a=y formulas.b=a+1 fitness.b=1")]
    [InlineData("formulas.a=y sensors.inputs=['a']")]
    [InlineData("formulas.a=y measures.top=max(a)")]
    public void WhatIsUsedOrOnlyInheritedIsNot(string changes) =>
        Assert.Empty(Experiment.Load("navigate", changes.Split(' ')).Warnings);

    [Theory]
    [InlineData("[parameters]\nspare = 1\n", Hinge, "c.toml:3: parameters.spare")]
    [InlineData("", "camber = 0.1\n" + Hinge, "c.toml:10: camber")]
    [InlineData("", "pivot = [0, 0, 0]", "c.toml:10: pivot")]
    [InlineData("", Hinge + "kind = \"spring\"\ntorque_share = 2", "c.toml:14: torque_share")]
    public void SoIsAKeyOfACreatureFile(string top, string wing, string place)
    {
        string text = $"format = 2\n{top}[[parts]]\nname = \"body\"\nbox = [0.1, 0.1, 0.5]\n\n[[parts]]\n{Wing}{wing}";
        Assert.Contains(
            $"{place} has no effect",
            Assert.Single(Experiment.Load(workspace.Write("c.toml", text)).Warnings)
        );
    }

    /// <summary>As copies, since the presets themselves are not the user's to mend.</summary>
    [Fact]
    public void NoPresetDrawsAWarning() =>
        Assert.Empty(
            Presets.Experiments.Names.SelectMany(name =>
                Experiment.Load(workspace.Write($"{name}.toml", Presets.Experiments.Text(name))).Warnings
            )
        );

    /// <summary>The gull offers a parameter to experiments, which the default one does not take up.</summary>
    [Fact]
    public void EveryKeyOfACreatureCountsInBladeAir()
    {
        IEnumerable<string> warnings = Presets.Creatures.Names.SelectMany(name =>
            Experiment.Load(workspace.Write($"{name}.toml", Presets.Creatures.Text(name)), ["air.model=blade"]).Warnings
        );
        Assert.Contains("parameters.launch_speed", Assert.Single(warnings));
    }

    [Fact]
    public void ARunsOwnFileDrawsNoneUntilItIsEdited()
    {
        string file = RunFolder.Create(workspace["run"], Experiment.Load("paper"), [1]).ExperimentPath;
        Assert.Empty(Experiment.Load(file).Warnings);
        Assert.Empty(Experiment.Load(file, ["optimiser.kind=es"]).Warnings);

        File.AppendAllText(file, "\n[archive]\nduration = [0, 1, 5]\n");
        Assert.Contains("archive has no effect", Assert.Single(Experiment.Load(file).Warnings));
    }

    [Fact]
    public void CommandsShowTheWarning()
    {
        string[] idle = Cli.Set("optimiser.min_score=1", "run.generations=1");
        const string Warning = "optimiser.min_score has no effect";
        Assert.Contains(Warning, Cli.Succeed(["run", "xor", "--out", workspace["run"], .. idle]).Error);
        Assert.Contains(Warning, Cli.Succeed(["simulate", "xor", .. idle]).Error);
        Assert.Contains(Warning, Cli.Succeed(["inspect", "paper", .. idle]).Out);

        string[] sweep = ["sweep", "xor", "--dry-run", "--out", workspace["sweep"], .. idle];
        string said = Cli.Succeed([.. sweep, "--set", "optimiser.sigma=1", "--vary", "optimiser.kind=ga,es"]).Error;
        Assert.Contains(Warning, said);
        Assert.DoesNotContain("optimiser.sigma", said);
    }

    [Theory]
    [InlineData("map-elites", "optimiser.required_score=1e9", "nothing reached optimiser.required_score")]
    [InlineData("nsga2", "optimiser.required_score=1e9", "nothing reached optimiser.required_score")]
    [InlineData("map-elites", "optimiser.min_score=1e9", "no elite scores above optimiser.min_score")]
    [InlineData("nsga2", "optimiser.reference_point=[1e9,2]", "no elite beats optimiser.reference_point")]
    [InlineData("nsga2", "optimiser.reference_point=[-1,-1]", null)]
    [InlineData("map-elites", "optimiser.min_score=-1", null)]
    public void AnEmptyResultNamesTheSettingToChange(string kind, string change, string? words)
    {
        string aim = kind == "nsga2" ? "optimiser.objectives=['max score','max success']" : "archive.success=[0,1,2]";
        string[] settings = [$"optimiser.kind={kind}", aim, change, "optimiser.population=8", "run.generations=1"];
        using var campaign = new Campaign([RunFolder.Create(workspace["run"], Experiment.Load("xor", settings), [1])]);
        campaign.Run(1, TestContext.Current.CancellationToken);
        Assert.Equal(words is null ? 0 : 1, campaign.Warnings.Count);
        Assert.All(campaign.Warnings, warning => Assert.Contains(words!, warning));
    }

    public void Dispose() => workspace.Dispose();
}
