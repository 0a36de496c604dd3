using System.Numerics;
using Evolve.Core;
using SkiaSharp;

namespace Evolve.Reports;

/// <summary>Paints an actor as shaded polygons, which stay polygons in SVG.</summary>
internal sealed class BodyPainter(Track track)
{
    // A triangle whose corners differ in colour is split until they are this alike, or it is this small on the page.
    private const float AlikeColours = 24,
        FinestPatch = 4;

    private readonly bool[] closed = [.. track.Actor.Shapes.Select(IsClosed)];

    public void Paint(SKCanvas canvas, Camera camera, Pose[] poses)
    {
        // Relative to the body, since far from the origin a float is too coarse for a butterfly's triangles.
        Vector3 origin = poses[0].Position;
        camera = camera with { Target = camera.Target - origin };
        List<Facet> facets =
        [
            .. poses.SelectMany(
                (pose, shape) => Facets(shape, pose with { Position = pose.Position - origin }, camera)
            ),
        ];
        List<(SKColor Colour, List<SKPoint[]> Polygons)> coats = [];
        foreach (Facet facet in Facet.FarToNear(facets, camera.Forward, track.Reach * 1e-4f))
        {
            AddPatches(coats, [.. facet.Corners.Select(corner => (camera.Project(corner.Position), corner.Colour))]);
        }

        coats.ForEach(coat => canvas.Fill(coat.Colour, coat.Polygons, bleed: 0.25f));
    }

    // Patches of one colour that follow one another make one coat.
    private static void AddPatches(
        List<(SKColor Colour, List<SKPoint[]> Polygons)> coats,
        (SKPoint At, Vector3 Colour)[] corners
    )
    {
        Vector3 mean = corners.Aggregate(Vector3.Zero, (sum, corner) => sum + corner.Colour) / corners.Length;
        int longest = Enumerable.Range(0, corners.Length).MaxBy(Side);
        if (
            !(Side(longest) > FinestPatch)
            || corners.All(corner => Vector3.Distance(corner.Colour, mean) < AlikeColours)
        )
        {
            var colour = new SKColor((byte)(mean.X + 0.5f), (byte)(mean.Y + 0.5f), (byte)(mean.Z + 0.5f));
            if (coats.Count == 0 || coats[^1].Colour != colour)
            {
                coats.Add((colour, []));
            }

            coats[^1].Polygons.Add([.. corners.Select(corner => corner.At)]);
        }
        else if (corners.Length > 3)
        {
            AddPatches(coats, corners[..3]);
            AddPatches(coats, [corners[0], .. corners[2..]]);
        }
        else
        {
            (SKPoint At, Vector3 Colour) a = corners[longest],
                b = corners[(longest + 1) % 3],
                c = corners[(longest + 2) % 3];
            (SKPoint, Vector3) middle = (
                new SKPoint((a.At.X + b.At.X) / 2, (a.At.Y + b.At.Y) / 2),
                (a.Colour + b.Colour) / 2
            );
            AddPatches(coats, [a, middle, c]);
            AddPatches(coats, [middle, b, c]);
        }

        float Side(int i) => SKPoint.Distance(corners[i].At, corners[(i + 1) % corners.Length].At);
    }

    // The inside of a closed shape is never seen.
    private static bool IsClosed(Shape shape)
    {
        HashSet<(Vector3 From, Vector3 To)> edges =
        [
            .. shape.Corners.Select((corner, i) => (corner, shape.Corners[i % 3 == 2 ? i - 2 : i + 1])),
        ];
        return edges.All(edge => edges.Contains((edge.To, edge.From)));
    }

    private IEnumerable<Facet> Facets(int index, Pose pose, Camera camera)
    {
        Shape shape = track.Actor.Shapes[index];
        for (int first = 0; first + 2 < shape.Corners.Count; first += 3)
        {
            Vector3[] at =
            [
                pose.Apply(shape.Corners[first]),
                pose.Apply(shape.Corners[first + 1]),
                pose.Apply(shape.Corners[first + 2]),
            ];
            Vector3 cross = Vector3.Cross(at[1] - at[0], at[2] - at[0]);
            bool facesAway = Vector3.Dot(cross, camera.SightTo(at[0])) > 0;
            if (cross.Length() > 0 && !(facesAway && closed[index]))
            {
                Vector3 normal = Vector3.Normalize(facesAway ? -cross : cross);
                float brightness = MathF.Round(64 * camera.Brightness(normal)) / 64;
                Vector3 Shaded(int i) =>
                    (shape.CornerColours?[first + i] ?? shape.Colour) is var own
                        ? brightness * new Vector3(own.Red, own.Green, own.Blue)
                        : default;
                yield return new Facet(
                    [(at[0], Shaded(0)), (at[1], Shaded(1)), (at[2], Shaded(2))],
                    normal,
                    cross.Length() / 2
                );
            }
        }
    }
}
