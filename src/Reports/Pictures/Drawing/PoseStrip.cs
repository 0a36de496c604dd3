using System.Numerics;
using Evolve.Core;
using SkiaSharp;

namespace Evolve.Reports;

/// <summary>A row of close-ups through one beat or, where nothing beats, through the whole recording.</summary>
internal sealed class PoseStrip(Track track, Wingbeat? beat)
{
    private const int Count = 8;
    private const int LeastCellWidth = 80;
    private const int TimeHeight = 22;
    private const int ScaleHeight = 24;

    private readonly Scene scene = track.Recording.Scene;

    public string Title => beat is null ? "Close-up" : "One beat";

    private string Note =>
        beat is null
            ? ""
            : $"from {Pen.Fitted(beat.Start, scene.TimeUnit)}{(InSeconds ? Invariant($", at {1 / beat.Period:0.0} Hz") : "")}";

    private bool InSeconds => scene.TimeUnit == "s";

    public Panel ToPanel(Figure figure, string title) =>
        new(title, HeightAt, area => figure.Add(canvas => Draw(canvas, area)))
        {
            Note = Note,
            Columns = PanelGrid.MaxColumns,
        };

    private static int RowsAt(float width) => width >= Count * LeastCellWidth ? 1 : 2;

    private static float HeightAt(float width) =>
        ScaleHeight + (RowsAt(width) * (TimeHeight + (0.75f * width * RowsAt(width) / Count)));

    private void Draw(SKCanvas canvas, SKRect panel)
    {
        double[] offsets =
        [
            .. Enumerable
                .Range(0, Count)
                .Select(i => beat is null ? track.Duration * i / (Count - 1) : beat.Period * i / Count),
        ];
        Pose[][] moments = [.. offsets.Select(offset => track.PosesAt((beat?.Start ?? 0) + offset))];

        // From ahead, above and to one side, where both the stroke and the twist of a wing show.
        Vector3 heading = moments.Aggregate(Vector3.Zero, (sum, poses) =>
            sum + Vector3.Transform(Vector3.UnitZ, poses[0].Orientation)
        );
        Camera camera = scene.ViewDirection is { } along
            ? Camera.Along(along)
            : Camera.Towards(float.RadiansToDegrees(MathF.Atan2(heading.X, heading.Z)) + 140, 24);
        int rows = RowsAt(panel.Width);
        int inRow = Count / rows;
        var cell = new SKSize(panel.Width / inRow, (panel.Height - ScaleHeight) / rows);
        camera = camera.Fit(
            moments.SelectMany(poses => track.Corners(poses).Select(corner => corner - poses[0].Position)),
            SKRect.Create(panel.Left + 4, panel.Top + 2, cell.Width - 8, cell.Height - TimeHeight - 2)
        );
        canvas.ScaleBar(new SKPoint(panel.Right - 18, panel.Bottom - 4), camera.Scale, scene.LengthUnit);
        var painter = new BodyPainter(track);
        foreach ((int i, Pose[] poses) in moments.Index())
        {
            var shift = new SKPoint(i % inRow * cell.Width, i / inRow * cell.Height);
            painter.Paint(
                canvas,
                camera with
                {
                    Target = camera.Target + poses[0].Position,
                    Centre = camera.Centre + shift,
                },
                poses
            );
            string time =
                beat is not null && InSeconds
                    ? Invariant($"+{Math.Round(offsets[i] * 1000, beat.Period < 0.05 ? 2 : 0)} ms")
                    : Pen.Fitted(offsets[i], scene.TimeUnit);
            (Lettering.Note with { Align = SKTextAlign.Center }).Draw(
                canvas,
                time,
                camera.Centre.X + shift.X,
                panel.Top + shift.Y + cell.Height - 7
            );
        }
    }
}
