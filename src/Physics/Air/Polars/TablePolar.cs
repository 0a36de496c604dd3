using Evolve.Core;

namespace Evolve.Physics;

/// <summary>
/// A user's table: one <see cref="PolarCurve"/>, or one for each of several Reynolds numbers. Between two of those it
/// is linear in the number's logarithm, and outside them all it is the nearest curve.
/// </summary>
internal sealed class TablePolar : IPolar
{
    public const int MaxCurves = 20;

    /// <summary>As read, before repeated rows are dropped.</summary>
    public const int MaxRows = MaxCurves * PolarCurve.MaxRows;

    private readonly (double Reynolds, PolarCurve Curve)[] curves;

    /// <param name="table">Angle in degrees, cl, cd and, in every row or in none, the Reynolds number.</param>
    /// <param name="at">Where the table is given.</param>
    /// <exception cref="InputException">The rows make no such curves.</exception>
    public TablePolar(IReadOnlyList<NumberRow> table, Location at)
    {
        IGrouping<double, NumberRow>[] groups = [.. table.GroupBy(ReynoldsOf).OrderBy(group => group.Key)];
        if (groups.Length > MaxCurves)
        {
            throw new InputException(
                at,
                Invariant($"the polar has {groups.Length} Reynolds numbers, but the limit is {MaxCurves}."),
                "Keep fewer: one for each doubling is enough."
            );
        }

        curves =
            groups.Length > 1
                ? [.. groups.Select(group => (group.Key, new PolarCurve(group, group.First().At)))]
                : [(0, new PolarCurve(table, at))];
        Source = new ListNode([
            .. from entry in curves
            from row in entry.Curve.Listed
            select ListNode.Of(curves.Length > 1 ? [.. row, entry.Reynolds] : row),
        ]);
        BroadsideDrag = curves.Average(entry => entry.Curve.At(1, 0).Drag.Constant);
    }

    public Node Source { get; }

    public double BroadsideDrag { get; }

    public double PitchDamping => SectionCoefficients.ThinAerofoilDamping;

    public int Rows => curves.Sum(entry => entry.Curve.Rows);

    /// <inheritdoc cref="PolarCurve.IsContinuedAsCambered"/>
    public bool IsContinuedAsCambered => curves.Any(entry => entry.Curve.IsContinuedAsCambered);

    public SectionCoefficients At(Lane sin, Lane cos, Section section)
    {
        SectionCoefficients blend = curves[0].Curve.At(sin, cos);
        foreach (var (below, above) in curves.Zip(curves.Skip(1)))
        {
            blend = blend.Towards(above.Curve.At(sin, cos), LogShare(section.Reynolds, below.Reynolds, above.Reynolds));
        }

        return blend;
    }

    private static double ReynoldsOf(NumberRow row) =>
        row.Values switch
        {
            [_, _, _] => 0,
            [_, _, _, >= 10 and <= 1e10] => row.Values[3],
            _ => throw new InputException(
                row.At,
                Invariant($"the Reynolds number is {row.Values[3]}, but must be from 10 to 1e10."),
                "Write it in full, such as 200000, and not in millions."
            ),
        };

    // 0 up to the low number and 1 from the high one. Lanes have no logarithm, so this takes the series of
    // ½ ln(x / m) in z = (x − m) / (x + m), about the geometric mean m.
    private static Lane LogShare(Lane reynolds, double low, double high)
    {
        double mean = Math.Sqrt(low * high);
        Lane HalfLog(Lane x)
        {
            Lane z = (x - mean) / (x + mean);
            Lane square = z * z;
            return z * (1 + (square * ((1.0 / 3) + (square / 5))));
        }

        return Lane.Clamp(0.5 + (HalfLog(reynolds) * (0.5 / HalfLog(high))), 0, 1);
    }
}
