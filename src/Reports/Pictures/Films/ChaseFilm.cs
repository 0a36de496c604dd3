using System.Numerics;
using Evolve.Core;
using SkiaSharp;

namespace Evolve.Reports;

/// <summary>One creature from close behind, over a landscape, as the replay page's first camera sees it.</summary>
internal sealed class ChaseFilm : Film
{
    // Round from straight behind and up, in degrees, and away, in sizes of the body.
    private const float Turn = 38;
    private const float Dip = 14;
    private const float Away = 1.9f;
    private const float AwayFromWake = 3.4f;

    // In seconds of playback: over how long the camera's place and its bearing are steadied, and the trail's length.
    private const double PlaceSeconds = 0.3;
    private const double BearingSeconds = 3;
    private const double TrailSeconds = 1.5;

    private static readonly SKColor Gold = new(0xFF, 0xC2, 0x33);
    private static readonly SKColor Trail = new(0xF0, 0x7A, 0x20);

    private readonly Track track;
    private readonly (Track Track, BodyPainter Painter)[] bodies;
    private readonly Overlay[] overlays;
    private readonly Scenery scenery;
    private readonly Landscape landscape;
    private readonly Vector3 firstHeading;
    private readonly double slowing;

    /// <param name="tracks">Of one recording. The first is followed.</param>
    /// <param name="look">What the user wants.</param>
    public ChaseFilm(List<Track> tracks, ReplayLook look)
        : base(tracks[0].Recording, look)
    {
        track = tracks[0];
        bodies = [.. tracks.Select(each => (each, new BodyPainter(each)))];
        overlays = look.OverlaysOf([track.Recording]);
        scenery = new Scenery(Scene);
        landscape = new Landscape(track);
        firstHeading = Vector3.Transform(Vector3.UnitZ, track.Poses(0)[0].Orientation) with { Y = 0 };
        slowing = 1 / (Scene.PlaybackRate * look.Speed);
    }

    public override SKSizeI Size => new(640, 360);

    protected override SKColor Ink => SKColors.White;

    protected override void DrawPicture(SKCanvas canvas, double time)
    {
        Camera camera = CameraAt(time);
        Vector3 place = PlaceAt(time);
        landscape.Draw(canvas, camera);
        landscape.DrawShadow(canvas, camera, track.Corners(track.PosesAt(time)));
        scenery.Draw(canvas, camera, place, () =>
        {
            DrawMarkers(canvas, camera);
            landscape.DrawSpecks(canvas, camera, blur: place - PlaceAt(time - (0.03 * Scene.PlaybackRate)));
            Vector3[] path =
            [
                .. track.Path[track.FrameAt(time - (TrailSeconds * Scene.PlaybackRate))..track.FrameAt(time)],
                place,
            ];
            canvas.Lines(Trail, 1.2f, path.Zip(path.Skip(1), (from, to) => camera.Project([from, to])));
            Scenery.DrawOverlays(canvas, camera, overlays, time);
            DrawBodies(canvas, camera, time);
        });

        IEnumerable<string> notes =
        [
            $"squares of {Pen.Fitted(landscape.Cell, Scene.LengthUnit)}",
            .. Scene.TimeUnit == "s" && slowing > 1
                ? [$"{Units.Number(slowing)} times slower than life"]
                : (string[])[],
            .. overlays.Select(overlay => overlay.Meaning),
        ];
        new Lettering(9, Colour: Ink).Draw(canvas, string.Join(" · ", notes), 12, Size.Height - 10, Size.Width - 24);
    }

    private Vector3 PlaceAt(double time) => track.PosesAt(Math.Clamp(time, 0, Duration))[0].Position;

    // The mean leaves the bobbing of a wingbeat to be seen. A body that gets nowhere keeps the bearing of its start.
    private Camera CameraAt(double time)
    {
        const int Taps = 12;
        double reach = Math.Min(PlaceSeconds * Scene.PlaybackRate / 2, Math.Min(time, Duration - time));
        Vector3 place = PlaceAt(time);
        Vector3 Offset(int tap) => PlaceAt(time + (reach * tap / Taps)) - place;
        Vector3 shift =
            Enumerable.Range(-Taps, (2 * Taps) + 1).Aggregate(Vector3.Zero, (sum, tap) => sum + Offset(tap))
            / ((2 * Taps) + 1);
        double half = BearingSeconds * Scene.PlaybackRate / 2;
        float size = 2 * track.Reach;
        Vector3 heading = PlaceAt(time + half) - PlaceAt(time - half) + (3 * size * firstHeading);
        float distance = size * (overlays.Any(overlay => overlay.Name == Overlay.Wake) ? AwayFromWake : Away);
        return Camera.Towards(float.RadiansToDegrees(MathF.Atan2(heading.X, heading.Z)) + Turn, Dip) with
        {
            Target = place + shift,
            Centre = new SKPoint(Size.Width / 2f, Size.Height / 2f),
            Distance = distance,
            Scale = 1.24f * Size.Height / distance,
        };
    }

    private void DrawMarkers(SKCanvas canvas, Camera camera)
    {
        foreach (Marker marker in Scene.Markers.Where(marker => camera.IsInFront(marker.Position)))
        {
            SKPoint at = camera.Project(marker.Position);
            float radius = SKPoint.Distance(at, camera.Project(marker.Position + (marker.Radius * camera.Up)));
            canvas.Circle(Gold, at, radius, width: 1.5f);
            new Lettering(9, Bold: true, SKTextAlign.Center, Gold).Draw(canvas, marker.Name, at.X, at.Y - radius - 4);
        }
    }

    private void DrawBodies(SKCanvas canvas, Camera camera, double time)
    {
        IEnumerable<(BodyPainter Painter, Pose[] Poses)> inSight =
            from body in bodies
            let poses = body.Track.PosesAt(time)
            where camera.IsInFront(poses[0].Position - (body.Track.Reach * camera.Forward))
            orderby camera.Depth(poses[0].Position) descending
            select (body.Painter, poses);
        foreach ((BodyPainter painter, Pose[] poses) in inSight)
        {
            painter.Paint(canvas, camera, poses);
        }
    }
}
