using Evolve.Core;

namespace Evolve.Reports;

/// <summary>What the user wants of a figure, whichever command draws it.</summary>
internal sealed record FigureStyle
{
    public const double PointsPerMillimetre = 72 / 25.4;

    /// <summary>The size of lettering that most journals ask for, pt.</summary>
    public const double UsualPoints = 7;

    // In units of the page. In less, an axis and its labels leave no room for the data.
    private const int LeastWidth = 340;
    private const int MostWidth = 2400;

    public static FigureStyle Usual { get; } = new();

    /// <summary>The width as printed. Null for a figure that is to be seen on a screen.</summary>
    public double? Millimetres { get; init; }

    /// <summary>The size of ordinary lettering as printed.</summary>
    public double Points { get; init; } = UsualPoints;

    /// <summary>Null for the figure's own, and empty for none.</summary>
    public string? Title { get; init; }

    /// <summary>Whether to write under the figure how it is read.</summary>
    public bool HasNotes { get; init; } = true;

    /// <summary>Each is OLD=NEW. Either part may contain "=", so they are told apart only beside the figure's labels.</summary>
    public IReadOnlyList<string> Labels { get; init; } = [];

    /// <summary>The letters of the panels to draw, in order; empty for all.</summary>
    public IReadOnlyList<string> Panels { get; init; } = [];

    /// <summary>
    /// The width in units of the page. Lettering always has the same size in those, so a narrow figure is laid out
    /// anew, and not shrunk.
    /// </summary>
    /// <exception cref="InputException">The lettering is too large or too small for the width.</exception>
    public int? PageWidth()
    {
        if (Millimetres is not { } millimetres)
        {
            return null;
        }

        double unitsPerMillimetre = PointsPerMillimetre * HouseStyle.TextSize / Points;
        double width = Math.Round(millimetres * unitsPerMillimetre);
        double least = Math.Ceiling(LeastWidth / unitsPerMillimetre);
        double most = Math.Floor(MostWidth / unitsPerMillimetre);
        return width is >= LeastWidth and <= MostWidth
            ? (int)width
            : throw new InputException(
                "--width",
                Invariant(
                    $"lettering of {Points} pt needs a width from {least} to {most} mm, not {millimetres:0.#} mm."
                ),
                "Change --width or --font-size."
            );
    }
}
