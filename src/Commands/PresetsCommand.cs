using System.CommandLine;
using Evolve.Core;

namespace Evolve.Commands;

internal static class PresetsCommand
{
    public static Command Create(Terminal terminal)
    {
        Option<bool> json = Options.Json();
        var command = new Command("presets", "List the built-in experiments and creatures.") { json };
        command.SetAction(parsed =>
        {
            (string Kind, Presets Shelf)[] shelves =
            [
                ("experiment", Presets.Experiments),
                ("creature", Presets.Creatures),
            ];
            if (parsed.GetValue(json))
            {
                terminal.PrintJson(
                    shelves.SelectMany(
                        entry => entry.Shelf.Names,
                        (entry, name) =>
                            new
                            {
                                Name = name,
                                entry.Kind,
                                Summary = entry.Shelf.Summary(name),
                                Group = entry.Shelf.Group(name),
                            }
                    )
                );
                return ExitCode.Done;
            }

            int width = shelves.SelectMany(entry => entry.Shelf.Names).Max(name => name.Length);
            foreach (string group in PresetGroups.All)
            {
                terminal.Print(group);
                foreach ((string name, string summary) in PresetGroups.Members(group))
                {
                    terminal.Print($"  {name.PadRight(width)}  {summary}");
                }

                terminal.Print();
            }

            terminal.Note($"To start:    {terminal.Program} run {PresetGroups.FirstExperiment}");
            terminal.Note($"To edit one: {terminal.Program} init NAME");
            return ExitCode.Done;
        });
        return command;
    }
}
