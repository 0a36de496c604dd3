using Evolve.Core;

namespace Evolve.Physics;

/// <summary>
/// Lift and drag by angle of attack at one Reynolds number, linear between rows. Rows with no negative angle are
/// reflected about the angle of no lift. Beyond its ends it fades into a stalled plate's.
/// </summary>
internal sealed class PolarCurve
{
    /// <summary>Lanes cannot look a row up, so every strip pays for every row.</summary>
    public const int MaxRows = 200;

    private const double MaxCoefficient = 10;
    private const double FadeAngle = 10 * PortableMath.RadiansPerDegree;

    // Degrees. Rows that are nearer than this are for the same angle.
    private const double SameAngle = 1e-6;

    // Lift coefficients that differ by less than this agree, as far as a wind tunnel or XFOIL can tell.
    private const double LiftScatter = 0.04;

    private readonly Row[] rows;

    /// <param name="table">Angle in degrees, lift coefficient and drag coefficient, in any order of rows.</param>
    /// <param name="at">Where the table is given.</param>
    /// <exception cref="InputException">The rows are too few or too many, disagree, or are out of range.</exception>
    public PolarCurve(IEnumerable<NumberRow> table, Location at)
    {
        Listed = Sorted(table);
        Check(at);
        rows = [.. Listed.Select(row => new Row(row[0] * PortableMath.RadiansPerDegree, row[1], row[2]))];
        if (rows[0].Angle >= 0)
        {
            double noLift = AngleOfNoLift(rows[0], rows[1]);
            IsContinuedAsCambered = noLift != 0;
            double first = rows[0].Angle;
            IEnumerable<Row> reflected = rows.Select(row => new Row((2 * noLift) - row.Angle, -row.Lift, row.Drag));
            rows = [.. reflected.Where(row => row.Angle < first).Reverse(), .. rows];
        }
    }

    /// <summary>The rows that were given, by rising angle.</summary>
    public IReadOnlyList<double[]> Listed { get; }

    /// <summary>Whether it was reflected about an angle other than 0°.</summary>
    public bool IsContinuedAsCambered { get; }

    /// <summary>With the reflected ones.</summary>
    public int Rows => rows.Length;

    public SectionCoefficients At(Lane sin, Lane cos)
    {
        Lane angle = Lane.Atan2(sin, cos);
        Lane lift = rows[0].Lift;
        Lane drag = rows[0].Drag;
        foreach ((Row from, Row to) in rows.Zip(rows.Skip(1)))
        {
            double width = to.Angle - from.Angle;
            Lane covered = Lane.Clamp(angle - from.Angle, 0, width);
            lift += covered * ((to.Lift - from.Lift) / width);
            drag += covered * ((to.Drag - from.Drag) / width);
        }

        // The table gives no moment: the force acts at quarter chord edge on, and at mid-chord broadside.
        var listed = new SectionCoefficients(lift, Lane.Max(drag, 0), 0.25 * cos * Lane.Abs(cos));
        Lane beyond = Lane.Max(rows[0].Angle - angle, angle - rows[^1].Angle);
        SectionCoefficients stalled = SectionCoefficients.Stalled(sin, cos);
        return listed.Towards(
            stalled with
            {
                Drag = Lane.Max(stalled.Drag, rows.Min(row => row.Drag)),
            },
            Lane.Clamp(beyond / FadeAngle, 0, 1)
        );
    }

    // Along the line through the first two rows. Rows that begin near the stall say nothing of camber, and the least
    // slope, a stubby wing's, keeps a coarse or flat start from putting the angle far away.
    private static double AngleOfNoLift(Row first, Row second)
    {
        const double LeastSlope = 1.5;
        double slope = Math.Max((second.Lift - first.Lift) / (second.Angle - first.Angle), LeastSlope);
        double liftAtZero = first.Lift - (slope * first.Angle);
        bool isAttached = first.Angle < 10 * PortableMath.RadiansPerDegree;
        return isAttached && Math.Abs(liftAtZero) > LiftScatter ? -liftAtZero / slope : 0;
    }

    // XFOIL sweeps up from 0° and then down, and may solve an angle twice.
    private static List<double[]> Sorted(IEnumerable<NumberRow> table)
    {
        List<NumberRow> sorted = [];
        foreach (NumberRow row in table.OrderBy(row => row.Values[0]))
        {
            CheckRange(row);
            if (sorted.Count == 0 || row.Values[0] >= sorted[^1].Values[0] + SameAngle)
            {
                sorted.Add(row);
            }
            else if (Disagree(sorted[^1].Values, row.Values))
            {
                throw new InputException(
                    row.At,
                    Invariant($"alpha is {row.Values[0]}, as at {sorted[^1].At}, but cl or cd is not the same."),
                    "Delete one of the two rows. If they are for different Reynolds numbers, add a column \"re\"."
                );
            }
        }

        return sorted.ConvertAll(row => row.Values[..3]);
    }

    private static bool Disagree(double[] a, double[] b) =>
        Math.Abs(a[1] - b[1]) > LiftScatter || Math.Abs(a[2] - b[2]) > 0.1 * Math.Max(a[2], b[2]);

    private static void CheckRange(NumberRow row)
    {
        double[] values = row.Values;
        if (Math.Abs(values[0]) > 180)
        {
            throw new InputException(
                row.At,
                Invariant($"alpha is {values[0]}, but must lie from -180 to 180."),
                "Give the angle of attack in degrees."
            );
        }

        if (Math.Abs(values[1]) > MaxCoefficient || values[2] is < 0 or > MaxCoefficient)
        {
            throw new InputException(
                row.At,
                Invariant($"cl is {values[1]} and cd is {values[2]}, but cl must lie within ±{MaxCoefficient} ")
                    + Invariant($"and cd from 0 to {MaxCoefficient}."),
                "Give coefficients, not forces or percentages; negative drag would drive the wing for nothing."
            );
        }
    }

    private void Check(Location at)
    {
        if (Listed.Count < 2)
        {
            throw new InputException(at, "a polar needs at least two rows.", "List alpha, cl and cd at more angles.");
        }

        if (Listed.Count > MaxRows)
        {
            throw new InputException(
                at,
                Invariant($"the polar has {Listed.Count} angles, but the limit is {MaxRows} rows."),
                "Keep fewer: one for each degree is enough."
            );
        }

        if (SeemsInRadians())
        {
            throw new InputException(
                at,
                "alpha seems to be in radians: no angle is beyond ±2π, and cl changes by more than 1 in a degree.",
                "Give alpha in degrees."
            );
        }
    }

    // A thin aerofoil gains 0.11 in a degree, and 2π in a radian.
    private bool SeemsInRadians() =>
        Listed.All(row => Math.Abs(row[0]) <= Math.Tau)
        && Listed
            .Zip(Listed.Skip(1), (from, to) => (to[1] - from[1]) / (to[0] - from[0]))
            .Any(slope => Math.Abs(slope) > 1);

    private readonly record struct Row(double Angle, double Lift, double Drag);
}
