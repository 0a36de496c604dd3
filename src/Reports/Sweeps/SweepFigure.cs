using System.Globalization;
using Evolve.Evolution;
using Evolve.Experiments;
using ScottPlot;
using ScottPlot.TickGenerators;
using SkiaSharp;

namespace Evolve.Reports;

/// <summary>
/// Final results against the values of one key: a series for each combination of the other keys or, if those are many,
/// their average.
/// </summary>
internal static class SweepFigure
{
    private const int UsualWidth = 860;
    private const int MaxSeries = 6;
    private const int MaxTicks = 16;
    private const int MaxDots = 40;

    public static Figure Draw(SweepFolder sweep, Comparison comparison, int key, FigureStyle? style = null)
    {
        var figure = new Figure(UsualWidth, style);
        SweepGrid grid = sweep.Grid;

        // A combination whose settings are not the sweep's has another label, and so no place here.
        ILookup<string, SeedSeries> seeds = comparison
            .Groups.SelectMany(group => group.Seeds, (group, seed) => (group.Label, Seed: seed))
            .ToLookup(entry => entry.Label, entry => entry.Seed);
        bool comparable = comparison.DifferingScales.Count == 0;
        bool pooled = grid.Choices.Count / grid.Variations[key].Values.Count > MaxSeries;
        IGrouping<string, int>[] series =
        [
            .. Enumerable
                .Range(0, grid.Choices.Count)
                .GroupBy(combination => pooled ? "" : grid.Label(combination, without: key)),
        ];

        // Values stand evenly apart, in rising order if they are numbers, so that doublings and decades read alike.
        double[] numbers =
        [
            .. grid.Variations[key]
                .Values.Select(text =>
                    double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
                        ? number
                        : double.NaN
                ),
        ];
        bool ordered = !numbers.Any(double.IsNaN);
        int[] values = [.. Enumerable.Range(0, numbers.Length).OrderBy(value => ordered ? numbers[value] : value)];
        Plot plot = HouseStyle.NewPlot("", grid.Variations[key].Key, comparison.Column.Title);
        foreach ((int i, IGrouping<string, int> combinations) in series.Index())
        {
            // Runs of one seed share their luck, so only seeds, and not runs, count as independent.
            Sample[] samples =
            [
                .. values.Select(value => new Sample(
                    combinations
                        .Where(combination => grid.Choices[combination][key] == value)
                        .SelectMany(combination => seeds[grid.Label(combination)])
                        .GroupBy(
                            seed => seed.Folder.Seed,
                            (_, runs) => new Sample(runs.Select(run => run.Final(comparison.Column))).Mean
                        )
                )),
            ];
            AddSeries(
                plot,
                samples,
                shift: (i - ((series.Length - 1) / 2.0)) * Math.Min(0.12, 0.6 / series.Length),
                HouseStyle.Colour(i),
                joined: ordered && comparable
            );
        }

        plot.Axes.Bottom.TickGenerator = Ticks(
            figure,
            [.. values.Select(value => grid.ShortValue(key, value))],
            ordered
        );
        plot.Grid.XAxisStyle.IsVisible = false;
        plot.Axes.Margins(0, 0.08);
        plot.Axes.SetLimitsX(-0.5, values.Length - 0.5);

        figure.AddTitle($"{sweep.Name}, by {grid.Variations[key].Key}");
        if (series.Length > 1)
        {
            figure.AddKey([.. series.Select((each, i) => (figure.Label(each.Key), HouseStyle.Colour(i).ToSKColor()))]);
        }

        figure.Add(plot, SKRect.Inflate(figure.AddRow(Math.Clamp(0.46f * figure.Width, 290, 560)), -6, 0));
        string pooling = pooled ? ", averaged over the other keys" : "";
        figure.AddNotes($"Dots: each seed's result{pooling}. Bars: their interquartile mean and its 95% interval.");
        if (!comparable)
        {
            figure.AddNotes(
                $"Not comparable: the values' meaning changes with {Wording.List(comparison.DifferingScales)}."
            );
        }

        return figure;
    }

    // Where room is short, some numbers are left out, and words take several lines.
    private static NumericManual Ticks(Figure figure, string[] values, bool areNumbers)
    {
        string[] labels = Array.ConvertAll(values, figure.Label);
        float axis = figure.Width - 110;
        int count = areNumbers ? (int)(axis / (labels.Max(Lettering.Note.Measure) + 10)) : MaxTicks;
        int stride = (labels.Length - 1) / Math.Clamp(count, 1, MaxTicks) + 1;
        float room = (axis * stride / labels.Length) - 4;
        IEnumerable<Tick> ticks = labels.Select(
            (label, place) => new Tick(place, string.Join('\n', Lettering.Note.Wrap(label, room)))
        );
        return new NumericManual([.. ticks.Where((_, place) => place % stride == 0)]);
    }

    private static void AddSeries(Plot plot, Sample[] samples, double shift, Color colour, bool joined)
    {
        List<Coordinates> means = [];
        foreach ((int place, Sample sample) in samples.Index().Where(entry => entry.Item.Count > 0))
        {
            double x = place + shift;

            // The golden ratio scatters the dots sideways evenly, and the same way every time.
            Coordinates[] dots =
            [
                .. sample
                    .Sorted.ToArray()
                    .Spread(MaxDots)
                    .Select((value, i) => new Coordinates(x + (0.07 * ((((i * 0.618) + 0.2) % 1) - 0.5)), value)),
            ];
            plot.Add.ScatterPoints(dots, colour.WithAlpha(0.35)).MarkerSize = 5;
            if (IqmInterval.Of(sample) is (not double.NaN and var low, var high))
            {
                plot.Add.ScatterLine(new Coordinates[] { new(x, low), new(x, high) }, colour).LineWidth = 2;
            }

            means.Add(new Coordinates(x, sample.InterquartileMean));
        }

        if (means.Count > 0)
        {
            ScottPlot.Plottables.Scatter line = plot.Add.Scatter(means, colour);
            line.MarkerSize = 9;
            line.LineWidth = joined ? 1.5f : 0;
        }
    }
}
