using Evolve.Core;

namespace Evolve.Experiments;

/// <summary>What the folders, and a cluster's queue if there is one, say about some runs at this moment.</summary>
/// <param name="Path">Of the sweep, run or seed.</param>
/// <param name="Runs">In order.</param>
/// <param name="Job">The sweep's latest submission.</param>
/// <param name="Queue">What is left of that job.</param>
internal sealed record RunStatuses(string Path, RunStatus[] Runs, SlurmJob? Job = null, SlurmQueue? Queue = null)
{
    private const int MaxTroubles = 20;

    public bool Complete => Runs.All(run => run.Status.IsComplete());

    /// <summary>How many of the job's tasks wait or run; null if that is not known.</summary>
    public int? QueuedTasks => Queue?.Tasks?.Count;

    /// <summary>Whether anything works on the runs, or may do for all that can be found out.</summary>
    public bool IsActive => QueuedTasks > 0 || MayBeQueued || Runs.Any(run => run.Status.State == SeedState.Running);

    private bool MayBeQueued => Queue?.Failure is not null && !Complete;

    public static RunStatuses Of(RunFolder run) =>
        new(
            run.NamedPath,
            [.. run.Seeds.Select(seed => new RunStatus(run.Experiment.Name, seed.Seed, seed.Path, seed.ReadProgress()))]
        );

    public static RunStatuses Of(SweepFolder sweep, IEnumerable<SweepRun> runs) =>
        new(
            sweep.Path,
            [.. runs.Select(run => new RunStatus(sweep.Grid.Label(run.Combination), run.Seed, run.Path, run.Status))]
        );

    /// <summary>All of a sweep's runs, with the queue's word on them.</summary>
    public static RunStatuses Of(SweepFolder sweep, int? generations)
    {
        // The queue comes first: a task that ends in between is then seen as finished, and not as lost.
        var job = SlurmJob.Read(sweep);
        SlurmQueue? queue = job is null ? null : SlurmClient.Queue(job.Id);
        RunStatuses all = Of(sweep, sweep.ReadRuns(generations)) with { Job = job, Queue = queue };
        return all with { Runs = [.. all.Runs.Select(all.WithTask)] };
    }

    /// <exception cref="InputException">Another process, or a task in the queue, may have some of the runs.</exception>
    public void RefuseIfActive()
    {
        if (QueuedTasks > 0)
        {
            throw new InputException(
                Path,
                $"Slurm job {Job!.Id} is still working on this sweep.",
                $"Wait for it to end, or stop it with: {Job.Id.CancelCommand}"
            );
        }

        if (MayBeQueued)
        {
            throw new InputException(
                Path,
                $"Slurm job {Job!.Id} may still be working on this sweep, and squeue does not answer: {Queue!.Failure}.",
                $"Try again later. If you know that the job has ended, delete {Job.RecordPath}"
            );
        }

        if (IsActive)
        {
            throw new InputException(
                Path,
                "another process is running this sweep.",
                "Wait for it to end, or stop it first."
            );
        }
    }

    /// <summary>A line for each failure, and for each task that ended before its runs did.</summary>
    public string[] Troubles()
    {
        string[] lines =
        [
            .. Runs.Where(run => run.Status.State == SeedState.Failed)
                .Select(run => Invariant($"{run.Label}, seed {run.Seed} failed: {run.Status.Error}")),
            .. Runs.Where(run => run.Status.State == SeedState.FellShort)
                .Select(run =>
                    UserText.Printable(
                        Invariant(
                            $"{run.Label}, seed {run.Seed} fell short in stage \"{run.Status.Stage}\". {run.Status.Error}"
                        )
                    )
                ),
            .. Runs.Where(run => run is { IsPaused: true, Queued: false, Log: not null })
                .Select(run => $"A task ended before its runs did. See {run.Log}")
                .Distinct(),
        ];
        return lines.Length <= MaxTroubles
            ? lines
            :
            [
                .. lines[..MaxTroubles],
                Invariant($"And {lines.Length - MaxTroubles} more, which \"evolve status --json\" lists."),
            ];
    }

    public IEnumerable<object> ToJson() =>
        Runs.Select(run => new
        {
            Experiment = run.Label,
            run.Seed,
            Folder = run.Path,
            run.Status.State,
            Queued = run.IsPaused && run.Queued,
            run.Status.Stage,
            run.Status.Generation,
            run.Status.Generations,
            run.Status.Score,
            run.Status.Error,
            run.Log,
        });

    private RunStatus WithTask(RunStatus run, int index)
    {
        if (Job is null || Queue?.Tasks is not { } queued)
        {
            return run;
        }

        return Job.Array.TaskOf(SweepPart.Having(index, Runs.Length, Job.Array.Parts)) is { } task
            ? run with
            {
                Queued = queued.Contains(task),
                Log = File.Exists(Job.LogOf(task)) ? Job.LogOf(task) : null,
            }
            : run;
    }
}

/// <summary>One seed of one experiment.</summary>
internal sealed record RunStatus(string Label, int Seed, string Path, SeedStatus Status)
{
    /// <summary>Whether its task is in a cluster's queue.</summary>
    public bool Queued { get; init; }

    /// <summary>Its task's, if that has started.</summary>
    public string? Log { get; init; }

    public bool IsPaused => Status.State is SeedState.Waiting or SeedState.Interrupted;

    public string State => IsPaused && Queued ? "queued" : Status.Describe();
}
