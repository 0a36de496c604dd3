using System.Diagnostics;
using System.Runtime.Versioning;
using Evolve.Experiments;
using Evolve.Reports;

namespace Evolve.Tests;

public sealed class LiveReportTests : IDisposable
{
    private const string Activity = "document.querySelector('#status').dataset.activity";
    private const string Generation =
        "Number(/generation (\\d+)/.exec(document.querySelector('#status').textContent.replaceAll(',', ''))?.[1])";

    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [Fact]
    [Slow]
    public void AnOpenPageFollowsARunThroughAKillAndAResume()
    {
        BrowserPage.Require();
        using var run = new Running([.. Arguments("run"), "--generations", "1000000"]);
        Assert.Equal($"Live report: {new Uri(work["run/report.html"]).AbsoluteUri}", run.FirstLine);
        using var page = new BrowserPage(work["run/report.html"]);
        page.WaitUntil($"{Generation} > 1 && window.replay");
        Assert.Equal("running", page.Evaluate(Activity).GetString());

        page.Evaluate("replay.player.set({ camera: 'side' })");
        page.Click("[data-part=Settings] summary");
        page.DragInChart("#curves", 0.2, 0.6);
        const string Place = """
            [document.querySelector('[data-part=Settings]').open, replay.player.state.camera,
             document.querySelector('.ranges').textContent, Math.round(document.querySelector('#curves').getBoundingClientRect().top / 50)].join()
            """;
        string? place = page.Evaluate(Place).GetString();
        Assert.StartsWith("true,side,Whole run,", place);
        page.WaitUntil($"{Generation} > {page.Evaluate(Generation)}");
        Assert.Equal(place, page.Evaluate(Place).GetString());

        run.Dispose();
        page.WaitUntil($"{Activity} === 'silent'");
        Assert.Contains("No sign of life since", page.Text("#status"));
        Assert.True(page.Call("isVisible", "#status .resume").GetBoolean());

        using (new Running(["resume", work["run"], "--threads", "1"]))
        {
            page.WaitUntil($"{Activity} === 'running'");
        }

        int end = RunFolder.Open(work["run"]).Seeds[0].PeekAtCheckpoint()!.Generation + 3;
        Cli.Succeed("resume", work["run"], "--generations", Invariant($"{end}"));
        page.WaitUntil($"{Activity} === 'finished' && {Generation} === {end}");
        int champion = RunFolder.Open(work["run"]).Seeds[0].ReadChampion()!.Generation;
        page.WaitUntil($"document.querySelector('.replay .title')?.textContent.endsWith('generation {champion}')");
        Assert.StartsWith("true,side,Whole run,", page.Evaluate(Place).GetString());
        Assert.Empty(page.Problems);
        Assert.DoesNotContain("frame-src", File.ReadAllText(work["run/report.html"]));
    }

    [Fact]
    public void DraftsBetweenGenerationsChangeNoResult()
    {
        Cli.Succeed([.. Arguments("plain"), "--generations", "6"]);
        var run = RunFolder.Create(work["watched"], RunFolder.Open(work["plain"]).Experiment, [1]);
        List<string> drafts = [];
        using (var campaign = new Campaign([run]))
        {
            var edition = new Edition(new FlightShelf(TimeSpan.Zero), IsDraft: true);
            campaign.OnGeneration = _ => drafts.Add(RunReport.Describe(run.Reopen(), edition).Progress!.Words);
            campaign.Run(threads: 1, TestContext.Current.CancellationToken);
        }

        Assert.Equal(Enumerable.Range(1, 6).Select(generation => $"at generation {generation} of 6"), drafts);
        Assert.All(["generations.csv", "champions.jsonl", "checkpoint.bin"], name =>
            Assert.Equal(
                File.ReadAllBytes(work[$"plain/seed-1/{name}"]),
                File.ReadAllBytes(work[$"watched/seed-1/{name}"])
            )
        );
    }

    [Fact]
    public void ThePartsOfASweepShareOnePageAndLeaveAFinalOneAlone()
    {
        Cli.Succeed([.. Arguments("sweep", "sweep"), "--generations", "2", "--vary", "optimiser.population=8,12,16"]);
        string page = work["sweep/report.html"];
        string final = File.ReadAllText(page);
        Cli.Succeed("resume", work["sweep"], "--part", "1/3");
        Assert.Equal(final, File.ReadAllText(page));

        void Part(string part) => Cli.Succeed("resume", work["sweep"], "--part", part, "--generations", "3");
        Part("1/3");
        Pulse.Postpone(page, TimeSpan.FromHours(1));
        long written = Pulse.Read(page)!.Written;
        Part("2/3");
        Assert.Equal(written, Pulse.Read(page)!.Written);
        Part("3/3");
        Assert.Contains("<b>Finished</b> with 3 of 3 runs done", File.ReadAllText(page));

        // The job that follows the parts has yet to write the final edition, and an open page must wait for it.
        Assert.False(Pulse.Read(page)!.IsFinal);
    }

    [Fact]
    [Slow]
    [UnsupportedOSPlatform("windows")]
    public void OpenHandsTheAddressToTheBrowserOnceThePageExists()
    {
        Requires.That(!OperatingSystem.IsWindows(), "The stand-in for a browser is a shell script.");
        string browser = work.Write(
            "browser",
            $"#!/bin/sh\necho noise\n[ -s '{work["a #1/report.html"]}' ] && echo \"$1\" > '{work["opened"]}'\n"
        );
        File.SetUnixFileMode(browser, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        CliResult result = Cli.Start(
                [.. Arguments("a #1"), "--generations", "1", "--open", "--json"],
                ("BROWSER", browser)
            )
            .Finish();
        Assert.True(result.Json.GetProperty("complete").GetBoolean());
        Assert.EndsWith("/a%20%231/report.html\n", File.ReadAllText(work["opened"]));
    }

    private string[] Arguments(string folder, string command = "run") =>
        [command, "paper", "--set", "task.steps=30", "--threads", "1", "--out", work[folder]];

    /// <summary>A command in a process of its own, which is killed on disposal.</summary>
    private sealed class Running : IDisposable
    {
        private readonly Process process;

        public Running(string[] arguments)
        {
            process = Cli.Start(arguments);
            FirstLine = process.StandardError.ReadLine();
        }

        public string? FirstLine { get; }

        public void Dispose()
        {
            process.Kill();
            process.WaitForExit();
        }
    }
}
