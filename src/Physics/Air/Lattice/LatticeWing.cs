using Evolve.Core;

namespace Evolve.Physics;

/// <summary>One wing in a <see cref="VortexLattice"/>: the circulation of its rings, and the wake that it has shed.</summary>
/// <param name="sections">One for each column.</param>
/// <param name="cornersAt">The panels' corners at a time, by row and column, in a frame that the air carries along.</param>
/// <param name="air">The lattice's.</param>
internal sealed class LatticeWing(
    IReadOnlyList<WingSection> sections,
    Func<double, Vector3D[,]> cornersAt,
    LatticeAir air
)
{
    // The newest comes first.
    private readonly List<WakeRow> wake = [];
    private double aspectRatio;

    public PanelGrid Grid { get; private set; } = null!;

    public int PanelCount => Grid.Rows * Grid.Columns;

    /// <summary>Of each ring, row after row, m²/s.</summary>
    public double[] Circulation { get; set; } = [];

    public IEnumerable<(int Row, int Column)> Panels =>
        Enumerable.Range(0, PanelCount).Select(panel => Math.DivRem(panel, Grid.Columns));

    /// <summary>The last rings' rear edges and their circulation, which the next step finds in the air.</summary>
    public WakeRow TrailingEdge => new(RearCorners(), Circulation[^Grid.Columns..]);

    public void MoveTo(double time)
    {
        if (Circulation.Length > 0)
        {
            wake.Insert(0, TrailingEdge);
            wake.RemoveRange(Math.Min(wake.Count, air.WakeSteps), Math.Max(0, wake.Count - air.WakeSteps));
        }

        double moment = air.Step / 8;
        Vector3D[,] before = cornersAt(time - moment);
        Vector3D[,] velocities = cornersAt(time + moment);
        for (int row = 0; row < before.GetLength(0); row++)
        {
            for (int column = 0; column < before.GetLength(1); column++)
            {
                velocities[row, column] = (velocities[row, column] - before[row, column]) / (2 * moment);
            }
        }

        Grid = new PanelGrid(cornersAt(time), velocities, air.Step);
        double span = (Grid.Place(0, Grid.Columns) - Grid.Place(0, 0)).Length;
        aspectRatio = span * span / Panels.Sum(panel => Grid.Area(panel.Row, panel.Column).Length);
    }

    /// <summary>Where no air may pass a panel: the place, its velocity, and the normal, which camber tilts.</summary>
    public (Vector3D Place, Vector3D Velocity, Vector3D Normal) Boundary((int Row, int Column) panel)
    {
        (int row, int column) = panel;
        WingSection section = sections[column];
        double camber = section.Side * section.EquivalentCamber(Reynolds(column));
        double slope = 4 * camber * (1 - (2 * (row + 0.75) / Grid.Rows));
        Vector3D normal = Grid.Area(row, column).Normalised - (Grid.Aft(row, column).Normalised * slope);
        return (Grid.Place(row + 0.75, column + 0.5), Grid.Velocity(row + 0.75, column + 0.5), normal);
    }

    /// <summary>A panel's ring, with a circulation of 1.</summary>
    public Vortex[] Ring((int Row, int Column) panel)
    {
        (int row, int column) = panel;
        Vector3D a = Grid.RingCorner(row, column);
        Vector3D b = Grid.RingCorner(row, column + 1);
        Vector3D c = Grid.RingCorner(row + 1, column + 1);
        Vector3D d = Grid.RingCorner(row + 1, column);
        return [new(a, b, 1), new(b, c, 1), new(c, d, 1), new(d, a, 1)];
    }

    /// <summary>The wake's rings, with neighbouring sides merged.</summary>
    public IEnumerable<Vortex> WakeVortices()
    {
        Vector3D[] front = RearCorners();
        double[] ahead = new double[Grid.Columns];
        foreach ((Vector3D[] back, double[] rings) in wake)
        {
            for (int j = 0; j <= Grid.Columns; j++)
            {
                yield return new Vortex(front[j], back[j], Beside(rings, j - 1) - Beside(rings, j));
                if (j < Grid.Columns)
                {
                    yield return new Vortex(front[j], front[j + 1], rings[j] - ahead[j]);
                }
            }

            front = back;
            ahead = rings;
        }

        // Once the wake has its full length it is left open, as if it went on for ever.
        for (int j = 0; j < Grid.Columns && wake.Count < air.WakeSteps; j++)
        {
            yield return new Vortex(front[j], front[j + 1], -ahead[j]);
        }
    }

    /// <summary>The vortices on the wing, with neighbouring sides merged, and the velocity of each one's middle.</summary>
    public IEnumerable<(Vortex Vortex, Vector3D Velocity)> BoundVortices()
    {
        double Of(int row, int column) =>
            row < 0 || column < 0 || column == Grid.Columns ? 0 : Circulation[(row * Grid.Columns) + column];
        for (int i = 0; i < Grid.Rows; i++)
        {
            for (int j = 0; j <= Grid.Columns; j++)
            {
                Vector3D corner = Grid.RingCorner(i, j);
                yield return (
                    new Vortex(corner, Grid.RingCorner(i + 1, j), Of(i, j - 1) - Of(i, j)),
                    Grid.Velocity(i + 0.75, j)
                );
                if (j < Grid.Columns)
                {
                    yield return (
                        new Vortex(corner, Grid.RingCorner(i, j + 1), Of(i, j) - Of(i - 1, j)),
                        Grid.Velocity(i + 0.25, j + 0.5)
                    );
                }
            }
        }
    }

    /// <summary>The last rings' rear sides. They lie in the wake, and so carry no force.</summary>
    public IEnumerable<Vortex> RearVortices()
    {
        (Vector3D[] corners, double[] rings) = TrailingEdge;
        return rings.Select((circulation, j) => new Vortex(corners[j], corners[j + 1], -circulation));
    }

    /// <summary>For each ring, the load when its circulation grows by 1 m²/s in a second.</summary>
    public IEnumerable<LatticeLoad> LoadsOfGrowth() =>
        Panels.Select(panel =>
        {
            // The last quarter of the last ring is off the wing.
            double share = panel.Row == Grid.Rows - 1 ? 0.75 : 1;
            Vector3D velocity = Grid.Velocity(panel.Row + 0.25 + (share / 2), panel.Column + 0.5);
            return LatticeLoad.At(Grid.Area(panel.Row, panel.Column) * (air.Density * share), velocity);
        });

    /// <summary>A column's profile drag, with its area and how much of that would be stalled.</summary>
    public LatticeLoad Profile(int column)
    {
        double area = Enumerable.Range(0, Grid.Rows).Sum(row => Grid.Area(row, column).Length);
        Vector3D velocity = Grid.Velocity(Grid.Rows / 2.0, column + 0.5);
        Vector3D chord = Chord(column);
        (double drag, double stalled) = sections[column].AtAngle(AngleOfAttack(column), Reynolds(column));
        bool isReversed = velocity.Dot(chord) > 0;
        return LatticeLoad.At(velocity * (-air.Density / 2 * area * drag * velocity.Length), velocity) with
        {
            Area = area,
            StalledArea = area * (isReversed ? 1 : stalled),
        };
    }

    private static double Beside(double[] rings, int column) =>
        column < 0 || column == rings.Length ? 0 : rings[column];

    // Stall follows the wing's motion at once. The circulation lags, and an angle taken from it would miss the peaks.
    private double AngleOfAttack(int column)
    {
        Vector3D velocity = Grid.Velocity(0.75 * Grid.Rows, column + 0.5);
        Vector3D normal = Grid.Area(Grid.Rows / 2, column).Normalised;
        double lift = 2 * Circulation[^(Grid.Columns - column)] / (velocity.Length * Chord(column).Length);
        return -velocity.Normalised.Dot(normal) - (lift / (Math.PI * aspectRatio));
    }

    private Vector3D[] RearCorners() =>
        [.. Enumerable.Range(0, Grid.Columns + 1).Select(column => Grid.RingCorner(Grid.Rows, column))];

    private Vector3D Chord(int column) => Grid.Place(Grid.Rows, column + 0.5) - Grid.Place(0, column + 0.5);

    private double Reynolds(int column) =>
        air.Density * Grid.Velocity(Grid.Rows / 2.0, column + 0.5).Length * Chord(column).Length / air.Viscosity;
}

/// <summary>One step's part of a wake. It stays where it was shed, in the air.</summary>
/// <param name="Corners">Along the trailing edge, m.</param>
/// <param name="Circulation">Of the rings between them, m²/s.</param>
internal sealed record WakeRow(Vector3D[] Corners, double[] Circulation);
