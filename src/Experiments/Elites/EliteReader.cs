using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Experiments;

/// <summary>Reads a seed's elites.jsonl, whose line N is elite N of its archive.csv or front.csv.</summary>
public static class EliteReader
{
    internal const string FileName = "elites.jsonl";

    /// <summary>The elites as of the last checkpoint, from elite 1 on; none if the optimiser keeps none.</summary>
    /// <exception cref="InputException">The file is damaged.</exception>
    public static IReadOnlyList<Elite> ReadElites(this SeedFolder seed) =>
        [
            .. seed.ReplayElites()
                .Select(replay => replay.Champion)
                .Select(each => new Elite(each.Genome, each.Outcome, each.Generation)),
        ];

    /// <summary>The same, one at a time and ready to play.</summary>
    internal static IEnumerable<Replay> ReplayElites(this SeedFolder seed) =>
        Lines(seed).Select((line, i) => Parse(seed, line.At, line.Text, i + 1));

    /// <summary>Those of some numbers, in rising order. The other lines are not parsed.</summary>
    internal static IEnumerable<Replay> ReplayElites(this SeedFolder seed, HashSet<int> numbers) =>
        Lines(seed)
            .Index()
            .Where(line => numbers.Contains(line.Index + 1))
            .Select(line => Parse(seed, line.Item.At, line.Item.Text, line.Index + 1));

    /// <exception cref="InputException">There is no elite of that number.</exception>
    internal static Replay ReplayElite(this SeedFolder seed, int number)
    {
        int count = 0;
        foreach ((Location at, string text) in Lines(seed))
        {
            if (++count == number)
            {
                return Parse(seed, at, text, number);
            }
        }

        throw count > 0
            ? new InputException(
                seed.Path,
                Invariant($"there is no elite {number}."),
                Invariant($"Choose from 1 to {count}, by the first column of archive.csv or front.csv.")
            )
            : NoElites(seed);
    }

    internal static InputException NoElites(SeedFolder seed) =>
        new(
            seed.Path,
            "this seed has no elites.",
            "Only \"map-elites\", \"cma-mae\" and \"nsga2\" keep them. If the run has one of those, resume it."
        );

    private static IEnumerable<(Location At, string Text)> Lines(SeedFolder seed)
    {
        seed.Admit(SeedFiles.Elites);
        using LineReader? lines = File.Exists(seed.File(FileName)) ? new LineReader(seed.File(FileName)) : null;
        while (lines?.Read() == true && Champion.IsWhole(lines))
        {
            yield return (lines.At, lines.Text.ToString());
        }
    }

    private static Replay Parse(SeedFolder seed, Location at, string text, int number)
    {
        var elite = Champion.Parse(at, text);
        IProblem problem = seed.Run.Experiment.Of(elite).Problem;
        string? fault =
            elite.Outcome.Measures.Length == problem.Measures.Count
                ? problem.Shape.Mismatch(elite.Genome)
                : "has other measures than the experiment";
        return fault is null
            ? new Replay(seed, elite, seed.Run.Experiment) { Elite = number }
            : throw new InputException(
                at,
                $"the elite {fault}.",
                "Undo any edit to experiment.toml, or resume the run."
            );
    }
}
