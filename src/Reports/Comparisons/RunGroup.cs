using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Reports;

/// <summary>All the seeds of one experiment, from whichever folders.</summary>
/// <param name="Label">Unlike that of any other group in the comparison.</param>
/// <param name="Run">The first of the folders that it was read from.</param>
/// <param name="Settings">Those that its seeds evolved with.</param>
/// <param name="Seeds">At least one, in rising order.</param>
/// <param name="NotStarted">Seeds that have a folder but no generation yet.</param>
internal sealed record RunGroup(
    string Label,
    RunFolder Run,
    SettingTexts Settings,
    IReadOnlyList<SeedSeries> Seeds,
    IReadOnlyList<SeedFolder> NotStarted
)
{
    /// <summary>The furthest in which a seed is compared; null if there are no stages.</summary>
    public Stage? Stage => Seeds.MaxBy(seed => seed.Count)!.Stage;

    /// <summary>That which its final values belong to: the run's, or that of its <see cref="Stage"/>.</summary>
    public Experiment Experiment =>
        Stage is { } stage && Run.Experiment.Stages is { } plan ? plan.Typical(plan.At(stage.First)) : Run.Experiment;

    /// <summary>False if the seeds did not evolve with the settings that their folder states.</summary>
    public bool HasKnownSettings => Settings != SettingTexts.Unknown;

    /// <summary>All that any of its seeds has.</summary>
    public RunColumns Columns =>
        field ??= new(
            Run.Experiment.Stages?.Measures ?? Experiment.Problem.MeasureColumns,
            [.. Seeds.SelectMany(seed => seed.Columns).Distinct()]
        );

    /// <summary>Of <see cref="Experiment"/> alone.</summary>
    public SettingTexts ReadStageSettings() =>
        Stage is null || !HasKnownSettings ? Settings : new SettingTexts(Experiment);

    /// <summary>A copy in which the seeds that end before its <see cref="Stage"/> know so.</summary>
    public RunGroup WithSeedsBehindMarked() =>
        Stage is { } stage
            ? this with
            {
                Seeds = [.. Seeds.Select(seed => seed with { IsBehind = seed.Count < stage.First })],
            }
            : this;

    /// <summary>
    /// Whether a seed ends where it does by accident, or was asked for fewer generations than another.
    /// </summary>
    public bool EndsEarly(SeedSeries seed) =>
        !seed.IsComplete || (!seed.StoppedByRule && !seed.ReachesCut && Seeds.Any(other => other.Count > seed.Count));

    /// <summary>
    /// What a reader should know about how the seeds ended, such as "2 running"; nothing if all ran their course.
    /// </summary>
    public IEnumerable<string> Marks()
    {
        (int Count, string Mark)[] counts =
        [
            (Seeds.Count(seed => !seed.IsComplete && seed.Status.State == SeedState.Running), "running"),
            (Seeds.Count(seed => !seed.IsComplete && seed.Status.State != SeedState.Running), "unfinished"),
            (NotStarted.Count, "not started"),
            (Seeds.Count(seed => seed.ReachedTarget), "reached the target"),
            (Seeds.Count(seed => seed.StoppedByRule && seed.Status.State == SeedState.OutOfTime), "used up the time"),
            (Seeds.Count(seed => seed.StoppedByRule && seed.Status.State == SeedState.FellShort), "fell short"),
        ];
        IEnumerable<string> marks = counts
            .Where(entry => entry.Count > 0)
            .Select(entry => Invariant($"{entry.Count} {entry.Mark}"));
        return Seeds.Any(seed => seed.IsComplete && EndsEarly(seed)) ? marks.Append("unequal lengths") : marks;
    }
}
