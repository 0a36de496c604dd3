using Evolve.Core;
using Evolve.Evolution;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>
/// One episode in each lane, with no controller. A control step is <see cref="Sense"/>, then whatever turns the
/// program's inputs into outputs, then <see cref="Act"/>. For one thread at a time.
/// </summary>
internal sealed class FlightBatch : IDisposable
{
    private readonly FlightSetup setup;
    private readonly FlightProgram program;
    private readonly FlightSlots slots;
    private readonly IEngine engine;
    private readonly Action<int> beforeSubstep;
    private readonly Flight?[] flights;
    private readonly double noise;
    private int substeps;
    private FlightRecorder.Take? take;

    public FlightBatch(FlightProgram program)
    {
        setup = program.Setup;
        this.program = program;
        slots = program.Slots;
        Memory = new LaneMemory(program.Layout);
        engine = program.Engine.Create(Memory);
        beforeSubstep = BeforeSubstep;
        flights = new Flight?[Memory.Width];
        noise = program.Noise.Length > 0 ? setup.Settings.Get(FlightSetup.SensorNoise) : 0;
        substeps = setup.Settings.Get(World.Substeps);

        // Idle lanes are stepped too, and a body of no mass would fill them with NaN.
        for (int lane = 0; lane < flights.Length; lane++)
        {
            program.Bodies.Load(program.Bodies.Start, Memory, lane);
        }
    }

    public LaneMemory Memory { get; }

    /// <summary>Whether any lane reached a goal or ended in the last step. In most steps none does.</summary>
    public bool HasEvents => Memory.Any(slots.Events);

    /// <summary>Starts an episode. Call <see cref="Observe"/> after the last of them, before the next step.</summary>
    /// <param name="lane">An idle one.</param>
    /// <param name="episode">Of the same variant as the others in flight.</param>
    /// <param name="body">By default the experiment's own, or the one that evolution starts from.</param>
    public void Launch(int lane, Episode episode, LoadedBody? body = null)
    {
        body ??= program.Bodies.Start;
        program.Bodies.Load(body, Memory, lane);
        var random = new RandomStream(episode.Key);
        FlightStart start = setup.Surroundings.Begin(body.Body, episode.Key, random);
        (Launch launch, IReadOnlyList<Vector3D> goals, _) = start;
        flights[lane] = new Flight(body.Body, start, random)
        {
            Inputs = setup.Flaws?.Begin(body.Body.Settings, episode.Key) ?? [],
        };
        substeps = FlightVariant.Of(episode.Variant).SubstepsIn(setup.Settings);
        engine.Reset(lane, launch);
        Memory.Clear(lane, slots.Counters);
        foreach ((int index, Slot slot) in slots.Uniforms)
        {
            Memory[slot, lane] = (float)new RandomStream(episode.Key, (ulong)index).Uniform();
        }

        Memory[program.Ports.Wind, lane] = program.Wind.Reset(
            Memory,
            lane,
            random.Uniform,
            launch.Position,
            setup.Draws?.WindOf(body.Body)
        );
        Memory[slots.Flying, lane] = 1;
        Memory[slots.ReachRadius, lane] = goals.Count > 0 ? (float)setup.Settings.Get(TaskSettings.Reach) : 0;
        AimAt(lane, goals.Count > 0 ? goals[0] : body.Body.Settings.Get(TaskSettings.Start));
    }

    public void Observe() => engine.Observe();

    /// <summary>Records the first lane, which has just been launched, with a program compiled for recording.</summary>
    public void Record(IRecorder recorder, string title)
    {
        double floor = setup.Settings.Get(TaskSettings.Floor);
        Flight flight = flights[0]!;
        take = program.Recorder!.Begin(
            program.WorldRecorder!.Around(recorder, flight.Start, Memory),
            title,
            flight.Body.Creature.ToActor(),
            Memory,
            flight.Goals,
            substeps,
            floor
        );
        take.Add(0, Memory[slots.Goal, 0]);
    }

    /// <summary>Fills the inputs. Call it exactly once in a step, since sensors may have a memory.</summary>
    public void Sense()
    {
        for (int lane = 0; noise > 0 && lane < flights.Length; lane++)
        {
            DrawNoise(lane);
        }

        program.Sense.Run(Memory);
        for (int lane = 0; setup.Flaws is not null && lane < flights.Length; lane++)
        {
            AddFlaws(lane);
        }
    }

    /// <summary>Observes and senses lanes that were launched after the others had been sensed. Those stay as they are.</summary>
    public void ObserveOnly(int[] lanes)
    {
        Slot[] all = [.. Enumerable.Range(0, Memory.Slots).Select(index => new Slot(index))];
        float[][] before = Array.ConvertAll(all, slot => Memory[slot].ToArray());
        engine.Observe();
        Array.ForEach(lanes, DrawNoise);
        program.Sense.Run(Memory);
        Array.ForEach(lanes, AddFlaws);
        foreach (int lane in Enumerable.Range(0, flights.Length).Except(lanes))
        {
            Array.ForEach(all, slot => Memory[slot, lane] = before[slot.Index][lane]);
        }
    }

    /// <summary>Flies the outputs for a control step, and adds the rewards.</summary>
    public void Act()
    {
        program.Command.Run(Memory);
        program.Accelerometer?.BeginStep.Run(Memory);
        engine.Advance(setup.World.ControlStep, substeps, beforeSubstep);
        program.Accelerometer?.EndStep.Run(Memory);
        program.Reward.Run(Memory);
        take?.Add(Memory[slots.Steps, 0] * setup.World.ControlStep, Memory[slots.Goal, 0]);
    }

    /// <summary>After a step: if the lane has reached its goal, gives it the next.</summary>
    public void PassGoal(int lane)
    {
        if (EventsOf(lane).HasFlag(FlightEvents.Reached) && flights[lane] is { } flight)
        {
            Arrive(lane, flight);
        }
    }

    /// <summary>After <see cref="PassGoal"/>: the outcome if the episode has ended, which leaves the lane idle.</summary>
    public Outcome? Finish(int lane)
    {
        FlightEvents events = EventsOf(lane);
        if ((events & ~FlightEvents.Reached) == 0 || flights[lane] is not { } flight)
        {
            return null;
        }

        Outcome outcome = Conclude(lane, flight, events.HasFlag(FlightEvents.Diverged));
        if (Memory[program.Ports.WasRepaired, lane] > 0)
        {
            setup.MetCorrections.Add(GuessRepair.Correction);
        }

        take?.End();
        flights[lane] = null;
        Memory[slots.Flying, lane] = 0;
        engine.Park(lane);
        return outcome;
    }

    /// <summary>Each lane's weighted rewards of the steps so far.</summary>
    public void SumScores(Span<double> scores)
    {
        scores.Clear();
        for (int term = 0; term < slots.Rewards.Length; term++)
        {
            double weight = WeightOf(term);
            RunningSum sum = slots.Rewards[term];
            Span<float> rounded = Memory[sum.Rounded];
            Span<float> residuals = sum.Residual is { } residual ? Memory[residual] : [];
            for (int lane = 0; lane < rounded.Length; lane++)
            {
                scores[lane] += weight * ((double)rounded[lane] + (residuals.IsEmpty ? 0 : residuals[lane]));
            }
        }
    }

    /// <summary>What happened in the last step.</summary>
    public FlightEvents EventsOf(int lane) => (FlightEvents)Memory[slots.Events, lane];

    public void Dispose() => engine.Dispose();

    private void DrawNoise(int lane)
    {
        foreach (Slot slot in program.Noise)
        {
            Memory[slot, lane] = (float)(noise * (flights[lane]?.Random.Normal() ?? 0));
        }
    }

    private void AddFlaws(int lane)
    {
        FlawedInput[] inputs = flights[lane]?.Inputs ?? [];
        for (int i = 0; i < inputs.Length; i++)
        {
            ref float value = ref Memory[program.Inputs[i], lane];
            value = inputs[i].Pass(value);
        }
    }

    private double Earned(int lane, int term) => WeightOf(term) * slots.Rewards[term].Read(Memory, lane);

    // At another control rate a sum has more steps or fewer, but a verdict on the whole flight is what it was.
    private double WeightOf(int term) =>
        setup.Terms[term].Weight / (setup.Terms[term].Term.CountsOnce ? 1 : setup.RateFactor);

    private double Tally(int lane, int measure)
    {
        bool isSum = setup.Formulas.Measures[measure].Summary == OwnMeasure.Reduction.Sum;
        return slots.Tallies[measure].Read(Memory, lane) / (isSum ? setup.RateFactor : 1);
    }

    private void AimAt(int lane, Vector3D goal)
    {
        Memory[slots.Goal, lane] = goal;
        Memory[slots.GoalResidual, lane] = goal - Memory[slots.Goal, lane];
        Memory[slots.Closest, lane] = float.MaxValue;
    }

    private void BeforeSubstep(int substep)
    {
        take?.AddWithinStep(engine, substep, Memory[slots.Goal, 0]);
        if (program.Interpolate is { } interpolate)
        {
            Memory.Fill(slots.Remaining, (float)(substeps - substep - 1) / substeps);
            interpolate.Run(Memory);
        }
    }

    private void Arrive(int lane, Flight flight)
    {
        int reached = (int)++Memory[slots.Reached, lane];
        if (reached < flight.Goals.Count)
        {
            AimAt(lane, flight.Goals[reached]);
        }
        else
        {
            flight.ReachTime = Memory[slots.Steps, lane] * setup.World.ControlStep;
            Memory[slots.ReachRadius, lane] = 0;
        }
    }

    private Outcome Conclude(int lane, Flight flight, bool diverged)
    {
        double steps = Memory[slots.Steps, lane];
        double Mean(RunningSum sum) => sum.Read(Memory, lane) / steps;
        double[] powers = setup.MeasuresPowers ? [Mean(slots.MusclePowerSum), Mean(slots.AirPowerSum)] : [];
        var standard = new FlightMeasures(
            Memory[slots.Closest, lane] is var closest and < float.MaxValue ? closest : double.NaN,
            flight.ReachTime,
            steps * setup.World.ControlStep,
            Mean(slots.PowerSum),
            Math.Sqrt(Mean(slots.SquaredDistanceSum)),
            Memory[slots.Reached, lane]
        );
        double[] tallies = [.. slots.Tallies.Select((_, measure) => Tally(lane, measure))];
        double[] own = setup.Formulas.Measure(tallies, steps, flight.Body.Settings.Names);
        double[] earned = [.. slots.Rewards.Select((_, term) => Earned(lane, term)), .. setup.Formulas.Earned(own)];
        double[] measures =
        [
            .. standard.ToArray(),
            .. powers,
            .. earned,
            .. setup.BodyGenes.ValuesOf(flight.Body),
            .. own,
        ];
        var score = new Score(earned.Sum());
        long physicsSteps = (long)steps * substeps;
        bool failed = diverged || score.Failed || !own.All(double.IsFinite);
        double success =
            failed ? 0
            : setup.Formulas.Success(setup.Measures, measures) is { } tested ? tested
            : setup.Task.Succeeded(new FlightResult(setup.Settings, standard)) ? 1
            : 0;
        if (double.IsNaN(success) || Memory[slots.FormulaCorrected, lane] > 0)
        {
            setup.MetCorrections.Add(FormulaWatch.Correction);
        }

        if (failed || double.IsNaN(success))
        {
            Array.Fill(measures, double.NaN);
            return new Outcome(Score.Failure, physicsSteps, 0, measures);
        }

        return new Outcome(score, physicsSteps, success, measures);
    }

    private sealed record Flight(FlownBody Body, FlightStart Start, RandomStream Random)
    {
        public IReadOnlyList<Vector3D> Goals => Start.Goals;

        /// <summary>Empty unless the sensors have <see cref="SensorFlaws"/>.</summary>
        public required FlawedInput[] Inputs { get; init; }

        public double ReachTime { get; set; } = double.NaN;
    }
}
