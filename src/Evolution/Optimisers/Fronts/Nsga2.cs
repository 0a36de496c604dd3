using Evolve.Core;

namespace Evolve.Evolution;

/// <summary>NSGA-II (Deb et al., "A Fast and Elitist Multiobjective Genetic Algorithm: NSGA-II").</summary>
internal sealed class Nsga2 : IEliteOptimiser
{
    public static readonly Setting<double[]> ReferencePoint = Setting
        .Numbers(
            "optimiser.reference_point",
            [],
            "",
            -1e50,
            1e50,
            Objectives.MaxCount,
            "The worst value of each objective that adds to the hypervolume. If empty, random genomes decide it."
        )
        .Added();

    private const int ProbeCount = 32;

    // Sorting takes the square of the population, and the hypervolume one power less than there are objectives.
    private const double MaxWork = 1e8;

    private readonly OptimiserContext context;
    private readonly Objectives objectives;
    private readonly BoundedVariation variation;
    private readonly bool derivesReference;
    private readonly double requiredScore;

    // By front and then by crowding distance, so that the crowded-comparison operator compares indices.
    private Elite[] bestFirst = [];
    private Genome[] asked = [];
    private double[] referenceCosts;
    private int generation;

    public Nsga2(OptimiserContext context)
    {
        this.context = context;
        objectives = new Objectives(context.Settings, context.Measures);
        variation = new BoundedVariation(context.Shape, context.Settings);
        requiredScore = context.Settings.Get(OptimiserSettings.RequiredScore);
        int count = objectives.All.Count;
        double[] reference = context.Settings.Get(ReferencePoint);
        derivesReference = reference.Length == 0;
        if (!derivesReference && reference.Length != count)
        {
            throw context.Settings.Refuse(
                ReferencePoint,
                Invariant($"there are {count} objectives, but the reference point gives {reference.Length}."),
                "Give the worst value that counts for each objective, in their order."
            );
        }

        int most = (int)Math.Round(PortableMath.Pow(MaxWork, 1.0 / Math.Max(2, count - 1)));
        if (context.Population > most)
        {
            throw context.Settings.Refuse(
                OptimiserSettings.Population,
                Invariant($"with {count} objectives, the population of \"nsga2\" is limited to {most}."),
                "Use a smaller population or fewer objectives."
            );
        }

        referenceCosts = [.. reference.Zip(objectives.All, (value, objective) => objective.Sign * value)];
    }

    public static IReadOnlyList<Setting> Schema { get; } =
    [Objectives.Listed, ReferencePoint, OptimiserSettings.RequiredScore, .. BoundedVariation.Schema];

    public bool IsFront => true;

    /// <summary>The population's first front, from the best in the first objective to the worst.</summary>
    public IReadOnlyList<Elite> Elites
    {
        get
        {
            double[][] costs = CostsOf(bestFirst.TakeWhile(IsFeasible));
            List<int> front = Pareto.Fronts(costs).FirstOrDefault([]);
            IEnumerable<int> distinct = front.Where((i, k) => k == 0 || !costs[i].SequenceEqual(costs[front[k - 1]]));
            return [.. distinct.Select(i => bestFirst[i])];
        }
    }

    public IReadOnlyList<(string Name, double Value)> Statistics
    {
        get
        {
            double[][] front = CostsOf(Elites);
            IEnumerable<(string, double)> reference = objectives.All.Zip(referenceCosts, (objective, cost) =>
                (SearchColumns.Reference(objective.Name), objective.Sign * cost)
            );
            return
            [
                SearchColumns.Hypervolume.Cell(
                    referenceCosts.Any(double.IsNaN) ? double.NaN : Pareto.Hypervolume(front, referenceCosts)
                ),
                SearchColumns.FrontSize.Cell(front.Length),
                .. derivesReference ? reference : [],
            ];
        }
    }

    public IReadOnlyList<Genome> Ask(RandomStream random)
    {
        List<Genome> children = [];
        while (children.Count < context.Population)
        {
            children.AddRange(
                bestFirst.Length == 0
                    ? Founders(children.Count, random)
                    : variation.Breed(Select(random), Select(random), random)
            );
        }

        asked = [.. children.Take(context.Population)];
        return generation == 0 && derivesReference ? [.. asked, .. Probes()] : asked;
    }

    public void Tell(ReadOnlySpan<Outcome> outcomes)
    {
        if (generation++ == 0 && derivesReference)
        {
            referenceCosts = ReferenceBeyond(outcomes[asked.Length..].ToArray());
        }

        IEnumerable<Elite> children = asked.Zip(outcomes.ToArray(), (genome, outcome) =>
            new Elite(genome, outcome, generation)
        );
        Elite[] pool = [.. bestFirst, .. children.Where(child => !child.Outcome.Score.Failed)];
        Elite[] feasible = Array.FindAll(pool, IsFeasible);
        double[][] costs = CostsOf(feasible);
        IEnumerable<int> LeastCrowdedFirst(List<int> front) =>
            front
                .Zip(Pareto.CrowdingDistances([.. front.Select(i => costs[i])]))
                .OrderByDescending(pair => pair.Second)
                .Select(pair => pair.First);

        // Constrained domination, Section VI.
        IEnumerable<Elite> ranked = Pareto.Fronts(costs).SelectMany(LeastCrowdedFirst).Select(i => feasible[i]);
        IEnumerable<Elite> infeasible = pool.Where(elite => !IsFeasible(elite))
            .OrderByDescending(elite => elite.Outcome.Score.Value);
        bestFirst = [.. ranked.Concat(infeasible).Take(context.Population)];
    }

    public Action<BinaryWriter> Snapshot()
    {
        int completed = generation;
        double[] reference = referenceCosts;
        Elite[] population = bestFirst;
        return writer =>
        {
            writer.Write(completed);
            writer.WriteNumbers(reference);
            writer.WriteElites(population);
        };
    }

    public void Load(BinaryReader reader)
    {
        generation = reader.ReadInt32();
        referenceCosts = reader.ReadNumbers();
        bestFirst = reader.ReadElites();
    }

    private bool IsFeasible(Elite elite) =>
        !(elite.Outcome.Score.Value < requiredScore) && objectives.Costs(elite.Outcome) is not null;

    private double[][] CostsOf(IEnumerable<Elite> elites) =>
        [.. elites.Select(elite => objectives.Costs(elite.Outcome)!)];

    // An earlier champion founds a population of its own mutants.
    private Genome[] Founders(int index, RandomStream random)
    {
        if (context.Start is null)
        {
            return [context.Shape.Draw(random)];
        }

        Genome start = context.Shape.Clamp(context.Start.Genes);
        return index == 0 ? [start] : variation.Breed(start, start, random);
    }

    // A binary tournament.
    private Genome Select(RandomStream random) =>
        bestFirst[Math.Min(random.Below(bestFirst.Length), random.Below(bestFirst.Length))].Genome;

    // They are the same in every seed, and so are their episodes, which lets the seeds' hypervolumes be compared.
    private Genome[] Probes()
    {
        var random = new RandomStream();
        return [.. Enumerable.Range(0, ProbeCount).Select(_ => context.Shape.Draw(random))];
    }

    // As far beyond the worst as that is from the best. If they are equal, any margin gives the volume a thickness.
    private double[] ReferenceBeyond(Outcome[] probes)
    {
        double[][] costs = [.. probes.Select(objectives.Costs).OfType<double[]>()];
        double Beyond(int axis)
        {
            double[] along = [.. costs.Select(point => point[axis]).DefaultIfEmpty(double.NaN)];
            double spread = along.Max() - along.Min();
            return along.Max() + (spread > 0 ? spread : Math.Max(1, Math.Abs(along.Max())));
        }

        return [.. Enumerable.Range(0, objectives.All.Count).Select(Beyond)];
    }
}
