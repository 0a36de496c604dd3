using Evolve.Core;
using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Reports;

/// <summary>
/// Seeds cut off at one point. A champion changes only at a validation, so a seed that had one there would lead a seed
/// that did not, even its own twin. Champions are therefore judged where all were validated.
/// </summary>
/// <param name="Groups">With their seeds cut.</param>
/// <param name="At">Where, on the comparison's axis.</param>
/// <param name="Warning">If champions are judged before the point that was asked for.</param>
internal sealed record CutOff(RunGroup[] Groups, long At, string? Warning = null)
{
    /// <summary>Where the shortest seed ends. Null if all have reached their target or fallen short.</summary>
    public static long? CommonEnd(RunGroup[] groups, ProgressAxis axis) =>
        groups
            .SelectMany(group => group.Seeds)
            .Where(seed => !seed.ReachedTarget && seed.Status.State != SeedState.FellShort)
            .Min(seed => (long?)seed.End(axis));

    /// <exception cref="InputException">The point lies before the end of a seed's first generation.</exception>
    public static CutOff Of(RunGroup[] groups, ProgressAxis axis, long point, Column compared)
    {
        RunGroup[] cut = Change(groups, seed => seed.CutAt(axis, point));
        if (cut.All(group => group.Seeds.All(seed => seed.IsAtItsEnd)))
        {
            return new(cut, point);
        }

        var unclosed = new CutOff(Change(cut, seed => seed.WithoutClosingValidation()), point);
        bool isOfChampions = compared == CommonColumns.Champion || compared == CommonColumns.ChampionSuccess;
        return isOfChampions ? unclosed.AtSharedValidation(axis) : unclosed;
    }

    private static RunGroup[] Change(RunGroup[] groups, Func<SeedSeries, SeedSeries> change) =>
        Array.ConvertAll(groups, group => group with { Seeds = InParallel.Map(group.Seeds, change) });

    /// <summary>The last generation up to this one that every one of the experiments validates.</summary>
    private static int LastValidated(int generation, params Experiment[] experiments)
    {
        while (!experiments.All(experiment => ValidationSchedule.IsDue(experiment, generation)))
        {
            generation--;
        }

        return generation;
    }

    private CutOff AtSharedValidation(ProgressAxis axis)
    {
        (SeedSeries Seed, Experiment Experiment)[] seeds =
        [
            .. Groups.SelectMany(
                group => group.Seeds.Where(seed => seed.ReachesCut),
                (group, seed) => (seed, group.Run.Experiment)
            ),
        ];
        if (seeds.All(each => LastValidated(each.Seed.Count, each.Experiment) == each.Seed.Count))
        {
            return this;
        }

        string advice = $"Choose an --at that all validated, or a lower {RunSettings.ValidateEvery.Key}.";
        if (seeds.Any(each => each.Seed.Count != seeds[0].Seed.Count))
        {
            // Populations differ, so their validations need never fall on the same number of evaluations.
            var judged = new Sample(
                seeds.Select(each =>
                    each.Seed.CutAt(ProgressAxis.Generations, LastValidated(each.Seed.Count, each.Experiment)).End(axis)
                )
            );
            return this with
            {
                Warning =
                    $"The champions were last validated after {Wording.Range(judged.Min, judged.Max)} {axis.Name()}, "
                    + $"and a later validation is an advantage. {advice}",
            };
        }

        int shared = LastValidated(seeds[0].Seed.Count, [.. seeds.Select(each => each.Experiment).Distinct()]);
        string warning =
            Invariant($"The champions are those of generation {shared:N0}, the last that every seed validated. ")
            + advice;
        if (seeds.All(each => LastValidated(each.Seed.Count, each.Experiment) == shared))
        {
            return this with { Warning = warning };
        }

        RunGroup[] earlier = Change(Groups, seed => seed.CutAt(ProgressAxis.Generations, shared));
        return new(earlier, (long)earlier.SelectMany(group => group.Seeds).Max(seed => seed.End(axis)), warning);
    }
}
