using Evolve.Core;
using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Tests;

public sealed class FormulaEdgeTests
{
    [Theory]
    [InlineData("last(2^3^2 == 512)", 1)]
    [InlineData("final(2^3^2 == 512)", 1)]
    [InlineData("final(3^(span / span + 1) >= 9 and 0.1 + 0.2 <= 0.3)", 1)]
    [InlineData("final(1 + 1e-9 > 1)", 1)]
    [InlineData("sum(time <= 3)", 180)]
    [InlineData("sum(time < 3)", 179)]
    [InlineData("sum(2 * time - 1 > 0.2)", 200 - 36)]
    [InlineData("sum(time == 0.1)", 1)]
    [InlineData("max(abs(cos(1e5 * time)) > 1.00001)", 0)]
    [InlineData("min(cycle >= 0 and cycle <= 1 and abs(sin(2 * pi * cycle) - sin(phase)) < 1e-4)", 1)]
    [InlineData("min(abs(speed - sqrt(vx^2 + vy^2 + vz^2)) < 1e-4)", 1)]
    public void RoundingDecidesNothing(string measure, double expected) =>
        Assert.Equal(expected, Fly($"measures.it=\"{measure}\"").Outcome.Measures[^1]);

    [Theory]
    [InlineData("measures.it=\"last(cos(1e9))\"")]
    [InlineData("measures.it=\"last(sin(1e9 * time))\"")]
    [InlineData("task.success_when=\"log(goals) < 1\"")]
    public void WhatIsUndefinedFailsTheEpisode(string setting) => Assert.True(Fly(setting).Outcome.Score.Failed);

    [Fact]
    public void AGoalThatWasNotReachedOnlyMeansNoSuccess()
    {
        Outcome outcome = Fly("task.success_when=\"reach_time < 10\"").Outcome;
        Assert.Equal((false, 0.0), (outcome.Score.Failed, outcome.Success));
    }

    [Theory]
    [InlineData("measures.it=\"sum(time <= 3)\"", true)]
    [InlineData("task.success_when=\"log(goals) < 1\"", true)]
    [InlineData("measures.it=\"sum(time <= 3.01 and y < 20 + sin(time))\"", false)]
    public void OnlyAFlightThatItChangesMeetsTheCorrection(string setting, bool isMet) =>
        Assert.Equal(isMet, Fly(setting).Problem.Corrections.Any(correction => correction.Name == "formulas"));

    [Fact]
    public void FinalMeasuresUseOneAnotherInAnyOrderAndTheBody()
    {
        Outcome outcome = Fly(
            "measures={ a = \"final(b + c)\", b = \"final(2 * span)\", c = \"sum(1)\", d = \"last(span)\" }"
        ).Outcome;
        Assert.Equal((2 * outcome.Measures[^1]) + 200, outcome.Measures[^4], tolerance: 1e-5);
        Assert.Contains(
            "depends on itself",
            Refusal("measures={ a = \"final(b)\", b = \"final(a)\" }"),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void AGaitCanSwitchOnTheCycle()
    {
        Outcome outcome = Fly(
            "gait={ kind = \"formulas\", outputs = [\"a\"], frequency = 1, targets = { flap = \"if(cycle < 0.5, 30, -30) + a\" } }",
            "measures={ low = \"min(left_flap)\", high = \"max(left_flap)\" }"
        ).Outcome;
        Assert.InRange(outcome.Measures[^2], -40, -25);
        Assert.InRange(outcome.Measures[^1], 25, 40);
    }

    [Theory]
    [InlineData("20*20")]
    [InlineData("400 * (time > 1)")]
    [InlineData("-500 * random_2")]
    public void AWindFormulaHasTheLimitOfANumber(string formula) =>
        Assert.Contains("from -100 to 100", Refusal($"air.wind=[\"{formula}\", 0, 0]"), StringComparison.Ordinal);

    [Theory]
    [InlineData("formulas", "1", 201, 200)]
    [InlineData("measures", "sum(1)", 51, 50)]
    public void ATableThatIsTooLongIsToldItsLength(string table, string entry, int count, int limit)
    {
        string entries = string.Join(", ", Enumerable.Range(0, count).Select(i => Invariant($"n{i} = \"{entry}\"")));
        Assert.Contains(
            Invariant($"has {count} entries, more than the limit of {limit}"),
            Refusal($"{table}={{ {entries} }}"),
            StringComparison.Ordinal
        );
    }

    private static string Refusal(string setting) => Assert.Throws<InputException>(() => Fly(setting)).Message;

    private static (IProblem Problem, Outcome Outcome) Fly(params string[] changes)
    {
        string[] settings = ["physics.control_rate=60", "task.steps=200", "task.floor=-1000", .. changes];
        IProblem problem = Experiment.Load("herring-gull", settings).Problem;
        return (problem, problem.Play(new Genome(new double[problem.Shape.Length]), new Episode(1)));
    }
}
