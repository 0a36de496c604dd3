using System.Numerics;
using Evolve.Core;
using Evolve.Reports;

namespace Evolve.Tests;

/// <summary>Two flights, of which one falls early, as a speaker would show them.</summary>
public sealed class TalkPageTests : IDisposable
{
    private const string Collides = """
        replay.inspect(), (boxes => boxes.some((a, i) => boxes.slice(0, i).some(b =>
            a.left < b.right && b.left < a.right && a.top < b.bottom - 1 && b.top < a.bottom - 1)))(
            [...document.querySelectorAll('.tags span, .title, .legend, .note, .outcome')]
                .filter(node => node.style.visibility !== 'hidden' && node.offsetWidth > 0).map(node => node.getBoundingClientRect()))
        """;

    private readonly Workspace files = new();

    public void Dispose() => files.Dispose();

    [Fact]
    [Slow]
    public void TheOutcomeIsHeldAndAFallenFlightHasNoReadings()
    {
        using BrowserPage page = Open(BrowserPage.PhoneWidth);
        page.Evaluate("replay.player.set({ playing: true, time: 3.99 })");
        page.WaitUntil("!replay.player.state.playing");
        Assert.Equal(4, page.Time(), tolerance: 1e-6);
        Assert.Equal(["late: Reached the goal"], page.Texts(".outcome"));
        Assert.Contains("early: Fell at 1 s", page.Texts(".tags span"));
        Assert.False(page.Evaluate(Collides).GetBoolean());

        page.Press("n");
        Assert.Equal(["early: Fell at 1 s"], page.Texts(".outcome"));
        Assert.Equal("–", page.Texts(".key b")[0]);
        Assert.Empty(page.Problems);
    }

    [Fact]
    [Slow]
    public void ALinkBringsBackTheMomentAndTheKeysWork()
    {
        using BrowserPage page = Open(700);
        page.Seek(0.4);
        Array.ForEach(["1", "n", "ArrowRight"], page.Press);
        Vector2 before = page.Drawn()[3].Pixel;
        Array.ForEach(["e", "w", "z", "t", "u"], page.Press);
        Vector2 turned = page.Drawn()[3].Pixel;
        Assert.NotEqual(before, turned);

        string link = page.Evaluate("location.hash").GetString()!;
        page.Evaluate("replay.player.set(replay.player.initial), history.replaceState(null, '', '#')");
        page.Evaluate($"location.hash = '{link}'");
        page.WaitUntil("replay.player.state.time > 0");
        Assert.InRange(Vector2.Distance(turned, page.Drawn()[3].Pixel), 0, 0.1);

        // 0.404 is that frame's time as the clock shows it.
        page.Evaluate("location.hash = 't=0.404&trails=false&present=1'");
        page.WaitUntil("replay.player.state.present");
        Assert.Equal(97.0 / 240, page.Time(), tolerance: 1e-6);
        Assert.False(page.Evaluate("replay.player.state.trails || replay.player.state.charts").GetBoolean());
        Array.ForEach(["?", "Escape", "Escape"], page.Press);
        Assert.False(page.Evaluate("replay.player.state.help || replay.player.state.present").GetBoolean());

        page.Call("focus", "[name=trails]");
        page.Press("Space");
        Assert.True(page.Evaluate("replay.player.state.trails && !replay.player.state.playing").GetBoolean());
    }

    private static Recording Ended(string name, double seconds, Epilogue epilogue)
    {
        Recording recording = MadeUpRecordings.Flapper(4, seconds, name, size: 0.1f);
        ((IRecorder)recording).End(epilogue);
        return recording;
    }

    private BrowserPage Open(int width)
    {
        BrowserPage.Require();
        Recording[] flights =
        [
            Ended("early", 1, new("Fell at 1 s", false)),
            Ended("late", 4, new("Reached the goal", true)),
        ];
        OutputFile.Write(files["talk.html"], stream => ReplayPage.Write(stream, flights));
        return ViewerPage.Open(files["talk.html"], width, 420);
    }
}
