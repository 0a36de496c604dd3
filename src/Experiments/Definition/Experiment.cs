using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Experiments;

/// <summary>
/// A model and a checked value for every setting. Immutable. One with stages is played and scored as its last stage is,
/// with the middle value of whatever the stages vary.
/// </summary>
public sealed class Experiment
{
    private const long MaxTrialsPerGeneration = 1_000_000;

    private readonly Lazy<IProblem> problem;
    private readonly Lazy<StartingChampion[]> starts;
    private Footprint? footprint;

    private Experiment(
        IModel model,
        SettingValues settings,
        Extensions extensions,
        IEnumerable<(string Key, Node Value)> changes,
        bool isRecorded = false
    )
    {
        Model = model;
        Settings = settings;
        Extensions = extensions;
        Gene[] genes = GeneResolver.Resolve(model, settings);
        problem = new(() => genes.Length == 0 ? model.CreateProblem(settings) : CreateTuning(genes, changes));

        // A run's folder was checked when it was made, perhaps by a release that checked less.
        starts = new(() => StartingChampion.ReadAll(this, isRecorded));
    }

    /// <summary>What tables and pictures call it.</summary>
    public string Name => Settings.Get(RunSettings.Name);

    /// <summary>What its files and overrides say that has no effect, or that hides something built in.</summary>
    public IReadOnlyList<string> Warnings => [.. Remarks.Select(remark => remark.ToString())];

    internal IReadOnlyList<Remark> Remarks =>
        field ??= Stages is null
            ? ExperimentWarnings.Of(Model, Written)
            : [.. Overridden, .. StageWarnings.OfIdle(Stages)];

    internal IModel Model { get; }

    internal SettingValues Settings { get; }

    internal Extensions Extensions { get; }

    /// <exception cref="InputException">The settings do not fit together, or leave nothing to evolve.</exception>
    internal IProblem Problem => Stages?.Final.Problem ?? problem.Value;

    /// <summary>Null if it has none.</summary>
    internal StagePlan? Stages { get; private init; }

    /// <summary>What a run of it begins with: its first stage, or itself.</summary>
    internal Experiment Opening => Stages?.Typical(Stages.All[0]) ?? this;

    /// <summary>The paths of the files that it reads, in any stage.</summary>
    internal IEnumerable<string> InputFiles => Stages?.InputFiles ?? Settings.InputFiles;

    /// <exception cref="InputException">A champion that <c>run.from</c> names cannot be taken over.</exception>
    internal IReadOnlyList<StartingChampion> Starts => starts.Value;

    /// <exception cref="InputException">The experiment cannot be evolved.</exception>
    internal Footprint Footprint
    {
        get
        {
            if (footprint is null)
            {
                CreateOptimiser();
            }

            return footprint!;
        }
    }

    /// <summary>The settings before the model settled them.</summary>
    internal SettingValues Written
    {
        get => field ?? Settings;
        private init;
    }

    /// <summary>What the user gave that some stage replaces.</summary>
    private IReadOnlyList<Remark> Overridden { get; init; } = [];

    /// <summary>Reads an experiment and checks each of its settings.</summary>
    /// <param name="nameOrPath">A preset's name or a TOML file's path.</param>
    /// <param name="overrides">Each is <c>KEY=VALUE</c>, as for <c>--set</c>.</param>
    /// <param name="extensions">What the settings may name besides what is built in.</param>
    /// <exception cref="InputException">The file cannot be read, or a setting is unknown or out of range.</exception>
    public static Experiment Load(
        string nameOrPath,
        IEnumerable<string>? overrides = null,
        Extensions? extensions = null
    ) =>
        Open(
            nameOrPath,
            [.. (overrides ?? []).Select(text => ExperimentFile.ParseAssignment(text))],
            extensions ?? Extensions.None
        );

    /// <summary>Makes simulations that the program steps with its own actions, in place of a network.</summary>
    /// <param name="count">How many, up to a million.</param>
    /// <exception cref="InputException">The settings do not fit together, or the model takes no actions.</exception>
    public ISteppedBatch CreateBatch(int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(count);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, MaxTrialsPerGeneration);
        return (Problem as ISteppable)?.CreateBatch(count)
            ?? throw Settings.Refuse(
                ModelSetting(Extensions),
                $"the model {UserText.Quote(Model.Name)} cannot be stepped with actions from outside.",
                "Use a flyer's experiment, such as navigate."
            );
    }

    /// <summary>
    /// The experiment that scored one of its champions: this one or, if it has stages, the champion's own stage with the
    /// values that its seed chose.
    /// </summary>
    /// <exception cref="InputException">The champion comes from other stages than these.</exception>
    public Experiment Of(Champion champion) =>
        Stages is not null && champion.Lineage is { } lineage ? Stages.ExperimentOf(lineage) : this;

    internal static Experiment Open(
        string nameOrPath,
        IReadOnlyList<(string Key, Node Value)> overrides,
        Extensions extensions
    )
    {
        int? format = FileFormat.Stated(overrides.LastOrDefault(change => change.Key == FileFormat.Version.Key).Value);
        return Read(ExperimentFile.Open(nameOrPath, extensions, format), overrides, extensions);
    }

    internal static Experiment Read(
        TableNode file,
        IEnumerable<(string Key, Node Value)> overrides,
        Extensions extensions,
        bool isRecorded = false
    )
    {
        (string Key, Node Value)[] changes = [.. overrides];
        file = file.Copy();
        StageTables.KeyByName(file);
        foreach ((string key, Node value) in changes)
        {
            file.Set(key, value);
        }

        FileFormat.RefuseNewer(file);
        Experiment ReadPlain(TableNode table) => ReadWithoutStages(table, changes, extensions, isRecorded);

        // A program's problem may have had a setting of this name before there were stages.
        bool isOwnSetting = ModelOf(file, extensions)
            .Settings.Any(setting => setting.Key.Split('.')[0] == StageTables.Key);
        if (
            isOwnSetting
            || !file.Entries.Remove(StageTables.Key, out Node? tables)
            || StageTables.Read(tables) is not [_, ..] stages
        )
        {
            return ReadPlain(file);
        }

        var plan = new StagePlan(stages, file, ReadPlain);
        return InStages(plan, StageWarnings.OfOverridden(plan, file, tables, changes));
    }

    /// <summary>Reads a run's file, which was sound for the program that wrote it.</summary>
    internal static Experiment ReadRecorded(TableNode file, Extensions extensions)
    {
        FileFormat.RefuseNewer(file);
        try
        {
            return Read(file, [], extensions, isRecorded: true);
        }
        catch (InputException error)
        {
            throw new InputException(
                error.At,
                error.Cause,
                $"If a program with additions of its own made this run, use that program. Otherwise: {error.Fix}"
            );
        }
    }

    internal static IEnumerable<Setting> CommonSettings(Extensions extensions) =>
        [
            FileFormat.Version,
            ModelSetting(extensions),
            .. RunSettings.Schema,
            .. extensions.Optimisers.Schema,
            GeneTable.Genes,
        ];

    /// <summary>An experiment without stages.</summary>
    internal Experiment With(SettingValues settings) => new(Model, settings, Extensions, []);

    /// <summary>For playing champions: the changes are laid over every stage's own settings.</summary>
    internal Experiment With(IEnumerable<(string Key, Node Value)> changes) =>
        Changed(plain => new Experiment(
            plain.Model,
            changes
                .OrderBy(change => plain.Settings.Find(change.Key.Split('.')[0])?.Introduces is null)
                .Aggregate(plain.Settings, (settings, change) => GeneTable.Assign(settings, change.Key, change.Value)),
            Extensions,
            changes
        ));

    /// <summary>For playing champions: makes a change to it, or to each of its stages.</summary>
    internal Experiment Changed(Func<Experiment, Experiment> change) =>
        Stages is null ? change(this) : InStages(Stages.Changed(change), []);

    /// <summary>A copy that has built nothing yet, and so takes little memory.</summary>
    internal Experiment Named(string name) =>
        Stages is null ? With(Settings.With(RunSettings.Name, name)) : InStages(Stages.Named(name), []);

    /// <summary>All of it, stages included, as a file.</summary>
    /// <param name="tableOf">Writes out one set of settings.</param>
    internal TableNode ToTable(Func<SettingValues, TableNode> tableOf) =>
        Stages is null ? tableOf(Settings) : new StageWriter(Stages, tableOf).Write();

    /// <summary>Where a seed's search starts; null if at random.</summary>
    /// <exception cref="InputException">Seeds are paired with champions, and this one has none.</exception>
    internal Genome? StartOf(int seed)
    {
        int[] paired = Settings.Get(RunSettings.FromSeeds);
        if (Starts.Count == 0)
        {
            return Settings.Get(RunSettings.FromSettings) ? (Problem as TuningProblem)?.FromSettings() : null;
        }

        return (paired.Length == 0 ? 0 : Array.IndexOf(paired, seed)) is var place and >= 0
            ? Starts[place].Genome
            : throw Settings.Refuse(
                RunSettings.FromSeeds,
                Invariant($"seed {seed} has no champion of the same seed to start from."),
                "Choose seeds that have a champion in the earlier run."
            );
    }

    /// <summary>Also the check, before anything is written, that the experiment can be evolved.</summary>
    /// <returns>That of the last stage, if there are stages.</returns>
    /// <exception cref="InputException">It cannot.</exception>
    internal IOptimiser CreateOptimiser()
    {
        if (Stages is null)
        {
            return CreateOptimiser(StartOf(Settings.Get(RunSettings.FromSeeds).FirstOrDefault()));
        }

        footprint = Stages.Rehearsal.Footprint;
        return Stages.Final.CreateOptimiser();
    }

    /// <summary>For an experiment without stages.</summary>
    /// <exception cref="InputException">The optimiser cannot evolve the problem, or cannot start from this genome.</exception>
    internal IOptimiser CreateOptimiser(Genome? start)
    {
        if (
            (long)Settings.Get(OptimiserSettings.Population) * Settings.Get(RunSettings.Episodes)
            > MaxTrialsPerGeneration
        )
        {
            throw Settings.Refuse(
                RunSettings.Episodes,
                Invariant($"population times episodes exceeds the limit of {MaxTrialsPerGeneration:N0}."),
                "Use fewer of either."
            );
        }

        var context = new OptimiserContext(Problem.Shape, Problem.Measures, Settings, start);
        IOptimiser optimiser = Extensions.Optimisers.Create(context);
        footprint = Footprint.Of(context);
        return optimiser;
    }

    private static Experiment InStages(StagePlan plan, IReadOnlyList<Remark> overridden) =>
        new(plan.Final.Model, plan.Final.Settings, plan.Final.Extensions, [])
        {
            Stages = plan,
            Overridden = overridden,
        };

    private static Experiment ReadWithoutStages(
        TableNode file,
        (string Key, Node Value)[] changes,
        Extensions extensions,
        bool isRecorded
    )
    {
        IModel model = ModelOf(file, extensions);
        SettingValues settings = OldFiles.Read(
            file,
            AddedSettings.Resolve([.. CommonSettings(extensions), .. model.Settings]),
            isRecorded || RunSettings.AreAllStated(file)
        );
        return new Experiment(
            model,
            isRecorded || RunSettings.FileStatingAll(settings) is not null ? settings : model.Settle(settings),
            extensions,
            settings.Get(RunSettings.FromSettings) ? [] : changes,
            isRecorded
        )
        {
            Written = settings,
        };
    }

    private static IModel ModelOf(TableNode file, Extensions extensions)
    {
        Setting<string> selector = ModelSetting(extensions);
        string name = file.Entries.TryGetValue(selector.Key, out Node? given)
            ? (string)selector.Read(given)
            : selector.Default;
        return extensions.Models.First(known => known.Name == name);
    }

    // A value typed for a setting that a gene replaces would be ignored in silence.
    private TuningProblem CreateTuning(Gene[] genes, IEnumerable<(string Key, Node Value)> changes) =>
        changes.FirstOrDefault(change => genes.Any(gene => gene.Name == change.Key)) is ({ } key, var value)
            ? throw new InputException(
                value.At,
                $"{key} is a gene, so this value would have no effect.",
                $"Remove the gene with --set genes.{key}=none, or simulate a {ChampionFile.Name}."
            )
            : new TuningProblem((ITunable)Model, Settings, genes);

    private static Setting<string> ModelSetting(Extensions extensions) =>
        Setting.Choice(
            "model",
            Extensions.None.Models[0].Name,
            [.. extensions.Models.Select(model => model.Name)],
            "What is simulated. It decides which other settings there are."
        );
}
