using System.Security.Cryptography;
using Evolve.Core;
using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Tests;

/// <summary>The files in Data/format-N were written by a release. Add to them, but never change them.</summary>
public sealed class ReleasedFormatTests : IDisposable
{
    private readonly Workspace workspace = new();

    public static TheoryData<string> Runs => InEveryFormat("runs");

    public static TheoryData<string> Models => InEveryFormat("defaults");

    [Theory]
    [MemberData(nameof(Runs))]
    public void AReleasedRunReplaysAndGoesOnAsItDid(string name)
    {
        // The release stopped the run at generation 3, and later.csv is what it made of two more.
        string folder = workspace.Copy(Repository.Data(name), "run");
        Replay replay = Replay.OfBest(RunFolder.Open(folder));
        Assert.Equal(replay.Champion.Score, replay.Rescore().Score.Value);
        Assert.NotNull(new CheckpointStore(replay.Seed).Load(Assert.Fail));
        using (var campaign = new Campaign([RunFolder.Open(folder)], generations: 5))
        {
            Assert.True(campaign.Run(1, TestContext.Current.CancellationToken));
        }

        (History then, History now) = (History.Read(Path.Combine(folder, "later.csv")), replay.Seed.ReadHistory());
        Assert.Equal(then.Columns, now.Columns);
        Assert.All(then.Columns, column => Assert.Equal(then[column], now[column]));
    }

    [Theory]
    [InlineData("format-2/runs/cma-mae")]
    [InlineData("format-2/runs/nsga2")]
    public void ReleasedElitesReplayExactly(string name)
    {
        Replay[] elites = [.. RunFolder.Open(Repository.Data(name)).Seeds[0].ReplayElites()];
        Assert.NotEmpty(elites);
        Assert.All(elites, elite => Assert.Equal(elite.Champion.Score, elite.Rescore().Score.Value));
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void EveryReleasedSettingStillHasItsDefault(string file)
    {
        var released = Experiment.Load(Repository.Data(file));
        string bare = Invariant(
            $"format = {released.Settings.Get(FileFormat.Version)}\nmodel = \"{released.Model.Name}\""
        );
        SettingValues defaults = Experiment.Load(workspace.Write("bare.toml", bare)).Settings;
        Assert.All(
            released.Settings.Schema.Where(setting =>
                released.Settings.IsGiven(setting) && setting.Key is not ("model" or "name" or "format")
            ),
            setting =>
                Assert.Equal(
                    TomlWriter.Inline(setting.Write(released.Settings.ValueOf(setting))),
                    TomlWriter.Inline(setting.Write(defaults.ValueOf(setting)))
                )
        );
    }

    [Fact]
    public void AFileOfFormat1FindsThePresetsAndCreaturesAsTheyWereReleased() =>
        Assert.All(File.ReadLines(Repository.Data("format-1/presets.txt")), line =>
        {
            // A line is a preset, a creature, and the SHA-256 of the experiment.toml that the release wrote for them.
            string[] words = line.Split(' ');
            string[] changes = [$"creature={words[1]}", "run.generations=1"];
            string based = workspace.Write($"{words[0]}.toml", $"format = 1\nbase = \"{words[0]}\"");
            string Digest(Experiment experiment, string folder)
            {
                RunFolder.Create(workspace[folder], experiment, [1]);
                return Convert.ToHexStringLower(
                    SHA256.HashData(File.ReadAllBytes(workspace[$"{folder}/experiment.toml"]))
                );
            }

            Assert.Equal(words[2], Digest(Experiment.Load(based, changes), $"{words[0]}-based"));
            Assert.Equal(words[2], Digest(Experiment.Load(words[0], [.. changes, "format=1"]), $"{words[0]}-set"));
        });

    [Theory]
    [InlineData("base = \"navigate\"", 2)]
    [InlineData("base = \"paper\"", 1)]
    [InlineData("creature = \"bird\"", 1)]
    public void AFileThatStatesNoFormatHasThatOfItsBaseOrElseTheFirst(string text, int format) =>
        Assert.Equal(format, Experiment.Load(workspace.Write("a.toml", text)).Settings.Get(FileFormat.Version));

    [Theory]
    [InlineData("format-1/commands.txt")]
    [InlineData("format-2/commands.txt")]
    public void EveryReleasedCommandStillHasItsOptions(string file) =>
        Assert.All(File.ReadLines(Repository.Data(file)), line =>
        {
            string[] words = line.Split(' ');
            Assert.Subset(Cli.Succeed(words[0], "--help").Out.Split().ToHashSet(), words.ToHashSet());
        });

    [Fact]
    public void AReleasedCreatureFileOpensWhole()
    {
        IProblem problem = Experiment.Load(Repository.Data("format-1/creature.toml")).Problem;
        Assert.Equal(
            [
                "left_flap",
                "left_feather",
                "right_flap",
                "right_feather",
                "left_wrist",
                "right_wrist",
                "tail_pitch",
                "tail_twist",
            ],
            Assert.IsType<Creatures.FlyerProblem>(problem).Setup.Creature.Body.Joints.Select(joint => joint.Name)
        );
    }

    [Fact]
    public void AReleasedCreatureWithParametersOpensWhole()
    {
        IProblem problem = Experiment.Load(Repository.Data("format-2/creature.toml"), ["body.mass=2"]).Problem;
        Physics.Articulation body = Assert.IsType<Creatures.FlyerProblem>(problem).Setup.Creature.Body;
        Assert.Equal(10, body.Joints.Count);
        Assert.Equal(2, body.Parts.Sum(part => part.Mass), tolerance: 1e-6);
    }

    [Fact]
    public void TheExampleRunReplaysExactly()
    {
        Replay replay = Replay.OfBest(RunFolder.Open(Path.Combine(Repository.Root, "runs", "example")));
        Assert.Equal(
            (replay.Champion.Score, 1),
            replay.Rescore() is var outcome ? (outcome.Score.Value, outcome.Success) : default
        );
    }

    public void Dispose() => workspace.Dispose();

    private static TheoryData<string> InEveryFormat(string folder) =>
        [
            .. from format in Directory.GetDirectories(Repository.Data(""), "format-*")
            from entry in Directory.GetFileSystemEntries(Path.Combine(format, folder))
            select Path.GetRelativePath(Repository.Data(""), entry),
        ];
}
