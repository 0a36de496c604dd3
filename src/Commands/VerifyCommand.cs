using System.CommandLine;
using Evolve.Core;
using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Commands;

internal static class VerifyCommand
{
    public static Command Create(Terminal terminal, Extensions extensions)
    {
        Argument<string> path = Options.Run();
        Option<string[]> set = Options.Set();
        Option<string> elite = EliteOption.Create(
            "Retest these elites of a seed, as in 1,5,9. With \"all\", check only that they keep their cells at the finer step."
        );
        var allow = new Option<string[]>("--allow")
        {
            Description =
                "Let a manner pass that the task asks for: spinning, backwards, upside_down or chatter. Repeatable.",
            HelpName = "MANNER",
        };
        var lesions = new LesionOption();
        var vary = new VaryOption();
        Option<int?> threads = Options.Threads();
        Option<bool> json = Options.Json();
        var command = new Command(
            "verify",
            "Retest champions on a finer step, the other engine, another control rate, unseen goals and in vacuum."
        )
        {
            path,
            elite,
            set,
            lesions,
            vary,
            allow,
            threads,
            json,
        };
        command.SetAction(parsed =>
        {
            var run = terminal.OpenRun(parsed.GetRequiredValue(path), extensions);
            Experiment played = parsed.GetValue(set) is { Length: > 0 }
                ? terminal.Warned(run.Experiment.With(Options.Assignments(parsed.GetValue(set))))
                : run.Experiment;
            played = lesions.Apply(parsed, played);
            Option? change = new Option<string[]>[] { lesions, set }.FirstOrDefault(option =>
                parsed.GetValue(option) is { Length: > 0 }
            );
            int workers = parsed.GetValue(threads) ?? Environment.ProcessorCount;
            Replay[]? elites = EliteOption.Choose(elite, parsed, run.Seeds, most: int.MaxValue - 1);
            Replay[] champions = elites ?? Verifier.ChampionsOf(run);
            lesions.CheckUnits(parsed, champions);
            if (vary.Measure(parsed, champions, played, workers) is { } tolerance)
            {
                return Report(terminal, tolerance, parsed.GetValue(json));
            }

            var verifier = new Verifier(played, champions[0].Champion)
            {
                Allowed = Manners(parsed.GetValue(allow) ?? []),
            };
            RefuseUnknownManners(verifier);
            if (elites is not null && EliteOption.MeansAll(parsed.GetValue(elite)!))
            {
                var retest = EliteRetest.Run(elites, played.Of(elites[0].Champion), workers);
                elites[0].Seed.WarnOfCorrections(played);
                return Report(terminal, retest, parsed.GetValue(json));
            }

            Verdict[] verdicts = verifier.Run(champions, workers, (done, all) =>
                terminal.ShowShare("Verifying", (double)done / all)
            );
            foreach (SeedFolder seed in run.Seeds)
            {
                seed.WarnOfCorrections(played);
            }

            string? stage = champions[0].Champion.Stage;
            if (stage is not null && stage != run.Experiment.Stages?.All[^1].Name)
            {
                terminal.Note(
                    $"warning: no seed has reached the last stage. These are the champions of stage {UserText.Quote(stage)}."
                );
            }

            string when = stage is null ? "yet" : $"in stage {UserText.Quote(stage)}";
            foreach (int seed in run.Seeds.Select(seed => seed.Seed).Except(verdicts.Select(verdict => verdict.Seed)))
            {
                terminal.Note(Invariant($"Seed {seed} has no champion {when}, and is left out."));
            }

            if (parsed.GetValue(json))
            {
                PrintJson(terminal, verifier.Checks, verifier.Allowed, verdicts);
            }
            else
            {
                new VerdictDisplay(terminal, verifier.Checks, verdicts).Print(change?.Name);
            }

            return verdicts.All(verdict => verdict.Passed) ? ExitCode.Done : ExitCode.Failed;
        });
        return command;
    }

    private static string[] Manners(string[] written) =>
        [
            .. written
                .SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries))
                .Select(name => name.ToLowerInvariant().Replace('-', '_')),
        ];

    private static void RefuseUnknownManners(Verifier verifier)
    {
        IReadOnlyList<string> faults = verifier.Checks.Faults;
        if (verifier.Allowed.Except(faults).FirstOrDefault() is { } unknown)
        {
            throw new InputException(
                "--allow",
                $"{UserText.Quote(unknown)} is not a manner that fails this model's champions.",
                faults.Count == 0 ? "Leave the option out." : $"Choose from {string.Join(", ", faults)}."
            );
        }
    }

    private static int Report(Terminal terminal, EliteRetest retest, bool json)
    {
        if (json)
        {
            terminal.PrintJson(retest);
        }
        else
        {
            EliteRetestDisplay.Print(terminal, retest);
        }

        return retest.Passed ? ExitCode.Done : ExitCode.Failed;
    }

    private static int Report(Terminal terminal, Tolerance tolerance, bool json)
    {
        if (json)
        {
            terminal.PrintJson(tolerance);
        }
        else
        {
            VaryOption.Print(terminal, tolerance);
        }

        return ExitCode.Done;
    }

    private static void PrintJson(
        Terminal terminal,
        Checks checks,
        IReadOnlyList<string> allowed,
        Verdict[] verdicts
    ) =>
        terminal.PrintJson(
            new
            {
                Passed = verdicts.All(verdict => verdict.Passed),
                Thresholds = new
                {
                    Criteria.LeastKept,
                    Criteria.LeastSuccess,
                    MostDrift = checks.Drift?.Limit ?? DriftCheck.StandardLimit,
                },
                Checks.StepDivisor,
                OtherEngine = checks.Retrials.FirstOrDefault(retrial => retrial.Key == Retrial.OtherEngine)?.Engine,
                checks.UnseenEpisodes,
                Allowed = allowed,
                Champions = verdicts,
            }
        );
}
