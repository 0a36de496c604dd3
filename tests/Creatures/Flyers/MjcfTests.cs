using System.Globalization;
using System.Numerics;
using System.Text;
using System.Xml.Linq;
using Evolve.Benchmarks;
using Evolve.Core;
using Evolve.Creatures;
using Evolve.Evolution;
using Evolve.Experiments;
using Evolve.Physics;

namespace Evolve.Tests;

public sealed class MjcfTests(ITestOutputHelper output) : IDisposable
{
    private const int RowsInABeat = 40;

    private static readonly Drive Smooth = new(Amplitude: 0.7, Beats: 3);

    // Weak servos that bounce between their stops are chaotic: in three beats, MuJoCo's bird strays from itself at a
    // tenth of the step by a quarter of its span.
    private static readonly Drive Violent = new(Amplitude: 1.5, Beats: 1);

    private readonly Workspace workspace = new();

    public static TheoryData<string> Creatures => [.. Presets.Creatures.Names];

    private static string Flyer =>
        File.ReadAllText(Path.Combine(Repository.Root, "presets", "creatures", "flyer.toml"));

    [Theory]
    [MemberData(nameof(Creatures))]
    public void MujocoFollowsOurFlightInVacuum(string creature) =>
        AssertFollowed(Smooth, $"creature={creature}", "physics.substeps=8", "physics.torque_limit=none");

    [Theory]
    [Slow]
    [MemberData(nameof(Creatures))]
    public void ImportingTheExportGivesTheSameFlightInVacuum(string name)
    {
        FlyerProblem original = Export($"creature={name}", "physics.substeps=16").Problem;
        var imported = ImportedCreature.Read(workspace["body.xml"]);
        Creature creature = original.Setup.Creature;
        string[] sameWorld =
        [
            $"creature={workspace.Write("imported.toml", imported.Toml)}",
            "physics.substeps=16",
            Invariant($"physics.control_rate={20 * creature.Wingbeat}"),
            Invariant($"physics.torque_limit={imported.TorqueLimit}"),
        ];
        var copy = (FlyerProblem)Experiment.Load(workspace["vacuum.toml"], sameWorld).Problem;
        string table = workspace.Write("gait.csv", Gait(creature, Smooth));

        Vector3[] LastCentres(FlightSetup setup)
        {
            var flight = new Recording();
            Assert.False(
                ScriptedFlight
                    .Fly(setup, GaitTable.Read(table, setup.Creature), new SimulationRequest(""), flight)
                    .Failed
            );
            Dictionary<string, Pose> poses = setup
                .Creature.Body.Parts.Zip(flight.Frames[^1].Poses)
                .ToDictionary(each => each.First.Name, each => each.Second);
            return [.. creature.Body.Parts.Select(part => poses[part.Name].Apply(Vector3.Zero))];
        }

        double worst = LastCentres(original.Setup).Zip(LastCentres(copy.Setup), Vector3.Distance).Max() / creature.Span;
        output.WriteLine(Invariant($"{name}: {worst:G2} of the span"));
        Assert.InRange(worst, 0, 1e-4);
    }

    // Our own step is of first order at an impact, so this takes many.
    [Theory]
    [MemberData(nameof(Creatures))]
    public void SoItDoesAgainstTheStopsAndTheTorqueLimit(string creature) =>
        AssertFollowed(Violent, $"creature={creature}");

    [Theory]
    [InlineData("creature=herring-gull", "body.span=[1.9, 2]", "body.mass=[0.5, 0.6]")]
    [InlineData("creature=bombus", "physics.tethered=true")]
    [InlineData("creature=bird", "physics.torque_limit=0")]
    public void SoItDoesForAnEvolvedOrTetheredOrLimpBody(params string[] settings) => AssertFollowed(Violent, settings);

    [Theory]
    [InlineData("fruit-fly")]
    [InlineData("thin-plate")]
    [InlineData("ornithopter")]
    public void SoItDoesForATinyOrAFlatOrASlenderPart(string file) =>
        AssertFollowed(Violent, $"creature={Repository.Data($"creatures/{file}.toml")}");

    [Theory]
    [InlineData("range_deg = [-70, 70]", "5 + 0.5 * crank - crank^2 / 400", "joint")]
    [InlineData("range_deg = [-70, 70]", "40 * tanh(crank / 90)", "joint")]
    [InlineData("range_deg = \"none\"", "-2 * crank", "joint")]
    [InlineData("range_deg = \"none\"", "10 + swing * sin(crank * pi / 180 + 1)", "tendon")]
    public void SoItDoesWithAMotorALinkageASpringAndFriction(string range, string follows, string equality)
    {
        string file = workspace.Write(
            "machine.toml",
            Machines.Flapper(
                $"{Machines.Motor}\n{range}\nfriction = 0.02",
                $"follows = \"{follows}\"\nfriction = 0.01\narmature = 1e-4",
                "range_deg = [10, 50]\nspring = { stiffness = 0.05, rest_deg = 20, damping = 0.001 }"
            )
        );
        AssertFollowed(Smooth, $"creature={file}", "physics.substeps=32");
        string xml = File.ReadAllText(workspace["body.xml"]);
        Assert.All(XElement.Parse(xml).Element("equality")!.Elements(), each => Assert.Equal(equality, each.Name));
        Assert.Contains(follows.Replace("swing", "(30)"), xml);
        Mujocos.Debian.Load(xml).Dispose();
    }

    [Fact]
    public void ALinkageThatMujocoCannotExpressIsRefused()
    {
        string file = workspace.Write(
            "machine.toml",
            Machines.Flapper(wing: "follows = \"30 * sin(crank * pi / 180) + 10 * sin(crank * pi / 90)\"")
        );
        Assert.Contains(
            "cannot follow the linkage of joint \"left_flap\"",
            Assert.Throws<InputException>(() => Export($"creature={file}")).Message
        );
    }

    [Theory]
    [InlineData(1, 1, 1)]
    [InlineData(1e-3, 1e-3, 1e-3)]
    [InlineData(1e-5, 1e-3, 1e-9)]
    public void ATiltedFilmOfAnySizeLoadsInUnitsThatTheFileStates(double size, double length, double mass)
    {
        string film = Invariant(
            $"""
            format = 2
            wingbeat = 10
            [[parts]]
            name = "body"
            box = [{size}, {size}, {size}]
            mass = {1000 * size * size * size}
            [[parts]]
            name = "wing"
            parent = "body"
            plate = [[0, 0], [{3 * size}, 0], [{2 * size}, {-size}]]
            thickness = 1e-8
            rotation_deg = [20, 30, 40]
            pivot = [0, 0, 0]
            mass = {size * size * size}
            [[parts.joints]]
            name = "flap"
            role = "flap"
            axis = [0, 0, 1]
            """
        );
        (FlyerProblem problem, string xml) = Export($"creature={workspace.Write("film.toml", film)}");
        XElement model = XElement.Parse(xml);
        Assert.Equal((length, mass), (Unit(model, "length_unit_m"), Unit(model, "mass_unit_kg")));
        double total = model.Descendants("inertial").Sum(inertial => (double)inertial.Attribute("mass")!);
        Assert.Equal(1, total * mass / problem.Setup.Creature.Body.Parts.Sum(part => part.Mass), 1e-9);
        Mujocos.Current.Load(xml).Dispose();
    }

    [Fact]
    public void TheStepIsShortEnoughForVeryStiffServos()
    {
        string stiff = Flyer
            .Replace("stiffness = 1000", "stiffness = 100000")
            .Replace("damping = 10\n", "damping = 1000\n");
        AssertFollowed(Smooth, $"creature={workspace.Write("stiff.toml", stiff)}", "physics.torque_limit=none");
    }

    [Fact]
    public void NamesStayTextAndNoneIsMujocosOwn()
    {
        string odd = Flyer.Replace("name = \"flap\"", "name = \"<ä>&flap\"").Replace("\"body\"", "\"world\"");
        (_, string xml) = Export(
            $"creature={workspace.Write("odd.toml", odd)}",
            "name=a --> <b>",
            "physics.engine=jitter",
            "physics.ground=-5"
        );
        XElement model = XElement.Parse(xml);
        Assert.Contains(model.Descendants("joint"), joint => joint.Attribute("name")?.Value == "left_<ä>&flap");
        Assert.Contains(model.Descendants("body"), body => body.Attribute("name")?.Value == "world_");
        Mujocos.Current.Load(xml).Dispose();
        Mujocos.Debian.Load(xml).Dispose();
    }

    [Fact]
    public void NoFileOfTheRunIsReplacedAndAModelWithoutBodiesSaysSo()
    {
        var scorer = new Scorer(Experiment.Load("navigate", ["task.steps=1", "run.validation_episodes=1"]));
        RunFolder run = scorer.Save(scorer.Shape.Draw(new RandomStream(1)), workspace["run"]);
        Assert.All(["experiment.toml", "seed-1/origin.json"], name =>
            Assert.Contains("would replace", Cli.Refuse("export", run.Path, "--out", Path.Combine(run.Path, name)))
        );
        scorer = new Scorer(Experiment.Load("xor", ["optimiser.activation=TanH"]));
        run = scorer.Save(scorer.Shape.Draw(new RandomStream(1)), workspace["xor"]);
        Assert.EndsWith(
            ".json, .net, .onnx.",
            Assert.Throws<InputException>(() => run.Export(workspace["x.xml"])).Message
        );
    }

    public void Dispose() => workspace.Dispose();

    // Each servo has its own phase, so that the body turns about every axis.
    private static string Gait(Creature creature, Drive drive)
    {
        Joint[] servos = [.. creature.Body.Joints.Where(joint => joint.IsServo)];
        var text = new StringBuilder().AppendLine(string.Join(',', ["time", .. servos.Select(servo => servo.Name)]));
        for (int row = 0; row <= drive.Beats * RowsInABeat; row++)
        {
            double beats = (double)row / RowsInABeat;
            IEnumerable<double> degrees = servos.Select(
                (servo, i) =>
                {
                    double swing = Math.Clamp(
                        drive.Amplitude * Math.Min(beats, 1) * Math.Sin((Math.Tau * beats) + i),
                        -1,
                        1
                    );
                    (Lane least, Lane most) = servo.Actuator.Commands(servo.Lower, servo.Upper);
                    return swing * (swing > 0 ? most : -least).Constant / servo.Actuator.Unit.PerWritten;
                }
            );
            text.AppendLine(string.Join(',', degrees.Prepend(beats / creature.Wingbeat).Select(UserText.CsvNumber)));
        }

        return text.ToString();
    }

    private static double Unit(XElement model, string name) =>
        double.Parse(
            model.Descendants("numeric").Single(each => each.Attribute("name")!.Value == name).Attribute("data")!.Value,
            CultureInfo.InvariantCulture
        );

    private static Vector3D FromMujoco(ReadOnlySpan<double> xyz) => new(xyz[1], xyz[2], xyz[0]);

    private (FlyerProblem Problem, string Xml) Export(params string[] settings)
    {
        string file = workspace.Write(
            "vacuum.toml",
            """
            format = 2
            [physics]
            control_rate = "20 * wingbeat"
            substeps = 128
            torque_limit = "0.02 * mass * (span * wingbeat)^2"
            [air]
            density = 0
            [task]
            kind = "free"
            start = [0, 0, 0]
            start_speed = 0
            floor = -100
            steps = 1
            [fitness]
            survival = 1
            """
        );
        var experiment = Experiment.Load(file, settings);
        var scorer = new Scorer(experiment, threads: 1);
        Genome genome = scorer.Shape.Draw(new RandomStream(1));
        scorer.Save(genome, workspace["run"]).Export(workspace["body.xml"]);
        return (((FlyerProblem)experiment.Problem).Alone(genome), File.ReadAllText(workspace["body.xml"]));
    }

    private unsafe void AssertFollowed(Drive drive, params string[] settings)
    {
        MujocoLibrary mujoco = Mujocos.Current;
        (FlyerProblem problem, string xml) = Export(settings);
        Creature creature = problem.Setup.Creature;
        var gait = GaitTable.Read(workspace.Write("gait.csv", Gait(creature, drive)), creature);
        var ours = new Recording();
        Assert.False(ScriptedFlight.Fly(problem.Setup, gait, new SimulationRequest(""), ours).Failed);

        XElement root = XElement.Parse(xml);
        List<string> bodies = ["world", .. root.Descendants("body").Select(body => body.Attribute("name")!.Value)];
        double metres = Unit(root, "length_unit_m");
        using MujocoModel model = mujoco.Load(xml);
        using MujocoState data = model.MakeState();
        foreach (
            (int i, string number) in (
                root.Descendants("key")
                    .SingleOrDefault()
                    ?.Attribute("qpos")!
                    .Value.Split(' ', StringSplitOptions.RemoveEmptyEntries)
                ?? []
            ).Index()
        )
        {
            data.Positions[i] = double.Parse(number, CultureInfo.InvariantCulture);
        }

        double worst = 0;
        int step = 0;
        foreach (Frame frame in ours.Frames)
        {
            for (; (step + 0.5) * model.Step < frame.Time; step++)
            {
                for (int servo = 0; servo < gait.Joints.Length; servo++)
                {
                    // MuJoCo leaves the delay and the greatest rate to its user.
                    Actuator actuator = creature.Body.Joints[gait.Joints[servo]].Actuator;
                    double target = gait.Target(servo, ((step + 0.5) * model.Step) - actuator.Delay.Constant);
                    double most =
                        ((actuator as PositionServo)?.MaxRate?.Constant ?? double.PositiveInfinity) * model.Step;
                    data.Controls[servo] += Math.Clamp(target - data.Controls[servo], -most, most);
                }

                data.Step();
            }

            data.BeginStep();
            foreach ((Part part, Pose pose) in creature.Body.Parts.Zip(frame.Poses))
            {
                int body = bodies.IndexOf(part.Name);
                double* turn = data.BodyOrientations + (4 * body);
                var theirs = new Pose(
                    (FromMujoco(new(data.BodyCentres + (3 * body), 3)) * metres).ToSingle(),
                    new Quaternion(FromMujoco(new(turn + 1, 3)).ToSingle(), (float)turn[0])
                );
                IEnumerable<Vector3> corners = part.Solid.Corners.Distinct().Select(corner => corner.ToSingle());
                worst = Math.Max(
                    worst,
                    corners.Max(corner => Vector3.Distance(pose.Apply(corner), theirs.Apply(corner)))
                );
            }
        }

        output.WriteLine(Invariant($"{string.Join(' ', settings)}: {worst / creature.Span:P3} of the span"));
        Assert.Equal(drive.Beats / creature.Wingbeat, ours.Frames[^1].Time, 0.05 / creature.Wingbeat);
        Assert.InRange(worst / creature.Span, 0, 0.01);
    }

    /// <summary>The swing that servos are asked for, as a share of their range, and for how long.</summary>
    private sealed record Drive(double Amplitude, int Beats);
}
