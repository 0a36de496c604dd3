using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>One control step of a <see cref="FlightSetup"/>, compiled. Constant, so threads may share it.</summary>
internal sealed class FlightProgram
{
    // No real flight comes near this in metres a second or radians a second, at the creature's scale.
    private const double DivergedSpeed = 1e4;

    private readonly FlightSetup setup;

    public FlightProgram(FlightSetup setup, int? width = null, bool recorded = false)
    {
        this.setup = setup;
        Articulation body = setup.Flown.Creature.Body;
        Layout = new LaneLayout(width);
        bool isAudited = recorded || setup.Settings.Get(World.CheckEnergy);
        Ports = new EnginePorts(body, Layout)
        {
            NeedsAirPower = isAudited || setup.MeasuresPowers || setup.Formulas.Any,
        };
        Slots = setup.AddSlots(Layout);
        Inputs = Layout.Add(setup.InputNames.Count);
        Noise = Layout.Add(setup.Flaws is null && setup.Settings.Get(FlightSetup.SensorNoise) > 0 ? Inputs.Length : 0);
        Wind = new Wind(setup.Settings, Layout, setup.Draws?.WindOf(setup.Flown));
        IEnginePlan engine = setup.World.Plan(body, Ports, Layout);
        Controller = new ControllerPlan(setup, Inputs, Slots.Outputs, Layout);
        Sense = LaneKernel.Compile(Layout, TraceSense);
        Command = LaneKernel.Compile(Layout, TraceCommand);
        Interpolate = setup.Settings.Get(GaitSettings.Interpolate)
            ? LaneKernel.Compile(Layout, TraceInterpolate)
            : null;
        Reward = LaneKernel.Compile(Layout, TraceReward);
        Recorder = recorded
            ? new FlightRecorder(setup.Flown.Creature, setup.World, Ports, Layout)
            {
                Extra = new RecordedFormulas(setup, Ports, Slots, Layout),
            }
            : null;
        WorldRecorder = recorded ? new WorldRecorder(setup, Ports) : null;
        engine = Ports.HasMeanLoads ? new LoadMeter(engine, Ports, Layout) : engine;
        engine = isAudited ? EnergyAudit.Of(engine, body, setup.World, Ports, Layout) : engine;
        Engine = Surveyor.Of(engine, body, setup.World, setup.Rays, Ports, Layout);
        Accelerometer = Slots.HasAccelerometer
            ? new AccelerationMeter(setup.World, Ports, Slots.Accelerometer, Layout)
            : null;
        Bodies = new BodyLoader(setup, Layout);
    }

    public FlightSetup Setup => setup;

    public LaneLayout Layout { get; }

    public BodyLoader Bodies { get; }

    public EnginePorts Ports { get; }

    public FlightSlots Slots { get; }

    public Slot[] Inputs { get; }

    /// <summary>Added to the inputs; empty if the sensors are exact, or have <see cref="SensorFlaws"/>.</summary>
    public Slot[] Noise { get; }

    public Wind Wind { get; }

    public IEnginePlan Engine { get; }

    public IControllerPlan Controller { get; }

    /// <summary>Before the network: fills its inputs and sets the wind.</summary>
    public LaneKernel Sense { get; }

    /// <summary>After the network: advances the phase and sets the targets.</summary>
    public LaneKernel Command { get; }

    /// <summary>Before each physics step, if targets are not held.</summary>
    public LaneKernel? Interpolate { get; }

    /// <summary>After the physics: adds the rewards and raises events.</summary>
    public LaneKernel Reward { get; }

    public FlightRecorder? Recorder { get; }

    public WorldRecorder? WorldRecorder { get; }

    /// <summary>Null unless something reads it.</summary>
    public AccelerationMeter? Accelerometer { get; }

    /// <summary>When the control step ends, s. The count of steps changes sooner in an export than in flight, so it cannot serve.</summary>
    private Slot GaitTime => Slots.Named("gait_time");

    /// <summary>What <see cref="Sense"/> is compiled from. Exports run this and the next two again.</summary>
    public void TraceSense(LaneGraph graph)
    {
        var view = new FlyerView(graph, setup, Ports, Slots, firstStep: 0);
        graph[Inputs] =
        [
            .. setup
                .Sensors.SelectMany(sensor => sensor.Read(view))
                .Select((input, i) => Noise.Length > 0 ? input + graph[Noise[i]] : input),
        ];
        setup.Lesions.SilenceInputs(graph, Inputs);
        setup.Formulas.State.StartJudged(view);
        graph[Slots.OutputsBefore] = graph[Slots.Outputs];
        graph[Ports.Wind] = Wind.At(graph, view.Time, graph[Ports.Position]);
    }

    public void TraceCommand(LaneGraph graph)
    {
        setup.Formulas.Sensed.Keep(graph, Slots, setup.InputNames, input => graph[Inputs[input]]);
        if (setup.Gait.ReadsTime)
        {
            graph[GaitTime] = (graph[Slots.Steps] + 1) * setup.World.ControlStep;
        }

        Lane[] outputs = graph[Slots.Outputs];
        graph[Slots.PhaseStep] =
            setup.Gait.PhaseRate(outputs, graph[Slots.Phase.Rounded], TimeWith(graph, remaining: 0.5))
            * setup.World.ControlStep;
        Slots.Phase.AddAngle(graph, graph[Slots.PhaseStep]);
        bool isHeld = !setup.Settings.Get(GaitSettings.Interpolate);
        if (isHeld)
        {
            graph[Ports.Targets] = setup.Gait.Targets(
                outputs,
                graph[Slots.Phase.Rounded],
                TimeWith(graph, remaining: 0)
            );
        }

        // Held targets jump at each control step, and interpolated ones only as the episode starts.
        if (setup.World.IsSecondOrder)
        {
            graph[Ports.StartTargets] = isHeld
                ? graph[Ports.Targets]
                :
                [
                    .. setup
                        .Gait.Targets(new Lane[outputs.Length], 0)
                        .Zip(graph[Ports.StartTargets], (first, last) =>
                            Lane.IfLess(0, graph[Slots.Steps], last, first)
                        ),
                ];
        }
    }

    public void TraceInterpolate(LaneGraph graph)
    {
        Lane remaining = graph[Slots.Remaining];
        graph[Ports.Targets] = setup.Gait.Targets(
            [
                .. graph[Slots.Outputs]
                    .Zip(graph[Slots.OutputsBefore], (now, before) => now + (remaining * (before - now))),
            ],
            graph[Slots.Phase.Rounded] - (remaining * graph[Slots.PhaseStep]),
            TimeWith(graph, remaining)
        );
    }

    private Lane TimeWith(LaneGraph graph, Lane remaining) =>
        setup.Gait.ReadsTime ? graph[GaitTime] - (remaining * setup.World.ControlStep) : 0;

    private void TraceReward(LaneGraph graph)
    {
        graph[Slots.Steps] += 1;
        if (setup.Task.MoveGoal is { } moveGoal)
        {
            graph[Slots.Goal] = moveGoal(new FlyerView(graph, setup, Ports, Slots, firstStep: 1));
            graph[Slots.GoalResidual] = default;
        }

        var view = new FlyerView(graph, setup, Ports, Slots, firstStep: 1);
        view.Judge(setup.Formulas.State.AdvanceJudged(view));
        RunningSum.Add(graph, Slots.Rewards, setup.Terms.Select(term => term.Term.Reward(view)));
        Lane distance = view.ToGoal.Length;
        graph[Slots.Closest] = Lane.Min(graph[Slots.Closest], distance);
        Slots.SquaredDistanceSum.Add(graph, view.ToGoal.Dot(view.ToGoal));
        Slots.PowerSum.Add(graph, view.Power);
        Slots.MusclePowerSum.Add(graph, view.MusclePower);
        Slots.AirPowerSum.Add(graph, view.AirPower);
        setup.Formulas.Tally(view, Slots);
        graph[Slots.Events] = graph[Slots.Flying] * Events(view, distance);
    }

    private Lane Events(FlyerView view, Lane distance)
    {
        const int Ended = (int)FlightEvents.Ended;
        const int Diverged = (int)FlightEvents.Diverged;
        LaneGraph graph = view.Graph;
        Lane ended = Lane.IfLess(
            graph[Slots.Steps],
            setup.Settings.Get(TaskSettings.Steps),
            0,
            (int)FlightEvents.TimedOut
        );
        ended = Lane.IfLess(setup.Settings.Get(TaskSettings.Floor), view.HeadPosition.Y, ended, Ended);
        ended = Lane.IfLess(0, setup.Task.EndWhen?.Invoke(view) ?? 0, Ended, ended);
        ended = Lane.IfLess(0, setup.Formulas.Ends(view), Ended, ended);
        ended = Lane.IfLess(0, Lane.Sum(setup.Surroundings.Endings.Select(view.Touches)), Ended, ended);
        Lane events = ended + Lane.IfLess(distance, graph[Slots.ReachRadius], (int)FlightEvents.Reached, 0);
        if (setup.Formulas.Any)
        {
            events = Lane.IfLess(0, graph[Slots.NotFinite], Diverged, events);
        }

        if (setup.Settings.Get(World.CheckEnergy))
        {
            events = Lane.IfLess(0, graph[Ports.GainedEnergy], Diverged, events);
        }

        Lane Total(IEnumerable<Lane> values) => Lane.Sum(values.Select(Lane.Abs));
        Lane speeds =
            (Total(view.Velocity.Components) / view.Scale.Speed)
            + (Total([.. view.Spin.Components, .. view.JointRates]) * view.Scale.Time);

        // NaN is less than nothing, so it takes the second branch.
        return Lane.IfLess(speeds, DivergedSpeed, events, Diverged);
    }
}
