using Evolve.Core;
using Evolve.Evolution;
using Evolve.Physics;

namespace Evolve.Tests;

/// <summary>Rays and distances, against slow searches that use only the distance of a point.</summary>
public class GeometryTests
{
    private readonly RandomStream random = new(7);

    [Fact]
    public void ARayEndsWhereMarchingAlongItDoes()
    {
        int hits = 0;
        for (int i = 0; i < 3000; i++)
        {
            Obstacle obstacle = AnyObstacle(i);
            Vector3D start = Within(3);
            Vector3D direction =
                i % 10 == 0 ? obstacle.Place.Y : (obstacle.Place.Origin + Within(1) - start).Normalised;
            double marched = 0;
            while (marched < 20 && obstacle.DistanceTo(start + (direction * marched)) is var gap and > 1e-9)
            {
                marched += gap;
            }

            double cast = obstacle.Cast(obstacle.Place.ToInner(start), obstacle.Place.TurnBack(direction));
            Assert.Equal(Math.Min(marched, 20), Math.Min(cast, 20), 1e-5);
            hits += cast < 20 ? 1 : 0;
        }

        Assert.InRange(hits, 500, 2500);
    }

    [Fact]
    public void TheDistanceOfAPartIsThatOfItsNearestPoint()
    {
        for (int i = 0; i < 300; i++)
        {
            Obstacle obstacle = AnyObstacle(i);
            Vector3D size = new Vector3D(1, 1, 1) + Within(0.95);
            bool isRound = i % 2 == 0;
            var launch = new Launch(Within(3), random.Uniform(0, 6)) { Pitch = random.Uniform(-1, 1) };
            Articulation body = Worlds.Rigid(isRound ? RoundSolids.Ellipsoid(size) : Solid.Box(size));

            // Distance is convex, so a random search that narrows finds its least within the part.
            Vector3D Inside(Vector3D unit) =>
                isRound
                    ? unit / Math.Max(1, unit.Length)
                    : new(Math.Clamp(unit.X, -1, 1), Math.Clamp(unit.Y, -1, 1), Math.Clamp(unit.Z, -1, 1));
            double DistanceOf(Vector3D unit) =>
                obstacle.DistanceTo(
                    launch.Position
                        + launch.ToWorld(new Vector3D(unit.X * size.X, unit.Y * size.Y, unit.Z * size.Z) / 2)
                );
            Vector3D best = default;
            for (double spread = 1; spread > 1e-4; spread *= 0.995)
            {
                Vector3D tried = Inside(best + Within(spread));
                best = DistanceOf(tried) < DistanceOf(best) ? tried : best;
            }

            double found = PlacedBody.Of(body, launch).DistanceTo(obstacle, 100);
            Assert.InRange(Math.Max(0, DistanceOf(best)) - Math.Max(0, found), -1e-5, 3e-3);
        }
    }

    private Vector3D Within(double size) =>
        new Vector3D(random.Uniform(-1, 1), random.Uniform(-1, 1), random.Uniform(-1, 1)) * size;

    private Obstacle AnyObstacle(int kind) =>
        (kind % 3) switch
        {
            0 => Obstacle.Box("box", Within(1), new Vector3D(2, 2, 2) + Within(1.9), Within(180)),
            1 => Obstacle.Sphere("sphere", Within(1), random.Uniform(0.01, 1)),
            _ => Obstacle.Capsule("capsule", Within(2), Within(2), random.Uniform(0.01, 1)),
        };
}
