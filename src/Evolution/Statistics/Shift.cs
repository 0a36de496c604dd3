using MathNet.Numerics.Distributions;

namespace Evolve.Evolution;

/// <summary>
/// By how much one sample lies above another: the median of all differences between their values (Hodges and Lehmann,
/// "Estimates of Location Based on Rank Tests").
/// </summary>
/// <param name="Size">Positive if the first is the higher.</param>
/// <param name="Low">
/// With <paramref name="High"/>, the shifts that <see cref="MannWhitney"/> would not reject, leaving ties aside. NaN if
/// the samples are too small to reject any.
/// </param>
/// <param name="High">The other end.</param>
internal sealed record Shift(double Size, double Low, double High)
{
    /// <summary>Each sample must have a value.</summary>
    public static Shift Between(Sample first, Sample second)
    {
        double[] others = second.Sorted.ToArray();
        var differences = new Sample(first.Sorted.ToArray().SelectMany(_ => others, (one, other) => one - other));
        int rejected = RejectedCounts(first.Count, second.Count);
        return rejected > 0 && rejected <= differences.Count
            ? new(differences.Median, differences.Sorted[rejected - 1], differences.Sorted[^rejected])
            : new(differences.Median, double.NaN, double.NaN);
    }

    /// <summary>How many of the lowest values of U are significant.</summary>
    private static int RejectedCounts(int first, int second)
    {
        int pairs = first * second;
        if (pairs > MannWhitney.MaxExactPairs)
        {
            double spread = Math.Sqrt(pairs * (first + second + 1.0) / 12);
            return (int)Math.Floor(Normal.InvCDF(pairs / 2.0, spread, Confidence.Alpha / 2) + 0.5);
        }

        double[] orders = OrdersByU(Math.Min(first, second), Math.Max(first, second));
        double allowed = orders.Sum() * Confidence.Alpha / 2;
        int count = 0;
        for (double passed = orders[0]; passed < allowed; passed += orders[count])
        {
            count++;
        }

        return count;
    }

    /// <summary>
    /// How many orders of the values give each U. They are the coefficients of the Gaussian binomial, which is the
    /// product of (1 − q^(larger + i)) / (1 − q^i) for i up to the smaller count.
    /// </summary>
    private static double[] OrdersByU(int smaller, int larger)
    {
        double[] orders = new double[(smaller * larger) + 1];
        orders[0] = 1;
        for (int i = 1; i <= smaller; i++)
        {
            for (int u = orders.Length - 1; u >= larger + i; u--)
            {
                orders[u] -= orders[u - larger - i];
            }

            for (int u = i; u < orders.Length; u++)
            {
                orders[u] += orders[u - i];
            }
        }

        return orders;
    }
}
