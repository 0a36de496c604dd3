using Evolve.Core;
using Evolve.Creatures;
using Evolve.Evolution;
using Evolve.Experiments;
using Evolve.Physics;
using static Evolve.Tests.Machines;

namespace Evolve.Tests;

/// <summary>Motors and linkages as files, gaits and evolution meet them.</summary>
public sealed class MachineTests : IDisposable
{
    private const string Flight = """
        format = 2
        creature = "machine.toml"
        [physics]
        control_rate = 50
        [task]
        kind = "free"
        steps = 30
        start_speed = 6
        floor = -100
        [scale]
        length = 1
        time = 1
        mass = 1
        [sensors]
        inputs = ["up", "spin", "joint_angles"]
        [network]
        hidden = []
        [measures]
        high = "last(y)"
        watts = "mean(electric_power)"
        beat = "mean(crank_rate / 360)"
        shaft = "mean(crank_power)"
        muscle = "mean(muscle_power)"
        [fitness]
        survival = 1
        """;

    private static readonly string[] Throttle =
    [
        "gait.kind=formulas",
        "gait.targets.crank=6",
        "gait.targets.elevator=20 * sin(phase)",
    ];

    private readonly Workspace workspace = new();

    [Theory]
    [InlineData("follows = \"crnk / 2\"", "unknown name \"crnk\"")]
    [InlineData("follows = \"swing\"", "exactly one other joint")]
    [InlineData("follows = \"crank + elevator\"", "exactly one other joint")]
    [InlineData("follows = \"flap\"", "in a loop")]
    [InlineData("follows = \"crank / 3\"", "does not repeat after one turn of \"crank\"")]
    [InlineData("follows = \"crank\"\nspring.stiffness = 1", "does not repeat")]
    [InlineData("follows = \"clamp(elevator, -10, 10)\"", "a jump or a corner where \"elevator\" is at -10°")]
    [InlineData("follows = \"if(elevator > 3, 1, 0)\"", "a jump or a corner")]
    [InlineData("follows = \"sqrt(elevator)\"", "undefined")]
    [InlineData(Sine + "\nrange_deg = [-40, 40]", "follows another joint, so it cannot have range_deg")]
    [InlineData(Motor + "\nstiffness = 2", "is a motor, so it cannot have stiffness")]
    [InlineData("kind = \"motor\"\nmotor = { resistance = 2, voltage = 3 }", "needs motor.torque_constant")]
    public void AJointThatNoMachineCanHaveIsRefused(string wing, string cause)
    {
        InputException error = Assert.Throws<InputException>(() => Read(Flapper(wing: wing)));
        Assert.Contains(cause, error.Message);
        Assert.True(error.At.Line > 20, error.Message);
    }

    [Fact]
    public void AFollowerMayFollowAnotherOrItsOwnSide()
    {
        string tips = """

            [[parts]]
            name = "tip"
            parent = "wing"
            mirror = true
            box = [0.1, 0.01, 0.1]
            centre = [0.55, 0, 0]
            pivot = [0.5, 0, 0]
            joints = [{ name = "fold", follows = "-flap / 2" }]
            """;
        Joint Fold(string wing) =>
            Read(Flapper(wing: wing) + tips).Body.Joints.Single(joint => joint.Name == "right_fold");
        Assert.Equal(2, Fold("").Linkage!.Driver);
        Assert.Equal(0, Fold(Sine).Linkage!.Driver);
        Assert.Equal(double.DegreesToRadians(-20), Fold(Sine).Lower, 1e-6);
    }

    [Theory]
    [InlineData("symmetric")]
    [InlineData("paper")]
    [InlineData("direct")]
    [InlineData("harmonic")]
    public void EveryGaitGivesACrankASteadyVoltage(string kind)
    {
        FittedGait gait = Problem($"gait.kind={kind}").Setup.Gait;
        Lane[] outputs = [.. gait.OutputNames.Select(_ => (Lane)0.8)];
        double volts = gait.Targets(outputs, 1)[0].Constant;
        Assert.InRange(volts, 2, 7.4);
        Assert.Equal(volts, gait.Targets(outputs, -2)[0].Constant);
    }

    [Fact]
    public void TheHarmonicGaitGivesAMotorOnASpringASineOfVolts()
    {
        string resonant = Flapper(wing: $"{Motor}\nrange_deg = \"none\"\nspring.stiffness = 1");
        FittedGait gait = Problem(
            "gait.kind=harmonic",
            $"creature={workspace.Write("resonant.toml", resonant)}"
        ).Setup.Gait;
        Lane[] outputs = [.. gait.OutputNames.Select(name => (Lane)(name == "flap sine" ? 0.5 : 0))];
        Assert.All(gait.Targets(outputs, 1)[1..3], volts => Assert.Equal(3.7 * Math.Sin(1), volts.Constant, 1e-6));
    }

    [Fact]
    public void ACrankOffTheMidlineIsEvenAndHasOnlyAMean()
    {
        FlightSetup setup = Problem("gait.kind=harmonic", "network.mirror=true").Setup;
        Assert.Equal(
            ["crank mean"],
            setup.Gait.OutputNames.Where(name => name.StartsWith("crank", StringComparison.Ordinal))
        );
        Assert.Equal(new Mirror.Image(0, 1), setup.Flown.Mirror.Value.Joints[0]);
        Assert.NotNull(FlightMirror.Of(setup).Controller);
    }

    [Fact]
    public void TheMotorsWorkIsLessThanWhatItDrawsThoughItsAngleWraps()
    {
        Dictionary<string, double> flight = Glider.Fly(Problem(Throttle), 1)[0];
        Assert.InRange(flight["beat"], 3, 5.3);
        Assert.InRange(flight["shaft"], 0.8 * flight["muscle"], flight["muscle"]);
        Assert.InRange(flight["shaft"], 0.3 * flight["watts"], flight["watts"]);
    }

    [Fact]
    public void EachLaneFliesItsOwnMotorLinkageAndDelay()
    {
        FlyerProblem problem = Problem([.. Throttle, "body.swing=[20, 40]", "body.gear=[40, 70]", "body.lag=[0, 0.2]"]);
        var random = new RandomStream(1);
        Genome[] genomes =
        [
            .. Enumerable
                .Range(0, 3)
                .Select(_ => new Genome([
                    .. Enumerable.Range(0, problem.Shape.Length).Select(_ => random.Uniform(-1, 1)),
                ])),
        ];
        foreach (Genome genome in genomes)
        {
            FlownBody body = problem.Setup.BodyOf(genome);
            Assert.NotNull(problem.Setup.LaneBodies!.InputsFor(body));
            using IEvaluator evaluator = problem.CreateEvaluator();
            Outcome outcome = TrialList.Play(evaluator, genome, [new Episode(1)]).Single();
            Dictionary<string, double> inLane = problem.Measures.Zip(outcome.Measures).ToDictionary();
            string[] fixedBody =
            [
                .. body.Creature.Parameters.Select(each => Invariant($"body.{each.Key}={each.Value}")),
            ];
            Dictionary<string, double> alone = Glider.Fly(Problem([.. Throttle, .. fixedBody]), 1)[0];
            Assert.All(["high", "watts", "beat"], name => Assert.Equal(alone[name], inLane[name], 2e-3));
        }
    }

    [Fact]
    public void AGaitFileGivesAMotorVolts()
    {
        FlightSetup setup = Problem("air.density=0", "physics.tethered=true").Setup;
        var gait = GaitTable.Read(workspace.Write("gait.csv", "time,crank,elevator\n0,3,10\n1,3,10\n"), setup.Creature);
        Assert.Equal((3, double.DegreesToRadians(10)), (gait.Target(0, 0.5), gait.Target(1, 0.5)));
        var recording = new Recording();
        Assert.False(ScriptedFlight.Fly(setup, gait, new SimulationRequest(""), recording).Failed);
        Assert.Equal("electric_power", recording.Scene.Channels[^1].Name);

        // At rest it draws V² / R.
        Assert.InRange(recording.Frames[1].Values[^1], 0.7 * 15, 15);
    }

    public void Dispose() => workspace.Dispose();

    private FlyerProblem Problem(params string[] settings)
    {
        workspace.Write("machine.toml", Flapper(tail: "max_rate_deg = 400\ndelay = \"lag\""));
        return (FlyerProblem)Experiment.Load(workspace.Write("flight.toml", Flight), settings).Problem;
    }
}
