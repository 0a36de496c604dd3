using Evolve.Experiments;
using Evolve.Reports;

namespace Evolve.Tests;

public sealed class ComparisonPageTests : IDisposable
{
    private const string Picture = "document.querySelector('#curves canvas').toDataURL()";
    private const string Readings =
        "[...document.querySelectorAll('.legend .reading')].map(reading => reading.textContent).join('|')";

    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [Fact]
    public void ThePageDrawsTheMediansAndAnswersItsControls()
    {
        BrowserPage.Require();
        string[] runs =
        [
            new MadeUpRun(work["a"], [10, 20, 30, 40, 100]).Path,
            new MadeUpRun(work["b"], [80], settings: "optimiser.population=20").Path,
        ];
        Cli.Succeed(["compare", .. runs, "--out", work["page.html"]]);
        using var page = new BrowserPage(work["page.html"]);
        Assert.Equal("30 (10 to 100) at 10 generations|80 at 10 generations", page.Evaluate(Readings).GetString());

        // The axis spans the seeds, from 1 to 100, and 4% more at each end. In generation 5, the medians are 15 and 40.
        double Height(double value) => (value - 1 + 3.96) / (1.08 * 99);
        Assert.Equal(("#0072B2", "#D55E00"), (ColourAt(page, 0.55, Height(15)), ColourAt(page, 0.55, Height(40))));
        page.Call("hover", "#curves .u-over");
        page.WaitUntil($"{Readings} === '15 (5 to 50) at 5 generations|40 at 5 generations'");
        page.Call("mouse.move", 0, 0);

        page.DragInChart("#curves", 0.2, 0.6);
        page.Call("mouse.move", 0, 0);
        string? zoomed = page.Evaluate(Picture).GetString();
        page.Click(".legend button:last-child");
        page.Click(".legend button:last-child");
        Assert.Equal("Whole run", page.Text(".ranges button"));
        Assert.Equal(zoomed, page.Evaluate(Picture).GetString());

        Action[] changes =
        [
            () => page.Click("#logarithmic"),
            () => page.Click("#seeds"),
            () => page.Call("selectOption", "#axis", "evaluations"),
            () => page.Click(".legend button:last-child"),
            () => page.Call("selectOption", "#column", "reach_time"),
        ];
        Assert.All(changes, change =>
        {
            string? before = page.Evaluate(Picture).GetString();
            change();
            Assert.NotEqual(before, page.Evaluate(Picture).GetString());
        });
        Assert.Equal("7 (7 to 7) at 400 evaluations|", page.Evaluate(Readings).GetString());
        Assert.Contains("\"reach_time\"", page.Text("[data-results]:not([hidden])"));
        Assert.Empty(page.Problems);
    }

    [Fact]
    public void HostileNamesStayTextAndThePageFitsAPhone()
    {
        BrowserPage.Require();
        string[] names = [MadeUpRun.HostileName, "<img src=x onerror=alert(1)><!--<script>" + new string('w', 150)];
        IEnumerable<string> runs = names.Select(
            (name, i) => MadeUpRun.Named(work[$"{i}"], name, 1, 2, 3).Stop(1, 4, SeedState.Interrupted).Path
        );
        Cli.Succeed(["compare", .. runs, "--out", work["page.html"]]);
        using var page = new BrowserPage(work["page.html"], BrowserPage.PhoneWidth);
        Assert.All([".legend .name", "[data-results=champion] td:nth-child(2)"], selector =>
            Assert.Equal(names, Texts(page, selector))
        );
        Assert.Equal(string.Join(" against ", names), page.Call("title").GetString());
        Assert.False(page.ScrollsSideways);
        Assert.Empty(page.Problems);
    }

    [Fact]
    public void WithoutScriptsAFigureStandsInAndThePageSaysWhy()
    {
        string page = ComparisonPage.Write(
            Comparison.Of([RunFolder.Open(new MadeUpRun(work["a"], [1, 2, 3]).Path)]),
            scripts: false
        );
        Assert.DoesNotContain("<script", page);
        Assert.All(["<svg", "<table>", "Node.js"], part => Assert.Contains(part, page));
    }

    [Fact]
    public void AStoppedSeedKeepsItsLastValueInTheMedian()
    {
        MadeUpRun run = new MadeUpRun(work["a"], [100, 200, 10])
            .Stop(1, 2, SeedState.ReachedTarget)
            .Stop(2, 6, SeedState.Interrupted);
        CurveGrid grid = CurveGrid.Read(
            Comparison.Of([RunFolder.Open(run.Path)]).Groups[0],
            [ProgressAxis.Evaluations],
            ["champion"],
            points: 2
        )[0];
        Assert.Equal([40, 80, 240, 400], grid.X);
        Assert.Equal([10, 20, 20, 20], grid.Trace("champion", new()).Median);
        Assert.Equal(240, grid.X[grid.SoundUntil]);
    }

    private static IEnumerable<string?> Texts(BrowserPage page, string selector) =>
        page.Evaluate($"[...document.querySelectorAll('{selector}')].map(node => node.textContent)")
            .EnumerateArray()
            .Select(text => text.GetString());

    /// <summary>At shares of the plot's width and height, from its bottom left corner.</summary>
    private static string? ColourAt(BrowserPage page, double across, double up) =>
        page.Evaluate(
                Invariant(
                    $$"""
                    (() => {
                      const area = document.querySelector('#curves .u-over'), context = document.querySelector('#curves canvas').getContext('2d');
                      const pixel = context.getImageData(area.offsetLeft + {{across}} * area.offsetWidth, area.offsetTop + (1 - {{up}}) * area.offsetHeight, 1, 1).data;
                      return '#' + [...pixel.slice(0, 3)].map(part => part.toString(16).padStart(2, '0')).join('').toUpperCase();
                    })()
                    """
                )
            )
            .GetString();
}
