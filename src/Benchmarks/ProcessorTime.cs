using System.Runtime.InteropServices;

namespace Evolve.Benchmarks;

/// <summary>
/// Times jobs on one thread, in its processor time: by the clock, other load on the machine would count most against the
/// slowest. They take turns, and each keeps its best.
/// </summary>
internal static partial class ProcessorTime
{
    public const int Rounds = 5;

    // CLOCK_THREAD_CPUTIME_ID.
    private const int LinuxThreadClock = 3;

    // A job is repeated until its turn has lasted this long.
    private static readonly TimeSpan Turn = TimeSpan.FromSeconds(0.1);

    /// <summary>For each job, the nanoseconds for one unit of its work. A job returns how many units it did.</summary>
    public static double[] PerUnit(IReadOnlyList<Func<double>> jobs)
    {
        double[] best = [.. jobs.Select(_ => double.PositiveInfinity)];
        for (int round = 0; round < Rounds; round++)
        {
            for (int i = 0; i < jobs.Count; i++)
            {
                best[i] = Math.Min(best[i], TakeTurn(jobs[i]));
            }
        }

        return best;
    }

    // The whole process's time would include the compiler's background thread.
    private static TimeSpan Used() =>
        OperatingSystem.IsLinux() && ReadClock(LinuxThreadClock, out ClockReading time) == 0
            ? new TimeSpan((time.Seconds * TimeSpan.TicksPerSecond) + (time.Nanoseconds / TimeSpan.NanosecondsPerTick))
            : Environment.CpuUsage.TotalTime;

    [LibraryImport("libc", EntryPoint = "clock_gettime")]
    private static partial int ReadClock(int clock, out ClockReading time);

    private static double TakeTurn(Func<double> job)
    {
        TimeSpan start = Used();
        TimeSpan spent = TimeSpan.Zero;
        double units = 0;
        while (spent < Turn)
        {
            units += job();
            spent = Used() - start;
        }

        return spent.TotalNanoseconds / units;
    }

    /// <summary>C's timespec.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct ClockReading(nint Seconds, nint Nanoseconds);
}
