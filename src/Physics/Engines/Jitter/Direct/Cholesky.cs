namespace Evolve.Physics;

/// <summary>Solves symmetric, positive definite systems of one size, in place. Any other matrix gives NaN.</summary>
internal sealed class Cholesky(int size)
{
    /// <summary><see cref="Factorise"/> replaces its lower triangle by the factor.</summary>
    public double[,] Matrix { get; } = new double[size, size];

    /// <summary>Takes an unknown out of the system, so that it equals its right-hand side.</summary>
    public void Decouple(int unknown)
    {
        for (int other = 0; other < size; other++)
        {
            Matrix[unknown, other] = 0;
            Matrix[other, unknown] = 0;
        }

        Matrix[unknown, unknown] = 1;
    }

    public void Factorise()
    {
        double[,] lower = Matrix;
        for (int row = 0; row < size; row++)
        {
            for (int column = 0; column <= row; column++)
            {
                double rest = lower[row, column];
                for (int k = 0; k < column; k++)
                {
                    rest -= lower[row, k] * lower[column, k];
                }

                lower[row, column] = column == row ? Math.Sqrt(rest) : rest / lower[column, column];
            }
        }
    }

    /// <summary>Replaces a right-hand side by its solution.</summary>
    public void Solve(double[] values)
    {
        double[,] lower = Matrix;
        for (int row = 0; row < size; row++)
        {
            for (int k = 0; k < row; k++)
            {
                values[row] -= lower[row, k] * values[k];
            }

            values[row] /= lower[row, row];
        }

        for (int row = size - 1; row >= 0; row--)
        {
            values[row] /= lower[row, row];
            for (int k = 0; k < row; k++)
            {
                values[k] -= lower[row, k] * values[row];
            }
        }
    }
}
