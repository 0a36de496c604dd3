using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Creatures;

/// <summary>Flies one trial in each lane, and gives a lane a new trial as soon as its last one ends.</summary>
internal sealed class FlightEvaluator : IEvaluator
{
    private readonly FlyerProblem problem;
    private readonly BodyLoader bodies;
    private readonly FlightBatch batch;
    private readonly IController controller;
    private readonly Trial?[] trials;
    private int flying;
    private Genome? lastGenome;
    private LoadedBody? lastBody;

    public FlightEvaluator(FlyerProblem problem, FlightProgram program)
    {
        this.problem = problem;
        bodies = program.Bodies;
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
            if (BodyFor(trial.Genome) is not { } body)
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
                batch.Record(recorder, title);
            }
        }

        return flying > 0;
    }

    // Null if the lanes cannot fly it. A genome's episodes come together, so its body is built once.
    private LoadedBody? BodyFor(Genome genome)
    {
        if (genome != lastGenome)
        {
            lastGenome = genome;
            lastBody = problem.LoadBody(genome, bodies);
        }

        return lastBody;
    }

    private Outcome PlayAlone(Trial trial)
    {
        FlyerProblem alone;
        try
        {
            alone = problem.Alone(trial.Genome);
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
