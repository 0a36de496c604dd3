using System.CommandLine;
using Evolve.Core;
using Evolve.Experiments;

namespace Evolve.Commands;

internal static class InitCommand
{
    public static Command Create(Terminal terminal)
    {
        var preset = new Argument<string>("PRESET")
        {
            Description = "An experiment or a creature from \"evolve presets\".",
        };
        (Option<string> output, Option<bool> json) = (
            Options.OutFile("A new .toml file; by default PRESET.toml."),
            Options.Json()
        );
        var command = new Command("init", "Write a preset out as a file to edit.") { preset, output, json };
        command.SetAction(parsed =>
        {
            string name = parsed.GetRequiredValue(preset);
            Presets shelf = new[] { Presets.Experiments, Presets.Creatures }.FirstOrDefault(candidate =>
                candidate.Contains(name)
            )
                ?? throw new InputException(
                    "init",
                    $"there is no preset {UserText.Quote(name)}.",
                    UserText.Suggest(name, Presets.Experiments.Names.Concat(Presets.Creatures.Names))
                );
            string file = OutputGuard.CheckNew(parsed.GetValue(output) ?? $"{name.ToLowerInvariant()}.toml", [".toml"]);
            OutputFile.WriteText(file, shelf.Text(name), overwrite: false);
            if (parsed.GetValue(json))
            {
                terminal.PrintJson(new { File = file });
                return ExitCode.Done;
            }

            terminal.Print($"Wrote {file}");
            terminal.Note(
                shelf == Presets.Creatures
                    ? $"Edit it, then: {terminal.Program} run navigate --set {ShellText.Quote($"creature={file}")}"
                    : $"Edit it, then give {ShellText.Quote(file)} to \"evolve run\" or \"evolve simulate\"."
            );
            return ExitCode.Done;
        });
        return command;
    }
}
