using Evolve.Core;
using ScottPlot;
using SkiaSharp;

namespace Evolve.Reports;

/// <summary>
/// A white page of plots and drawings, which grows downwards as rows are added. It is measured from its top left corner,
/// in units that are CSS pixels unless its style gives a width. It owns the plots that it is given.
/// </summary>
internal sealed class Figure : IDisposable
{
    public const int Margin = 12;
    public const int LineHeight = 17;

    /// <summary>How much of a plot's height the label of its left axis cannot use.</summary>
    public const int LeftLabelMargin = 56;

    /// <summary>How much of a plot's width the label of its bottom axis cannot use.</summary>
    public const int BottomLabelMargin = 40;

    private const int LegendMargin = 150;

    private readonly List<Action<SKCanvas>> layers = [];
    private readonly List<Plot> plots = [];
    private readonly List<string> ownLabels = [];
    private readonly HashSet<string> usedLabels = [];

    /// <summary>An empty page of a fixed size.</summary>
    public Figure(int width, int height)
        : this(width, FigureStyle.Usual) => Height = height;

    /// <exception cref="CannotDrawException">Skia's library does not load.</exception>
    public Figure(int usualWidth, FigureStyle? style)
    {
        RequireSkia();
        Style = style ?? FigureStyle.Usual;
        Width = Style.PageWidth() ?? usualWidth;
    }

    public static IReadOnlyList<string> Extensions { get; } = [".png", ".svg", ".pdf"];

    public FigureStyle Style { get; }

    public int Width { get; }

    public int Height { get; private set; } = Margin / 2;

    /// <summary>Set by the <see cref="PanelGrid"/> that fills it.</summary>
    public bool HasPanels { get; set; }

    public static bool IsFigure(string? path) =>
        Extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);

    /// <exception cref="CannotDrawException">Skia's library does not load.</exception>
    public static void RequireSkia() => DrawingLibrary.Require(typeof(SKCanvas).Assembly);

    /// <summary>The user's words for a label of ours, or ours if there are none. Call it before the figure is drawn.</summary>
    public string Label(string own)
    {
        if (own.Length == 0)
        {
            return own;
        }

        ownLabels.Add(own);
        string? given = Style.Labels.LastOrDefault(label => label.StartsWith($"{own}=", StringComparison.Ordinal));
        if (given is null)
        {
            return own;
        }

        usedLabels.Add(given);
        return given[(own.Length + 1)..];
    }

    /// <summary>Lengthens the page, and returns the new part.</summary>
    public SKRect AddRow(float height)
    {
        var row = SKRect.Create(0, Height, Width, MathF.Ceiling(height));
        Height = (int)row.Bottom;
        return row;
    }

    /// <param name="own">Empty for a figure that has a title only if the user gives one.</param>
    public void AddTitle(string own)
    {
        if ((Style.Title ?? own) is { Length: > 0 } title)
        {
            AddText(new Lettering(HouseStyle.TextSize + 2, Bold: true), [title], LineHeight + 3);
        }
    }

    /// <summary>A legend across the page.</summary>
    public void AddKey(IReadOnlyList<(string Name, SKColor Colour)> entries, bool ofLines = false)
    {
        var key = new ColourKey(entries, Width - (2 * Margin), ofLines: ofLines);
        SKRect row = AddRow(key.Height + 4);
        Add(canvas => key.Draw(canvas, Margin, row.Top + 15));
    }

    /// <summary>Sentences that say how to read the figure.</summary>
    public void AddNotes(params IEnumerable<string> sentences)
    {
        if (Style.HasNotes)
        {
            AddText(Lettering.Note, sentences, LineHeight);
        }
    }

    public void Add(Action<SKCanvas> draw) => layers.Add(draw);

    public void Add(Plot plot, SKRect area)
    {
        plots.Add(plot);
        FitLabel(plot.Axes.Bottom.Label, area.Width - BottomLabelMargin);
        FitLabel(plot.Axes.Left.Label, area.Height - LeftLabelMargin);
        foreach (IHasLegendText entry in plot.PlottableList.OfType<IHasLegendText>())
        {
            entry.LegendText = string.Join(
                '\n',
                Lettering.Note.Wrap(Label(entry.LegendText ?? ""), area.Width - LegendMargin)
            );
        }

        plot.RenderManager.ClearCanvasBeforeEachRender = false;
        Add(canvas =>
        {
            // ScottPlot's first rendering settles the axes and then paints everything again, so it is thrown away.
            Render(plot, area.Size).Dispose();
            using SKPicture picture = Render(plot, area.Size);
            canvas.DrawPicture(picture, area.Left, area.Top);
        });
    }

    /// <summary>Writes a file that has one of the <see cref="Extensions"/>.</summary>
    public void Save(string path) => OutputFile.Write(path, stream => Write(stream, Path.GetExtension(path)));

    /// <summary>Writes plots/NAME.svg and plots/NAME.png in a run's or a sweep's folder.</summary>
    public void SavePlot(string folder, string name)
    {
        Save(Path.Combine(folder, "plots", $"{name}.svg"));
        Save(Path.Combine(folder, "plots", $"{name}.png"));
    }

    /// <exception cref="InputException">The style names a label or a panel that the figure does not have.</exception>
    public void Write(Stream stream, string extension)
    {
        CheckStyle();
        Action<Stream, Figure> write = extension.ToLowerInvariant() switch
        {
            ".svg" => SvgFile.Write,
            ".pdf" => PdfFile.Write,
            _ => PngFile.Write,
        };
        write(stream, this);
    }

    /// <inheritdoc cref="SvgFile.Element"/>
    public string ToSvg() => SvgFile.Element(this);

    public void Draw(SKCanvas canvas)
    {
        using var paper = new SKPaint { Color = SKColors.White };
        canvas.DrawRect(0, 0, Width, Height, paper);
        foreach (Action<SKCanvas> layer in layers)
        {
            using var restore = new SKAutoCanvasRestore(canvas);
            layer(canvas);
        }
    }

    public void Dispose() => plots.ForEach(plot => plot.Dispose());

    // ScottPlot restores the canvas to its first state as it goes, so it draws on a recording of its own.
    private static SKPicture Render(Plot plot, SKSize size)
    {
        using var recorder = new SKPictureRecorder();
        plot.Render(recorder.BeginRecording(SKRect.Create(size)), new PixelRect(size.Width, size.Height));
        return recorder.EndRecording();
    }

    private void FitLabel(LabelStyle label, float length) =>
        label.Text = string.Join('\n', Lettering.Body.Wrap(Label(label.Text), length));

    private void AddText(Lettering lettering, IEnumerable<string> paragraphs, float lineHeight)
    {
        string[] lines = [.. paragraphs.SelectMany(paragraph => lettering.Wrap(paragraph, Width - (2 * Margin)))];
        SKRect row = AddRow((lines.Length * lineHeight) + 6);
        foreach ((int index, string line) in lines.Index())
        {
            Add(canvas => lettering.Draw(canvas, line, Margin, row.Top + ((index + 0.85f) * lineHeight)));
        }
    }

    private void CheckStyle()
    {
        const int MostListed = 40;
        if (Style.Labels.FirstOrDefault(label => !usedLabels.Contains(label)) is { } unused)
        {
            throw new InputException(
                $"--label {UserText.Quote(unused)}",
                "the figure has no such label, or it is given twice.",
                $"Write OLD=NEW, where OLD is one of: {string.Join(", ", ownLabels.Distinct().Take(MostListed).Select(UserText.Quote))}."
            );
        }

        if (Style.Panels.Count > 0 && !HasPanels)
        {
            throw new InputException("--panels", "this figure has no lettered panels.", "Leave the option out.");
        }
    }
}
