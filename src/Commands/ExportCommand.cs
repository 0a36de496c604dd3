using System.CommandLine;
using Evolve.Experiments;

namespace Evolve.Commands;

internal static class ExportCommand
{
    public static Command Create(Terminal terminal, Extensions extensions)
    {
        Argument<string> path = Options.Run();
        Option<bool> json = Options.Json();
        Option<int?> generation = Options.Generations("Export the champion as of this generation.", "--generation");
        Option<string> elite = EliteOption.Create("Export this elite of a seed's archive or front.");
        Option<string> output = Options.OutFile(
            $"Ends in .json, .c or {OnnxExport.WholeEnding} for the whole controller, .onnx for all but its sensors, .net "
                + "for SharpNEAT, .toml for the body or .xml for the body in MuJoCo; by default "
                + $"{Exporter.DefaultName} in the run's folder."
        );
        var command = new Command(
            "export",
            "Write a champion's controller or body for use elsewhere; of several seeds, the best."
        )
        {
            path,
            generation,
            elite,
            output,
            json,
        };
        command.SetAction(parsed =>
        {
            var run = terminal.OpenRun(parsed.GetRequiredValue(path), extensions);
            Replay replay = EliteOption.Choose(elite, parsed, run.Seeds, most: 1, generation)?[0]
                ?? Replay.OfBest(run, parsed.GetValue(generation) ?? int.MaxValue);
            string file = parsed.GetValue(output) ?? Path.Combine(run.NamedPath, Exporter.DefaultName);
            IReadOnlyList<string> leftOut = replay.Export(file);
            Report(terminal, replay, file, leftOut, parsed.GetValue(json));
            return ExitCode.Done;
        });
        return command;
    }

    private static void Report(Terminal terminal, Replay replay, string file, IReadOnlyList<string> leftOut, bool json)
    {
        var network = ChampionNetwork.Of(replay);
        if (json)
        {
            terminal.PrintJson(
                new
                {
                    File = file,
                    replay.Seed.Seed,
                    replay.Champion.Generation,
                    replay.Champion.Score,
                    network?.Graph.Inputs,
                    network?.Graph.Outputs,
                    network?.Graph.HiddenNodes,
                    Connections = network?.Graph.ConnectionCount,
                    LeavesOut = leftOut,
                }
            );
            return;
        }

        terminal.Print(
            network is not null && Exporter.HoldsNetwork(file)
                ? $"{replay.Title}. {network.Summary}."
                : $"{replay.Title}."
        );
        foreach (string part in leftOut)
        {
            terminal.Print($"The file leaves out {part}.");
        }

        terminal.Print($"Wrote {file}");
    }
}
