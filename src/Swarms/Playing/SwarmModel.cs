using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Swarms;

/// <summary>What boids and insects share: playing a scene on all cores, and scoring an episode on one.</summary>
internal abstract class SwarmModel : ITunable
{
    private readonly WantedRanges wanted;

    protected SwarmModel(IEnumerable<Setting> settings, IReadOnlyList<Channel> results)
    {
        Results = results;
        wanted = new WantedRanges(results);
        Settings = [.. settings, .. wanted.Settings];
    }

    public abstract string Name { get; }

    public IReadOnlyList<Setting> Settings { get; }

    /// <summary>The numbers that sum up a run.</summary>
    public IReadOnlyList<Channel> Results { get; }

    /// <summary>Settings that decide how a run is observed, not how it goes.</summary>
    protected abstract IEnumerable<Setting> Observation { get; }

    /// <summary>What to change when a run diverges, as a sentence.</summary>
    protected abstract string CureForDivergence { get; }

    /// <exception cref="InputException">The settings do not fit together.</exception>
    public abstract Swarm Create(SettingValues settings, ulong seed, int threads);

    public IReadOnlyList<Column> Measures(SettingValues settings) =>
        [.. Results.Select(result => new Column(result.Name, result.Name.Replace('_', ' '), result.Unit))];

    public bool CanTune(SettingValues settings, Setting setting) =>
        !wanted.Settings.Contains(setting) && !Observation.Contains(setting);

    public void Check(SettingValues settings)
    {
        CheckScene(settings);
        wanted.Check(settings);
    }

    public virtual SettingValues? WithFinerStep(SettingValues settings, int factor) => null;

    public SimulationResult Simulate(SettingValues settings, SimulationRequest request, IRecorder recorder)
    {
        if (request.GaitPath is not null)
        {
            throw new InputException("--gait", $"model \"{Name}\" has no joints to drive.", "Leave the option out.");
        }

        Swarm swarm = Create(settings, request.Seed, request.Threads);
        bool sound = swarm.Play(recorder, request.Title, request.Cancellation, request.Progress);
        (string, double)[] work =
        [
            ("steps", swarm.StepsTaken),
            ("agent_steps", (double)swarm.StepsTaken * swarm.Count),
        ];
        if (!sound)
        {
            return new SimulationResult(
                Invariant(
                    $"The run diverged in step {swarm.StepsTaken:N0} of {swarm.Timeline.Steps:N0} and was stopped. {CureForDivergence}"
                ),
                work,
                Failed: true
            );
        }

        double[] results = swarm.Results();
        (string summary, IEnumerable<(string, double)> details) = swarm.Report(results);
        return new SimulationResult(summary, [.. Measures(settings).Names().Zip(results), .. details, .. work]);
    }

    public Outcome Play(
        SettingValues settings,
        Episode episode,
        IRecorder? recorder,
        string title,
        CancellationToken cancellation
    )
    {
        Swarm swarm = Create(settings, episode.Key, threads: 1);
        if (!swarm.Play(recorder, title, cancellation))
        {
            return new Outcome(Score.Failure, swarm.StepsTaken, 0, [.. Results.Select(_ => double.NaN)]);
        }

        double[] results = swarm.Results();
        (double score, bool met) = wanted.Assess(settings, results);
        return new Outcome(new Score(score), swarm.StepsTaken, met ? 1 : 0, results);
    }

    public string Describe(SettingValues settings, Outcome outcome, int episodes) =>
        outcome.Score.Failed
            ? "diverged"
            : $"has {wanted.Describe(settings, outcome.Measures)}, and is "
                + (
                    episodes == 1
                        ? outcome.Success == 1
                            ? "as wanted"
                            : "not as wanted"
                        : Invariant($"as wanted in {outcome.Success * episodes:0} of {episodes} episodes")
                );

    /// <exception cref="InputException">The settings do not fit together.</exception>
    protected abstract void CheckScene(SettingValues settings);
}
