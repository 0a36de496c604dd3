using Evolve.Evolution;

namespace Evolve.Creatures;

/// <summary>
/// Finds the body that a genome flies in an episode, ready for a lane. Building one costs about as much as a short
/// flight, so it keeps those that are likely to be asked for again. For one thread at a time.
/// </summary>
internal sealed class TrialBodies(FlightProgram program)
{
    private const int MostKept = 256;

    private readonly FlightSetup setup = program.Setup;
    private readonly Dictionary<ulong, LoadedBody?> byEpisode = [];
    private Genome? lastGenome;

    /// <summary>Null if the lanes cannot fly it, so that it must fly <see cref="FlyerProblem.Alone(Genome, Episode)"/>.</summary>
    /// <param name="genome">Null for the body that evolution starts from.</param>
    /// <param name="episode">Gives the draws.</param>
    public LoadedBody? For(Genome? genome, Episode episode)
    {
        if (!setup.BodiesDiffer)
        {
            return program.Bodies.Start;
        }

        // A genome's episodes come together, and the genomes of a generation share their episodes.
        if ((setup.EvolvesBody && genome != lastGenome) || byEpisode.Count == MostKept)
        {
            lastGenome = genome;
            byEpisode.Clear();
        }

        ulong key = setup.Draws is null ? 0 : episode.Key;
        return byEpisode.TryGetValue(key, out LoadedBody? kept) ? kept : byEpisode[key] = Load(genome, episode);
    }

    private LoadedBody? Load(Genome? genome, Episode episode) =>
        setup.LaneBodies is not null && FlownBody.IfPossible(() => setup.BodyOf(genome, episode)) is { } body
            ? program.Bodies.Prepare(body)
            : null;
}
