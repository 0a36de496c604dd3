using Evolve.Core;
using SkiaSharp;

namespace Evolve.Reports;

/// <summary>The whole course from a viewpoint that stays still, beside close-ups of a few bodies.</summary>
internal sealed class CourseFilm : Film
{
    private const int CloseUpWidth = 190;
    private const int MaxCloseUps = 3;
    private const int MaxLegendRows = 4;

    private readonly (Track Track, BodyPainter Painter)[] featured;
    private readonly Overlay[] overlays;
    private readonly ColourKey legend;
    private readonly PathView view;

    public CourseFilm(IReadOnlyList<Recording> recordings, List<Track> tracks, ReplayLook look)
        : base(recordings[^1], look)
    {
        Track[] close = (recordings.Count == 1 ? Track.Featured(tracks) : [.. tracks]).Spread(MaxCloseUps);
        featured = [.. close.Select(track => (track, new BodyPainter(track)))];
        overlays = look.OverlaysOf(recordings);
        legend = new ColourKey(Track.Names(tracks), Size.Width - 24, MaxLegendRows);
        var area = new SKRect(-10, 28 + legend.Height, Size.Width - CloseUpWidth + 20, Size.Height - 24);
        view = new PathView(tracks, area, bodySize: 40);
        Duration = tracks.Max(track => track.Duration);
    }

    public override SKSizeI Size => new(640, 360);

    public override double Duration { get; }

    /// <summary>Whether its moments skip whole wingbeats, which it then says.</summary>
    public bool IsStrobed { get; init; }

    protected override void DrawPicture(SKCanvas canvas, double time)
    {
        string strobing = IsStrobed ? " Strobed: the wings beat faster than they seem to." : "";
        legend.Draw(canvas, 12, 40);
        Lettering.Note.Draw(canvas, $"On the path, {view.SizeNote}.{strobing}", 12, Size.Height - 10);
        view.DrawStage(canvas);
        Scenery.DrawOverlays(canvas, view.Camera, overlays, time);
        view.DrawFlight(canvas, time, strobed: false);
        float top = Math.Max(36, 19 + legend.Height);
        float cell = (Size.Height - 20 - top) / featured.Length;
        foreach ((int i, (Track track, BodyPainter painter)) in featured.Index())
        {
            Pose[] poses = track.PosesAt(time);
            var area = SKRect.Create(Size.Width - CloseUpWidth - 4, top + (i * cell), CloseUpWidth, cell);
            Camera camera = view.Camera with
            {
                Target = poses[0].Position,
                Centre = new SKPoint(area.MidX, area.MidY),
                Scale = Math.Min(cell, CloseUpWidth) / 2 / track.Reach,
            };
            using var restore = new SKAutoCanvasRestore(canvas);
            canvas.ClipRect(area);
            Scenery.DrawOverlays(canvas, camera, i == featured.Length - 1 ? overlays : [], time);
            painter.Paint(canvas, camera, poses);
        }
    }
}
