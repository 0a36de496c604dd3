using System.Diagnostics;
using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Experiments;

/// <summary>
/// The evolution of one seed, as a sequence of rounds for others to play. One thread drives it at a time; any may read
/// its status.
/// </summary>
internal sealed class SeedRun : IDisposable
{
    // However short the time budget, there is this long to complete a first generation, and to validate the last.
    private const double GraceSeconds = 3;

    private readonly SeedClaim claim;
    private readonly Action<string> warn;
    private readonly Action<SeedProgress> report;
    private readonly Stopwatch clock = new();
    private SeedWriter? writer;
    private int firstGeneration;

    // The last generation's contenders, if they have not been validated.
    private Genome[]? unvalidated;
    private bool isCutShort;

    /// <summary>Claims the seed, but opens nothing else until <see cref="Rounds"/> begins.</summary>
    public SeedRun(SeedFolder folder, int? generations, Action<string> warn, Action<SeedProgress> report)
    {
        Folder = folder;
        this.warn = warn;
        this.report = report;
        claim = SeedClaim.Take(folder);
        SeedStatus before = folder.ReadStatus();
        int goal = generations ?? Math.Max(before.Generations, Settings.Get(RunSettings.Generations));
        Status = before with { State = SeedState.Waiting, Generations = goal, Error = null };
    }

    public SeedFolder Folder { get; }

    public SeedStatus Status { get; private set; }

    /// <summary>Null until there is a rate to go by.</summary>
    public TimeSpan? TimeLeft
    {
        get
        {
            if (Status is not { State: SeedState.Running } now || now.Generation <= firstGeneration)
            {
                return null;
            }

            double elapsed = clock.Elapsed.TotalSeconds;
            double toFinish = elapsed * (now.Generations - now.Generation) / (now.Generation - firstGeneration);
            return TimeSpan.FromSeconds(Math.Clamp(double.MinNumber(toFinish, Budget - elapsed), 0, 1e9));
        }
    }

    public Experiment Experiment => Folder.Run.Experiment;

    private SettingValues Settings => Experiment.Settings;

    private IProblem Problem => Experiment.Problem;

    /// <summary>In seconds; not finite if there is none.</summary>
    private double Budget => Settings.Get(RunSettings.TimeBudget);

    /// <summary>Each round must be played to its end before the next is asked for.</summary>
    public IEnumerable<Round> Rounds()
    {
        IOptimiser optimiser = Restore();
        while (ReasonToStop() is null)
        {
            foreach (Round round in Generation(optimiser, Status.Generation + 1))
            {
                yield return round;
            }
        }

        SeedState reason = ReasonToStop()!.Value;
        if (reason == SeedState.OutOfTime && unvalidated is not null)
        {
            Round validation = Validation(unvalidated, TimeSpan.FromSeconds(GraceSeconds));
            yield return validation;
            if (!validation.IsCutShort)
            {
                writer!.ChallengeAtEnd(Winner(validation, Status.Generation));
            }
        }

        if (isCutShort && Status.Generation == firstGeneration)
        {
            warn(UserText.Printable($"{Folder.Path}: {RunSettings.TimeBudget.Key} is too short for one generation."));
        }

        if (
            optimiser is IEliteOptimiser elites
            && writer!.Best is { } champion
            && EmptyElites.Explain(elites, Settings, champion.Score) is { } shortfall
        )
        {
            warn(UserText.Printable($"{Folder.Path}: {shortfall}"));
        }

        Stop(reason);
    }

    /// <summary>Saves the last whole generation and closes the files.</summary>
    public void Stop(SeedState state, string? error = null)
    {
        Status = Status with { State = state, Score = writer?.Best?.Score ?? Status.Score, Error = error };
        try
        {
            claim.Renew();
            if (claim.IsLost && !Status.IsComplete())
            {
                return;
            }

            claim.Confirm();
            writer?.Save(clock.Elapsed);
            Folder.WriteStatus(Status);
            writer?.Log.Information(
                "Stopped as {State} after generation {Generation}. {Error}",
                state,
                Status.Generation,
                error ?? ""
            );
        }
        finally
        {
            Dispose();
        }
    }

    public void Dispose()
    {
        writer?.Dispose();
        writer = null;
        unvalidated = null;
        claim.Dispose();
    }

    private static Champion Winner(Round round, int generation)
    {
        Outcome[] outcomes = round.Means();
        int winner = Score.Rank([.. outcomes.Select(outcome => outcome.Score)])[0];
        return new Champion(generation, round.Genomes[winner], round.Episodes, outcomes[winner]);
    }

    private IOptimiser Restore()
    {
        IOptimiser optimiser = Experiment.CreateOptimiser();
        claim.Confirm();
        writer = new SeedWriter(Folder, optimiser, warn);
        firstGeneration = writer.Generation;
        Status = new SeedStatus(
            SeedState.Running,
            firstGeneration,
            Math.Max(Status.Generations, firstGeneration),
            writer.Best?.Score ?? double.NaN
        );
        Folder.WriteStatus(Status);
        clock.Start();
        return optimiser;
    }

    private IEnumerable<Round> Generation(IOptimiser optimiser, int generation)
    {
        Round training = Training(optimiser, generation);
        yield return training;
        isCutShort = training.IsCutShort;
        if (isCutShort)
        {
            yield break;
        }

        Outcome[] outcomes = training.Means();
        optimiser.Tell(outcomes);
        Champion best = Winner(training, generation);
        long steps = outcomes.Sum(outcome => outcome.Steps);

        bool validates = Settings.Get(RunSettings.ValidationEpisodes) > 0;
        bool isDue = generation == 1 || generation % Settings.Get(RunSettings.ValidateEvery) == 0;
        Genome[]? contenders =
            !validates ? null
            : optimiser.Centre is { } centre ? [best.Genome, centre]
            : [best.Genome];
        Champion? challenger = validates ? null : best;
        Champion? lastChallenger = null;
        if (contenders is not null && (isDue || generation == Status.Generations))
        {
            Round validation = Validation(contenders, TimeAllowed());
            yield return validation;
            isCutShort = validation.IsCutShort;
            if (isCutShort)
            {
                yield break;
            }

            // Being the last must leave no trace in the journals: extending a run gives the bytes of a longer one.
            contenders = null;
            if (isDue)
            {
                challenger = Winner(validation, generation);
                steps += validation.Means().Sum(outcome => outcome.Steps);
            }
            else
            {
                lastChallenger = Winner(validation, generation);
            }
        }

        claim.Confirm();
        writer!.Add(optimiser, [.. outcomes.Select(outcome => outcome.Score)], best.Outcome, steps, challenger);
        if (lastChallenger is not null)
        {
            writer.ChallengeAtEnd(lastChallenger);
        }

        unvalidated = contenders;
        Status = Status with { Generation = generation, Score = writer.Best?.Score ?? double.NaN };
        if (writer.IsSaveDue(clock.Elapsed))
        {
            writer.Save(clock.Elapsed);
            Folder.WriteStatus(Status);
        }

        report(new SeedProgress(Folder, Status, best.Score, writer.Best));
    }

    private Round Training(IOptimiser optimiser, int generation)
    {
        var random = new RandomStream((ulong)Purpose.Optimiser, (ulong)Folder.Seed, (ulong)generation);
        Genome[] genomes = [.. optimiser.Ask(random).Select(Problem.Shape.Interpret)];
        if (genomes.Length == 0 || genomes.Select(Problem.Shape.Mismatch).Any(mismatch => mismatch is not null))
        {
            throw new InvalidOperationException(
                "The optimiser proposed no genomes, or one that does not fit the problem."
            );
        }

        int count = Settings.Get(RunSettings.Episodes);
        Episode[] episodes =
            optimiser is IEliteOptimiser
                ? Episode.Fixed(count)
                : Episode.Training(Problem, Folder.Seed, generation, count);
        return new Round(Problem, genomes, episodes, TimeAllowed());
    }

    private Round Validation(Genome[] contenders, TimeSpan? timeAllowed) =>
        new(Problem, contenders, Episode.Validation(Settings.Get(RunSettings.ValidationEpisodes)), timeAllowed);

    // A budget of 0 asks for one generation, however long it takes.
    private TimeSpan? TimeAllowed()
    {
        double seconds = Status.Generation == firstGeneration ? Math.Max(Budget, GraceSeconds) : Budget;
        return double.IsFinite(Budget) && Budget > 0 ? TimeSpan.FromSeconds(seconds) - clock.Elapsed : null;
    }

    private SeedState? ReasonToStop() =>
        writer!.Champion?.Score >= Settings.Get(RunSettings.TargetScore) ? SeedState.ReachedTarget
        : Status.Generation >= Status.Generations ? SeedState.Finished
        : isCutShort || (Status.Generation > firstGeneration && clock.Elapsed.TotalSeconds >= Budget)
            ? SeedState.OutOfTime
        : null;
}
