using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Experiments;

/// <summary>
/// Hands a champion's genes on by name, to the next stage or to another run. New genes start where they change nothing,
/// so the champion behaves as before until evolution finds a use for them.
/// </summary>
internal static class Handover
{
    private const string Arrow = " -> ";

    /// <summary>Words that say why a stage cannot take the genome over; null if it can.</summary>
    public static string? ObstacleBetweenStages(Genome genome, Experiment then, Experiment now)
    {
        if (GeneMeanings.FirstChange(genome, then, now, key => ChoosesAKind(now, key)) is (_, var words))
        {
            return words;
        }

        string? frozen = then
            .Problem.BodyParameters.Select(parameter => parameter.Name)
            .Except(now.Problem.BodyParameters.Select(parameter => parameter.Name))
            .FirstOrDefault();
        return frozen is null
            ? Loss(genome, then, now)?.Words
            : $"the parameter {UserText.Quote(frozen)} no longer evolves";
    }

    /// <summary>
    /// The setting that keeps another run from taking the genome over, and words that say so; null if none does. Unlike a
    /// stage, which was written to follow the one before, a run may not change a formula that the genes act through.
    /// </summary>
    public static (string Key, string Words)? ObstacleBetweenRuns(Genome genome, Experiment then, Experiment now)
    {
        OrderedDictionary<string, string> before = GeneMeanings.Of(genome, then);
        return GeneMeanings.FirstChange(genome, then, now, key => before.ContainsKey(key) && !ListsGenes(now, key))
            ?? Loss(genome, then, now);
    }

    /// <summary>Call only if there is no obstacle.</summary>
    /// <param name="champion">Of <paramref name="from"/>.</param>
    /// <param name="from">Where it evolved.</param>
    /// <param name="to">What the result is a genome of.</param>
    /// <param name="random">Draws the weights into new hidden units.</param>
    public static Genome Carry(Champion champion, IProblem from, IProblem to, RandomStream random)
    {
        // Settings and a body's parameters go on by their values, since their ranges may change.
        IReadOnlyList<string> names = champion.MeasureNames.Count > 0 ? champion.MeasureNames : from.Measures;
        var values = names.Zip(champion.Outcome.Measures).DistinctBy(measure => measure.First).ToDictionary();
        if (to is TuningProblem tuning)
        {
            return tuning.FromValues(values);
        }

        Genome controller = champion.Genome is NetworkGenome network
            ? Rewired(network, from.Shape.Layers!, to.Shape.Layers!)
            : ByName(champion.Genome, from.Shape, to.Shape, random);
        return (to as IHeritable)?.Adopt(controller, values) ?? controller;
    }

    /// <summary>Whether the setting decides how genes work, and not just which there are.</summary>
    private static bool ChoosesAKind(Experiment experiment, string key) =>
        experiment.Settings.Find(key) is Setting<string> or Setting<bool> && !ListsGenes(experiment, key);

    /// <summary>Whether a change of the setting only adds, moves or removes genes, which their names then show.</summary>
    private static bool ListsGenes(Experiment experiment, string key) =>
        key == LayeredNetwork.Slopes.Key
        || key == GeneTable.Genes.Key
        || experiment.Settings.Find(key) is Setting<string[]> or Setting<int[]> or Setting<int>;

    private static bool Shrinks(string key, SettingValues then, SettingValues now) =>
        now.Find(key) is { } setting
        && (then.ValueOf(setting), now.ValueOf(setting)) switch
        {
            (string[] before, string[] after) => before.Except(after).Any(),
            (int[] before, int[] after) => before.Length != after.Length
                || before.Zip(after).Any(size => size.First > size.Second),
            (int before, int after) => before > after,
            _ => false,
        };

    private static (string Key, string Words)? Loss(Genome genome, Experiment then, Experiment now)
    {
        string[] Names(Experiment experiment) =>
            genome is not NetworkGenome ? ControllerNames(experiment.Problem.Shape)
            : experiment.Problem.Shape.Layers is { } layers ? [.. layers.InputNames, .. layers.OutputNames]
            : [];

        if (Array.IndexOf(Places(Names(then), Names(now)), -1) is not (>= 0 and var lost))
        {
            return null;
        }

        string loss =
            $"there is no place for {(genome is NetworkGenome ? "the network's" : "the gene")} {UserText.Quote(Names(then)[lost])}";
        (string Key, string Words)? change = GeneMeanings.FirstChange(genome, then, now, key =>
            Shrinks(key, then.Settings, now.Settings)
        )
            ?? GeneMeanings.FirstChange(genome, then, now, key => !ListsGenes(now, key))
            ?? GeneMeanings.FirstChange(genome, then, now);
        return change is var (key, words) ? (key, $"{words}, and {loss}") : ("the genes", loss);
    }

    private static string[] ControllerNames(GenomeShape shape) => [.. shape.Names.SkipLast(shape.BodyGeneCount)];

    /// <summary>For each old name, its index among the new ones, or −1. Equal names are paired in order.</summary>
    private static int[] Places(IEnumerable<string> old, IEnumerable<string> now)
    {
        var free = now.Index()
            .GroupBy(name => name.Item, name => name.Index)
            .ToDictionary(same => same.Key, same => new Queue<int>(same));
        return
        [
            .. old.Select(name =>
                free.TryGetValue(name, out Queue<int>? places) && places.Count > 0 ? places.Dequeue() : -1
            ),
        ];
    }

    /// <summary>The new controller, followed by the old body genes.</summary>
    private static Genome ByName(Genome genome, GenomeShape from, GenomeShape to, RandomStream random)
    {
        string[] old = ControllerNames(from);
        string[] names = ControllerNames(to);
        double[] genes = new double[names.Length];

        // A unit with zeros both in and out could not learn, since no single weight would change anything. With random
        // weights in and zeros out it is silent, but ready.
        foreach (int[] weights in WeightsIntoNewUnits(old, names, to.OutputNames))
        {
            Array.ForEach(weights, gene => genes[gene] = random.Normal() / Math.Sqrt(weights.Length));
        }

        foreach ((int gene, int place) in Places(old, names).Index())
        {
            genes[place] = genome.Genes[gene];
        }

        IEnumerable<double> inside = genes.Select((value, gene) => Math.Clamp(value, to.Lower[gene], to.Upper[gene]));
        return new Genome([.. inside, .. genome.Genes[old.Length..]]);
    }

    /// <summary>For each new hidden unit, the genes of its incoming weights. A hidden unit is one that feeds others.</summary>
    private static IEnumerable<int[]> WeightsIntoNewUnits(string[] old, string[] names, IEnumerable<string> outputs)
    {
        static IEnumerable<(int Gene, string From, string To)> Weights(string[] names) =>
            from name in names.Index()
            let ends = name.Item.Split(Arrow)
            where ends.Length == 2
            select (name.Index, ends[0], ends[1]);

        HashSet<string> newUnits = [.. Weights(names).Select(weight => weight.From)];
        newUnits.ExceptWith(Weights(old).Select(weight => weight.To).Concat(outputs));
        return Weights(names)
            .Where(weight => newUnits.Contains(weight.To))
            .GroupBy(weight => weight.To, weight => weight.Gene)
            .Select(weights => weights.ToArray());
    }

    /// <summary>The same connections among more inputs and outputs. The new ones have none yet.</summary>
    private static NetworkGenome Rewired(NetworkGenome genome, LayeredNetwork from, LayeredNetwork to)
    {
        NetworkGraph graph = genome.Graph;
        int inputs = to.InputNames.Count + 1;
        int outputs = to.OutputNames.Count;
        int[] numbers =
        [
            0,
            .. Places(from.InputNames, to.InputNames).Select(place => 1 + place),
            .. Places(from.OutputNames, to.OutputNames).Select(place => inputs + place),
            .. Enumerable.Range(inputs + outputs, graph.HiddenNodes),
        ];
        Connection[] connections =
        [
            .. graph.Connections.Select(link => new Connection(
                numbers[link.Source],
                numbers[link.Target],
                link.Weight
            )),
        ];
        var functions = graph.Nodes.ToDictionary(node => numbers[node.Id], node => node.Function);
        return new NetworkGenome(
            NetworkGraph.Create(inputs, outputs, graph.Passes, graph.Function, connections, functions)!,
            [.. genome.BodyGenes]
        );
    }
}
