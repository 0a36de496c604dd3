using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Experiments;

/// <summary>Puts a network from a file in a champion's place.</summary>
internal static class ImportedNetwork
{
    /// <summary>
    /// The episodes and the recorded score stay those of the run's champion, so that the two can be compared.
    /// </summary>
    /// <exception cref="InputException">The file is no SharpNEAT network, or does not fit the experiment.</exception>
    public static Replay WithNetwork(this Replay replay, string path)
    {
        LayeredNetwork layers = replay.Experiment.Problem.Shape.Layers
            ?? throw new InputException(
                "--network",
                "this run's genome is no network that a file can replace.",
                "Leave the option out."
            );
        Champion champion = replay.Champion;
        return replay with
        {
            Champion = new Champion(
                champion.Generation,
                new NetworkGenome(
                    SharpNeatReader.Read(path, layers),
                    [.. replay.Experiment.Problem.Shape.BodyGenes(champion.Genome)]
                ),
                champion.Episodes,
                champion.Outcome
            )
            {
                Lineage = champion.Lineage,
            },
            StandIn = Path.GetFileName(path),
        };
    }
}
