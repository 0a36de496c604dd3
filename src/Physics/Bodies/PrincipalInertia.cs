using Evolve.Core;

namespace Evolve.Physics;

/// <summary>A part's inertia about its centre, along the axes on which it is diagonal.</summary>
/// <param name="Axes">Three unit vectors, right-handed, in the creature's frame.</param>
/// <param name="Moments">About each, kg·m².</param>
internal sealed record PrincipalInertia(Vector3D[] Axes, double[] Moments)
{
    // Each squares the error once that is small.
    private const int Sweeps = 8;

    // A product of inertia this small against the moments is rounding.
    private const double Negligible = 1e-14;

    public static PrincipalInertia Of(Part part)
    {
        double Product(Vector3D a, Vector3D b) => part.Solid.Spread.Sum(spread => spread.Dot(a) * spread.Dot(b));
        Vector3D[] axes = AxesOf(Product);
        double Moment(int j, int k) => part.Mass * (Product(axes[j], axes[j]) + Product(axes[k], axes[k]));
        return new PrincipalInertia(axes, [Moment(1, 2), Moment(2, 0), Moment(0, 1)]);
    }

    /// <summary>Jacobi's eigenvalue method: turns each pair of axes in its plane until their product vanishes.</summary>
    /// <param name="product">aᵀ T b, for the symmetric tensor T.</param>
    public static Vector3D[] AxesOf(Func<Vector3D, Vector3D, double> product)
    {
        Vector3D[] axes = [Vector3D.UnitX, Vector3D.UnitY, Vector3D.UnitZ];
        double Second(int i, int j) => product(axes[i], axes[j]);
        for (int turn = 0; turn < 3 * Sweeps; turn++)
        {
            int i = turn % 3;
            int j = (turn + 1) % 3;
            if (Math.Abs(Second(i, j)) > Negligible * (Second(i, i) + Second(j, j)))
            {
                // The turn of at most 45°. A larger one exchanges the axes, and a pair may then be missed in every sweep.
                double gap = Second(i, i) - Second(j, j);
                double angle = PortableMath.Atan2((gap < 0 ? -2 : 2) * Second(i, j), Math.Abs(gap)) / 2;
                (double sin, double cos) = PortableMath.SinCos(angle);
                Vector3D first = axes[i];
                axes[i] = (first * cos) + (axes[j] * sin);
                axes[j] = (axes[j] * cos) - (first * sin);
            }
        }

        return axes;
    }
}
