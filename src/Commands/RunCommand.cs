using System.CommandLine;
using Evolve.Experiments;

namespace Evolve.Commands;

internal static class RunCommand
{
    public static Command Create(Terminal terminal, Extensions extensions)
    {
        var command = new Command("run", "Evolve an experiment and write its run folder.");
        var options = new RunOptions(command, terminal, extensions);
        command.SetAction(parsed =>
        {
            Experiment experiment = terminal.Warned(options.Load(parsed));
            using var interrupt = new Interrupt();
            string folder = options.Folder(parsed, experiment.Name);
            int[] seeds = options.Seeds(parsed);

            // The campaign would refuse too, but only after the folder had been made.
            Footprint.Check(folder, [.. seeds.Select(_ => (experiment, IsNew: true, Left: 0))]);
            var run = RunFolder.Create(folder, experiment, seeds);
            return RunSession.Evolve(
                terminal,
                run,
                generations: null,
                parsed.GetValue(options.Threads),
                parsed.GetValue(options.Json),
                parsed.GetValue(options.Open),
                interrupt.Token
            );
        });
        return command;
    }
}
