using Evolve.Evolution;

namespace Evolve.Tests;

/// <summary>How often the intervals hold the truth, over many imagined experiments.</summary>
public class CoverageTests(ITestOutputHelper output)
{
    private static readonly Dictionary<string, Func<RandomStream, double>> Populations = new()
    {
        ["normal"] = random => random.Normal(),
        ["skewed"] = random => Math.Exp(random.Normal()),
        ["a fifth stuck"] = random => random.Normal() + (random.Uniform() < 0.2 ? 0 : 10),
        ["a third stuck"] = random => random.Normal() + (random.Uniform() < 1 / 3.0 ? 0 : 10),
    };

    // The table in docs/validation/statistics.md takes more trials than the checks need.
    private static readonly bool Thorough = Environment.GetEnvironmentVariable("COVERAGE_TABLE") == "1";

    [Theory]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    [InlineData(8)]
    [InlineData(10)]
    [InlineData(20)]
    [Slow]
    public void TheIntervalCoversAbout95Percent(int seeds)
    {
        int trials = Thorough ? 2000 : 400;
        double[] shares =
        [
            .. Populations.Keys.Select(name =>
                Coverage(
                    name,
                    seeds,
                    trials,
                    sample => Thorough ? IqmInterval.Of(sample) : IqmInterval.Of(sample, 1500),
                    truth => truth.InterquartileMean
                )
            ),
        ];
        Assert.All(shares[..^1], share => Assert.InRange(share, 0.905, 0.99));
        double plain = Coverage(
            "normal",
            seeds,
            trials,
            sample => IqmInterval.Percentiles(sample, 0.025, 2000),
            truth => truth.InterquartileMean
        );
        double band = Coverage("normal", seeds, trials, new MedianBand().Of, truth => truth.Median);
        output.WriteLine(
            Invariant(
                $"| {seeds} | {string.Join(" | ", shares.Append(plain).Append(band).Select(share => Invariant($"{100 * share:F0}%")))} |"
            )
        );
    }

    [Theory]
    [InlineData(3, 0.8)]
    [InlineData(5, 0.92)]
    public void APlainPercentileBootstrapWouldNot(int seeds, double most) =>
        Assert.InRange(
            Coverage(
                "normal",
                seeds,
                800,
                sample => IqmInterval.Percentiles(sample, 0.025, 1000),
                truth => truth.InterquartileMean
            ),
            0.5,
            most
        );

    [Theory]
    [InlineData(5)]
    [InlineData(7)]
    [InlineData(8)]
    [InlineData(20)]
    [InlineData(100)]
    public void TheBandCoversAbout95Percent(int seeds) =>
        Assert.InRange(Coverage("skewed", seeds, 2000, new MedianBand().Of, truth => truth.Median), 0.92, 0.99);

    [Fact]
    public void EqualExperimentsAreSeldomToldApart()
    {
        var random = new RandomStream(2);
        int alarms = Enumerable
            .Range(0, 1000)
            .Count(_ =>
            {
                Sample[] samples = [.. Enumerable.Range(0, 4).Select(_ => Draw("skewed", 8, random))];
                double[] pValues =
                [
                    .. samples.SelectMany(
                        (first, i) => samples.Skip(i + 1).Select(second => MannWhitney.Test(first, second).P)
                    ),
                ];
                return Holm.Adjust(pValues).Min() < Confidence.Alpha;
            });
        Assert.InRange(alarms, 15, 55);
    }

    private static Sample Draw(string population, int count, RandomStream random) =>
        new(Enumerable.Range(0, count).Select(_ => Populations[population](random)));

    private static double Coverage(
        string population,
        int seeds,
        int trials,
        Func<Sample, (double Low, double High)> interval,
        Func<Sample, double> statistic
    )
    {
        var random = new RandomStream((ulong)seeds);
        double truth = statistic(Draw(population, 100_000, random));
        return Enumerable
                .Range(0, trials)
                .Select(_ => interval(Draw(population, seeds, random)))
                .Count(ends => ends.Low <= truth && truth <= ends.High) / (double)trials;
    }
}
