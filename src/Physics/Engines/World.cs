using Evolve.Core;

namespace Evolve.Physics;

/// <summary>The physics that an experiment asks for.</summary>
/// <param name="settings">The experiment's.</param>
/// <param name="engines">Those that <c>physics.engine</c> chooses among.</param>
/// <param name="loadKinds">Those that may act on a body.</param>
internal sealed class World(
    SettingValues settings,
    Kinds<EngineType> engines,
    IReadOnlyList<Kind<Loads.Maker>> loadKinds
)
{
    /// <summary>What settings and formulas call the ground.</summary>
    public const string GroundName = "ground";

    public static readonly Kinds<EngineType> Engines = new(
        "physics.engine",
        "The rigid-body engine: ours, with a creature in each SIMD lane, or Jitter2, which is far slower and gives a second opinion.",
        [BatchPlan.Kind, JitterPlan.Kind]
    );

    public static readonly Setting<string> Engine = Engines.Selector;

    public static readonly Setting<string> Integrator = Setting
        .Choice(
            "physics.integrator",
            StepMethod.Euler.Name,
            [.. StepMethod.All.Select(method => method.Name)],
            "How either engine takes a step. Halving the step halves Euler's error and quarters the other's."
        )
        .Added()
        .NewDefault("second-order");

    public static readonly Setting<bool> Tethered = Setting
        .Flag("physics.tethered", false, "Whether the root part is held still and level, as in a wind tunnel.")
        .Added();

    // A score is a sum over control steps, so their rate affects it.
    public static readonly Setting<double> ControlRate = Setting
        .Number("physics.control_rate", 60, "Hz", 1, 100_000, "Control steps in a second.")
        .NewDefaultFormula("clamp(12 * wingbeat, 60, 100000)")
        .Affecting(Affects.Scores | Affects.Duration);

    public static readonly Setting<int> Substeps = Setting.Integer(
        "physics.substeps",
        4,
        "",
        1,
        1000,
        "Physics steps in a control step."
    );

    public static readonly Setting<double> Gravity = Setting.Number(
        "physics.gravity",
        9.8,
        "m/s²",
        0,
        1000,
        "Acceleration of gravity, along −y."
    );

    public static readonly Setting<double> TorqueLimit = Setting.OptionalNumber(
        "physics.torque_limit",
        "N·m",
        0,
        1e9,
        "Greatest torque of a servo whose torque_share is 1."
    );

    public static readonly Setting<double> Ground = Setting.OptionalNumber(
        "physics.ground",
        "m",
        -Setting.MaxCoordinate,
        Setting.MaxCoordinate,
        "The height of a level ground that parts collide with."
    );

    public static readonly Setting<double> GroundFriction = Setting
        .Number("physics.ground_friction", 0.8, "", 0, 10, "The coefficient of friction on the ground.")
        .Added()
        .IdleWhen(settings => double.IsNaN(settings.Get(Ground)), "there is no physics.ground");

    public static readonly Setting<bool> CheckEnergy = Setting
        .Flag(
            "physics.check_energy",
            false,
            "Whether an episode fails when it gains energy that neither the servos nor the air gave it. This slows a run. Simulate and replay always look for such a gain."
        )
        .Added();

    public World(SettingValues settings)
        : this(settings, Engines, Loads.Kinds) { }

    public static IReadOnlyList<Setting> Schema { get; } =
    [
        Engine,
        Integrator,
        Tethered,
        ControlRate,
        Substeps,
        Gravity,
        TorqueLimit,
        Ground,
        GroundFriction,
        CheckEnergy,
        .. Engines.Settings,
        .. Loads.Kinds.SelectMany(kind => kind.Settings),
        .. Wind.Schema,
    ];

    public SettingValues Settings => settings;

    public Aerodynamics Air { get; } = new(settings);

    /// <summary><c>physics.torque_limit</c>, which may follow each lane's body, N·m.</summary>
    public Lane LaneTorqueLimit { get; init; } = settings.Get(TorqueLimit);

    /// <summary><c>air.density</c>, which each lane's episode may draw, kg/m³.</summary>
    public Lane LaneDensity { get; init; } = settings.Get(Aerodynamics.Density);

    /// <summary>
    /// <see cref="LaneDensity"/> over the density that <see cref="Air"/> works with. At one Reynolds number, every force of the
    /// air grows in this proportion, and the flow in a wake stays the same.
    /// </summary>
    public Lane DensityRatio => LaneDensity.Graph is null ? 1 : LaneDensity / settings.Get(Aerodynamics.Density);

    public EngineType EngineType { get; } = engines.Chosen(settings).Create;

    public IReadOnlyList<Kind<Loads.Maker>> LoadKinds => loadKinds;

    public StepMethod Method { get; } = StepMethod.All.First(method => method.Name == settings.Get(Integrator));

    /// <inheritdoc cref="StepMethod.IsSecondOrder"/>
    public bool IsSecondOrder => Method.IsSecondOrder;

    /// <inheritdoc cref="StepMethod.KeepsPrecision"/>
    public bool KeepsPrecision => Method.KeepsPrecision;

    /// <summary>Whether places are plain sums from the world's origin.</summary>
    public bool RoundsPlaces => !KeepsPrecision && !IsTethered && !EngineType.MeasuresFromLaunch;

    public bool IsTethered { get; } = settings.Get(Tethered);

    /// <summary>World frame, m/s².</summary>
    public LaneVector GravityVector { get; } = new(0, -settings.Get(Gravity), 0);
    public WindField WindField { get; } = WindField.Of(settings);

    /// <summary>s.</summary>
    public double ControlStep { get; } = 1 / settings.Get(ControlRate);

    /// <summary>m, or null if there is no ground.</summary>
    public double? GroundHeight { get; } =
        double.IsNaN(settings.Get(Ground)) ? null
        : engines.Chosen(settings).Create.HasGround ? settings.Get(Ground)
        : throw settings.Refuse(
            Ground,
            $"the {settings.Get(Engine)} engine has no collisions, so it cannot have a ground.",
            $"Set physics.engine = \"{WithGround(engines)[0]}\", or physics.ground = \"none\"."
        );

    /// <summary>The names that a flight's obstacles may have, each once.</summary>
    public IReadOnlyList<string> ObstacleNames { get; init; } = [];

    public bool HasObstacles => ObstacleNames.Count > 0;

    /// <summary>Whether there is anything to touch.</summary>
    public bool HasSurfaces => GroundHeight is not null || HasObstacles;

    /// <summary>The ground's name, whether or not there is one, and then the obstacles'.</summary>
    public List<string> Surfaces => field ??= [GroundName, .. ObstacleNames];

    /// <summary>The name of another engine that can simulate this world, or null if there is none.</summary>
    public string? SecondOpinion =>
        engines
            .All.Where(kind => kind != engines.Chosen(settings))
            .FirstOrDefault(kind => !HasSurfaces || kind.Create.HasGround)
            ?.Name;

    /// <summary>Whether the chosen engine takes a body whose numbers differ by lane.</summary>
    public static bool FliesBodiesByLane(SettingValues settings) => Engines.Chosen(settings).Create.FliesBodiesByLane;

    /// <summary>N·m, or null if the joint's torque is not limited.</summary>
    public double? LimitOf(Joint joint) => joint.Actuator.Limit(IfLimited(settings.Get(TorqueLimit)))?.Constant;

    /// <summary>The same for each lane.</summary>
    public Lane? LimitOf(LaneJoint joint) => joint.Actuator.Limit(IfLimited(LaneTorqueLimit));

    public IEnginePlan Plan(Articulation body, EnginePorts ports, LaneLayout layout) =>
        EngineType.Plan(body, this, ports, layout);

    private static string[] WithGround(Kinds<EngineType> engines) =>
        [.. engines.All.Where(kind => kind.Create.HasGround).Select(kind => kind.Name)];

    private Lane? IfLimited(Lane limit) => double.IsNaN(settings.Get(TorqueLimit)) ? null : limit;
}
