using Evolve.Core;
using ScottPlot;
using ScottPlot.Plottables;
using ScottPlot.TickGenerators;

namespace Evolve.Reports;

/// <summary>Channels against time.</summary>
/// <param name="Title">Users' text.</param>
/// <param name="Channel">The first of them, for its unit and labels.</param>
/// <param name="TimeUnit">May be empty.</param>
/// <param name="Curves">One for each channel or, where recordings play together, for each recording.</param>
internal sealed record ChannelChart(string Title, Channel Channel, string TimeUnit, IReadOnlyList<Curve> Curves)
{
    private const int MaxPoints = 900,
        MaxBands = 100,
        BeatsInCloseUp = 4,
        MaxRowNames = 12;

    // A curve that travels its whole range more often than this is a blur.
    private const double MaxSwings = 40;

    // The ranges of more angles than this, against time, hide one another.
    private const int MaxOverlaidRanges = 4;
    private const int MaxBarNameLength = 26;

    /// <summary>Whether each curve's range is a bar in a row of its own, with no time axis.</summary>
    public bool ShowsRangeBars => Span is not null && !ShowsMean && Curves.Count > MaxOverlaidRanges;

    /// <summary>What the left axis and its labels take.</summary>
    public float AxisWidth => RowNames.Any() ? 20 + RowNames.Max(Lettering.Body.Measure) : 74;

    private IEnumerable<string> RowNames =>
        ShowsRangeBars || (Channel.Labels is not null && Curves.Count > 1)
            ? Curves.Select(BarName)
            : Channel.Labels?.Select(label => HouseStyle.Label(label, MaxBarNameLength)) ?? [];

    /// <summary>If set, curves are drawn as their range over a few cycles of this period.</summary>
    private double? Span { get; init; }

    private bool IsBlur => Channel.Labels is null && Curves.Any(curve => curve.Swings > MaxSwings);

    // Angles swing about much the same middle, so several are told apart by their extremes.
    private bool ShowsMean => Curves.Count == 1 || Channel.Unit != "°";

    /// <summary>
    /// The charts that the channels name. Those that beat too fast to read show their range, and one of them, angles
    /// for choice, a few beats too.
    /// </summary>
    public static IEnumerable<ChannelChart> AllOf(IReadOnlyList<Recording> recordings, Wingbeat? beat)
    {
        Scene scene = recordings[0].Scene;
        IEnumerable<ChannelChart> charts = scene
            .Channels.Where(channel => channel.Chart is not null)
            .GroupBy(channel => channel.Chart!)
            .Select(group =>
                recordings.Count == 1
                    ? new ChannelChart(group.Key, group.First(), scene.TimeUnit, Within(recordings[0], [.. group]))
                    : new ChannelChart(
                        group.Count() == 1 ? group.Key : $"{group.Key}: {group.First().Name}",
                        group.First(),
                        scene.TimeUnit,
                        Across(recordings, group.First())
                    )
            );
        ChannelChart[] all =
        [
            .. charts
                .Select(chart =>
                    chart with
                    {
                        Curves = [.. chart.Curves.Where(curve => curve.Times.Length > 0)],
                        Span = chart.IsBlur ? beat?.Period : null,
                    }
                )
                .Where(chart => chart.Curves.Count > 0)
                .OrderBy(chart =>
                    chart.Span is null ? 2
                    : chart.Channel.Unit == "°" ? 0
                    : 1
                ),
        ];
        IEnumerable<ChannelChart> closeUp = all.Take(1)
            .Where(chart => chart.Span is not null)
            .Select(chart =>
                chart with
                {
                    Title = Invariant($"{chart.Title}, {BeatsInCloseUp} beats"),
                    Curves =
                    [
                        .. chart.Curves.Select(curve =>
                            curve.Between(beat!.Start, beat.Start + (BeatsInCloseUp * beat.Period))
                        ),
                    ],
                    Span = null,
                }
            );
        return closeUp.Concat(
            all.Select(chart =>
                chart.Span is null
                    ? chart
                    : chart with
                    {
                        Title = $"{chart.Title}, {(chart.ShowsMean ? "mean and range" : "range")}",
                    }
            )
        );
    }

    /// <summary>
    /// What the colours stand for. Curves are left out if they are not <paramref name="named"/> here but elsewhere on
    /// the page.
    /// </summary>
    public IEnumerable<(string Name, Color Colour)> Key(bool named) =>
        Curves.Count < 2 || ShowsRangeBars ? []
        : Channel.Labels is { } labels
            ? Curves
                .SelectMany(curve => curve.Values)
                .Select(value => (int)value)
                .Distinct()
                .Order()
                .Where(state => state >= 0 && state < labels.Count)
                .Select(state => (labels[state], HouseStyle.Colour(state)))
        : named ? Curves.Select(curve => (curve.Name, curve.Colour))
        : [];

    public Plot ToPlot()
    {
        if (ShowsRangeBars)
        {
            return RangeBars(Span!.Value);
        }

        Plot plot = EmptyPlot();
        Curve[] curves = [.. Curves.Where(curve => curve.Times.Length > 0)];
        if (Channel.Labels is not null && Curves.Count > 1)
        {
            AddStateBars(plot, curves);
            return plot;
        }

        foreach ((int i, Curve curve) in curves.Index())
        {
            // Mirrored joints often move as one; dashes let the first show through the second.
            LinePattern pattern = curves.Take(i).Any(curve.Covers) ? LinePattern.DenselyDashed : HouseStyle.Pattern(i);
            foreach (Scatter line in Span is { } span ? AddBand(plot, curve, span) : [AddLine(plot, curve)])
            {
                line.Color = curve.Colour;
                line.LineWidth = 1.5f;
                line.LinePattern = pattern;
                line.ConnectStyle = Channel.Labels is null ? ConnectStyle.Straight : ConnectStyle.StepHorizontal;
            }
        }

        plot.Axes.Margins(0, 0.06);
        if (Channel.Labels is { } labels)
        {
            plot.Axes.Left.TickGenerator = new NumericManual([
                .. labels.Select((label, i) => new Tick(i, HouseStyle.Label(label, MaxBarNameLength))),
            ]);
            plot.Axes.SetLimitsY(-0.5, labels.Count - 0.5);
        }

        return plot;
    }

    private static string BarName(Curve curve) => HouseStyle.Label(curve.Name, MaxBarNameLength);

    // NAME, NAME_2 and so on are one quantity of several actors, and go by their names.
    private static Curve[] Within(Recording recording, Channel[] channels)
    {
        IReadOnlyList<Actor> actors = recording.Scene.Actors;
        bool byActor =
            channels.Length > 1
            && channels.Length <= actors.Count
            && channels
                .Index()
                .Skip(1)
                .All(entry => entry.Item.Name == Invariant($"{channels[0].Name}_{entry.Index + 1}"));
        return
        [
            .. channels.Select(
                (channel, i) =>
                    Curve.Of(recording, channel, byActor ? actors[i].Name : channel.Name, HouseStyle.Colour(i))
            ),
        ];
    }

    private static Curve[] Across(IReadOnlyList<Recording> recordings, Channel channel) =>
        [
            .. recordings
                .Where(recording => recording.Scene.Channels.Contains(channel))
                .Select(
                    (recording, i) =>
                        recording.Scene.Actors is [{ Shapes: [var first, ..] } actor, ..]
                            ? Curve.Of(recording, channel, actor.Name, Color.FromSKColor(first.Colour.ToSkia()))
                            : Curve.Of(recording, channel, recording.Scene.Title, HouseStyle.Colour(i))
                ),
        ];

    // A row for each curve, coloured by its state.
    private static void AddStateBars(Plot plot, Curve[] curves)
    {
        foreach ((int row, Curve curve) in curves.Index())
        {
            int[] changes =
            [
                .. Enumerable.Range(0, curve.Times.Length).Where(i => i == 0 || curve.Values[i] != curve.Values[i - 1]),
                curve.Times.Length - 1,
            ];
            foreach ((int from, int to) in changes.Zip(changes.Skip(1)))
            {
                Rectangle bar = plot.Add.Rectangle(curve.Times[from], curve.Times[to], -row - 0.35, -row + 0.35);
                bar.FillColor = HouseStyle.Colour(Math.Max(0, (int)curve.Values[from]));
                bar.LineWidth = 0;
            }
        }

        plot.Axes.Left.TickGenerator = new NumericManual([
            .. curves.Select((curve, row) => new Tick(-row, BarName(curve))).Spread(MaxRowNames),
        ]);
        plot.Axes.Margins(0, 0.06);
        plot.HideGrid();
    }

    // Thinned to the lowest and highest point of each stretch, so that no peak is lost.
    private static Scatter AddLine(Plot plot, Curve curve)
    {
        int[] kept =
        [
            .. Enumerable
                .Range(0, curve.Times.Length)
                .Chunk(1 + (2 * curve.Times.Length / MaxPoints))
                .SelectMany(stretch =>
                    new[] { stretch.MinBy(i => curve.Values[i]), stretch.MaxBy(i => curve.Values[i]) }
                )
                .Union([0, curve.Times.Length - 1])
                .Order(),
        ];
        Scatter line = plot.Add.ScatterLine(
            Array.ConvertAll(kept, i => curve.Times[i]),
            Array.ConvertAll(kept, i => curve.Values[i])
        );
        line.MarkerSize = kept.Length == 1 ? 6 : 0;
        return line;
    }

    // Stretches of at least two beats, so that each holds the top and the bottom of a stroke.
    private static (double Time, double Value)[][] Stretches(Curve curve, double period)
    {
        double span = period * Math.Max(2, Math.Ceiling(curve.Times[^1] / period / MaxBands));
        int last = Math.Max(0, (int)(curve.Times[^1] / span) - 1);
        return
        [
            .. curve
                .Times.Zip(curve.Values)
                .GroupBy(point => Math.Min(last, (int)(point.First / span)))
                .Select(points => points.ToArray()),
        ];
    }

    private Plot EmptyPlot()
    {
        static double Greatest(IEnumerable<double> values) => values.Select(Math.Abs).Append(0).Max();
        Units.Unit time = Units.Fitting(Greatest(Curves.SelectMany(curve => curve.Times)), TimeUnit);
        Units.Unit unit = Units.ForAxis(Greatest(Curves.SelectMany(curve => curve.Values)), Channel.Unit);
        string quantity =
            Curves is [var only] && Channel.Labels is null ? Pen.WithUnit(only.Name, unit.Name)
            : unit.Name == "°" ? "degrees"
            : unit.Name;
        Plot plot = HouseStyle.NewPlot("", Pen.WithUnit("time", time.Name), quantity);
        HouseStyle.ScaleLabels(plot.Axes.Bottom, time.Factor);
        HouseStyle.ScaleLabels(plot.Axes.Left, unit.Factor);

        // On a low chart, round fifties or hundreds would leave a stroke of ±40° or ±80° with the one tick 0.
        double[] values = [.. Curves.SelectMany(curve => curve.Values).DefaultIfEmpty()];
        double range = values.Max() - values.Min();
        if (unit.Name == "°" && range is > 60 and < 200)
        {
            plot.Axes.Left.TickGenerator = new NumericFixedInterval(range > 100 ? 45 : 30)
            {
                LabelFormatter = HouseStyle.Number,
            };
        }

        return plot;
    }

    private Plot RangeBars(double period)
    {
        Plot plot = HouseStyle.NewPlot("", "degrees", "");
        foreach ((int row, Curve curve) in Curves.Index())
        {
            void AddBar(double low, double high, Color colour)
            {
                Rectangle bar = plot.Add.Rectangle(low, high, -row - 0.32, -row + 0.32);
                bar.FillColor = colour;

                // The outline keeps a joint that does not move in sight.
                bar.LineColor = colour;
                bar.LineWidth = 1;
            }

            (double Time, double Value)[][] stretches = Stretches(curve, period);
            double[] lows = [.. stretches.Select(points => points.Min(point => point.Value)).Order()];
            double[] highs = [.. stretches.Select(points => points.Max(point => point.Value)).Order()];
            AddBar(lows[0], highs[^1], curve.Colour.WithAlpha(0.3));
            AddBar(lows[lows.Length / 2], highs[highs.Length / 2], curve.Colour);
        }

        plot.Axes.Left.TickGenerator = new NumericManual([
            .. Curves.Select((curve, row) => new Tick(-row, BarName(curve))),
        ]);
        plot.Axes.Margins(0.04, 0.04);
        return plot;
    }

    private Scatter[] AddBand(Plot plot, Curve curve, double period)
    {
        (double Time, double Value)[][] spans = Stretches(curve, period);
        double[] Each(Func<(double Time, double Value)[], double> summary) => [.. spans.Select(summary)];
        double[] times = Each(points => points.Average(point => point.Time));
        times[0] = curve.Times[0];
        times[^1] = curve.Times[^1];
        double[] low = Each(points => points.Min(point => point.Value));
        double[] high = Each(points => points.Max(point => point.Value));
        FillY band = plot.Add.FillY(times, low, high);
        band.FillColor = curve.Colour.WithAlpha(ShowsMean ? 0.25 / Math.Sqrt(Curves.Count) : 0.08);
        band.LineWidth = 0;
        return ShowsMean
            ? [plot.Add.ScatterLine(times, Each(points => points.Average(point => point.Value)))]
            : [plot.Add.ScatterLine(times, low), plot.Add.ScatterLine(times, high)];
    }
}
