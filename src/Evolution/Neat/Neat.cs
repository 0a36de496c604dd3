using Evolve.Core;

namespace Evolve.Evolution;

/// <summary>
/// Evolves a network's topology along with its weights (Stanley and Miikkulainen, "Evolving Neural Networks through
/// Augmenting Topologies").
/// </summary>
internal sealed class Neat : IOptimiser
{
    public const string Name = "neat";

    // From the paper: how often the father is of any species, and the size above which a species keeps its best
    // unchanged.
    private const double InterspeciesRate = 0.001;
    private const int EliteSpeciesSize = 5;

    // A gene takes about as much memory, in all its forms, as this many of a layered network's.
    private const int GeneCost = 10;

    private readonly SettingValues settings;
    private readonly GenomeShape shape;
    private readonly LayeredNetwork layers;
    private readonly NetworkGraph? start;
    private readonly double[]? startBodyGenes;
    private readonly Innovations innovations;
    private readonly Mutator mutator;
    private readonly Speciation speciation;
    private readonly Activation function;
    private readonly int inputs;
    private readonly int outputs;
    private readonly int passes;
    private readonly int population;
    private NeatGenome[] asked = [];
    private NetworkGenome[] expressed = [];

    public Neat(OptimiserContext context)
    {
        settings = context.Settings;
        population = context.Population;
        shape = context.Shape;
        layers = shape.Layers ?? throw RefuseShape();
        inputs = layers.InputNames.Count + 1;
        outputs = layers.OutputNames.Count;
        function = Enum.Parse<Activation>(settings.Get(NeatSettings.Function));
        passes = settings.Get(NeatSettings.RecurrentPasses);
        start = context.Start is null ? null : Fitting(layers.Express(context.Start));
        startBodyGenes = context.Start is null ? null : shape.BodyGenes(context.Start).ToArray();
        int maxGenes = (int)
            Math.Min(
                NetworkGraph.Limits(passes).Connections,
                OptimiserSettings.MaxGenesPerGeneration / GeneCost / population
            );
        if ((start?.ConnectionCount ?? inputs * outputs) is var genes && genes > maxGenes)
        {
            throw settings.Refuse(
                OptimiserSettings.Population,
                Invariant(
                    $"the first networks have {genes} connections, but with these settings the limit is {maxGenes}."
                ),
                "Use a smaller population, fewer recurrent passes or fewer sensors."
            );
        }

        innovations = new Innovations(inputs + (start?.Nodes.Count ?? outputs));
        mutator = new Mutator(layers, settings, innovations, maxGenes);
        speciation = new Speciation(settings);
    }

    /// <summary>
    /// The best network with the mean weights of its species' survivors. Where scores are noisy, that is often better
    /// than any of them.
    /// </summary>
    public Genome? Centre =>
        speciation.Species.FirstOrDefault(species => species.Parents[0].Rank == 0)
            is { Parents: { Length: > 1 } parents }
            ? Express(parents[0].Genome.AveragedOver([.. parents.Select(parent => parent.Genome)]))
            : null;

    public IReadOnlyList<(string Name, double Value)> Statistics { get; private set; } = [];

    public IReadOnlyList<Genome> Ask(RandomStream random)
    {
        innovations.BeginGeneration(
            speciation.Species.SelectMany(species => species.Parents, (_, parent) => parent.Genome)
        );
        asked =
            speciation.Species.Count == 0
                ? [.. Enumerable.Range(0, population).Select(index => Founder(index, random))]
                :
                [
                    .. speciation.Species.SelectMany(species =>
                        Enumerable.Range(0, species.Offspring).Select(index => Child(species, index, random))
                    ),
                ];
        expressed = Array.ConvertAll(asked, Express);
        return expressed;
    }

    public void Tell(ReadOnlySpan<Score> scores)
    {
        speciation.Update(asked, scores.ToArray());
        NetworkGraph[] networks = Array.ConvertAll(expressed, genome => genome.Graph);
        NetworkGraph best = networks[Score.Rank(scores)[0]];
        Statistics =
        [
            SearchColumns.Species.Cell(speciation.Species.Count),
            SearchColumns.HiddenNodes.Cell(networks.Average(network => network.HiddenNodes)),
            SearchColumns.Connections.Cell(networks.Average(network => network.ConnectionCount)),
            SearchColumns.BestHiddenNodes.Cell(best.HiddenNodes),
            SearchColumns.BestConnections.Cell(best.ConnectionCount),
            SearchColumns.SpeciesFounded.Cell(speciation.Founded),
            SearchColumns.Innovations.Cell(innovations.Count),
        ];
    }

    public void Save(BinaryWriter writer)
    {
        innovations.Save(writer);
        speciation.Save(writer);
    }

    public void Load(BinaryReader reader)
    {
        innovations.Load(reader);
        speciation.Load(reader, shape.BodyGeneCount);
    }

    private InputException RefuseShape() =>
        shape.Wiring is null
            ? OptimiserSettings.RefuseKind(
                settings,
                "\"neat\" evolves networks, but this experiment's genome is no network.",
                "Use \"cma-es\" or another optimiser."
            )
            : OptimiserSettings.RefuseKind(
                settings,
                "\"neat\" grows a network of its own, so it cannot evolve this network.kind.",
                "Use \"cma-es\" or another optimiser. Or set network.kind = \"layered\", and get a memory from optimiser.recurrent_passes."
            );

    private NetworkGraph Fitting(NetworkGraph champion)
    {
        InputException Refuse(Setting setting, string fault, string value) =>
            settings.Refuse(setting, $"the champion to start from {fault}.", $"Set {setting.Key} = {value}.");

        return champion.Function != function
                ? throw Refuse(
                    NeatSettings.Function,
                    $"uses {champion.Function}, not {function}",
                    $"\"{champion.Function}\""
                )
            : champion.Passes > 0 && passes == 0
                ? throw Refuse(NeatSettings.RecurrentPasses, "is recurrent", Invariant($"{champion.Passes}"))
            : champion;
    }

    // Every input joined to every output and nothing hidden; or an earlier champion and its mutants.
    private NeatGenome Founder(int index, RandomStream random)
    {
        IEnumerable<Connection> connections = start?.Connections
            ?? Enumerable
                .Range(0, inputs * outputs)
                .Select(i => new Connection(i % inputs, inputs + (i / inputs), layers.DrawWeight(random)));
        var genome = new NeatGenome(
            [.. connections.Select(link => innovations.Connect(link.Source, link.Target, link.Weight))],
            startBodyGenes ?? shape.DrawBodyGenes(random)
        );
        return start is null || index == 0 ? genome : mutator.Mutate(genome, random);
    }

    private NeatGenome Child(Species species, int index, RandomStream random)
    {
        if (index == 0 && (species.Size > EliteSpeciesSize || species.Parents[0].Rank == 0))
        {
            return species.Parents[0].Genome;
        }

        Parent mother = species.Parents[random.Below(species.Parents.Length)];
        if (random.Uniform() >= settings.Get(NeatSettings.CrossoverRate))
        {
            return mutator.Mutate(mother.Genome, random);
        }

        Parent[] suitors = (
            random.Uniform() < InterspeciesRate ? speciation.Species[random.Below(speciation.Species.Count)] : species
        ).Parents;
        Parent father = suitors[random.Below(suitors.Length)];
        (Parent fitter, Parent weaker) = mother.Rank <= father.Rank ? (mother, father) : (father, mother);
        return mutator.Mutate(
            fitter.Genome.CrossWith(weaker.Genome, random.Uniform() < settings.Get(NeatSettings.AveragingRate), random),
            random
        );
    }

    // Nodes that no input reaches are left out: SharpNEAT does not activate them in a feed-forward network before it
    // reads them.
    private NetworkGenome Express(NeatGenome genome)
    {
        Connection[] enabled = [.. genome.Genes.Where(gene => gene.IsEnabled).Select(gene => gene.Connection)];
        HashSet<int> fed = NetworkGraph.Downstream(enabled, Enumerable.Range(0, inputs));
        NetworkGraph graph = NetworkGraph.Create(
            inputs,
            outputs,
            passes,
            function,
            Array.FindAll(enabled, link => fed.Contains(link.Source))
        )!;
        return new NetworkGenome(graph, [.. genome.BodyGenes]);
    }
}
