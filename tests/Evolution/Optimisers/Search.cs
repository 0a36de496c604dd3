using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Tests;

/// <summary>Drives an optimiser on a function, without a run folder.</summary>
internal static class Search
{
    public static GenomeShape Box(int genes, double limit) =>
        new([.. Enumerable.Repeat(-limit, genes)], [.. Enumerable.Repeat(limit, genes)]);

    /// <summary>Each setting is KEY=VALUE, with the key as under [optimiser].</summary>
    public static IOptimiser Create(string kind, GenomeShape shape, double[]? start = null, params string[] settings) =>
        Optimiser.Create(
            shape,
            settings.Append($"kind={kind}").Select(text => $"optimiser.{text}"),
            start: start is null ? null : new Genome(start)
        );

    /// <summary>One generation of minimising <paramref name="cost"/>. Returns its genomes.</summary>
    public static double[][] Step(this IOptimiser optimiser, int generation, Func<double[], double> cost, int seed = 1)
    {
        double[][] genomes =
        [
            .. optimiser.Ask(new RandomStream((ulong)seed, (ulong)generation)).Select(genome => genome.Genes.ToArray()),
        ];
        optimiser.Tell([.. genomes.Select(genes => new Score(-cost(genes)))]);
        return genomes;
    }

    public static byte[] State(this IOptimiser optimiser)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        optimiser.Save(writer);
        return stream.ToArray();
    }

    public static double Sphere(double[] x) => x.Sum(value => value * value);
}
