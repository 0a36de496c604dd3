namespace Evolve.Reports;

/// <summary>What the user wants of a replay's page, figure or film.</summary>
internal sealed record ReplayLook
{
    public static ReplayLook Usual { get; } = new();

    /// <summary>Of a figure. Its title serves the other formats too.</summary>
    public FigureStyle Style { get; init; } = FigureStyle.Usual;
}
