using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Experiments;

/// <summary>Tells a seed that began in an earlier release which corrections since then touch its results.</summary>
internal static class SeedCorrections
{
    // Of one run. Reading a run of many seeds must stay quick.
    private const int ChampionsPlayed = 5;

    /// <summary>Names, once each, those that are known to touch what the seed plays.</summary>
    public static void WarnOfCorrections(this SeedFolder seed, Experiment played) =>
        seed.Run.Warn(seed.CorrectionNotices(played));

    /// <summary>The same, for a command that uses a champion without playing it.</summary>
    public static void SearchForCorrections(this Replay replay)
    {
        Experiment experiment = replay.Seed.Run.Experiment;
        if (experiment.Problem.MeetsCorrectionsInFlight && replay.Seed.BeganBeforeThisRelease())
        {
            replay.Rescore();
        }

        replay.Seed.WarnOfCorrections(experiment);
    }

    /// <summary>The notices for a whole run. Some corrections show only in flight, so a few champions are played.</summary>
    public static string[] FindCorrections(this RunFolder run)
    {
        SeedFolder[] earlier = [.. run.Seeds.Where(BeganBeforeThisRelease)];
        if (earlier.Length > 0 && run.Experiment.Problem.MeetsCorrectionsInFlight)
        {
            Array.ForEach([.. earlier.Take(ChampionsPlayed)], PlayChampion);
        }

        return [.. earlier.SelectMany(seed => seed.CorrectionNotices(run.Experiment)).Distinct()];
    }

    private static void PlayChampion(SeedFolder seed)
    {
        try
        {
            if (seed.LoadChampion() is { } champion)
            {
                new Replay(seed, champion, seed.Run.Experiment).Rescore();
            }
        }
        catch (Exception error) when (error is InputException or IOException or UnauthorizedAccessException)
        {
            // The caller may want only the history, and whoever asks for the champion is told what is wrong with it.
        }
    }

    /// <summary>Each as words that follow "warning:", and the same for every seed of a run.</summary>
    private static IEnumerable<string> CorrectionNotices(this SeedFolder seed, Experiment played)
    {
        IReadOnlyList<Correction> corrections = played.Problem.Corrections;
        if (corrections.Count == 0 || !seed.HasBegun())
        {
            return [];
        }

        string? release = SeedOrigin.Read(seed)?.Release;
        return corrections
            .Where(correction => correction.IsLaterThan(release))
            .Select(correction =>
                $"{seed.Run.Path}: results differ from those of the release that began this run, because release "
                + $"{correction.Release} corrected \"{correction.Name}\". {correction.Change}"
            );
    }

    private static bool BeganBeforeThisRelease(this SeedFolder seed) =>
        seed.HasBegun() && SeedOrigin.Read(seed)?.Release != Correction.CurrentRelease;

    private static bool HasBegun(this SeedFolder seed) => File.Exists(seed.HistoryPath);
}
