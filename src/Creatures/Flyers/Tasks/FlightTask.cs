using Evolve.Core;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>
/// Where a flyer must go, and when it has done so. An experiment picks one with <c>task.kind</c>. All tasks share the
/// settings for the start, the episode's length, the floor and the reach; <c>[fitness]</c> says what is rewarded.
/// The functions may be called from several threads, and must depend on nothing but their arguments.
/// </summary>
/// <param name="name">Lower-case letters, digits, underscores and hyphens.</param>
/// <param name="drawGoals">
/// Returns one episode's goals, in the order to be reached, world frame, m. With none, the goal that sensors and
/// rewards see is <c>task.start</c>, and it is never reached.
/// </param>
public sealed class FlightTask(string name, Func<EpisodeStart, IReadOnlyList<Vector3D>> drawGoals)
{
    /// <summary>What experiment files call it.</summary>
    public string Name => name;

    /// <summary>Settings of its own, whose keys begin with <c>task.</c></summary>
    public IReadOnlyList<Setting> Settings { get; init; } = [];

    /// <summary>
    /// For a goal that moves: returns its place at the end of a control step, world frame, m.
    /// <see cref="FlyerView.Goal"/> is its place a step earlier. It is called to compile the experiment.
    /// </summary>
    public Func<FlyerView, LaneVector>? MoveGoal { get; init; }

    /// <summary>
    /// Ends the episode, keeping its score, where the result is above zero. It is called to compile the experiment.
    /// </summary>
    public Func<FlyerView, Lane>? EndWhen { get; init; }

    /// <summary>Whether an episode did the task. By default, whether it reached its last goal.</summary>
    public Func<FlightResult, bool> Succeeded { get; init; } = flight => !double.IsNaN(flight.ReachTime);

    /// <summary>
    /// Words that follow "The champion", given the mean of some episodes and how many of them succeeded.
    /// </summary>
    public Func<FlightResult, int, string> Describe { get; init; } = FlightWording.ReachingAGoal;

    /// <summary>
    /// For a task that is the same in every episode: a broader one, on which <c>verify</c> tries champions without
    /// judging them by it.
    /// </summary>
    public FlightTask? Generalisation { get; init; }

    /// <summary>
    /// The names of the obstacles that it may give to <see cref="EpisodeStart.Add(Obstacle)"/>, each a word in lower case.
    /// </summary>
    public IReadOnlyList<string> ObstacleNames { get; init; } = [];

    /// <summary>Quantities of its own, for recordings and formulas.</summary>
    public IReadOnlyList<FlightColumn> Columns { get; init; } = [];

    internal Kind<FlightTask> Kind => new(name, Settings, this);

    internal IReadOnlyList<Vector3D> DrawGoals(EpisodeStart start) => drawGoals(start);
}
