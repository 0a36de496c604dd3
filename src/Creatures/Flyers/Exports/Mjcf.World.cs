using System.Numerics;
using System.Xml.Linq;
using Evolve.Core;
using Evolve.Physics;

namespace Evolve.Creatures;

// The ground, the obstacles, the probes that touch them, and the start among them.
internal sealed partial class Mjcf
{
    // MuJoCo needs a sphere to have a size. A share of the creature's reach.
    private const double LeastProbe = 1e-5;

    private bool HasSurfaces => world.GroundHeight is not null || start.Obstacles is { Count: > 0 };

    private Vector3D RootPlace =>
        WorldSettings.Rests(flown.Settings) ? start.Position : flown.Settings.Get(TaskSettings.Start);

    private static string Rgba(Colour colour) =>
        Invariant($"{colour.Red / 255.0:0.###} {colour.Green / 255.0:0.###} {colour.Blue / 255.0:0.###} 1");

    private string Length(double metres) => Numbers(metres / units.Length);

    private IEnumerable<XElement> Surfaces()
    {
        if (world.GroundHeight is { } height)
        {
            yield return Surface(
                World.GroundName,
                flown.Settings.Get(World.GroundFriction),
                [("type", "plane"), ("pos", Places(Vector3D.UnitY * height)), ("size", "0 0 1")]
            );
        }

        // An obstacle's own name cannot have a full stop, so these never clash.
        foreach (IGrouping<string, Obstacle> alike in (start.Obstacles ?? []).GroupBy(obstacle => obstacle.Name))
        {
            foreach ((int copy, Obstacle obstacle) in alike.Index())
            {
                string name = alike.Count() == 1 ? alike.Key : Invariant($"{alike.Key}.{copy}");
                yield return Surface(name, obstacle.Friction, [.. ShapeOf(obstacle), ("rgba", Rgba(obstacle.Colour))]);
            }
        }
    }

    // With priority, a contact takes the surface's numbers and not a mixture. Like the stops, it is hard and does not bounce.
    private XElement Surface(string name, double friction, (string, string?)[] shape) =>
        Element(
            "geom",
            [
                ("name", Text(name)),
                .. shape,
                ("priority", "1"),
                ("condim", friction > 0 ? "3" : "1"),
                ("friction", Numbers(friction)),
                ("solref", Numbers(2 * Step, StopDampingRatio)),
                ("solimp", "0.999 0.999 0.001"),
            ]
        );

    private (string, string?)[] ShapeOf(Obstacle obstacle)
    {
        Placement place = obstacle.Place;
        Vector3D along = place.Y * obstacle.Half.Y;
        return obstacle.Radius == 0
                ?
                [
                    ("type", "box"),
                    ("pos", Places(place.Origin)),
                    ("xyaxes", Vectors(place.Z, place.X)),
                    ("size", Places(obstacle.Half)),
                ]
            : along == default ? [("type", "sphere"), ("pos", Places(place.Origin)), ("size", Length(obstacle.Radius))]
            :
            [
                ("type", "capsule"),
                ("fromto", Places(place.Origin - along, place.Origin + along)),
                ("size", Length(obstacle.Radius)),
            ];
    }

    private IEnumerable<XElement> Probes(int part) =>
        (parts[part].Probes ?? []).Select(probe =>
            Element(
                "geom",
                [
                    ("type", "sphere"),
                    ("pos", Places(probe.Centre - OriginOf(part))),
                    ("size", Length(Math.Max(probe.Radius, LeastProbe * Tree.Reach))),
                    ("group", HiddenGroup),
                ]
            )
        );

    // MuJoCo lists the joints depth first.
    private XElement? StartKey()
    {
        IReadOnlyList<double> angles = (start.Posture ?? Tree.Start).Angles;
        if (angles.All(angle => angle == 0) && !WorldSettings.Rests(flown.Settings))
        {
            return null;
        }

        IEnumerable<double> AnglesFrom(int part) =>
            angles
                .Skip(parts.Take(part).Sum(before => before.Joints.Count))
                .Take(parts[part].Joints.Count)
                .Concat(ChildrenOf(part).SelectMany(AnglesFrom));

        Quaternion turn = start.Orientation;
        string root = world.IsTethered ? "" : $"{Places(RootPlace)}  {Numbers(turn.W, turn.Z, turn.X, turn.Y)}  ";
        return Element(
            "keyframe",
            [],
            Element("key", [("name", "start"), ("qpos", root + Numbers([.. AnglesFrom(0)]))])
        );
    }
}
