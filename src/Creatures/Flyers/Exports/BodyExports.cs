using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Creatures;

/// <summary>The files that a genome's body can be written as.</summary>
internal static class BodyExports
{
    public static ExportFormat[] Of(FlightSetup setup) =>
        [
            new(".toml", (genome, title) => ToCreatureFile(setup.BodyOf(genome).Creature, title)),
            new(".xml", (genome, title) => ToMjcf(setup, setup.BodyOf(genome), title)),
        ];

    private static string ToMjcf(FlightSetup setup, FlownBody body, string title)
    {
        const ulong AnyEpisode = 1;
        return new Mjcf(body, setup.Surroundings.Begin(body, AnyEpisode, new RandomStream(AnyEpisode)).Launch).Write(
            title
        );
    }

    private static string ToCreatureFile(Creature creature, string title) =>
        $"# The body of {UserText.Printable(title)}.\n{TomlWriter.Write(creature.ToFile())}";
}
