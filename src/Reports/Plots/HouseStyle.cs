using System.Globalization;
using ScottPlot;
using ScottPlot.TickGenerators;

namespace Evolve.Reports;

/// <summary>What all our plots have in common.</summary>
internal static class HouseStyle
{
    public const float TextSize = 13;

    // Okabe and Ito's colours, which stay apart under the common colour blindnesses, strongest on white first.
    private static readonly Color[] Palette =
    [
        .. new[] { "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000", "#999999" }.Select(
            hex => Color.FromHex(hex)
        ),
    ];

    private static readonly LinePattern[] Patterns =
    [
        LinePattern.Solid,
        LinePattern.Dashed,
        LinePattern.Dotted,
        LinePattern.DenselyDashed,
    ];

    public static Color Ink { get; } = Color.FromHex("#24292F");

    public static Color Muted { get; } = Color.FromHex("#6E7781");

    public static Color Faint { get; } = Color.FromHex("#E6E9ED");

    /// <summary>The colour of a series, counting from 0.</summary>
    public static Color Colour(int series) => Palette[series % Palette.Length];

    /// <summary>Tells series apart once the colours repeat.</summary>
    public static LinePattern Pattern(int series) => Patterns[series / Palette.Length % Patterns.Length];

    /// <summary>Users' text, made safe to draw and cut in the middle to fit.</summary>
    public static string Label(string text, int maxLength = 600)
    {
        string drawable = FigureFont.Current.Drawable(text);
        return drawable.Length <= maxLength
            ? drawable
            : FigureFont.Current.Drawable($"{drawable[..(maxLength / 2)]}…{drawable[^((maxLength - 1) / 2)..]}");
    }

    /// <summary>A number on an axis: the same in every culture, and short.</summary>
    public static string Number(double value) =>
        (
            Math.Abs(value) switch
            {
                < 1e-12 => "0",
                < 1e-4 or >= 1e7 => value.ToString("0.###e0", CultureInfo.InvariantCulture),
                _ => value.ToString("#,0.#######", CultureInfo.InvariantCulture),
            }
        ).Replace('-', '−');

    /// <summary>Labels an axis of a <see cref="NewPlot"/> in a smaller unit than that of its data.</summary>
    public static void ScaleLabels(IAxis axis, double factor) =>
        ((NumericAutomatic)axis.TickGenerator).LabelFormatter = value => Number(value * factor);

    /// <summary>What a left axis takes, with this label and these limits, beside a plot of this height.</summary>
    public static float AxisWidth(string label, float height, double low, double high)
    {
        double step = Sampling.RoundBelow((high - low) / 12);
        float numbers = new[] { Math.Ceiling(low / step), Math.Floor(high / step) }
            .SelectMany(end => new[] { end - 1, end })
            .Max(steps => Lettering.Note.Measure(Number(steps * step)));
        return 22 + numbers + (Figure.LineHeight * Lettering.Body.Wrap(label, height - Figure.LeftLabelMargin).Length);
    }

    /// <summary>An empty plot. Its title and labels may be users' text.</summary>
    public static Plot NewPlot(string title, string xLabel, string yLabel)
    {
        string font = FigureFont.Current.Regular.FamilyName;
        var plot = new Plot();
        plot.Axes.Color(Ink);
        plot.FigureBackground.Color = Colors.Transparent;
        plot.Grid.MajorLineColor = Faint;
        plot.Title(Label(title, 90), TextSize + 1);
        plot.XLabel(Label(xLabel), TextSize);
        plot.YLabel(Label(yLabel), TextSize);
        plot.Axes.Top.FrameLineStyle.Width = plot.Axes.Right.FrameLineStyle.Width = 0;
        foreach (IAxis axis in new IAxis[] { plot.Axes.Left, plot.Axes.Bottom })
        {
            axis.Label.Bold = false;
            axis.TickLabelStyle.FontSize = TextSize - 1;
            axis.MinorTickStyle.Length = 0;
            axis.TickGenerator = new NumericAutomatic
            {
                LabelFormatter = Number,
                MinimumTickSpacing = axis == plot.Axes.Left ? 14 : 40,
            };
        }

        Legend legend = plot.Legend;
        legend.FontName = font;
        legend.FontSize = TextSize - 1;
        legend.FontColor = Ink;
        legend.OutlineColor = Faint;
        legend.ShadowColor = Colors.Transparent;
        legend.BackgroundColor = Colors.White.WithAlpha(0.9);
        return plot;
    }
}
