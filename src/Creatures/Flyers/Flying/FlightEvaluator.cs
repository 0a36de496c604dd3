using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Creatures;

/// <summary>Flies one trial in each lane, and gives a lane a new trial as soon as its last one ends.</summary>
internal sealed class FlightEvaluator : IEvaluator
{
    private readonly FlyerProblem problem;
    private readonly TrialBodies bodies;
    private readonly FlightProgram program;
    private readonly FlightBatch batch;
    private readonly IController controller;
    private readonly Trial?[] trials;
    private int flying;

    public FlightEvaluator(FlyerProblem problem, FlightProgram program)
    {
        this.problem = problem;
        bodies = new TrialBodies(program);
        this.program = program;
        batch = new FlightBatch(program);
        controller = program.Controller.Create(batch.Memory);
        trials = new Trial?[batch.Memory.Width];
    }

    /// <summary>
    /// If set, receives the flight in the first lane. The program must have been compiled for recording.
    /// </summary>
    public (IRecorder Recorder, string Title)? Recording { get; init; }

    public void Run(ITrialFeed feed)
    {
        while (!feed.Abandoned && Refill(feed))
        {
            batch.Sense();
            controller.Activate();
            batch.Act();
            if (batch.HasEvents)
            {
                CompleteEndedTrials();
            }
        }
    }

    public void Dispose() => batch.Dispose();

    private bool Refill(ITrialFeed feed)
    {
        int before = flying;
        while (flying < trials.Length && !feed.Abandoned && feed.Take() is { } trial)
        {
            if (bodies.For(trial.Genome, trial.Episode) is not { } body)
            {
                trial.Complete(PlayAlone(trial));
                continue;
            }

            int lane = Array.IndexOf(trials, null);
            trials[lane] = trial;
            flying++;
            batch.Launch(lane, trial.Episode, body);
            controller.Load(lane, trial.Genome);
        }

        if (flying > before)
        {
            batch.Observe();
            if (Recording is var (recorder, title))
            {
                batch.Record(
                    recorder.WantsSignals ? new SignalRecorder(recorder, program, batch.Memory, controller) : recorder,
                    title
                );
            }
        }

        return flying > 0;
    }

    private Outcome PlayAlone(Trial trial)
    {
        FlyerProblem alone;
        try
        {
            alone = problem.Alone(trial.Genome, trial.Episode);
        }
        catch (InputException) when (Recording is null)
        {
            return new Outcome(Score.Failure, 0, 0, [.. problem.Measures.Select(_ => double.NaN)]);
        }

        return alone.Play(trial.Genome, trial.Episode, Recording?.Recorder, Recording?.Title ?? "");
    }

    private void CompleteEndedTrials()
    {
        for (int lane = 0; lane < trials.Length; lane++)
        {
            batch.PassGoal(lane);
            if (trials[lane] is { } trial && batch.Finish(lane) is { } outcome)
            {
                trials[lane] = null;
                flying--;
                trial.Complete(outcome);
            }
        }
    }
}
