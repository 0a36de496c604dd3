using System.CommandLine;
using Evolve.Core;
using Evolve.Experiments;
using Evolve.Reports;

namespace Evolve.Commands;

internal static class StatusCommand
{
    private const int MaxRows = 60;
    private const int MaxWarnings = 20;

    public static Command Create(Terminal terminal, Extensions extensions)
    {
        Argument<string> path = RunOrSweep();
        Option<bool> json = Options.Json();
        var report = new Option<bool>("--report")
        {
            Description = "Also write the report, of as much as has been evolved.",
        };
        var command = new Command("status", "Show how far each run of a sweep, or each seed of a run, has come.")
        {
            path,
            report,
            json,
        };
        command.SetAction(parsed =>
        {
            string folder = parsed.GetRequiredValue(path);
            SweepFolder? sweep = SweepFolder.IsSweep(folder) ? SweepFolder.Open(folder, extensions) : null;
            RunFolder? run = sweep is null ? terminal.OpenRun(folder, extensions) : null;
            RunStatuses status = run is null ? RunStatuses.Of(sweep!, generations: null) : RunStatuses.Of(run);
            string[] warnings = run is null
                ? [.. sweep!.Inspect().Select(fault => fault.Message)]
                : [.. run.Seeds.SelectMany(seed => seed.Check())];
            Warn(terminal, warnings);
            string? page =
                !parsed.GetValue(report) ? null
                : sweep is null ? RunReport.Write(run!)
                : SweepReport.Write(sweep).Page;
            if (parsed.GetValue(json))
            {
                terminal.PrintJson(
                    new
                    {
                        Folder = status.Path,
                        status.Complete,
                        Job = status.Job?.Id.Number,
                        status.Job?.Id.Cluster,
                        status.QueuedTasks,
                        QueueError = status.Queue?.Failure,
                        Report = page,
                        Runs = status.ToJson(),
                        Warnings = warnings,
                    }
                );
            }
            else
            {
                Print(terminal, status);
            }

            if (page is not null)
            {
                ComparisonDisplay.Announce(terminal, page);
            }

            return ExitCode.Done;
        });
        return command;
    }

    public static Argument<string> RunOrSweep() =>
        new("RUN") { Description = "A run's or a sweep's folder DIR, or one seed's, DIR/seed-N." };

    private static void Warn(Terminal terminal, string[] warnings)
    {
        foreach (string warning in warnings.Take(MaxWarnings))
        {
            terminal.Note($"warning: {warning}");
        }

        if (warnings.Length > MaxWarnings)
        {
            terminal.Note(Invariant($"warning: and {warnings.Length - MaxWarnings} more, which --json lists."));
        }
    }

    private static void Print(Terminal terminal, RunStatuses status)
    {
        if (status.Runs.Length <= MaxRows || status.Runs.All(run => run.Label == status.Runs[0].Label))
        {
            terminal.PrintTable(
                ["experiment", "seed", "state", "generation", "of", "best"],
                status.Runs.Select(
                    string[] (run) =>
                        [
                            run.Label,
                            Invariant($"{run.Seed}"),
                            run.Status.Stage is { } stage ? $"{run.State} ({stage})" : run.State,
                            Invariant($"{run.Status.Generation}"),
                            Invariant($"{run.Status.Generations}"),
                            Wording.Rounded(run.Status.Score),
                        ]
                )
            );
        }
        else
        {
            terminal.PrintTable(
                ["experiment", "done", "best", "seeds"],
                status
                    .Runs.GroupBy(run => run.Label)
                    .Select(string[] (runs) => [runs.Key, Done(runs), Wording.Rounded(Best(runs)), Census(runs)])
            );
        }

        terminal.Print();
        terminal.Print(
            $"{Wording.Count(status.Runs.Length, "run")}: {Census(status.Runs)}. {Done(status.Runs)} of the generations are done."
        );
        if (status.Job is { } job)
        {
            string queue = status.QueuedTasks is { } tasks
                ? $"{Wording.Count(tasks, "task")} in the queue"
                : $"its state is not known, as squeue does not answer here ({status.Queue?.Failure ?? "no Slurm"})";
            terminal.Print(Invariant($"Slurm job {job.Id}: {queue}. Logs are in {job.Folder}"));
        }

        Array.ForEach(status.Troubles(), terminal.Print);
        if (!status.Complete && !status.IsActive)
        {
            terminal.Note(
                $"To go on: {terminal.Program} resume {ShellText.Quote(status.Path)}{(status.Job is null ? "" : " --on slurm")}"
            );
        }
    }

    /// <summary>Scores of different stages cannot be compared, so only the furthest counts.</summary>
    private static double Best(IEnumerable<RunStatus> runs)
    {
        string? furthest = runs.MaxBy(run => run.Status.Generation)!.Status.Stage;
        return runs.Where(run => run.Status.Stage == furthest).Max(run => run.Status.Score);
    }

    private static string Census(IEnumerable<RunStatus> runs) =>
        string.Join(", ", runs.CountBy(run => run.State).Select(state => Invariant($"{state.Value:N0} {state.Key}")));

    private static string Done(IEnumerable<RunStatus> runs)
    {
        long done = runs.Sum(run => (long)(run.Status.IsComplete() ? run.Status.Generations : run.Status.Generation));
        return Invariant($"{100 * done / runs.Sum(run => (long)run.Status.Generations)}%");
    }
}
