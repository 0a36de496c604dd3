using Evolve.Benchmarks;
using Evolve.Core;
using Evolve.Creatures;
using Evolve.Experiments;
using Evolve.Physics;

namespace Evolve.Tests;

/// <summary>Creatures for the physics tests, and engines to fly them on.</summary>
internal static class Bodies
{
    public const string Vacuum = "air.density=0",
        Weightless = "physics.gravity=0";

    /// <summary>
    /// The inertia that the rotor's hinge feels, kg·m²: each of its halves has 12 × (1 + 1) / 12 about the axis.
    /// </summary>
    public const double RotorInertia = 1;

    public static Articulation Flyer { get; } = Shipped("flyer");

    /// <summary>1 kg, and 0.5 m² by the shoelace formula.</summary>
    public static Articulation Plate { get; } =
        new([new Part("plate", -1, Solid.Plate([(-0.5, 0), (0, -0.5), (0.5, 0), (0, 0.5)], 0.01), 1, default, [])]);

    /// <summary>
    /// Lopsided in every way: one to three hinges a part about skew axes, a spring, welds between joints, and parts not
    /// listed depth first.
    /// </summary>
    public static Articulation Branched { get; } =
        new([
            new Part("trunk", -1, Solid.Box(new(0.3, 0.25, 0.8)).Moved(new(0.02, 0.1, 0)), 5, default, []),
            new Part(
                "arm",
                0,
                Fin(0.15, 0.1, 15),
                0.8,
                new(0.15, 0, 0.1),
                [Servo(0, 0.2, 1), Servo(-1, 0, 0.3), Servo(0.1, 1, 0)]
            ),
            new Part(
                "other arm",
                0,
                Fin(0.15, -0.1, -10).Mirrored(),
                0.6,
                new(-0.15, 0, -0.1),
                [Servo(0, 0, -1), Servo(-1, 0.2, 0)]
            ),
            new Part("lump", 1, Solid.Box(new(0.1, 0.1, 0.1)).Moved(new(0.7, 0.15, 0.3)), 0.2, default, []),
            new Part("hand", 3, Fin(0.75, 0.1, 5), 0.3, new(0.75, 0.1, 0.1), [Servo(0, 0, 1), Servo(1, 1, 0)]),
            new Part("finger", 1, Fin(0.5, -0.3, 0), 0.2, new(0.5, 0, -0.3), [Servo(0.3, 0, 1)]),
            new Part(
                "tail",
                0,
                Solid.Box(new(0.4, 0.01, 0.5)).Moved(new(0, 0, -0.7)),
                0.3,
                new(0, 0, -0.4),
                [Servo(1, 0, 0) with { Actuator = new Spring(600, 8) }, Servo(0, 1, 0)]
            ),
            new Part("other hand", 2, Fin(0.75, -0.1, 20).Mirrored(), 0.3, new(-0.75, 0, -0.1), [Servo(0, 0.1, -1)]),
        ]);

    public static Articulation Shipped(string name) => Experiment.Load(name).Settings.Get(FlyerModel.Body).Body;

    /// <summary>Two equal cubes about one centre, which turn against each other about z.</summary>
    public static Articulation Rotor(Joint joint) =>
        new([
            new Part("stator", -1, Solid.Box(new(1, 1, 1)), 12, default, []),
            new Part("rotor", 0, Solid.Box(new(1, 1, 1)), 12, default, [joint]),
        ]);

    public static SettingValues Settings(params string[] settings) => Experiment.Load("flyer", settings).Settings;

    /// <summary>The engine may also be "mujoco", an integrator of the batch engine, or "leapfrog" for Jitter2 of second order.</summary>
    public static Rig On(this Articulation body, string engine, params string[] settings) =>
        body.On(engine, 4, settings);

    public static Rig On(this Articulation body, string engine, int width, params string[] settings) =>
        engine == "mujoco"
            ? new Rig(
                body,
                (_, ports, layout) =>
                    new MujocoPlan(
                        body,
                        new World(Settings(settings)),
                        ports,
                        layout,
                        MujocoMethod.Euler(Mujocos.Current)
                    ),
                width
            )
            : new Rig(body, new World(Settings([.. EngineSettings(engine), .. settings])).Plan, width);

    public static string[] EngineSettings(string engine) =>
        engine switch
        {
            "euler" or "second-order" => [$"physics.integrator={engine}"],
            "leapfrog" => ["physics.engine=jitter", "physics.integrator=second-order"],
            _ => [$"physics.engine={engine}", "physics.integrator=euler"],
        };

    private static Joint Servo(double x, double y, double z) =>
        new("servo", new Vector3D(x, y, z).Normalised, -1.2, 1.2, new PositionServo(600, 8));

    private static Solid Fin(double x, double z, double degrees) =>
        Solid
            .Plate([(0, -0.15), (0.6, -0.2), (0.3, 0), (0.55, 0.25), (0, 0.15)], 0.02)
            .Turned(Vector3D.UnitZ, degrees)
            .Moved(new(x, 0, z));
}
