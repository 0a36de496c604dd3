using Evolve.Core;
using Evolve.Evolution;
using Evolve.Experiments;
using SkiaSharp;

namespace Evolve.Reports;

/// <summary>An archive or a front for a paper: the map and, under it, the bodies or the strokes of a few elites.</summary>
internal static class EliteFigure
{
    private const int UsualWidth = 900;
    private const int MaxMapWidth = 700;
    private const int BodyHeight = 140;
    private const int ExampleCount = 4;

    public static Figure Draw(EliteMap map, FigureStyle? style = null)
    {
        var figure = new Figure(UsualWidth, style);
        var grid = new PanelGrid(figure);
        ElitePoint[] chosen = [.. map.FarthestFirst().Take(ExampleCount).OrderBy(point => point.X)];
        Example[] examples = [.. chosen.Zip(map.Replays(chosen), Record).OfType<Example>()];
        var bodyArea = new SKSize(grid.WidthOf(1) - 24, BodyHeight - 44);
        float scale = Silhouette.CommonScale(examples.Select(example => example.Body), bodyArea);
        Panel[] panels = [.. examples.Select(example => PanelOf(figure, map, example, scale))];

        void AddMap(SKRect area)
        {
            var chart = new EliteChart(map, SKRect.Inflate(area, Math.Min(0, MaxMapWidth - area.Width) / 2, 0));
            chart.AddTo(figure);
            foreach ((Example example, Panel panel) in examples.Zip(panels))
            {
                if (grid.LetterOf(panel) is { } letter)
                {
                    figure.Add(canvas => DrawLetter(canvas, letter, chart.Place(example.Point)));
                }
            }
        }

        figure.AddTitle(map.Seed.Run.Experiment.Name);
        var whole = new Panel($"The {map.Noun}", width => 0.68f * Math.Min(width, MaxMapWidth), AddMap)
        {
            Columns = PanelGrid.MaxColumns,
        };
        grid.Add([whole, .. panels]);
        figure.AddNotes(EliteChart.Caption(map));
        return figure;
    }

    private static Example? Record(ElitePoint point, Replay replay)
    {
        var recording = new Recording(smooth: true, maxNumbers: 1_000_000);
        replay.Play(recording);
        return Silhouette.Of(recording) is { } body ? new Example(point, body, Track.AllOf([recording])[0]) : null;
    }

    private static void DrawLetter(SKCanvas canvas, string letter, SKPoint at)
    {
        canvas.Circle(SKColors.White, at, 9);
        canvas.Circle(Pen.Ink, at, 9, width: 1.2f);
        new Lettering(HouseStyle.TextSize - 1, Bold: true, SKTextAlign.Center).Draw(canvas, letter, at.X, at.Y + 4.3f);
    }

    private static Panel PanelOf(Figure figure, EliteMap map, Example example, float scale)
    {
        string title = Invariant($"Elite {example.Point.Number}");
        IEnumerable<string> values = map.Described.Select(quantity =>
            $"{figure.Label(quantity.Column.Words)} {Wording.Amount(quantity.Of(example.Point.Outcome), quantity.Column)}"
        );
        void DrawBody(SKCanvas canvas, SKRect area)
        {
            example.Body.Draw(canvas, new SKPoint(area.MidX, area.MidY - 14), scale);
            Lettering.Note.Draw(canvas, example.Body.ViewName, area.Left + 18, area.Bottom - 10);
            canvas.ScaleBar(new SKPoint(area.Right - 18, area.Bottom - 10), scale, example.Body.LengthUnit);
        }

        // Where all have the same body, they differ in how they move it.
        Panel panel =
            map.Seed.Run.Experiment.Problem.BodyParameters.Count > 0
                ? new Panel(title, _ => BodyHeight, area => figure.Add(canvas => DrawBody(canvas, area)))
                : new PoseStrip(example.Track, Wingbeat.Find(example.Track)).ToPanel(figure, title);
        return panel with { Note = string.Join(", ", values) };
    }

    private sealed record Example(ElitePoint Point, Silhouette Body, Track Track);
}
