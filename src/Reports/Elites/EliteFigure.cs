using Evolve.Core;
using Evolve.Evolution;
using Evolve.Experiments;
using SkiaSharp;

namespace Evolve.Reports;

/// <summary>An archive or a front for a paper: the map and, under it, the body and flight of a few elites.</summary>
internal static class EliteFigure
{
    private const int Width = 900;
    private const int MapWidth = 660;
    private const int MapHeight = 450;
    private const int HeadingHeight = 36;
    private const int LineHeight = 18;
    private const int ExampleHeight = 220;
    private const int BodyWidth = 380;
    private const int StripWidth = 520;

    // A detailed body, drawn all along its path, would add megabytes to an SVG file.
    private const int MaxCornersStrobed = 1500;

    private const int ExampleCount = 4;

    public static Figure Draw(EliteMap map)
    {
        Figure.RequireSkia();
        ElitePoint[] chosen = [.. map.FarthestFirst().Take(ExampleCount).OrderBy(point => point.X)];
        Example[] examples = [.. chosen.Zip(map.Replays(chosen), Record).OfType<Example>()];
        var chart = new EliteChart(map, SKRect.Create((Width - MapWidth) / 2, HeadingHeight, MapWidth, MapHeight));
        string[] notes = [.. chart.Caption()];
        int top = HeadingHeight + MapHeight + (LineHeight * notes.Length) + 12;
        var figure = new Figure(Width, top + (ExampleHeight * examples.Length));
        chart.AddTo(figure);
        figure.Add(canvas =>
        {
            Lettering.Heading.Draw(canvas, $"{map.Seed.Run.Experiment.Name}: the {map.Noun}", 16, 24, Width - 32);
            foreach ((int line, string note) in notes.Index())
            {
                Lettering.Note.Draw(
                    canvas,
                    note,
                    16,
                    HeadingHeight + MapHeight + (LineHeight * (line + 0.7f)),
                    Width - 32
                );
            }
        });

        var bodyArea = new SKSize(BodyWidth - 32, ExampleHeight - 84);
        float scale = Silhouette.CommonScale(examples.Select(example => example.Body), bodyArea);
        foreach ((int index, Example example) in examples.Index())
        {
            string letter = $"{(char)('A' + index)}";
            var row = SKRect.Create(0, top + (index * ExampleHeight), Width, ExampleHeight);
            figure.Add(canvas => DrawLetter(canvas, letter, chart.Place(example.Point)));
            figure.Add(canvas =>
            {
                DrawLetter(canvas, letter, new SKPoint(24, row.Top + 18));
                DrawExample(canvas, map, example, row, scale);
            });
        }

        return figure;
    }

    private static Example? Record(ElitePoint point, Replay replay)
    {
        var recording = new Recording(smooth: true, maxNumbers: 1_000_000);
        replay.Play(recording);
        return Silhouette.Of(recording) is { } body ? new Example(point, body, Track.AllOf([recording])) : null;
    }

    private static void DrawLetter(SKCanvas canvas, string letter, SKPoint at)
    {
        canvas.Circle(SKColors.White, at, 9);
        canvas.Circle(Pen.Ink, at, 9, width: 1.2f);
        new Lettering(HouseStyle.TextSize - 1, Bold: true, SKTextAlign.Center).Draw(canvas, letter, at.X, at.Y + 4.3f);
    }

    private static void DrawExample(SKCanvas canvas, EliteMap map, Example example, SKRect row, float scale)
    {
        IEnumerable<string> values = map.Described.Select(quantity =>
            $"{quantity.Column.Words} {Wording.Amount(quantity.Of(example.Point.Outcome), quantity.Column)}"
        );
        canvas.Line(HouseStyle.Faint.ToSKColor(), 1, new SKPoint(16, row.Top), new SKPoint(row.Right - 16, row.Top));
        Lettering.Body.Draw(
            canvas,
            Invariant($"Elite {example.Point.Number}: {string.Join(", ", values)}"),
            40,
            row.Top + 22.5f,
            Width - 190
        );
        bool bodiesDiffer = map.Seed.Run.Experiment.Problem.BodyParameters.Count > 0;
        if (bodiesDiffer)
        {
            example.Body.Draw(canvas, new SKPoint(BodyWidth / 2, row.MidY + 4), scale);
            Lettering.Note.Draw(canvas, example.Body.ViewName, 16, row.Bottom - 12);
            canvas.ScaleBar(new SKPoint(BodyWidth - 16, row.Bottom - 12), scale, example.Body.LengthUnit);
        }
        else
        {
            // All have the same body, and differ in how they move it.
            var strip = new PoseStrip(example.Tracks[0], Wingbeat.Find(example.Tracks[0]));
            var panel = new SKRect(12, row.Top + 40, StripWidth, row.Bottom - 8);
            Lettering.Note.Draw(canvas, $"{strip.Title} {strip.Note}", 16, panel.Top + 18);
            strip.Draw(canvas, panel);
        }

        var path = new PathView(
            example.Tracks,
            new SKRect(bodiesDiffer ? BodyWidth : StripWidth, row.Top + 22, row.Right - 44, row.Bottom),
            bodySize: 34
        );
        path.DrawStage(canvas);
        bool isSimple = example.Tracks[0].Actor.Shapes.Sum(shape => shape.Corners.Count) <= MaxCornersStrobed;
        path.DrawFlight(canvas, example.Tracks[0].Duration, strobed: isSimple);
        (Lettering.Note with { Align = SKTextAlign.Right }).Draw(
            canvas,
            path.SizeNote,
            row.Right - 16,
            row.Top + 22.5f
        );
    }

    private sealed record Example(ElitePoint Point, Silhouette Body, IReadOnlyList<Track> Tracks);
}
