using Evolve.Core;
using Evolve.Experiments;

namespace Evolve.Tests;

public sealed class StagePlanTests : IDisposable
{
    private readonly Workspace workspace = new();

    private string File => workspace.Write("staged.toml", StagedFlyer.Text);

    [Fact]
    public void SetHoldsForItsOwnStageAndAVariedValueUntilAnotherIsSet()
    {
        StagePlan plan = Experiment.Load(File, ["stages.steer.set.task.start_speed=7"]).Stages!;
        Assert.Equal(["\"cma-es\"", "\"ga\"", "\"es\""], Values(plan, "optimiser.kind"));
        Assert.Equal(["4", "7", "4"], Values(plan, "task.start_speed"));
        Assert.Same(plan.ExperimentOf(new("steer", [1, 0])).Problem, plan.ExperimentOf(new("steer", [1, 0])).Problem);
    }

    [Fact]
    public void AnOptionReachesAllStagesAndIsNeverLostInSilence()
    {
        var thin = Experiment.Load(File, ["air.density=1"]);
        Assert.Equal(["1", "1", "1"], Values(thin.Stages!, "air.density"));
        Assert.Empty(thin.Warnings);

        string warning = Assert.Single(Experiment.Load(File, ["run.episodes=5"]).Warnings);
        Assert.Contains("does not reach stage \"steer\"", warning);
        Assert.Contains("stages.steer.set.run.episodes", warning);
        Assert.Equal(
            ["5", "5", "5"],
            Values(
                Experiment.Load(File, ["run.episodes=5", "stages.steer.set.run.episodes=none"]).Stages!,
                "run.episodes"
            )
        );
    }

    [Fact]
    public void AFileWithABaseChangesLeavesOutAndAppendsStagesByName()
    {
        string derived = workspace.Write(
            "derived.toml",
            $$"""
            base = '{{File}}'
            stages = [
              { name = "gusts", generations = 3, set = { air.density = 2 } },
              { name = "Lift", generations = 2, set = { optimiser.population = 6 } },
              { name = "steer", generations = 0 },
            ]
            """
        );
        StagePlan plan = Experiment.Load(derived).Stages!;
        Assert.Equal(
            [("Lift", 1, 2), ("polish", 3, 6), ("gusts", 7, 9)],
            plan.All.Select(stage => (stage.Name, stage.First, stage.Last))
        );
        Assert.Equal(["6", "8", "8"], Values(plan, "optimiser.population"));
        Assert.Equal(["\"cma-es\"", "\"es\"", "\"es\""], Values(plan, "optimiser.kind"));
    }

    [Fact]
    public void TheLengthOfABaseDoesNotStretchItsNewStages()
    {
        string file = workspace.Write("a.toml", "base = 'navigate'\n[[stages]]\nname = 'one'\ngenerations = 3");
        Assert.Equal(3, Experiment.Load(file).Settings.Get(RunSettings.Generations));
    }

    [Fact]
    public void ARunFolderHoldsEveryStagesSettingsAndNeedsNoFileOutside()
    {
        string course = workspace.Write("course.csv", "x,y,z\n0,10,20\n5,10,40\n");
        var written = Experiment.Load(
            File,
            [
                "stages.polish.set.task.kind=course",
                $"stages.polish.set.task.waypoints='{course}'",
                "stages.steer.set.task.start_speed=0",
                "stages.steer.vary.optimiser.kind=['ga', 'sep-cma-es']",
                "stages.steer.set.optimiser.kind=none",
                "stages.polish.set.sensors.inputs=['pitch', 'goal_direction', 'roll']",
            ]
        );
        RunFolder.Create(workspace["run"], written, [1]);
        string[] before = InFull(written.Stages!);
        System.IO.File.Delete(course);
        Assert.Equal(before, InFull(RunFolder.Open(workspace["run"]).Experiment.Stages!));
    }

    [Theory]
    [InlineData(
        "stages.steer.set.sensors.inputs=['goal_direction']",
        "stage \"steer\" cannot take over the genes of stage \"lift\": changing sensors.inputs"
    )]
    [InlineData("stages.polish.set.network.hidden=[3]", "there is no place for the gene")]
    [InlineData("stages.polish.set.gait.kind=direct", "changing gait.kind")]
    [InlineData(
        "stages.steer.set.optimiser.kind=neat",
        "in stage \"polish\", the champion to start from has a topology"
    )]
    [InlineData("stages.lift.vary.task.start_speed=[0, -5000]", "in stage \"lift\", task.start_speed")]
    [InlineData("stages.lift.set.task.start_speed=1", "both sets and varies")]
    [InlineData("task.start_speed=1", "every stage has a value of its own")]
    [InlineData("stages.lift.require=top > 1", "unknown name \"top\"")]
    [InlineData("stages.lift.set.run.target_score=1", "belongs to the whole run")]
    [InlineData("stages.lift.air.density=1", "stages.lift.set.air.density")]
    [InlineData("stages.lfit.tries=1", "there is no stage \"lfit\"")]
    [InlineData("stages.lift.tries=100", "exceeds the limit of 256")]
    [InlineData("stages.lift.generations=none", "does not say how long")]
    public void WhatCannotWorkIsRefusedBeforeTheRunStarts(string change, string words)
    {
        Assert.Contains(words, Cli.Refuse("run", File, "--set", change, "--out", workspace["run"]));
        Assert.False(Path.Exists(workspace["run"]));
    }

    [Fact]
    public void AStageCannotTakeAwayTheMirror()
    {
        string[] mirrored =
        [
            "stages.lift.set.network.mirror=true",
            "gait.kind=harmonic",
            "stages.lift.set.sensors.inputs=['up']",
            "sensors.inputs=['up']",
        ];
        Assert.Contains(
            "changing network.mirror",
            Cli.Refuse(["run", File, .. Cli.Set(mirrored), "--out", workspace["run"]])
        );
    }

    [Fact]
    [Slow]
    public void ADamagedFileIsReadOrRefusedButNeverCrashes()
    {
        string path = File;
        Mutations.Survive(path, 40, () => Experiment.Load(path).CreateOptimiser());
    }

    public void Dispose() => workspace.Dispose();

    /// <summary>In each stage, for a seed that chose the last combination of the first.</summary>
    private static IEnumerable<string> Values(StagePlan plan, string key) =>
        from stage in plan.All
        let settings = plan.ExperimentOf(new(stage.Name, [2, .. new int[stage.Index]])).Settings
        let setting = settings.Find(key)!
        select TomlWriter.Inline(setting.Write(settings.ValueOf(setting)));

    private static string[] InFull(StagePlan plan) =>
        [
            .. plan
                .All.SelectMany(plan.Samples)
                .Select(lineage => TomlWriter.Write(plan.ExperimentOf(lineage).Settings.ToTable())),
        ];
}
