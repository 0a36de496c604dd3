using Evolve.Core;
using Evolve.Evolution;
using Evolve.Experiments;
using Evolve.Reports;

namespace Evolve.Commands;

/// <summary>What <c>verify</c> found, as a table and in words.</summary>
internal sealed class VerdictDisplay(Terminal terminal, Checks checks, Verdict[] verdicts)
{
    private bool AreElites => verdicts[0].Elite is not null;

    // A sound champion drifts by a small share of the limit.
    private Units.Unit DriftUnit => Units.Fitting(Math.Min(0.01, (checks.Drift?.Limit ?? 1) / 10), "m");

    /// <param name="change">The option that changed the settings from those of the run, if one did.</param>
    public void Print(string? change)
    {
        Column[] columns = [.. Columns(change).Where(column => column.Shown)];
        terminal.PrintTable(
            [.. columns.Select(column => column.Title)],
            verdicts.Select(verdict => Array.ConvertAll(columns, column => column.Cell(verdict)))
        );
        terminal.Print();
        PrintCriteria();
        terminal.Print();
        if (checks.Air is not null)
        {
            AirOpinionDisplay.Print(terminal, [.. verdicts.Select(verdict => (Who(verdict), verdict.Air!))]);
            terminal.Print();
        }

        PrintManner();
        PrintVerdicts();
        PrintAdvice();
    }

    private static string Who(Verdict verdict) =>
        verdict.Elite is { } number ? Invariant($"Elite {number}") : Invariant($"Seed {verdict.Seed}");

    private static string Percent(double? share) =>
        share is { } known && double.IsFinite(known) ? Invariant($"{Math.Floor((100 * known) + 1e-9):F0}%") : "-";

    private Column[] Columns(string? change)
    {
        bool byScore = checks.JudgesScores;
        return
        [
            new("seed", true, verdict => Invariant($"{verdict.Seed}")),
            new("elite", AreElites, verdict => Invariant($"{verdict.Elite}")),
            new("score", true, verdict => Wording.Rounded(verdict.RecordedScore)),
            new("replay", true, verdict =>
                verdict.Replay.Score == verdict.RecordedScore ? "exact" : Wording.Rounded(verdict.Replay.Score)
            ),
            new($"with {change}", change is not null, verdict => Wording.Rounded(verdict.Baseline.Score)),
            new("success", !byScore, verdict => Percent(verdict.Baseline.Success)),
            .. checks.Retrials.SelectMany(ColumnsOf),
            new(Invariant($"of {checks.UnseenEpisodes} unseen"), byScore, verdict =>
                Invariant($"{verdict.Unseen.Success * checks.UnseenEpisodes:F0}")
            ),
            new("unseen", !byScore, verdict => Wording.Rounded(verdict.Unseen.Score)),
            new("its success", !byScore, verdict => Percent(verdict.Unseen.Success)),
            new($"drift ({DriftUnit.Name})", checks.Drift is not null, verdict =>
                double.IsNaN(verdict.VacuumDrift!.Value)
                    ? "-"
                    : Invariant($"{DriftUnit.Factor * verdict.VacuumDrift:F3}")
            ),
            new("verdict", true, verdict => verdict.Passed ? "pass" : "FAIL"),
        ];
    }

    private Column[] ColumnsOf(Retrial retrial) =>
        [
            new(retrial.Title, checks.JudgesScores, verdict => Percent(verdict.Retrials[retrial.Key].Kept)),
            new(retrial.Title, !checks.JudgesScores, verdict => Wording.Rounded(verdict.Retrials[retrial.Key].Score)),
            new("its success", !checks.JudgesScores, verdict => Percent(verdict.Retrials[retrial.Key].Success)),
        ];

    private void PrintCriteria()
    {
        const string Start = "To pass, a champion must replay exactly";
        string[] places = [.. checks.Retrials.Select(retrial => retrial.Where)];
        if (places.Length == 0)
        {
            terminal.Print($"{Start}. This model has no step to refine and no other engine.");
            return;
        }

        string kept = Invariant(
            $"{100 * Criteria.LeastKept}% of its {(checks.JudgesScores ? "score and " : "")}success"
        );
        string where = places.Length == 1 ? places[0] : $"{string.Join(", ", places[..^1])} and {places[^1]}";
        terminal.Print($"{Start}, and keep {kept} {where}.");
        string step = Invariant($"The finer step is 1/{Checks.StepDivisor} of the run's.");
        if (!checks.JudgesScores)
        {
            terminal.Print(step);
            return;
        }

        terminal.Print($"{step} A score is counted from that of falling without air.");
        string task = checks.Broader is null
            ? Invariant($"do its task in {100 * Criteria.LeastSuccess}% of unseen episodes")
            : "reach its own goal at the finer step";
        string drift = checks.Drift is null
            ? ""
            : $", and drift at most {Units.Number(DriftUnit.Factor * checks.Drift.Limit)} {DriftUnit.Name} in vacuum";
        string unseen = checks.Broader is null ? "" : " It evolved for one goal, so unseen goals do not count.";
        terminal.Print($"The champion must {task}{drift}.{unseen}");
        foreach (string remark in checks.Remarks)
        {
            terminal.Print(remark);
        }
    }

    // What fails a champion is said with its verdict.
    private void PrintManner()
    {
        foreach (Verdict verdict in verdicts)
        {
            foreach (
                string remark in verdict.Manner.Select(trait => trait.Remark).OfType<string>().Except(verdict.Failures)
            )
            {
                terminal.Print($"{Who(verdict)} {remark}.");
            }

            if (verdict.Stake is null && !double.IsNaN(verdict.Baseline.Score))
            {
                terminal.Print($"{Who(verdict)} has no score without air, so only its success is compared.");
            }
        }
    }

    private void PrintVerdicts()
    {
        foreach (Verdict verdict in verdicts.Where(verdict => verdict.OtherEngineDivisor > Checks.StepDivisor))
        {
            string? engine = checks.Retrials.First(retrial => retrial.Key == Retrial.OtherEngine).Engine;
            string state = verdict.OtherEngineSettled == true ? "settled" : "had still not settled";
            terminal.Print(
                Invariant(
                    $"For {Who(verdict).ToLowerInvariant()} the {engine} engine {state} at 1/{verdict.OtherEngineDivisor} of the step."
                )
            );
        }

        foreach (Verdict verdict in verdicts.Where(verdict => !verdict.Passed))
        {
            terminal.Print(Invariant($"{Who(verdict)} fails: it {string.Join("; ", verdict.Failures)}."));
        }

        string noun = AreElites ? "elite" : "champion";
        int passed = verdicts.Count(verdict => verdict.Passed);
        terminal.Print(
            verdicts.Length == 1
                ? $"The {noun} {(passed == 1 ? "passes" : "fails")}."
                : Invariant($"{passed} of {verdicts.Length} {noun}s pass.")
        );
    }

    private void PrintAdvice()
    {
        if (!checks.JudgesScores && verdicts.Any(verdict => verdict.Passed && verdict.Baseline.Success == 0))
        {
            terminal.Print(
                "A pass says that a score is sound, not that it is good: a success of 0% means that the task is not done."
            );
        }

        foreach (Retrial retrial in checks.Retrials)
        {
            if (
                retrial.Advice is { } advice
                && verdicts.Any(verdict => Criteria.Shortfall(verdict, retrial, checks) is not null)
            )
            {
                terminal.Note(advice);
            }
        }

        IEnumerable<string> faults =
            from verdict in verdicts
            from trait in verdict.Manner
            where verdict.Failures.Contains(trait.Remark)
            select trait.Name;
        if (faults.Any())
        {
            terminal.Note($"If that manner is what you want, add: --allow {string.Join(',', faults.Distinct())}");
        }
    }

    private sealed record Column(string Title, bool Shown, Func<Verdict, string> Cell);
}
