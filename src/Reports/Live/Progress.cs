using Evolve.Core;
using Evolve.Experiments;

namespace Evolve.Reports;

/// <summary>How far a run or a sweep had come when its page was written.</summary>
/// <param name="Folder">What to resume.</param>
/// <param name="Activity">Whether anything was working on it.</param>
/// <param name="Words">Such as "at generation 120 of 200".</param>
/// <param name="Share">Of all its generations, from 0 to 1.</param>
internal sealed record Progress(string Folder, Activity Activity, string Words = "", double Share = 0)
{
    public string ResumeCommand => $"evolve resume {ShellText.Quote(Folder)}";

    public static Progress OfRun(string folder, SeedStatus[] seeds, Edition edition)
    {
        string reached = Wording.Range(seeds.Min(seed => seed.Generation), seeds.Max(seed => seed.Generation));
        return Of(
            folder,
            seeds,
            edition,
            Invariant($"at generation {reached} of {seeds.Max(seed => seed.Generations):N0}")
        );
    }

    public static Progress OfSweep(string folder, SeedStatus[] runs, Edition edition) =>
        Of(
            folder,
            runs,
            edition,
            Invariant($"with {runs.Count(run => run.IsComplete()):N0} of {runs.Length:N0} runs done")
        );

    private static Progress Of(string folder, SeedStatus[] seeds, Edition edition, string words)
    {
        Activity activity =
            edition.IsEvolving || seeds.Any(seed => seed.State == SeedState.Running) ? Activity.Running
            : seeds.All(seed => seed.IsComplete()) ? Activity.Finished
            : Activity.Stopped;
        double share = seeds.Average(seed => seed.IsComplete() ? 1 : (double)seed.Generation / seed.Generations);
        return new(folder, activity, words, share);
    }
}

internal enum Activity
{
    /// <summary>Handed to a cluster, which has yet to start on it.</summary>
    Queued,
    Running,
    Stopped,
    Finished,
}
