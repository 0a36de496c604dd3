using Evolve.Core;
using Evolve.Evolution;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>What a flyer can touch, and how each episode sets it among those things. Constant.</summary>
internal sealed class Surroundings
{
    // So many episodes are tried when an experiment is read, to find a start that cannot be.
    private const int EpisodesTried = 64;

    private readonly SettingValues settings;
    private readonly FlightTask task;
    private readonly ObstacleTable table;
    private readonly StartPose pose;
    private readonly double ground;
    private readonly string? startOn;

    /// <exception cref="InputException">An obstacle, a pose or the name of a surface is wrong.</exception>
    public Surroundings(FlownBody start, FlightTask task)
    {
        settings = start.Settings;
        this.task = task;
        table = new ObstacleTable(settings);
        pose = new StartPose(settings, start.Creature.Body);
        ground = settings.Get(World.Ground);
        if (task.ObstacleNames.FirstOrDefault(name => !ObstacleEntry.IsAllowed(name)) is { } wrong)
        {
            throw new ArgumentException(
                $"The task \"{task.Name}\" cannot call an obstacle \"{wrong}\". Use a word in lower case."
            );
        }

        bool isEmptied = settings.Get(WorldSettings.Emptied);
        ObstacleNames = isEmptied ? [] : WorldSettings.SurfaceNames(settings, task)[1..];
        Endings = isEmptied
            ? []
            : [.. settings.Get(WorldSettings.EndOnTouch).Select(name => Surface(WorldSettings.EndOnTouch, name))];
        startOn =
            !isEmptied && WorldSettings.Rests(settings)
                ? Surface(WorldSettings.StartOn, settings.Get(WorldSettings.StartOn))
                : null;
        if (startOn is not null && Endings.Contains(startOn))
        {
            throw settings.Refuse(
                WorldSettings.EndOnTouch,
                $"the creature starts on {UserText.Quote(startOn)}, so every episode would end at once.",
                $"Remove it from task.end_on_touch, and write task.end_when = \"touch_{startOn} * (time > 1)\"."
            );
        }
    }

    /// <summary>Each once.</summary>
    public IReadOnlyList<string> ObstacleNames { get; }

    /// <summary>The surfaces that end an episode when they are touched.</summary>
    public IReadOnlyList<string> Endings { get; }

    /// <summary>Draws an episode's start. One that cannot be, such as inside a wall, has a velocity of NaN, and so fails.</summary>
    /// <param name="flown">The episode's body and settings.</param>
    /// <param name="episode">Its key.</param>
    /// <param name="random">Its own stream.</param>
    public FlightStart Begin(FlownBody flown, ulong episode, RandomStream random)
    {
        FlightStart start = Draw(flown, episode, random, out InputException? fault);
        return fault is null
            ? start
            : start with
            {
                Launch = start.Launch with { Velocity = Vector3D.UnitY * double.NaN },
            };
    }

    /// <summary>Tries the starts of some episodes.</summary>
    /// <exception cref="InputException">The creature would start inside something, or has nothing to start on.</exception>
    public void CheckStarts(FlightSetup setup)
    {
        Dictionary<Location, int> kept = [];
        for (ulong episode = 1; episode <= EpisodesTried && setup.World.HasSurfaces; episode++)
        {
            FlownBody flown = setup.Draws?.Apply(setup.BodyGenes.Start, new Episode(episode)) ?? setup.BodyGenes.Start;
            Launch launch = Draw(flown, episode, new RandomStream(episode), out InputException? fault).Launch;
            if ((fault ?? Buried(setup.World, launch) ?? BelowTheFloor(launch)) is { } refusal)
            {
                throw refusal;
            }

            HashSet<Obstacle> present = [.. launch.Obstacles ?? []];
            foreach (PlacedObstacle placed in table.Draw(episode).Where(placed => placed.IsScattered))
            {
                kept[placed.At] = kept.GetValueOrDefault(placed.At) + (present.Contains(placed.Obstacle) ? 1 : 0);
            }
        }

        if (
            ObstacleNames.Count > 0
            && kept.Where(entry => entry.Value == 0).Select(entry => entry.Key).ToArray() is [var at, ..]
        )
        {
            throw new InputException(
                at,
                "the creature would start inside every copy of this obstacle.",
                "Move them, or task.start."
            );
        }
    }

    private static string PartName(Articulation body, int part) => UserText.Quote(body.Parts[part].Name);

    private string Surface(Setting setting, string written)
    {
        string name = written.Trim().ToLowerInvariant();
        string[] known = [.. double.IsNaN(ground) ? [] : (string[])[World.GroundName], .. ObstacleNames];
        return known.Contains(name)
            ? name
            : throw settings.Refuse(
                setting,
                $"{setting.Key} names {UserText.Quote(written)}, but there is no such surface.",
                name == World.GroundName || known.Length == 0
                    ? "Set physics.ground to its height, or add [[obstacles]]."
                    : UserText.Suggest(name, known)
            );
    }

    private FlightStart Draw(FlownBody flown, ulong episode, RandomStream random, out InputException? fault)
    {
        fault = null;
        Launch launch = TaskSettings.DrawLaunch(flown.Settings, random) with
        {
            Body = flown.Creature.Body,
            Posture = pose.Of(flown),
        };
        var asked = new EpisodeStart(flown.Settings, random, task);
        IReadOnlyList<Vector3D> goals = task.DrawGoals(asked);
        if (ObstacleNames.Count > 0 || startOn is not null)
        {
            Location ofTask = settings.Where(TaskSettings.Start);
            PlacedObstacle[] all =
            [
                .. table.Draw(episode),
                .. asked.Obstacles.Select(obstacle => new PlacedObstacle(obstacle, ofTask, false)),
            ];
            launch = startOn is null ? launch : SetDown(launch, all, ref fault);
            launch = launch with { Obstacles = LeaveRoom(launch, all, ref fault) };
        }

        return new FlightStart(launch, goals, asked.Markers);
    }

    private Launch SetDown(Launch launch, PlacedObstacle[] all, ref InputException? fault)
    {
        Articulation body = launch.Body!;
        Obstacle[] below = [.. all.Select(placed => placed.Obstacle).Where(obstacle => obstacle.Name == startOn)];
        double top = below.Select(obstacle => obstacle.Top).DefaultIfEmpty(double.IsNaN(ground) ? 0 : ground).Max();
        Launch above = launch with { Position = launch.Position with { Y = top + (2 * body.HullReach) } };
        var placed = PlacedBody.Of(body, above);
        double drop =
            startOn == World.GroundName
                ? placed.Above(ground).Distance
                : below.Select(placed.DropOnto).DefaultIfEmpty(double.PositiveInfinity).Min();
        if (double.IsFinite(drop))
        {
            return above with { Position = above.Position - (Vector3D.UnitY * drop) };
        }

        fault = settings.Refuse(
            WorldSettings.StartOn,
            Invariant(
                $"the creature cannot start on {UserText.Quote(startOn!)}: at x = {launch.Position.X:G4}, z = {launch.Position.Z:G4}, no part of it would meet that."
            ),
            "Move task.start over it, or lessen task.start_spread. A part whose probes are [] meets nothing."
        );
        return launch;
    }

    // The episode's obstacles, without the scattered ones that lie on the start.
    private static List<Obstacle> LeaveRoom(Launch launch, PlacedObstacle[] all, ref InputException? fault)
    {
        Articulation body = launch.Body!;
        double slop = new ContactScale(body.HullReach).Slop;
        List<Obstacle> kept = new(all.Length);
        PlacedBody? placed = null;
        foreach ((Obstacle obstacle, Location at, bool isScattered) in all)
        {
            if (obstacle.DistanceTo(launch.Position) < 2 * body.HullReach)
            {
                placed ??= PlacedBody.Of(body, launch);
                if (placed.Value.Inside(obstacle, slop) is { } part)
                {
                    fault ??= isScattered
                        ? null
                        : new InputException(
                            at,
                            $"the creature would start with its part {PartName(body, part)} inside the obstacle {UserText.Quote(obstacle.Name)}.",
                            $"Move task.start or the obstacle, or lessen task.start_spread. To start on top of it, set task.start_on = {UserText.Quote(obstacle.Name)}."
                        );
                    continue;
                }
            }

            kept.Add(obstacle);
        }

        return kept;
    }

    private InputException? Buried(World world, Launch launch)
    {
        if (world.GroundHeight is null || world.EngineType.AllowsBuriedStart)
        {
            return null;
        }

        (int part, double height) = PlacedBody.Of(launch.Body!, launch).Above(ground);
        return height >= -new ContactScale(launch.Body!.HullReach).Slop
            ? null
            : settings.Refuse(
                settings.IsGiven(TaskSettings.Start) ? TaskSettings.Start : World.Ground,
                $"the creature would start with its part {PartName(launch.Body, part)} {Units.Format(-height, "m")} under the ground.",
                "Raise task.start, or set task.start_on = \"ground\"."
            );
    }

    private InputException? BelowTheFloor(Launch launch) =>
        startOn is null || launch.Position.Y > settings.Get(TaskSettings.Floor)
            ? null
            : settings.Refuse(
                settings.IsGiven(TaskSettings.Floor) ? TaskSettings.Floor : WorldSettings.StartOn,
                $"on {UserText.Quote(startOn)} the flyer starts at or below task.floor, where its episode ends.",
                Invariant($"Lower the floor, e.g. task.floor = {Math.Floor(launch.Position.Y) - 1}.")
            );
}

/// <summary>How one episode begins.</summary>
/// <param name="Launch">With its body, its posture and its obstacles.</param>
/// <param name="Goals">In the order to be reached, world frame, m.</param>
/// <param name="Markers">What the task wants drawn besides.</param>
internal sealed record FlightStart(Launch Launch, IReadOnlyList<Vector3D> Goals, IReadOnlyList<Marker> Markers);
