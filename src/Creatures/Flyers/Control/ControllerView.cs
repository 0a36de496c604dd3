using Evolve.Core;
using Evolve.Evolution;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>
/// What a <see cref="Controller"/> works from: its neurons, its genes and its memory. Under <c>network.mirror</c>, each
/// unit has a twin with the same genes. The controller is then mirrored, provided that it treats all units of a layer
/// alike, reads inputs only through weights, and makes each output an odd function of a weighted sum.
/// </summary>
public sealed class ControllerView
{
    private readonly ControllerContext context;
    private readonly Wiring wiring;
    private readonly Dictionary<Neuron, Lane> values;
    private readonly OrderedDictionary<Neuron, Lane> units = [];
    private readonly List<ControllerMemory> memories = [];

    internal ControllerView(Wiring wiring, IEnumerable<Lane> inputs, ControllerContext context)
    {
        this.wiring = wiring;
        this.context = context;
        values = wiring.Inputs.Zip(inputs).ToDictionary();
        values[wiring.Bias] = 1;
    }

    /// <summary>The experiment's.</summary>
    public SettingValues Settings => context.Body.Settings;

    /// <summary>The time that this step covers, s. Training and <c>verify</c> can change it.</summary>
    public double ControlStep => 1 / Settings.Get(World.ControlRate);

    /// <summary>What the sensors give, in order.</summary>
    public IReadOnlyList<Neuron> Inputs => wiring.Inputs;

    /// <summary>What the gait asks for, in order.</summary>
    public IReadOnlyList<Neuron> Outputs => wiring.Outputs;

    /// <summary>The units that have been given a value, with the last that each was given.</summary>
    internal IReadOnlyList<KeyValuePair<Neuron, Lane>> Units => units;

    internal IReadOnlyList<ControllerMemory> Memories => memories;

    /// <summary>Null unless the controller is the layered one.</summary>
    internal LayeredNetwork? Layers => context.Layers;

    /// <summary>
    /// The value of an input, or the one that a unit was last given in this step. Recordings show it. A unit with a
    /// lesion stays at zero.
    /// </summary>
    /// <exception cref="InvalidOperationException">The unit has not been given a value yet.</exception>
    public Lane this[Neuron neuron]
    {
        get =>
            values.TryGetValue(neuron, out Lane value)
                ? value
                : throw new InvalidOperationException($"\"{neuron.Name}\" is read before it is given a value.");
        set => values[neuron] = units[neuron] = context.IsSilent(neuron.Name) ? 0 : value;
    }

    /// <summary>The value of one of the creature's parameters, such as <c>wingbeat</c>.</summary>
    public Lane Parameter(string name) => context.Body.Names[name];

    /// <summary>Makes units named <c>layer[0]</c>, <c>layer[1]</c> and so on.</summary>
    /// <param name="layer">Their common name.</param>
    /// <param name="count">It must be even under <c>network.mirror</c>.</param>
    /// <param name="part">For units with several parts, which are made one at a time: the word that follows each name.</param>
    public IReadOnlyList<Neuron> AddUnits(string layer, int count, string? part = null) =>
        wiring.IsMirrored && int.IsOddInteger(count)
            ? throw Settings.Refuse(
                FlightMirror.Setting,
                Invariant(
                    $"in a mirrored network each unit has a twin, but {UserText.Quote(layer)} has {count} units."
                ),
                "Use an even number, or set network.mirror = false."
            )
            : wiring.AddUnits(layer, count, part);

    /// <summary>A number that is kept from step to step. It is zero as an episode starts.</summary>
    public ControllerMemory AddMemory()
    {
        memories.Add(new ControllerMemory { Value = context.Recall(memories.Count) });
        return memories[^1];
    }

    /// <summary>The gene named <c>source -> target</c>.</summary>
    public Lane Weight(Neuron source, Neuron target) => Weight(wiring.Weight(source, target));

    /// <summary>A gene that belongs to one unit, such as a time constant. It is named <c>trait of unit</c>.</summary>
    public Lane Gene(string trait, Neuron unit) => Gene(wiring.Trait(trait, unit));

    /// <summary>The sources' values times their weights to the target, plus the gene <c>bias -> target</c>.</summary>
    public Lane WeightedSum(IEnumerable<Neuron> sources, Neuron target) =>
        Lane.Sum(sources.Prepend(wiring.Bias).Select(source => this[source] * Weight(source, target)));

    internal Lane Weight(GeneUse use) => use.Exists ? use.Sign * Gene(use.Index) : 0;

    internal Lane Gene(int index) => context.Gene(index);
}

/// <summary>One number of a <see cref="Controller"/>'s state.</summary>
public sealed class ControllerMemory
{
    internal ControllerMemory() { }

    /// <summary>At first, what the last step left. What it holds at the end of this step is kept.</summary>
    public Lane Value { get; set; }
}

/// <summary>Where a <see cref="ControllerView"/> gets its numbers. By default all are zero.</summary>
internal sealed record ControllerContext(FlownBody Body, LayeredNetwork? Layers)
{
    /// <summary>By index in the genome.</summary>
    public Func<int, Lane> Gene { get; init; } = _ => 0;

    /// <summary>By the order in which memories are added.</summary>
    public Func<int, Lane> Recall { get; init; } = _ => 0;

    /// <summary>By a unit's name.</summary>
    public Func<string, bool> IsSilent { get; init; } = _ => false;
}
