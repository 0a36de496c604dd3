using System.Diagnostics;
using System.Text.Json;

namespace Evolve.Tests;

/// <summary>
/// A file open in real Chromium, offline, for a reader who prefers reduced motion: nothing plays until asked to.
/// </summary>
internal sealed class BrowserPage : IDisposable
{
    public const int PhoneWidth = 390;

    // One browser serves all tests, and ends when this process closes its input.
    private static readonly Lock Turn = new();
    private static Process? driver;

    private readonly int tab;

    public BrowserPage(string path, int width = 1280, int height = 720, bool dark = false)
    {
        Require();
        tab = Call("open", new Uri(path).AbsoluteUri, width, height, dark).GetInt32();
    }

    /// <summary>Console errors, exceptions, dialogs and requests for anything but the file itself, so far.</summary>
    public string[] Problems => [.. Call("problems").EnumerateArray().Select(problem => problem.GetString()!)];

    public bool ScrollsSideways =>
        Evaluate("document.documentElement.scrollWidth > document.documentElement.clientWidth").GetBoolean();

    /// <summary>Call before writing a page, so that the test is skipped where none can be written or opened.</summary>
    public static void Require()
    {
        (string node, string chromium) = (Requires.Program("node"), Requires.Program("chromium"));
        Requires.That(Reports.HtmlPage.HasScripts, Reports.HtmlPage.MissingScripts);
        lock (Turn)
        {
            string script = Path.Combine(Repository.Root, "tests", "Support", "browser.js");
            driver ??= Process.Start(
                new ProcessStartInfo(node, [script, chromium])
                {
                    RedirectStandardInput = true,
                    RedirectStandardOutput = true,
                }
            );
        }
    }

    /// <summary>The value of a JavaScript expression, awaited if it is a promise.</summary>
    public JsonElement Evaluate(string expression) => Call("evaluate", expression);

    // Playwright's own waitForFunction polls with eval, which the pages' content security policy forbids.
    public void WaitUntil(string expression) =>
        Assert.True(
            SpinWait.SpinUntil(() => IsSoonTrue(expression), TimeSpan.FromMinutes(3)),
            $"Never true: {expression}"
        );

    public void Click(string selector) => Call("click", selector);

    /// <summary>At shares of the width and height between a chart's axes, from the bottom left corner.</summary>
    public void ClickInChart(string chart, double across, double up)
    {
        (double x, double y) = PlaceInChart(chart, across, up);
        Call("mouse.click", x, y);
    }

    /// <summary>Between shares of the width, which zooms.</summary>
    public void DragInChart(string chart, double from, double to)
    {
        (double left, double y) = PlaceInChart(chart, from, 0.5);
        Call("mouse.move", left, y);
        Call("mouse.down");
        Call("mouse.move", PlaceInChart(chart, to, 0.5).X, y, new { steps = 3 });
        Call("mouse.up");
    }

    public void Press(string key) => Call("keyboard.press", key);

    public string Text(string selector) => Call("textContent", selector).GetString()!;

    /// <summary>Calls any method of Playwright's Page, such as "selectOption" or "mouse.move".</summary>
    public JsonElement Call(string method, params object[] args)
    {
        lock (Turn)
        {
            driver!.StandardInput.WriteLine(
                JsonSerializer.Serialize(
                    new
                    {
                        tab,
                        method,
                        args,
                    }
                )
            );
            var reply = JsonElement.Parse(
                driver.StandardOutput.ReadLine() ?? throw new IOException("Chromium did not start, or has stopped.")
            );
            return reply.TryGetProperty("error", out JsonElement error)
                ? throw new InvalidOperationException(error.GetString())
                : reply.GetProperty("value");
        }
    }

    public void Dispose() => Call("close");

    // The pause keeps a long wait from taking the processor from what it waits for.
    private bool IsSoonTrue(string expression) =>
        Evaluate($"Boolean({expression}) || new Promise(resolve => setTimeout(resolve, 100, false))").GetBoolean();

    private (double X, double Y) PlaceInChart(string chart, double across, double up)
    {
        string area = $"document.querySelector('{chart} .u-over')";
        Evaluate($"{area}.scrollIntoView({{ block: 'center' }})");
        JsonElement box = Evaluate($"{area}.getBoundingClientRect().toJSON()");
        double Of(string name) => box.GetProperty(name).GetDouble();
        return (Of("left") + (across * Of("width")), Of("bottom") - (up * Of("height")));
    }
}
