using Evolve.Core;

namespace Evolve.Swarms;

/// <summary>
/// The <c>[boids]</c> table. Lengths are in the model's own unit and times in steps; the defaults are the paper's.
/// </summary>
internal static class BoidSettings
{
    public const int MaxTypes = 256,
        MaxSteps = 1_000_000_000;
    public const string Reflecting = "reflecting",
        Periodic = "periodic";

    public static readonly Setting<int> Count = Setting
        .Integer("boids.count", 300, "", 2, 1_000_000, "How many boids there are.")
        .Affecting(Affects.Task);

    public static readonly Setting<double[][]> Alignment = Matrix(
        "boids.alignment",
        [
            [1],
        ],
        -1000,
        1000,
        "How strongly a boid of the row's type matches the velocity of one of the column's. Its size is the number of types."
    );

    public static readonly Setting<double[][]> Cohesion = Matrix(
        "boids.cohesion",
        [
            [0.01],
        ],
        -1000,
        1000,
        "How strongly a boid of the row's type is drawn to one of the column's."
    );

    public static readonly Setting<bool> Cyclic = Setting.Flag(
        "boids.cyclic",
        false,
        "Whether all types behave alike. Each matrix then gives only its first row, and the others are that row rotated."
    );

    public static readonly Setting<double> Separation = Setting.Number(
        "boids.separation",
        0.05,
        "",
        0,
        1000,
        "The push from each boid within the separation radius."
    );

    public static readonly Setting<double[]> Shares = Setting
        .Numbers(
            "boids.shares",
            [],
            "",
            0,
            1e6,
            MaxTypes,
            "The relative chance of starting as each type. By default they are equal."
        )
        .Affecting(Affects.Task);

    public static readonly Setting<double> SeparationRadius = Radius(
            "separation",
            1,
            "Boids nearer than this push each other apart, and walls push too."
        )
        .Affecting(Affects.Task);

    public static readonly Setting<double> AlignmentRadius = Radius("alignment", 2.5, "Boids nearer than this align.");

    public static readonly Setting<double> CohesionRadius = Radius("cohesion", 4.5, "Boids nearer than this cohere.");

    public static readonly Setting<int> Dimensions = Setting
        .Integer("boids.dimensions", 3, "", 2, 3, "With 2, boids stay in the plane z = 0.")
        .Affecting(Affects.Task);

    public static readonly Setting<double> Box = Setting
        .Number("boids.box", 20, "", 1, 10_000, "The side of the box. Coordinates run from 0 to this.")
        .Affecting(Affects.Task);

    public static readonly Setting<string> Walls = Setting
        .Choice(
            "boids.walls",
            Reflecting,
            [Reflecting, Periodic],
            "Whether walls steer and reflect boids, or lead to the opposite side."
        )
        .Affecting(Affects.Task);

    public static readonly Setting<double> WallSteering = Setting
        .Number("boids.wall_steering", 0.1, "", 0, 1000, "The push from a wall within the separation radius.")
        .OnlyWhen(Walls, Reflecting);

    public static readonly Setting<double> SpeedLimit = Setting.OptionalNumber(
        "boids.speed_limit",
        "",
        1e-6,
        1000,
        "Faster boids are slowed to this."
    );

    public static readonly Setting<double> StartMargin = Setting.Number(
        "boids.start_margin",
        1,
        "",
        0,
        5000,
        "Boids start at random, at least this far from the walls."
    );

    public static readonly Setting<double> StartSpeed = Setting.Number(
        "boids.start_speed",
        0.01,
        "",
        0,
        100,
        "Boids start at this speed, in random directions."
    );

    public static readonly Setting<double[][]> Switching = Matrix(
        "boids.switching",
        [],
        0,
        1,
        "The chance in each step that a boid of the row's type turns into the column's by itself. The diagonal is not used."
    );

    public static readonly Setting<double[][]> Conversion = Matrix(
        "boids.conversion",
        [],
        0,
        1,
        "The chance in each step that a boid of the row's type turns into the column's while its nearest neighbour is of that type and in contact."
    );

    public static readonly Setting<TableNode[]> Phases = Setting.Tables(
        "boids.phases",
        1000,
        "Changes of weights during the run. Each has a step, and an alignment matrix, a cohesion matrix or both."
    );

    public static readonly Setting<int> Steps = Setting
        .Integer("boids.steps", 8000, "", 1, MaxSteps, "The length of the run.")
        .Affecting(Affects.Task);

    public static readonly Setting<int> AveragedSteps = Setting
        .Integer(
            "boids.averaged_steps",
            3000,
            "",
            1,
            100_000,
            "The results are means over every 50th of this many steps at the end."
        )
        .Affecting(Affects.Task);

    public static readonly Setting<int> RecordEvery = Setting.Integer(
        "boids.record_every",
        50,
        "steps",
        1,
        MaxSteps,
        "The time between frames of a CSV file. Pictures get five times as many."
    );

    public static IReadOnlyList<Setting> Schema { get; } =
    [
        Count,
        Alignment,
        Cohesion,
        Cyclic,
        Separation,
        Shares,
        SeparationRadius,
        AlignmentRadius,
        CohesionRadius,
        Dimensions,
        Box,
        Walls,
        WallSteering,
        SpeedLimit,
        StartMargin,
        StartSpeed,
        Switching,
        Conversion,
        Phases,
        Steps,
        AveragedSteps,
        RecordEvery,
    ];

    /// <summary>A list of rows, or one number for one type. <see cref="BoidRules"/> checks the shape.</summary>
    public static Setting<double[][]> Matrix(string key, double[][] value, double min, double max, string description)
    {
        Setting<double[][]> rows = Setting.Rows(key, value, "", min, max, MaxTypes, description);
        return rows with
        {
            Range = $"a square matrix, with a row and a column for each type: {rows.Range}",
            Parse = node => rows.Parse(node is NumberNode ? new ListNode([new ListNode([node])]) : node),
        };
    }

    private static Setting<double> Radius(string name, double value, string description) =>
        Setting.Number($"boids.{name}_radius", value, "", 0.01, 10_000, description);
}
