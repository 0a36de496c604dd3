using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Experiments;

/// <summary>A model and a checked value for every setting. Immutable.</summary>
public sealed class Experiment
{
    private const long MaxTrialsPerGeneration = 1_000_000;

    private readonly Lazy<IProblem> problem;
    private readonly Lazy<Genome?> start;

    // Read from a run's folder. It was checked when that was made, perhaps by a release that checked less.
    private readonly bool isRecorded;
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
        this.isRecorded = isRecorded;
        Gene[] genes = GeneResolver.Resolve(model, settings);
        problem = new(() => genes.Length == 0 ? model.CreateProblem(settings) : CreateTuning(genes, changes));
        start = new(() =>
            settings.Get(RunSettings.From) switch
            {
                [] => settings.Get(RunSettings.FromSettings) ? (Problem as TuningProblem)?.FromSettings() : null,
                [var file] => StartFrom(file.Path),
                _ => throw settings.Refuse(
                    RunSettings.From,
                    "a run can start from only one champion.",
                    "Name one file."
                ),
            }
        );
    }

    /// <summary>What tables and pictures call it.</summary>
    public string Name => Settings.Get(RunSettings.Name);

    /// <summary>What its files and overrides say that has no effect, or that hides something built in.</summary>
    public IReadOnlyList<string> Warnings => [.. Remarks.Select(remark => remark.ToString())];

    internal IReadOnlyList<Remark> Remarks => field ??= ExperimentWarnings.Of(Model, Written ?? Settings);

    internal IModel Model { get; }

    internal SettingValues Settings { get; }

    internal Extensions Extensions { get; }

    /// <exception cref="InputException">The settings do not fit together, or leave nothing to evolve.</exception>
    internal IProblem Problem => problem.Value;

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
    private SettingValues? Written { get; init; }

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
        foreach ((string key, Node value) in changes)
        {
            file.Set(key, value);
        }

        FileFormat.RefuseNewer(file);
        Setting<string> selector = ModelSetting(extensions);
        string name = file.Entries.TryGetValue(selector.Key, out Node? given)
            ? (string)selector.Read(given)
            : selector.Default;
        IModel model = extensions.Models.First(known => known.Name == name);
        SettingValues settings = OldFiles.Read(
            file,
            [.. CommonSettings(extensions), .. model.Settings],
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

    internal Experiment With(SettingValues settings) => new(Model, settings, Extensions, []);

    internal Experiment With(IEnumerable<(string Key, Node Value)> changes) =>
        new(
            Model,
            changes
                .OrderBy(change => Settings.Find(change.Key.Split('.')[0])?.Introduces is null)
                .Aggregate(Settings, (settings, change) => GeneTable.Assign(settings, change.Key, change.Value)),
            Extensions,
            changes
        );

    /// <summary>Also the check, before anything is written, that the experiment can be evolved.</summary>
    /// <exception cref="InputException">It cannot.</exception>
    internal IOptimiser CreateOptimiser()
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

        if (start.Value is { } genome && Problem.Shape.Mismatch(genome) is { } mismatch)
        {
            throw Settings.Refuse(
                RunSettings.From,
                $"the champion to start from {mismatch}.",
                "Use the same creature, sensors, network and gait as its run."
            );
        }

        var context = new OptimiserContext(Problem.Shape, Problem.Measures, Settings, start.Value);
        IOptimiser optimiser = Extensions.Optimisers.Create(context);
        footprint = Footprint.Of(context);
        return optimiser;
    }

    private Genome StartFrom(string path)
    {
        var champion = Champion.ReadLast(path);
        if (!isRecorded)
        {
            StartingChampion.Check(this, path, champion.Genome);
        }

        return Problem is TuningProblem tuning
            ? tuning.FromChampion(champion)
            : champion.AdoptedBy(Problem, champion.MeasureNames).Genome;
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
