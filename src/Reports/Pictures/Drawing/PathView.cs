using System.Numerics;
using Evolve.Core;
using SkiaSharp;

namespace Evolve.Reports;

/// <summary>
/// The whole course from one fixed viewpoint: floor, obstacles, markers, trails with their shadows, and bodies drawn large enough
/// to see.
/// </summary>
internal sealed class PathView
{
    private const int MaxNamedMarkers = 12;
    private const float Dip = 22;

    private static readonly SKColor GridLine = new(0xD8, 0xDD, 0xE3);
    private static readonly SKColor MarkerInk = new(0x9A, 0x67, 0x00);

    private readonly IReadOnlyList<Track> tracks;
    private readonly BodyPainter[] painters;
    private readonly Scene scene;
    private readonly Scenery scenery;
    private readonly Box box;
    private readonly double step;
    private readonly SKRect area;

    /// <summary>Bodies are enlarged until they span about <paramref name="bodySize"/> on the page.</summary>
    public PathView(IReadOnlyList<Track> tracks, SKRect area, float bodySize)
    {
        this.tracks = tracks;
        this.area = area;
        scene = tracks[0].Recording.Scene;
        painters = [.. tracks.Select(track => new BodyPainter(track))];
        Markers = Track.Markers(tracks);
        float reach = tracks.Max(track => track.Reach);
        var course = Box.Around(
            tracks.SelectMany(track => track.Path).Concat(Markers.Select(marker => marker.Position))
        );
        float extent = Math.Max(course.Size.Length(), 2 * reach);
        step = Sampling.RoundBelow(extent / 6);

        // A ground that is far below would leave the flight a speck.
        var margin = new Vector3(Math.Max(reach, extent / 16));
        Vector3 min = course.Min - margin;
        Vector3 max = course.Max + margin;
        min.Y =
            scene.Ground is { } ground && ground > course.Min.Y - (extent / 2) ? Math.Min(ground, course.Max.Y) : min.Y;
        box = new Box(min, max);
        scenery = new Scenery(scene, box);
        LengthUnit = Units.Fitting(Math.Max(min.Length(), max.Length()), scene.LengthUnit);

        var inner = new SKRect(area.Left + 56, area.Top + 24, area.Right - 44, area.Bottom - 36);
        IEnumerable<Vector3> shown = scene.ViewDirection is null
            ?
            [
                .. box.Corners.Where(corner => corner.Y == min.Y),
                .. tracks.SelectMany(track => track.Path),
                .. Markers.Select(marker => marker.Position),
            ]
            : new Box(course.Min - margin, course.Max + margin).Corners;
        Camera = scene.ViewDirection is { } along ? Camera.Along(along) : Camera.Towards(Bearing(tracks[^1].Path), Dip);
        Camera = Camera.Fit(
            scene.ViewDirection is null
                ? shown.Concat(scene.Obstacles.Count > 0 ? box.Corners : [LeftCorner() with { Y = box.Max.Y }])
                : shown,
            inner
        );
        float wanted = bodySize / (2 * reach * Camera.Scale);
        Magnification = Math.Max(1, wanted < 20 ? MathF.Round(wanted) : 10 * MathF.Round(wanted / 10));
        BodySize = 2 * reach * Camera.Scale * Magnification;
    }

    public static SKColor Floor { get; } = new(0xF4, 0xF6, 0xF8);

    public static SKColor MarkerColour { get; } = new(0xE6, 0x9F, 0x00);

    public Camera Camera { get; }

    public float Magnification { get; }

    /// <summary>What the reader must know about the bodies' size.</summary>
    public string SizeNote =>
        Magnification > 1 ? $"drawn {HouseStyle.Number(Magnification)}× life size" : "drawn to scale";

    private Marker[] Markers { get; }

    private Units.Unit LengthUnit { get; }

    private float BodySize { get; }

    private bool HasFloor => scene.ViewDirection is null;

    /// <summary>The part that does not move.</summary>
    public void DrawStage(SKCanvas canvas)
    {
        if (HasFloor)
        {
            DrawFloor(canvas);
        }
        else
        {
            canvas.ScaleBar(new SKPoint(area.Right - 12, area.Bottom - 10), Camera.Scale, scene.LengthUnit);
        }

        scenery.DrawPale(canvas, Camera);
        foreach (Marker marker in Markers)
        {
            SKPoint at = Camera.Project(marker.Position);
            float radius = Math.Max(4, marker.Radius * Camera.Scale);
            DrawPlumbLine(canvas, marker.Position, MarkerColour);
            canvas.Circle(MarkerColour.WithAlpha(70), at, radius);
            canvas.Circle(MarkerColour, at, radius, width: 1.2f);
        }
    }

    /// <summary>Each trail up to the time, with the body at its end or, strobed, all along it.</summary>
    public void DrawFlight(SKCanvas canvas, double time, bool strobed)
    {
        foreach (Track track in tracks.Where(_ => HasFloor))
        {
            canvas.Line(
                track.Colour.Paler(0.68f),
                1.5f,
                track.Path.Take(track.FrameAt(time) + 1).Select(point => Camera.Project(point with { Y = box.Min.Y }))
            );
        }

        (int Track, Pose[] Poses)[] bodies =
        [
            .. tracks.SelectMany(
                (track, i) => (strobed ? Strobe(track) : [track.PosesAt(time)]).Select(poses => (i, poses))
            ),
        ];
        Array.ForEach(bodies, body => DrawPlumbLine(canvas, body.Poses[0].Position, tracks[body.Track].Colour));
        foreach (Track track in tracks)
        {
            canvas.Line(track.Colour, 1.6f, track.Path.Take(track.FrameAt(time) + 1).Select(Camera.Project));
        }

        foreach ((int track, Pose[] poses) in bodies.OrderByDescending(body => Camera.Depth(body.Poses[0].Position)))
        {
            painters[track].Paint(canvas, Camera.Magnified(poses[0].Position, Magnification), poses);
        }

        foreach (Marker marker in Markers.Where(_ => Markers.Length <= MaxNamedMarkers))
        {
            SKPoint at = Camera.Project(marker.Position);
            float above = Math.Max(area.Top + 10, at.Y - Math.Max(marker.Radius * Camera.Scale, 0.35f * BodySize) - 5);
            (Lettering.Note with { Align = SKTextAlign.Center, Colour = MarkerInk }).Draw(
                canvas,
                ShortName(marker),
                at.X,
                above,
                90
            );
        }
    }

    // "waypoint 3" is "3".
    private static string ShortName(Marker marker) =>
        marker.Name.Split(' ') is [_, .., var last] && last.All(char.IsAsciiDigit) ? last : marker.Name;

    // From the side and a little ahead, so that the flight runs left to right, and never so near an axis that the floor
    // looks flat.
    private static float Bearing(Vector3[] path)
    {
        Vector3 travel = path.Select(point => (point - path[0]) with { Y = 0 }).MaxBy(offset => offset.LengthSquared());
        float wanted = float.RadiansToDegrees(MathF.Atan2(travel.X, travel.Z)) + 105;
        float quarter = 90 * MathF.Floor(wanted / 90);
        return quarter + Math.Clamp(wanted - quarter, 22, 68);
    }

    // From the end backwards, wherever there is room on the page for one more.
    private List<Pose[]> Strobe(Track track)
    {
        List<(SKPoint At, Pose[] Poses)> shown = [];
        float room = BodySize * (tracks.Count > 1 ? 1.2f * MathF.Sqrt(tracks.Count) : 1.05f);
        foreach (
            int frame in Enumerable.Range(1, track.Path.Length - 1).Reverse().Prepend(0).Prepend(track.Path.Length - 1)
        )
        {
            SKPoint at = Camera.Project(track.Path[frame]);
            if (shown.TrueForAll(other => SKPoint.Distance(other.At, at) > room))
            {
                shown.Add((at, track.Poses(frame)));
            }
        }

        return shown.ConvertAll(body => body.Poses);
    }

    private void DrawPlumbLine(SKCanvas canvas, Vector3 top, SKColor colour)
    {
        if (HasFloor)
        {
            SKPoint foot = Camera.Project(top with { Y = box.Min.Y });
            canvas.Line(colour.Paler(0.65f), 0.7f, Camera.Project(top), foot);
            canvas.Circle(colour.Paler(0.5f), foot, 1.8f);
        }
    }

    private Vector3 LeftCorner() =>
        box.Corners.Where(corner => corner.Y == box.Min.Y).MinBy(corner => Camera.Project(corner).X);

    private void DrawFloor(SKCanvas canvas)
    {
        Vector3[] corners = box.Corners;
        canvas.Fill(
            Floor,
            [.. new[] { corners[0], corners[1], corners[5], corners[4] }.Select(corner => Camera.Project(corner))]
        );
        Vector3 nearest = corners.Where(corner => corner.Y == box.Min.Y).MinBy(Camera.Depth);
        foreach ((int axis, int across) in new[] { (0, 2), (2, 0) })
        {
            Vector3 outwards = Vector3.Zero.WithElement(across, nearest[across] == box.Max[across] ? 1 : -1);
            foreach (double tick in Ticks(axis))
            {
                Vector3 front = nearest.WithElement(axis, (float)tick);
                canvas.Line(
                    GridLine,
                    0.8f,
                    Camera.Project(front),
                    Camera.Project(front - (outwards * box.Size[across]))
                );
            }

            DrawAxis(canvas, axis, nearest, Camera.Project(nearest + outwards) - Camera.Project(nearest));
        }

        canvas.Line(Pen.Muted, 0.8f, Camera.Project(LeftCorner()), Camera.Project(LeftCorner() with { Y = box.Max.Y }));
        DrawAxis(canvas, 1, LeftCorner(), new SKPoint(-1, 0));
    }

    private IEnumerable<double> Ticks(int axis)
    {
        double first = Math.Ceiling((box.Min[axis] / step) - 0.01);
        double last = Math.Floor((box.Max[axis] / step) + 0.01);
        return Enumerable.Range(0, (int)Math.Clamp(last - first + 1, 0, 100)).Select(i => (first + i) * step);
    }

    private void DrawAxis(SKCanvas canvas, int axis, Vector3 through, SKPoint outwards)
    {
        outwards = SKPoint.Normalize(outwards);
        SKPoint Beside(double value, float distance) =>
            Camera.Project(through.WithElement(axis, (float)value))
            + new SKPoint(outwards.X * distance, (outwards.Y * distance * 0.8f) + 4);
        var lettering = new Lettering(
            HouseStyle.TextSize - 2,
            Align: axis == 1 ? SKTextAlign.Right : SKTextAlign.Center,
            Colour: Pen.Muted
        );
        SKPoint? last = null;
        foreach (double tick in Ticks(axis))
        {
            SKPoint at = Beside(tick, axis == 1 ? 7 : 16);
            canvas.Line(Pen.Muted, 0.8f, Beside(tick, 0) - new SKPoint(0, 4), Beside(tick, 4) - new SKPoint(0, 4));
            if (last is not { } before || Math.Abs(at.X - before.X) > 30 || Math.Abs(at.Y - before.Y) > 13)
            {
                lettering.Draw(canvas, HouseStyle.Number(tick * LengthUnit.Factor), at.X, at.Y);
                last = at;
            }
        }

        SKPoint name =
            axis == 1
                ? Beside(box.Max.Y, 0) - new SKPoint(0, 16)
                : Beside(box.Centre[axis], 30) + new SKPoint(Math.Sign(outwards.X) * 20, 10);
        (Lettering.Note with { Align = SKTextAlign.Center, Colour = Pen.Ink }).Draw(
            canvas,
            Pen.WithUnit("xyz"[axis..(axis + 1)], LengthUnit.Name),
            name.X,
            name.Y
        );
    }
}
