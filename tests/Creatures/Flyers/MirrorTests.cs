using Evolve.Core;
using Evolve.Creatures;
using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Tests;

public sealed class MirrorTests
{
    private const string Senses =
        "sensors.inputs=[\"goal_direction\", \"joint_angles\", \"joint_rates\", \"up\", \"spin\", \"velocity\", \"phase\"]";

    [Theory]
    [InlineData("harmonic", "[]")]
    [InlineData("harmonic", "[4]")]
    [InlineData("direct", "[6, 4]")]
    [InlineData("symmetric", "[]")]
    public void AMirroredEpisodeGivesTheMirroredFlight(string gait, string hidden)
    {
        string[] settings = [$"gait.kind={gait}", $"network.hidden={hidden}", Senses];
        Assert.InRange(Asymmetry([.. settings, "network.mirror=true"]), 0, 1e-4);
        Assert.InRange(Asymmetry(settings), 1e-3, double.MaxValue);
    }

    [Theory]
    [InlineData("ctrnn", "direct")]
    [InlineData("oscillators", "direct")]
    [InlineData("ctrnn", "harmonic")]
    public void SoDoesANetworkWithAMemory(string kind, string gait)
    {
        // A random recurrent network can magnify rounding, so the flight is short.
        string[] settings = [$"gait.kind={gait}", $"network.kind={kind}", Senses, "task.steps=15"];
        Assert.InRange(Asymmetry([.. settings, "network.mirror=true"]), 0, 1e-4);
        Assert.InRange(Asymmetry(settings), 1e-3, double.MaxValue);
    }

    [Fact]
    public void FormulasAreMirroredWithoutSayingHow()
    {
        string[] settings =
        [
            "gait.kind=formulas",
            "gait.outputs=[\"lead\", \"beat\", \"turn\"]",
            "gait.targets={ flap = \"40 * (beat + side * turn) * sin(phase + lead)\" }",
            "formulas={ l = \"left_flap / 50\", r = \"right_flap / 50\", aside = \"(goal_x - x) / 20\", rise = \"vy\" }",
            "sensors.inputs=[\"l\", \"aside\", \"rise\", \"r\"]",
            "network.mirror=true",
        ];

        ControllerMirror mirror = SetupOf(settings).Mirror.Controller!;

        Assert.Equal([new(3, 1), new(1, -1), new(2, 1), new Mirror.Image(0, 1)], mirror.Inputs.Images);
        Assert.Equal([new(0, 1), new(1, 1), new Mirror.Image(2, -1)], mirror.Outputs.Images);
        Assert.InRange(Asymmetry(settings), 0, 1e-3);
    }

    [Fact]
    public void WhatIsSwitchedOnLateInTheFlightIsMirroredToo()
    {
        FlightSetup setup = SetupOf(
            "task.steps=20000",
            "gait.kind=formulas",
            "gait.outputs=[\"beat\", \"turn\"]",
            "gait.targets={ flap = \"40 * (beat + if(time > 5, side * turn, 0)) * sin(phase)\" }",
            "formulas={ lean = \"if(time > 5, up_x, 0)\" }",
            "sensors.inputs=[\"lean\"]",
            "network.mirror=true"
        );

        Assert.Equal([-1], setup.Mirror.Controller!.Inputs.Images.Select(image => image.Sign));
        Assert.Equal([1, -1], setup.Mirror.Controller.Outputs.Images.Select(image => image.Sign));
    }

    [Theory]
    [InlineData("SIDE_flap_power")]
    [InlineData("SIDE_flap > 40")]
    public void PowersAndThresholdsFindTheirTwins(string formula)
    {
        string Of(string side) => $"formulas.{side}=\"{formula.Replace("SIDE", side, StringComparison.Ordinal)}\"";
        FlightSetup setup = SetupOf(
            Of("left"),
            Of("right"),
            "sensors.inputs=[\"left\", \"right\"]",
            "network.mirror=true"
        );
        Assert.Equal([new(1, 1), new Mirror.Image(0, 1)], setup.Mirror.Controller!.Inputs.Images);
    }

    [Fact]
    public void ASensorThatShowsThePastIsMirroredLikeThePresent()
    {
        var late = new Sensor("late", "The last step's spin.", view => [.. view.Spin.Components.Select(view.Previous)]);
        string[] settings = ["gait.kind=direct", "network.mirror=true", "sensors.inputs=[\"late\"]"];
        var problem = (FlyerProblem)Experiment.Load("flyer", settings, Extensions.None.WithSensor(late)).Problem;
        Assert.Equal([1, -1, -1], problem.Setup.Mirror.Controller!.Inputs.Images.Select(image => image.Sign));
    }

    [Fact]
    public void WithoutSensorsOnlyTheSymmetricStrokeHasGenes()
    {
        FlightSetup setup = SetupOf(
            "gait.kind=harmonic",
            "network.mirror=true",
            "sensors.inputs=[]",
            "network.slopes=false"
        );

        // The tempo, and three each for four pairs of wing servos and the tail's pitch. Its twist has none.
        Assert.Equal(1 + (3 * 5), setup.Shape.Length);
        Assert.Equal(["bias -> tempo", "bias -> flap mean", "bias -> flap sine"], setup.Shape.Names.Take(3));
    }

    [Fact]
    public void AGeneKeepsItsNameWhenSensorsAndUnitsAreAdded()
    {
        string[] common = ["gait.kind=harmonic", "network.mirror=true", "body.span=[1.2, 1.6]"];
        GenomeShape small = SetupOf([.. common, "sensors.inputs=[\"up\"]", "network.hidden=[2]"]).Shape;
        GenomeShape large = SetupOf([.. common, Senses, "network.hidden=[6]"]).Shape;

        Assert.Equal(large.Length, large.Names.Distinct().Count());
        Assert.Empty(small.Names.Except(large.Names));
        Assert.Equal([GeneRole.Controller, GeneRole.Body], large.Segments.Select(segment => segment.Role));
        Assert.Equal("span", large.Names[^1]);
    }

    [Theory]
    [InlineData("no input is the mirror image of \"l[0]\"", "formulas.l=\"left_flap\"", "sensors.inputs=[\"l\"]")]
    [InlineData("odd number of units", "network.hidden=[3]", Senses)]
    [InlineData(
        "does not treat left and right alike",
        "gait={ kind = \"formulas\", outputs = [\"a\"], targets = { left_flap = \"30 * a\" } }",
        Senses
    )]
    public void WhatHasNoMirrorImageIsRefusedByName(string cause, string first, string second)
    {
        InputException refusal = Assert.Throws<InputException>(() => SetupOf("network.mirror=true", first, second));
        Assert.Contains(cause, refusal.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("[-60, 40]", null)]
    [InlineData("[-40, 60]", "\"a\"")]
    public void SidesThatWereWrittenSeparatelyAreMatchedByPlace(string rightRange, string? lone)
    {
        static string Wing(string name, double side, string range) =>
            Invariant(
                $$"""{ name = "{{name}}_wing", parent = "body", box = [0.5, 0.01, 0.2], centre = [{{0.3 * side}}, 0, 0], """
            )
            + Invariant(
                $$"""pivot = [{{0.05 * side}}, 0, 0], mass = 0.05, joints = [{ name = "{{name}}", axis = [0, 0, 1], range_deg = {{range}} }] }"""
            );
        string parts =
            $"{{ name = \"body\", box = [0.1, 0.1, 0.4], mass = 0.5 }}, {Wing("a", 1, "[-40, 60]")}, {Wing("b", -1, rightRange)}";
        string[] settings = [$"creature={{ parts = [{parts}] }}", "gait.kind=harmonic", "network.mirror=true", Senses];

        if (lone is null)
        {
            Assert.InRange(Asymmetry(settings), 0, 1e-3);
        }
        else
        {
            Assert.Contains(
                lone,
                Assert.Single(new FlyerProblem(SetupOf(settings)).Warnings),
                StringComparison.Ordinal
            );
        }
    }

    private static FlightSetup SetupOf(params string[] changes)
    {
        string[] settings =
        [
            "gait.kind=harmonic",
            "task.steps=30",
            "task.start_speed=9",
            "network.hidden=[]",
            "network.initial_spread=0.3",
            .. changes,
        ];
        return ((FlyerProblem)Experiment.Load("herring-gull", settings).Problem).Setup;
    }

    /// <summary>How far the flight to a goal on the left is from the mirror image of that to a goal on the right, m.</summary>
    private static double Asymmetry(string[] settings)
    {
        Vector3D End(int goalX)
        {
            var problem = new FlyerProblem(SetupOf([.. settings, Invariant($"task.goal=[{goalX}, 25, 15]")]));
            var flight = new Recording();
            problem.Play(problem.Shape.Draw(new RandomStream(7)), new Episode(1), flight);
            System.Numerics.Vector3 place = flight.Frames[^1].Poses[0].Position;
            return new Vector3D(place.X, place.Y, place.Z);
        }

        return (End(20) - BodyMirror.OfPoint(End(-20))).Length;
    }
}
