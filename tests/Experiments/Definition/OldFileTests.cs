using Evolve.Core;
using Evolve.Experiments;

namespace Evolve.Tests;

/// <summary>A setting that a later release adds, with a default that old files do not have.</summary>
public sealed class OldFileTests : IDisposable
{
    private static readonly Setting<int> Later = Setting.Integer("later.size", 1, "", 0, 9, "").Added().NewDefault(2);

    private readonly Workspace workspace = new();

    [Theory]
    [InlineData("format = 2", 2)]
    [InlineData("format = 1", 1)]
    [InlineData("format = 1\nlater.size = 3", 3)]
    public void ANewDefaultIsForNewExperiments(string text, int size) =>
        Assert.Equal(size, Load(workspace.Write("a.toml", $"model = \"xor\"\n{text}"), WithLater()).Get(Later));

    [Fact]
    public void ARunFolderKeepsTheDefaultOfTheReleaseThatWroteIt()
    {
        RunFolder old = RunFolder.Create(workspace["old"], Experiment.Load("xor", [], Release()), [1]);
        RunFolder reopened = RunFolder.Open(old.Path, WithLater());
        Assert.Equal(1, reopened.Experiment.Settings.Get(Later));
        Assert.Equal(old.Fingerprint, reopened.Fingerprint);
        Assert.Equal(1, Load(old.ExperimentPath, WithLater()).Get(Later));

        RunFolder fresh = RunFolder.Create(workspace["new"], Experiment.Load("xor", [], WithLater()), [1]);
        Assert.Equal(2, fresh.Experiment.Settings.Get(Later));
    }

    public void Dispose() => workspace.Dispose();

    private static SettingValues Load(string path, Extensions release) => Experiment.Load(path, [], release).Settings;

    private static Extensions WithLater() => Release(Later);

    private static Extensions Release(params Setting[] settings) =>
        Extensions.None.WithProblem("xor", settings, _ => new Evolution.XorProblem());
}
