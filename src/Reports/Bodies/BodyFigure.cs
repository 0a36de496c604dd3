using Evolve.Core;
using Evolve.Evolution;
using ScottPlot;

namespace Evolve.Reports;

/// <summary>How bodies evolved, for a paper: a chart of each parameter, and the silhouettes under them.</summary>
internal static class BodyFigure
{
    public const int MaxParameters = 12;

    private const int ChartHeight = 190;
    private const int MaxSeedLines = 20;
    private const int Points = 150;

    public static Figure Draw(RunGroup group, BodyHistory history, FigureStyle? style = null)
    {
        BodyParameter[] parameters = [.. group.Experiment.Problem.BodyParameters.Take(MaxParameters)];
        Column[] columns = Array.ConvertAll(parameters, parameter => group.Columns.OfMeasure(parameter.Name));
        var figure = new Figure(BodyHistory.Width, style);
        CurveGrid grid = CurveGrid.Read(group, [ProgressAxis.Generations], columns.Names(), Points)[0];
        var band = new MedianBand();
        Panel PanelOf(BodyParameter parameter, Column column) =>
            new(
                column.Title,
                _ => ChartHeight,
                area => figure.Add(Chart(parameter, grid, grid.Trace(column.Name, band)), area)
            );
        Panel[] shapes = history.HasBodies ? [history.ToPanel(figure)] : [];

        figure.AddTitle($"{group.Label}: the body");
        new PanelGrid(figure).Add([.. parameters.Zip(columns, PanelOf), .. shapes]);
        string seeds = group.Seeds.Count > 1 ? " Faint: each seed. Bold: their median." : "";
        figure.AddNotes($"Curves: each generation's best genome.{seeds} Dashed: the ends of the range.");
        return figure;
    }

    private static Plot Chart(BodyParameter parameter, CurveGrid grid, Curves curves)
    {
        Plot plot = HouseStyle.NewPlot("", "generations", "");
        plot.Layout.Fixed(new PixelPadding(56, 18, 50, 8));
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
