using Evolve.Creatures;
using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Tests;

public sealed class FlyPresetTests : IDisposable
{
    private static readonly string[] ShortSearch =
    [
        "stages.stroke.tries=1",
        "stages.stroke.generations=3",
        "stages.stroke.vary.task.start_speed=[\"1.2 * flight_speed\"]",
    ];

    private readonly Workspace workspace = new();

    [Fact]
    public void TheUnitsFollowTheLoadOnTheWings()
    {
        IReadOnlyDictionary<string, double> gull = Fly().Settings.Names;
        double lift = 0.5 * 1.225 * gull["wing_area"] * gull["flight_speed"] * gull["flight_speed"];
        Assert.Equal(9.8 * gull["mass"], lift, 1e-9);
        Assert.Equal(gull["flight_speed"] * gull["flight_speed"] / 9.8, gull["flight_length"], 1e-9);
        Assert.Equal(16.0 / 152, Fly("creature=bombus").Settings.Names["flight_time"], 1e-12);
    }

    [Fact]
    public void TheTermsOfSteeredFlightAreWhatFormulasMakeOfTheSameFlight()
    {
        string file = workspace.Write(
            "same.toml",
            """
            base = "fly"
            stages = "none"
            task = { steps = 400, start_speed = 11, end_when = "time >= 150 / (12 * wingbeat)" }

            [formulas]
            dx = "goal_x - head_x"
            dz = "goal_z - head_z"
            nose = "atan2(dx * forward_z - dz * forward_x, dx * forward_x + dz * forward_z)"
            path = "atan2(dx * vz - dz * vx, dx * vx + dz * vz)"

            [measures]
            astray = "mean((abs(nose) + abs(path)) / 2)"
            below = "mean(abs(tanh(2 * (goal_y - head_y) / flight_length)))"
            tilt = "mean(1 - up_y)"
            watts = "sum(if(time * frequency > 0.5, muscle_power, 0))"
            counted = "sum(time * frequency > 0.5)"
            """
        );
        var problem = (FlyerProblem)Experiment.Load(file).Problem;
        Genome flapping = new([.. problem.Shape.Names.Select(name => name == "bias -> flap sine" ? 0.6 : 0)]);
        Dictionary<string, double> flown = Measures(problem, flapping);

        const double Aloft = 150.0 / 400;
        IReadOnlyDictionary<string, double> names = problem.Setup.Settings.Names;
        double price = Math.Log(1 + (flown["watts"] / flown["counted"] / (0.3 * 9.8 * names["flight_speed"])));
        double miss = flown["closest"] / names["flight_length"];
        Assert.True(price > 0.1);
        Assert.Equal(5 * Aloft, flown["fitness_aloft"], 1e-4);
        Assert.Equal(-0.5 * Aloft * flown["astray"], flown["fitness_course"], 1e-4);
        Assert.Equal(-Aloft * flown["below"], flown["fitness_height"], 1e-4);
        Assert.Equal(-Aloft * flown["tilt"], flown["fitness_level"], 1e-4);
        Assert.Equal(-0.3 * Aloft * price, flown["fitness_economy"], 1e-3);
        Assert.Equal((1 / (1 + Math.Pow(miss / 0.35, 2))) - (0.1 * miss), flown["fitness_aim"], 1e-4);
    }

    [Fact]
    public void AFlightThatPassesItsGoalEndsThereAndCountsAsWhole()
    {
        string[] ahead = ["stages=none", "task.start_speed=11", "task.kind=fixed", "task.goal=[0,24,8]"];
        var problem = (FlyerProblem)Fly(ahead).Problem;
        Dictionary<string, double> flown = Measures(problem, Glider.Untrained(problem));
        Assert.InRange(flown["duration"], flown["reach_time"] + 0.05, 1);
        Assert.Equal(5, flown["fitness_aloft"], 1e-5);
    }

    [Fact]
    public void TheBalanceOfAFreeFallLacksTheWholeWeight()
    {
        Experiment vacuum = Fly(
            "air.density=0",
            "stages.steering=none",
            "stages.goals=none",
            "stages.stroke.vary.task.start_speed=[0]"
        );
        var problem = (FlyerProblem)vacuum.Problem;

        // The middle of the judged beats is a beat and a half into the fall.
        double sink = 9.8 * 1.5 / vacuum.Settings.Names["wingbeat"] / vacuum.Settings.Names["flight_speed"];
        double error = Math.Sqrt((0.1 * 0.1) + 1 + (0.16 * 0.16) + (sink * sink)) - 0.1;
        Assert.Equal(
            -2 * error * (1 + (2 * error)),
            Measures(problem, Glider.Untrained(problem))["fitness_balance"],
            0.01
        );
    }

    [Fact]
    public void AnEvolvedBodyIsScoredInTheUnitsOfTheBodyThatItCameFrom()
    {
        var problem = (FlyerProblem)
            Fly("stages=none", "task.steps=60", "task.start_speed=11", "body.mass=[0.5,2]").Problem;
        Genome heavy = new([
            .. problem.Shape.Names.SkipLast(1).Select(name => name == "bias -> flap sine" ? 0.6 : 0),
            1,
        ]);
        FlyerProblem alone = problem.Alone(heavy);
        Assert.True(alone.Setup.Creature.Size.Units.Speed > 1.2 * problem.Setup.Flown.Units.Speed);
        Assert.Equal(problem.Setup.Flown.Units, alone.Setup.Flown.Units);
        Assert.Equal(Measures(alone, heavy)["fitness_economy"], Measures(problem, heavy)["fitness_economy"], 1e-4);
    }

    [Fact]
    public void AMeasureWithTheNameOfOneOfTheseTermsKeepsItsWeight()
    {
        using var glider = new Glider();
        FlyerProblem problem = glider.Problem("measures.height=\"last(y)\"", "fitness.height=3");
        Dictionary<string, double> flown = Glider.Fly(problem, 1)[0];
        Assert.Equal(3 * flown["height"], flown["fitness_height"], 1e-9);
    }

    [Theory]
    [InlineData("body.mass=300", "its wings are too small for its weight")]
    [InlineData("physics.torque_limit=0.05", "it is too weak to fly")]
    [InlineData("creature=slow.toml", "its wings beat too slowly")]
    public void ABodyThatCannotFlyIsToldWhyAfterTheFirstStage(string change, string cause)
    {
        string body = File.ReadAllText(Path.Combine(Repository.Root, "samples", "bodies", "four-wings.toml"));
        string slow = workspace.Write(
            "slow.toml",
            body.Replace("wingbeat = 12", "wingbeat = 1", StringComparison.Ordinal)
        );
        string[] changes = [change.Replace("slow.toml", slow, StringComparison.Ordinal), .. ShortSearch];
        CliResult result = Cli.Run(["run", "fly", .. Cli.Set(changes), "--out", workspace["run"]]);
        Assert.Equal(1, result.Code);
        Assert.Contains("This body cannot fly.", result.Error);
        Assert.Contains($"The likely cause: {cause}", result.Error);
        Assert.Equal(3, RunFolder.Open(workspace["run"]).Seeds[0].ReadHistory().Count);
    }

    [Fact]
    [Slow]
    public void TheGullFindsItsStrokeAndReachesItsGoalsOnARealBirdsPower()
    {
        Cli.Succeed("run", "fly", "--out", workspace["run"]);
        RunFolder run = RunFolder.Open(workspace["run"]);
        Outcome champion = run.Seeds[0].ReadChampions()[^1].Outcome;
        Assert.Equal(1, champion.Success);
        Assert.InRange(run.Experiment.Problem.Measures.Zip(champion.Measures).ToDictionary()["muscle_power"], 8, 15);
    }

    public void Dispose() => workspace.Dispose();

    private static Experiment Fly(params string[] changes) => Experiment.Load("fly", changes);

    private static Dictionary<string, double> Measures(FlyerProblem problem, Genome genome) =>
        problem.Measures.Zip(problem.Play(genome, new Episode(1)).Measures).ToDictionary();
}
