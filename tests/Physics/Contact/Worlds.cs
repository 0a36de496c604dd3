using Evolve.Benchmarks;
using Evolve.Core;
using Evolve.Physics;
using static Evolve.Tests.Bodies;

namespace Evolve.Tests;

/// <summary>Bodies that touch things, in vacuum, and engines for them.</summary>
internal static class Worlds
{
    public const string Thing = "thing";
    public const double Gravity = 9.8;

    /// <summary>1 kg on a leg of three joints, whose foot weighs 3 g and has four probes. Its soles are 0.3 m below its centre.</summary>
    public static Articulation Hopper { get; } =
        new([
            new Part("body", -1, Solid.Box(new(0.1, 0.08, 0.2)), 1, default, []),
            Limb("thigh", 0, top: 0, mass: 0.04),
            Limb("shank", 1, top: -0.145, mass: 0.015),
            new Part(
                "foot",
                2,
                Solid.Box(new(0.08, 0.005, 0.14)).Moved(new(0, -0.295, 0)),
                0.003,
                new(0, -0.29, 0),
                [Pitching("ankle")]
            )
            {
                Probes =
                [
                    .. from x in (double[])[-0.04, 0.04]
                    from z in (double[])[-0.07, 0.07]
                    select new Probe(new(x, -0.295, z), 0.005),
                ],
            },
        ]);

    /// <summary>As dense as water, and flat enough not to tip over as it slides.</summary>
    public static Articulation Slab(double size) => Rigid(Solid.Box(new(size, size / 4, size)));

    public static Articulation Rigid(Solid solid) =>
        new([new Part("body", -1, solid, 1000 * solid.Volume, default, [])]);

    /// <summary>In a world that can have obstacles called <see cref="Thing"/>.</summary>
    public static Rig Among(this Articulation body, string engine, params string[] settings) =>
        body.Among(engine, 4, settings);

    public static Rig Among(this Articulation body, string engine, int width, params string[] settings) =>
        new(
            body,
            new World(Settings([.. EngineSettings(engine), Vacuum, .. settings])) { ObstacleNames = [Thing] }.Plan,
            width
        );

    /// <summary>On all parts, averaged over the last control step, N.</summary>
    public static Vector3D ContactForce(this Rig rig, int lane = 0) =>
        rig.Ports.Contact.Parts.Aggregate(default(Vector3D), (sum, part) => sum + rig.Memory[part.Force, lane]);

    private static Joint Pitching(string name) => new(name, Vector3D.UnitX, -2.4, 2.4, new PositionServo(20, 0.2));

    private static Part Limb(string name, int parent, double top, double mass) =>
        new(
            name,
            parent,
            Solid.Box(new(0.015, 0.145, 0.015)).Moved(new(0, top - 0.0725, 0)),
            mass,
            new(0, top, 0),
            [Pitching(name)]
        )
        {
            Probes = [],
        };
}
