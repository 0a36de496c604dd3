using Evolve.Core;
using Evolve.Evolution;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>What a <see cref="FlightTask"/> draws its goals from, and adds its obstacles and markers to.</summary>
public sealed class EpisodeStart
{
    private readonly FlightTask task;

    internal EpisodeStart(SettingValues settings, RandomStream random, FlightTask task)
    {
        this.task = task;
        Settings = settings;
        Random = random;
    }

    /// <summary>The experiment's.</summary>
    public SettingValues Settings { get; }

    /// <summary>The episode's own: the only source of chance that keeps a run repeatable.</summary>
    public RandomStream Random { get; }

    /// <summary><c>task.start</c>, before any random spread, world frame, m.</summary>
    public Vector3D Position => Settings.Get(TaskSettings.Start);

    internal List<Obstacle> Obstacles { get; } = [];

    internal List<Marker> Markers { get; } = [];

    /// <summary>Puts an obstacle into this episode, beside those of the experiment's file.</summary>
    /// <exception cref="ArgumentException">
    /// Its name is not among the task's <see cref="FlightTask.ObstacleNames"/>, its friction is negative, or it is one too many.
    /// </exception>
    public void Add(Obstacle obstacle)
    {
        ArgumentNullException.ThrowIfNull(obstacle);
        string? fault =
            !task.ObstacleNames.Contains(obstacle.Name) ? "is not among its ObstacleNames"
            : obstacle.Friction is not (>= 0 and < double.PositiveInfinity) ? "needs a finite friction of 0 or more"
            : Obstacles.Count == ObstacleTable.MaxObstacles
                ? Invariant($"is one more than the limit of {ObstacleTable.MaxObstacles}")
            : null;
        Obstacles.Add(
            fault is null
                ? obstacle
                : throw new ArgumentException(
                    $"The obstacle \"{obstacle.Name}\" of the task \"{task.Name}\" {fault}.",
                    nameof(obstacle)
                )
        );
    }

    /// <summary>Marks a place in this episode's recordings. It does not act on the flight.</summary>
    public void Add(Marker marker) => Markers.Add(marker);
}
