using System.Text.Json;
using Evolve.Experiments;

namespace Evolve.Tests;

/// <summary>Archives and fronts, compared across seeds.</summary>
public sealed class ArchiveComparisonTests : IDisposable
{
    private const string Archive = "optimiser.kind=map-elites;archive.power=[0,900,6];archive.duration=[0,2,6]";
    private const string Front = "optimiser.kind=nsga2;optimiser.objectives=['max score','min power']";

    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [Fact]
    public void ArchivesAreComparedByQdScoreWithCoverageBesideIt()
    {
        string run = ShortRun.Make(
            work["a"],
            2,
            "1-3",
            "--set",
            "optimiser.kind=map-elites",
            "--set",
            "archive.power=[0,900,30]"
        );
        JsonElement json = Cli.Succeed("compare", run, "--json").Json;
        JsonElement result = json.GetProperty("experiments")[0];
        double Mean(string column) => RunFolder.Open(run).Seeds.Average(seed => seed.ReadHistory()[column][^1]);
        Assert.Equal("qd_score", json.GetProperty("column").GetString());
        Assert.Equal(Mean("qd_score"), result.GetProperty("iqm").GetDouble(), 1e-9);
        Assert.Equal(Mean("coverage"), result.GetProperty("other_iqms").GetProperty("coverage").GetDouble(), 1e-12);
    }

    [Theory]
    [InlineData(Archive, "qd_score", "optimiser.population=8", null)]
    [InlineData(Archive, "qd_score", "archive.power=[0,900,7]", "archive.power")]
    [InlineData(Archive, "qd_score", "optimiser.min_score=5", "optimiser.min_score")]
    [InlineData(Archive, "qd_score", "fitness.energy=1", "fitness.energy")]
    [InlineData(Archive, "coverage", "fitness.energy=1", null)]
    [InlineData(Archive, "coverage", "archive.duration=[0,3,6]", "archive.duration")]
    [InlineData(Front, "hypervolume", "optimiser.population=8", null)]
    [InlineData(Front, "hypervolume", "optimiser.reference_point=[0,50]", "optimiser.reference_point")]
    [InlineData(Front, "hypervolume", "task.steps=9", "task.steps")]
    public void AColumnIsComparableOnlyIfWhatDefinesItIsEqual(
        string settings,
        string column,
        string change,
        string? cause
    )
    {
        string[] shared = settings.Split(';');
        string Make(string folder, string[] all) =>
            new MadeUpRun(work[folder], [1, 2], settings: all)
                .WithColumns(settings == Front ? "hypervolume" : "coverage,qd_score")
                .Path;
        CliResult result = Cli.Succeed(
            "compare",
            Make("a", shared),
            Make("b", [.. shared, change]),
            "--column",
            column
        );
        Assert.Equal(cause is not null, result.Out.Contains("not comparable", StringComparison.Ordinal));
        Assert.Equal(cause is not null, result.Error.Contains($"differ ({cause})", StringComparison.Ordinal));
    }

    [Fact]
    public void FrontsWhoseDerivedReferencePointsDifferAreNotComparable()
    {
        string Make(string folder, params string[] more) =>
            ShortRun.Make(
                work[folder],
                1,
                "1-2",
                ["--set", "optimiser.kind=nsga2", "--set", "optimiser.objectives=['max score', 'min power']", .. more]
            );
        string first = Make("a");
        CliResult same = Cli.Succeed("compare", first, Make("b", "--set", "optimiser.population=8"));
        Assert.Contains("hypervolume of the front", same.Out);
        Assert.DoesNotContain("not comparable", same.Out);
        Assert.Contains(
            "Give every run the same optimiser.reference_point",
            Cli.Succeed("compare", first, Make("c", "--set", "air.density=0.3")).Error
        );
    }
}
