using Evolve.Core;
using Evolve.Experiments;
using Evolve.Reports;
using SkiaSharp;

namespace Evolve.Tests;

public sealed class BodyReportTests : IDisposable
{
    private const string Plank = """
        name = "plank"
        [parameters]
        span = 1.5
        [[parts]]
        name = "trunk"
        box = [0.2, 0.2, 1]
        density = 100
        [[parts]]
        name = "wing"
        parent = "trunk"
        mirror = true
        box = ["span / 2 - 0.1", 0.02, 0.4]
        centre = ["span / 4 + 0.05", 0, 0]
        pivot = [0.1, 0, 0]
        density = 100
        [[parts.joints]]
        name = "flap"
        role = "flap"
        axis = [0, 0, 1]
        range_deg = [-45, 45]
        stiffness = 50
        damping = 2
        """;

    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [Fact]
    public void TheReportChartsEachParameterAndDrawsEachBodyAtItsOwnSpan()
    {
        ShortRun.Make(
            work["run"],
            3,
            "1-2",
            "--set",
            $"creature={work.Write("plank.toml", Plank)}",
            "--set",
            "body.span=[1, 2]"
        );
        string page = File.ReadAllText(work["run/report.html"]);
        Assert.Equal(HtmlPage.HasScripts, page.Contains("<div data-column=\"span\">", StringComparison.Ordinal));
        Assert.All([page, File.ReadAllText(work["run/plots/body.svg"])], drawing =>
            Assert.All(["generation 3", "seed 1", "seed 2"], label => Assert.Contains(label, drawing))
        );

        var run = RunFolder.Open(work["run"]);
        Assert.All(run.Seeds, seed =>
        {
            Champion champion = seed.ReadChampion()!;
            double span = champion.Outcome.Measures[run.Experiment.Problem.Measures.ToList().IndexOf("span")];
            Assert.Equal(span, DrawnWidth(new Replay(seed, champion, run.Experiment)), 0.03);
        });
    }

    /// <summary>In metres, measured on the picture.</summary>
    private static double DrawnWidth(Replay replay)
    {
        const float Scale = 100;
        var recording = new Recording(maxNumbers: 0);
        replay.Play(recording);
        using var picture = new SKBitmap(300, 200);
        using var canvas = new SKCanvas(picture);
        canvas.Clear();
        Silhouette.Of(recording)!.Draw(canvas, new SKPoint(150, 100), Scale);
        return Enumerable
                .Range(0, 300)
                .Count(x => Enumerable.Range(0, 200).Any(y => picture.GetPixel(x, y).Alpha > 100)) / Scale;
    }
}
