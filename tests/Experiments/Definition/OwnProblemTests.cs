using Evolve.Commands;
using Evolve.Core;
using Evolve.Creatures;
using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Tests;

/// <summary>Problems and optimisers of a program's own, through the command line.</summary>
public sealed class OwnProblemTests : IDisposable
{
    private static readonly Setting<double> Peak = Setting.Number("hill.peak", 0.5, "", -1, 1, "Where it is.");
    private static readonly Setting<double> Guess = Setting.Number("optimiser.guess", 0, "", -1, 1, "Every gene.");

    private static readonly Extensions Mine = Extensions
        .None.WithProblem("hill", [Peak], settings => new Hill(settings.Get(Peak), ["distance"]))
        .WithProblem("square", [], _ => new Square())
        .WithOptimiser("guess", [Guess], context => new Guesser(context));

    private readonly Workspace workspace = new();

    [Theory]
    [InlineData("hill", "cma-es", "time,score,distance,gene_1,gene_2", 2)]
    [InlineData("square", "es", "time,x,square", 6)]
    [InlineData("square", "neat", "time,x,square", 6)]
    public void AProblemThatRecordsNothingGetsEveryCommand(string model, string kind, string header, int lines)
    {
        string[] start = [model, "--set", $"optimiser.kind={kind}", "--seeds", "1-2", "--generations"];
        Succeed(["run", .. start, "6", "--out", workspace["whole"]]);
        Succeed(["run", .. start, "3", "--out", workspace["broken"]]);
        Succeed("resume", workspace["broken"], "--generations", "6");
        Assert.Equal(ShortRun.Results(workspace["whole"], 2), ShortRun.Results(workspace["broken"], 2));

        Assert.Contains("exactly as recorded", Succeed("replay", workspace["whole"], "--out", workspace["play.csv"]));
        string[] table = File.ReadAllLines(workspace["play.csv"]);
        Assert.Equal((header, lines), (table[0], table.Length));
        Succeed("verify", workspace["whole"]);
        Succeed("compare", workspace["whole"], workspace["broken"], "--out", workspace["table.csv"]);
        Succeed(["sweep", .. start, "2", "--vary", "optimiser.population=10,20", "--out", workspace["sweep"]]);
    }

    [Fact]
    public void TheSettingsOfAProblemAndAnOptimiserAreReadAndChecked()
    {
        string[] settings = ["hill.peak=0.25", "optimiser.kind=guess", "optimiser.guess=0.75", "run.generations=1"];
        var run = RunFolder.Create(workspace["run"], Experiment.Load("hill", settings, Mine), [1]);
        Succeed("resume", run.Path);
        Assert.Equal([1.0], run.Seeds[0].ReadHistory()["distance"]);
        Assert.Contains(
            "from -1 to 1",
            Assert.Throws<InputException>(() => Experiment.Load("hill", ["hill.peak=2"], Mine)).Message
        );
    }

    [Theory, InlineData("hill", "a.b"), InlineData("new", "run.generations"), InlineData("new", "network.hidden")]
    public void ATakenNameOrKeyIsRefused(string name, string key) =>
        Assert.Throws<ArgumentException>(() =>
            Mine.WithProblem(name, [Setting.Flag(key, true, "")], _ => new Square())
        );

    [Fact]
    public void MeasuresThatBreakTheContractAreRefused()
    {
        static Outcome[] Score(string[] measures)
        {
            Extensions extensions = Extensions.None.WithProblem("hill", [], _ => new Hill(0, measures));
            return new Scorer(Experiment.Load("hill", [], extensions)).Score([new Genome([0, 0])]);
        }

        Assert.Throws<ArgumentException>(() => Score(["best"]));
        Assert.Contains("names 2 measures", Assert.Throws<InvalidOperationException>(() => Score(["a", "b"])).Message);
    }

    [Fact]
    public void AdviceLeadsToTheProgramThatKnowsTheProblem()
    {
        Assert.Contains("./mine replay ", Succeed("run", "hill", "--generations", "1", "--out", workspace["run"]));
        Assert.Contains("use that program", Cli.Refuse("replay", workspace["run"]));
        Assert.Contains("mean \"hill\"", Assert.Throws<InputException>(() => Experiment.Load("hil", [], Mine)).Message);
    }

    [Fact]
    public void AnOptimiserRefusesToBeToldWhatItDidNotAsk()
    {
        string[] settings = ["optimiser.kind=map-elites", "optimiser.population=2", "archive.x=[0, 1, 2]"];
        var archive = (IEliteOptimiser)Optimiser.Create(Search.Box(2, 1), settings, ["x"]);
        Outcome[] outcomes = [new(1, 0.2), new(1, 0.8)];
        Assert.Throws<InvalidOperationException>(() => archive.Tell(outcomes));
        archive.Ask(new RandomStream(1));
        Assert.Throws<ArgumentException>(() => archive.Tell(outcomes.AsSpan(1)));
        Assert.Throws<ArgumentException>(() => archive.Tell([new Outcome(1), new Outcome(1)]));
        archive.Tell(outcomes);
        Assert.Equal(2, archive.Elites.Count);
        Assert.Throws<InvalidOperationException>(() => archive.Tell(outcomes));
    }

    [Fact]
    public void TasksMayShareASetting()
    {
        Setting<double> height = Setting.Number("task.height", 1, "m", 0, 100, "Of the goal.");
        FlightTask Task(string name) =>
            new(name, start => [new(0, start.Settings.Get(height), 0)]) { Settings = [height] };
        Extensions both = Extensions.None.WithTask(Task("one")).WithTask(Task("two"));
        var experiment = Experiment.Load("navigate", ["task.kind=two", "task.height=7"], both);
        Assert.Equal(
            7,
            (double)experiment.Settings.ValueOf(experiment.Settings.InEffect.Single(s => s.Key == height.Key))
        );
    }

    [Fact]
    public void ARunThatAFormulaFailsSaysSo()
    {
        string[] settings = ["--set", "task.end_when=log(-y) > 0", "--set", "run.validation_episodes=0"];
        using var output = new StringWriter();
        string[] args =
        [
            "run",
            "navigate",
            .. settings,
            "--set",
            "body.span=1.2",
            "--generations",
            "1",
            "--out",
            workspace["run"],
        ];
        Assert.Equal(1, Runner.Program.Run(args, new Terminal(output, output)));
        Assert.Contains("a formula whose result was not finite", output.ToString());
    }

    public void Dispose() => workspace.Dispose();

    private static string Succeed(params string[] args)
    {
        using var output = new StringWriter();
        var terminal = new Terminal(output, output) { Program = "./mine" };
        Assert.True(CommandLine.Run(args, terminal, CommandLine.Commands(terminal, Mine)) == 0, output.ToString());
        return output.ToString();
    }

    private sealed class Hill(double peak, string[] measures) : PlainProblem(new GenomeShape([(-1, 1), (-1, 1)]))
    {
        public override IReadOnlyList<string> Measures => measures;

        public override Outcome Play(Genome genome, RandomStream random, Recorder? recorder)
        {
            double distance = Math.Abs(genome.Genes[0] - peak) + Math.Abs(genome.Genes[1] - peak);
            return new Outcome(-distance, distance);
        }
    }

    private sealed class Square() : NetworkProblem(["x"], ["square"])
    {
        public override Outcome Play(Network network, RandomStream random, Recorder? recorder)
        {
            double[] inputs = [.. Enumerable.Range(0, 5).Select(_ => random.Uniform(-1, 1))];
            return new Outcome(-inputs.Average(x => Math.Abs(network.Activate(x)[0] - (x * x))));
        }
    }

    private sealed class Guesser(OptimiserContext context) : IOptimiser
    {
        public IReadOnlyList<Genome> Ask(RandomStream random) =>
            [new Genome([.. Enumerable.Repeat(context.Settings.Get(Guess), context.Shape.Length)])];

        public void Tell(ReadOnlySpan<Score> scores) { }

        public void Save(BinaryWriter writer) { }

        public void Load(BinaryReader reader) { }
    }
}
