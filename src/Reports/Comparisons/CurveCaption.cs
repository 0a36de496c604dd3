using Evolve.Evolution;

namespace Evolve.Reports;

/// <summary>How to read the curves, on a page or in a figure.</summary>
internal static class CurveCaption
{
    public static IEnumerable<string> Sentences(Comparison comparison)
    {
        if (comparison.Groups.Any(group => group.Seeds.Count > 1))
        {
            bool few = comparison.Groups.Any(group => group.Seeds.Count is > 1 and < Confidence.FewestToResample);
            yield return "Faint: each seed. Bold: their median. Band: its 95% bootstrap interval"
                + (
                    few
                        ? Invariant($"; under {Confidence.FewestToResample} seeds, only their range.")
                        : ", resampling whole runs."
                );
        }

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

    private static string StagesOf(RunGroup group) =>
        string.Join(", ", group.Run.Experiment.Stages!.All.Take(group.Stage!.Index + 1).Select(stage => stage.Name));
}
