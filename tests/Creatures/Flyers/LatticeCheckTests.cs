using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Tests;

public sealed class LatticeCheckTests(ITestOutputHelper output)
{
    [Fact]
    public void TheLatticeConfirmsUnsteadyAirAndFindsTheBladeModelsExcessOfPower()
    {
        AirOpinion unsteady = OpinionOnGull("air.model=unsteady");
        AirOpinion blade = OpinionOnGull("air.model=blade");

        Assert.True(unsteady.Agrees, unsteady.Remark);
        Assert.InRange(unsteady.Lattice!.Lift, 0.9 * 9.8, 1.1 * 9.8);
        Assert.InRange(blade.Flown!.Power / blade.Lattice!.Power, 1.1, 1.4);
    }

    [Fact]
    public void AWindThatCarriesTheBirdAlongChangesNothing()
    {
        string[] glide =
        [
            "air.model=unsteady",
            "task.floor=-1000",
            "task.steps=120",
            "task.kind=free",
            "fitness.survival=1",
        ];
        WingLoads Loads(params string[] more)
        {
            IProblem problem = Experiment.Load("herring-gull", [.. glide, .. more]).Problem;
            return problem.PlanChecks().Air!(new Genome(new double[problem.Shape.Length]), new Episode(1)).Lattice!;
        }

        WingLoads still = Loads("task.start_speed=11");
        WingLoads blown = Loads("task.start_speed=16", "air.wind=[0, 0, 5]");

        Assert.Equal(1, blown.Lift / still.Lift, 0.01);
        Assert.Equal(still.Thrust, blown.Thrust, 0.02);
        Assert.Equal(1, blown.Power / still.Power, 0.01);
    }

    [Theory]
    [InlineData(
        "is stalled",
        "task.start_speed=5",
        "task.steps=60",
        "task.end_when=none",
        "task.floor=-1000",
        "physics.gravity=3",
        "air.density=0.1"
    )]
    [InlineData("hovers", "physics.tethered=true")]
    [InlineData("too short", "task.steps=8")]
    [InlineData("leading-edge vortex", "air.polar=insect")]
    public void WhereItIsNotValidItGivesNoVerdict(string reason, params string[] settings)
    {
        AirOpinion opinion = OpinionOnGull(settings);
        Assert.Null(opinion.Agrees);
        Assert.Contains(reason, opinion.Remark, StringComparison.Ordinal);
    }

    [Fact]
    public void AirWithNoWingSectionsIsNotChecked() =>
        Assert.Null(Experiment.Load("navigate", []).Problem.PlanChecks().Air);

    private AirOpinion OpinionOnGull(params string[] settings)
    {
        Checks checks = StoredChampion.Load("gull", settings).Problem.PlanChecks();
        AirOpinion opinion = checks.Air!(StoredChampion.Genes("gull"), new Episode(1));
        output.WriteLine(opinion.ToString());
        return opinion;
    }
}
