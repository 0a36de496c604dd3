using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Creatures;

/// <summary>The median beat of a wing's tip. Both numbers are NaN if it makes no whole beat.</summary>
/// <param name="Period">In samples.</param>
/// <param name="Amplitude">From one end of the stroke to the other, in a straight line.</param>
internal readonly record struct Stroke(double Period, double Amplitude)
{
    public static Stroke None { get; } = new(double.NaN, double.NaN);

    public bool Beats => !double.IsNaN(Period);

    /// <summary>The amplitude, or zero for a wing that does not beat.</summary>
    public double Sweep => Beats ? Amplitude : 0;

    /// <param name="tips">Evenly spaced in time.</param>
    /// <param name="leastAmplitude">Smaller swings are not beats.</param>
    public static Stroke Find(IReadOnlyList<Vector3D> tips, double leastAmplitude)
    {
        Vector3D centre = tips.Aggregate(default(Vector3D), (sum, tip) => sum + tip) / tips.Count;
        Vector3D oneEnd = tips.MaxBy(tip => (tip - centre).Length);
        Vector3D across = oneEnd - tips.MaxBy(tip => (tip - oneEnd).Length);
        double[] heights = [.. tips.Select(tip => (tip - centre).Dot(across) / across.Length)];
        List<double> starts = Rises(heights, band: Math.Max(leastAmplitude, heights.Average(Math.Abs)) / 2);
        if (starts.Count < 2)
        {
            return None;
        }

        double Excursion(double start, double end)
        {
            int[] beat = [.. Enumerable.Range((int)start, (int)end - (int)start + 1)];
            return (tips[beat.MaxBy(i => heights[i])] - tips[beat.MinBy(i => heights[i])]).Length;
        }

        // Medians, so that neither the start from rest nor a glide between bursts counts.
        return new Stroke(
            new Sample(starts.Zip(starts.Skip(1), (start, end) => end - start)).Median,
            new Sample(starts.Zip(starts.Skip(1), Excursion)).Median
        );
    }

    // When the heights rise through +band, having been below −band, in samples.
    private static List<double> Rises(double[] heights, double band)
    {
        List<double> rises = [];
        bool wasLow = false;
        for (int i = 1; i < heights.Length; i++)
        {
            wasLow |= heights[i - 1] < -band;
            if (wasLow && heights[i] > band)
            {
                rises.Add(i - ((heights[i] - band) / (heights[i] - heights[i - 1])));
                wasLow = false;
            }
        }

        return rises;
    }
}
