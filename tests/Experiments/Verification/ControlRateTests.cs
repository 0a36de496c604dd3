using System.Text.Json;
using Evolve.Evolution;

namespace Evolve.Tests;

public sealed class ControlRateTests : IDisposable
{
    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public void ABeatThatLivesOnTheControlRateFailsAtThatCheck()
    {
        CliResult result = Cli.Run("verify", StoredChampion.RunIn(workspace["run"], "chatter"));
        Assert.Equal(1, result.Code);
        Assert.Matches(@"Seed 1 fails: it keeps \d+% of its score at a control rate of 44 Hz", result.Out);
        Assert.Contains("physics.control_rate", result.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void ASoundGullKeepsItsScoreAndHasNoMannerToRemarkOn()
    {
        JsonElement champion = Cli.Succeed("verify", StoredChampion.RunIn(workspace["run"], "gull"), "--json")
            .Json.GetProperty("champions")[0];
        Assert.InRange(champion.GetProperty("other_control_rate").GetProperty("kept").GetDouble(), 0.98, 1.02);
        JsonElement[] manner = [.. champion.GetProperty("manner").EnumerateArray()];
        Assert.Contains(manner, trait => trait.GetProperty("name").GetString() == "spinning");
        Assert.All(manner, trait => Assert.Null(trait.GetProperty("remark").GetString()));
    }

    [Fact]
    public void SumsOverStepsAndSensorsOfChangeKeepTheirScale()
    {
        IProblem problem = StoredChampion
            .Load(
                "navigate",
                "task.steps=205",
                "fitness.survival=1",
                "fitness.smoothness=1",
                "measures.count=sum(1)",
                "measures.twice=final(2 * count)",
                "task.success_when=abs(twice - 410) < 0.01"
            )
            .Problem;
        Retrial retrial = problem.PlanChecks().Retrials.Single(each => each.Key == Retrial.OtherControlRate);
        Genome genome = StoredChampion.Genes("navigate");
        Episode episode = Episode.Validation(1)[0];
        Outcome own = problem.Play(genome, episode);
        Outcome retimed = retrial.Problem.Play(genome, episode);
        double Ratio(string measure)
        {
            int index = problem.Measures.ToList().IndexOf(measure);
            return retimed.Measures[index] / own.Measures[index];
        }

        Assert.Equal(225 * 4, retimed.Steps);
        Assert.Equal(1, retimed.Success);
        Assert.All(["duration", "fitness_survival", "count", "twice"], measure =>
            Assert.Equal(1, Ratio(measure), 1e-9)
        );
        Assert.All(["fitness_distance", "fitness_smoothness"], measure => Assert.Equal(1, Ratio(measure), 0.06));
    }
}
