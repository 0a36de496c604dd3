namespace Evolve.Evolution;

/// <summary>
/// Gives out and names the genes of a network with a fixed layout, in the order in which they are asked for. With a
/// mirror, a connection shares its gene with its mirror image, and one that is its own opposite has none. Any network
/// whose units are odd functions, or come in twins, then gives a mirrored situation the mirrored action.
/// </summary>
internal sealed class Wiring(IReadOnlyList<string> inputs, IReadOnlyList<string> outputs, ControllerMirror? mirror)
{
    private readonly OrderedDictionary<(Neuron From, Neuron To), int> genes = [];
    private readonly Dictionary<string, Neuron> traits = [];
    private readonly List<Neuron> units = [];

    public bool IsMirrored => mirror is not null;

    public IReadOnlyList<Neuron> Inputs { get; } = Neuron.Layer(inputs, mirror?.Inputs);

    public IReadOnlyList<Neuron> Outputs { get; } = Neuron.Layer(outputs, mirror?.Outputs);

    /// <summary>The input that is always 1.</summary>
    public Neuron Bias { get; } = new("bias");

    /// <summary>The hidden units added so far.</summary>
    public IReadOnlyList<Neuron> Units => units;

    /// <summary>The connections that have been given genes, and their mirror images.</summary>
    public IEnumerable<(Neuron From, Neuron To, GeneUse Gene)> Weights =>
        from ends in genes.Keys
        where !traits.ContainsValue(ends.From)
        from link in new[] { ends, (From: ends.From.Twin, To: ends.To.Twin) }.Distinct()
        select (link.From, link.To, Weight(link.From, link.To));

    /// <summary>The genes given out so far.</summary>
    public GeneSegment Segment => new(GeneRole.Controller, genes.Count, NameOf);

    /// <summary>Hidden units. With a mirror there must be an even number, and each is the twin of its neighbour.</summary>
    public Neuron[] AddUnits(string layer, int count, string? part = null)
    {
        IEnumerable<int> indices = Enumerable.Range(0, count);
        Mirror? twins = mirror is null ? null : new Mirror([.. indices.Select(i => new Mirror.Image(i ^ 1, 1))]);
        Neuron[] added = Neuron.Layer([.. indices.Select(i => Invariant($"{layer}[{i}]"))], twins, part);
        units.AddRange(added);
        return added;
    }

    public GeneUse Weight(Neuron from, Neuron to) => Share(from, to, from.Sign * to.Sign);

    /// <summary>The index of a gene that has no sign and that twins share, such as a slope or a time constant.</summary>
    public int Trait(string name, Neuron unit)
    {
        Neuron trait = traits.TryGetValue(name, out Neuron? known) ? known : traits[name] = new Neuron(name);
        return Share(trait, unit, sign: 1).Index;
    }

    private GeneUse Share(Neuron from, Neuron to, int sign)
    {
        if (sign < 0 && from.Twin == from && to.Twin == to)
        {
            return GeneUse.None;
        }

        if (genes.TryGetValue((from, to), out int own))
        {
            return new GeneUse(own, 1);
        }

        if (genes.TryGetValue((from.Twin, to.Twin), out int shared))
        {
            return new GeneUse(shared, sign);
        }

        genes.Add((from, to), genes.Count);
        return new GeneUse(genes.Count - 1, 1);
    }

    private string NameOf(int gene)
    {
        (Neuron from, Neuron to) = genes.GetAt(gene).Key;
        return traits.ContainsValue(from) ? $"{from.Name} of {to.Name}" : $"{from.Name} -> {to.Name}";
    }
}

/// <summary>A weight: the gene at <paramref name="Index"/>, times <paramref name="Sign"/>.</summary>
internal readonly record struct GeneUse(int Index, int Sign)
{
    /// <summary>A weight that is always zero.</summary>
    public static GeneUse None => default;

    public bool Exists => Sign != 0;

    public double ValueIn(Genome genome) => Exists ? Sign * genome.Genes[Index] : 0;
}
