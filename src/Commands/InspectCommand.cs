using System.CommandLine;
using Evolve.Core;
using Evolve.Evolution;
using Evolve.Experiments;
using Evolve.Reports;

namespace Evolve.Commands;

internal static class InspectCommand
{
    public static Command Create(Terminal terminal, Extensions extensions)
    {
        var source = new Argument<string>("CREATURE")
        {
            Description = "A creature's name or file, or an experiment, whose air, torque limit and step then count.",
        };
        Option<string> output = Options.OutFile("Three views of it, as .png, .svg or .pdf.");
        Option<string[]> set = Options.Set();
        Option<bool> json = Options.Json();
        var command = new Command("inspect", "Measure a creature, and warn of what would keep it from flying.")
        {
            source,
            output,
            set,
            json,
        };
        var figureOptions = new FigureOptions(command);
        command.SetAction(parsed =>
        {
            string named = parsed.GetRequiredValue(source);
            var experiment = Experiment.Load(named, parsed.GetValue(set), extensions);
            string? file = parsed.GetValue(output) is { } path
                ? OutputGuard.Check(path, Figure.Extensions, experiment.Settings.InputFiles)
                : null;
            FigureStyle style = figureOptions.Read(parsed, file);
            Specimen specimen = experiment.Model.Inspect(experiment.Settings)
                ?? throw new InputException(
                    named,
                    $"the model {UserText.Quote(experiment.Model.Name)} has no creature to inspect.",
                    "Name a creature, or a flyer's experiment such as gull. Any model can be seen with \"evolve simulate\"."
                );
            specimen = specimen with { Warnings = [.. experiment.Warnings, .. specimen.Warnings] };
            if (file is not null)
            {
                SpecimenFigure.Write(specimen, file, style);
            }

            if (parsed.GetValue(json))
            {
                terminal.PrintJson(
                    new
                    {
                        specimen.Name,
                        File = file,
                        Measures = Reading.ToJson(specimen.Readings),
                        specimen.Warnings,
                    }
                );
            }
            else
            {
                Print(terminal, specimen);
                terminal.Note(file is null ? "To see it, add: --out creature.png" : $"Wrote {file}");
            }

            return ExitCode.Done;
        });
        return command;
    }

    private static void Print(Terminal terminal, Specimen specimen)
    {
        terminal.PrintTable(
            ["creature", specimen.Name],
            specimen.Readings.Select(reading => new[] { reading.Label, reading.Text })
        );
        foreach (string warning in specimen.Warnings)
        {
            terminal.Print($"warning: {warning}");
        }
    }
}
