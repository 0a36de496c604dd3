using Evolve.Core;
using Evolve.Creatures;
using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Tests;

public sealed class FlightFormulaTests : IDisposable
{
    private const string Start = "base = \"navigate\"\n[network]\nhidden = [2]\n";

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public void EveryColumnOfARecordingIsANameWithThatValue()
    {
        string[] columns = [.. Fly("").Flight.Scene.Channels.Select(channel => channel.Name)];
        string copies = string.Concat(columns.Select(name => $"copy_{name} = \"{name}\"\n"));
        Recording flight = Fly($"[formulas]\nclock = \"time\"\n{copies}").Flight;
        static bool Near(double a, double b) => Math.Abs(a - b) <= 1e-4 * (1 + Math.Abs(a));
        Assert.All(columns, name => Assert.Equal(flight.Series(name), flight.Series($"copy_{name}"), Near));
        Assert.Equal(flight.Frames.Select(frame => frame.Time), flight.Series("clock"), Near);
    }

    [Fact]
    public void RewardsAndMeasuresAreWhatTheRecordingGives()
    {
        (IProblem problem, Outcome outcome, Recording flight) = Fly(
            """
            [formulas]
            off_level = "abs(y - 25)"
            speed = "sqrt(vx^2 + vy^2 + vz^2)"
            [fitness]
            off_level = -0.1
            lowest = 3
            [measures]
            top_speed = "max(speed)"
            speed = "mean(speed)"
            lowest = "min(y)"
            work = "sum(power / 60)"
            beats = "last(frequency)"
            reach = "last(z)"
            """
        );
        double[] Column(string name) => flight.Series(name)[1..];
        double[] speeds =
        [
            .. Column("vx")
                .Zip(Column("vy"), Column("vz"))
                .Select(v => new Vector3D(v.First, v.Second, v.Third).Length),
        ];
        Dictionary<string, double> measured = problem.Measures.Zip(outcome.Measures).ToDictionary();
        Assert.Equal(-0.1 * Column("y").Sum(y => Math.Abs(y - 25)), measured["fitness_off_level"], 1e-3);
        Assert.Equal(3 * Column("y").Min(), measured["fitness_lowest"], 1e-3);
        Assert.Equal(speeds.Max(), measured["top_speed"], 1e-4);
        Assert.Equal(speeds.Average(), measured["speed"], 1e-4);
        Assert.Equal(Column("power").Sum() / 60, measured["work"], 0.01);
        Assert.Equal(Column("z")[^1], measured["reach"], 1e-5);
        Assert.InRange(measured["beats"], 0.1, 30 / Math.Tau);
        Assert.Equal(
            measured
                .Where(entry => entry.Key.StartsWith("fitness_", StringComparison.Ordinal))
                .Sum(entry => entry.Value),
            outcome.Score.Value,
            1e-9
        );
    }

    [Fact]
    public void NavigatesRewardRewrittenAsFormulasGivesItsScore()
    {
        static double Score(string experiment)
        {
            IProblem problem = Experiment.Load(experiment, ["task.steps=200"]).Problem;
            return problem.Play(problem.Shape.Draw(new RandomStream(3)), new Episode(1)).Score.Value;
        }

        Assert.Equal(1, Score(Repository.Data("navigate-formulas.toml")) / Score("navigate"), 1e-5);
    }

    [Fact]
    public void AnEpisodeEndsAtTheFirstStepAtWhichItsConditionHolds()
    {
        (_, Outcome outcome, Recording flight) = Fly(
            "[task]\nend_when = \"y < 19.9 and time > 0.11\"\nsuccess_when = \"duration < 0.9\""
        );
        bool[] holds = [.. flight.Frames.Select(frame => frame.Values[1] < 19.9 && frame.Time > 0.11)];
        Assert.Equal(holds.Length - 1, Array.IndexOf(holds, true));
        Assert.Equal(1, outcome.Success);
    }

    [Theory]
    [InlineData("[formulas]\nbad = \"sqrt(0.2 - time)\"\n[fitness]\nbad = 1")]
    [InlineData("[formulas]\nbad = \"1 / max(0, 0.2 - time)\"\n[sensors]\ninputs = [\"bad\"]")]
    [InlineData("[measures]\nbad = \"min(log(0.2 - time))\"")]
    [InlineData("[task]\nend_when = \"sqrt(0.2 - time) > 1\"")]
    public void AResultThatIsNotFiniteFailsTheEpisode(string text) => Assert.True(Fly(text).Outcome.Score.Failed);

    [Fact]
    public void AFormulaThatCopiesASensorFliesTheSameFlight() =>
        Assert.Equal(
            Fly("[sensors]\ninputs = [\"goal_distance\"]").Flight.Series("y"),
            Fly("[formulas]\nfar = \"min(distance / 30, 2)\"\n[sensors]\ninputs = [\"far\"]").Flight.Series("y"),
            (a, b) => Math.Abs(a - b) < 1e-3
        );

    [Fact]
    public void AGaitOfFormulasGivesEachSideItsOwnAngle()
    {
        FittedGait gait = (
            (FlyerProblem)
                Load(
                    """
                    [gait]
                    kind = "formulas"
                    outputs = ["beat", "turn"]
                    frequency = "3 + beat"
                    [gait.targets]
                    stroke = "40 + 20 * side * turn"
                    flap = "stroke * sin(phase)"
                    right_feather = "100"
                    """
                ).Problem
        ).Setup.Gait;
        Physics.Lane[] outputs = [0.5, 0.25];
        Assert.Equal(["beat", "turn"], gait.OutputNames);
        Assert.Equal(3.5 * Math.Tau, gait.PhaseRate(outputs, 0).Constant, 1e-9);
        Assert.Equal(
            [45 * Math.Sin(1), 0, 35 * Math.Sin(1), 45],
            gait.Targets(outputs, 1).Select(target => double.RadiansToDegrees(target.Constant)),
            (a, b) => Math.Abs(a - b) < 1e-4
        );
    }

    [Theory]
    [InlineData("[formulas]\na = \"2 * hieght + vx\"\nheight = \"y\"", ":5:10:", "Did you mean \"height\"?")]
    [InlineData("[formulas]\na = \"b\"\nb = \"1 + a\"", ":6:10:", "a uses b uses a")]
    [InlineData("[formulas]\na = \"abs(y\"", ":5:", "bracket")]
    [InlineData("[formulas]\ntime = \"y\"", ":5", "already has a meaning")]
    [InlineData("[formulas]\nhigh = \"y\"\n[fitness]\nhihg = 1", ":7", "fitness.high")]
    [InlineData("[measures]\nhigh = \"y\"", ":5:", "mean, min, max, sum, last")]
    [InlineData("[measures]\nbest = \"max(y)\"", ":5", "generations.csv")]
    [InlineData("[task]\nend_when = \"yy > 60\"", ":5:13:", "unknown name")]
    [InlineData("[task]\nsuccess_when = \"closets < 5\"", ":5:17:", "closest")]
    [InlineData("[gait]\nkind = \"formulas\"\n[gait.targets]\nflop = \"1\"", ":7", "flap")]
    public void AMistakeIsRefusedWithItsPlace(string text, string place, string words)
    {
        string message = Cli.Refuse("run", workspace.Write("mine.toml", Start + text), "--out", workspace["run"]);
        Assert.Contains("mine.toml" + place, message, StringComparison.Ordinal);
        Assert.Contains(words, message, StringComparison.Ordinal);
        Assert.False(Directory.Exists(workspace["run"]));
    }

    private Experiment Load(string text) =>
        Experiment.Load(workspace.Write("mine.toml", Start + text), ["task.steps=60"]);

    private (IProblem Problem, Outcome Outcome, Recording Flight) Fly(string text)
    {
        IProblem problem = Load(text).Problem;
        var flight = new Recording();
        return (problem, problem.Play(problem.Shape.Draw(new RandomStream(3)), new Episode(1), flight), flight);
    }
}
