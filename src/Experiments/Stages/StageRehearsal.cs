using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Experiments;

/// <summary>
/// Takes a genome through an experiment's stages without playing it. That finds, before a run starts, whatever would
/// stop it later, and the optimisers' columns that its generations.csv needs.
/// </summary>
internal sealed class StageRehearsal
{
    private readonly StagePlan plan;
    private readonly List<string> statistics = [];
    private readonly Dictionary<Experiment, Champion> champions = [];

    /// <exception cref="InputException">A stage cannot be evolved, or cannot take over the genes.</exception>
    public StageRehearsal(StagePlan plan)
    {
        this.plan = plan;
        Footprint[] tries = [.. plan.All.Select(stage => stage.Naming(() => Rehearse(stage)))];
        Footprint = new Footprint(
            tries.Max(stage => stage.Memory),
            tries.Max(stage => stage.Checkpoint),
            tries.Sum(stage => stage.Row)
        );
        champions.Clear();
    }

    public Footprint Footprint { get; }

    /// <summary>The names of the statistics of all stages' optimisers, each once.</summary>
    public IReadOnlyList<string> Statistics => statistics;

    private Footprint Rehearse(Stage stage)
    {
        Footprint[] each = [.. plan.Samples(stage).Select(lineage => Rehearse(stage, lineage))];
        int tries = stage.Tries * stage.Combinations;
        return new(tries * each.Max(one => one.Memory), tries * each.Max(one => one.Checkpoint), each[0].Row);
    }

    private Footprint Rehearse(Stage stage, Lineage lineage)
    {
        Experiment experiment = plan.ExperimentOf(lineage);
        IProblem problem = experiment.Problem;
        stage.Requirement?.Check(experiment);
        IOptimiser optimiser =
            stage.Index == 0 ? Begin(stage, experiment) : experiment.CreateOptimiser(HandOn(stage, lineage));
        if (optimiser is IEliteOptimiser && stage.Index == plan.All.Count - 1 && stage.Tries * stage.Combinations > 1)
        {
            throw new InputException(
                stage.At,
                $"{stage.Title} has several tries, but a seed keeps only one archive or front.",
                "Give the last stage one try and no vary."
            );
        }

        // An optimiser need not name its statistics until it has been told a generation.
        IReadOnlyList<Genome> asked = optimiser.Ask(new RandomStream());
        var outcome = new Outcome(0, new double[problem.Measures.Count]);
        optimiser.Tell([.. asked.Select(_ => outcome)]);
        champions[experiment] = new Champion(
            0,
            problem.Shape.Interpret(asked[0]),
            [],
            new Outcome(0, [.. problem.Measures.Select(_ => double.NaN)])
        );
        statistics.AddRange([.. optimiser.Statistics.Select(cell => cell.Name).Except(statistics)]);
        return experiment.Footprint;
    }

    private IOptimiser Begin(Stage stage, Experiment experiment)
    {
        // A run folder keeps its starting champion in one layout.
        bool isAlike = experiment.Problem.Shape.Names.SequenceEqual(plan.Typical(stage).Problem.Shape.Names);
        return isAlike || experiment.Settings.Get(RunSettings.From).Length == 0
            ? experiment.CreateOptimiser()
            : throw experiment.Settings.Refuse(
                RunSettings.From,
                $"{stage.Title} varies the genes themselves, so it cannot start from another run.",
                "Vary them in a later stage."
            );
    }

    private Genome HandOn(Stage stage, Lineage lineage)
    {
        Stage before = plan.All[stage.Index - 1];
        Experiment then = plan.ExperimentOf(new Lineage(before.Name, [.. lineage.Combinations.SkipLast(1)]));
        Experiment now = plan.ExperimentOf(lineage);
        Champion champion = champions[then];
        return Handover.ObstacleBetweenStages(champion.Genome, then, now) is { } obstacle
            ? throw new InputException(
                stage.At,
                UserText.Printable($"{stage.Title} cannot take over the genes of {before.Title}: {obstacle}."),
                "A stage may add sensors, outputs, units and evolving parameters, but must keep those of the stage before."
            )
            : Handover.Carry(champion, then.Problem, now.Problem, new RandomStream());
    }
}
