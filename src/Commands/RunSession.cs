using System.Diagnostics;
using Evolve.Core;
using Evolve.Evolution;
using Evolve.Experiments;
using Evolve.Reports;

namespace Evolve.Commands;

/// <summary>
/// What <c>run</c> and <c>resume</c> share: evolving with progress shown, then saying what came of it.
/// </summary>
internal static class RunSession
{
    public static int Evolve(
        Terminal terminal,
        RunFolder run,
        int? generations,
        int? threads,
        bool json,
        bool opensReport,
        CancellationToken cancellation
    )
    {
        var clock = Stopwatch.StartNew();
        string path = run.NamedPath;
        using var campaign = new Campaign([run], generations);
        using var live = LiveReport.Start(run, threads);
        ReportAddress.Announce(terminal, live.Page, opensReport);
        terminal.Note(
            Invariant(
                $"Evolving {run.Experiment.Name} in {path}: {run.Seeds.Count} {(run.Seeds.Count == 1 ? "seed" : "seeds")}."
            )
        );
        foreach (string warning in Warnings(run.Experiment))
        {
            terminal.Note($"warning: {warning}");
        }

        bool complete = new ProgressDisplay(terminal, campaign).Run(threads, cancellation);
        live.Stop();
        campaign.Dispose();

        SeedResult[] results = [.. run.Seeds.Select(seed => SeedResult.Read(seed, measuresFlight: complete))];
        SeedResult? best = results
            .Where(result => result.Champion is not null)
            .MaxBy(result => result.Champion!.Standing);
        string? report = complete && best is not null ? TryWriteReport(terminal, run, clock.Elapsed) : null;
        live.NeedsClosing = report is null;
        if (json)
        {
            IEnumerable<object> seeds = results.Select(result => result.ToJson());
            double seconds = clock.Elapsed.TotalSeconds;
            terminal.PrintJson(
                new
                {
                    Folder = path,
                    run.Experiment.Name,
                    Complete = complete,
                    Seconds = seconds,
                    Report = report,
                    Seeds = seeds,
                }
            );
        }
        else
        {
            StageDisplay.Print(terminal, [.. results.Select(result => (result.Seed.Seed, result.Stages))]);
            terminal.PrintTable(
                ["seed", "generations", "best", "the champion"],
                results.Select(result => result.ToRow())
            );
            PrintFlights(terminal, [.. results.Where(result => result.Flight.Readings.Count > 0)]);
        }

        RemarkOnManner(terminal, results);
        if (!complete)
        {
            terminal.Note($"Interrupted and saved. To go on: {terminal.Program} resume {ShellText.Quote(path)}");
            return ExitCode.Interrupted;
        }

        if (StageDisplay.ReportShortfalls(terminal, [.. results.Select(result => (result.Seed.Seed, result.Status))]))
        {
            return ExitCode.Failed;
        }

        if (best is null)
        {
            terminal.Note(
                results.All(result => result.Status is { State: SeedState.OutOfTime, Generation: 0 })
                    ? $"error: no generation was completed. Raise run.time_budget in {run.ExperimentPath}, and resume."
                    : $"error: every episode {run.Experiment.Problem.WhyEpisodesFail}"
            );
            return ExitCode.Failed;
        }

        terminal.Note(Invariant($"Done in {clock.Elapsed.TotalSeconds:F1} s."));
        if (report is not null)
        {
            ComparisonDisplay.Announce(terminal, report);
        }

        if (best.ExperimentFile is { } tuned)
        {
            terminal.Note($"The champion as an experiment file: {tuned}");
        }

        SuggestNextSteps(terminal, run, ShellText.Quote(path), results);
        return ExitCode.Done;
    }

    private static IEnumerable<string> Warnings(Experiment experiment)
    {
        IEnumerable<Experiment> earlier = experiment.Stages?.All.SkipLast(1).Select(experiment.Stages.Typical) ?? [];
        IReadOnlyList<string> last = experiment.Model.Inspect(experiment.Settings)?.Warnings
            ?? experiment.Problem.Warnings;
        return last.Union(earlier.SelectMany(stage => stage.Problem.Warnings));
    }

    private static void PrintFlights(Terminal terminal, SeedResult[] flown)
    {
        if (flown.Length == 0)
        {
            return;
        }

        terminal.Print();
        terminal.PrintTable(
            ["seed", .. flown[0].Flight.Readings.Select(reading => reading.Label)],
            flown.Select(result =>
                result
                    .Flight.Readings.Select(reading => reading.Text)
                    .Prepend(Invariant($"{result.Seed.Seed}"))
                    .ToArray()
            )
        );
    }

    private static void RemarkOnManner(Terminal terminal, SeedResult[] results)
    {
        foreach (SeedResult result in results)
        {
            foreach (Trait trait in result.Flight.Remarkable)
            {
                string opening = trait.IsWarning ? "warning: the" : "The";
                terminal.Note(Invariant($"{opening} champion of seed {result.Seed.Seed} {trait.Remark}."));
            }
        }
    }

    private static string? TryWriteReport(Terminal terminal, RunFolder run, TimeSpan elapsed)
    {
        try
        {
            return RunReport.Write(run, Edition.After(elapsed));
        }
        catch (Exception error)
        {
            // Whatever it was, the results are on disk, and the report can be made from them again.
            terminal.Note(
                $"warning: the run is saved, but its report was not written: {error.Message.TrimEnd('.')}. \"evolve resume\" tries again."
            );
            return null;
        }
    }

    private static void SuggestNextSteps(Terminal terminal, RunFolder run, string path, SeedResult[] results)
    {
        List<(string Purpose, string Command)> steps =
        [
            ("watch the best champion", $"replay {path}"),
            ("retest it", $"verify {path}"),
        ];
        steps.Add(
            run.IsWhole
                ? ("compare with another run", $"compare {path} OTHER --out comparison.html")
                : ("report on all seeds", $"resume {ShellText.Quote(run.Path)}")
        );
        if (results.Any(result => result.Status.State == SeedState.Finished))
        {
            int longer = Math.Min(2 * results.Max(result => result.Status.Generation), RunSettings.MaxGenerations);
            int planned = run.Experiment.Stages?.All[^1].Last ?? 0;
            longer = results.All(result => result.Status.Generation < planned) ? planned : longer;
            steps.Add(("evolve further", Invariant($"resume {path} --generations {longer}")));
        }

        int width = steps.Max(step => step.Purpose.Length) + 1;
        steps.ForEach(step =>
            terminal.Note($"  To {(step.Purpose + ":").PadRight(width)} {terminal.Program} {step.Command}")
        );
    }

    private sealed record SeedResult(SeedFolder Seed, SeedStatus Status, Champion? Champion)
    {
        /// <summary>The figures of the champion's first episode.</summary>
        public FlightSummary Flight { get; private init; } = FlightSummary.None;

        /// <summary>Only a run that tunes settings has one.</summary>
        public string? ExperimentFile => Problem is TuningProblem ? Seed.File(ChampionFile.Name) : null;

        public StageResult[] Stages { get; } = StageResult.Of(Seed, Status.Generation);

        private IProblem Problem => (Champion is null ? Seed.Run.Experiment : Seed.Run.Experiment.Of(Champion)).Problem;

        private string Summary =>
            Champion is null ? "is not yet known" : Problem.Describe(Champion.Outcome, Champion.Episodes.Count);

        public static SeedResult Read(SeedFolder seed, bool measuresFlight)
        {
            var result = new SeedResult(seed, seed.ReadStatus(), seed.ReadChampion());
            return measuresFlight && result.Champion is { } champion
                ? result with
                {
                    Flight = new Replay(seed, champion, seed.Run.Experiment).MeasureFlight(),
                }
                : result;
        }

        public string[] ToRow() =>
            [
                Invariant($"{Seed.Seed}"),
                Invariant(
                    $"{Status.Generation}{(Status.State == SeedState.Finished ? "" : $" ({Status.Describe()})")}"
                ),
                Wording.Rounded(Champion?.Score ?? double.NaN),
                Summary,
            ];

        public object ToJson() =>
            new
            {
                Seed.Seed,
                Status.State,
                Generations = Status.Generation,
                Status.Error,
                Stages = Stages.Select(stage => stage.ToJson()),
                Champion = Champion is null
                    ? null
                    : new
                    {
                        Champion.Generation,
                        Champion.Score,
                        Champion.Success,
                        Measures = Json.Named(Problem.Measures.Zip(Champion.Outcome.Measures)),
                        Flight = Reading.ToJson(Flight.Readings),
                        Flight.Manner,
                        Summary,
                        File = ExperimentFile,
                    },
            };
    }
}
