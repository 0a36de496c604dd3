using Evolve.Core;
using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Reports;

/// <summary>
/// Runs grouped by experiment, with the statistics of one column's final values. Tables, figures and pages are all
/// drawn from it.
/// </summary>
internal sealed class Comparison
{
    private const int MaxWarningsShown = 20;

    // An archive or a front is judged as a whole, and not by its best member.
    private static readonly Column[] DefaultColumns =
    [
        SearchColumns.QdScore,
        SearchColumns.Hypervolume,
        CommonColumns.Champion,
        CommonColumns.Best,
    ];

    private Comparison(
        IReadOnlyList<(string? Label, RunFolder Run)> runs,
        ComparisonOptions options,
        List<string> warnings
    )
    {
        RunGroup[] groups = RunGrouping.Read(runs, warnings);
        Axis = options.Axis;
        Logarithmic = options.Logarithmic;
        Groups = groups;
        Columns = [.. Groups.SelectMany(group => group.Columns.All).DistinctBy(column => column.Name)];
        Column = options.Column is { } name ? Find(name) : DefaultColumns.First(AllSeedsHave);
        if ((options.AtCommon ? CutOff.CommonEnd(groups, Axis) : options.At) is { } point)
        {
            var cut = CutOff.Of(groups, Axis, point, Column);
            Groups = cut.Groups;
            At = cut.At;
            warnings.AddRange(cut.Warning is null ? [] : [cut.Warning]);
        }

        Groups = [.. Groups.Select(group => group.WithSeedsBehindMarked())];
        Results = InParallel.Map(Groups, group => GroupResult.Of(group, Column));
        Pairs = PairResult.OfAll(Results);
        DifferingScales = ScoreScale.Differing(Results.Select(result => result.Scale));
        DifferingSettings = SettingTexts.Differing([
            .. Groups.Where(group => group.HasKnownSettings).Select(group => group.Settings),
        ]);
        Warnings = [.. warnings.Distinct(), .. ComparisonWarnings.Find(this)];
    }

    private Comparison(Comparison other, Column column)
    {
        Axis = other.Axis;
        At = other.At;
        Groups = other.Groups;
        Columns = other.Columns;
        DifferingSettings = other.DifferingSettings;
        Warnings = [];
        Column = column;
        Results = InParallel.Map(Groups, group => GroupResult.Of(group, Column));
        Pairs = PairResult.OfAll(Results);
        DifferingScales = ScoreScale.Differing(Results.Select(result => result.Scale));
    }

    /// <summary>The one that is compared.</summary>
    public Column Column { get; }

    /// <summary>All that any run has.</summary>
    public IReadOnlyList<Column> Columns { get; }

    public ProgressAxis Axis { get; }

    /// <summary>Where on <see cref="Axis"/> the seeds are cut off, if anywhere.</summary>
    public long? At { get; }

    public bool Logarithmic { get; }

    /// <summary>In the order first named.</summary>
    public IReadOnlyList<RunGroup> Groups { get; }

    /// <summary>One for each group.</summary>
    public IReadOnlyList<GroupResult> Results { get; }

    /// <summary>The best first, or the highest if neither way is better. Those with no value come last.</summary>
    public IEnumerable<GroupResult> Ranked =>
        Results.OrderByDescending(result => Column.Better == Better.Lower ? -result.Iqm : result.Iqm);

    public IReadOnlyList<PairResult> Pairs { get; }

    public Conclusion Conclusion => field ??= Conclusion.Of(this);

    public IReadOnlyList<string> DifferingSettings { get; }

    /// <summary>The settings that make some experiments' values mean something else than others'.</summary>
    public IReadOnlyList<string> DifferingScales { get; }

    /// <summary>Columns whose results stand beside the compared one's, because it tells only part of the story.</summary>
    public IReadOnlyList<Column> Companions =>
        Column == SearchColumns.QdScore ? [SearchColumns.Coverage, CommonColumns.Champion]
        : Column == SearchColumns.Hypervolume ? [.. Columns.Intersect([SearchColumns.FrontSize])]
        : [];

    /// <summary>Reasons not to take the results at face value, as sentences.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>For people: the first and the last of a long list, since the last concern the whole.</summary>
    public IEnumerable<string> WarningsShown =>
        Warnings.Count <= MaxWarningsShown
            ? Warnings
            :
            [
                .. Warnings.Take(MaxWarningsShown / 2),
                Invariant($"{Warnings.Count - MaxWarningsShown:N0} more, which \"evolve compare --json\" lists."),
                .. Warnings.TakeLast(MaxWarningsShown / 2),
            ];

    /// <summary>What is compared, in words.</summary>
    public string Subject
    {
        get
        {
            string source = Groups.Count(group =>
                group.Experiment.Settings.Get(RunSettings.ValidationEpisodes) > 0
            ) switch
            {
                _ when Column != CommonColumns.Champion => "",
                0 => ", in training",
                var validated when validated == Groups.Count => ", on validation episodes",
                _ => ", on validation episodes where there are any",
            };
            string direction = Column.Better == Better.Lower ? $", {Column.Direction}" : "";
            string unit = Column.Unit.Length > 0 ? $", in {UserText.Printable(Column.Unit)}" : "";
            string details = $"{Column.Words}{unit}{source}{direction}";
            string meaning = details == Column.Name ? "" : $" ({details})";
            string[] stages = [.. Groups.Select(group => group.Stage?.Name).OfType<string>().Distinct()];
            meaning += stages.Length == 0 ? "" : $" in stage {Wording.List(stages.Select(UserText.Quote))}";
            return $"\"{Column.Name}\"{meaning} {(At is { } at ? Invariant($"at {at:N0} {Axis.Name()}") : "at each seed's last generation")}";
        }
    }

    /// <summary>Groups the runs by name and settings.</summary>
    /// <exception cref="InputException">A run is empty or damaged, or the options do not fit the runs.</exception>
    public static Comparison Of(IEnumerable<RunFolder> runs, ComparisonOptions? options = null) =>
        new([.. runs.Select(run => ((string?)null, run))], options ?? new(), []);

    /// <summary>Groups the runs by the labels given. A seed that cannot be read is left out, with a warning.</summary>
    /// <exception cref="InputException">No seed can be read, or the options do not fit the runs.</exception>
    public static Comparison OfLabelled(
        IEnumerable<(string Label, RunFolder Run)> runs,
        ComparisonOptions? options,
        IEnumerable<string> warnings
    ) => new([.. runs.Select(entry => ((string?)entry.Label, entry.Run))], options ?? new(), [.. warnings]);

    /// <summary>The same seeds, cut off at the same point, with the statistics of another column and no warnings.</summary>
    public Comparison By(Column column) => new(this, column);

    private bool AllSeedsHave(Column column) =>
        Groups.All(group =>
            group.Columns.All.Contains(column) && group.Seeds.All(seed => seed.Columns.Contains(column.Name))
        );

    private Column Find(string name) =>
        Columns.Named(name)
        ?? throw new InputException(
            $"--column {UserText.Quote(name)}",
            "no run has this column in its generations.csv.",
            UserText.Suggest(name, Columns.Names())
        );
}
