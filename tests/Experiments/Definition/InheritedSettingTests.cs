using Evolve.Core;
using Evolve.Creatures;
using Evolve.Experiments;

namespace Evolve.Tests;

/// <summary>Getting rid of what a base, or a default, brings along.</summary>
public sealed class InheritedSettingTests : IDisposable
{
    private readonly Workspace workspace = new();

    [Theory]
    [InlineData("cruise", "gait.targets.tail_pitch")]
    [InlineData("cruise", "body.span")]
    [InlineData("cruise", "formulas.stored")]
    [InlineData("cruise", "measures.effort")]
    [InlineData("cruise", "measures.merit fitness.merit")]
    public void NoneRemovesAnInheritedEntry(string preset, string keys)
    {
        string[] removed = keys.Split(' ');
        string file = workspace.Write(
            "a.toml",
            $"base = \"{preset}\"\n{string.Concat(removed.Select(key => $"{key} = \"none\"\n"))}"
        );
        TableNode before = Experiment.Load(preset).Settings.ToTable();
        TableNode inFile = Experiment.Load(file).Settings.ToTable();
        TableNode bySet = Experiment.Load(preset, removed.Select(key => $"{key}=none")).Settings.ToTable();
        Assert.All(removed, key =>
            Assert.Equal((false, true, true), (before.LeavesOut(key), inFile.LeavesOut(key), bySet.LeavesOut(key)))
        );
    }

    [Fact]
    public void NoneGivesAWeightOfZeroAndAnyOtherSettingItsDefault()
    {
        SettingValues settings = Experiment.Load("paper", ["fitness.proximity=none"]).Settings;
        Assert.Equal(0, settings.Get(ProximityTerm.Term.Weight));
        Assert.Equal(1800, Experiment.Load("navigate", ["task.steps=none"]).Settings.Get(TaskSettings.Steps));
        Assert.Throws<InputException>(() => Experiment.Load("navigate", ["task.stesp=none"]));
    }

    [Theory]
    [InlineData("[measures]\nfar = \"last(z)\"\n[fitness]\nfar = 1", "far")]
    [InlineData("", "survival")]
    public void AFreeTaskHasNoTermThatNeedsAGoal(string rewards, string rewarded)
    {
        string file = workspace.Write("free.toml", $"format = 2\n[task]\nkind = \"free\"\n{rewards}");
        RunFolder run = RunFolder.Create(workspace["run"], Experiment.Load(file), [1]);
        Assert.Equal([rewarded], Weighted(run.Experiment));
    }

    [Fact]
    public void AnOldRunOfAFreeTaskKeepsTheTermsThatItStates()
    {
        RunFolder run = RunFolder.Create(workspace["run"], Experiment.Load("paper", ["task.kind=free"]), [1]);
        string text = File.ReadAllText(run.ExperimentPath)
            .Replace("proximity = 0", "proximity = 900", StringComparison.Ordinal);
        File.WriteAllText(run.ExperimentPath, text);
        Assert.Contains("proximity", Weighted(RunFolder.Open(run.Path).Experiment));
    }

    public void Dispose() => workspace.Dispose();

    private static IReadOnlyList<string> Weighted(Experiment experiment) =>
        Assert.IsType<FlyerProblem>(experiment.Problem).Setup.Weighted;
}
