using Evolve.Core;
using static System.IO.Path;

namespace Evolve.Experiments;

/// <summary>
/// A sweep on disk: every combination of some settings' values, each an ordinary run folder beside sweep.toml.
/// </summary>
public sealed class SweepFolder
{
    internal const string FileName = "sweep.toml";

    private const int MaxFolderName = 80;

    private static readonly Setting<string> NameKey = RunSettings.Name;
    private static readonly Setting<string[]> Keys = TextList.Named("keys");
    private static readonly Setting<string[]> Folders = TextList.Named("folders");
    private static readonly Setting<string[][]> Values = new(
        "values",
        [],
        "",
        "a list of lists of texts",
        "",
        node => TextList.Each(node, TextList.Read),
        lists => new ListNode([.. lists.Select(TextList.Write)])
    );

    private static readonly Setting[] Schema = [FileFormat.Version, NameKey, Keys, Values, Folders];

    private readonly string[] folders;

    private readonly Extensions extensions;

    private SweepFolder(string path, Extensions extensions)
    {
        this.extensions = extensions;
        Path = path;
        TableNode table = TomlReader.ReadFile(Combine(path, FileName));
        FileFormat.RefuseNewer(table);
        var file = SettingValues.Read(table, Schema);
        Name = file.Get(NameKey);
        folders = file.Get(Folders);
        if (
            !Schema.All(file.IsGiven)
            || file.Get(Keys).Length != file.Get(Values).Length
            || !file.Get(Keys).All(key => key.Length > 0 && key == Plain(key))
        )
        {
            throw new InputException(
                table.At,
                "the file is damaged: it lacks an entry, or its keys do not match its values.",
                "Restore it from a copy."
            );
        }

        Grid = new SweepGrid(
            [.. file.Get(Keys).Zip(file.Get(Values), (key, values) => new Variation(key, values))],
            file.Where(Values)
        );
        if (
            folders.Length != Grid.Choices.Count
            || folders.Distinct().Count() < folders.Length
            || !folders.All(name => name is [not '.', ..] && name == Plain(name))
        )
        {
            throw file.Refuse(
                Folders,
                "the file is damaged: it does not name one folder beside it for each combination.",
                "Restore it from a copy."
            );
        }
    }

    /// <summary>The folder that holds sweep.toml.</summary>
    public string Path { get; }

    /// <summary>Each combination's label, such as <c>sigma=0.1, kind=es</c>. The last key changes fastest.</summary>
    public IReadOnlyList<string> Combinations => [.. folders.Select((_, combination) => Grid.Label(combination))];

    /// <summary>The experiment's.</summary>
    internal string Name { get; }

    internal SweepGrid Grid { get; }

    /// <summary>Checks every combination, then makes the folder with all its runs waiting.</summary>
    /// <param name="path">A new or empty folder.</param>
    /// <param name="experiment">A preset's name or a TOML file's path.</param>
    /// <param name="variations">Each is <c>KEY=A,B,C</c>, as for <c>--vary</c>.</param>
    /// <param name="seeds">Of each combination.</param>
    /// <param name="overrides">Each is <c>KEY=VALUE</c>, as for <c>--set</c>.</param>
    /// <param name="extensions">What the settings may name besides what is built in.</param>
    /// <exception cref="InputException">
    /// A combination cannot be evolved, or the folder already holds something. Nothing has been written.
    /// </exception>
    public static SweepFolder Create(
        string path,
        string experiment,
        IEnumerable<string> variations,
        IEnumerable<int> seeds,
        IEnumerable<string>? overrides = null,
        Extensions? extensions = null
    )
    {
        var plan = SweepPlan.Of(
            variations,
            [.. seeds.Take(SweepPlan.MaxRuns + 1).Distinct()],
            [.. (overrides ?? []).Select(text => ExperimentFile.ParseAssignment(text))],
            changes => Experiment.Open(experiment, [.. changes], extensions ?? Extensions.None)
        );
        return Create(path, plan);
    }

    internal static bool IsSweep(string path) =>
        File.Exists(Combine(path, FileName)) && !File.Exists(Combine(path, RunFolder.ExperimentName));

    /// <summary>Opens a sweep that <c>evolve sweep</c> or a program has made.</summary>
    /// <exception cref="InputException">sweep.toml is missing or damaged.</exception>
    public static SweepFolder Open(string path, Extensions? extensions = null) =>
        new(TrimEndingDirectorySeparator(path), extensions ?? Extensions.None);

    /// <summary>
    /// Writes the sweep and hands it to <paramref name="start"/>. If either is refused, the folder is left as it was.
    /// </summary>
    /// <exception cref="InputException">The folder already holds something.</exception>
    internal static SweepFolder Create(string path, SweepPlan plan, Action<SweepFolder>? start = null)
    {
        RunFolder.RefuseIfOccupied(path);
        bool existed = Directory.Exists(path);
        string[] folders = [.. plan.Experiments.Select((_, combination) => FolderName(plan.Grid, combination))];
        SettingValues file = SettingValues
            .Read(new TableNode(), Schema)
            .With(NameKey, plan.Name)
            .With(Folders, folders)
            .With(Keys, [.. plan.Grid.Variations.Select(variation => variation.Key)])
            .With(Values, [.. plan.Grid.Variations.Select(variation => variation.Values.ToArray())]);

        // This comes first and replaces nothing, so of two sweeps started into one folder only one goes on.
        OutputFile.WriteText(
            Combine(path, FileName),
            $"# A sweep: each folder is a run of one combination of the values.\n{TomlWriter.Write(file.ToTable())}",
            overwrite: false
        );
        try
        {
            foreach ((string folder, Experiment experiment) in folders.Zip(plan.Experiments))
            {
                RunFolder.Create(Combine(path, folder), experiment.Named(experiment.Name), plan.Seeds);
            }

            SweepFolder sweep = Open(path, plan.Experiments[0].Extensions);
            start?.Invoke(sweep);
            return sweep;
        }
        catch (InputException)
        {
            IEnumerable<string> made = folders.Append(SlurmJob.FolderName).Select(folder => Combine(path, folder));
            foreach (string folder in made.Where(Directory.Exists))
            {
                Directory.Delete(folder, recursive: true);
            }

            File.Delete(Combine(path, FileName));
            if (!existed && !Directory.EnumerateFileSystemEntries(path).Any())
            {
                Directory.Delete(path);
            }

            throw;
        }
    }

    /// <summary>
    /// Evolves the runs that are unfinished, a batch at a time. The results do not depend on the number of threads.
    /// </summary>
    /// <param name="threads">By default, one for each processor.</param>
    /// <param name="cancellation">Makes each run save its last whole generation and stop.</param>
    /// <returns>False if cancelled before the end.</returns>
    /// <exception cref="InputException">
    /// Another process or a Slurm job has the sweep, or some runs could not go on. The others have then finished.
    /// </exception>
    /// <exception cref="IOException">A file cannot be written. The last checkpoints stand.</exception>
    public bool Run(int? threads = null, CancellationToken cancellation = default)
    {
        RunStatuses.Of(this, generations: null).RefuseIfActive();
        this.RefuseIfEdited(generations: null);
        var runner = new SweepRunner(this, generations: null, threads ?? Environment.ProcessorCount);
        if (!runner.Run(ReadRuns().Where(run => !run.Status.IsComplete()), batch => batch.Run(threads, cancellation)))
        {
            return false;
        }

        return RunStatuses.Of(this, ReadRuns()).Troubles() is [var first, ..]
            ? throw new InputException(Path, first, "\"evolve status\" lists every run that failed.")
            : true;
    }

    /// <summary>Opens a combination anew. What it compiles is freed when the caller lets go of it.</summary>
    /// <param name="combination">An index into <see cref="Combinations"/>.</param>
    /// <exception cref="InputException">Its folder is missing or damaged.</exception>
    public RunFolder OpenCombination(int combination) => RunFolder.Open(PathOf(combination), extensions);

    internal string PathOf(int combination) => Combine(Path, folders[combination]);

    /// <summary>
    /// Every seed of every combination, or of a part, in order, with how far it has come towards
    /// <paramref name="generations"/> or else its experiment's.
    /// </summary>
    internal SweepRun[] ReadRuns(int? generations = null, SweepPart? part = null)
    {
        (int Combination, SeedFolder Seed)[] all =
        [
            .. Enumerable.Range(0, folders.Length).SelectMany(i => OpenCombination(i).Seeds, (i, seed) => (i, seed)),
        ];
        return
        [
            .. (part?.Of(all) ?? all).Select(run => new SweepRun(
                run.Combination,
                run.Seed.Seed,
                run.Seed.Path,
                run.Seed.ReadProgress(generations)
            )),
        ];
    }

    /// <summary>
    /// Records a longer length in every combination before any runs, so that an extension resumes as a whole too.
    /// </summary>
    internal void Extend(int generations)
    {
        foreach (RunFolder run in Enumerable.Range(0, folders.Length).Select(OpenCombination))
        {
            run.Extend(generations);
        }
    }

    // The number keeps names apart, and in order, whatever becomes of the values.
    private static string FolderName(SweepGrid grid, int combination)
    {
        string number = Invariant($"{combination + 1}").PadLeft(Invariant($"{grid.Choices.Count}").Length, '0');
        string label = string.Concat(
            grid.Label(combination).Where(c => c is not (' ' or '[' or ']' or '"' or '\'')).Take(MaxFolderName)
        );
        return $"{number}-{Plain(label)}".TrimEnd('.');
    }

    // Safe as a file's name on any system, and in a shell without quotes.
    private static string Plain(string text) =>
        string.Concat(text.Select(c => char.IsAsciiLetterOrDigit(c) || c is '.' or ',' or '=' or '-' or '+' ? c : '_'));
}

/// <summary>One seed of one combination.</summary>
internal sealed record SweepRun(int Combination, int Seed, string Path, SeedStatus Status);
