using Evolve.Core;
using Evolve.Creatures;
using Evolve.Evolution;
using Evolve.Experiments;
using Evolve.Physics;
using Evolve.Reports;

namespace Evolve.Tests;

public sealed class ExtensionTests : IDisposable
{
    private static readonly Extensions Mine = Extensions
        .None.WithSensor(new Sensor("clock", "", view => [view.Time, Lane.Sin(view.Time)]))
        .WithFitnessTerm(new FitnessTerm("age", "", view => view.Time));

    private readonly Workspace workspace = new();

    [Fact]
    public void AProgramsOwnTermAndSensorAreFlownAndReported()
    {
        var experiment = Experiment.Load(
            "paper",
            ["fitness.age=3", "sensors.inputs=clock", "task.steps=30", "run.generations=2"],
            Mine
        );
        Assert.Equal((2, 9), experiment.Problem.Shape.Network);
        using (var campaign = new Campaign([RunFolder.Create(workspace["run"], experiment, [1])]))
        {
            Assert.True(campaign.Run(cancellation: TestContext.Current.CancellationToken));
        }

        var run = RunFolder.Open(workspace["run"], Mine);
        Assert.Equal(3 * (30 * 31 / 2) / 60.0, run.Seeds[0].ReadHistory()["fitness_age"][^1], 1e-4);
        Report.WriteReplay(run, workspace["flight.csv"]);
        Report.WriteComparison([run], workspace["table.csv"]);
        Assert.Equal(
            (32, 2),
            (File.ReadAllLines(workspace["flight.csv"]).Length, File.ReadAllLines(workspace["table.csv"]).Length)
        );
        Assert.Throws<InputException>(() => Report.WriteReplay(run, workspace["flight.avi"]));
        Assert.Contains("there is no setting \"fitness.age\"", Cli.Refuse("replay", workspace["run"]));
    }

    [Theory]
    [InlineData("age")]
    [InlineData("My Term")]
    public void ATakenOrMalformedNameIsRefused(string name) =>
        Assert.Throws<ArgumentException>(() => Mine.WithFitnessTerm(new FitnessTerm(name, "", _ => 0)));

    /// <summary>A program may have chosen a name that has since been given to something built in.</summary>
    [Theory]
    [InlineData("energy")]
    [InlineData("spin")]
    [InlineData("variometer")]
    [InlineData("muscle_power")]
    [InlineData("mass")]
    [InlineData("map-elites")]
    public void AProgramsNameHidesABuiltInOne(string name)
    {
        Extensions own = Extensions
            .None.WithSensor(new Sensor(name, "", view => [view.Time, view.Time, view.Time]))
            .WithFitnessTerm(new FitnessTerm(name, "", _ => 1));
        string[] settings = [$"sensors.inputs=['{name}']", $"fitness.{name}=2", "task.steps=10"];
        var experiment = Experiment.Load("paper", [.. settings, "fitness.proximity=0", "fitness.facing=0"], own);
        Assert.Equal((3, 9), experiment.Problem.Shape.Network);

        var scorer = new Scorer(experiment);
        Genome still = new(new double[scorer.Shape.Length]);
        Assert.Equal(20, scorer.Score([still], cancellation: TestContext.Current.CancellationToken)[0].Score.Value);
        Assert.Throws<ArgumentException>(() => own.WithSensor(new Sensor(name, "", _ => [0])));
    }

    public void Dispose() => workspace.Dispose();
}
