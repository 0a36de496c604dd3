namespace Evolve.Tests;

public sealed class BadInputTests : IDisposable
{
    private readonly Workspace workspace = new();

    [Theory]
    [InlineData(
        "[optimiser]\npopulaton = 10",
        "a.toml:2: there is no setting \"optimiser.populaton\". Did you mean \"optimiser.population\"?"
    )]
    [InlineData("[physics]\npopulation = 10", "Did you mean \"optimiser.population\"?")]
    [InlineData(
        "\n[physics]\nsubsteps = \"four\"",
        "a.toml:3:13: physics.substeps must be a whole number from 1 to 1000, but the formula \"four\" uses the unknown name"
    )]
    [InlineData("physics.substeps = 2.5", "a.toml:1: physics.substeps is 2.5")]
    [InlineData("air.density = -1", "a.toml:1: air.density is -1, but must be a number from 0 to 100")]
    [InlineData("air.density = nan", "a.toml:1: air.density is nan")]
    [InlineData("task.goal = [1, inf, 3]", "a.toml:1: task.goal is [1, inf, 3]")]
    [InlineData("air.density = 1,28", "decimal point")]
    [InlineData("name = \"a\"\nNAME = \"b\"", "a.toml:2: \"name\" is already set on line 1")]
    [InlineData("format = 99\nnovelty = 1", "a.toml:1: the file has format 99")]
    [InlineData("base = \"a.toml\"", "perhaps in a loop")]
    [InlineData("base = \"papre\"", "Did you mean \"paper\"?")]
    [InlineData("# nothing", "the file has no settings")]
    [InlineData("optimiser.elites = 40", "a.toml:1: 40 elites leave no room")]
    [InlineData("task.floor = 25", "a.toml:1: the flyer can start at or below task.floor")]
    [InlineData("fitness = {proximity = 0, facing = 0}", "every fitness weight is zero")]
    [InlineData("network.hidden = [512, 512]", "more than the limit of 50000")]
    [InlineData("network.hidden = [100, 100]\noptimiser.population = 100000", "a.toml:2: 100000 genomes")]
    [InlineData("run.from = \"absent.jsonl\"", "absent.jsonl: the file is missing")]
    public void ABadExperimentIsRefusedBeforeAnythingIsWritten(string text, string message)
    {
        Assert.Contains(message, Cli.Refuse("run", workspace.Write("a.toml", text), "--out", workspace["out"]));
        Assert.False(Path.Exists(workspace["out"]));
    }

    [Theory]
    [InlineData("--seeds", "8-1", "rising range")]
    [InlineData("--seeds", "1-2000000000", "limit of 1000 seeds")]
    [InlineData("--seeds", "2147483648", "from 0 to 2147483647")]
    [InlineData("--threads", "0", "--threads is \"0\"")]
    [InlineData("--generations", "ten", "--generations is \"ten\"")]
    [InlineData("--set", "physics.substeps", "not KEY=VALUE")]
    [InlineData("--set", "physics.substep=3", "Did you mean \"physics.substeps\"?")]
    [InlineData("--seed", "1", "Did you mean \"--seeds\"?")]
    public void ABadOptionIsRefusedBeforeAnythingIsWritten(string option, string value, string message)
    {
        Assert.Contains(message, Cli.Refuse("run", "paper", option, value, "--out", workspace["out"]));
        Assert.False(Path.Exists(workspace["out"]));
    }

    [Fact]
    public void ControlCodesInAFileNeverReachTheTerminal()
    {
        CliResult result = Cli.Succeed(
            "run",
            workspace.Write("a.toml", "name = \"\\u001b[2J[red]\"\ntask.steps = 5"),
            "--generations",
            "1",
            "--out",
            workspace["out"]
        );
        Assert.Contains("\\u001B[2J[red]", result.Error);
        Assert.DoesNotContain('\u001b', result.Out + result.Error);
    }

    [Fact]
    public void InitWritesAFileThatLoadsAndNeverOverwrites()
    {
        Cli.Succeed("init", "paper", "--out", workspace["mine.toml"]);
        Assert.Equal(418, Experiments.Experiment.Load(workspace["mine.toml"]).Problem.Shape.Length);
        File.WriteAllText(workspace["mine.toml"], "edited");
        Assert.Contains("already exists", Cli.Refuse("init", "paper", "--out", workspace["mine.toml"]));
        Assert.Equal("edited", File.ReadAllText(workspace["mine.toml"]));
    }

    [Fact]
    public void OutputNeverReplacesAnInput()
    {
        string gait = workspace.Write("gait.csv", File.ReadAllText(Repository.Data("reference/straight-gait.csv")));
        Assert.Contains("would replace an input", Cli.Refuse("simulate", "flyer", "--gait", gait, "--out", gait));
        string course = workspace.Write("course.csv", "x,y,z\n1,20,30\n");
        Assert.Contains(
            "would replace an input",
            Cli.Refuse("simulate", "course", "--set", $"task.waypoints='{course}'", "--out", course)
        );
    }

    public void Dispose() => workspace.Dispose();
}
