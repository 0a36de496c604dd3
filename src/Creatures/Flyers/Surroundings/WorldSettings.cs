using Evolve.Core;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>The settings of what a flyer can touch, and of how its task begins and ends there.</summary>
internal static class WorldSettings
{
    public const string Nowhere = "none";

    public static readonly Setting<TableNode[]> Obstacles = Optional(
        Setting.Tables(
            "obstacles",
            ObstacleTable.MaxObstacles,
            "Boxes, spheres and capsules that the creature collides with."
        )
    );

    public static readonly Setting<string[]> EndOnTouch = Names(
        "task.end_on_touch",
        "ground",
        "The episode ends, keeping its score, when the creature touches one of these: the ground, or obstacles by name."
    );

    public static readonly Setting<string> StartOn = Optional(
        Setting.Text(
            "task.start_on",
            Nowhere,
            CreatureFile.MaxNameLength,
            "\"ground\" or an obstacle's name. The creature is set down on it, and the height in task.start is not used."
        )
    );

    public static readonly Setting<TableNode> StartPose = Optional(
        new Setting<TableNode>(
            "task.start_pose_deg",
            new TableNode(),
            "°",
            "a table of joints, each with an angle",
            "The angles at which joints start. A mirrored joint's name stands for both sides.",
            node => node as TableNode,
            table => table
        )
        {
            Example = "{ flap = 40 }",
        }
    );

    /// <summary>Not in any schema: it takes away all surfaces, while the settings that name them stay valid.</summary>
    public static readonly Setting<bool> Emptied = Setting.Flag("emptied", false, "");

    public static IReadOnlyList<Setting> Schema { get; } = [EndOnTouch, StartOn, StartPose, Obstacles];

    /// <summary>Whether the creature is set down on a surface.</summary>
    public static bool Rests(SettingValues settings) =>
        !settings.Get(StartOn).Trim().Equals(Nowhere, StringComparison.OrdinalIgnoreCase);

    /// <summary>A list of the user's names, which the caller checks. One name serves as a list of one.</summary>
    public static Setting<string[]> Names(string key, string example, string description) =>
        Optional(
            new Setting<string[]>(
                key,
                [],
                "",
                "a list of names",
                description,
                node =>
                    node.IsNone ? Array.Empty<string>()
                    : (node is ListNode list ? list.Items : [node]) is var items && items.All(item => item is TextNode)
                        ? items.Select(item => ((TextNode)item).Value.Trim()).ToArray()
                    : null,
                names => new ListNode([.. names.Select(name => new TextNode(name))])
            )
            {
                Example = $"[\"{example}\"]",
            }
        );

    /// <summary>The indices of the parts or joints that a name stands for: its own, or those of both its sides.</summary>
    /// <exception cref="InputException">There is none.</exception>
    public static int[] Find(string name, IEnumerable<string> among, string kind, Location at)
    {
        int[] Called(params string[] spellings) =>
            [
                .. among
                    .Index()
                    .Where(each => spellings.Contains(each.Item, StringComparer.OrdinalIgnoreCase))
                    .Select(each => each.Index),
            ];

        return Called(name) is { Length: > 0 } own ? own
            : Called("left_" + name, "right_" + name) is { Length: > 0 } sides ? sides
            : throw new InputException(
                at,
                $"the creature has no {kind} called {UserText.Quote(name)}.",
                UserText.Suggest(name, among)
            );
    }

    /// <summary>A setting that a run folder states only if the experiment gives it.</summary>
    public static Setting<T> Optional<T>(Setting<T> setting)
        where T : notnull => setting.Added() with { IsWrittenOnlyIfGiven = true };

    /// <summary>The ground's name, and then those of the obstacles, each once.</summary>
    public static string[] SurfaceNames(SettingValues settings, FlightTask task) =>
        [.. settings.Get(Obstacles).Select(ObstacleEntry.NameIn).Prepend(World.GroundName).Union(task.ObstacleNames)];
}
