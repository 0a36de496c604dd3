using System.Runtime.ExceptionServices;

namespace Evolve.Reports;

internal static class InParallel
{
    [ThreadStatic]
    private static bool staysOnThread;

    /// <summary>Makes <see cref="Map"/> use no other thread when this one calls it, as work beside a run should.</summary>
    public static void StayOnThisThread() => staysOnThread = true;

    /// <summary>As a plain loop would: results in order, and the first item's exception as it was thrown.</summary>
    public static TResult[] Map<T, TResult>(IEnumerable<T> items, Func<T, TResult> map)
    {
        T[] all = [.. items];
        if (staysOnThread)
        {
            return [.. all.Select(map)];
        }

        var results = new TResult[all.Length];
        var errors = new ExceptionDispatchInfo?[all.Length];
        var options = new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount };
        Parallel.For(0, all.Length, options, (i, loop) =>
        {
            try
            {
                results[i] = map(all[i]);
            }
            catch (Exception error)
            {
                errors[i] = ExceptionDispatchInfo.Capture(error);
                loop.Break();
            }
        });
        Array.ForEach(errors, error => error?.Throw());
        return results;
    }
}
