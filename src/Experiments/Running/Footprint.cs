using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Experiments;

/// <summary>About what one seed of an experiment takes, in bytes.</summary>
/// <param name="Memory">While it runs.</param>
/// <param name="Checkpoint">Each of its checkpoint files.</param>
/// <param name="Row">Each generation in generations.csv.</param>
internal sealed record Footprint(double Memory, double Checkpoint, double Row)
{
    // Parents, children, and an optimiser's own arrays of the same size.
    private const int CopiesOfPopulation = 3;
    private const int BytesPerOutcome = 100;
    private const int BytesPerCell = 15;

    // A seed has about eight files, and a file takes at least one block.
    private const int BytesPerFolder = 8 * 4096;

    // Small seeds share threads, to keep every lane full, for as long as they are small.
    private const double MemoryPerThread = 32e6;
    private const int MinSeedsAtOnce = 16;
    private const int SeedsPerThread = 4;

    /// <summary>Leaves room for the runtime, and for garbage between collections.</summary>
    private static double UsableMemory => 0.6 * GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    public static Footprint Of(OptimiserContext context)
    {
        double genomes = (double)context.Population * context.Shape.Length * sizeof(double);
        double trials = (double)context.Population * context.Settings.Get(RunSettings.Episodes);
        double outcomes = trials * (BytesPerOutcome + (context.Measures.Count * sizeof(double)));
        return new Footprint(
            (CopiesOfPopulation * genomes) + outcomes + context.ExtraBytes,
            context.SavedBytes,
            BytesPerCell * (CommonColumns.Leading.Length + context.Measures.Count)
        );
    }

    /// <summary>
    /// Refuses seeds whose first checkpoints, or any one of which, cannot fit. Only reads.
    /// </summary>
    /// <param name="path">Where they go. It need not exist yet.</param>
    /// <param name="seeds">Each seed's experiment, whether it is yet to start, and the generations that it has left.</param>
    /// <param name="free">Bytes; by default, what the disk has.</param>
    /// <returns>A warning if the disk would fill before the last generation, which a run need not reach.</returns>
    /// <exception cref="InputException">They cannot fit.</exception>
    public static string? Check(
        string path,
        IReadOnlyList<(Experiment Experiment, bool IsNew, int Left)> seeds,
        double? free = null
    )
    {
        foreach (Experiment experiment in seeds.Select(seed => seed.Experiment).Distinct())
        {
            if (experiment.Footprint.Memory > UsableMemory)
            {
                throw experiment.Settings.Refuse(
                    OptimiserSettings.Population,
                    $"a seed needs about {Size(experiment.Footprint.Memory)} of memory, but may use {Size(UsableMemory)} here.",
                    "Use a smaller population or network, or allow the program more memory."
                );
            }
        }

        free ??= FreeSpace(path);
        double toStart = seeds
            .Where(seed => seed.IsNew)
            .Sum(seed => BytesPerFolder + seed.Experiment.Footprint.Checkpoint);
        double toFinish =
            toStart
            + seeds.Sum(seed =>
                (seed.IsNew ? seed.Experiment.Footprint.Checkpoint : 0) + (seed.Left * seed.Experiment.Footprint.Row)
            );
        return toStart > free
                ? throw new InputException(
                    path,
                    $"the seeds need at least {Size(toStart)} on disk, which has {Size(free.Value)} free.",
                    "Make room, choose another --out, or use fewer seeds or a smaller population."
                )
            : toFinish > free
                ? $"{path}: to finish, the seeds may need {Size(toFinish)} on disk, which has {Size(free.Value)} free."
            : null;
    }

    /// <summary>One for each thread if memory allows, and more if they are small.</summary>
    public static int SeedsAtOnce(double memoryOfEach, int threads)
    {
        int most = Math.Max(MinSeedsAtOnce, SeedsPerThread * threads);
        double wanted = Math.Clamp(threads * MemoryPerThread / memoryOfEach, threads, most);
        return (int)Math.Max(1, Math.Min(wanted, UsableMemory / memoryOfEach));
    }

    private static string Size(double bytes) =>
        bytes < 1e9 ? Invariant($"{bytes / 1e6:N0} MB") : Invariant($"{bytes / 1e9:N1} GB");

    /// <summary>Infinite if the system does not say.</summary>
    private static double FreeSpace(string path)
    {
        try
        {
            string? folder = Path.GetFullPath(path);
            while (folder is not null && !Directory.Exists(folder))
            {
                folder = Path.GetDirectoryName(folder);
            }

            return folder is not null && new DriveInfo(folder) is { TotalSize: > 0 } drive
                ? drive.AvailableFreeSpace
                : double.PositiveInfinity;
        }
        catch (Exception error) when (error is IOException or ArgumentException or UnauthorizedAccessException)
        {
            return double.PositiveInfinity;
        }
    }
}
