using System.Text.Json;
using CsCheck;
using Evolve.Evolution;

namespace Evolve.Tests;

/// <summary>Against SciPy, whose values tests/Data/statistics/make_expected.py has frozen.</summary>
public class StatisticsTests
{
    private static readonly JsonElement Expected = JsonElement.Parse(
        File.ReadAllText(Repository.Data("statistics/expected.json"))
    );

    [Fact]
    public void SummariesAndIntervalsMatchSciPy() =>
        Assert.All(Expected.GetProperty("samples").EnumerateArray(), expected =>
        {
            Sample sample = Read(expected, "values");
            Assert.Equal(expected.GetProperty("iqm").GetDouble(), sample.InterquartileMean, 1e-12);
            Assert.Equal(expected.GetProperty("median").GetDouble(), sample.Median, 1e-12);
            AssertWithin(expected.GetProperty("interval"), IqmInterval.Of(sample));
            AssertWithin(expected.GetProperty("band"), new MedianBand().Of(sample));
        });

    [Fact]
    public void MannWhitneyMatchesSciPyWithAndWithoutTies() =>
        Assert.All(Expected.GetProperty("pairs").EnumerateArray(), expected =>
        {
            var test = MannWhitney.Test(Read(expected, "first"), Read(expected, "second"));
            Assert.Equal(expected.GetProperty("u").GetDouble(), test.U);
            Assert.Equal(1, test.P / expected.GetProperty("p").GetDouble(), 1e-9);
        });

    [Fact]
    public void TheProbabilityOfImprovementCountsPairsAndTheTestIsSymmetric()
    {
        Gen<double[]> values = Gen.Int[0, 6].Select(value => (double)value).Array[1, 30];
        foreach ((double[] first, double[] second) in Gen.Select(values, values).Cases(100))
        {
            (MannWhitney forth, MannWhitney back) = (
                MannWhitney.Test(new(first), new(second)),
                MannWhitney.Test(new(second), new(first))
            );
            Assert.Equal(
                first
                    .SelectMany(a =>
                        second.Select(b =>
                            a > b ? 1
                            : a == b ? 0.5
                            : 0
                        )
                    )
                    .Average(),
                forth.Probability,
                1e-12
            );
            Assert.Equal(forth.P, back.P, 1e-12);
            Assert.InRange(forth.P, 0, 1);
        }
    }

    [Fact]
    public void HolmScalesByTheTestsLeftAndKeepsTheOrder() =>
        Assert.Equal([0.04, 0.09, 0.09, 0.025, 0.6], Holm.Adjust([0.01, 0.04, 0.03, 0.005, 0.6]), (a, b) =>
            Math.Abs(a - b) < 1e-12
        );

    [Fact]
    public void EqualValuesGiveExactlyThatValueAndOneValueNoInterval()
    {
        Assert.All([3, 7, 40], count =>
            Assert.Equal((0.1, 0.1), IqmInterval.Of(new Sample(Enumerable.Repeat(0.1, count))))
        );
        Assert.Equal((double.NaN, double.NaN), IqmInterval.Of(new Sample([1, double.NaN, double.PositiveInfinity])));
        Assert.Equal(1, MannWhitney.Test(new(new double[40]), new(new double[40])).P);
    }

    private static Sample Read(JsonElement from, string name) =>
        new(from.GetProperty(name).EnumerateArray().Select(value => value.GetDouble()));

    private static void AssertWithin(JsonElement brackets, (double Low, double High) interval)
    {
        Assert.InRange(interval.Low, brackets[0][0].GetDouble() - 1e-6, brackets[0][1].GetDouble() + 1e-6);
        Assert.InRange(interval.High, brackets[1][0].GetDouble() - 1e-6, brackets[1][1].GetDouble() + 1e-6);
    }
}
