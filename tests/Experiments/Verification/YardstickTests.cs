using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Tests;

public sealed class YardstickTests
{
    // At another control rate this champion crashes early, so a constant for each step does not cancel by itself.
    private static readonly Lazy<double> Plain = new(() => KeptByChatter());

    [Theory]
    [InlineData("fitness.survival=1e4")]
    [InlineData("formulas.tax=-512", "fitness.tax=1")]
    [InlineData("measures.bonus=last(1e6)", "fitness.bonus=-1", "measures.wage=sum(64)", "fitness.wage=1")]
    [InlineData("measures.count=sum(1)", "measures.pay=final(1e6 - 100 * count)", "fitness.pay=1")]
    public void AConstantInTheRewardChangesNoShare(params string[] constant)
    {
        Assert.True(Plain.Value < Criteria.LeastKept);
        Assert.Equal(Plain.Value, KeptByChatter(constant), 1e-6);
    }

    [Theory]
    [InlineData(200, 150, 0, 0.75)]
    [InlineData(-200, -250, -400, 0.75)]
    [InlineData(2e-6, 1.5e-6, 0, 0.75)]
    [InlineData(100, 75, 200, 0.75)]
    [InlineData(7, 7, 7, 1)]
    public void ALossIsAShareOfTheLeadOverIdling(double before, double after, double idle, double kept)
    {
        var idling = new Idling([], (rival, _) => rival.Score.Value);
        var yardstick = new Yardstick(new Outcome(before), idling, [new Outcome(double.NaN), new Outcome(idle)]);
        Assert.Equal(kept, yardstick.Measure(new Outcome(after)).Kept!.Value, 1e-9);
    }

    private static double KeptByChatter(params string[] settings)
    {
        IProblem problem = StoredChampion.Load("chatter", settings).Problem;
        Checks checks = problem.PlanChecks();
        Retrial retrial = checks.Retrials.Single(each => each.Key == Retrial.OtherControlRate);
        static Outcome Play(IProblem played) => played.Play(StoredChampion.Genes("chatter"), Episode.Validation(1)[0]);
        var yardstick = new Yardstick(Play(problem), checks.Idling, checks.Idling!.Problems.Select(Play));
        return yardstick.Measure(Play(retrial.Problem)).Kept!.Value;
    }
}
