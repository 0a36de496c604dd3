using Evolve.Core;

namespace Evolve.Physics;

/// <summary>
/// Prandtl's lifting line for an untwisted wing, with the circulation as Glauert's series Σ Aₙ sin nθ, where the place
/// along the span is (1 − cos θ) / 2.
/// </summary>
internal static class LiftingLine
{
    private const int Stations = 48;
    private const int Terms = 12;
    private const int Sweeps = 30;

    /// <summary>sin nθ at each station, for n from 1.</summary>
    private static readonly double[][] Sines =
    [
        .. Enumerable.Range(1, Terms).Select(n => AtStations(angle => PortableMath.Sin(n * angle))),
    ];

    /// <summary>Of the way from tip to tip, at each station.</summary>
    private static readonly double[] Shares = AtStations(angle => (1 - PortableMath.Cos(angle)) / 2);

    /// <summary>1 for an ellipse, and less for any other outline.</summary>
    /// <param name="chord">In spans, at a share of the way from tip to tip; 0 in a gap.</param>
    public static double SpanEfficiency(Func<double, double> chord)
    {
        double[] chords = Bridged(Array.ConvertAll(Shares, chord.Invoke));
        if (chords[0] == 0)
        {
            return 1;
        }

        double[] series = Solve(chords);
        return series[0] * series[0] / series.Select((term, i) => (i + 1) * term * term).Sum();
    }

    private static double[] AtStations(Func<double, double> ofAngle) =>
        [.. Enumerable.Range(0, Stations).Select(i => ofAngle((i + 0.5) * Math.PI / Stations))];

    // A body carries lift across the gap between two wings, so a gap takes the chord nearest to it.
    private static double[] Bridged(double[] chords)
    {
        int[] filled = [.. Enumerable.Range(0, Stations).Where(i => chords[i] > 0)];
        return filled.Length is 0 or Stations
            ? chords
            : [.. chords.Select((_, i) => chords[filled.MinBy(other => Math.Abs(other - i))])];
    }

    // Galerkin's form of Σ Aₙ sin nθ (2 sin θ / πc + n) = α sin θ is symmetric and positive definite, so Gauss–Seidel
    // iteration converges.
    private static double[] Solve(double[] chords)
    {
        double[] weights = [.. chords.Select((chord, i) => 2 * Sines[0][i] / (Math.PI * chord))];
        double[][] matrix = [.. Sines.Select(_ => new double[Terms])];
        for (int m = 0; m < Terms; m++)
        {
            for (int n = 0; n <= m; n++)
            {
                double sum = n == m ? (m + 1) * Stations / 2.0 : 0;
                double[] first = Sines[m];
                double[] second = Sines[n];
                for (int i = 0; i < Stations; i++)
                {
                    sum += first[i] * second[i] * weights[i];
                }

                matrix[m][n] = sum;
                matrix[n][m] = sum;
            }
        }

        double[] series = new double[Terms];
        for (int sweep = 0; sweep < Sweeps; sweep++)
        {
            for (int m = 0; m < Terms; m++)
            {
                double residual = m == 0 ? 1 : 0;
                for (int n = 0; n < Terms; n++)
                {
                    residual -= matrix[m][n] * series[n];
                }

                series[m] += residual / matrix[m][m];
            }
        }

        return series;
    }
}
