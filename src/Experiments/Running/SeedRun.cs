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

    // The last generation's contenders, try by try, if they have not been validated.
    private Genome[][]? unvalidated;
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

    /// <summary>In seconds; not finite if there is none.</summary>
    private double Budget => Settings.Get(RunSettings.TimeBudget);

    /// <summary>One round for each try at a time. All must be played to their end before the next are asked for.</summary>
    public IEnumerable<Round[]> Rounds()
    {
        SeedSearch search = Restore();
        string? shortfall;
        while ((shortfall = Shortfall(search)) is null && ReasonToStop(search) is null)
        {
            search.Reach(Status.Generation + 1, writer!.Champion);
            foreach (Round[] rounds in Generation(search, Status.Generation + 1))
            {
                yield return rounds;
            }
        }

        SeedState reason = shortfall is null ? ReasonToStop(search)!.Value : SeedState.FellShort;
        if (reason == SeedState.OutOfTime && unvalidated is not null)
        {
            Round[] validation = Validation(search, unvalidated, TimeSpan.FromSeconds(GraceSeconds));
            yield return validation;
            if (!AreCutShort(validation))
            {
                writer!.ChallengeAtEnd(Winner(search, validation, Status.Generation).Champion);
            }
        }

        if (isCutShort && Status.Generation == firstGeneration)
        {
            warn(UserText.Printable($"{Folder.Path}: {RunSettings.TimeBudget.Key} is too short for one generation."));
        }

        if (
            search is { IsFinal: true, Tries: [{ Optimiser: IEliteOptimiser elites } only] }
            && writer!.Best is { } champion
            && EmptyElites.Explain(elites, only.Experiment.Settings, champion.Score) is { } emptiness
        )
        {
            warn(UserText.Printable($"{Folder.Path}: {emptiness}"));
        }

        Stop(reason, shortfall);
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

    private static bool AreCutShort(Round[] rounds) => Array.Exists(rounds, round => round.IsCutShort);

    private static long StepsOf(Round[] rounds) => rounds.Sum(round => round.Means().Sum(outcome => outcome.Steps));

    private static Champion BestOf(Attempt attempt, Round round, int generation)
    {
        Outcome[] outcomes = round.Means();
        int winner = Score.Rank([.. outcomes.Select(outcome => outcome.Score)])[0];
        return new Champion(generation, round.Genomes[winner], round.Episodes, outcomes[winner])
        {
            Lineage = attempt.Lineage,
        };
    }

    private static (Attempt Try, Champion Champion) Winner(SeedSearch search, Round[] rounds, int generation)
    {
        Champion[] bests = [.. search.Tries.Zip(rounds, (attempt, round) => BestOf(attempt, round, generation))];
        int winner = Score.Rank([.. bests.Select(best => best.Outcome.Score)])[0];
        return (search.Tries[winner], bests[winner]);
    }

    /// <summary>Each try's best genome in training, and its optimiser's own best guess.</summary>
    private static Genome[][] Contenders(SeedSearch search, Round[] training) =>
        [
            .. search.Tries.Zip(training, (attempt, round) =>
                new[] { BestOf(attempt, round, 0).Genome, attempt.Optimiser.Centre }.OfType<Genome>().ToArray()
            ),
        ];

    private static Round[] Validation(SeedSearch search, Genome[][] contenders, TimeSpan? timeAllowed)
    {
        Episode[] episodes = Episode.Validation(search.ValidationEpisodes);
        return
        [
            .. search.Tries.Zip(contenders, (attempt, genomes) =>
                new Round(attempt.Experiment.Problem, genomes, episodes, timeAllowed)
            ),
        ];
    }

    private SeedSearch Restore()
    {
        var search = new SeedSearch(Folder);
        claim.Confirm();
        writer = new SeedWriter(Folder, search, warn);
        firstGeneration = writer.Generation;
        Status = new SeedStatus(
            SeedState.Running,
            firstGeneration,
            Math.Max(Status.Generations, firstGeneration),
            writer.Best?.Score ?? double.NaN
        )
        {
            Stage = search.Stage?.Name,
        };
        Folder.WriteStatus(Status);
        clock.Start();
        return search;
    }

    private IEnumerable<Round[]> Generation(SeedSearch search, int generation)
    {
        Round[] training = [.. search.Tries.Select(attempt => Training(attempt, generation))];
        yield return training;
        isCutShort = AreCutShort(training);
        if (isCutShort)
        {
            yield break;
        }

        foreach ((Attempt attempt, Round round) in search.Tries.Zip(training))
        {
            attempt.Optimiser.Tell(round.Means());
        }

        (Attempt leader, Champion best) = Winner(search, training, generation);
        long steps = StepsOf(training);

        bool validates = search.ValidationEpisodes > 0;
        bool isDue = ValidationSchedule.IsDue(Experiment, generation);
        Genome[][]? contenders = validates ? Contenders(search, training) : null;
        Champion? challenger = validates ? null : best;
        Champion? lastChallenger = null;
        if (contenders is not null && (isDue || generation == Status.Generations))
        {
            Round[] validation = Validation(search, contenders, TimeAllowed());
            yield return validation;
            isCutShort = AreCutShort(validation);
            if (isCutShort)
            {
                yield break;
            }

            // Being the last must leave no trace in the journals: extending a run gives the bytes of a longer one.
            contenders = null;
            if (isDue)
            {
                challenger = Winner(search, validation, generation).Champion;
                steps += StepsOf(validation);
            }
            else
            {
                lastChallenger = Winner(search, validation, generation).Champion;
            }
        }

        int[] kept = search.Halve(generation, training);
        claim.Confirm();
        Score[] scores = [.. training.SelectMany(round => round.Means()).Select(outcome => outcome.Score)];
        writer!.Add(search, scores, (leader, best.Outcome), steps, challenger);
        if (lastChallenger is not null)
        {
            writer.ChallengeAtEnd(lastChallenger);
        }

        unvalidated = contenders is null ? null : Array.ConvertAll(kept, place => contenders[place]);
        Status = Status with
        {
            Generation = generation,
            Score = writer.Best?.Score ?? double.NaN,
            Stage = search.Stage?.Name,
        };
        if (writer.IsSaveDue(clock.Elapsed))
        {
            writer.Save(clock.Elapsed);
            Folder.WriteStatus(Status);
        }

        report(new SeedProgress(Folder, Status, best.Score, writer.Best));
    }

    /// <summary>All tries play the same episodes, so that their scores can be compared.</summary>
    private Round Training(Attempt attempt, int generation)
    {
        IProblem problem = attempt.Experiment.Problem;
        RandomStream random =
            attempt.Number == 0
                ? new((ulong)Purpose.Optimiser, (ulong)Folder.Seed, (ulong)generation)
                : new((ulong)Purpose.Optimiser, (ulong)Folder.Seed, (ulong)generation, (ulong)attempt.Number);
        Genome[] genomes = [.. attempt.Optimiser.Ask(random).Select(problem.Shape.Interpret)];
        if (genomes.Length == 0 || genomes.Select(problem.Shape.Mismatch).Any(mismatch => mismatch is not null))
        {
            throw new InvalidOperationException(
                "The optimiser proposed no genomes, or one that does not fit the problem."
            );
        }

        int count = attempt.Experiment.Settings.Get(RunSettings.Episodes);
        Episode[] episodes =
            attempt.Optimiser is IEliteOptimiser
                ? Episode.Fixed(count)
                : Episode.Training(problem, Folder.Seed, generation, count);
        return new Round(problem, genomes, episodes, TimeAllowed());
    }

    /// <summary>Why the seed cannot go on from the stage that has just ended; null if none has, or if it can.</summary>
    private string? Shortfall(SeedSearch search)
    {
        if (
            search.Stage is not { } stage
            || Status.Generation < (search.IsFinal ? Math.Max(stage.Last, Status.Generations) : stage.Last)
        )
        {
            return null;
        }

        return search.Owns(writer!.Best)
            ? stage.Requirement?.Shortfall(Experiment.Of(writer.Best!), writer.Best!)
            : $"Every episode {search.Tries[0].Experiment.Problem.WhyEpisodesFail}";
    }

    // A budget of 0 asks for one generation, however long it takes.
    private TimeSpan? TimeAllowed()
    {
        double seconds = Status.Generation == firstGeneration ? Math.Max(Budget, GraceSeconds) : Budget;
        return double.IsFinite(Budget) && Budget > 0 ? TimeSpan.FromSeconds(seconds) - clock.Elapsed : null;
    }

    private SeedState? ReasonToStop(SeedSearch search) =>
        search.IsFinal
        && search.Owns(writer!.Champion)
        && writer.Champion!.Score >= Settings.Get(RunSettings.TargetScore)
            ? SeedState.ReachedTarget
        : Status.Generation >= Status.Generations ? SeedState.Finished
        : isCutShort || (Status.Generation > firstGeneration && clock.Elapsed.TotalSeconds >= Budget)
            ? SeedState.OutOfTime
        : null;
}
