using Evolve.Core;
using Evolve.Creatures;
using Evolve.Experiments;
using Evolve.Physics;

namespace Evolve.Tests;

public sealed class CreatureParameterTests : IDisposable
{
    public const string Glider = """
        format = 2
        name = "glider"

        [parameters]
        span = 2
        aspect_ratio = 8
        chord = "span / aspect_ratio"

        [[parts]]
        name = "body"
        ellipsoid = [0.1, 0.1, 0.4]
        scale = "span / 2"
        density = 500

        [[parts]]
        name = "wing"
        parent = "body"
        mirror = true
        plate = [[0, 0.5], [1, 0.5], [1, -0.5], [0, -0.5]]
        scale = ["span / 2", 1, "chord"]
        density = 50
        pivot = [0, 0, 0]
        joints = [{ name = "flap", role = "flap" }, { name = "pitch", kind = "spring", axis = [1, 0, 0] }]

        """;

    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [Fact]
    public void AnExperimentFixesAParameterAndAllThatDependsOnItFollows()
    {
        Experiment experiment = Load(Glider, "body.span=1.2", "physics.torque_limit=100 * mass * chord");
        Creature creature = FlyerModel.CreatureOf(experiment.Settings);
        Assert.Equal(1.2, creature.Span, 1e-12);
        Assert.Equal(1.2 * 1.2 / 8, creature.WingArea, 1e-12);
        Assert.Equal(0.5, creature.LengthScale, 1e-12);
        Assert.Equal(100 * creature.Mass * 0.15, experiment.Settings.Get(World.TorqueLimit), 1e-12);
    }

    [Fact]
    public void TheStandardFlyerIsTheUnitOfEveryScale() =>
        Assert.All(CreatureSize.ScaleNames, name => Assert.Equal(1, FlyerModel.Body.Default.Names[name]));

    [Fact]
    public void TheDefaultWingbeatIsNearAnOystercatchers()
    {
        // 0.53 kg, 0.83 m and an aspect ratio of 8.7, observed at 5.7 Hz.
        string text = Glider.Replace("density = 500", "mass = 0.45").Replace("density = 50", "mass = 0.04");
        Creature bird = FlyerModel.CreatureOf(Load(text, "body.span=0.83", "body.aspect_ratio=8.7").Settings);
        Assert.InRange(bird.Wingbeat, 5.7 * 0.85, 5.7 * 1.15);
    }

    [Fact]
    public void DefaultGainsAreDynamicallySimilarAcrossSizes()
    {
        Creature large = FlyerModel.CreatureOf(Load(Glider).Settings);
        Creature small = FlyerModel.CreatureOf(Load(Glider, "body.span=0.002").Settings);
        Assert.Equal(Math.Sqrt(1000), small.Wingbeat / large.Wingbeat, 1e-9);
        Assert.All(large.Body.Joints.Zip(small.Body.Joints), pair =>
        {
            Assert.Equal(1, pair.Second.Stiffness / pair.First.Stiffness / Math.Pow(1e-3, 4), 1e-9);
            Assert.Equal(1, pair.Second.Damping / pair.First.Damping / Math.Pow(1e-3, 4.5), 1e-9);
        });
    }

    [Theory]
    [InlineData(
        "span / aspect_ratio",
        "span / aspect",
        "c.toml:7:17: the formula \"span / aspect\" uses the unknown name \"aspect\"."
    )]
    [InlineData("span = 2", "span = \"8 * chord\"", "depends on itself: span uses chord uses span")]
    [InlineData("1, \"chord\"]", "1, \"cord\"]", "Did you mean \"chord\"?")]
    [InlineData("scale = \"span / 2\"", "scale = \"(span / 2\"", "c.toml:12:10: part \"body\": scale must be")]
    [InlineData("aspect_ratio = 8", "aspect_ratio = 0", "c.toml:7: the parameter \"chord\" is not a finite number")]
    [InlineData("span = 2", "span = -2", "c.toml:12: part \"body\" has a scale of zero or less")]
    [InlineData("density = 500", "density = \"-span\"", "c.toml:13: part \"body\": density comes to -2, but must be")]
    [InlineData("span = 2", "span = 2\ntime_scale = 1", "c.toml:6: the name \"time_scale\" already has a meaning")]
    public void AMistakeInAFormulaIsRefusedWhereItStands(string right, string wrong, string message) =>
        Assert.Contains(message, Cli.Refuse("simulate", work.Write("c.toml", Glider.Replace(right, wrong))));

    [Theory]
    [InlineData("body.spam=1", "has no parameter \"spam\". Did you mean \"span\"?")]
    [InlineData("body.span=chord * 8", "depends on itself")]
    [InlineData("body.span=400", "c.toml:13: part \"body\" has mass")]
    [InlineData("physics.torque_limit=2 * spam", "Did you mean \"span\"?")]
    public void AMistakeInTheExperimentIsRefused(string assignment, string message) =>
        Assert.Contains(message, Cli.Refuse("simulate", work.Write("c.toml", Glider), "--set", assignment));

    [Fact]
    public void ARunKeepsTheOutlineAndTheParametersAndSoStandsAlone()
    {
        string outline = work.Write("shapes/wing.csv", "X;Z\r\n0;0,5\r\n1;0,2\r\n1;-0,5\r\n0;-0,5\r\n");
        string creature = work.Write(
            "shapes/c.toml",
            Glider.Replace("[[0, 0.5], [1, 0.5], [1, -0.5], [0, -0.5]]", "\"wing.csv\"")
        );
        string[] settings = [$"creature={creature}", "body.span=1.6", "task.steps=5", "optimiser.population=4"];
        Cli.Succeed(["run", "navigate", .. Cli.Set(settings), "--generations", "1", "--out", work["run"]]);
        File.Delete(outline);
        File.Delete(creature);

        Creature kept = FlyerModel.CreatureOf(RunFolder.Open(work["run"]).Experiment.Settings);
        Assert.Equal(0.85 * 1.6 * 0.2, kept.WingArea, 1e-12);
        Cli.Succeed("replay", work["run"], "--out", work["flight.csv"]);
    }

    [Fact]
    public void ACreatureBuiltInCodeIsTheOneInItsFile()
    {
        var builder = new CreatureBuilder("glider");
        PartBuilder body = builder.AddEllipsoid("body", new(0.1, 0.1, 0.4), mass: 1);
        builder
            .AddPlate("wing", [(0, 0.1), (0.7, 0), (0, -0.1)], mass: 0.1)
            .On(body, at: new(0.05, 0, 0), mirror: true)
            .AddServo("flap", ServoRole.Flap, axis: new(0, 0, 1), rangeDegrees: 60)
            .AddSpring("pitch", stiffness: 0.4, axis: new(-1, 0, 0), rangeDegrees: 45)
            .Set("camber", "\"arch\"");
        builder.Set("parameters.arch", "0.04");

        Assert.All([Experiment.Load("navigate", [builder.ToOverride()]), Load(builder.ToToml())], experiment =>
        {
            Creature creature = FlyerModel.CreatureOf(experiment.Settings);
            Assert.Equal((1.2, 1.5), (Math.Round(creature.Mass, 9), Math.Round(creature.Span, 9)));
            Assert.Equal([0, 2], creature.ServoJoints(ServoRole.Flap));
            Assert.Equal((0.4, 0.04), (creature.Body.Joints[3].Stiffness, creature.Body.Parts[2].Aerofoil.Camber));
        });
        builder.AddBox("lump", new(1, 1, 1), mass: -1).On(body, default);
        Assert.StartsWith(
            "creature \"glider\": part \"lump\" has mass -1 kg",
            Assert.Throws<InputException>(builder.ToOverride).Message
        );
    }

    private Experiment Load(string creature, params string[] overrides) =>
        Experiment.Load(work.Write("c.toml", creature), overrides);
}
