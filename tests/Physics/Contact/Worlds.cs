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

    public static Articulation Hopper { get; } = Shipped(Repository.Data("creatures/hopper.toml"));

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
}
