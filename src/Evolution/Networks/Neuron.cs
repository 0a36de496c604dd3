namespace Evolve.Evolution;

/// <summary>An input, a unit or an output of a network with a fixed layout.</summary>
internal sealed class Neuron
{
    public Neuron(string name)
    {
        Name = name;
        Twin = this;
    }

    public string Name { get; }

    /// <summary>The one that plays its part in a mirrored situation. In a network with no mirror, itself.</summary>
    public Neuron Twin { get; private set; }

    /// <summary>−1 if its twin then has the opposite value.</summary>
    public int Sign { get; private set; } = 1;

    public static Neuron[] Layer(IReadOnlyList<string> names, Mirror? mirror)
    {
        Neuron[] layer = [.. names.Select(name => new Neuron(name))];
        foreach ((Neuron neuron, Mirror.Image image) in layer.Zip(mirror?.Images ?? []))
        {
            neuron.Twin = layer[image.Twin];
            neuron.Sign = image.Sign;
        }

        return layer;
    }
}
