namespace Evolve.Reports;

/// <summary>What to compare, and where.</summary>
/// <param name="Column">
/// Of generations.csv. By default an archive's QD score, a front's hypervolume, or else the champion's score.
/// </param>
/// <param name="Axis">What progress is measured in.</param>
/// <param name="At">Every seed is cut off here, on <paramref name="Axis"/>.</param>
/// <param name="AtCommon">Cuts off where the shortest seed ends, not counting those that reached their target.</param>
/// <param name="Logarithmic">Whether the curves' vertical axis is.</param>
internal sealed record ComparisonOptions(
    string? Column = null,
    ProgressAxis Axis = ProgressAxis.Generations,
    long? At = null,
    bool AtCommon = false,
    bool Logarithmic = false
);

internal enum ProgressAxis
{
    Generations,
    Evaluations,
}

internal static class ProgressAxes
{
    public static string Name(this ProgressAxis axis) =>
        axis == ProgressAxis.Generations ? "generations" : "evaluations";

    /// <summary>How far along the axis a row of generations.csv lies.</summary>
    public static double Of(this ProgressAxis axis, double[] row) => row[axis == ProgressAxis.Generations ? 0 : 1];
}
