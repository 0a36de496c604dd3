namespace Evolve.Evolution;

/// <summary>An input, a unit or an output of a network with a fixed layout.</summary>
public sealed class Neuron
{
    internal Neuron(string name, string? part = null)
    {
        Node = name;
        Name = part is null ? name : $"{name} {part}";
        Twin = this;
    }

    /// <summary>What genes, lesions and recordings call it.</summary>
    public string Name { get; }

    /// <summary>The name of the whole that it is a part of, such as an oscillator. Otherwise its own.</summary>
    internal string Node { get; }

    /// <summary>The one that plays its part in a mirrored situation. In a network with no mirror, itself.</summary>
    internal Neuron Twin { get; private set; }

    /// <summary>−1 if its twin then has the opposite value.</summary>
    internal int Sign { get; private set; } = 1;

    internal static Neuron[] Layer(IReadOnlyList<string> names, Mirror? mirror, string? part = null)
    {
        Neuron[] layer = [.. names.Select(name => new Neuron(name, part))];
        foreach ((Neuron neuron, Mirror.Image image) in layer.Zip(mirror?.Images ?? []))
        {
            neuron.Twin = layer[image.Twin];
            neuron.Sign = image.Sign;
        }

        return layer;
    }
}
