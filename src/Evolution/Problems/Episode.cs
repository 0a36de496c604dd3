namespace Evolve.Evolution;

/// <summary>The conditions of one trial.</summary>
/// <param name="Key">Seeds everything random in it: goals, start, gusts, noise.</param>
/// <param name="Variant">
/// Trials can share a batch only if this is equal. 0 is the problem as written; others change its time steps.
/// </param>
internal readonly record struct Episode(ulong Key, int Variant = 0)
{
    /// <summary>The episodes that all candidates of one generation play.</summary>
    public static Episode[] Training(IProblem problem, int seed, int generation, int count)
    {
        var random = new RandomStream((ulong)Purpose.Training, (ulong)seed, (ulong)generation);
        return Draw(random, count, problem.DrawVariant(random));
    }

    /// <summary>
    /// The episodes that an <see cref="IEliteOptimiser"/> trains on: the same for every generation and seed, so that no
    /// genome holds its place by luck, and apart from those of validation.
    /// </summary>
    public static Episode[] Fixed(int count) => Draw(new RandomStream((ulong)Purpose.Elites), count, 0);

    /// <summary>The episodes that choose champions: the same for every generation and seed.</summary>
    public static Episode[] Validation(int count) => Draw(new RandomStream((ulong)Purpose.Validation), count, 0);

    /// <summary>Episodes that played no part in evolution.</summary>
    public static Episode[] Unseen(int count) => Draw(new RandomStream((ulong)Purpose.Unseen), count, 0);

    private static Episode[] Draw(RandomStream random, int count, int variant) =>
        [.. Enumerable.Range(0, count).Select(_ => new Episode(random.NextBits(), variant))];
}

/// <summary>The first key of a random stream, which keeps its uses apart.</summary>
internal enum Purpose
{
    Optimiser = 1,
    Training = 2,
    Validation = 3,
    Unseen = 4,
    Elites = 5,
    Handover = 6,
}
