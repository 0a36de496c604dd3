using Evolve.Core;
using Evolve.Evolution;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>Any number of flights, in as many batches as it takes, with a program's actions as their outputs.</summary>
internal sealed class SteppedFlights : ILearningBatch
{
    // Terms and measures are meant to be of about unit size, so one that averages this much is far from ordinary.
    private const double ExtremeValue = 1000;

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
    private TrialBodies bodies;
    private int variant;
    private bool isStarted;

    public SteppedFlights(FlyerProblem problem, int count)
    {
        this.problem = problem;
        program = problem.Program;
        bodies = new TrialBodies(program);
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
        FailurePenalty = ExtremeValue * Math.Max(1, TotalWeight(problem.Setup));
    }

    public double FailurePenalty { get; set; }

    public double LowestScore { get; private set; } = double.PositiveInfinity;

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
        if (!FlightVariant.Of(variant).IsInRange)
        {
            throw new ArgumentOutOfRangeException(nameof(variant), variant, "No champion has this variant.");
        }

        Genome meant = problem.Shape.Interpret(genome);
        if (problem.Shape.Mismatch(meant) is { } mismatch)
        {
            throw new ArgumentException($"The genome {mismatch}.");
        }

        Start(episodes, meant, variant);
    }

    public void ResetSome(ReadOnlySpan<ulong?> episodes)
    {
        for (int index = 0; index < batches.Length; index++)
        {
            ulong?[] keys = episodes.Slice(index * width, LanesOf(index)).ToArray();
            int[] lanes = [.. Enumerable.Range(0, keys.Length).Where(lane => keys[lane] is not null)];
            if (lanes.Length > 0)
            {
                Array.ForEach(lanes, lane => Launch(index, lane, keys[lane]!.Value));
                batches[index].ObserveOnly(lanes);
                Array.ForEach(lanes, lane => CopyObservation(batches[index], lane, (index * width) + lane));
            }
        }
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

    /// <summary>What an episode of full length would cost if every term and measure were 1, and had its worst sign.</summary>
    private static double TotalWeight(FlightSetup setup)
    {
        int steps = setup.Settings.Get(TaskSettings.Steps);
        double Total(bool countsOnce) =>
            setup.Terms.Where(term => term.Term.CountsOnce == countsOnce).Sum(term => Math.Abs(term.Weight));
        double ofMeasures = setup.Formulas.Earned([.. setup.Formulas.Measures.Select(_ => 1.0)]).Sum(Math.Abs);
        return (steps * Total(countsOnce: false)) + Total(countsOnce: true) + ofMeasures;
    }

    // What is not finite comes from a formula or a flight that is about to fail, and would spoil a learner's weights.
    private static void CopyFinite(LaneMemory memory, int lane, Slot[] slots, Span<float> row)
    {
        memory.CopyLane(lane, slots, row);
        foreach (ref float value in row)
        {
            value = float.IsFinite(value) ? value : 0;
        }
    }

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

        FlyerProblem timed = problem.AtRate(FlightVariant.Of(episodeVariant).RatePercent);
        bool fliesAlone =
            followed is not null
            && timed.Setup.Draws is null
            && new TrialBodies(timed.Program).For(followed, default) is null;
        FlyerProblem flown = fliesAlone ? timed.Alone(followed!) : timed;
        if (flown.Program != program)
        {
            program = flown.Program;
            bodies = new TrialBodies(program);
            for (int batch = 0; batch < batches.Length; batch++)
            {
                batches[batch].Dispose();
                batches[batch] = new FlightBatch(program);
            }
        }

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
                CopyFinite(batch.Memory, lane, program.Slots.Outputs, Row(genomeActions, (index * width) + lane));
            }
        }
    }

    private void LaunchWaiting(int index)
    {
        bool launched = false;
        for (int lane = 0, lanes = LanesOf(index); lane < lanes; lane++)
        {
            if (restarts[(index * width) + lane] is { } episode)
            {
                Launch(index, lane, episode);
                launched = true;
            }
        }

        if (launched)
        {
            batches[index].Observe();
        }
    }

    private void Launch(int index, int lane, ulong episode)
    {
        int simulation = (index * width) + lane;
        var flight = new Episode(episode, variant);
        batches[index].Launch(lane, flight, bodies.For(genome, flight) ?? throw CannotShareLanes());
        controllers[index]?.Load(lane, genome!);
        restarts[simulation] = null;
        states[simulation] = EpisodeState.Running;
        scores[simulation] = 0;
    }

    private InputException CannotShareLanes() =>
        problem.Setup.Settings.Refuse(
            RandomTable.Setting,
            "an episode drew a body that cannot exist, or that this engine cannot fly beside the others in a stepped batch.",
            "Use physics.engine = \"batch\", and draw only numbers that change the body smoothly."
        );

    private void CopyObservation(FlightBatch batch, int lane, int simulation) =>
        CopyFinite(batch.Memory, lane, program.Inputs, Row(observations, simulation));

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
            CopyObservation(batch, lane, simulation);
        }

        if (outcome is null)
        {
            return;
        }

        outcomes[simulation] = outcome;
        if (outcome.Score.Failed)
        {
            rewards[simulation] = -FailurePenalty - Math.Max(0, scores[simulation]);
            states[simulation] = EpisodeState.Failed;
        }
        else
        {
            LowestScore = Math.Min(LowestScore, score);
            states[simulation] = batch.EventsOf(lane).HasFlag(FlightEvents.Ended)
                ? EpisodeState.Ended
                : EpisodeState.TimedOut;
        }
    }
}
