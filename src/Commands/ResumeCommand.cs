using System.CommandLine;
using Evolve.Core;
using Evolve.Experiments;

namespace Evolve.Commands;

internal static class ResumeCommand
{
    public static Command Create(Terminal terminal, Extensions extensions)
    {
        Argument<string> path = StatusCommand.RunOrSweep();
        Option<int?> threads = Options.Threads();
        Option<bool> json = Options.Json();
        Option<bool> open = Options.Open();
        Option<int?> generations = Options.Generations("Generations to have in all, to extend the run.");
        var part = new Option<string>("--part")
        {
            Description = "Evolve only this share of a sweep's runs, as a task on a cluster does.",
            HelpName = "I/N",
        };
        var command = new Command("resume", "Continue an interrupted run or sweep, or extend a finished one.")
        {
            path,
            generations,
            threads,
            open,
            json,
            part,
        };
        var cluster = new ClusterOptions(command);
        command.SetAction(parsed =>
        {
            string folder = parsed.GetRequiredValue(path);
            SlurmRequest? request = cluster.Request(parsed);
            bool dryRun = cluster.IsDryRun(parsed);
            SweepPart? share = parsed.GetValue(part) is { } text ? SweepPart.Parse(text) : null;
            if (SweepFolder.IsSweep(folder))
            {
                var session = new SweepSession(
                    terminal,
                    parsed.GetValue(generations),
                    parsed.GetValue(threads),
                    parsed.GetValue(json),
                    parsed.GetValue(open)
                );
                return Resume(session, SweepFolder.Open(folder, extensions), request, share, dryRun);
            }

            using var interrupt = new Interrupt();
            var run = terminal.OpenRun(folder, extensions);
            return request is null && share is null && !dryRun
                ? RunSession.Evolve(
                    terminal,
                    run,
                    parsed.GetValue(generations),
                    parsed.GetValue(threads),
                    parsed.GetValue(json),
                    parsed.GetValue(open),
                    interrupt.Token
                )
                : throw new InputException(
                    folder,
                    "this is a run, but --on slurm, --part and --dry-run are for sweeps.",
                    "Leave them out, or name a sweep's folder."
                );
        });
        return command;
    }

    private static int Resume(
        SweepSession session,
        SweepFolder sweep,
        SlurmRequest? request,
        SweepPart? part,
        bool dryRun
    )
    {
        if (part is null)
        {
            var status = RunStatuses.Of(sweep, session.Generations);
            bool[] unfinished = [.. status.Runs.Select(run => !run.Status.IsComplete())];
            if (!dryRun)
            {
                status.RefuseIfActive();
                sweep.RefuseIfEdited(session.Generations);
            }

            if (request is not null && unfinished.Contains(true))
            {
                return new SlurmSession(
                    session,
                    sweep.Path,
                    request.Over(status.Job?.Request),
                    unfinished,
                    dryRun
                ).Start(submit => submit(sweep));
            }

            if (dryRun)
            {
                return session.List(sweep.Grid, unfinished.Count(true));
            }
        }
        else if (request is not null || dryRun)
        {
            throw new InputException("--part", "a part runs here and now.", "Leave out --on slurm and --dry-run.");
        }

        using var interrupt = new Interrupt();
        return session.Evolve(sweep, part, interrupt.Token);
    }
}
