using Evolve.Core;

namespace Evolve.Evolution;

/// <summary>How a network's genes are first drawn, and how far they may go.</summary>
internal sealed class GeneRange(SettingValues settings)
{
    private static readonly Setting<string> InitialDistribution = Setting.Choice(
        "network.initial",
        "uniform",
        ["uniform", "normal"],
        "How the first generation's genes are drawn."
    );

    private static readonly Setting<double> InitialSpread = Setting.Number(
        "network.initial_spread",
        1,
        "",
        0,
        100,
        "Half-width of the uniform distribution, or standard deviation of the normal one."
    );

    private static readonly Setting<double> GeneLimit = Setting.Number(
        "network.gene_limit",
        5,
        "",
        0.001,
        1000,
        "Genes stay within plus or minus this."
    );

    private readonly double limit = settings.Get(GeneLimit);
    private readonly double spread = settings.Get(InitialSpread);
    private readonly bool startsNormal = settings.Get(InitialDistribution) == "normal";

    public static IReadOnlyList<Setting> Schema { get; } = [InitialDistribution, InitialSpread, GeneLimit];

    public double Draw(RandomStream random) => Limit(spread * (startsNormal ? random.Normal() : random.Uniform(-1, 1)));

    public double Limit(double weight) => Math.Clamp(weight, -limit, limit);

    /// <param name="wiring">It must have given out all its genes.</param>
    /// <param name="layers">What it wires, if that is a layered network.</param>
    public GenomeShape ShapeOf(Wiring wiring, LayeredNetwork? layers = null)
    {
        GeneSegment genes = wiring.Segment;
        return new GenomeShape(
            [.. Enumerable.Repeat(-limit, genes.Length)],
            [.. Enumerable.Repeat(limit, genes.Length)],
            (_, random) => Draw(random)
        )
        {
            Wiring = wiring,
            Layers = layers,
            Segments = [genes],
        };
    }
}
