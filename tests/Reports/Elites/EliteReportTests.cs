using System.Globalization;
using Evolve.Evolution;
using Evolve.Experiments;
using Evolve.Reports;
using SkiaSharp;

namespace Evolve.Tests;

public sealed class EliteReportTests : IDisposable
{
    private const string Playing = "document.querySelector('.replay .title')?.textContent";

    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [Fact]
    [Slow]
    public void AClickOnACellPlaysTheEliteThatTheTableHasThere()
    {
        BrowserPage.Require();
        EliteMap map = Archive();
        Dictionary<string, double> row = Table("archive.csv")[^1];
        using var page = new BrowserPage(work["run/report.html"]);
        page.WaitUntil($"{Playing}?.includes('generation')");

        static double Share(double value, double high) => (Math.Min(7, Math.Floor(8 * value / high)) + 0.5) / 8;
        page.ClickInChart("#map", Share(row["power"], 2000), Share(row["duration"], 2));
        page.WaitUntil($"{Playing}?.endsWith('elite {row["elite"]}')");
        Assert.Contains($"power {Wording.Rounded(row["power"])}", page.Text("#elite"));
        Assert.Equal(row["duration"], page.Evaluate("replay.player.duration").GetDouble(), 0.02);
        Assert.Equal(Table("archive.csv").Length, map.Points.Count);
        Assert.Empty(page.Problems);
    }

    [Fact]
    [Slow]
    public void PastItsBoundAPageSaysThatAnotherEliteStandsIn()
    {
        BrowserPage.Require();
        EliteMap map = Archive();
        var shelf = new FlightShelf(TimeSpan.Zero);
        RunGroup group = Comparison.Of([map.Seed.Run]).Groups[0];
        int recorded = Assert.Single(shelf.Stock(FlightChoice.Elites(group, [map]))).Facts.Elite!.Value;
        using var page = new BrowserPage(
            RunReport.Write(map.Seed.Run, new(shelf, IsDraft: false)),
            BrowserPage.PhoneWidth
        );
        ElitePoint other = map.FarthestFirst().ElementAt(1);
        page.ClickInChart("#map", other.X / 2000, other.Y / 2);
        Assert.Contains($"elite {recorded},", page.Text("#player .whose"));
        Assert.Contains("the nearest plays", page.Text("#player .stand-in"));
        Assert.EndsWith($"--elite {other.Number}", page.Text("#player code"));
        Assert.False(page.ScrollsSideways);
        Assert.Empty(page.Problems);
    }

    [Fact]
    public void TheHeatMapIsBrightestInTheCellOfTheHighestScore()
    {
        EliteMap map = Archive();
        using var figure = new Figure(500, 400);
        var chart = new EliteChart(map, SKRect.Create(500, 400));
        chart.AddTo(figure);
        figure.Save(work["map.png"]);
        using var picture = SKBitmap.Decode(work["map.png"]);
        int Green(ElitePoint point) =>
            picture.GetPixel((int)(2 * chart.Place(point).X), (int)(2 * chart.Place(point).Y)).Green;
        int[] byScore = [.. map.Points.OrderBy(point => point.Outcome.Score.Value).Select(Green)];
        Assert.Equal(byScore.Order(), byScore);
        Assert.True(byScore[0] < 10 && byScore[^1] > 220);
        Assert.Contains(
            Invariant($"Elite {map.FarthestFirst().First().Number}"),
            File.ReadAllText(work["run/plots/archive.svg"])
        );
    }

    [Fact]
    [Slow]
    public void TheFrontsOfAllSeedsAreDrawnAndCanBeWatched()
    {
        BrowserPage.Require();
        ShortRun.Make(
            work["run"],
            2,
            "1-2",
            "--set",
            "optimiser.kind=nsga2",
            "--set",
            "optimiser.objectives=['max score', 'min power']"
        );
        string figure = File.ReadAllText(work["run/plots/front.svg"]);
        Assert.All(
            ["servo power (W, lower is better)", "score (higher is better)", "the fronts of 1 other seed"],
            text => Assert.Contains(text, figure)
        );
        using var page = new BrowserPage(work["run/report.html"]);
        Assert.All([1, 2], seed =>
        {
            page.Click($"#map .chips button:nth-child({seed})");
            page.Call("press", "#map .chart", "ArrowRight");
            page.WaitUntil($"{Playing}?.includes('seed {seed}, elite')");
        });
        Assert.Empty(page.Problems);
    }

    [Fact]
    public void AFineArchiveOfThreeAxesIsDrawnCoarserByItsBest()
    {
        EliteMap map = Archive(
            "--set",
            "archive.power=[0,1e6,1000]",
            "--set",
            "archive.duration=[0,2,1]",
            "--set",
            "archive.score=[0,200,50]"
        );
        Assert.True(map.Count > 1);
        Assert.Equal(Table("archive.csv").Max(row => row["score"]), Assert.Single(map.Points).Outcome.Score.Value);
        Assert.Equal(2, map.Notes.Count);
    }

    private EliteMap Archive(params string[] more)
    {
        string[] settings =
        [
            "optimiser.kind=map-elites",
            "run.episodes=1",
            "archive.power=[0,2000,8]",
            "archive.duration=[0,2,8]",
        ];
        ShortRun.Make(work["run"], 2, "1", [.. Cli.Set(settings), .. more]);
        return EliteMap.Of(Comparison.Of([RunFolder.Open(work["run"])]).Groups[0], SearchColumns.Named("qd_score"))!;
    }

    private Dictionary<string, double>[] Table(string name)
    {
        string[][] lines = [.. File.ReadLines(work[$"run/seed-1/{name}"]).Select(line => line.Split(','))];
        return
        [
            .. lines[1..]
                .Select(cells =>
                    lines[0]
                        .Zip(cells)
                        .Where(cell => cell.Second.Length > 0)
                        .ToDictionary(
                            cell => cell.First,
                            cell => double.Parse(cell.Second, CultureInfo.InvariantCulture)
                        )
                ),
        ];
    }
}
