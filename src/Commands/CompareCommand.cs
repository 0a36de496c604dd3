using System.CommandLine;
using System.Globalization;
using Evolve.Core;
using Evolve.Experiments;
using Evolve.Reports;

namespace Evolve.Commands;

internal static class CompareCommand
{
    public static Command Create(Terminal terminal, Extensions extensions)
    {
        var paths = new Argument<string[]>("RUN")
        {
            Description = "Run folders DIR, single seeds DIR/seed-N, or sweeps.",
            Arity = ArgumentArity.OneOrMore,
        };
        Option<string> output = Options.OutFile(
            $"Also write a page, a figure or the table. Ends in {string.Join(", ", ComparisonFile.Extensions)}."
        );
        var column = new Option<string>("--column")
        {
            Description = "A column of generations.csv; by default qd_score, hypervolume or champion, the best so far.",
            HelpName = "NAME",
        };
        var axis = new Option<string>("--x")
        {
            Description = "What progress is measured in; by default generations.",
            HelpName = "generations|evaluations",
        };
        var at = new Option<string>("--at")
        {
            Description = "Cut every seed off at this x, or where the shortest ends.",
            HelpName = "N|common",
        };
        var log = new Option<bool>("--log") { Description = "Draw the curves on a logarithmic scale." };
        var plot = new Option<string>("--plot")
        {
            Description =
                "Which figure to draw: curves (the default), archive, front, body, or a key that a sweep varies.",
            HelpName = "NAME",
        };
        Option<bool> json = Options.Json();
        var command = new Command("compare", "Compare runs: curves, intervals and tests, by experiment.")
        {
            paths,
            output,
            column,
            axis,
            at,
            log,
            plot,
            json,
        };
        var figureOptions = new FigureOptions(command);
        command.SetAction(parsed =>
        {
            bool common = parsed.GetValue(at) == "common";
            var options = new ComparisonOptions(
                parsed.GetValue(column),
                ParseAxis(parsed.GetValue(axis)),
                common ? null : ParsePoint(parsed.GetValue(at)),
                common,
                parsed.GetValue(log)
            );
            SweepFolder? sweep =
                parsed.GetRequiredValue(paths) is [var only] && SweepFolder.IsSweep(only)
                    ? SweepFolder.Open(only, extensions)
                    : null;
            (int Combination, RunFolder Run)[] combinations = sweep is null ? [] : SweepReport.Runs(sweep);
            RunFolder[] runs = sweep is null
                ? [.. parsed.GetRequiredValue(paths).SelectMany(path => Open(path, command, extensions))]
                : [.. combinations.Select(entry => entry.Run)];
            string? file = parsed.GetValue(output) is { } given
                ? OutputGuard.Check(given, ComparisonFile.Extensions, runs.SelectMany(run => run.Experiment.InputFiles))
                : null;
            FigureStyle style = figureOptions.Read(parsed, file);
            FigureOptions.RefuseGiven(parsed, Figure.IsFigure(file) ? [] : [plot], "a figure", Figure.Extensions);
            var comparison = sweep is null
                ? Comparison.Of(runs, options)
                : SweepReport.Compare(sweep, combinations, options);
            if (file is not null && sweep is not null && ComparisonFile.IsPage(file))
            {
                OutputFile.WriteText(file, SweepReport.Page(sweep, comparison));
            }
            else if (Figure.IsFigure(file))
            {
                using Figure figure = NamedPlots.Draw(
                    parsed.GetValue(plot) ?? NamedPlots.Curves,
                    comparison,
                    sweep,
                    style
                );
                figure.Save(file!);
            }
            else if (file is not null)
            {
                ComparisonFile.Write(file, comparison);
            }

            ComparisonDisplay.Show(terminal, comparison, file, parsed.GetValue(json));
            return ExitCode.Done;
        });
        return command;
    }

    // The list of runs takes in whatever is not an option, misspelt options too.
    private static IEnumerable<RunFolder> Open(string path, Command command, Extensions extensions) =>
        path.StartsWith('-') && !Path.Exists(path)
            ? throw new InputException(
                UserText.Quote(path),
                "there is no such option.",
                UserText.Suggest(path, command.Options.Select(option => option.Name))
            )
        : SweepFolder.IsSweep(path) ? SweepReport.Runs(SweepFolder.Open(path, extensions)).Select(entry => entry.Run)
        : [RunFolder.Open(path, extensions)];

    private static ProgressAxis ParseAxis(string? text) =>
        text switch
        {
            null or "generations" => ProgressAxis.Generations,
            "evaluations" => ProgressAxis.Evaluations,
            _ => throw new InputException(
                $"--x {UserText.Quote(text)}",
                "there is no such axis.",
                "Use generations or evaluations."
            ),
        };

    private static long? ParsePoint(string? text) =>
        text is null ? null
        : long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out long point) && point > 0 ? point
        : throw new InputException(
            $"--at {UserText.Quote(text)}",
            "this is not a whole number above zero.",
            "Write, for example, 20000, or common."
        );
}
