using System.CommandLine;
using Evolve.Core;
using Evolve.Evolution;
using Evolve.Experiments;
using Evolve.Reports;

namespace Evolve.Commands;

internal static class ReplayCommand
{
    public static Command Create(Terminal terminal, Extensions extensions)
    {
        Argument<string> path = Options.Run();
        Option<string[]> set = Options.Set();
        Option<bool> json = Options.Json();
        var champions = new ChampionOptions();
        Option<int?> episode = Options.Whole(
            "--episode",
            "Which of the episodes that scored the champion to play; by default the first.",
            1,
            10_000
        );
        var goal = new Option<string>("--goal")
        {
            Description = "Fly to this goal, in metres, in place of the task's.",
            HelpName = "X,Y,Z",
        };
        var network = new Option<string>("--network")
        {
            Description = "Play this SharpNEAT network in the champion's place.",
            HelpName = "FILE.net",
        };
        var signals = new Option<bool>("--signals")
        {
            Description = "Add the controller's inputs, units and outputs to the recording.",
        };
        var lesions = new LesionOption();
        Option<string> output = Options.OutFile(
            $"Ends in {string.Join(", ", RecordingFile.Extensions)}; by default replay.html in the run's folder."
        );
        var command = new Command("replay", "Play a champion again; of several seeds, the best.") { path };
        foreach (Option option in champions.All.Concat([episode, goal, network, signals, lesions, output, set, json]))
        {
            command.Add(option);
        }

        var replayOptions = new ReplayOptions(command, hasWake: true);
        command.SetAction(parsed =>
        {
            var run = terminal.OpenRun(parsed.GetRequiredValue(path), extensions);
            Experiment experiment = Adjust(terminal, run.Experiment, parsed.GetValue(set), parsed.GetValue(goal));
            experiment = lesions.Apply(parsed, experiment);
            Replay[] replays = [.. champions.Choose(parsed, run, terminal).Select(replay => replay.Under(experiment))];
            if (parsed.GetValue(network) is { } standIn)
            {
                replays = replays is [var only]
                    ? [only.WithNetwork(standIn)]
                    : throw new InputException(
                        network.Name,
                        "a network takes the place of one champion.",
                        "Name at most one seed and one generation."
                    );
            }

            lesions.CheckUnits(parsed, replays);
            if (parsed.GetValue(signals))
            {
                CheckSignals(signals, replays);
            }

            Replay best = replays.MaxBy(replay => replay.Champion.Standing)!;
            string beside = Path.Combine(run.NamedPath, "replay" + RecordingFile.Extensions[0]);
            string[] inputs = [.. run.Experiment.InputFiles, .. experiment.InputFiles];
            string file = OutputGuard.Check(parsed.GetValue(output) ?? beside, RecordingFile.Extensions, inputs);
            ReplayLook look = replayOptions.Read(parsed, file);
            int index = (parsed.GetValue(episode) ?? 1) - 1;
            if (index >= best.Episodes.Count)
            {
                throw new InputException(
                    "--episode",
                    Invariant($"the champion was scored on only {best.Episodes.Count}."),
                    "Choose one of those."
                );
            }

            // Seeds may have been scored on different goals, and those that play together must have the same.
            Episode Shown(Replay replay) =>
                replay.Champion.Stage == best.Champion.Stage
                    ? best.Episodes[index]
                    : replay.Episodes[Math.Min(index, replay.Episodes.Count - 1)];
            Outcome[] outcomes = RecordingFile.Write(
                file,
                ChampionOptions.Label(replays),
                (i, recorder) =>
                    replays[i]
                        .Experiment.Problem.Play(
                            replays[i].Champion.Genome,
                            Shown(replays[i]),
                            new WarningRelay(recorder, terminal)
                            {
                                WantsSignals = parsed.GetValue(signals),
                                WantsWake = i == replays.Length - 1 && look.OverlayNames.Contains(Overlay.Wake),
                            },
                            replays[i].Title
                        ),
                look
            );
            Played[] played =
            [
                .. replays.Zip(outcomes, (replay, outcome) =>
                    new Played(
                        replay,
                        outcome,
                        (replay.Episodes.SequenceEqual([Shown(replay)]) ? outcome : replay.Rescore()).Score.Value,
                        replay.Experiment.Problem.MeasureFlight(replay.Champion.Genome, Shown(replay))
                    )
                ),
            ];
            Array.ForEach(replays, replay => replay.Seed.WarnOfCorrections(replay.Experiment));
            if (parsed.GetValue(json))
            {
                PrintJson(terminal, played, played[Array.IndexOf(replays, best)], file);
            }
            else
            {
                Print(terminal, played, file);
            }

            return outcomes.Any(outcome => outcome.Score.Failed) ? ExitCode.Failed : ExitCode.Done;
        });
        return command;
    }

    private static void CheckSignals(Option signals, Replay[] replays)
    {
        LesionOption.RequireController(replays[0].Experiment, signals);
        if (replays.Length > 1)
        {
            throw new InputException(
                signals.Name,
                "the units of several champions have nothing to do with one another.",
                "Name at most one seed and one generation."
            );
        }
    }

    private static Experiment Adjust(Terminal terminal, Experiment original, string[]? set, string? goal)
    {
        Experiment experiment = set is { Length: > 0 }
            ? terminal.Warned(original.With(Options.Assignments(set)))
            : original;
        if (goal is not null)
        {
            var at = new Location($"--goal {UserText.Quote(goal)}");
            Vector3D point = Setting.AsNumbers(
                TomlReader.ParseValue($"[{goal}]", at),
                -Setting.MaxCoordinate,
                Setting.MaxCoordinate
            )
                is [var x, var y, var z]
                ? new Vector3D(x, y, z)
                : throw new InputException(
                    at,
                    Invariant($"this is not three numbers within ±{Setting.MaxCoordinate}."),
                    "Write, for example, 40,30,-20."
                );
            experiment = experiment.Changed(plain =>
                plain.With(
                    plain.Model.WithGoal(plain.Settings, point)
                        ?? throw new InputException(at, "this model has no goal.", "Leave the option out.")
                )
            );
        }

        return experiment;
    }

    private static void Print(Terminal terminal, Played[] played, string file)
    {
        foreach (Played one in played)
        {
            Replay replay = one.Replay;
            string over = replay.Episodes.Count == 1 ? "" : Invariant($" over its {replay.Episodes.Count} episodes");
            (string who, string record) = replay.StandIn is null
                ? (replay.Elite is null ? "champion" : "elite", "recorded")
                : ("network", "recorded for the run's champion");
            string against =
                one.Score != replay.Champion.Score ? $"against {Wording.Rounded(replay.Champion.Score)} {record}"
                : IsRecordInDoubt(replay)
                    ? "as its own record says. But the seed's records are cut short or changed, so it may not be the one that the run chose"
                : $"exactly as {record}";
            terminal.Print($"{replay.Title}: the {who} {one.Summary}.");
            string indent = played.Length > 1 ? "  " : "";
            if (one.Flight.Readings.Count > 0)
            {
                terminal.Print($"{indent}Its flight: {Reading.InWords(one.Flight.Readings)}.");
            }

            foreach (Trait trait in one.Flight.Remarkable)
            {
                terminal.Print($"{indent}It {trait.Remark}.");
            }

            terminal.Print($"{indent}It scores {Wording.Rounded(one.Score)}{over}, {against}.");
        }

        terminal.Print($"Wrote {file}");
    }

    private static bool IsRecordInDoubt(Replay replay)
    {
        SeedFiles source = replay.Elite is null ? SeedFiles.Champions : SeedFiles.Elites;
        return Inspection
            .Of(replay.Seed, source)
            .Any(fault => fault.Kind is FaultKind.Cut or FaultKind.Edited && fault.Files.HasFlag(source));
    }

    private static void PrintJson(Terminal terminal, Played[] played, Played best, string file) =>
        terminal.PrintJson(
            new OrderedDictionary<string, object?>([
                new("file", file),
                .. best.Fields(),
                new("champions", played.Select(one => one.Fields())),
            ])
        );

    /// <param name="Replay">Who played.</param>
    /// <param name="Outcome">Of the episode shown.</param>
    /// <param name="Score">Over all the episodes that gave the champion its recorded score.</param>
    /// <param name="Flight">The figures of the episode shown.</param>
    private sealed record Played(Replay Replay, Outcome Outcome, double Score, FlightSummary Flight)
    {
        public string Summary => Replay.Experiment.Problem.Describe(Outcome, 1);

        public OrderedDictionary<string, object?> Fields()
        {
            var fields = new OrderedDictionary<string, object?>
            {
                ["seed"] = Replay.Seed.Seed,
                ["generation"] = Replay.Champion.Generation,
                ["score"] = Score,
                ["recorded_score"] = Replay.Champion.Score,
                ["episode"] = new
                {
                    Score = Outcome.Score.Value,
                    Outcome.Success,
                    Measures = Json.Named(Replay.Experiment.Problem.Measures.Zip(Outcome.Measures)),
                    Flight = Reading.ToJson(Flight.Readings),
                    Flight.Manner,
                },
                ["summary"] = Summary,
            };
            if (Replay.Champion.Stage is { } stage)
            {
                fields["stage"] = stage;
            }

            if (Replay.Elite is { } elite)
            {
                fields["elite"] = elite;
            }

            return fields;
        }
    }
}
