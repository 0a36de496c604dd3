using System.Globalization;
using Evolve.Core;
using Evolve.Experiments;
using ScottPlot;
using ScottPlot.Plottables;
using SkiaSharp;

namespace Evolve.Reports;

/// <summary>Writes a power curve as a table or as a figure, as a file's extension says.</summary>
internal static class PowerCurveFile
{
    private const int UsualWidth = 720;
    private const int TheoryPoints = 100;

    public static IReadOnlyList<string> Extensions { get; } = [".csv", .. Figure.Extensions];

    public static void Write(string path, PowerCurve curve, FigureStyle? style = null)
    {
        if (path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase))
        {
            OutputFile.WriteText(path, ToCsv(curve));
            return;
        }

        using var figure = new Figure(UsualWidth, style);
        figure.AddTitle($"Level flight of {curve.Airframe.Name}");
        figure.Add(Draw(curve), SKRect.Inflate(figure.AddRow(Math.Clamp(0.6f * figure.Width, 380, 600)), -4, 0));
        figure.Save(path);
    }

    /// <summary>A point's columns, by name. NaN stands for an empty cell.</summary>
    public static (string Name, double Value)[] Row(PowerCurve curve, TrimPoint point)
    {
        double IfTrimmed(double value) => point.IsTrimmed ? value : double.NaN;
        return
        [
            ("speed", point.Speed),
            ("muscle_power", point.MusclePower),
            ("trimmed", point.IsTrimmed ? 1 : 0),
            ("wingbeat", IfTrimmed(point.Balance.Wingbeat)),
            ("pitch_deg", IfTrimmed(point.Balance.Pitch / PortableMath.RadiansPerDegree)),
            ("momentum_bound", curve.Theory.Bound(point.Speed)),
            ("pennycuick", curve.Theory.Pennycuick(point.Speed)),
            ("lift_error", point.Balance.Lift),
            ("thrust_error", point.Balance.Thrust),
            ("moment_error", point.Balance.Moment),
        ];
    }

    private static string ToCsv(PowerCurve curve)
    {
        static string Cell(double value) =>
            double.IsFinite(value) ? value.ToString("G6", CultureInfo.InvariantCulture) : "";
        (string Name, double Value)[][] rows = [.. curve.Points.Select(point => Row(curve, point))];
        IEnumerable<IEnumerable<string>> lines =
        [
            rows[0].Select(cell => cell.Name),
            .. rows.Select(row => row.Select(cell => Cell(cell.Value))),
        ];
        return string.Concat(lines.Select(cells => string.Join(',', cells) + "\n"));
    }

    private static Plot Draw(PowerCurve curve)
    {
        double slowest = curve.Points[0].Speed;
        double fastest = curve.Points[^1].Speed;
        double margin = Math.Max(0.04 * (fastest - slowest), 0.01 * curve.Airframe.TypicalSpeed);
        double top =
            1.5
            * curve.Trimmed.Select(point => point.MusclePower).Append(curve.Theory.Pennycuick(fastest + margin)).Max();
        Units.Unit unit = Units.Fitting(top, "W");
        Plot plot = HouseStyle.NewPlot("", "airspeed (m/s)", $"muscle power ({unit.Name})");
        HouseStyle.ScaleLabels(plot.Axes.Left, unit.Factor);

        Scatter found = plot.Add.Scatter(
            curve.Points.Select(point => point.Speed).ToArray(),
            curve.Points.Select(point => point.MusclePower).ToArray(),
            HouseStyle.Colour(0)
        );
        found.LineWidth = 2;
        found.LegendText = "least power found";

        double first = Math.Max(slowest - margin, margin / 100);
        double[] speeds =
        [
            .. Enumerable
                .Range(0, TheoryPoints + 1)
                .Select(i => first + ((fastest + margin - first) * i / TheoryPoints)),
        ];
        AddTheory(plot, speeds, curve.Theory.Pennycuick, "Pennycuick's curve", LinePattern.Dashed);
        AddTheory(plot, speeds, curve.Theory.Bound, "momentum theory's bound", LinePattern.Dotted);
        Mark(plot, curve.LeastPower, "least power", MarkerShape.OpenCircle, HouseStyle.Colour(1));
        Mark(plot, curve.GreatestRange, "greatest range", MarkerShape.OpenDiamond, HouseStyle.Colour(2));
        double[] untrimmed = [.. curve.Points.Where(point => !point.IsTrimmed).Select(point => point.Speed)];
        if (untrimmed.Length > 0)
        {
            double[] onAxis = Array.ConvertAll(untrimmed, _ => 0.02 * top);
            plot.Add.Markers(untrimmed, onAxis, MarkerShape.Eks, 8, HouseStyle.Ink).LegendText = "no trim found";
        }

        plot.Axes.SetLimits(slowest - margin, fastest + margin, 0, top);
        plot.ShowLegend(Alignment.UpperCenter);
        return plot;
    }

    private static void AddTheory(
        Plot plot,
        double[] speeds,
        Func<double, double> power,
        string name,
        LinePattern pattern
    )
    {
        Scatter line = plot.Add.ScatterLine(speeds, Array.ConvertAll(speeds, power.Invoke), HouseStyle.Muted);
        line.LineWidth = 1.5f;
        line.LinePattern = pattern;
        line.LegendText = name;
    }

    private static void Mark(Plot plot, TrimPoint? point, string name, MarkerShape shape, Color colour)
    {
        if (point is not null)
        {
            ScottPlot.Plottables.Marker marker = plot.Add.Marker(point.Speed, point.MusclePower, shape, 14, colour);
            marker.MarkerLineWidth = 2;
            marker.LegendText = $"{name}, at {Units.Format(point.Speed, "m/s")}";
        }
    }
}
