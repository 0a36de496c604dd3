using Evolve.Core;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>
/// What a <see cref="Sensor"/>, a <see cref="FitnessTerm"/> or a <see cref="FlightTask"/> can know of a flyer between
/// two control steps. Axes are right-handed: y is up, and in the body's frame z is forward and x is left.
/// </summary>
public sealed class FlyerView
{
    private readonly PartState body;
    private readonly PartState head;
    private readonly FlightSlots slots;
    private readonly int firstStep;
    private Func<string, Lane>? valueOf;
    private Lane[]? sensedState;

    /// <param name="graph">Where the arithmetic is written down.</param>
    /// <param name="setup">What is flown.</param>
    /// <param name="ports">The engine's.</param>
    /// <param name="slots">The episode's.</param>
    /// <param name="firstStep">The count of completed steps when this kernel first runs in an episode.</param>
    internal FlyerView(LaneGraph graph, FlightSetup setup, EnginePorts ports, FlightSlots slots, int firstStep)
    {
        this.slots = slots;
        this.firstStep = firstStep;
        Graph = graph;
        Setup = setup;
        Ports = ports;
        PartState[] parts = ports.Parts(graph);
        body = parts[0];
        head = parts[setup.Creature.Head];
        Time = graph[slots.Steps] * ControlStep;
        graph.Watch = new FormulaWatch(Time, corrected => graph[slots.FormulaCorrected] += corrected);
        Spin = graph[ports.Spin];
        Wind = graph[ports.Wind];
        Goal = graph[slots.Goal];
        ToGoal = setup.World.KeepsPrecision ? PreciseOffsetOfGoal() : Goal - head.Position;
        JointAngles = graph[ports.Angles];
        JointRates = graph[ports.Rates];
        JointTorques = graph[ports.Torques];
        Power = graph[ports.Power];
    }

    /// <summary>The experiment's.</summary>
    public SettingValues Settings => Setup.Settings;

    /// <summary>Units that suit the creature's size.</summary>
    public FlightScale Scale => Setup.Scale;

    /// <summary>s.</summary>
    public double ControlStep => Setup.World.ControlStep;

    /// <summary>Of the root part's centre, world frame, m.</summary>
    public LaneVector Position => body.Position;

    /// <summary>The goal or the next waypoint, world frame, m.</summary>
    public LaneVector Goal { get; }

    /// <summary>How many goals were reached before this step.</summary>
    public Lane GoalsReached => Graph[slots.Reached];

    /// <summary>The gait's, within ±π, rad.</summary>
    public Lane Phase => Graph[slots.Phase.Rounded];

    /// <summary>How fast the gait's phase ran in the last step, rad/s.</summary>
    public Lane PhaseRate => Graph[slots.PhaseStep] / ControlStep;

    /// <summary>The controller's in the last step, each within ±1; zeros at the start.</summary>
    public IReadOnlyList<Lane> Outputs => Graph[slots.Outputs];

    /// <summary>Since the episode began, s.</summary>
    public Lane Time { get; }

    /// <summary>Of the head's centre, world frame, m.</summary>
    public LaneVector HeadPosition => head.Position;

    /// <summary>The head's axes in the world frame.</summary>
    public LaneRotation HeadOrientation => head.Rotation;

    /// <summary>The root part's axes in the world frame.</summary>
    public LaneRotation Orientation => body.Rotation;

    /// <summary>Of the root part's centre, world frame, m/s.</summary>
    public LaneVector Velocity => body.Velocity;

    /// <summary>Of the root part, in its own frame, rad/s.</summary>
    public LaneVector Spin { get; }

    /// <summary>
    /// What an accelerometer at the root part's centre reads: the acceleration less gravity, averaged over the last control
    /// step, in the part's own frame, m/s². Zero before the first step.
    /// </summary>
    public LaneVector Accelerometer => Graph[slots.Accelerometer];

    /// <summary>World frame, m/s.</summary>
    public LaneVector Wind { get; }

    /// <summary>From the head to the goal or the next waypoint, world frame, m.</summary>
    public LaneVector ToGoal { get; }

    /// <summary>In the order of a recording's columns, rad.</summary>
    public IReadOnlyList<Lane> JointAngles { get; }

    /// <summary>rad/s.</summary>
    public IReadOnlyList<Lane> JointRates { get; }

    /// <summary>In the last physics step, N·m.</summary>
    public IReadOnlyList<Lane> JointTorques { get; }

    /// <summary>The sum of |torque × rate| over the servos, averaged over the control step, W.</summary>
    public Lane Power { get; }

    /// <summary>Like <see cref="Power"/>, but of positive work only, W.</summary>
    public Lane MusclePower => Graph[Ports.MusclePower];

    /// <summary>The least distance from any part to the ground or an obstacle, m; at most 1000.</summary>
    public Lane Clearance => ContactQuantity.Clearance.In(this);

    /// <summary>How far each of <c>sensors.rays_deg</c> goes before it meets a surface, m; at most <c>sensors.ray_range</c>.</summary>
    public IReadOnlyList<Lane> Rays => Graph[Ports.Contact.Cast(Setup.Rays.Directions.Length)];

    /// <summary>The rate of the parts' work against the air, averaged over the control step, W.</summary>
    internal Lane AirPower => Graph[Ports.AirPower];

    /// <summary>m; zero once no goal is left to reach.</summary>
    internal Lane ReachRadius => Graph[slots.ReachRadius];

    internal LaneGraph Graph { get; }

    internal FlightSetup Setup { get; }

    internal EnginePorts Ports { get; }

    /// <summary>The value of a formula, or of a name that formulas may use.</summary>
    internal Func<string, Lane> ValueOf =>
        valueOf ??= Setup.Formulas.Bind(
            this,
            () => sensedState ??= Setup.Formulas.State.AdvanceSensed(this),
            ControlStep
        );

    internal FlightSlots Slots => slots;

    /// <summary>The indices in <see cref="JointAngles"/> of the servos with a role.</summary>
    public IReadOnlyList<int> JointsOf(ServoRole role) => Setup.Creature.ServoJoints(role);

    /// <summary>
    /// A number that is kept from step to step. Each call makes one, and returns its value after this step's update.
    /// </summary>
    /// <param name="initial">What it holds before an episode's first update.</param>
    /// <param name="update">Given its value, returns the next.</param>
    public Lane Remember(Lane initial, Func<Lane, Lane> update)
    {
        Slot slot = slots.AddState();
        Lane next = update(Lane.IfLess(firstStep, Graph[slots.Steps], Graph[slot], initial));
        Graph[slot] = next;
        return next;
    }

    /// <summary>What <paramref name="value"/> was one control step ago; 0 in an episode's first.</summary>
    public Lane Previous(Lane value)
    {
        Slot slot = slots.AddState();
        Lane previous = Graph[slot];
        Graph[slot] = value;
        return previous;
    }

    /// <summary>
    /// A random number from 0 to 1 that stays the same through an episode. Each index has its own, which is the same
    /// for the task, sensors and terms.
    /// </summary>
    public Lane Uniform(int index) => Graph[slots.Uniform(index)];

    /// <summary>1 if a surface pushed on the creature in the last control step, else 0.</summary>
    /// <param name="surface"><c>"ground"</c>, or the name of some obstacles.</param>
    /// <exception cref="ArgumentException">No surface can have that name.</exception>
    public Lane Touches(string surface) =>
        !WorldSettings.SurfaceNames(Settings, Setup.Task).Contains(surface)
            ? throw new ArgumentException($"The world has no surface called \"{surface}\".", nameof(surface))
            : ContactQuantity.TouchOf(surface).In(this);

    /// <summary>Averaged over the control step, world frame, N.</summary>
    internal LaneVector AirForceOn(int part) => Graph[Ports.MeanLoads.AirForces[part]];

    /// <summary>Averaged over the control step, N·m.</summary>
    internal Lane MeanTorqueOf(int joint) => Graph[Ports.MeanLoads.Torques[joint]];

    /// <summary>Averaged over the control step, W; negative while the joint is braked.</summary>
    internal Lane MeanPowerOf(int joint) => Graph[Ports.MeanLoads.Powers[joint]];

    /// <summary>
    /// Makes <see cref="ValueOf"/> that of rewards and measures, and not that of sensors. Their sums are put back on the
    /// scale of the experiment's own control rate, so their <c>dt</c> is the experiment's own too.
    /// </summary>
    internal void Judge(Lane[] state) =>
        valueOf = Setup.Formulas.Bind(this, () => state, ControlStep * Setup.RateFactor);

    /// <summary>Fails the episode where the value is infinite or NaN.</summary>
    internal Lane RequireFinite(Lane value)
    {
        Graph[slots.NotFinite] += Lane.IfLess(Lane.Abs(value), float.MaxValue, 0, 1);
        return value;
    }

    // Far from the origin, the two places are each rounded more coarsely than their difference need be.
    private LaneVector PreciseOffsetOfGoal()
    {
        LaneVector fromRoot =
            Goal - Graph[Ports.Position] + (Graph[slots.GoalResidual] - Graph[Ports.PositionResidual]);
        return fromRoot - Ports.Parts(Graph, root: default(LaneVector))[Setup.Creature.Head].Position;
    }
}
