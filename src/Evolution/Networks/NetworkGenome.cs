namespace Evolve.Evolution;

/// <summary>A network with a topology of its own, as NEAT breeds them.</summary>
/// <param name="graph">The network.</param>
/// <param name="bodyGenes">See <see cref="GenomeShape.WithBody"/>. Not copied.</param>
internal sealed class NetworkGenome(NetworkGraph graph, params double[] bodyGenes)
    : Genome(NetworkGenes.Encode(graph, bodyGenes))
{
    public NetworkGraph Graph => graph;

    public ReadOnlySpan<double> BodyGenes => bodyGenes;
}

/// <summary>Numbers from outside that claim to be a <see cref="NetworkGenome"/>, and are none.</summary>
internal sealed class DamagedNetworkGenome(ReadOnlySpan<double> numbers) : Genome(numbers);
