using System.CommandLine;
using Evolve.Experiments;

namespace Evolve.Commands;

internal static class SweepCommand
{
    public static Command Create(Terminal terminal, Extensions extensions)
    {
        var vary = new Option<string[]>(Variation.Option)
        {
            Description = "A setting and its values; a list goes in brackets. Repeatable.",
            HelpName = "KEY=A,B,C",
        };
        var command = new Command(
            "sweep",
            "Evolve every combination of some settings, here or on Slurm, and compare them."
        )
        {
            vary,
        };
        var options = new RunOptions(command, terminal, extensions);
        var cluster = new ClusterOptions(command);
        command.SetAction(parsed =>
        {
            SlurmRequest? request = cluster.Request(parsed);
            var plan = SweepPlan.Of(
                parsed.GetValue(vary) ?? [],
                options.Seeds(parsed),
                options.Overrides(parsed),
                changes => options.Load(parsed, changes)
            );
            terminal.Warn(plan.Remarks);
            string path = options.Folder(parsed, $"{plan.Name}-sweep");
            RunFolder.RefuseIfOccupied(path);
            var session = new SweepSession(
                terminal,
                Generations: null,
                parsed.GetValue(options.Threads),
                parsed.GetValue(options.Json),
                parsed.GetValue(options.Open)
            );
            if (request is not null)
            {
                var submission = new SlurmSession(
                    session,
                    path,
                    request,
                    [.. Enumerable.Repeat(true, plan.Runs)],
                    cluster.IsDryRun(parsed)
                );
                return submission.Start(submit => SweepFolder.Create(path, plan, submit));
            }

            if (cluster.IsDryRun(parsed))
            {
                return session.List(plan.Grid, plan.Runs);
            }

            (Experiment, bool, int)[] runs =
            [
                .. plan.Experiments.SelectMany(
                    _ => plan.Seeds,
                    (experiment, _) => (experiment, true, experiment.Settings.Get(RunSettings.Generations))
                ),
            ];
            if (Footprint.Check(path, runs) is { } warning)
            {
                terminal.Note($"warning: {warning}");
            }

            using var interrupt = new Interrupt();
            return session.Evolve(SweepFolder.Create(path, plan), part: null, interrupt.Token);
        });
        return command;
    }
}
