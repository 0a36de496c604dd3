using Evolve.Core;
using Evolve.Creatures;
using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Tests;

/// <summary>Whatever is done to a file that we read, the result is a value or a clear error.</summary>
public sealed class DamagedFileTests : IDisposable
{
    private readonly Workspace workspace = new();

    /// <summary>One preset for each set of keys that an experiment can have.</summary>
    public static TheoryData<string> Experiments =>
        [
            .. Presets.Experiments.Names.DistinctBy(name =>
                string.Join(',', Experiment.Load(name).Settings.ToTable().Flatten().Select(entry => entry.Key))
            ),
        ];

    public static TheoryData<string> Creatures => [.. Presets.Creatures.Names];

    [Theory]
    [MemberData(nameof(Experiments))]
    [Slow]
    public void ExperimentFiles(string preset)
    {
        // Written out in full, so that the damage reaches every setting and not only those the preset names.
        var whole = Experiment.Load(preset);
        bool hasOwnParts = Presets.Experiments.Text(preset).Contains("[[creature.parts]]", StringComparison.Ordinal);
        string settings = TomlWriter.Write(
            whole.Settings.ToTable(setting => hasOwnParts || setting != FlyerModel.Body)
        );

        // Creatures are damaged in a test of their own, so this one stays a name if it can.
        string creature =
            !hasOwnParts && whole.Settings.Schema.Contains(FlyerModel.Body)
                ? $"creature = \"{whole.Settings.Get(FlyerModel.Body).Name}\"\n"
                : "";
        string path = workspace.Write("a.toml", creature + settings);
        bool evolves = Record.Exception(whole.CreateOptimiser) is not InputException;
        Mutations.Survive(path, 60, () =>
            _ = Experiment.Load(path) is var experiment && evolves ? experiment.CreateOptimiser() : null
        );
    }

    [Theory]
    [MemberData(nameof(Creatures))]
    [Slow]
    public void CreatureFiles(string creature)
    {
        string path = workspace.Write("a.toml", Presets.Creatures.Text(creature));
        Mutations.Survive(path, 200, () => Experiment.Load(path).CreateOptimiser());
    }

    [Fact]
    public void GaitFiles()
    {
        string path = workspace.Write(
            "a.csv",
            string.Join('\n', File.ReadLines(Repository.Data("reference/turning-gait.csv")).Take(6))
        );
        Mutations.Survive(path, 400, () =>
            Assert.True(
                GaitTable.Read(path, FlyerModel.Body.Default) is var gait
                    && double.IsFinite(gait.Target(3, gait.Duration / 2))
            )
        );
    }

    [Fact]
    public void WaypointFiles()
    {
        string path = workspace.Write("a.csv", "Course\nx;y;z\n1,5;20;3\n\"4\";25;-6\n");
        Mutations.Survive(path, 400, () => Experiment.Load("course", [$"task.waypoints='{path}'"]));
    }

    [Theory]
    [InlineData("experiment.toml")]
    [InlineData("seed-1/generations.csv")]
    [InlineData("seed-1/champions.jsonl")]
    [InlineData("seed-1/checkpoint.bin")]
    [Slow]
    public void RunFolders(string file)
    {
        string folder = ShortRun.Make(workspace["run"], 4);
        Mutations.Survive(Path.Combine(folder, file), 150, () =>
        {
            SeedFolder seed = RunFolder.Open(folder, null, warn: _ => { }).Seeds[0];
            Assert.InRange(seed.ReadHistory().Count, 0, 4);
            _ = seed.ReadChampion() is { } champion
                ? seed.Run.Experiment.Problem.Describe(champion.Outcome, champion.Episodes.Count)
                : null;
            new CheckpointStore(seed).Load(_ => { });
        });
    }

    [Theory]
    [InlineData("")]
    [InlineData("null")]
    [InlineData("{\"state\":\"flying\"}")]
    [InlineData("{\"state\":\"running\",\"generation\":-5,\"generations\":0}")]
    public void ADamagedStatusCostsNothing(string text)
    {
        string folder = ShortRun.Make(workspace["run"], 2),
            before = ShortRun.Results(folder);
        workspace.Write("run/seed-1/status.json", text);
        Cli.Succeed("resume", folder);
        Assert.Equal(
            (before, SeedState.Finished),
            (ShortRun.Results(folder), RunFolder.Open(folder).Seeds[0].ReadStatus().State)
        );
    }

    public void Dispose() => workspace.Dispose();
}
