using System.CommandLine;
using Evolve.Core;
using Evolve.Creatures;
using Evolve.Experiments;

namespace Evolve.Commands;

internal static class ImportCommand
{
    public static Command Create(Terminal terminal)
    {
        var model = new Argument<string>("FILE") { Description = "A URDF or MJCF file. Its meshes may be STL or OBJ." };
        Option<string> output = Options.OutFile("A new .toml file; by default, the model's name with that ending.");
        var length = new Option<string>("--length-unit")
        {
            Description = "The model's unit of length: m, cm, mm, um, in, or a number of metres.",
            HelpName = "UNIT",
        };
        var mass = new Option<string>("--mass-unit")
        {
            Description = "The model's unit of mass: kg, g, mg, ug, lb, or a number of kilograms.",
            HelpName = "UNIT",
        };
        var weld = new Option<string[]>("--weld")
        {
            Description =
                "Joints or links to hold still, such as \"neck,leg_*\". With no names, all that move no wing or tail.",
            HelpName = "NAMES",
            Arity = ArgumentArity.ZeroOrMore,
        };
        Option<bool> json = Options.Json();
        var command = new Command("import", "Make a creature file from a URDF or MJCF model.")
        {
            model,
            output,
            length,
            mass,
            weld,
            json,
        };
        command.SetAction(parsed =>
        {
            string path = parsed.GetRequiredValue(model);
            string file = OutputGuard.CheckNew(
                parsed.GetValue(output) ?? $"{Path.GetFileNameWithoutExtension(path)}.toml",
                [".toml"]
            );
            var options = new ImportOptions
            {
                LengthUnit = parsed.GetValue(length),
                MassUnit = parsed.GetValue(mass),
                Weld = parsed.GetResult(weld) is null
                    ? null
                    :
                    [
                        .. (parsed.GetValue(weld) ?? []).SelectMany(names =>
                            names.Split(',', StringSplitOptions.TrimEntries)
                        ),
                    ],
            };
            var creature = ImportedCreature.Read(path, options);
            OutputFile.WriteText(file, creature.Toml, overwrite: false);
            if (parsed.GetValue(json))
            {
                terminal.PrintJson(
                    new
                    {
                        File = file,
                        creature.Mass,
                        creature.Span,
                        creature.WingArea,
                        creature.TorqueLimit,
                        creature.Guessed,
                        creature.Dropped,
                        creature.Warnings,
                    }
                );
            }
            else
            {
                Print(terminal, creature, file);
            }

            return ExitCode.Done;
        });
        return command;
    }

    private static void Print(Terminal terminal, ImportedCreature creature, string file)
    {
        (string Label, IReadOnlyList<string> Notes)[] kinds =
        [
            ("guessed", creature.Guessed),
            ("dropped", creature.Dropped),
            ("warning", creature.Warnings),
        ];
        foreach (string line in kinds.SelectMany(kind => kind.Notes, (kind, note) => $"{kind.Label}: {note}"))
        {
            terminal.Print(line);
        }

        terminal.Print(
            Invariant(
                $"Wrote {file}: {creature.Mass:g6} kg, with a span of {Units.Format(creature.Span, "m")} and {Units.Format(creature.WingArea, "m²")} of wing."
            )
        );
        terminal.Note(
            $"Check that it faces forward and has its wings: {terminal.Program} inspect {ShellText.Quote(file)} --out creature.png"
        );
    }
}
