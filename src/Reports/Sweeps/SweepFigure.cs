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
    private const int Width = 860,
        PlotHeight = 400,
        MaxSeries = 6,
        SeriesInKeyRow = 3,
        MaxTicks = 16,
        MaxDots = 40;

    public static Figure Draw(SweepFolder sweep, Comparison comparison, int key)
    {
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

        int[] named = Enumerable.Range(0, values.Length).Spread(MaxTicks);
        plot.Axes.Bottom.TickGenerator = new NumericManual([
            .. named.Select(place => new Tick(
                place,
                HouseStyle.Label(grid.ShortValue(key, values[place]), 100 / named.Length)
            )),
        ]);
        plot.Grid.XAxisStyle.IsVisible = false;
        plot.Axes.Margins(0, 0.08);
        plot.Axes.SetLimitsX(-0.5, values.Length - 0.5);

        (string, SKColor)[][] keyRows =
            series.Length == 1
                ? []
                : [.. series.Select((each, i) => (each.Key, HouseStyle.Colour(i).ToSKColor())).Chunk(SeriesInKeyRow)];
        int top = 32 + (20 * keyRows.Length);
        var figure = new Figure(Width, top + PlotHeight + (comparable ? 26 : 44));
        figure.Add(plot, SKRect.Create(6, top, Width - 12, PlotHeight));
        figure.Add(canvas =>
        {
            Lettering.Heading.Draw(canvas, $"{sweep.Name}, by {grid.Variations[key].Key}", 16, 24, Width - 32);
            for (int row = 0; row < keyRows.Length; row++)
            {
                new ColourKey(keyRows[row], Width - 32, maxRows: 1).Draw(canvas, 16, 46 + (20 * row));
            }

            string pooling = pooled ? ", averaged over the other keys" : "";
            Lettering.Note.Draw(
                canvas,
                $"Dots: each seed's result{pooling}. Bars: their interquartile mean and its 95% interval.",
                16,
                top + PlotHeight + 14
            );
            if (!comparable)
            {
                string caution =
                    $"Not comparable: the values' meaning changes with {Wording.List(comparison.DifferingScales)}.";
                Lettering.Body.Draw(canvas, caution, 16, top + PlotHeight + 33, Width - 32);
            }
        });
        return figure;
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
