using System.Numerics;
using Evolve.Core;
using SkiaSharp;

namespace Evolve.Reports;

/// <summary>Paints what surrounds the actors: obstacles, which are all convex, and overlays.</summary>
internal sealed class Scenery
{
    private const int Shades = 12;

    // Overlays are drawn a little thinner than on a screen.
    private const float LineScale = 0.6f;

    private readonly Solid[] solids;

    /// <param name="scene">Has the obstacles.</param>
    /// <param name="room">If given, they are cut off at its walls.</param>
    public Scenery(Scene scene, Box? room = null) =>
        solids = [
            .. scene.Obstacles.Select(obstacle => Solid.Of(obstacle, room)).Where(solid => solid.Faces.Length > 0),
        ];

    /// <summary>Each obstacle as a camera sees it, without shading.</summary>
    public IEnumerable<(SKPoint[] Outline, SKColor Colour)> Outlines(Camera camera) =>
        solids.Select(solid =>
            (Polygons.Hull(solid.Faces.SelectMany(face => camera.Project(face.Corners))), solid.Colour)
        );

    public static void DrawOverlays(SKCanvas canvas, Camera camera, IEnumerable<Overlay> overlays, double time)
    {
        foreach (Overlay overlay in overlays)
        {
            // Lines of one colour make one path, which keeps files small.
            foreach (IGrouping<SKColor, OverlayLine> alike in overlay.At(time).GroupBy(Ink, shown => shown.Line))
            {
                canvas.Lines(
                    alike.Key,
                    LineScale * overlay.Width,
                    alike.Select(line => camera.Project([line.From, line.To]))
                );
            }
        }
    }

    /// <summary>
    /// Draws the obstacles from far to near, and the subject among them. Those in front of it are seen through, so that
    /// they never hide it.
    /// </summary>
    public void Draw(SKCanvas canvas, Camera camera, Vector3 subject, Action drawSubject)
    {
        ILookup<bool, Solid> byHiding = FarToNear(camera).ToLookup(solid => solid.Hides(subject, camera));
        foreach (Solid solid in byHiding[false])
        {
            Paint(canvas, camera, solid, solid.Colour);
        }

        drawSubject();
        foreach (Solid solid in byHiding[true])
        {
            canvas.Fill(
                solid.Colour.WithAlpha(70),
                Polygons.Hull(solid.Faces.SelectMany(face => camera.Project(face.Corners)))
            );
        }
    }

    /// <summary>As a background for what is drawn next.</summary>
    public void DrawPale(SKCanvas canvas, Camera camera)
    {
        foreach (Solid solid in FarToNear(camera))
        {
            Paint(canvas, camera, solid, solid.Colour.Paler(0.55f));
        }
    }

    private static SKColor Ink((OverlayLine Line, float Opacity) shown) =>
        shown.Line.Colour.ToSkia().WithAlpha((byte)(255 * MathF.Ceiling(shown.Opacity * Shades) / Shades));

    // The outline is filled first, and stays in sight where a wall of the room has cut the solid open.
    private static void Paint(SKCanvas canvas, Camera camera, Solid solid, SKColor colour)
    {
        (SKPoint[] Corners, Face Face)[] seen = [.. solid.Faces.Select(face => (camera.Project(face.Corners), face))];
        canvas.Fill(colour, Polygons.Hull(seen.SelectMany(one => one.Corners)));
        IEnumerable<IGrouping<float, SKPoint[]>> coats = seen.Where(one =>
                one.Corners.Length > 2 && Vector3.Dot(one.Face.Normal, camera.SightTo(one.Face.Corners[0])) < 0
            )
            .GroupBy(
                one => MathF.Round(2 * Shades * camera.Brightness(one.Face.Normal)) / (2 * Shades),
                one => one.Corners
            );
        foreach (IGrouping<float, SKPoint[]> coat in coats)
        {
            var shade = new SKColor(
                (byte)(coat.Key * colour.Red),
                (byte)(coat.Key * colour.Green),
                (byte)(coat.Key * colour.Blue)
            );
            canvas.Fill(shade, coat, bleed: 0.25f);
        }
    }

    private IOrderedEnumerable<Solid> FarToNear(Camera camera) =>
        solids.OrderByDescending(solid => camera.Depth(Vector3.Clamp(camera.Target, solid.Box.Min, solid.Box.Max)));

    private sealed record Face(Vector3[] Corners, Vector3 Normal);

    private sealed record Solid(Face[] Faces, SKColor Colour, Box Box)
    {
        public static Solid Of(PlacedShape obstacle, Box? room)
        {
            Face[] faces =
            [
                .. from corners in obstacle.Shape.Corners.Select(obstacle.Pose.Apply).Chunk(3)
                let cross = Vector3.Cross(corners[1] - corners[0], corners[2] - corners[0])
                let kept = room is { } walls ? corners.Clip(walls) : corners
                where kept.Length > 2 && cross.Length() > 0
                select new Face(kept, Vector3.Normalize(cross)),
            ];
            return new Solid(faces, obstacle.Shape.Colour.ToSkia(), Box.Around(faces.SelectMany(face => face.Corners)));
        }

        /// <summary>Whether it may stand in front of a point. What the point stands on does not.</summary>
        public bool Hides(Vector3 point, Camera camera) =>
            camera.Depth(Vector3.Clamp(point, Box.Min, Box.Max)) < camera.Depth(point) && point.Y < Box.Max.Y;
    }
}
