using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Experiments;

/// <summary>Whether a whole archive or front stands where it does on physics, and not on integration error.</summary>
/// <param name="Elites">How many were retested.</param>
/// <param name="Inexact">The numbers of those that do not replay to their recorded scores.</param>
/// <param name="Moved">
/// The numbers of those that, at the finer step, fall in neither their own cell nor a neighbour; null if the model has
/// no step to refine.
/// </param>
/// <param name="Weakened">
/// The numbers of those that lose more of their score there than a champion may; null if scores are not judged.
/// </param>
internal sealed record EliteRetest(
    int Elites,
    IReadOnlyList<int> Inexact,
    IReadOnlyList<int>? Moved,
    IReadOnlyList<int>? Weakened
)
{
    public const double LeastKept = 0.9;

    /// <summary>A front has no cells, so its extent in each objective is cut into this many.</summary>
    public const int FrontCells = 20;

    public bool Passed => Inexact.Count == 0 && AreFew(Moved) && AreFew(Weakened);

    /// <param name="elites">All of one seed's, at least one.</param>
    /// <param name="played">The run's experiment, or a changed one for the finer step.</param>
    /// <param name="threads">How many to use.</param>
    /// <exception cref="InputException">An elite does not fit the settings.</exception>
    public static EliteRetest Run(IReadOnlyList<Replay> elites, Experiment played, int threads)
    {
        IEnumerable<int> Where(Outcome[] outcomes, Func<Outcome, Outcome, bool> differ) =>
            elites.Where((elite, i) => differ(elite.Champion.Outcome, outcomes[i])).Select(elite => elite.Elite!.Value);

        Outcome[] again = Play(elites[0].Experiment.Problem, elites, elites[0].Episodes, threads);
        int[] inexact = [.. Where(again, (before, after) => before.Score != after.Score)];
        Checks checks = played.Problem.PlanChecks();
        if (checks.FinerStep is not { } retrial)
        {
            return new EliteRetest(elites.Count, inexact, null, null);
        }

        Replay[] refined = [.. elites.Select(elite => elite.Under(played))];
        IEnumerable<Episode> episodes = refined[0].Episodes.Select(each => retrial.Refine(each, Checks.StepDivisor));
        (ArchiveAxis Axis, Quantity Quantity)[] axes = [.. Axes(elites)];
        bool HasMoved(Outcome before, Outcome after) =>
            after.Score.Failed
            || axes.Any(along =>
                double.IsNaN(along.Quantity.Of(after))
                || Math.Abs(along.Axis.CellOf(along.Quantity.Of(after)) - along.Axis.CellOf(along.Quantity.Of(before)))
                    > 1
            );
        Outcome[] finer = Play(retrial.Problem, refined, [.. episodes], threads);
        int[]? weakened = null;
        if (checks.Idling is { } idling)
        {
            Outcome[][] idle =
            [
                .. idling.Problems.Select(problem => Play(problem, refined, refined[0].Episodes, threads)),
            ];
            bool IsWeakened(Replay elite, int i)
            {
                var yardstick = new Yardstick(elite.Champion.Outcome, idling, idle.Select(outcomes => outcomes[i]));
                return !Criteria.KeepsScore(yardstick.Measure(finer[i]));
            }

            weakened = [.. elites.Where(IsWeakened).Select(elite => elite.Elite!.Value)];
        }

        return new EliteRetest(elites.Count, inexact, [.. Where(finer, HasMoved)], weakened);
    }

    private bool AreFew(IReadOnlyList<int>? failing) => Elites - (failing?.Count ?? 0) >= LeastKept * Elites;

    private static Outcome[] Play(
        IProblem problem,
        IReadOnlyList<Replay> elites,
        IReadOnlyList<Episode> episodes,
        int threads
    ) =>
        new Round(problem, [.. elites.Select(elite => elite.Champion.Genome)], [.. episodes]).Play(
            threads,
            CancellationToken.None
        );

    private static IEnumerable<(ArchiveAxis, Quantity)> Axes(IReadOnlyList<Replay> elites)
    {
        Experiment experiment = elites[0].Experiment;
        Quantity Find(string name) => Quantity.Find(name, experiment.Problem.Measures, new Location(experiment.Name));
        (ArchiveAxis, Quantity) Across(Objective objective)
        {
            Quantity quantity = Find(objective.Name);
            double[] values = [.. elites.Select(elite => quantity.Of(elite.Champion.Outcome))];
            double cell = (values.Max() - values.Min()) / FrontCells;
            cell = cell > 0 ? cell : Math.Max(1e-9, Math.Abs(values[0]) / FrontCells);

            // Two more cells at each end, or an elite that left the front's range would count as a neighbour.
            const int Cells = FrontCells + 5;
            double low = values.Min() - (2 * cell);
            return (new ArchiveAxis(objective.Name, low, low + (Cells * cell), Cells, default), quantity);
        }

        return experiment.CreateOptimiser() is IEliteOptimiser { IsFront: true }
            ? experiment.Settings.Get(Objectives.Listed).Select(Across)
            : experiment.Settings.Get(ArchiveTable.Axes).Select(axis => (axis, Find(axis.Name)));
    }
}
