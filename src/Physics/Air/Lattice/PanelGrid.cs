using Evolve.Core;

namespace Evolve.Physics;

/// <summary>
/// One wing's panels at one moment, in a frame that the air carries along. Row 0 is at the leading edge. A panel's vortex
/// ring lies a quarter of a panel behind it, and no air passes its three-quarter point.
/// </summary>
/// <param name="corners">By row and column, m.</param>
/// <param name="velocities">Of the corners, m/s.</param>
/// <param name="step">The time step, s.</param>
internal sealed class PanelGrid(Vector3D[,] corners, Vector3D[,] velocities, double step)
{
    public int Rows => corners.GetLength(0) - 1;

    public int Columns => corners.GetLength(1) - 1;

    /// <summary>The last row is where the trailing edge was a quarter of a step ago.</summary>
    public Vector3D RingCorner(int row, int column) =>
        row < Rows ? At(corners, row + 0.25, column) : corners[Rows, column] - (velocities[Rows, column] * (step / 4));

    /// <summary>The place at a row and a column, which need not be whole.</summary>
    public Vector3D Place(double row, double column) => At(corners, row, column);

    public Vector3D Velocity(double row, double column) => At(velocities, row, column);

    /// <summary>From a panel's front to its back.</summary>
    public Vector3D Aft(int row, int column) => Place(row + 1, column + 0.5) - Place(row, column + 0.5);

    /// <summary>A panel's area, m², in the direction in which a positive circulation lifts.</summary>
    public Vector3D Area(int row, int column) =>
        Aft(row, column).Cross(Place(row + 0.5, column + 1) - Place(row + 0.5, column));

    private Vector3D At(Vector3D[,] values, double row, double column)
    {
        int i = Math.Min((int)row, Rows - 1);
        int j = Math.Min((int)column, Columns - 1);
        static Vector3D Mix(Vector3D a, Vector3D b, double share) => a + ((b - a) * share);
        Vector3D front = Mix(values[i, j], values[i, j + 1], column - j);
        Vector3D back = Mix(values[i + 1, j], values[i + 1, j + 1], column - j);
        return Mix(front, back, row - i);
    }
}
