using Evolve.Core;
using Evolve.Physics;

namespace Evolve.Creatures;

internal static class RaysSensor
{
    private const int MaxRays = 64;

    // Lists of any length are read, so that too long a one can be refused with its cause.
    private static readonly Setting<double[][]> Directions = WorldSettings.Optional(
        Setting.Rows(
            "sensors.rays_deg",
            [
                [40, 0],
                [20, 0],
                [0, 0],
                [-20, 0],
                [-40, 0],
            ],
            "°",
            -180,
            180,
            int.MaxValue,
            "Where each ray points from the head: so far to the left of straight ahead, and then so far up."
        ) with
        {
            Range = Invariant($"a list of up to {MaxRays} pairs [left, up], each from -180 to 180"),
        }
    );

    private static readonly Setting<double> Range = WorldSettings.Optional(
        Setting.Number("sensors.ray_range", 20, "m", 1e-6, 10_000, "How far the rays see.")
    );

    public static Sensor Sensor { get; } =
        new(
            "rays",
            "For each of sensors.rays_deg: 1 at a surface, falling evenly to 0 where it is sensors.ray_range away or more.",
            view => [.. view.Rays.Select(length => 1 - (length / view.Settings.Get(Range)))]
        )
        {
            Settings = [Directions, Range],
        };

    /// <exception cref="InputException">There is no ray or there are too many, or one is not a pair of angles.</exception>
    public static RayFan FanOf(SettingValues settings, Creature creature)
    {
        double[][] rays = settings.Get(Directions);
        if (rays.Length is 0 or > MaxRays)
        {
            throw settings.Refuse(
                Directions,
                Invariant($"there are {rays.Length} rays, but there must be from 1 to {MaxRays}."),
                "Each ray is an input of the network. Five to nine are usually enough."
            );
        }

        return Array.TrueForAll(rays, ray => ray.Length == 2)
            ? new RayFan(creature.Head, Array.ConvertAll(rays, Direction), settings.Get(Range))
            : throw settings.Refuse(
                Directions,
                "each ray of sensors.rays_deg needs two angles: to the left, and up.",
                "Write, for example, rays_deg = [[30, 0], [0, -45], [-30, 0]]."
            );
    }

    private static Vector3D Direction(double[] degrees)
    {
        (double Sin, double Cos) left = PortableMath.SinCosDegrees(degrees[0]);
        (double Sin, double Cos) up = PortableMath.SinCosDegrees(degrees[1]);
        return new Vector3D(left.Sin * up.Cos, up.Sin, left.Cos * up.Cos);
    }
}
