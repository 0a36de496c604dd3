using System.Collections.Concurrent;
using Evolve.Core;

namespace Evolve.Experiments;

/// <summary>Evolves the seeds of one or more runs on a set of threads. It holds their claims until disposed.</summary>
public sealed class Campaign : IDisposable
{
    private readonly List<SeedRun> seeds = [];
    private readonly ConcurrentQueue<SeedRun> waiting = [];
    private readonly ConcurrentQueue<string> warnings = [];
    private readonly Lock reporting = new();
    private bool started;

    /// <summary>Claims the seeds, to start them or to go on from their checkpoints.</summary>
    /// <param name="runs">From <see cref="RunFolder.Create"/> or <see cref="RunFolder.Open(string, Extensions)"/>.</param>
    /// <param name="generations">
    /// How many each seed is to have in all; by default, as many as it was last asked for.
    /// </param>
    /// <exception cref="InputException">
    /// Another process is running one of the seeds, or one has no usable checkpoint, or they cannot fit in memory or on
    /// disk. Nothing has been changed.
    /// </exception>
    public Campaign(IEnumerable<RunFolder> runs, int? generations = null)
        : this(AbleToResume(runs), generations) { }

    internal Campaign(IEnumerable<SeedFolder> folders, int? generations)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(generations ?? 1, 1, nameof(generations));
        try
        {
            foreach (SeedFolder seed in folders)
            {
                seeds.Add(new SeedRun(seed, generations, warnings.Enqueue, Report));
            }

            CheckRoom();
            if (generations is { } total)
            {
                Array.ForEach([.. seeds.Select(seed => seed.Folder.Run).Distinct()], run => run.Extend(total));
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>
    /// Called after each generation of each seed, one call at a time, on the thread that completed it. The seed waits
    /// meanwhile, so cancelling here stops it at exactly this generation. An exception stops the campaign.
    /// </summary>
    public Action<SeedProgress>? OnGeneration { get; set; }

    internal IReadOnlyList<SeedRun> Seeds => seeds;

    /// <summary>For the caller to show, and remove, as they come.</summary>
    internal ConcurrentQueue<string> Warnings => warnings;

    /// <summary>
    /// Evolves until every seed has stopped. The results do not depend on the number of threads. Call it once.
    /// </summary>
    /// <param name="threads">By default, one for each processor.</param>
    /// <param name="cancellation">Makes each seed save its last whole generation and stop.</param>
    /// <returns>False if cancelled before the end.</returns>
    /// <exception cref="InputException">A seed has no usable checkpoint. The other seeds have been saved.</exception>
    /// <exception cref="IOException">A file cannot be written. The last checkpoints stand.</exception>
    public bool Run(int? threads = null, CancellationToken cancellation = default)
    {
        int workers = threads ?? Environment.ProcessorCount;
        ArgumentOutOfRangeException.ThrowIfLessThan(workers, 1, nameof(threads));
        if (Interlocked.Exchange(ref started, true))
        {
            throw new InvalidOperationException("A campaign runs once. Make a new one to go on.");
        }

        var pool = new TrialPool(cancellation);
        seeds.ForEach(waiting.Enqueue);
        try
        {
            double memory = seeds.Select(seed => seed.Experiment.Footprint.Memory).Append(1).Max();
            for (int i = Footprint.SeedsAtOnce(memory, workers); i > 0; i--)
            {
                StartNext(pool);
            }

            pool.Run(workers);
        }
        catch (Exception error)
        {
            SaveAfterFailure(error);
            throw;
        }

        seeds.FindAll(seed => seed.Status.State == SeedState.Running).ForEach(seed => seed.Stop(SeedState.Interrupted));
        seeds.ForEach(seed => seed.Folder.WarnOfCorrections(seed.Experiment));
        return seeds.TrueForAll(seed => seed.Status.IsComplete());
    }

    /// <summary>Frees the seeds for other processes.</summary>
    public void Dispose() => seeds.ForEach(seed => seed.Dispose());

    private static SeedFolder[] AbleToResume(IEnumerable<RunFolder> runs)
    {
        SeedFolder[] folders = [.. runs.SelectMany(run => run.Seeds)];
        Array.ForEach(folders, SeedClaim.RefuseIfTaken);
        Array.ForEach(folders, seed => seed.RefuseIfCannotResume());
        return folders;
    }

    private void CheckRoom()
    {
        (Experiment, bool, int)[] needs =
        [
            .. seeds.Select(seed =>
                (
                    seed.Experiment,
                    seed.Status.Generation == 0,
                    Math.Max(0, seed.Status.Generations - seed.Status.Generation)
                )
            ),
        ];
        if (seeds.Count > 0 && Footprint.Check(seeds[0].Folder.Run.Path, needs) is { } warning)
        {
            warnings.Enqueue(UserText.Printable(warning));
        }
    }

    private void Report(SeedProgress progress)
    {
        if (OnGeneration is { } listener)
        {
            lock (reporting)
            {
                listener(progress);
            }
        }
    }

    private void StartNext(TrialPool pool)
    {
        while (waiting.TryDequeue(out SeedRun? seed))
        {
            if (TrySubmit(pool, seed, seed.Rounds().GetEnumerator()))
            {
                return;
            }
        }
    }

    private bool TrySubmit(TrialPool pool, SeedRun seed, IEnumerator<Round[]> rounds)
    {
        try
        {
            if (!rounds.MoveNext())
            {
                return false;
            }
        }
        catch (Exception error)
        {
            error.Data[nameof(SeedRun)] = seed.Folder.Path;
            throw;
        }

        Round[] together = rounds.Current;
        int open = together.Length;
        foreach (Round round in together)
        {
            pool.Submit(round, () =>
            {
                if (Interlocked.Decrement(ref open) == 0 && !TrySubmit(pool, seed, rounds))
                {
                    StartNext(pool);
                }
            });
        }

        return true;
    }

    private void SaveAfterFailure(Exception error)
    {
        foreach (SeedRun seed in seeds)
        {
            bool atFault = Equals(error.Data[nameof(SeedRun)], seed.Folder.Path);
            try
            {
                if (seed.Status.State == SeedState.Running || (atFault && seed.Status.State == SeedState.Waiting))
                {
                    seed.Stop(
                        atFault || !error.Data.Contains(nameof(SeedRun)) ? SeedState.Failed : SeedState.Interrupted,
                        error.Message
                    );
                }
            }
            catch (Exception second) when (second is IOException or UnauthorizedAccessException or InputException)
            {
                // The disk that caused the first failure refuses this too; the seed's last checkpoint stands.
            }
        }
    }
}
