using Evolve.Core;

namespace Evolve.Swarms;

/// <summary>
/// The <c>[wanted]</c> table: a range for some of a model's results, and the score that follows from them.
/// </summary>
internal sealed class WantedRanges(IReadOnlyList<Channel> results)
{
    // A single number stands for a range this share of it to either side, and no narrower than the least.
    private const double Tolerance = 0.1,
        LeastTolerance = 0.01;

    public IReadOnlyList<Setting<double[]>> Settings { get; } =
    [.. results.Select(result => Declare(result).Affecting(Affects.Task))];

    /// <exception cref="InputException">Nothing is wanted.</exception>
    public void Check(SettingValues settings)
    {
        if (Settings.All(setting => settings.Get(setting).Length == 0))
        {
            throw settings.Refuse(
                Settings[0],
                "nothing is wanted, so there is no score to evolve for.",
                $"Add a [wanted] table with a line such as {results[0].Name} = [0.4, 0.6]."
            );
        }
    }

    /// <summary>
    /// The score is 1 with every result in the middle of its range, and 1/2 with each at an end of it, so that
    /// evolution seeks a margin.
    /// </summary>
    public (double Score, bool Met) Assess(SettingValues settings, double[] values)
    {
        double[] misses =
        [
            .. Settings.Zip(values, (setting, value) => Miss(settings.Get(setting), value)).OfType<double>(),
        ];
        return (1 / (1 + misses.Average(miss => miss * miss)), misses.All(miss => Math.Abs(miss) <= 1));
    }

    public string Describe(SettingValues settings, double[] values) =>
        string.Join(
            ", ",
            Settings
                .Index()
                .Where(entry => settings.Get(entry.Item).Length > 0)
                .Select(entry => Invariant($"{results[entry.Index].Name} {values[entry.Index]:G3}"))
        );

    // In half-widths of the range from its middle. A result that does not exist is as far off as can be.
    private static double? Miss(double[] wanted, double value) =>
        wanted switch
        {
            [] => null,
            _ when double.IsNaN(value) => double.PositiveInfinity,
            [var low, var high] => ((2 * value) - low - high) / (high - low),
            _ => (value - wanted[0]) / Math.Max(LeastTolerance, Tolerance * wanted[0]),
        };

    private static Setting<double[]> Declare(Channel result) =>
        new(
            $"wanted.{result.Name}",
            [],
            result.Unit,
            "[low, high] with low below high, one number for 10% either side of it, or [] for no wish; none below 0",
            $"The {result.Name.Replace('_', ' ')} that evolution looks for.",
            node =>
                Setting.AsNumbers(node, 0, 1e9) is { } numbers
                && (numbers.Length < 2 || (numbers is [var low, var high] && low < high))
                    ? numbers
                    : null,
            ListNode.Of
        );
}
