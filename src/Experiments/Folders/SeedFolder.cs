using System.Text.Json;
using Evolve.Core;

namespace Evolve.Experiments;

/// <summary>One seed of a run: the folder <c>DIR/seed-N</c>. It may be read while the seed is running.</summary>
public sealed class SeedFolder
{
    internal const string Prefix = "seed-";

    internal const string FinalChampionName = "final-champion.jsonl";

    // The files whose faults have been reported, or handed to a caller who reports them.
    private SeedFiles inspected;

    internal SeedFolder(RunFolder run, int seed)
    {
        Run = run;
        Seed = seed;
        Path = System.IO.Path.Combine(run.Path, Invariant($"{Prefix}{seed}"));
    }

    /// <summary>The number that decides everything random in it.</summary>
    public int Seed { get; }

    /// <summary>The folder.</summary>
    public string Path { get; }

    internal RunFolder Run { get; }

    internal string HistoryPath => File("generations.csv");

    internal string ChampionsPath => File("champions.jsonl");

    internal string StatusPath => File("status.json");

    internal string LogPath => File("log.jsonl");

    /// <summary>The newest, and the one before.</summary>
    internal string[] CheckpointPaths => [File("checkpoint.bin"), File("checkpoint.previous.bin")];

    /// <summary>Reads generations.csv, with a warning if it is not as the run left it.</summary>
    /// <exception cref="InputException">It is missing or cannot be understood.</exception>
    public History ReadHistory()
    {
        Admit(SeedFiles.History);
        this.WarnOfCorrections(Run.Experiment);
        return History.Read(HistoryPath, CompletedGenerations());
    }

    /// <summary>
    /// Returns the champion as of a generation, by default the latest, or null if there was none yet. It warns if
    /// the seed is not as the run left it.
    /// </summary>
    /// <exception cref="InputException">
    /// champions.jsonl cannot be understood; or it is cut short, and the run was opened with nobody to warn.
    /// </exception>
    public Champion? ReadChampion(int generation = int.MaxValue)
    {
        Admit(SeedFiles.All & ~SeedFiles.Elites);
        this.WarnOfCorrections(Run.Experiment);
        return LoadChampion(generation);
    }

    /// <summary>Every champion that the seed has had, the latest last.</summary>
    /// <exception cref="InputException">As for <see cref="ReadChampion"/>.</exception>
    public IReadOnlyList<Champion> ReadChampions()
    {
        if (ReadChampion() is not { } latest)
        {
            return [];
        }

        IEnumerable<Champion> journal = System.IO.File.Exists(ChampionsPath) ? Champion.ReadAll(ChampionsPath) : [];
        return [.. journal.Where(champion => champion.Generation < latest.Generation), latest];
    }

    /// <summary>
    /// Says in what ways the folder is not as its run left it, each as a path and a cause: a file cut short, edited or
    /// saved by a spreadsheet, settings edited since, or a seed copied or renamed. Empty for a sound seed, also while
    /// it runs and after it was killed. After this call, reading the seed warns no more.
    /// </summary>
    public IReadOnlyList<string> Check() => [.. Inspect().Select(fault => fault.Message)];

    /// <summary>The check behind every reader. The caller must show what it finds.</summary>
    /// <param name="checksummed">
    /// Files to read in full. The others are read only if their length or date suggests a change.
    /// </param>
    internal IReadOnlyList<SeedFault> Inspect(SeedFiles checksummed = SeedFiles.All)
    {
        inspected = SeedFiles.All;
        return Inspection.Of(this, checksummed);
    }

    /// <summary>generations.csv a row at a time, for callers that have called <see cref="Inspect"/>.</summary>
    internal HistoryReader OpenHistory() => new(HistoryPath, CompletedGenerations());

    /// <summary>Only reads.</summary>
    /// <exception cref="InputException">The seed has checkpoints, but cannot go on from any.</exception>
    internal void RefuseIfCannotResume()
    {
        try
        {
            new CheckpointStore(this).Choose(_ => { });
        }
        catch (FileNotFoundException)
        {
            // Another process is replacing the checkpoint, and its claim will refuse us.
        }
    }

    /// <summary>The file with the last generation's best, if that beat the journal's last champion.</summary>
    /// <param name="generation">The seed's last; by default, that of its newest checkpoint.</param>
    internal string? FinalChampionPath(int? generation = null)
    {
        string path = File(FinalChampionName);
        if (!System.IO.File.Exists(path))
        {
            return null;
        }

        int last = generation ?? CompletedGenerations();
        bool isCurrent =
            SeedOrigin.Read(this)?.MarkOf(FinalChampionName, last) is not null
            || Champion.Read(path)?.Generation == last;
        return isCurrent ? path : null;
    }

    /// <summary>The door through which every reader goes: it warns of each fault once.</summary>
    /// <param name="files">Those that the caller is about to read.</param>
    /// <exception cref="InputException">One of those with genomes is cut short, and nobody hears warnings.</exception>
    internal void Admit(SeedFiles files)
    {
        if ((inspected & files) == files)
        {
            return;
        }

        IReadOnlyList<SeedFault> faults = Inspection.Of(this, files);

        // A program that hears no warning must not take an early champion for the last, or some elites for all.
        SeedFiles needed = Run.HasListener ? SeedFiles.None : files & (SeedFiles.Champions | SeedFiles.Elites);
        if (faults.FirstOrDefault(fault => fault.Kind == FaultKind.Cut && (fault.Files & needed) != 0) is { } cut)
        {
            throw cut.ToRefusal();
        }

        inspected |= files;
        Run.Warn(faults.Select(fault => fault.Message));
    }

    /// <summary>The same as <see cref="ReadChampion"/>, for callers that have called <see cref="Inspect"/>.</summary>
    internal Champion? LoadChampion(int generation = int.MaxValue)
    {
        Champion? champion = FinalChampionPath() is { } final ? Champion.Read(final, generation) : null;
        champion ??= System.IO.File.Exists(ChampionsPath) ? Champion.Read(ChampionsPath, generation) : null;
        return
            champion is not null && Run.Experiment.Of(champion).Problem.Shape.Mismatch(champion.Genome) is { } mismatch
            ? throw new InputException(ChampionsPath, $"the champion {mismatch}.", "Undo any edit to experiment.toml.")
            : champion;
    }

    /// <summary>Unverified, and null if there is none.</summary>
    internal Checkpoint? PeekAtCheckpoint()
    {
        try
        {
            return CheckpointPaths
                .Where(System.IO.File.Exists)
                .Select(path => Checkpoint.ReadHeader(path, verify: false))
                .FirstOrDefault(header => header is not null);
        }
        catch (FileNotFoundException)
        {
            // It is being replaced.
            return null;
        }
    }

    internal string File(string name) => System.IO.Path.Combine(Path, name);

    /// <summary>
    /// A seed whose process has died reads as interrupted, and one with no readable status as waiting.
    /// </summary>
    internal SeedStatus ReadStatus()
    {
        SeedStatus? status = null;
        try
        {
            status = Json.Read<SeedStatus>(OutputFile.ReadShared(StatusPath));
        }
        catch (Exception error) when (error is IOException or JsonException)
        {
            // The status is only a report, and the next checkpoint rewrites it.
        }

        return status is not { Generation: >= 0, Generations: > 0 and <= RunSettings.MaxGenerations }
                ? new SeedStatus(SeedState.Waiting, 0, Run.Experiment.Settings.Get(RunSettings.Generations))
            : status.State == SeedState.Running && !SeedClaim.Exists(this)
                ? status with
                {
                    State = SeedState.Interrupted,
                }
            : status;
    }

    /// <summary>
    /// The status against a length that may since have grown: a seed that finished short of it is waiting again.
    /// </summary>
    /// <param name="generations">By default, the most that it has been asked for.</param>
    internal SeedStatus ReadProgress(int? generations = null)
    {
        SeedStatus status = ReadStatus();
        int wanted = Math.Max(
            status.Generation,
            generations ?? Math.Max(status.Generations, Run.Experiment.Settings.Get(RunSettings.Generations))
        );
        bool outgrown = status.State == SeedState.Finished && status.Generation < wanted;
        return status with { Generations = wanted, State = outgrown ? SeedState.Waiting : status.State };
    }

    internal void WriteStatus(SeedStatus status) => OutputFile.WriteText(StatusPath, Json.Write(status) + "\n");

    private int CompletedGenerations() => PeekAtCheckpoint()?.Generation ?? ReadStatus().Generation;
}
