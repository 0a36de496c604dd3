using System.CommandLine;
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
        Option<int?> threads = Options.Threads();
        Option<bool> json = Options.Json();
        var command = new Command(
            "verify",
            "Retest champions on a finer step, the other engine, unseen goals and in vacuum."
        )
        {
            path,
            elite,
            set,
            threads,
            json,
        };
        command.SetAction(parsed =>
        {
            var run = terminal.OpenRun(parsed.GetRequiredValue(path), extensions);
            bool changed = parsed.GetValue(set) is { Length: > 0 };
            Experiment played = changed
                ? run.Experiment.With(Options.Assignments(parsed.GetValue(set)))
                : run.Experiment;
            int workers = parsed.GetValue(threads) ?? Environment.ProcessorCount;
            Replay[]? elites = EliteOption.Choose(elite, parsed, run.Seeds, most: int.MaxValue - 1);
            if (elites is not null && EliteOption.MeansAll(parsed.GetValue(elite)!))
            {
                return Report(terminal, EliteRetest.Run(elites, played, workers), parsed.GetValue(json));
            }

            var verifier = new Verifier(played);
            Verdict[] verdicts = verifier.Run(
                elites ?? Verifier.ChampionsOf(run),
                workers,
                terminal.IsInteractive ? ShowProgress(terminal) : null
            );
            foreach (SeedFolder seed in run.Seeds)
            {
                seed.WarnOfCorrections(played);
            }

            foreach (int seed in run.Seeds.Select(seed => seed.Seed).Except(verdicts.Select(verdict => verdict.Seed)))
            {
                terminal.Note(Invariant($"Seed {seed} has no champion yet, and is left out."));
            }

            if (parsed.GetValue(json))
            {
                PrintJson(terminal, verifier.Checks, verdicts);
            }
            else
            {
                new VerdictDisplay(terminal, verifier.Checks, verdicts).Print(changed);
            }

            return verdicts.All(verdict => verdict.Passed) ? ExitCode.Done : ExitCode.Failed;
        });
        return command;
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

    private static void PrintJson(Terminal terminal, Checks checks, Verdict[] verdicts) =>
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
                OtherEngine = checks.OtherEngine?.Name,
                checks.UnseenEpisodes,
                Champions = verdicts,
            }
        );

    private static Action<int, int> ShowProgress(Terminal terminal) =>
        (done, all) =>
            terminal.Error.Write(
                done < all ? Invariant($"\rVerifying: {100 * done / all}%") : $"\r{new string(' ', 20)}\r"
            );
}
