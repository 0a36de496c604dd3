using System.Numerics;
using Evolve.Core;
using Evolve.Evolution;
using SkiaSharp;

namespace Evolve.Reports;

/// <summary>A body from above, from the front and from its left, all to one scale, beside a table of its measurements.</summary>
internal sealed class SpecimenFigure
{
    private const int UsualWidth = 1200;
    private const int Padding = 24;
    private const int RowHeight = 22;
    private const int MaxViewHeight = 340;

    // Room for a dimension line and its text.
    private const int Dimension = 26;

    private readonly Figure figure;
    private readonly PanelGrid grid;
    private readonly Specimen specimen;
    private readonly Track track;
    private readonly Vector3[] corners;
    private readonly Box box;
    private readonly float scale;

    private SpecimenFigure(Specimen specimen, Figure figure)
    {
        this.figure = figure;
        grid = new PanelGrid(figure);
        this.specimen = specimen;
        track = Track.AllOf([specimen.AtRest])[0];
        corners = [.. track.Corners(track.Poses(0))];
        box = Box.Around(corners);
        float across = Math.Min(
            (grid.WidthOf(2) - (2 * Padding)) / box.Size.X,
            (grid.WidthOf(1) - (2 * Padding)) / box.Size.Z
        );
        scale = Math.Min(across, MaxViewHeight / Math.Max(box.Size.Y, box.Size.Z));
    }

    public static void Write(Specimen specimen, string path, FigureStyle? style = null)
    {
        using var figure = new Figure(UsualWidth, style);
        new SpecimenFigure(specimen, figure).Draw();
        figure.Save(path);
    }

    // The draughtsman's quartered circle.
    private static void DrawCentreOfMass(SKCanvas canvas, SKPoint at)
    {
        const float Radius = 5;
        canvas.Circle(SKColors.White, at, Radius + 1.5f);
        using var paint = new SKPaint { Color = Pen.Ink, IsAntialias = true };
        var square = SKRect.Create(at.X - Radius, at.Y - Radius, 2 * Radius, 2 * Radius);
        canvas.DrawArc(square, 0, 90, useCenter: true, paint);
        canvas.DrawArc(square, 180, 90, useCenter: true, paint);
        canvas.Circle(Pen.Ink, at, Radius, width: 0.9f);
    }

    private void Draw()
    {
        Panel PanelOf(string title, float height, Action<SKCanvas, SKRect> draw) =>
            new(title, _ => height, area => figure.Add(canvas => draw(canvas, area)));
        float Room(float length) => (2 * Padding) + (length * scale);
        void DrawAbove(SKCanvas canvas, SKRect area)
        {
            DrawView(canvas, new Camera(-Vector3.UnitY, -Vector3.UnitX, Vector3.UnitZ), area);
            canvas.ScaleBar(new SKPoint(area.Right - Padding, area.Bottom - 4), scale, "m");
        }

        void DrawFront(SKCanvas canvas, SKRect area) =>
            DrawSpan(
                canvas,
                DrawView(canvas, Camera.Along(-Vector3.UnitZ), area with { Bottom = area.Bottom - Dimension })
            );

        (string[] Label, string Text)[] rows = [.. specimen.Readings.Select(Row)];
        float tableHeight = RowHeight * (rows.Sum(row => row.Label.Length) + 1.5f);
        figure.AddTitle(specimen.Name);
        grid.Add([
            PanelOf("From above", Room(box.Size.Z), DrawAbove) with
            {
                Columns = 2,
            },
            PanelOf("From its left", Room(box.Size.Y), (canvas, area) =>
                DrawView(canvas, Camera.Along(-Vector3.UnitX), area)
            ),
            PanelOf("From the front", Room(box.Size.Y) + Dimension, DrawFront) with
            {
                Columns = 2,
            },
            PanelOf("Measurements", tableHeight, (canvas, area) => DrawTable(canvas, area, rows)),
        ]);
    }

    private (string[] Label, string Text) Row(Reading reading)
    {
        float room = grid.WidthOf(1) - 34 - Lettering.Body.Measure(reading.Text);
        return (Lettering.Body.Wrap(figure.Label(reading.Label), Math.Max(room, 80)), reading.Text);
    }

    private Camera DrawView(SKCanvas canvas, Camera sight, SKRect panel)
    {
        Camera camera = sight with { Target = box.Centre, Centre = new SKPoint(panel.MidX, panel.MidY), Scale = scale };

        // An outline, without which a white body is lost on the paper, and a wing seen edge on with it.
        canvas.Fill(Pen.Ink, corners.Select(camera.Project).Chunk(3), bleed: 0.9f);
        new BodyPainter(track).Paint(canvas, camera, track.Poses(0));
        DrawCentreOfMass(canvas, camera.Project(specimen.CentreOfMass));
        return camera;
    }

    private void DrawSpan(SKCanvas canvas, Camera front)
    {
        float y = front.Project(box.Min).Y + Dimension;
        SKPoint[] tips =
        [
            front.Project(corners.MinBy(corner => corner.X)),
            front.Project(corners.MaxBy(corner => corner.X)),
        ];
        foreach (SKPoint tip in tips)
        {
            canvas.Line(Pen.Muted, 0.6f, new SKPoint(tip.X, tip.Y + 6), new SKPoint(tip.X, y + 5));
        }

        canvas.Line(Pen.Muted, 0.8f, new SKPoint(tips[0].X, y), new SKPoint(tips[1].X, y));
        Lettering centred = Lettering.Note with { Align = SKTextAlign.Center };
        centred.Draw(canvas, Units.Format(box.Size.X, "m"), front.Centre.X, y + 16);
    }

    private static void DrawTable(SKCanvas canvas, SKRect panel, (string[] Label, string Text)[] rows)
    {
        float left = panel.Left + 18;
        float right = panel.Right - 6;
        float y = panel.Top;
        foreach ((string[] label, string text) in rows)
        {
            foreach (string line in label)
            {
                y += RowHeight;
                Lettering.Body.Draw(canvas, line, left, y);
            }

            (Lettering.Body with { Align = SKTextAlign.Right }).Draw(canvas, text, right, y);
            canvas.Line(HouseStyle.Faint.ToSKColor(), 0.8f, new SKPoint(left, y + 6), new SKPoint(right, y + 6));
        }

        DrawCentreOfMass(canvas, new SKPoint(left + 5, y + RowHeight));
        Lettering.Note.Draw(canvas, "centre of mass, with all joints at zero", left + 16, y + RowHeight + 4);
    }
}
