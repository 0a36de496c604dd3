using Evolve.Core;
using Evolve.Evolution;
using ScottPlot;
using SkiaSharp;

namespace Evolve.Reports;

/// <summary>How bodies evolved, for a paper: a chart of each parameter, and the silhouettes under them.</summary>
internal static class BodyFigure
{
    public const int MaxParameters = 12;

    private const int Width = BodyHistory.Width;
    private const int HeadingHeight = 36;
    private const int ChartHeight = 210;
    private const int NoteHeight = 28;
    private const int MaxChartsInRow = 3;
    private const int MaxSeedLines = 20;
    private const int Points = 150;

    public static Figure Draw(RunGroup group, BodyHistory history)
    {
        BodyParameter[] parameters = [.. group.Experiment.Problem.BodyParameters.Take(MaxParameters)];
        Column[] columns = Array.ConvertAll(parameters, parameter => group.Columns.OfMeasure(parameter.Name));
        int rows = (parameters.Length + MaxChartsInRow - 1) / MaxChartsInRow;
        int inRow = (parameters.Length + rows - 1) / rows;
        int bottom = HeadingHeight + (rows * ChartHeight);
        var figure = new Figure(Width, bottom + NoteHeight + (history.HasBodies ? history.Height : 0));
        CurveGrid grid = CurveGrid.Read(group, [ProgressAxis.Generations], columns.Names(), Points)[0];
        var band = new MedianBand();
        foreach ((int i, BodyParameter parameter) in parameters.Index())
        {
            float width = (float)Width / inRow;
            var area = SKRect.Create(i % inRow * width, HeadingHeight + (i / inRow * ChartHeight), width, ChartHeight);
            figure.Add(Chart(parameter, columns[i], grid, grid.Trace(columns[i].Name, band)), area);
        }

        string seeds = group.Seeds.Count > 1 ? " Faint: each seed. Bold: their median." : "";
        figure.Add(canvas =>
        {
            Lettering.Heading.Draw(canvas, $"{group.Label}: the body", 16, 24, Width - 32);
            Lettering.Note.Draw(
                canvas,
                $"Of each generation's best genome.{seeds} Dashed: the ends of the range.",
                16,
                bottom + 14
            );
        });
        if (history.HasBodies)
        {
            figure.Add(canvas => history.Draw(canvas, bottom + NoteHeight));
        }

        return figure;
    }

    private static Plot Chart(BodyParameter parameter, Column column, CurveGrid grid, Curves curves)
    {
        Plot plot = HouseStyle.NewPlot("", "generations", column.Title);
        plot.Layout.Fixed(new PixelPadding(70, 18, 50, 8));
        double pad = 0.06 * (parameter.High - parameter.Low);
        plot.Axes.SetLimits(0, grid.X[^1], parameter.Low - pad, parameter.High + pad);
        foreach (double bound in new[] { parameter.Low, parameter.High })
        {
            plot.Add.HorizontalLine(bound, 1, HouseStyle.Muted, LinePattern.Dashed);
        }

        void AddLine(IEnumerable<double> values, Color colour, float width)
        {
            Coordinates[] points =
            [
                .. grid.X.Zip(values, (x, y) => new Coordinates(x, y)).Where(point => double.IsFinite(point.Y)),
            ];
            if (points.Length > 0)
            {
                plot.Add.ScatterLine(points, colour).LineWidth = width;
            }
        }

        foreach ((int seed, double[] values) in curves.Seeds.Take(MaxSeedLines).Index())
        {
            AddLine(values.Take(grid.Ends[seed] + 1), HouseStyle.Colour(0).WithAlpha(0.3), 0.8f);
        }

        AddLine(curves.Median, HouseStyle.Colour(0), 2.2f);
        return plot;
    }
}
