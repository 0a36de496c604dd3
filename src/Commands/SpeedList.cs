using System.Globalization;
using Evolve.Core;

namespace Evolve.Commands;

/// <summary>Reads <c>--speeds</c>: numbers and ranges in m/s, with commas between them, such as <c>4,6-20</c> or <c>0-3:0.25</c>.</summary>
internal static class SpeedList
{
    public const int MaxCount = 100;
    public const double MaxSpeed = 100;

    private static readonly int[] RoundSteps = [1, 2, 5, 10];

    /// <summary>Rising, and each once.</summary>
    /// <exception cref="InputException">The text is malformed, or past a limit.</exception>
    public static double[] Parse(string text)
    {
        double[] speeds = [.. text.Split(',').SelectMany(item => Expand(item, text)).Take(MaxCount + 1).Order()];
        return speeds.Length <= MaxCount
            ? [.. speeds.Distinct()]
            : throw new InputException(
                "--speeds",
                Invariant($"there are more speeds than the limit of {MaxCount}."),
                "Use a longer step, as in 6-20:2."
            );
    }

    /// <summary>Round numbers, from a half to over twice a speed that suits the body.</summary>
    public static double[] About(double typical)
    {
        double wanted = typical / 8;
        double decade = Math.Pow(10, Math.Floor(Math.Log10(wanted)));
        double step = decade * RoundSteps.MinBy(factor => Math.Abs(Math.Log(factor * decade / wanted)));
        return [.. Steps(step * Math.Round(0.5 * typical / step), 2.2 * typical, step)];
    }

    private static IEnumerable<double> Expand(string item, string text)
    {
        double Number(string written) =>
            double.TryParse(
                written.Trim(),
                NumberStyles.AllowDecimalPoint,
                CultureInfo.InvariantCulture,
                out double value
            )
            && value <= MaxSpeed
                ? value
                : double.NaN;
        string[] rangeAndStep = item.Split(':');
        double[] ends = [.. rangeAndStep[0].Split('-').Select(Number)];
        double step = rangeAndStep is [_, var written] ? Number(written) : 1;
        return rangeAndStep.Length <= 2 && ends.Length <= 2 && ends[0] <= ends[^1] && step > 0
            ? Steps(ends[0], ends[^1], step)
            : throw new InputException(
                "--speeds",
                Invariant($"{UserText.Quote(text)} is not a list of speeds from 0 to {MaxSpeed} m/s."),
                "Write 6-20 for every metre a second, 0-3:0.25 for another step, or 6,8.5,12."
            );
    }

    private static IEnumerable<double> Steps(double first, double last, double step) =>
        Enumerable
            .Range(0, int.MaxValue)
            .Select(i => Math.Round(first + (i * step), 9))
            .TakeWhile(speed => speed <= last);
}
