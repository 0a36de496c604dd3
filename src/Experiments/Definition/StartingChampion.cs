using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Experiments;

/// <summary>A champion that <c>run.from</c> names, ready to start from.</summary>
/// <param name="Genome">Of the experiment that starts from it.</param>
/// <param name="Rewritten">
/// If its genes had to be handed on by name: the line that a run folder keeps in place of a copy of the file, so that
/// resuming needs nothing of the earlier run.
/// </param>
internal sealed record StartingChampion(Genome Genome, string? Rewritten = null)
{
    /// <summary>One for each file of <c>run.from</c>.</summary>
    /// <param name="experiment">Has no stages.</param>
    /// <param name="isRecorded">Whether the files are a run's own, which were checked when it was made.</param>
    /// <exception cref="InputException">A file is cut short, or its genes would mean something else.</exception>
    public static StartingChampion[] ReadAll(Experiment experiment, bool isRecorded)
    {
        FileReference[] files = experiment.Settings.Get(RunSettings.From);
        int[] seeds = experiment.Settings.Get(RunSettings.FromSeeds);
        return
            files.Length == 0
            || (
                seeds.Length == 0
                    ? files.Length == 1
                    : seeds.Distinct().Count() == files.Length && seeds.Length == files.Length
            )
            ? Array.ConvertAll(files, file => Read(experiment, file.Path, isRecorded))
            : throw experiment.Settings.Refuse(
                RunSettings.From,
                "a seed can start from only one champion.",
                $"Name one file, or list in {RunSettings.FromSeeds.Key} the seed that starts from each."
            );
    }

    private static StartingChampion Read(Experiment experiment, string file, bool isRecorded)
    {
        var champion = Champion.ReadLast(file);
        Experiment? source = isRecorded ? null : SourceOf(file, champion, experiment.Extensions);
        if (source is not null && GeneMeanings.FirstChange(champion.Genome, source, experiment) is not null)
        {
            return HandedOn(champion, source, experiment);
        }

        Genome genome = experiment.Problem is TuningProblem tuning
            ? tuning.FromChampion(champion)
            : champion.AdoptedBy(experiment.Problem, champion.MeasureNames).Genome;
        return experiment.Problem.Shape.Mismatch(genome) is { } mismatch
            ? throw experiment.Settings.Refuse(
                RunSettings.From,
                $"the champion to start from {mismatch}.",
                "Use the same creature, sensors, network and gait as its run."
            )
            : new StartingChampion(genome);
    }

    private static StartingChampion HandedOn(Champion champion, Experiment source, Experiment experiment)
    {
        if (Handover.ObstacleBetweenRuns(champion.Genome, source, experiment) is var (key, words))
        {
            string stages = champion.Stage is { } stage
                ? $" The champion is of stage {UserText.Quote(stage)}: leave out the stages before it with --set stages.NAME=none."
                : "";
            string file = Path.GetRelativePath(".", source.Settings.Where(FileFormat.Version).Source);
            throw experiment.Settings.Refuse(
                RunSettings.From,
                UserText.Printable($"{words}."),
                $"Keep {key} as it is in {file}, or start afresh.{stages}"
            );
        }

        Genome genome = Handover.Carry(
            champion,
            source.Problem,
            experiment.Problem,
            new RandomStream((ulong)Purpose.Handover)
        );

        // Without measures, the genes are read back as they stand.
        var rewritten = new Champion(champion.Generation, genome, champion.Episodes, champion.Outcome);
        return new StartingChampion(genome, rewritten.ToJson([]));
    }

    /// <summary>The settings that the file's genes belong to; null if it lies outside any run.</summary>
    private static Experiment? SourceOf(string file, Champion champion, Extensions extensions)
    {
        string folder = Path.GetDirectoryName(Path.GetFullPath(file))!;
        bool isInput = Path.GetFileName(folder) == RunFolder.InputsName;
        RunFolder? run = TryOpen(isInput ? Path.GetDirectoryName(folder)! : folder, extensions);
        if (run is not { IsWhole: false, Seeds: [var seed] })
        {
            return isInput ? run?.Experiment.Opening : null;
        }

        CheckSeed(seed, champion.Genome);
        return run.Experiment.Of(champion);
    }

    private static void CheckSeed(SeedFolder seed, Genome genome)
    {
        IReadOnlyList<SeedFault> faults = seed.Inspect(SeedFiles.Champions);
        if (faults.FirstOrDefault(fault => fault is { Kind: FaultKind.Cut, Files: SeedFiles.Champions }) is { } cut)
        {
            throw cut.ToRefusal();
        }

        // An edit to the run's own file would otherwise hide the change.
        IReadOnlyDictionary<string, string>? recorded = SeedOrigin.Read(seed)?.Settings;
        IEnumerable<string> ofStages = seed.Run.DecidingValues.Keys.Where(key => key.Split('.')[0] == StageTables.Key);
        foreach (string key in GeneMeanings.Of(genome, seed.Run.Experiment).Keys.Concat(ofStages))
        {
            if (
                recorded is not null
                && recorded.GetValueOrDefault(key) != seed.Run.DecidingValues.GetValueOrDefault(key)
            )
            {
                throw new InputException(
                    seed.Run.ExperimentPath,
                    Invariant($"seed {seed.Seed} evolved with another {key}, which gives its genes their meaning."),
                    "Undo the edit, or start afresh."
                );
            }
        }
    }

    private static RunFolder? TryOpen(string folder, Extensions extensions)
    {
        try
        {
            return RunFolder.Open(folder, extensions);
        }
        catch (InputException)
        {
            return null;
        }
    }
}
