using System.Globalization;
using Evolve.Experiments;

namespace Evolve.Tests;

public sealed class RepeatabilityTests : IDisposable
{
    private const int Generations = 9;

    private readonly Workspace workspace = new();
    private readonly string alone;

    public RepeatabilityTests() =>
        alone = ShortRun.Results(ShortRun.Make(workspace["alone"], Generations, "2", "--threads", "1"), 2);

    [Fact]
    public void ThreadsAndOtherSeedsChangeNothing()
    {
        string shared = ShortRun.Make(workspace["shared"], Generations, "1-3", "--threads", "3");
        Assert.Equal(alone, ShortRun.Results(shared, 2));
        Assert.NotEqual(alone, ShortRun.Results(shared, 1));
    }

    [Theory]
    [InlineData("DOTNET_EnableAVX512", "0")]
    [InlineData("DOTNET_EnableAVX2", "0")]
    [InlineData("LC_ALL", "de_DE.UTF-8")]
    [Slow]
    public void TheProcessorAndTheLocaleChangeNothing(string variable, string value)
    {
        Assert.Equal(
            0,
            Cli.Start(ShortRun.Arguments(workspace["other"], Generations, "2"), (variable, value)).Finish().Code
        );
        Assert.Equal(alone, ShortRun.Results(workspace["other"], 2));
    }

    [Fact]
    public void AHostProgramsCultureChangesNothing()
    {
        var german = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (
            german.NumberFormat.NumberDecimalSeparator,
            german.NumberFormat.NumberGroupSeparator,
            german.NumberFormat.NegativeSign
        ) = (",", ".", "\u2212");
        CultureInfo.CurrentCulture = german;
        Assert.Equal(alone, ShortRun.Results(ShortRun.Make(workspace["german"], Generations, "2"), 2));
    }

    [Fact]
    public void ExtendingGivesTheBytesOfALongerRun()
    {
        Cli.Succeed("resume", ShortRun.Make(workspace["extended"], 5, "2"), "--generations", "9");
        Assert.Equal(alone, ShortRun.Results(workspace["extended"], 2));
        Assert.Equal(
            Generations,
            RunFolder.Open(workspace["extended"]).Experiment.Settings.Get(RunSettings.Generations)
        );
    }

    [Fact]
    public void TheFoldersOwnExperimentRepeatsIt()
    {
        Cli.Succeed("run", workspace["alone/experiment.toml"], "--seeds", "2", "--out", workspace["again"]);
        Assert.Equal(alone, ShortRun.Results(workspace["again"], 2));
    }

    [Theory]
    [InlineData("3")]
    [InlineData("0")]
    public void AReplayGivesExactlyTheRecordedScore(string validationEpisodes)
    {
        string folder = ShortRun.Make(
            workspace["replayed"],
            Generations,
            "1",
            "--set",
            $"run.validation_episodes={validationEpisodes}"
        );
        Replay replay = Replay.OfBest(RunFolder.Open(folder));
        double recorded = replay.Seed.ReadStatus().Score;
        Assert.Equal(
            recorded,
            replay.Episodes.Select((_, i) => replay.Play(new Core.Recording(smooth: true), i).Score.Value).Average()
        );
        Assert.Equal(
            recorded,
            Cli.Succeed("replay", folder, "--json", "--out", workspace["flight.csv"])
                .Json.GetProperty("score")
                .GetDouble()
        );
    }

    public void Dispose() => workspace.Dispose();
}
