using System.Diagnostics;
using Evolve.Core;
using Evolve.Experiments;
using Evolve.Reports;

namespace Evolve.Commands;

/// <summary>
/// What <c>sweep</c> and <c>resume</c> share: evolving a sweep on this machine, then comparing its combinations.
/// </summary>
internal sealed record SweepSession(Terminal Terminal, int? Generations, int? Threads, bool Json, bool OpensReport)
{
    public int List(SweepGrid grid, int runs)
    {
        string[] labels = [.. Enumerable.Range(0, grid.Choices.Count).Select(combination => grid.Label(combination))];
        if (Json)
        {
            Terminal.PrintJson(new { Combinations = labels, Runs = runs });
        }
        else
        {
            Array.ForEach(labels, Terminal.Print);
        }

        Terminal.Note(
            $"{Wording.Count(labels.Length, "combination")}, {Wording.Count(runs, "run")} to evolve. Nothing has been written."
        );
        return ExitCode.Done;
    }

    /// <summary>
    /// A <paramref name="part"/> touches only its own seeds, and writes only drafts of the report, in turn with the
    /// parts that run beside it.
    /// </summary>
    public int Evolve(SweepFolder sweep, SweepPart? part, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        SweepRun[] runs = sweep.ReadRuns(Generations, part),
            unfinished = Array.FindAll(runs, run => !run.Status.IsComplete());
        if (part is null && Generations is { } generations)
        {
            sweep.Extend(generations);
        }

        // A part with nothing to do must not replace the final report with a draft.
        using LiveReport? live =
            part is null || unfinished.Length > 0 ? LiveReport.Start(sweep, Threads, isShared: part is not null) : null;
        if (live is not null)
        {
            ReportAddress.Announce(Terminal, live.Page, OpensReport);
        }

        int done = runs.Length - unfinished.Length;
        string scope =
            $"{Wording.Count(runs.Length, "run")} of {Wording.Count(runs.DistinctBy(run => run.Combination).Count(), "combination")}";
        Terminal.Note(
            Invariant(
                $"Sweeping {sweep.Name} in {sweep.Path}: {scope}{(done > 0 ? Invariant($", {done:N0} done before") : "")}."
            )
        );
        var runner = new SweepRunner(sweep, Generations, Threads ?? Environment.ProcessorCount);
        bool ended = runner.Run(unfinished, campaign =>
            new ProgressDisplay(Terminal, campaign, (done + runner.Ended, runs.Length)).Run(Threads, cancellation)
        );
        var status = RunStatuses.Of(sweep, sweep.ReadRuns(Generations, part));
        live?.Stop();
        (Comparison, string)? report = ended && part is null ? TryWriteReport(sweep, clock.Elapsed) : null;
        live?.NeedsClosing = part is null ? report is null : live.IsDue || IsComplete(sweep);
        Report(status, report, clock);
        if (!ended)
        {
            Terminal.Note(
                $"Interrupted and saved.{(part is null ? $" To go on: {Terminal.Program} resume {ShellText.Quote(sweep.Path)}" : "")}"
            );
            return ExitCode.Interrupted;
        }

        Array.ForEach(status.Troubles(), trouble => Terminal.Note($"error: {trouble}"));
        bool diverged =
            status.Complete && status.Runs.Length > 0 && status.Runs.All(run => double.IsNaN(run.Status.Score));
        Terminal.Note(
            diverged
                ? "error: no run has a champion: every episode failed or was refused."
                : Invariant($"Done in {clock.Elapsed.TotalSeconds:F1} s.")
        );
        return status.Complete && !diverged ? ExitCode.Done : ExitCode.Failed;
    }

    private bool IsComplete(SweepFolder sweep) => sweep.ReadRuns(Generations).All(run => run.Status.IsComplete());

    private void Report(RunStatuses status, (Comparison Comparison, string Page)? report, Stopwatch clock)
    {
        if (Json)
        {
            Terminal.PrintJson(
                new
                {
                    Folder = status.Path,
                    status.Complete,
                    Seconds = clock.Elapsed.TotalSeconds,
                    Report = report?.Page,
                    Runs = status.ToJson(),
                    Comparison = report is { } written ? ComparisonData.ToJson(written.Comparison, written.Page) : null,
                }
            );
        }
        else if (report is var (comparison, page))
        {
            ComparisonDisplay.Show(Terminal, comparison, page, json: false);
        }
    }

    private (Comparison, string)? TryWriteReport(SweepFolder sweep, TimeSpan elapsed)
    {
        try
        {
            return SweepReport.Write(sweep, Edition.After(elapsed));
        }
        catch (Exception error) when (error is InputException or IOException or UnauthorizedAccessException)
        {
            Terminal.Note(
                $"warning: the sweep is saved, but its report is incomplete: {error.Message.TrimEnd('.')}. \"evolve status --report\" tries again."
            );
            return null;
        }
    }
}
