using Evolve.Core;

namespace Evolve.Evolution;

/// <summary>
/// The layout of a fully connected network in a genome. Layer after layer and unit after unit, the genes are: one
/// weight for each unit of the layer before, the threshold θ and, if slopes evolve, the slope gene a. A unit gives
/// 2σ((1 + a/2)(w·x + θ)) − 1, σ the logistic function. With a mirror, <see cref="Wiring"/> leaves out the genes
/// that are shared or always zero.
/// </summary>
internal sealed class LayeredNetwork
{
    public const int MaxGenes = 50_000;

    public static readonly Setting<int[]> Hidden = Setting
        .Integers("network.hidden", [20], "", 1, 512, 8, "Units in each hidden layer.")
        .Affecting(Affects.LayeredGenes);

    public static readonly Setting<bool> Slopes = Setting
        .Flag("network.slopes", true, "Whether each unit has a gene for the slope of its sigmoid.")
        .Affecting(Affects.LayeredGenes);

    public static IReadOnlyList<Setting> Layout { get; } = [IdleWithNeat(Hidden), IdleWithNeat(Slopes)];

    public static IReadOnlyList<Setting> Schema { get; } = [.. Layout, .. GeneRange.Schema];

    private readonly UnitGenes[][] layers;
    private readonly GeneRange range;

    public LayeredNetwork(
        IReadOnlyList<string> inputNames,
        IReadOnlyList<string> outputNames,
        SettingValues settings,
        ControllerMirror? mirror = null
    )
    {
        InputNames = inputNames;
        OutputNames = outputNames;
        Sizes = [inputNames.Count, .. settings.Get(Hidden), outputNames.Count];
        HasSlopes = settings.Get(Slopes);
        CheckSizes(settings, mirror is not null);
        var wiring = new Wiring(inputNames, outputNames, mirror);
        layers = Connect(wiring);
        range = new GeneRange(settings);
        Shape = range.ShapeOf(wiring, this);
    }

    /// <summary>Without the bias, which a layered network has as its thresholds.</summary>
    public IReadOnlyList<string> InputNames { get; }

    public IReadOnlyList<string> OutputNames { get; }

    /// <summary>Units in each layer, from inputs to outputs.</summary>
    public IReadOnlyList<int> Sizes { get; }

    public bool HasSlopes { get; }

    public GenomeShape Shape { get; }

    public double DrawWeight(RandomStream random) => range.Draw(random);

    public double Limit(double weight) => range.Limit(weight);

    /// <summary>
    /// Why a network with so many inputs, bias included, and outputs cannot take this one's place; null if it can.
    /// </summary>
    public string? Mismatch(int inputs, int outputs) =>
        (inputs - 1, outputs) == Shape.Network
            ? null
            : Invariant(
                $"has input and output counts of {inputs} and {outputs} where {InputNames.Count + 1} and {OutputNames.Count} are needed, bias included"
            );

    /// <summary>
    /// The network that a fitting genome stands for, whether it has this layout or a topology of its own.
    /// </summary>
    public NetworkGraph Express(Genome genome)
    {
        if (genome is NetworkGenome own)
        {
            return own.Graph;
        }

        int inputs = Sizes[0] + 1;
        int outputs = Sizes[^1];
        int hidden = Sizes.Sum() - Sizes[0] - outputs;
        int units = 0;
        List<Connection> connections = [];
        Evaluate([.. Enumerable.Range(1, Sizes[0])], (before, unit) =>
        {
            // Outputs are the last units but have the first numbers. 2σ(x) − 1 is tanh(x / 2), so the half and the
            // slope go into the weights.
            int node = inputs + ((outputs + units++) % (outputs + hidden));
            double scale = (unit.Slope is { } slope ? 1 + (genome.Genes[slope] / 2) : 1) / 2;
            connections.Add(new Connection(0, node, scale * unit.Threshold.ValueIn(genome)));
            connections.AddRange(
                before.Select((source, i) => new Connection(source, node, scale * unit.Weights[i].ValueIn(genome)))
            );
            return node;
        });
        return NetworkGraph.Create(inputs, outputs, 0, Activation.TanH, connections)!;
    }

    /// <summary>
    /// Walks the layout. <typeparamref name="T"/> is whatever a unit gives: a number, a SIMD lane, a node in a graph.
    /// </summary>
    public T[] Evaluate<T>(T[] inputs, Func<T[], UnitGenes, T> unit) =>
        layers.Aggregate(inputs, (before, layer) => Array.ConvertAll(layer, genes => unit(before, genes)));

    public static Setting IdleWithNeat(Setting layout) =>
        layout.IdleWhen(
            settings =>
                settings.Get(OptimiserKinds.BuiltIn.Selector) == Neat.Name && !settings.InputFiles.Any(IsChampion),
            "\"neat\" grows a network of its own"
        );

    // A layered champion that NEAT starts from is read with these settings.
    private static bool IsChampion(string path) => Path.GetExtension(path) == ".jsonl";

    private void CheckSizes(SettingValues settings, bool isMirrored)
    {
        int genes = Sizes.Zip(Sizes.Skip(1), (before, units) => units * (before + (HasSlopes ? 2 : 1))).Sum();
        if (genes > MaxGenes)
        {
            throw settings.Refuse(
                Hidden,
                Invariant($"the network has {genes} genes, more than the limit of {MaxGenes}."),
                "Use smaller layers."
            );
        }

        if (isMirrored && settings.Get(Hidden).Any(int.IsOddInteger))
        {
            throw settings.Refuse(
                Hidden,
                "in a mirrored network each hidden unit has a twin, but a layer has an odd number of units.",
                "Give each layer an even number."
            );
        }
    }

    private UnitGenes[][] Connect(Wiring wiring)
    {
        int[] hidden = [.. Sizes.Skip(1).SkipLast(1)];
        IReadOnlyList<Neuron>[] neurons =
        [
            wiring.Inputs,
            .. hidden.Select((size, layer) => wiring.AddUnits(Invariant($"hidden{layer + 1}"), size)),
            wiring.Outputs,
        ];
        UnitGenes GenesOf(Neuron unit, IReadOnlyList<Neuron> before) =>
            new(
                unit,
                !wiring.Outputs.Contains(unit),
                [.. before.Select(source => wiring.Weight(source, unit))],
                wiring.Weight(wiring.Bias, unit),
                HasSlopes ? wiring.Trait("slope", unit) : null
            );

        return
        [
            .. neurons.Zip(neurons.Skip(1), (before, layer) => layer.Select(unit => GenesOf(unit, before)).ToArray()),
        ];
    }
}

/// <summary>Where one unit's genes stand in the genome. It has a weight for each unit of the layer before.</summary>
internal sealed record UnitGenes(Neuron Neuron, bool IsHidden, GeneUse[] Weights, GeneUse Threshold, int? Slope);
