using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Experiments;

/// <summary>What the user wrote that has no effect, or that hides something built in.</summary>
internal static class ExperimentWarnings
{
    /// <summary>A preset and a run folder state things that the user did not choose, so those draw no warning.</summary>
    public static Remark[] Of(IModel model, SettingValues settings)
    {
        string? runsFile = RunSettings.FileStatingAll(settings);

        // A run never writes a setting that its own choices rule out, so someone has added that by hand.
        bool IsEdit(Remark remark) =>
            settings.Find(remark.Key) is { Condition: var (selector, values) }
            && !values.Contains(settings.Get(selector))
            && settings.Where(selector).Source == runsFile;
        return
        [
            .. IdleInput
                .In(settings)
                .Concat(model.Remarks(settings))
                .Where(remark => !Presets.IsSourceOf(remark.At) && (remark.At.Source != runsFile || IsEdit(remark)))
                .DistinctBy(remark => (remark.Key, remark.Predicate)),
        ];
    }
}
