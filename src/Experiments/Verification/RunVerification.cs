using Evolve.Core;

namespace Evolve.Experiments;

/// <summary>What <c>evolve verify</c> does, for a program.</summary>
public static class RunVerification
{
    /// <summary>Retests the champion of each seed that has one. With stages, only those of the furthest stage.</summary>
    /// <param name="run">It is not changed.</param>
    /// <param name="threads">By default, all. They do not change the result.</param>
    /// <exception cref="InputException">No seed has a champion.</exception>
    public static IReadOnlyList<Verdict> Verify(this RunFolder run, int? threads = null)
    {
        Replay[] champions = Verifier.ChampionsOf(run);
        return new Verifier(run.Experiment, champions[0].Champion).Run(
            champions,
            threads ?? Environment.ProcessorCount
        );
    }
}
