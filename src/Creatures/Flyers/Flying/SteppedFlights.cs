using Evolve.Evolution;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>Any number of flights, in as many batches as it takes, with a program's actions as their outputs.</summary>
internal sealed class SteppedFlights : ISteppedBatch
{
    private const int MaxSubsteps = 1000;

    private readonly FlyerProblem problem;
    private readonly FlightBatch[] batches;
    private readonly IController?[] controllers;
    private readonly int width;
    private readonly float[] observations;
    private readonly float[] genomeActions;
    private readonly double[] rewards;
    private readonly double[] scores;
    private readonly double[] runningScores;
    private readonly EpisodeState[] states;
    private readonly Outcome?[] outcomes;
    private readonly ulong?[] restarts;
    private FlightProgram program;
    private Genome? genome;
    private LoadedBody? body;
    private int variant;
    private bool isStarted;

    public SteppedFlights(FlyerProblem problem, int count)
    {
        this.problem = problem;
        program = problem.Program;
        width = program.Layout.Width;
        batches = [.. Enumerable.Range(0, (count + width - 1) / width).Select(_ => new FlightBatch(program))];
        controllers = new IController?[batches.Length];
        observations = new float[count * program.Inputs.Length];
        genomeActions = new float[count * program.Slots.Outputs.Length];
        rewards = new double[count];
        scores = new double[count];
        runningScores = new double[width];
        states = new EpisodeState[count];
        outcomes = new Outcome?[count];
        restarts = new ulong?[count];
    }

    public int Count => states.Length;

    public IReadOnlyList<string> ObservationNames => problem.Setup.InputNames;

    public IReadOnlyList<string> ActionNames => problem.Setup.Gait.OutputNames;

    public IReadOnlyList<string> MeasureNames => problem.Measures;

    public ReadOnlySpan<float> Observations => observations;

    public ReadOnlySpan<float> GenomeActions => genome is null ? [] : genomeActions;

    public ReadOnlySpan<double> Rewards => rewards;

    public ReadOnlySpan<EpisodeState> States => states;

    public void Reset(ReadOnlySpan<ulong> episodes) => Start(episodes, null, 0);

    public void Reset(ReadOnlySpan<ulong> episodes, Genome genome, int variant)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(variant);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(variant, MaxSubsteps);
        Genome meant = problem.Shape.Interpret(genome);
        if (problem.Shape.Mismatch(meant) is { } mismatch)
        {
            throw new ArgumentException($"The genome {mismatch}.");
        }

        Start(episodes, meant, variant);
    }

    public void Restart(int simulation, ulong episode) => restarts[simulation] = episode;

    public void Advance(ReadOnlySpan<float> actions)
    {
        Check(actions);
        Slot[] outputs = program.Slots.Outputs;
        for (int batch = 0; batch < batches.Length; batch++)
        {
            ReadOnlySpan<float> rows = actions[(batch * width * outputs.Length)..];
            for (int i = 0; i < outputs.Length; i++)
            {
                Span<float> lanes = batches[batch].Memory[outputs[i]][..LanesOf(batch)];
                for (int lane = 0; lane < lanes.Length; lane++)
                {
                    lanes[lane] = float.ClampNative(rows[(lane * outputs.Length) + i], -1, 1);
                }
            }

            batches[batch].Act();
            Settle(batch);
        }
    }

    public bool Succeeded(int simulation) => outcomes[simulation]?.Success > 0;

    public ReadOnlySpan<double> Measures(int simulation) => outcomes[simulation]?.Measures;

    public void Dispose() => Array.ForEach(batches, batch => batch.Dispose());

    private int LanesOf(int batch) => Math.Min(width, Count - (batch * width));

    private void Start(ReadOnlySpan<ulong> episodes, Genome? followed, int episodeVariant)
    {
        if (episodes.Length != Count)
        {
            throw new ArgumentException(
                Invariant($"There are {episodes.Length} keys for {Count} simulations."),
                nameof(episodes)
            );
        }

        LoadedBody? loaded = followed is null ? null : problem.LoadBody(followed, problem.Program.Bodies);
        FlyerProblem flown = followed is not null && loaded is null ? problem.Alone(followed) : problem;
        if (flown.Program != program)
        {
            program = flown.Program;
            for (int batch = 0; batch < batches.Length; batch++)
            {
                batches[batch].Dispose();
                batches[batch] = new FlightBatch(program);
            }
        }

        body = loaded;
        genome = followed;
        variant = episodeVariant;
        for (int i = 0; i < Count; i++)
        {
            restarts[i] = episodes[i];
            outcomes[i] = null;
        }

        for (int batch = 0; batch < batches.Length; batch++)
        {
            controllers[batch] = genome is null ? null : program.Controller.Create(batches[batch].Memory);
            Settle(batch);
        }

        isStarted = true;
    }

    private void Check(ReadOnlySpan<float> actions)
    {
        if (!isStarted)
        {
            throw new InvalidOperationException("Call Reset before the first step.");
        }

        if (actions.Length != Count * ActionNames.Count)
        {
            throw new ArgumentException(
                Invariant(
                    $"There are {actions.Length} actions, but {Count} simulations take {ActionNames.Count} each."
                ),
                nameof(actions)
            );
        }

        for (int i = 0; i < actions.Length; i++)
        {
            if (float.IsNaN(actions[i]))
            {
                (int simulation, int action) = Math.DivRem(i, ActionNames.Count);
                throw new ArgumentException(
                    Invariant($"Action \"{ActionNames[action]}\" of simulation {simulation} is NaN."),
                    nameof(actions)
                );
            }
        }
    }

    /// <summary>Starts the lanes that wait for it, and senses for the next step.</summary>
    private void Settle(int index)
    {
        FlightBatch batch = batches[index];
        LaunchWaiting(index);

        // A lane that ends is sensed before it is parked, so that its last observation is that of its last state.
        bool hasEvents = batch.HasEvents;
        for (int lane = 0; hasEvents && lane < width; lane++)
        {
            batch.PassGoal(lane);
        }

        batch.Sense();
        batch.SumScores(runningScores);
        for (int lane = 0, lanes = LanesOf(index); lane < lanes; lane++)
        {
            int simulation = (index * width) + lane;
            rewards[simulation] = 0;
            if (states[simulation] == EpisodeState.Running)
            {
                Collect(batch, lane, simulation, hasEvents ? batch.Finish(lane) : null);
            }
        }

        if (controllers[index] is { } controller)
        {
            controller.Activate();
            for (int lane = 0; lane < LanesOf(index); lane++)
            {
                batch.Memory.CopyLane(lane, program.Slots.Outputs, Row(genomeActions, (index * width) + lane));
            }
        }
    }

    private void LaunchWaiting(int index)
    {
        bool launched = false;
        for (int lane = 0, lanes = LanesOf(index); lane < lanes; lane++)
        {
            int simulation = (index * width) + lane;
            if (restarts[simulation] is { } episode)
            {
                batches[index].Launch(lane, new Episode(episode, variant), body);
                controllers[index]?.Load(lane, genome!);
                restarts[simulation] = null;
                states[simulation] = EpisodeState.Running;
                scores[simulation] = 0;
                launched = true;
            }
        }

        if (launched)
        {
            batches[index].Observe();
        }
    }

    private Span<float> Row(float[] table, int simulation)
    {
        int length = table.Length / Count;
        return table.AsSpan(simulation * length, length);
    }

    private void Collect(FlightBatch batch, int lane, int simulation, Outcome? outcome)
    {
        double score = outcome?.Score.Value ?? runningScores[lane];
        if (double.IsFinite(score))
        {
            rewards[simulation] = score - scores[simulation];
            scores[simulation] = score;
            batch.Memory.CopyLane(lane, program.Inputs, Row(observations, simulation));
        }

        if (outcome is not null)
        {
            outcomes[simulation] = outcome;
            states[simulation] =
                outcome.Score.Failed ? EpisodeState.Failed
                : new FlightResult(problem.Setup.Settings, FlightMeasures.From(outcome.Measures)).EndedEarly
                    ? EpisodeState.Ended
                : EpisodeState.TimedOut;
        }
    }
}
