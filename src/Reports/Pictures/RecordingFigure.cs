using System.Numerics;
using Evolve.Core;
using ScottPlot;
using SkiaSharp;
using Marker = Evolve.Core.Marker;

namespace Evolve.Reports;

/// <summary>Recordings as a figure of lettered panels.</summary>
internal sealed class RecordingFigure
{
    private const int UsualWidth = 1200;
    private const int MaxCrowdHeight = 780;
    private const int MaxStrips = 4;
    private const int MaxCharts = 12;

    // The colours of a larger flock, or of a crowd of more types, repeat so often that names would not tell them apart.
    private const int MaxNamed = 40;
    private const int RowsOfUnnamed = 3;

    private readonly Figure figure;
    private readonly IReadOnlyList<Recording> recordings;
    private readonly Scene scene;
    private readonly List<Track> tracks;
    private readonly Overlay[] overlays;

    private RecordingFigure(Figure figure, IReadOnlyList<Recording> recordings, ReplayLook look)
    {
        this.figure = figure;
        this.recordings = recordings;
        scene = recordings[0].Scene;
        tracks = scene.Crowd is null ? Track.AllOf(recordings) : [];
        overlays = look.OverlaysOf(recordings);
    }

    public static Figure Draw(IReadOnlyList<Recording> recordings, ReplayLook look)
    {
        var page = new RecordingFigure(new Figure(UsualWidth, look.Style), recordings, look);
        page.figure.AddTitle(page.scene.Title);
        if (page.tracks.Count > 1)
        {
            page.AddNames();
        }

        new PanelGrid(page.figure).Add([.. page.Panels()]);
        return page.figure;
    }

    private static float PathHeight(float width) => Math.Clamp(0.56f * width, 270, 430);

    private ColourKey Key(IEnumerable<(string Name, SKColor Colour)> entries, float width)
    {
        (string, SKColor)[] labelled = [.. entries.Select(entry => (figure.Label(entry.Name), entry.Colour))];
        return new ColourKey(labelled, width, labelled.Length <= MaxNamed ? int.MaxValue : RowsOfUnnamed);
    }

    private void AddNames()
    {
        ColourKey key = Key(Track.Names(tracks), figure.Width - (2 * Figure.Margin));
        SKRect row = figure.AddRow(key.Height + 2);
        figure.Add(canvas => key.Draw(canvas, Figure.Margin, row.Top + 14));
    }

    private IEnumerable<Panel> Panels()
    {
        (Track Track, Wingbeat? Beat)[] featured =
        [
            .. Track.Featured(tracks).Take(MaxStrips).Select(track => (track, Wingbeat.Find(track))),
        ];
        IEnumerable<Panel> scenery =
            scene.Crowd is not null ? [Crowd(recordings[0].Frames[^1])]
            : tracks.Count == 0 ? []
            : scene.ViewDirection is null ? [Paths(), new Panel("From above", _ => 270, AddPlan) { Note = "○ start" }]
            : [Paths()];
        return
        [
            .. scenery,
            .. overlays.Select(overlay => new OverlayView(featured[0].Track, overlay).ToPanel(figure)),
            .. featured.Select(one => Strip(one.Track, one.Beat)),
            .. ChannelChart.AllOf(recordings, featured.FirstOrDefault().Beat).Take(MaxCharts).Select(Chart),
        ];
    }

    private Panel Paths()
    {
        void Fill(SKRect area)
        {
            float bodySize = Math.Min(tracks.Count > 1 ? 44 : 58, area.Width / 11);
            var view = new PathView(tracks, area, bodySize);
            figure.Add(canvas =>
            {
                view.DrawStage(canvas);
                view.DrawFlight(canvas, double.MaxValue, strobed: true);
                Lettering.Note.Draw(canvas, $"body {view.SizeNote}", area.Left, area.Bottom - 4);
            });
        }

        return new Panel("Path", PathHeight, Fill)
        {
            Note = Pen.Fitted(tracks.Max(track => track.Duration), scene.TimeUnit),
            Columns = scene.ViewDirection is null ? 2 : PanelGrid.MaxColumns,
        };
    }

    // With z across and x up the page, the view is from above and not its mirror image.
    private void AddPlan(SKRect area)
    {
        Marker[] markers = Track.Markers(tracks);
        var box = Box.Around(tracks.SelectMany(track => track.Path).Concat(markers.Select(marker => marker.Position)));
        Units.Unit unit = Units.Fitting(Math.Max(box.Min.Length(), box.Max.Length()), scene.LengthUnit);
        Plot plot = HouseStyle.NewPlot("", Pen.WithUnit("z", unit.Name), Pen.WithUnit("x", unit.Name));
        HouseStyle.ScaleLabels(plot.Axes.Bottom, unit.Factor);
        HouseStyle.ScaleLabels(plot.Axes.Left, unit.Factor);
        foreach (
            (SKPoint[] outline, SKColor colour) in new Scenery(scene).Outlines(
                new Camera(-Vector3.UnitY, Vector3.UnitZ, -Vector3.UnitX)
            )
        )
        {
            ScottPlot.Plottables.Polygon obstacle = plot.Add.Polygon([
                .. outline.Select(point => new Coordinates(point.X, point.Y)),
            ]);
            obstacle.FillColor = obstacle.LineColor = Color.FromSKColor(colour.Paler(0.35f));
            obstacle.LineWidth = 0.5f;
        }

        Color amber = Color.FromSKColor(PathView.MarkerColour);
        foreach (Marker marker in markers)
        {
            ScottPlot.Plottables.Ellipse reach = plot.Add.Circle(marker.Position.Z, marker.Position.X, marker.Radius);
            reach.FillColor = amber.WithAlpha(0.35);
            reach.LineColor = amber;
            reach.LineWidth = 1;
            plot.Add.Marker(marker.Position.Z, marker.Position.X, MarkerShape.FilledCircle, 5, amber);
        }

        foreach (Track track in tracks)
        {
            Coordinates[] path = [.. track.Path.Spread(1500).Select(point => new Coordinates(point.Z, point.X))];
            plot.Add.ScatterLine(path, Color.FromSKColor(track.Colour)).LineWidth = 1.6f;
            plot.Add.Marker(path[0], MarkerShape.OpenCircle, 8, HouseStyle.Ink);
        }

        var padding = new PixelPadding(64, 18, 50, 8);
        float width = area.Width - padding.Horizontal;
        float height = area.Height - padding.Vertical;
        float room = 2 * markers.Select(marker => marker.Radius).Append(tracks[0].Reach).Max();
        double half = 0.54 * Math.Max((box.Size.Z + room) / width, (box.Size.X + room) / height);
        plot.Layout.Fixed(padding);
        plot.Axes.Left.MinimumSize = padding.Left;
        plot.Axes.SetLimits(
            box.Centre.Z - (half * width),
            box.Centre.Z + (half * width),
            box.Centre.X - (half * height),
            box.Centre.X + (half * height)
        );
        figure.Add(plot, area);
    }

    private Panel Strip(Track track, Wingbeat? beat)
    {
        var strip = new PoseStrip(track, beat);
        string title = tracks.Count > 1 ? $"{strip.Title}: {figure.Label(track.Actor.Name)}" : strip.Title;
        return strip.ToPanel(figure, title);
    }

    // A wide crowd takes the page's width. Beside any other there is room for a column of charts.
    private Panel Crowd(Frame frame)
    {
        var view = new CrowdView(scene);
        Vector3[] subject = view.Subject(frame);
        float HeightAt(float width)
        {
            Camera camera = view.Sight.Fit(subject, SKRect.Create(width, 2 * MaxCrowdHeight));
            float height = 2 * subject.Select(point => camera.Project(point).Y - camera.Centre.Y).Append(0).Max();
            return Math.Clamp(height + 86, 236, Math.Min(MaxCrowdHeight, width));
        }

        string time = Pen.Quantity(Math.Round(frame.Time, 2), scene.TimeUnit);
        return new Panel($"At time {time}", HeightAt, area => AddCrowd(view, frame, area))
        {
            Note = view.IsGathered(frame) ? "close up; the inset shows the whole space" : "",
            Columns = HeightAt(UsualWidth) < MaxCrowdHeight ? PanelGrid.MaxColumns : 2,
        };
    }

    private void AddCrowd(CrowdView view, Frame frame, SKRect panel)
    {
        ColourKey legend = Key(view.Census(frame), panel.Width - 18);
        var area = new SKRect(panel.Left, panel.Top + legend.Height + 6, panel.Right - 12, panel.Bottom - 30);
        Camera camera = view.Sight.Fit(view.Subject(frame), SKRect.Inflate(area, -20, -20));
        float inset = Math.Min(140, panel.Width / 5);
        figure.Add(canvas =>
        {
            legend.Draw(canvas, panel.Left + 18, panel.Top + 14);
            canvas.ScaleBar(new SKPoint(area.Right - 4, panel.Bottom - 12), camera.Scale, scene.LengthUnit);
            view.DrawAgents(canvas, camera, frame, area);
            if (view.IsGathered(frame))
            {
                view.DrawInset(canvas, frame, SKRect.Create(area.Left, panel.Bottom - inset - 8, inset, inset));
            }
            else
            {
                view.DrawWalls(canvas, camera);
            }
        });
    }

    private Panel Chart(ChannelChart own)
    {
        // Recordings that play together are named once, at the top.
        bool namesCurves = recordings.Count == 1 || tracks.Count == 0;
        ChannelChart chart = own with
        {
            Curves = [.. own.Curves.Select(curve => curve with { Name = figure.Label(curve.Name) })],
        };
        (string, SKColor)[] entries =
        [
            .. chart.Key(namesCurves).Select(entry => (entry.Name, entry.Colour.ToSKColor())),
        ];
        ColourKey LegendAt(float width) => new(entries, width - 16, ofLines: chart.Channel.Labels is null);
        float HeightAt(float width) =>
            Math.Max(
                Math.Clamp(0.55f * width, 200, 230),
                chart.ShowsRangeBars ? 66 + (chart.Curves.Count * ColourKey.RowHeight) : 0
            ) + LegendAt(width).Height;
        void Fill(SKRect area)
        {
            ColourKey legend = LegendAt(area.Width);
            Plot plot = chart.ToPlot();
            plot.Axes.Left.MinimumSize = chart.AxisWidth;
            plot.Layout.Fixed(new PixelPadding(chart.AxisWidth, 18, 54, 8));
            figure.Add(plot, area with { Top = area.Top + legend.Height });
            figure.Add(canvas => legend.Draw(canvas, area.Left, area.Top + 13));
        }

        return new Panel(chart.Title, HeightAt, Fill)
        {
            Note = chart.ShowsRangeBars ? "usual (dark) and greatest" : "",
        };
    }
}
