using System.Collections.Concurrent;
using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Experiments;

/// <summary>Retests champions in ways that evolution could not have exploited. The problem says which apply.</summary>
/// <param name="played">The run's experiment, or a changed one for every check but the exact replay.</param>
/// <param name="first">Any of the champions. All are of one stage, and so have the same kinds of checks.</param>
internal sealed class Verifier(Experiment played, Champion first)
{
    private readonly ConcurrentDictionary<Experiment, Checks> checks = [];

    public Checks Checks => ChecksOf(first);

    /// <summary>Those of the checks' faults that are said, but fail nobody.</summary>
    public IReadOnlyList<string> Allowed { get; init; } = [];

    /// <summary>Each seed's that has one, in the furthest stage that any seed has reached.</summary>
    /// <exception cref="InputException">None has.</exception>
    public static Replay[] ChampionsOf(RunFolder run)
    {
        Replay[] champions =
        [
            .. run.Seeds.SelectMany(seed =>
                seed.ReadChampion() is { } champion ? new[] { new Replay(seed, champion, run.Experiment) } : []
            ),
        ];
        Replay best = champions.MaxBy(replay => replay.Champion.Standing) ?? throw Champion.NoneYet(run.NamedPath);
        return Array.FindAll(champions, replay => replay.Champion.Stage == best.Champion.Stage);
    }

    /// <summary>One verdict for each champion.</summary>
    /// <param name="champions">As recorded.</param>
    /// <param name="threads">How many to use.</param>
    /// <param name="progress">Told, by one thread at a time, how many of a round's jobs are done and how many there are.</param>
    /// <exception cref="InputException">A champion does not fit the settings.</exception>
    public Verdict[] Run(IEnumerable<Replay> champions, int threads, Action<int, int>? progress = null)
    {
        Examination[] examinations =
        [
            .. champions.Select(replay => new Examination(
                replay,
                played.Of(replay.Champion),
                ChecksOf(replay.Champion)
            )),
        ];
        Action[] jobs =
        [
            .. Retest.Jobs([.. examinations.SelectMany(each => each.PlanFirstRound())], Checks.IsBatched),
            .. examinations.Select(each => (Action)each.Observe),
        ];
        while (jobs.Length > 0)
        {
            RunRound(jobs, threads, progress);
            jobs = [.. Retest.Jobs([.. examinations.SelectMany(each => each.PlanNextRound())], Checks.IsBatched)];
        }

        return [.. examinations.Select(each => each.Conclude(Allowed))];
    }

    /// <summary>Runs the jobs in any order, and returns when all are done.</summary>
    public static void RunRound(Action[] jobs, int threads, Action<int, int>? progress)
    {
        int done = 0;
        Parallel.ForEach(
            Partitioner.Create(jobs, EnumerablePartitionerOptions.NoBuffering),
            new ParallelOptions { MaxDegreeOfParallelism = threads },
            job =>
            {
                job();
                lock (jobs)
                {
                    progress?.Invoke(++done, jobs.Length);
                }
            }
        );
    }

    private Checks ChecksOf(Champion champion) => checks.GetOrAdd(played.Of(champion), own => own.Problem.PlanChecks());
}
