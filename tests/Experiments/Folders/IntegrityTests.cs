using System.Text;
using Evolve.Core;
using Evolve.Experiments;

namespace Evolve.Tests;

public sealed class IntegrityTests : IClassFixture<FinishedRun>, IDisposable
{
    private readonly Workspace workspace = new();
    private readonly string run;

    public IntegrityTests(FinishedRun finished) => run = workspace.Copy(finished.Path, "run");

    private string Settings => workspace["run/experiment.toml"];

    [Fact]
    public void ASoundRunDrawsNoWarningEvenWhenCopied()
    {
        Assert.All(RunFolder.Open(run).Seeds, seed => Assert.Empty(seed.Check()));
        Assert.DoesNotContain("warning", Cli.Succeed("status", run).Error);
    }

    [Theory]
    [InlineData("replay", "flight.csv")]
    [InlineData("export", "network.json")]
    [InlineData("verify", null)]
    [InlineData("status", null)]
    public void EveryReaderNamesACutJournal(string command, string? output)
    {
        string champions = Path.Combine(run, "seed-1", "champions.jsonl");
        FinishedRun.CutInHalf(champions);
        string[] to = output is null ? [] : ["--out", workspace[output]];
        Assert.Contains(
            $"{champions}: the file is cut short",
            Cli.Run([command, Path.Combine(run, "seed-1"), .. to]).Error
        );
    }

    [Fact]
    public void NeitherAProgramNorANewRunTakesAnEarlyChampionForTheLast()
    {
        FinishedRun.CutInHalf(workspace["run/seed-1/champions.jsonl"]);
        SeedFolder seed = RunFolder.Open(run).Seeds[0];
        Assert.Contains("cut short", Assert.Throws<InputException>(() => seed.ReadChampion()).Message);
        Assert.Contains("cut short", Cli.Refuse([.. ShortRun.Arguments(workspace["next"], 1), "--from", seed.Path]));
        Assert.False(Path.Exists(workspace["next"]));
    }

    [Fact]
    public void AnEditedSettingIsNamedWithBothItsValues()
    {
        FinishedRun.Replace(Settings, "gust_speed = 1", "gust_speed = 2");
        string warnings = Cli.Succeed("status", run).Error;
        Assert.Contains("seed 2 did not evolve with the settings", warnings);
        Assert.Contains("air.gust_speed was 1 and is 2", warnings);
    }

    [Fact]
    public void AnEditToWhenARunStopsIsNoFault()
    {
        FinishedRun.Replace(Settings, "generations = 8", "generations = 20");
        Assert.All(RunFolder.Open(run).Seeds, seed => Assert.Empty(seed.Check()));
    }

    [Theory]
    [InlineData("")]
    [InlineData("origin.json")]
    [InlineData("origin.json log.jsonl")]
    public void ASeedUnderANewNameIsACopy(string filesLost)
    {
        string copy = workspace.Copy(workspace["run/seed-1"], "run/seed-7");
        Array.ForEach(filesLost.Split(' ', StringSplitOptions.RemoveEmptyEntries), name =>
            File.Delete(Path.Combine(copy, name))
        );
        string fault = Assert.Single(RunFolder.Open(run).Seeds.SelectMany(seed => seed.Check()));
        Assert.Contains("seed 7 is a copy of another seed", fault);
    }

    [Fact]
    public void ASeedFromAnotherRunIsNamed()
    {
        string other = ShortRun.Make(workspace["other"], 1, "3", "--set", "air.gust_speed=3");
        Directory.Move(Path.Combine(other, "seed-3"), workspace["run/seed-3"]);
        string fault = Assert.Single(RunFolder.Open(run).Seeds.SelectMany(seed => seed.Check()));
        Assert.Contains("seed 3 did not evolve with the settings", fault);
        Assert.Contains("copied from another run", fault);
    }

    [Theory]
    [InlineData("semicolons")]
    [InlineData("decimal commas")]
    [InlineData("quoted cells")]
    [InlineData("other line ends")]
    [InlineData("added or moved columns")]
    [InlineData("no last line end")]
    [InlineData("another encoding")]
    public void AHistoryThatASpreadsheetSavedReadsTheSameWithAWarning(string way)
    {
        string path = workspace["run/seed-1/generations.csv"];
        History before = History.Read(path);
        string text = File.ReadAllText(path);
        string EachLine(Func<string, string> change) => string.Concat(text.TrimEnd().Split('\n').Select(change));
        string saved = way switch
        {
            "semicolons" => text.Replace(',', ';'),
            "decimal commas" => text.Replace(',', ';').Replace('.', ','),
            "quoted cells" => EachLine(line => $"\"{line.Replace(",", "\",\"", StringComparison.Ordinal)}\"\n"),
            "other line ends" => text.Replace('\n', '\r'),
            "added or moved columns" => EachLine(line => $"note,{line}\n"),
            "no last line end" => text.TrimEnd(),
            _ => text,
        };
        File.WriteAllText(path, saved, way == "another encoding" ? Encoding.Unicode : OutputFile.Utf8);

        List<string> warnings = [];
        History after = RunFolder.Open(run, null, warnings.Add).Seeds[0].ReadHistory();
        Assert.All(before.Columns, column => Assert.Equal(before[column], after[column]));
        Assert.StartsWith(path, Assert.Single(warnings));
        Assert.Contains(way, warnings[0]);
    }

    [Fact]
    public void SortedElitesAreNoticedAndCutOnesAreRefusedAndResumingWritesThemAgain()
    {
        string folder = ShortRun.Make(
            workspace["archive"],
            2,
            "1",
            "--set",
            "optimiser.kind=map-elites",
            "--set",
            "archive.power=[0,2000,50]"
        );
        int count = RunFolder.Open(folder).Seeds[0].ReadElites().Count;
        string elites = workspace["archive/seed-1/elites.jsonl"];
        File.WriteAllText(elites, string.Concat(File.ReadAllLines(elites).Reverse().Select(line => line + "\n")));
        Assert.Contains("elites.jsonl: the file is damaged or has been changed", Cli.Succeed("compare", folder).Error);

        FinishedRun.CutInHalf(elites);
        Assert.Throws<InputException>(() => RunFolder.Open(folder).Seeds[0].ReadElites());
        Assert.Contains("elites.jsonl: the file is cut short", Cli.Succeed("resume", folder).Error);
        Assert.Equal(count, RunFolder.Open(folder).Seeds[0].ReadElites().Count);
    }

    [Theory]
    [InlineData("edited settings")]
    [InlineData("a cut journal in the second seed")]
    [InlineData("a copied seed")]
    [InlineData("a claim on the second seed")]
    public void ARefusedResumeChangesNothing(string cause)
    {
        using SeedClaim? claim =
            cause == "a claim on the second seed" ? SeedClaim.Take(RunFolder.Open(run).Seeds[1]) : null;
        switch (cause)
        {
            case "edited settings":
                FinishedRun.Replace(Settings, "gust_speed = 1", "gust_speed = 2");
                break;
            case "a cut journal in the second seed":
                FinishedRun.CutInHalf(workspace["run/seed-2/generations.csv"]);
                break;
            case "a copied seed":
                workspace.Copy(workspace["run/seed-1"], "run/seed-7");
                break;
        }

        string[] before = FolderContents.Of(run);
        Cli.Refuse("resume", run, "--generations", "50");
        Assert.Equal(before, FolderContents.Of(run));
    }

    [Fact]
    public void AnEditedSweepIsNamedByStatusAndLeftAloneByResume()
    {
        string sweep = workspace["sweep"];
        Cli.Succeed(ShortSweep.Arguments(sweep, 1, "1", "air.density=1,2"));
        string settings = Path.Combine(Directory.GetDirectories(sweep, "2-*")[0], "experiment.toml");
        FinishedRun.Replace(settings, "density = 2\n", "density = 5\n");
        string[] before = FolderContents.Of(sweep);
        Assert.Contains("air.density was 2 and is 5", Cli.Succeed("status", sweep).Error);
        Assert.Contains("air.density was 2 and is 5", Cli.Refuse("resume", sweep, "--generations", "50"));
        Assert.Equal(before, FolderContents.Of(sweep));
    }

    [Theory]
    [InlineData(true, 3)]
    [InlineData(false, 1)]
    public void OnWindowsAFileThatIsHeldOpenIsTriedAgain(bool isWindows, int expected)
    {
        const int SharingViolation = unchecked((int)0x80070020);
        int attempts = 0;
        void Replace()
        {
            if (++attempts < 3)
            {
                throw attempts == 1 ? new UnauthorizedAccessException() : new IOException("In use.", SharingViolation);
            }
        }

        Exception? error = Record.Exception(() =>
            OutputFile.RetryWhileInUse(Replace, isWindows, TimeSpan.FromMinutes(1))
        );
        Assert.Equal((expected, isWindows), (attempts, error is null));
    }

    public void Dispose() => workspace.Dispose();
}
