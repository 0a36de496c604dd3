using System.Globalization;
using Evolve.Core;
using static System.IO.Path;

namespace Evolve.Experiments;

/// <summary>
/// An experiment on disk, with all of its seeds or one of them. The folder needs nothing outside itself.
/// </summary>
public sealed class RunFolder
{
    internal const int MaxSeeds = 1000;
    internal const string ExperimentName = "experiment.toml";
    internal const string InputsName = "inputs";

    /// <summary>Begins a checksum that stands for a long value in <see cref="DecidingValues"/>.</summary>
    internal const char DigestMark = '#';

    private const int MaxValueLength = 40;

    private readonly TableNode file;
    private readonly Action<string>? warn;
    private readonly List<string> warnings = [];

    private RunFolder(string path, int? onlySeed, Extensions extensions, Action<string>? warn = null)
    {
        Path = path;
        this.warn = warn;
        file = TomlReader.ReadFile(ExperimentPath);
        if (!file.Entries.ContainsKey(FileFormat.Version.Key))
        {
            throw new InputException(
                ExperimentPath,
                "the file is damaged: it states no format.",
                "Restore it from a copy."
            );
        }

        Experiment = Experiment.ReadRecorded(file, extensions);

        IEnumerable<string> deciding = DecidingEntries().Select(entry => $"{entry.Key}={entry.Value}");
        Fingerprint = Checksum(string.Join('\n', deciding.Order(StringComparer.Ordinal)));
        IsWhole = onlySeed is null;
        IEnumerable<int> seeds = onlySeed is { } one ? [one] : SeedsOnDisk();
        Seeds = [.. seeds.Select(seed => new SeedFolder(this, seed))];
    }

    private RunFolder(RunFolder other)
    {
        Path = other.Path;
        warn = _ => { };
        file = other.file;
        Experiment = other.Experiment;
        Fingerprint = other.Fingerprint;
        IsWhole = other.IsWhole;
        Seeds = [.. other.Seeds.Select(seed => new SeedFolder(this, seed.Seed))];
    }

    /// <summary>The folder that holds experiment.toml.</summary>
    public string Path { get; }

    /// <summary>As read back from the folder.</summary>
    public Experiment Experiment { get; }

    /// <summary>In rising order.</summary>
    public IReadOnlyList<SeedFolder> Seeds { get; }

    /// <summary>False if one seed was asked for.</summary>
    internal bool IsWhole { get; }

    /// <summary>The folder that was asked for: the whole run's, or its one seed's.</summary>
    internal string NamedPath => IsWhole ? Path : Seeds[0].Path;

    internal string ExperimentPath => Combine(Path, ExperimentName);

    internal uint Fingerprint { get; }

    /// <summary>
    /// What decides the results: each setting, and each file that they name. Files and long values are checksums.
    /// </summary>
    internal IReadOnlyDictionary<string, string> DecidingValues => field ??= ListDecidingValues();

    /// <summary>Of every seed on disk that has a checkpoint, even if one seed was asked for. Unverified.</summary>
    internal IReadOnlyDictionary<int, Checkpoint> CheckpointHeaders =>
        field ??= SeedsOnDisk()
            .Select(seed => (Seed: seed, Header: new SeedFolder(this, seed).PeekAtCheckpoint()))
            .Where(entry => entry.Header is not null)
            .ToDictionary(entry => entry.Seed, entry => entry.Header!);

    /// <summary>What reading its seeds has warned of so far.</summary>
    internal IReadOnlyList<string> Warnings => warnings;

    /// <summary>Whether whoever opened it asked for its warnings.</summary>
    internal bool HasListener => warn is not null;

    /// <summary>
    /// Checks that the experiment can be evolved, then makes a folder for it with a waiting seed for each of
    /// <paramref name="seeds"/>.
    /// </summary>
    /// <exception cref="InputException">
    /// The settings do not fit together, or the folder already holds something. Nothing has been written.
    /// </exception>
    public static RunFolder Create(string path, Experiment experiment, IEnumerable<int> seeds)
    {
        int[] distinct = [.. seeds.Take(MaxSeeds + 1).Distinct()];
        if (distinct.Length is 0 or > MaxSeeds || distinct.Min() < 0)
        {
            throw new InputException(
                path,
                Invariant($"a run takes from 1 to {MaxSeeds} seeds, none negative."),
                "List other seeds."
            );
        }

        experiment.CreateOptimiser();
        Array.ForEach(distinct, seed => experiment.Opening.StartOf(seed));
        RefuseIfOccupied(path);
        var inputs = new RunInputs(experiment);
        TableNode table = experiment.ToTable(inputs.TableOf);
        string text =
            $"# Every setting of this run. To repeat it: evolve run {ExperimentName}\n{TomlWriter.Write(table)}";
        if (OutputFile.Utf8.GetByteCount(text) > TomlReader.MaxBytes)
        {
            throw new InputException(
                path,
                "written out in full, the experiment is larger than the limit of 1 MB.",
                "Shorten its lists."
            );
        }

        OutputFile.WriteText(Combine(path, ExperimentName), text, overwrite: false);
        inputs.Write(path);
        Array.ForEach(distinct, seed =>
            Directory.CreateDirectory(Combine(path, Invariant($"{SeedFolder.Prefix}{seed}")))
        );
        return new RunFolder(path, null, experiment.Extensions);
    }

    /// <summary>Opens <c>DIR</c> with all its seeds, or <c>DIR/seed-N</c> with that one.</summary>
    /// <remarks>Reading a seed that is not as its run left it writes a warning to standard error.</remarks>
    /// <exception cref="InputException">It is not a run folder, or its experiment.toml is damaged.</exception>
    public static RunFolder Open(string path, Extensions? extensions = null) => Open(path, extensions, warn: null);

    /// <summary>The same, but warnings go to <paramref name="warn"/>, each once.</summary>
    internal static RunFolder Open(string path, Extensions? extensions, Action<string>? warn)
    {
        const string Fix = "Name a folder that \"evolve run\" wrote, or one of its seed-N folders.";
        path = TrimEndingDirectorySeparator(path);
        if (!Directory.Exists(path))
        {
            throw new InputException(
                path,
                File.Exists(path) ? "this is a file, not a run folder." : "there is no such folder.",
                Fix
            );
        }

        int? seed = File.Exists(Combine(path, ExperimentName)) ? null : SeedOf(GetFullPath(path));
        string root =
            seed is null ? path
            : SeedOf(path) is not null && GetDirectoryName(path) is { Length: > 0 } parent ? parent
            : GetDirectoryName(GetFullPath(path))!;
        if (!File.Exists(Combine(root, ExperimentName)))
        {
            throw new InputException(root, $"this is not a run folder: it has no {ExperimentName}.", Fix);
        }

        var run = new RunFolder(root, seed, extensions ?? Extensions.None, warn);
        return run.Seeds.Count > 0 ? run : throw new InputException(path, "the run has no seed-N folder.", Fix);
    }

    /// <summary>
    /// For an onlooker on another thread. It shares the experiment, and so its compiled code, but it reads the seeds
    /// afresh and warns nobody.
    /// </summary>
    internal RunFolder Reopen() => new(this);

    /// <summary>The seed whose champion, as of a generation, scores highest in the furthest stage.</summary>
    /// <exception cref="InputException">No seed has a champion yet.</exception>
    internal (SeedFolder Seed, Champion Champion) BestChampion(int generation = int.MaxValue) =>
        Seeds
            .Select(seed => (Seed: seed, Champion: seed.ReadChampion(generation)))
            .MaxBy(entry => entry.Champion?.Standing)
            is (var best, { } champion)
            ? (best, champion)
            : throw Champion.NoneYet(NamedPath);

    internal static void RefuseIfOccupied(string path)
    {
        if (File.Exists(path) || (Directory.Exists(path) && Directory.EnumerateFileSystemEntries(path).Any()))
        {
            throw new InputException(
                path,
                "this already exists and is not an empty folder; nothing is overwritten.",
                "Choose another --out, or continue a run with \"evolve resume\"."
            );
        }
    }

    /// <summary>
    /// Keeps experiment.toml true to a run that is being extended. It is left alone for one seed, or for no more
    /// generations than it has.
    /// </summary>
    internal void Extend(int generations)
    {
        if (IsWhole && generations > Experiment.Settings.Get(RunSettings.Generations))
        {
            file.Set(RunSettings.Generations.Key, new NumberNode(generations));
            OutputFile.WriteText(ExperimentPath, TomlWriter.Write(file));
        }
    }

    internal void Warn(IEnumerable<string> messages)
    {
        lock (warnings)
        {
            foreach (string message in messages.Except(warnings).ToArray())
            {
                warnings.Add(message);
                (warn ?? WarnOnConsole)(message);
            }
        }
    }

    private static void WarnOnConsole(string message) =>
        Console.Error.WriteLine($"warning: {UserText.Printable(message)}");

    private static uint Checksum(string text) => default(JournalMark).After(OutputFile.Utf8.GetBytes(text)).Checksum;

    private IEnumerable<int> SeedsOnDisk() => Directory.GetDirectories(Path).Select(SeedOf).OfType<int>().Order();

    // From the keys in the file and not the settings in effect, since later releases add settings.
    private IEnumerable<(string Key, string Value)> DecidingEntries() =>
        LabelledEntry
            .WithoutLabels(StageTables.WithKeysByName(file))
            .Flatten()
            .Where(entry => !RunSettings.LeavesResultsAlone(entry.Key))
            .Select(entry => (entry.Key, TomlWriter.Inline(entry.Value)));

    private OrderedDictionary<string, string> ListDecidingValues()
    {
        OrderedDictionary<string, string> values = [];
        foreach ((string key, string value) in DecidingEntries())
        {
            values[key] = value.Length <= MaxValueLength ? value : Invariant($"{DigestMark}{Checksum(value):x8}");
        }

        foreach (string input in Experiment.InputFiles)
        {
            string name = GetRelativePath(Path, input).Replace('\\', '/');
            values[name] = Invariant($"{DigestMark}{Journal.MarkOf(input).Checksum:x8}");
        }

        return values;
    }

    private static int? SeedOf(string folder) =>
        GetFileName(folder) is var name
        && name.StartsWith(SeedFolder.Prefix, StringComparison.Ordinal)
        && int.TryParse(
            name.AsSpan(SeedFolder.Prefix.Length),
            NumberStyles.None,
            CultureInfo.InvariantCulture,
            out int seed
        )
        && name == Invariant($"{SeedFolder.Prefix}{seed}")
            ? seed
            : null;
}
