using System.Diagnostics;

namespace Evolve.Benchmarks;

/// <summary>Times every engine on the <see cref="Workload"/>.</summary>
internal static class EngineBenchmark
{
    // The system can take tenths of a second to move a new thread to an idle core.
    private static readonly TimeSpan ThreadedTurn = TimeSpan.FromSeconds(1);

    /// <summary>One for each contender. They take turns, and each is measured against the first.</summary>
    public static EngineTiming[] TimeEngines(IReadOnlyList<Contender> contenders)
    {
        Workload[] workloads = [.. contenders.Select(contender => new Workload(contender))];
        double[] heights = new double[workloads.Length];
        Func<double> Job(Workload workload, int i) =>
            () =>
            {
                heights[i] = workload.Run().Y;
                return Workload.Steps * workload.Lanes;
            };

        double[] costs = ProcessorTime.PerUnit([.. workloads.Select(Job)]);
        Array.ForEach(workloads, workload => workload.Dispose());
        return
        [
            .. contenders.Select(
                (contender, i) => new EngineTiming(contender.Name, costs[i], costs[i] / costs[0], heights[i])
            ),
        ];
    }

    /// <summary>
    /// The batch engine on 1, 2, 4 and so on up to <paramref name="mostThreads"/> threads, each with a batch of its
    /// own.
    /// </summary>
    public static ThreadTiming[] TimeThreads(int mostThreads)
    {
        int[] counts =
        [
            .. Enumerable.Range(0, 31).Select(doublings => Math.Min(1 << doublings, mostThreads)).Distinct(),
        ];
        Workload[] workloads = [.. Enumerable.Range(0, mostThreads).Select(_ => new Workload(Contender.Batch))];
        double[] best = new double[counts.Length];
        for (int round = 0; round < ProcessorTime.Rounds; round++)
        {
            best = [.. counts.Select((count, i) => Math.Max(best[i], StepsPerSecond(workloads[..count])))];
        }

        Array.ForEach(workloads, workload => workload.Dispose());
        return [.. counts.Select((count, i) => new ThreadTiming(count, best[i], best[i] / best[0]))];
    }

    private static double StepsPerSecond(Workload[] workloads)
    {
        long start = Stopwatch.GetTimestamp(),
            steps = 0;
        Thread[] threads =
        [
            .. workloads.Select(workload => new Thread(() =>
            {
                while (Stopwatch.GetElapsedTime(start) < ThreadedTurn)
                {
                    workload.Run();
                    Interlocked.Add(ref steps, Workload.Steps * workload.Lanes);
                }
            })),
        ];
        Array.ForEach(threads, thread => thread.Start());
        Array.ForEach(threads, thread => thread.Join());
        return steps / Stopwatch.GetElapsedTime(start).TotalSeconds;
    }
}

/// <param name="Engine">What was timed.</param>
/// <param name="Nanoseconds">For one creature and one physics step.</param>
/// <param name="TimesBatch">Its cost as a multiple of the batch engine's.</param>
/// <param name="FinalHeight">m; it shows that the engines did the same work.</param>
internal sealed record EngineTiming(string Engine, double Nanoseconds, double TimesBatch, double FinalHeight);

/// <param name="Threads">How many ran.</param>
/// <param name="StepsPerSecond">Creature-steps of all threads together.</param>
/// <param name="Speedup">Over one thread.</param>
internal sealed record ThreadTiming(int Threads, double StepsPerSecond, double Speedup);
