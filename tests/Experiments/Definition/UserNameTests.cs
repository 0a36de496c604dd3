using Evolve.Core;
using Evolve.Creatures;
using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Tests;

/// <summary>A user's name hides ours.</summary>
public sealed class UserNameTests : IDisposable
{
    private readonly Workspace workspace = new();

    [Fact]
    public void ALaterReleaseCanAddABuiltInNameThatAProgramAlreadyUses()
    {
        Kind<string> theirs = new("spiral", [], "theirs");
        Kinds<string> earlier = new("task.kind", "", [new("fixed", [], "ours")]);
        Kinds<string> later = new("task.kind", "", [.. earlier.All, new("spiral", [], "ours")]);
        Assert.Equal(earlier.With(theirs).All, later.With(theirs).All);
        Assert.Throws<ArgumentException>(() => later.With(theirs).With(theirs with { Create = "again" }));
    }

    [Fact]
    public void AProgramsTaskGaitAndOptimiserHideBuiltInOnes()
    {
        var task = new FlightTask("navigate", _ => []);
        Extensions own = Extensions
            .None.WithTask(task)
            .WithGait(new Gait("paper", view => view.Output("only")))
            .WithOptimiser("ga", context => new RandomSearch(context));
        var experiment = Experiment.Load("bird", ["task.kind=navigate"], own);
        FlightSetup setup = Assert.IsType<FlyerProblem>(experiment.Problem).Setup;
        Assert.Same(task, setup.Task);
        Assert.Contains("only", setup.Gait.OutputNames);
        Assert.Equal("ga", experiment.Settings.Get(own.Optimisers.Selector));
        Assert.IsNotType<GeneticAlgorithm>(experiment.CreateOptimiser());
    }

    [Fact]
    public void AFileHidesAnyPresetButNotFromItselfOrFromOtherPresets()
    {
        workspace.Write("navigate", "base = \"navigate\"\nrun.generations = 7");
        int Generations(string basis) =>
            Experiment.Load(workspace.Write("a.toml", $"base = \"{basis}\"")).Settings.Get(RunSettings.Generations);
        Assert.Equal(7, Generations("navigate"));
        Assert.Equal(Experiment.Load("hover").Settings.Get(RunSettings.Generations), Generations("hover"));
    }

    [Theory]
    [InlineData("time", true)]
    [InlineData("frequency", false)]
    public void AParameterHidesANameInFormulasWithAWarning(string name, bool isCorrected)
    {
        workspace.Write("c.toml", $"{Presets.Creatures.For("flyer", 1).Text("flyer")}\n[parameters]\n{name} = 42");
        Experiment experiment = Load($"creature = \"c.toml\"\n[measures]\nseen = \"last({name})\"");
        Assert.Equal(42, Play(experiment).Measures[^1]);
        Assert.Contains($"parameters.{name} hides the built-in name", Assert.Single(experiment.Warnings));
        Assert.Equal(
            isCorrected,
            experiment.Problem.Corrections.Any(correction =>
                correction.Name.StartsWith("parameters", StringComparison.Ordinal)
            )
        );
    }

    [Fact]
    public void AFormulaHidesASensorAndATermWithAWarning()
    {
        Experiment experiment = Load(
            "[formulas]\nspin = \"y\"\nproximity = \"2\"\n[sensors]\ninputs = [\"spin\"]\n[fitness]\nproximity = 1\nfacing = 0"
        );
        Assert.Equal(["spin[0]"], Assert.IsType<FlyerProblem>(experiment.Problem).Setup.InputNames);
        Assert.Equal(2 * 3, Play(experiment).Score.Value);
        Assert.Equal(
            2,
            experiment.Warnings.Count(warning => warning.Contains("hides the built-in", StringComparison.Ordinal))
        );
    }

    [Fact]
    public void ARecordedColumnGivesWayToAFormula()
    {
        string file = workspace.Write(
            "a.toml",
            "format = 2\ntask.steps = 3\n[formulas]\npower = \"7\"\ndistance = \"8\""
        );
        Cli.Succeed("simulate", file, "--out", workspace["flight.csv"]);
        string[] lines = File.ReadAllLines(workspace["flight.csv"]);
        Assert.Contains(",standard_distance,total_power,", lines[0]);
        Assert.Contains(",power,distance,", lines[0]);
        Assert.Contains(",7,8,", lines[^1]);
    }

    public void Dispose() => workspace.Dispose();

    private static Outcome Play(Experiment experiment) =>
        experiment.Problem.Play(new Genome(new double[experiment.Problem.Shape.Length]), new Episode(1));

    private Experiment Load(string text) =>
        Experiment.Load(workspace.Write("a.toml", $"format = 2\ntask.steps = 3\n{text}"));
}
