using System.Numerics;
using Evolve.Core;
using SkiaSharp;

namespace Evolve.Reports;

/// <summary>A body at its true size among its wake, its rays or its contacts, at the overlay's highlight.</summary>
internal sealed class OverlayView(Track track, Overlay overlay)
{
    private readonly Scene scene = track.Recording.Scene;

    public Panel ToPanel(Figure figure) =>
        new(
            $"The {overlay.Name}",
            width => Math.Clamp(0.36f * width, 220, 380),
            area => figure.Add(canvas => Draw(canvas, area))
        )
        {
            Note = $"at {Pen.Fitted(overlay.Highlight, scene.TimeUnit)}; {overlay.Meaning}",
            Columns = PanelGrid.MaxColumns,
        };

    private void Draw(SKCanvas canvas, SKRect area)
    {
        Pose[] poses = track.PosesAt(overlay.Highlight);
        Vector3[] subject =
        [
            .. track.Corners(poses),
            .. overlay.At(overlay.Highlight).SelectMany(shown => new[] { shown.Line.From, shown.Line.To }),
        ];

        // From its right and a little ahead, so that it flies to the right of the page.
        Vector3 heading = Vector3.Transform(Vector3.UnitZ, poses[0].Orientation);
        Camera camera = Camera
            .Towards(
                float.RadiansToDegrees(MathF.Atan2(heading.X, heading.Z)) + 112,
                overlay.Name == Overlay.Rays ? 50 : 24
            )
            .Fit(subject, new SKRect(area.Left + 8, area.Top + 6, area.Right - 8, area.Bottom - 26));
        var box = Box.Around(subject);
        var margin = new Vector3(Math.Max(track.Reach / 2, box.Size.Length() / 16));
        var room = new Box(box.Min - margin, box.Max + margin);
        canvas.ScaleBar(new SKPoint(area.Right - 18, area.Bottom - 4), camera.Scale, scene.LengthUnit);
        canvas.ClipRect(area with { Bottom = area.Bottom - 22 });
        if (scene.Ground is { } ground && ground >= room.Min.Y)
        {
            canvas.Fill(
                PathView.Floor,
                Polygons.Hull(room.Corners.Select(corner => camera.Project(corner with { Y = ground })))
            );
        }

        new Scenery(scene, room).DrawPale(canvas, camera);

        // A wake lies behind the body, but the body would hide its own contacts.
        Scenery.DrawOverlays(canvas, camera, overlay.Fades ? [overlay] : [], overlay.Highlight);
        new BodyPainter(track).Paint(canvas, camera, poses);
        Scenery.DrawOverlays(canvas, camera, overlay.Fades ? [] : [overlay], overlay.Highlight);
    }
}
