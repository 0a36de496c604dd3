using Evolve.Core;
using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Reports;

/// <summary>
/// Reads run folders and sorts their seeds by experiment: by name, and by every setting that decides results. A seed
/// counts only for the settings and the number that it evolved with.
/// </summary>
internal sealed class RunGrouping
{
    public const int MaxExperiments = 256;
    public const int MaxSeeds = 10_000;

    private readonly Dictionary<string, SeedReading> readings;
    private readonly ICollection<string> warnings;
    private InputException? firstRefusal;

    private RunGrouping(SeedFolder[] folders, ICollection<string> warnings)
    {
        this.warnings = warnings;
        readings = InParallel.Map(folders, SeedReading.Of).ToDictionary(reading => FullPath(reading.Folder));
    }

    /// <param name="runs">Those with a label are grouped by it alone, and their unreadable seeds are left out.</param>
    /// <param name="warnings">Is told of every seed that is left out or in doubt.</param>
    /// <exception cref="InputException">A run is empty or damaged, or there is too much to compare.</exception>
    public static RunGroup[] Read(IReadOnlyList<(string? Label, RunFolder Run)> runs, ICollection<string> warnings)
    {
        SeedFolder[] folders = [.. runs.SelectMany(entry => entry.Run.Seeds).DistinctBy(FullPath)];
        RefuseIf(folders.Length > MaxSeeds, Invariant($"{MaxSeeds:N0} seeds"));
        var grouping = new RunGrouping(folders, warnings);
        IGrouping<(string, string?), Source>[] experiments =
        [
            .. runs.Select(entry => grouping.Admit(entry.Label, entry.Run))
                .OfType<Source>()
                .GroupBy(source => (source.Name, source.Identity)),
        ];
        RefuseIf(experiments.Length > MaxExperiments, Invariant($"{MaxExperiments} experiments"));
        return experiments.Length > 0
            ? GroupLabels.MakeDistinct([.. experiments.Select(sources => grouping.Gather([.. sources]))])
            : throw grouping.firstRefusal ?? new InputException("the runs", "there are none.", "Name at least one.");
    }

    private static string FullPath(SeedFolder folder) => Path.GetFullPath(folder.Path);

    private static void RefuseIf(bool isPast, string limit)
    {
        if (isPast)
        {
            throw new InputException(
                "the runs",
                $"they hold more than the limit of {limit}.",
                "Compare fewer at a time."
            );
        }
    }

    /// <summary>The seeds of one folder that count; null if none does.</summary>
    private Source? Admit(string? label, RunFolder run)
    {
        SeedReading[] all = [.. run.Seeds.Select(seed => readings[FullPath(seed)])];
        SeedReading[] started = Array.FindAll(all, seed => seed.Series is not null && !seed.IsCopy);

        // A run whose settings were edited can still be looked at, but as no experiment's results.
        SeedReading? witness = started.All(seed => seed.HasOtherSettings) ? started.FirstOrDefault() : null;
        uint? fingerprint = witness?.Folder.PeekAtCheckpoint()?.Fingerprint;
        bool Belongs(SeedReading seed) =>
            !seed.IsCopy
            && (
                !seed.HasOtherSettings
                || (witness is not null && seed.Folder.PeekAtCheckpoint()?.Fingerprint == fingerprint)
            );

        List<SeedReading> kept = [];
        foreach (SeedReading seed in all)
        {
            if (!Belongs(seed))
            {
                LeaveOut(seed.Faults.First(fault => fault.IsForeign).ToRefusal());
            }
            else if (seed.Error is { } error)
            {
                LeaveOut(label is null ? throw error : error);
            }
            else
            {
                kept.Add(seed);
                WarnOfFaults(seed, isWitness: seed == witness);
            }
        }

        if (kept.Count < all.Length && kept.TrueForAll(seed => seed.Series is null))
        {
            return null;
        }

        foreach (string notice in run.FindCorrections())
        {
            warnings.Add(notice);
        }

        string name = label ?? run.Experiment.Name;
        var settings = new SettingTexts(run.Experiment);
        return witness is null
            ? new Source(name, label is null ? settings.Identity : null, run, settings, kept)
            : new Source($"{name} (settings unknown)", Path.GetFullPath(run.Path), run, null, kept);
    }

    private void LeaveOut(InputException refusal)
    {
        firstRefusal ??= refusal;
        warnings.Add($"{refusal.At}: {refusal.Cause} The seed is left out.");
    }

    private void WarnOfFaults(SeedReading seed, bool isWitness)
    {
        foreach (SeedFault fault in seed.Faults.Where(fault => isWitness || !fault.IsForeign))
        {
            string consequence = fault.IsForeign
                ? " No seed there did, so they are shown as \"settings unknown\" and tested against nothing."
                : "";
            warnings.Add(fault.Message + consequence);
        }
    }

    private RunGroup Gather(Source[] sources)
    {
        Source first = sources[0];
        List<SeedSeries> seeds = [];
        List<SeedFolder> notStarted = [];
        IGrouping<int, SeedReading>[] numbers =
        [
            .. sources.SelectMany(source => source.Seeds).GroupBy(seed => seed.Folder.Seed).OrderBy(same => same.Key),
        ];
        foreach (IGrouping<int, SeedReading> repeats in numbers)
        {
            if (Longest(repeats) is { } longest)
            {
                seeds.Add(longest);
            }
            else
            {
                notStarted.Add(repeats.First().Folder);
            }
        }

        if (numbers.Count(repeats => repeats.Count() > 1) is var repeated and > 0)
        {
            warnings.Add(
                $"{first.Name}: {Wording.Count(repeated, "seed")} given more than once. A seed counts once, by its longest run."
            );
        }

        return seeds.Count > 0
            ? new RunGroup(first.Name, first.Run, first.Settings ?? SettingTexts.Unknown, seeds, notStarted)
            : throw new InputException(
                first.Run.NamedPath,
                "the run is empty: no seed has a row in its generations.csv.",
                "Wait for its first generation, or start it with \"evolve resume\"."
            );
    }

    private SeedSeries? Longest(IEnumerable<SeedReading> repeats)
    {
        SeedSeries[] copies =
        [
            .. repeats
                .Select(seed => seed.Series)
                .OfType<SeedSeries>()
                .OrderByDescending(copy => (copy.Count, copy.IsComplete)),
        ];
        if (copies is not [var longest, .. var others])
        {
            return null;
        }

        bool Differs(SeedSeries copy) =>
            !copy.Final(CommonColumns.Best)
                .Equals(longest.CutAt(ProgressAxis.Generations, copy.Count).Final(CommonColumns.Best));
        if (Array.Find(others, Differs) is { } other)
        {
            warnings.Add(
                $"{longest.Folder.Path} and {other.Folder.Path} have the same settings and seed but different results. "
                    + "Only the first counts."
            );
        }

        return longest;
    }

    /// <summary>What one folder adds to an experiment. Folders of one name and identity belong together.</summary>
    private sealed record Source(
        string Name,
        string? Identity,
        RunFolder Run,
        SettingTexts? Settings,
        IReadOnlyList<SeedReading> Seeds
    );
}
