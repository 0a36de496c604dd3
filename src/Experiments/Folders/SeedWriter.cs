using Evolve.Core;
using Evolve.Evolution;
using Serilog.Core;

namespace Evolve.Experiments;

/// <summary>The results of a running seed, and the files that they go to. Its claim must be held.</summary>
internal sealed class SeedWriter : IDisposable
{
    private static readonly TimeSpan CheckpointInterval = TimeSpan.FromSeconds(2);

    // A large state, such as an archive, is saved less often.
    private const double SavedBytesPerSecond = 1e6;

    private readonly SeedFolder seed;
    private readonly CheckpointStore checkpoints;
    private readonly Journal history;
    private readonly Journal champions;
    private readonly SearchState state = new();
    private readonly string? release;
    private Checkpoint? latest;
    private Checkpoint? saved;
    private EliteSnapshot? elites;
    private Champion? final;
    private Champion? savedFinal;
    private Champion? exported;
    private TimeSpan nextSave = CheckpointInterval;

    /// <summary>Brings the search and the files to the seed's last sound checkpoint, if it has one.</summary>
    /// <exception cref="InputException">There are checkpoints, but none can be used.</exception>
    public SeedWriter(SeedFolder seed, SeedSearch search, Action<string> warn)
    {
        this.seed = seed;
        List<string> warnings = [];
        checkpoints = new CheckpointStore(seed);
        saved = latest = checkpoints.Load(warnings.Add, search.Load);
        release = latest is null ? Correction.CurrentRelease : SeedOrigin.Read(seed)?.Release;
        if (latest is null)
        {
            Vouch([]);
            File.Delete(FinalPath);
        }
        else
        {
            elites = Generation > 0 ? EliteSnapshot.Of(search) : null;
            savedFinal = final = seed.FinalChampionPath(Generation) is { } path ? Champion.Read(path) : null;
            Champion = Champion.Read(seed.ChampionsPath, Generation);
            if (SeedOrigin.Read(seed) is null)
            {
                Vouch([]);
            }
        }

        history = new Journal(seed.HistoryPath, latest?.History ?? default);
        champions = new Journal(seed.ChampionsPath, latest?.Champions ?? default);
        Log = SeedLog.Open(seed, Generation);
        foreach (string warning in warnings)
        {
            Log.Warning("{Warning}", warning);
            warn(UserText.Printable(warning));
        }
    }

    /// <summary>The last one completed.</summary>
    public int Generation => latest?.Generation ?? 0;

    /// <summary>The last of champions.jsonl.</summary>
    public Champion? Champion { get; private set; }

    /// <summary>That, or the one which beat it at the end.</summary>
    public Champion? Best => final ?? Champion;

    public Logger Log { get; }

    private string FinalPath => seed.File(SeedFolder.FinalChampionName);

    /// <summary>Makes a champion from elsewhere that of generation 0, whose checkpoint holds no optimiser.</summary>
    public void BeginWith(Champion champion)
    {
        champions.Append(LineOf(champion));
        Champion = champion;
        latest = new Checkpoint(seed.Run.Fingerprint, 0, 0, 0, history.Mark, champions.Mark);
    }

    /// <summary>Appends a generation to the journals.</summary>
    /// <param name="search">Has just been told it.</param>
    /// <param name="scores">In training.</param>
    /// <param name="best">The try with the best genome in training, and that genome's outcome.</param>
    /// <param name="steps">Taken in this generation.</param>
    /// <param name="challenger">Becomes the champion if it is better.</param>
    public void Add(
        SeedSearch search,
        Score[] scores,
        (Attempt Leader, Outcome Outcome) best,
        long steps,
        Champion? challenger
    )
    {
        int generation = Generation + 1;
        long evaluations = (latest?.Evaluations ?? 0) + scores.Length;
        long allSteps = (latest?.Steps ?? 0) + steps;
        Champion? champion = Beats(challenger, Champion) ? challenger : Champion;
        (string Name, double Value)[] extras =
        [
            CommonColumns.Champion.Cell(search.Owns(champion) ? champion!.Score : double.NaN),
            CommonColumns.ChampionSuccess.Cell(search.Owns(champion) ? champion!.Success : double.NaN),
            .. search.Cells(best.Leader, best.Outcome),
        ];
        if (champion != Champion)
        {
            champions.Append(LineOf(champion!));
        }

        if (generation == 1)
        {
            history.Append(History.Header(extras));
        }

        history.Append(History.Row(generation, evaluations, allSteps, scores, extras));

        // Taken at every generation, because by the time of an interrupt the optimiser has been asked for the next.
        // If taking it fails, the one before is spoilt, and the last checkpoint on disk must stand.
        latest = saved;
        elites = EliteSnapshot.Of(search);
        state.Take(search, elites?.SaveState);
        Champion = champion;
        final = null;
        latest = new Checkpoint(seed.Run.Fingerprint, generation, evaluations, allSteps, history.Mark, champions.Mark);
    }

    /// <summary>Offers a challenger that counts only while no more generations are added.</summary>
    public void ChallengeAtEnd(Champion challenger) => final = Beats(challenger, Champion) ? challenger : null;

    public bool IsSaveDue(TimeSpan elapsed) => elapsed >= nextSave;

    /// <summary>In an order such that a kill at any point leaves files that agree.</summary>
    public void Save(TimeSpan elapsed)
    {
        if (latest is null)
        {
            return;
        }

        if (final != savedFinal)
        {
            Vouch([]);
            if (final is not null)
            {
                OutputFile.WriteText(FinalPath, LineOf(final) + "\n");
            }

            savedFinal = final;
        }

        long size = ReferenceEquals(latest, saved) ? 0 : SaveCheckpoint(latest, elapsed);
        if (final is null)
        {
            File.Delete(FinalPath);
        }

        if (Best is { } best && best != exported)
        {
            ChampionFile.Write(seed, best);
            exported = best;
        }

        elites?.WriteFiles(seed);
        if (final is not null || elites is not null)
        {
            Vouch([SeedFolder.FinalChampionName, EliteReader.FileName]);
        }

        nextSave = elapsed + CheckpointInterval + TimeSpan.FromSeconds(size / SavedBytesPerSecond);
    }

    public void Dispose()
    {
        history.Dispose();
        champions.Dispose();
        state.Dispose();
        try
        {
            Log.Dispose();
        }
        catch (IOException)
        {
            // The disk is full. That has been reported, or has cost only log lines.
        }
    }

    private static bool Beats(Champion? challenger, Champion? champion) =>
        challenger is { Outcome.Score.Failed: false }
        && (challenger.Stage != champion?.Stage || !(challenger.Score <= champion?.Score));

    private string LineOf(Champion champion) => champion.ToJson(seed.Run.Experiment.Of(champion).Problem.Measures);

    private long SaveCheckpoint(Checkpoint checkpoint, TimeSpan elapsed)
    {
        // A checkpoint must never reach the disk before the lines that it counts.
        history.FlushToDisk();
        champions.FlushToDisk();
        long size = checkpoints.Save(checkpoint, state.Write);
        saved = checkpoint;
        Log.Information(
            "Saved generation {Generation} at {Seconds} s: {Steps} steps, champion {Score}",
            checkpoint.Generation,
            elapsed.TotalSeconds,
            checkpoint.Steps,
            Best?.Score ?? double.NaN
        );
        return size;
    }

    /// <summary>Writes origin.json, with the checksums of those of these files that exist.</summary>
    private void Vouch(string[] names)
    {
        var marks = names
            .Where(name => File.Exists(seed.File(name)))
            .ToDictionary(name => name, name => Journal.MarkOf(seed.File(name)));
        new SeedOrigin(seed.Seed, seed.Run.DecidingValues, Generation, marks, release).Write(seed);
    }
}
