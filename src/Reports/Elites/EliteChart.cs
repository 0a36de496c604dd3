using Evolve.Evolution;
using ScottPlot;
using SkiaSharp;

namespace Evolve.Reports;

/// <summary>An archive as a heat map, or a front as dots, in an area of a figure.</summary>
internal sealed class EliteChart
{
    private const float TopMargin = 12;
    private const float ColourBarRoom = 96;
    private const int Shades = 64;

    // Even in lightness and safe for colour-blind readers (Smith and van der Walt).
    private static readonly ScottPlot.Colormaps.Viridis Viridis = new();
    private static readonly SKColor Empty = new(0xF4, 0xF6, 0xF8);

    private readonly EliteMap map;
    private readonly SKRect area;
    private readonly (double Low, double High) across;
    private readonly (double Low, double High) up;
    private readonly Sample shades;
    private SKRect inner;

    public EliteChart(EliteMap map, SKRect area)
    {
        this.map = map;
        this.area = area;
        ElitePoint[] all = [.. map.Points, .. map.OtherFronts.SelectMany(front => front)];
        across = map.Grid is var (x, _) ? (x.Low, x.High) : Padded(all.Select(point => point.X));
        up = map.Grid is var (_, y) ? (y.Low, y.High) : Padded(all.Select(point => point.Y));
        shades = new Sample(map.Points.Select(point => map.Shade?.Of(point.Outcome) ?? double.NaN));
    }

    /// <summary>How to read it, as sentences.</summary>
    public static IEnumerable<string> Caption(EliteMap map)
    {
        yield return map.Grid is null
            ? Invariant($"Dots: the {Wording.Count(map.Count, "elite")} of seed {map.Seed.Seed}.")
            : Invariant($"The {Wording.Count(map.Count, "elite")} of seed {map.Seed.Seed}. Grey cells are empty; ")
                + "those at the edges also take what lies beyond.";
        if (map.OtherFronts.Count > 0)
        {
            yield return $"Grey: the fronts of {Wording.Count(map.OtherFronts.Count, "other seed")}.";
        }

        foreach (string note in map.Notes)
        {
            yield return note;
        }
    }

    /// <summary>Known after <see cref="AddTo"/>.</summary>
    public SKPoint Place(ElitePoint point) =>
        new(
            inner.Left + (float)(inner.Width * (point.X - across.Low) / (across.High - across.Low)),
            inner.Bottom - (float)(inner.Height * (point.Y - up.Low) / (up.High - up.Low))
        );

    public void AddTo(Figure figure)
    {
        float left = HouseStyle.AxisWidth(figure.Label(AxisLabel(map.Y)), area.Height, up.Low, up.High);
        int linesBelow = Lettering
            .Body.Wrap(figure.Label(AxisLabel(map.X)), area.Width - Figure.BottomLabelMargin)
            .Length;
        inner = new SKRect(
            area.Left + left,
            area.Top + TopMargin,
            area.Right - (map.Shade is null ? 24 : ColourBarRoom),
            area.Bottom - 34 - (linesBelow * Figure.LineHeight)
        );
        Plot plot = HouseStyle.NewPlot("", AxisLabel(map.X), AxisLabel(map.Y));
        plot.Layout.Fixed(
            new PixelPadding(inner.Left - area.Left, area.Right - inner.Right, area.Bottom - inner.Bottom, TopMargin)
        );
        plot.Axes.Left.MinimumSize = inner.Left - area.Left;
        plot.Axes.SetLimits(across.Low, across.High, up.Low, up.High);
        plot.Grid.IsVisible = map.Grid is null;
        figure.Add(plot, area);
        figure.Add(map.Grid is null ? DrawDots : DrawCells);
        if (shades.Count > 0)
        {
            string title = figure.Label(map.Shade!.Column.Title);
            figure.Add(canvas => DrawColourBar(canvas, title));
        }
    }

    private static (double Low, double High) Padded(IEnumerable<double> values)
    {
        var sample = new Sample(values);
        double pad =
            sample.Max > sample.Min ? 0.06 * (sample.Max - sample.Min) : Math.Max(0.5, 0.05 * Math.Abs(sample.Min));
        return (sample.Min - pad, sample.Max + pad);
    }

    private static SKPoint[] Corners(SKRect box) =>
        [new(box.Left, box.Top), new(box.Right, box.Top), new(box.Right, box.Bottom), new(box.Left, box.Bottom)];

    private static SKColor ColourOfShade(int shade) => Viridis.GetColor((shade + 0.5) / Shades).ToSKColor();

    private string AxisLabel(Quantity quantity) =>
        map.Goals.FirstOrDefault(each => each.Name.Equals(quantity.Name, StringComparison.OrdinalIgnoreCase))
            is { } objective
            ? quantity.Column.TitleWith($"{(objective.IsMaximised ? "higher" : "lower")} is better")
            : quantity.Column.Title;

    private double Share(double value) =>
        shades.Max > shades.Min ? (value - shades.Min) / (shades.Max - shades.Min) : 0.5;

    private SKColor ColourOf(ElitePoint point) =>
        map.Shade is null
            ? HouseStyle.Colour(0).ToSKColor()
            : ColourOfShade(Math.Clamp((int)(Shades * Share(map.Shade.Of(point.Outcome))), 0, Shades - 1));

    private void DrawCells(SKCanvas canvas)
    {
        canvas.Fill(Empty, Corners(inner));
        var (x, y) = map.Grid!.Value;
        var cell = new SKSize(inner.Width / x.Cells, inner.Height / y.Cells);
        foreach (IGrouping<SKColor, ElitePoint> alike in map.Points.GroupBy(ColourOf))
        {
            IEnumerable<SKPoint[]> cells = alike
                .Select(Place)
                .Select(at =>
                    Corners(SKRect.Create(at.X - (cell.Width / 2), at.Y - (cell.Height / 2), cell.Width, cell.Height))
                );
            canvas.Fill(alike.Key, cells, bleed: 0.25f);
        }
    }

    private void DrawDots(SKCanvas canvas)
    {
        const int MaxDotsOfOthers = 200;
        foreach (ElitePoint point in map.OtherFronts.SelectMany(front => front.Spread(MaxDotsOfOthers)))
        {
            canvas.Circle(Pen.Muted.Paler(0.55f), Place(point), 2.2f);
        }

        foreach (ElitePoint point in map.Points)
        {
            canvas.Circle(ColourOf(point), Place(point), 3.6f);
        }
    }

    private void DrawColourBar(SKCanvas canvas, string title)
    {
        var bar = new SKRect(inner.Right + 12, inner.Top, inner.Right + 24, inner.Bottom);
        using (new SKAutoCanvasRestore(canvas))
        {
            var middle = new SKPoint(area.Right - 6, bar.MidY);
            canvas.RotateDegrees(-90, middle.X, middle.Y);
            (Lettering.Body with { Align = SKTextAlign.Center }).Draw(canvas, title, middle.X, middle.Y, area.Height);
        }

        float band = bar.Height / Shades;
        for (int shade = 0; shade < Shades; shade++)
        {
            SKRect box = SKRect.Create(bar.Left, bar.Bottom - ((shade + 1) * band), bar.Width, band);
            canvas.Fill(ColourOfShade(shade), [Corners(box)], bleed: 0.5f);
        }

        IEnumerable<double> ticks = [shades.Min];
        if (shades.Max > shades.Min)
        {
            double step = Sampling.RoundBelow((shades.Max - shades.Min) / 3);
            double first = Math.Ceiling(shades.Min / step);
            ticks = Enumerable.Range(0, 9).Select(i => (first + i) * step).Where(tick => tick <= shades.Max);
        }

        foreach (double tick in ticks)
        {
            float y = bar.Bottom - (float)(bar.Height * Share(tick));
            canvas.Line(Pen.Ink, 1, new SKPoint(bar.Right, y), new SKPoint(bar.Right + 3, y));
            (Lettering.Body with { Size = HouseStyle.TextSize - 1 }).Draw(
                canvas,
                HouseStyle.Number(tick),
                bar.Right + 5,
                y + 4
            );
        }
    }
}
