using System.Collections.Concurrent;
using Evolve.Core;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>
/// An experiment's <c>[[obstacles]]</c>. An episode's depend on its key alone: their formulas see the body that evolution
/// starts from, so no genome can move them. Threads may share it.
/// </summary>
internal sealed class ObstacleTable
{
    /// <summary>In one episode.</summary>
    public const int MaxObstacles = 1000;

    /// <summary>Each name adds to the cost of every contact.</summary>
    public const int MaxNames = 32;

    // All genomes of a generation fly the same few episodes.
    private const int MostRemembered = 256;

    private readonly IReadOnlyDictionary<string, double> names;
    private readonly RandomTable random;
    private readonly (ObstacleEntry Entry, bool IsDrawn)[] entries;
    private readonly ConcurrentDictionary<ulong, PlacedObstacle[]> remembered = [];

    /// <exception cref="InputException">An entry is wrong, or there are too many.</exception>
    public ObstacleTable(SettingValues settings)
    {
        names = settings.Names;
        random = settings.Get(RandomTable.Setting);
        string[] drawn = [.. random.Entries.Where(entry => entry.Varies).Select(entry => entry.Name)];
        entries =
        [
            .. settings
                .Get(WorldSettings.Obstacles)
                .Select(table => new ObstacleEntry(table, names))
                .Select(entry => (entry, entry.UsedNames.Intersect(drawn).Any())),
        ];
        CheckCounts(drawn);
    }

    /// <exception cref="InputException">A formula's result is out of range.</exception>
    public IReadOnlyList<PlacedObstacle> Draw(ulong episode)
    {
        if (remembered.Count > MostRemembered)
        {
            remembered.Clear();
        }

        return remembered.GetOrAdd(Array.Exists(entries, each => each.IsDrawn) ? episode : 0, Make);
    }

    private PlacedObstacle[] Make(ulong episode)
    {
        List<PlacedObstacle> made = [];
        Dictionary<string, int> copiesSoFar = [];
        foreach ((ObstacleEntry entry, bool isDrawn) in entries)
        {
            // A single obstacle shares the episode's draws, so that a goal can lie on it. Tables that share a name go on
            // counting, or their copies would draw alike.
            bool isScattered = isDrawn && entry.Count > 1;
            int first = copiesSoFar.GetValueOrDefault(entry.Name);
            copiesSoFar[entry.Name] = first + entry.Count;
            for (int copy = 0; copy < entry.Count; copy++)
            {
                IReadOnlyDictionary<string, double> own =
                    isScattered ? random.Redraw(names, episode, entry.Name, first + copy)
                    : isDrawn ? random.Redraw(names, episode, owner: "", copy: 0)
                    : names;
                made.Add(new PlacedObstacle(entry.Make(own, copy), entry.At, isScattered));
            }
        }

        return [.. made];
    }

    private void CheckCounts(string[] drawn)
    {
        int total = 0;
        HashSet<string> titles = [];
        foreach ((ObstacleEntry entry, _) in entries)
        {
            total += entry.Count;
            titles.Add(entry.Name);
            if (total > MaxObstacles)
            {
                throw entry.Refuse(
                    Invariant($"brings the number of obstacles to {total}, but the limit is {MaxObstacles}."),
                    "Lower its count. Drawing fewer for each episode from [random] gives as much variety."
                );
            }

            if (titles.Count > MaxNames)
            {
                throw entry.Refuse(
                    Invariant($"brings the number of different names to {titles.Count}, but the limit is {MaxNames}."),
                    "Give obstacles of one kind the same name."
                );
            }

            if (entry.NamesOfCount.Intersect(drawn).FirstOrDefault() is { } name)
            {
                throw entry.Refuse(
                    $"has a count that uses the random number {UserText.Quote(name)}, but the count is the same in every episode.",
                    "Write a number."
                );
            }
        }
    }
}

/// <summary>An obstacle of one episode.</summary>
/// <param name="Obstacle">Its shape and place.</param>
/// <param name="At">Where it was asked for.</param>
/// <param name="IsScattered">Whether it is one of many that are drawn, so that an episode can do without it.</param>
internal readonly record struct PlacedObstacle(Obstacle Obstacle, Location At, bool IsScattered);
