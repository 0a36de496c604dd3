using Evolve.Evolution;

namespace Evolve.Reports;

/// <summary>How to read the curves, on a page or in a figure.</summary>
internal static class CurveCaption
{
    public static IEnumerable<string> Sentences(Comparison comparison) =>
        OnMedians(comparison).Concat(OnBreaks(comparison));

    /// <summary>Of the median and its band, if any experiment has several seeds.</summary>
    public static IEnumerable<string> OnMedians(Comparison comparison)
    {
        int[] counts = [.. comparison.Groups.Select(group => group.Seeds.Count).Where(count => count > 1).Distinct()];
        if (counts.Length > 0)
        {
            int few = counts.Where(BandIsRange).DefaultIfEmpty().Max();
            yield return "Faint: each seed. Bold: their median. Band: its 95% bootstrap interval"
                + (
                    few > 0 ? Invariant($", which with {few} seeds is simply their range.") : ", resampling whole runs."
                );
        }
    }

    /// <summary>Of stages, and of seeds that end early.</summary>
    public static IEnumerable<string> OnBreaks(Comparison comparison)
    {
        IEnumerable<string> plans = comparison.Groups.Where(group => group.Stage?.Index > 0).Select(StagesOf);
        if (plans.Distinct().ToArray() is [_, ..] distinct)
        {
            string which = distinct is [var only] ? $": {only}" : "";
            yield return $"Each stage has its own scale, so the curves break between them{which}.";
        }

        bool early = comparison.Groups.Any(group => group.Seeds.Any(group.EndsEarly));
        if (early || comparison.Groups.Any(group => group.Seeds.Any(seed => seed.Count != group.Seeds[0].Count)))
        {
            yield return "A seed that has stopped keeps its last value in the median."
                + (early ? " Cross: unfinished or shorter; the median is dotted from there." : "");
        }
    }

    private static bool BandIsRange(int seeds) =>
        new MedianBand().Of(new Sample(Enumerable.Range(0, seeds).Select(rank => (double)rank))).Low == 0;

    private static string StagesOf(RunGroup group) =>
        string.Join(", ", group.Run.Experiment.Stages!.All.Take(group.Stage!.Index + 1).Select(stage => stage.Name));
}
