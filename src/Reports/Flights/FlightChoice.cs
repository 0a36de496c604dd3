using Evolve.Core;
using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Reports;

/// <summary>
/// Which flights a page should hold, the most wanted first. Each list is read from the files only as far as it is used.
/// </summary>
internal static class FlightChoice
{
    private const int MaxOfEachSeed = 24;
    private const int MaxElitesOfEachSeed = 1000;

    /// <summary>The one with the best champion first: the highest score in the furthest stage.</summary>
    public static IEnumerable<SeedSeries> ByChampion(RunGroup group) =>
        group.Seeds.OrderByDescending(seed => (seed.Stage?.Index ?? 0, seed.Final(CommonColumns.Champion.Name)));

    /// <summary>A seed's champion as of a generation. Null if it has none, or none that can be read.</summary>
    public static Replay? ChampionOf(SeedSeries seed, int generation)
    {
        try
        {
            return seed.Folder.LoadChampion(generation) is { } champion
                ? new Replay(seed.Folder, champion, seed.Folder.Run.Experiment)
                : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>Each experiment's best champion, from the best experiment on.</summary>
    public static IEnumerable<(string Label, Replay Replay)> BestOfEach(Comparison comparison) =>
        comparison
            .Ranked.Select(result => result.Group)
            .Where(group => group.HasKnownSettings)
            .SelectMany(group => Latest(group, ByChampion(group).Take(1)));

    /// <summary>The best champion, then the other seeds' latest, from the seed that the shelf is most behind with.</summary>
    public static IEnumerable<(string Label, Replay Replay)> Newest(RunGroup group, FlightShelf shelf)
    {
        SeedSeries[] seeds = [.. ByChampion(group)];
        IEnumerable<SeedSeries> others = seeds.Skip(1).OrderBy(seed => shelf.LatestOf(group.Label, seed.Folder.Seed));
        return Latest(group, others.Prepend(seeds[0]));
    }

    /// <summary>Earlier champions of all seeds in turn, spread ever more finely over the run.</summary>
    public static IEnumerable<(string Label, Replay Replay)> Earlier(RunGroup group) =>
        InTurn(ByChampion(group).Select(EarlierOf)).Select(replay => (group.Label, replay));

    /// <summary>Elites that cover each map evenly. The first map, which the page opens with, gets every other one.</summary>
    public static IEnumerable<(string Label, Replay Replay)> Elites(RunGroup group, IReadOnlyList<EliteMap> maps)
    {
        static IEnumerable<Replay> Of(EliteMap map) =>
            map.FarthestFirst().Take(MaxElitesOfEachSeed).Chunk(64).SelectMany(map.Replays);

        return InTurn([Of(maps[0]), InTurn(maps.Skip(1).Select(Of))]).Select(replay => (group.Label, replay));
    }

    private static IEnumerable<(string Label, Replay Replay)> Latest(RunGroup group, IEnumerable<SeedSeries> seeds) =>
        seeds.Select(seed => ChampionOf(seed, seed.Count)).OfType<Replay>().Select(replay => (group.Label, replay));

    private static IEnumerable<Replay> EarlierOf(SeedSeries seed)
    {
        List<int> left = Champion.ReadGenerations(seed.Folder.ChampionsPath);
        List<int> taken = [seed.Count];
        while (left.Count > 0 && taken.Count < MaxOfEachSeed)
        {
            // By ratio, since a search learns most at its start.
            int next = left.MaxBy(one => taken.Min(other => Math.Abs(Math.Log((one + 10.0) / (other + 10.0)))));
            left.Remove(next);
            taken.Add(next);
            if (ChampionOf(seed, next) is { } replay)
            {
                yield return replay;
            }
        }
    }

    /// <summary>The first of each list, then the second of each, and so on.</summary>
    private static IEnumerable<Replay> InTurn(IEnumerable<IEnumerable<Replay>> lists)
    {
        Queue<IEnumerator<Replay>> turns = new(lists.Select(list => list.GetEnumerator()));
        while (turns.TryDequeue(out IEnumerator<Replay>? list))
        {
            if (list.MoveNext())
            {
                turns.Enqueue(list);
                yield return list.Current;
            }
        }
    }
}
