using System.CommandLine;
using Evolve.Core;
using Evolve.Evolution;
using Evolve.Experiments;
using Evolve.Reports;

namespace Evolve.Commands;

internal static class SimulateCommand
{
    public static Command Create(Terminal terminal, Extensions extensions)
    {
        Argument<string> source = Options.Experiment();
        Option<string[]> set = Options.Set();
        Option<int?> threads = Options.Threads();
        Option<bool> json = Options.Json();
        var gait = new Option<string>("--gait")
        {
            Description = "Joint targets for a creature: a column time, and one in degrees for each servo.",
            HelpName = "FILE.csv",
        };
        Option<int?> seed = Options.Whole(
            "--seed",
            "Decides everything that is random; by default 1.",
            0,
            int.MaxValue
        );
        Option<string> output = Options.OutFile(
            $"Ends in {string.Join(", ", RecordingFile.Extensions)}; without it, only the summary is printed."
        );
        var command = new Command("simulate", "Play a scene, or a creature, without evolution.")
        {
            source,
            gait,
            seed,
            output,
            set,
            threads,
            json,
        };
        var replayOptions = new ReplayOptions(command, hasWake: false);
        command.SetAction(parsed =>
        {
            var experiment = terminal.Warned(
                Experiment.Load(parsed.GetRequiredValue(source), parsed.GetValue(set), extensions)
            );
            IEnumerable<string?> inputs = experiment.Settings.InputFiles.Append(parsed.GetValue(gait));
            string? file = parsed.GetValue(output) is { } path
                ? OutputGuard.Check(path, RecordingFile.Extensions, inputs)
                : null;
            ReplayLook look = replayOptions.Read(parsed, file);
            using var interrupt = new Interrupt();
            var request = new SimulationRequest(
                experiment.Name,
                (ulong)(parsed.GetValue(seed) ?? 1),
                parsed.GetValue(gait),
                interrupt.Token
            )
            {
                Threads = parsed.GetValue(threads) ?? Environment.ProcessorCount,
            };
            SimulationResult Play(IRecorder recorder)
            {
                using var line = new ProgressLine(terminal, "Simulating", TimeProvider.System);
                return experiment.Model.Simulate(
                    experiment.Settings,
                    request with
                    {
                        Progress = line.Report,
                    },
                    new WarningRelay(recorder, terminal)
                );
            }

            SimulationResult result = file is null
                ? Play(new Recording(maxNumbers: 0))
                : RecordingFile.Write(file, Play, look);
            if (parsed.GetValue(json))
            {
                terminal.PrintJson(
                    new
                    {
                        File = file,
                        result.Failed,
                        result.Summary,
                        Measures = Json.Named(result.Measures),
                        Flight = Reading.ToJson(result.Flight),
                    }
                );
            }
            else
            {
                terminal.Print(result.Summary);
                if (result.Flight.Count > 0)
                {
                    terminal.Print($"Its flight: {Reading.InWords(result.Flight)}.");
                }

                terminal.Note(file is null ? "To see it, add: --out scene.html" : $"Wrote {file}");
            }

            return result.Failed ? ExitCode.Failed : ExitCode.Done;
        });
        return command;
    }
}
