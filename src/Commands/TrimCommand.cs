using System.CommandLine;
using Evolve.Core;
using Evolve.Evolution;
using Evolve.Experiments;
using Evolve.Reports;

namespace Evolve.Commands;

internal static class TrimCommand
{
    // Its air, step, torque limit and gait suit any body.
    private const string Preset = "fly";

    public static Command Create(Terminal terminal, Extensions extensions)
    {
        var creature = new Argument<string>("CREATURE") { Description = "A creature's name or file." };
        var speeds = new Option<string>("--speeds")
        {
            Description = "In m/s, as in 6-20, 0-3:0.25 or 6,8.5,12. By default a range that suits the body.",
            HelpName = "LIST",
        };
        var output = new Option<string[]>("--out", "-o")
        {
            Description = "The table as .csv, or the figure as .png, .svg or .pdf. Repeatable.",
            HelpName = "FILE",
        };
        Option<string[]> set = Options.Set();
        Option<int?> threads = Options.Threads();
        Option<bool> json = Options.Json();
        var command = new Command("trim", "Find the least power for steady, level flight at each speed.")
        {
            creature,
            speeds,
            output,
            set,
            threads,
            json,
        };
        var figureOptions = new FigureOptions(command);
        command.SetAction(parsed =>
        {
            double[]? asked = parsed.GetValue(speeds) is { } list ? SpeedList.Parse(list) : null;
            var body = new TextNode(parsed.GetRequiredValue(creature)) { At = new Location("CREATURE") };
            Experiment experiment = terminal.Warned(
                Experiment.Open(Preset, [("creature", body), .. Options.Assignments(parsed.GetValue(set))], extensions)
            );
            string[] files =
            [
                .. (parsed.GetValue(output) ?? []).Select(path =>
                    OutputGuard.Check(path, PowerCurveFile.Extensions, experiment.Settings.InputFiles)
                ),
            ];
            FigureStyle style = figureOptions.Read(parsed, files.FirstOrDefault(Figure.IsFigure));
            IWindTunnel tunnel = experiment.Model.BuildTunnel(experiment.Settings)!;
            var search = new TrimSearch(tunnel, asked ?? SpeedList.About(tunnel.Airframe.TypicalSpeed));
            PowerCurve curve = search.Run(parsed.GetValue(threads) ?? Environment.ProcessorCount, share =>
                terminal.ShowShare("Trimming", share)
            );
            Array.ForEach(files, file => PowerCurveFile.Write(file, curve, style));
            if (parsed.GetValue(json))
            {
                PrintJson(terminal, curve, files);
            }
            else
            {
                Print(terminal, curve);
                terminal.Note(
                    files.Length == 0
                        ? "To keep it, add: --out power.csv --out power.png"
                        : $"Wrote {string.Join(" and ", files)}"
                );
            }

            return curve.LeastPower is null ? ExitCode.Failed : ExitCode.Done;
        });
        return command;
    }

    private static void PrintJson(Terminal terminal, PowerCurve curve, string[] files) =>
        terminal.PrintJson(
            new
            {
                curve.Airframe.Name,
                Files = files,
                LeastPowerSpeed = curve.LeastPower?.Speed,
                GreatestRangeSpeed = curve.GreatestRange?.Speed,
                Points = curve.Points.Select(point => Json.Named(PowerCurveFile.Row(curve, point))),
            }
        );

    private static void Print(Terminal terminal, PowerCurve curve)
    {
        Units.Unit unit = Units.Fitting(curve.Theory.Bound(0), "W");
        string Power(double watts) => double.IsNaN(watts) ? "-" : Units.Number(unit.Factor * watts);
        terminal.PrintTable(
            [
                "speed (m/s)",
                $"muscle power ({unit.Name})",
                "W/kg",
                "wingbeat (Hz)",
                $"bound ({unit.Name})",
                $"Pennycuick ({unit.Name})",
            ],
            curve.Points.Select(point =>
                new[]
                {
                    Units.Number(point.Speed),
                    point.IsTrimmed ? Power(point.MusclePower) : "no trim",
                    point.IsTrimmed ? Units.Number(point.MusclePower / curve.Airframe.Mass) : "-",
                    point.IsTrimmed ? Units.Number(point.Balance.Wingbeat) : "-",
                    Power(curve.Theory.Bound(point.Speed)),
                    Power(curve.Theory.Pennycuick(point.Speed)),
                }
            )
        );
        terminal.Print();
        if (curve.LeastPower is null)
        {
            terminal.Print("No stroke balanced the body at any of these speeds. \"evolve inspect\" may show why.");
        }

        foreach (
            (string name, TrimPoint? point) in new[]
            {
                ("least power", curve.LeastPower),
                ("greatest range", curve.GreatestRange),
            }
        )
        {
            if (point is not null)
            {
                string doubt = curve.IsAtEnd(point)
                    ? " That is the end of the curve, so the true one may lie beyond it."
                    : "";
                terminal.Print(
                    $"The speed of {name} is {Units.Format(point.Speed, "m/s")}, on {Units.Format(point.MusclePower, "W")}.{doubt}"
                );
            }
        }
    }
}
