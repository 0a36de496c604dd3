using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Experiments;

/// <summary>Why an archive or a front is empty, or is worth nothing.</summary>
internal static class EmptyElites
{
    /// <summary>The cause and the setting to change, as words that follow "warning:". Null if all is well.</summary>
    /// <param name="optimiser">After its last generation.</param>
    /// <param name="settings">The experiment's.</param>
    /// <param name="champion">The seed's best score.</param>
    public static string? Explain(IEliteOptimiser optimiser, SettingValues settings, double champion)
    {
        bool Reads(Setting setting) => settings.InEffect.Any(known => known.Key == setting.Key);
        string collection = optimiser.IsFront ? "front" : "archive";
        IReadOnlyList<Elite> elites = optimiser.Elites;
        if (elites.Count == 0)
        {
            double required = settings.Get(OptimiserSettings.RequiredScore);
            return Reads(OptimiserSettings.RequiredScore) && !double.IsNaN(required)
                ? Invariant(
                    $"the {collection} is empty, because nothing reached {OptimiserSettings.RequiredScore.Key} = {required}. The champion scores {champion:G4}. Lower that setting, or evolve for longer."
                )
                : $"the {collection} is empty, because no genome had a value for every measure in {(optimiser.IsFront ? Objectives.Listed.Key : ArchiveTable.Axes.Key)}. Choose measures that every episode has.";
        }

        double best = elites.Max(elite => elite.Outcome.Score.Value);
        if (Reads(Archive.MinScore) && settings.Get(Archive.MinScore) is var least && best <= least)
        {
            return Invariant(
                $"the QD score is 0, because no elite scores above {Archive.MinScore.Key} = {least}. The best scores {best:G4}. Lower that setting to a score that any useful genome beats."
            );
        }

        return Reads(Nsga2.ReferencePoint) && optimiser.Statistics.Contains(SearchColumns.Hypervolume.Cell(0))
            ? $"the hypervolume is 0, because no elite beats {Nsga2.ReferencePoint.Key} in every objective. Give that setting worse values than those in front.csv."
            : null;
    }
}
