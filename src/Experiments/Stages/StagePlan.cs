using System.Collections.Concurrent;
using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Experiments;

/// <summary>
/// An experiment's stages, and the plain experiment that each <see cref="Lineage"/> stands for. Each of those is made
/// once, so that all seeds and tries share its compiled problem. Thread-safe.
/// </summary>
internal sealed class StagePlan
{
    private readonly TableNode common;
    private readonly Func<TableNode, Experiment> read;
    private readonly Func<Lineage, Experiment> make;
    private readonly ConcurrentDictionary<string, Lazy<Experiment>> experiments = [];
    private readonly Lazy<StageRehearsal> rehearsal;

    /// <param name="stages">At least one.</param>
    /// <param name="common">The rest of the file. Not copied.</param>
    /// <param name="read">Reads a file without stages.</param>
    /// <exception cref="InputException">A setting outside the stages is unknown or out of range.</exception>
    public StagePlan(IReadOnlyList<Stage> stages, TableNode common, Func<TableNode, Experiment> read)
    {
        All = stages;
        this.common = common;
        this.read = read;
        Common = read(common).Written;
        make = lineage => read(FileOf(lineage));
        Generations = Common.IsGiven(RunSettings.Generations) ? Common.Get(RunSettings.Generations) : stages[^1].Last;
        rehearsal = new(() => new StageRehearsal(this));
    }

    private StagePlan(StagePlan original, Func<Experiment, Experiment> change)
        : this(original.All, original.common, original.read) =>
        make = lineage => change(original.ExperimentOf(lineage));

    public IReadOnlyList<Stage> All { get; }

    /// <summary>The settings outside the stages.</summary>
    public SettingValues Common { get; }

    /// <summary>Of the whole run: those of the stages, unless <c>run.generations</c> stops it sooner or later.</summary>
    public int Generations { get; }

    /// <exception cref="InputException">A stage cannot be evolved, or cannot take over the genes.</exception>
    public StageRehearsal Rehearsal => rehearsal.Value;

    /// <summary>The last stage, as <see cref="Typical"/> gives it.</summary>
    public Experiment Final => Typical(All[^1]);

    /// <summary>Those of all stages, each name once.</summary>
    public IReadOnlyList<Column> Measures =>
        field ??= [.. Plain.SelectMany(each => each.Problem.MeasureColumns).DistinctBy(column => column.Name)];

    /// <summary>The paths of the files that any stage reads.</summary>
    public IEnumerable<string> InputFiles => Plain.SelectMany(each => each.Settings.InputFiles).Distinct();

    private IEnumerable<Experiment> Plain => All.SelectMany(Samples).Select(ExperimentOf);

    /// <summary>The stage that a generation belongs to.</summary>
    public Stage At(int generation) => All.Last(stage => stage.First <= Math.Max(1, generation));

    /// <summary>A stage with the middle value of everything that it and those before it vary.</summary>
    public Experiment Typical(Stage stage) => ExperimentOf(TypicalLineage(stage));

    /// <summary>
    /// The typical lineage, and each that departs from it in one stage. All lineages together could be too many to check.
    /// </summary>
    public IEnumerable<Lineage> Samples(Stage stage)
    {
        Lineage typical = TypicalLineage(stage);
        IEnumerable<Lineage> others =
            from departing in All.Take(stage.Index + 1)
            from combination in Enumerable.Range(0, departing.Combinations)
            where combination != departing.MiddleCombination
            select typical with
            {
                Combinations = [.. typical.Combinations.Select((own, i) => i == departing.Index ? combination : own)],
            };
        return others.Prepend(typical);
    }

    /// <exception cref="InputException">A setting is out of range, or the lineage is not one of these stages.</exception>
    public Experiment ExperimentOf(Lineage lineage)
    {
        if (!Holds(lineage))
        {
            throw new InputException(
                common.At,
                $"a champion comes from a stage {UserText.Quote(lineage.Stage)} that is not as this file has it.",
                "Undo any edit to the stages."
            );
        }

        Experiment Read() => All[lineage.StageIndex].Naming(() => make(lineage));
        return experiments.GetOrAdd(string.Join(',', lineage.Combinations), _ => new Lazy<Experiment>(Read)).Value;
    }

    /// <summary>The overrides, as plain values by key, that leave a lineage's experiment as the <see cref="Final"/> one.</summary>
    public Dictionary<string, object> Selecting(Lineage lineage)
    {
        var overrides = All.Skip(lineage.StageIndex + 1).ToDictionary(later => later.Key, object (_) => "none");
        foreach ((Stage stage, int combination) in All.Zip(lineage.Combinations))
        {
            foreach ((string key, Node value) in stage.ValuesOf(combination))
            {
                overrides[$"{stage.Key}.{StageTables.VaryKey}.{key}"] = new[] { PlainValue.Of(value) };
            }
        }

        return overrides;
    }

    /// <summary>The same stages in a run of another name. The copy has built nothing yet.</summary>
    public StagePlan Named(string name)
    {
        TableNode renamed = common.Copy();
        renamed.Set(RunSettings.Name.Key, new TextNode(name) { At = common.At });
        return new StagePlan(All, renamed, read);
    }

    /// <summary>The same stages, each with a change made after its own.</summary>
    public StagePlan Changed(Func<Experiment, Experiment> change) => new(this, change);

    private Lineage TypicalLineage(Stage stage) =>
        new(stage.Name, [.. All.Take(stage.Index + 1).Select(each => each.MiddleCombination)]);

    private bool Holds(Lineage lineage) =>
        All.ElementAtOrDefault(lineage.StageIndex)?.Name == lineage.Stage
        && All.Zip(lineage.Combinations).All(pair => pair.Second >= 0 && pair.Second < pair.First.Combinations);

    private TableNode FileOf(Lineage lineage)
    {
        Stage stage = All[lineage.StageIndex];
        TableNode file = common.Copy();

        // A creature is replaced whole, and not merged with the one before.
        foreach (string key in stage.Set.Entries.Keys.Where(key => Common.Find(key) is { KeepsNone: true }))
        {
            file.Entries.Remove(key);
        }

        file.Merge(stage.Set.Copy());
        var varied = All.Zip(lineage.Combinations).SelectMany(each => each.First.ValuesOf(each.Second));
        foreach ((string key, Node value) in varied.Where(each => !stage.Sets(each.Key)))
        {
            file.Set(key, value is TableNode table ? table.Copy() : value);
        }

        void Reset(Setting setting)
        {
            if (Common.IsGiven(setting))
            {
                file.Set(setting.Key, setting.Write(setting.DefaultValue) with { At = Common.Where(setting) });
            }
        }

        if (stage.Index > 0)
        {
            Array.ForEach<Setting>([RunSettings.From, RunSettings.FromSeeds, RunSettings.FromSettings], Reset);
        }

        if (stage.Index < All.Count - 1)
        {
            Reset(RunSettings.TargetScore);
        }

        file.Set(
            RunSettings.Generations.Key,
            new NumberNode(Generations) { At = Common.Where(RunSettings.Generations) }
        );
        return file;
    }
}
