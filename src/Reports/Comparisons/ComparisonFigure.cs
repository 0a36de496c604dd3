using Evolve.Evolution;
using ScottPlot;
using ScottPlot.Plottables;
using ScottPlot.TickGenerators;
using SkiaSharp;

namespace Evolve.Reports;

/// <summary>
/// The curves and, beside them on the same scale, the final values: a figure that can be read without the table.
/// </summary>
internal sealed class ComparisonFigure
{
    private const int UsualWidth = 900;
    private const int MaxSeedLines = 100;

    // With more, two curves would have the same colour and dashes.
    private const int MaxInLegend = 32;
    private const double BandOpacity = 0.15;

    private readonly Comparison comparison;
    private readonly int seedLines;
    private readonly (RunGroup Group, CurveGrid Grid, Curves Curves)[] traces;

    private ComparisonFigure(Comparison comparison)
    {
        this.comparison = comparison;
        seedLines = Math.Clamp(10 * MaxSeedLines / comparison.Groups.Count, 1, MaxSeedLines);
        var band = new MedianBand();
        int points = Math.Clamp(
            20_000 / comparison.Groups.Sum(group => Math.Min(group.Seeds.Count, seedLines)),
            100,
            600
        );
        traces =
        [
            .. comparison.Groups.Select(group =>
            {
                CurveGrid grid = CurveGrid.Read(group, [comparison.Axis], [comparison.Column.Name], points)[0];
                return (group, grid, grid.Trace(comparison.Column.Name, band));
            }),
        ];
    }

    public static Figure Draw(Comparison comparison, FigureStyle? style = null) =>
        new ComparisonFigure(comparison).Draw(new Figure(UsualWidth, style));

    private static void AddLine(
        Plot plot,
        IEnumerable<Coordinates> points,
        Color colour,
        float width,
        LinePattern pattern
    )
    {
        foreach (Coordinates[] stretch in Stretches(points, point => double.IsFinite(point.Y)))
        {
            Scatter line = plot.Add.ScatterLine(stretch, colour);
            line.LineWidth = width;
            line.LinePattern = pattern;
            line.MarkerSize = stretch.Length == 1 ? 2 * width : 0;
        }
    }

    /// <summary>The parts between the gaps.</summary>
    private static IEnumerable<T[]> Stretches<T>(IEnumerable<T> items, Func<T, bool> isDrawn)
    {
        int gaps = 0;
        return items
            .GroupBy(item => isDrawn(item) ? gaps : -++gaps)
            .Where(stretch => stretch.Key >= 0)
            .Select(stretch => stretch.ToArray());
    }

    private double Scaled(double value) =>
        !comparison.Logarithmic ? value
        : value > 0 ? Math.Log10(value)
        : double.NaN;

    private Figure Draw(Figure figure)
    {
        figure.AddTitle("");
        figure.AddKey(
            [
                .. comparison
                    .Groups.Take(MaxInLegend)
                    .Select((group, i) => (LegendText(figure, group), HouseStyle.Colour(i).ToSKColor())),
            ],
            ofLines: true
        );
        SKRect row = figure.AddRow(Math.Clamp(0.48f * figure.Width, 290, 600));
        float side = Math.Clamp(40 + (30 * traces.Length), 80, figure.Width / 3);
        (double Low, double High) range = VerticalRange();
        string label = figure.Label(comparison.Column.Title);
        float axisWidth = comparison.Logarithmic
            ? LogTicks(range).Max(tick => HouseStyle.AxisWidth(label, row.Height, 0, tick))
            : HouseStyle.AxisWidth(label, row.Height, range.Low, range.High);
        figure.Add(PlotCurves(range, axisWidth), row with { Right = row.Right - side });
        figure.Add(PlotFinals(range), row with { Left = row.Right - side });
        figure.AddNotes(Notes());
        return figure;
    }

    private IEnumerable<string> Notes()
    {
        yield return $"Column {comparison.Subject}.";
        foreach (string sentence in CurveCaption.Sentences(comparison))
        {
            yield return sentence;
        }

        yield return "Right: the seeds' final values, their interquartile mean (diamond) and its 95% interval (bar).";
        if (comparison.DifferingScales.Count > 0)
        {
            yield return $"Not comparable: the values' meaning changes with {Wording.List(comparison.DifferingScales)}.";
        }

        if (traces.Length > MaxInLegend)
        {
            yield return Invariant($"The legend names the first {MaxInLegend} of {traces.Length} experiments.");
        }
    }

    private (double Low, double High) VerticalRange()
    {
        var drawn = new Sample(
            traces
                .SelectMany(trace => trace.Curves.Seeds)
                .Concat(comparison.Results.Select(result => new[] { result.Interval.Low, result.Interval.High }))
                .SelectMany(values => values)
                .Select(Scaled)
        );
        (double low, double high) = drawn.Count > 0 ? (drawn.Min, drawn.Max) : (0, 1);
        double pad = high > low ? 0.04 * (high - low) : Math.Max(0.5, 0.05 * Math.Abs(low));
        return (low - pad, high + pad);
    }

    // From below the range to its top.
    private static double[] LogTicks((double Low, double High) range)
    {
        double decades = range.High - range.Low;
        double[] multiples =
            decades > 3 ? [1]
            : decades > 1 ? [1, 2, 5]
            : [1, 1.5, 2, 3, 4, 5, 6, 8];
        int stride = 1 + (int)(decades / 10);
        int first = (int)Math.Floor(range.Low);
        return
        [
            .. from n in Enumerable.Range(0, 14)
            from multiple in multiples
            let tick = multiple * Math.Pow(10, first + (n * stride))
            where Math.Log10(tick) <= range.High
            select tick,
        ];
    }

    private Plot NewPanel(string xLabel, string yLabel, float left, (double Low, double High) range)
    {
        Plot plot = HouseStyle.NewPlot("", xLabel, yLabel);
        plot.Layout.Fixed(new PixelPadding(left, 18, 48, 8));
        plot.Axes.Left.MinimumSize = left;
        plot.Axes.SetLimitsY(range.Low, range.High);
        if (comparison.Logarithmic)
        {
            double[] ticks = LogTicks(range);
            plot.Axes.Left.TickGenerator = new NumericManual(
                [.. ticks.Select(Math.Log10)],
                [.. ticks.Select(HouseStyle.Number)]
            );
        }

        return plot;
    }

    private Plot PlotCurves((double Low, double High) range, float axisWidth)
    {
        Plot plot = NewPanel(comparison.Axis.Name(), comparison.Column.Title, axisWidth, range);
        plot.Axes.SetLimitsX(0, 1.005 * traces.Max(trace => trace.Grid.X[^1]));
        IEnumerable<Coordinates> Points(CurveGrid grid, double[] values, System.Range part) =>
            grid.X[part].Zip(values[part], (x, y) => new Coordinates(x, Scaled(y)));

        // Every band and seed lies under every median.
        foreach ((int index, (RunGroup group, CurveGrid grid, Curves curves)) in traces.Index())
        {
            Color colour = HouseStyle.Colour(index),
                faint = colour.WithAlpha(Math.Clamp(0.8 / Math.Sqrt(group.Seeds.Count), 0.1, 0.35));
            foreach (
                int[] stretch in Stretches(Enumerable.Range(0, grid.X.Length), point =>
                    double.IsFinite(Scaled(curves.High[point]))
                )
            )
            {
                Coordinates Edge(double[] values, int point) =>
                    new(grid.X[point], double.MaxNumber(Scaled(values[point]), range.Low));
                Polygon band = plot.Add.Polygon([
                    .. stretch.Select(point => Edge(curves.Low, point)),
                    .. Enumerable.Reverse(stretch).Select(point => Edge(curves.High, point)),
                ]);
                band.FillColor = colour.WithAlpha(BandOpacity);
                band.LineWidth = 0;
            }

            foreach ((int seed, double[] values) in curves.Seeds.Index().Take(seedLines))
            {
                int end = grid.Ends[seed];
                bool early = group.EndsEarly(group.Seeds[seed]);
                AddLine(plot, Points(grid, values, ..(end + 1)), faint, 0.8f, LinePattern.Solid);
                if ((early || end < grid.X.Length - 1) && double.IsFinite(Scaled(values[end])))
                {
                    (MarkerShape shape, float size) = early ? (MarkerShape.Eks, 8) : (MarkerShape.FilledCircle, 4);
                    plot.Add.Marker(grid.X[end], Scaled(values[end]), shape, size, colour).LineWidth = 1.5f;
                }
            }
        }

        foreach ((int index, (_, CurveGrid grid, Curves curves)) in traces.Index())
        {
            AddLine(
                plot,
                Points(grid, curves.Median, ..(grid.SoundUntil + 1)),
                HouseStyle.Colour(index),
                2.4f,
                HouseStyle.Pattern(index)
            );
            if (grid.SoundUntil < grid.X.Length - 1)
            {
                AddLine(
                    plot,
                    Points(grid, curves.Median, grid.SoundUntil..),
                    HouseStyle.Colour(index),
                    1.8f,
                    LinePattern.Dotted
                );
            }
        }

        return plot;
    }

    private Plot PlotFinals((double Low, double High) range)
    {
        Plot plot = NewPanel("final", "", 4, range);
        plot.Axes.SetLimitsX(-0.6, traces.Length - 0.4);
        plot.Axes.Bottom.TickGenerator = new NumericManual();
        plot.Axes.Left.TickLabelStyle.IsVisible = false;
        plot.Axes.Left.MajorTickStyle.Length = 0;
        plot.Axes.Left.FrameLineStyle.Width = 0;
        foreach ((int index, GroupResult result) in comparison.Results.Index())
        {
            // Steps of the golden ratio spread the seeds sideways, evenly and always alike.
            Color colour = HouseStyle.Colour(index);
            Coordinates[] seeds =
            [
                .. result
                    .Finals.Sorted.ToArray()
                    .Select((value, i) => new Coordinates(index - 0.32 + (0.3 * (i * 0.618 % 1)), Scaled(value))),
            ];
            plot.Add.Markers(
                Array.FindAll(seeds, seed => double.IsFinite(seed.Y)),
                MarkerShape.FilledCircle,
                5,
                colour.WithAlpha(0.55)
            );
            if (Scaled(result.Interval.High) is var high && double.IsFinite(high))
            {
                double low = double.MaxNumber(Scaled(result.Interval.Low), range.Low);
                AddLine(plot, [new(index + 0.2, low), new(index + 0.2, high)], colour, 2.4f, LinePattern.Solid);
            }

            if (double.IsFinite(Scaled(result.Iqm)))
            {
                plot.Add.Marker(index + 0.2, Scaled(result.Iqm), MarkerShape.FilledDiamond, 11, colour);
            }
        }

        return plot;
    }

    // The number of seeds belongs to the notes, which a paper has in its caption.
    private static string LegendText(Figure figure, RunGroup group)
    {
        IEnumerable<string> marks = figure.Style.HasNotes
            ? group.Marks().Prepend(Wording.Count(group.Seeds.Count, "seed"))
            : group.Marks();
        return figure.Label(group.Label) + (marks.Any() ? $": {string.Join(", ", marks)}" : "");
    }
}
