using System.Text.Json;
using Evolve.Commands;
using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Tests;

public sealed class TrimTests : IDisposable
{
    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    [Slow]
    public void TheGullsCurveHasAMinimumAboveTheBoundAndNoTrimInSlowFlight()
    {
        JsonElement curve = Cli.Succeed(
            "trim",
            "--json",
            "herring-gull",
            "--speeds",
            "3,8,10,13",
            "-o",
            workspace["p.csv"],
            "-o",
            workspace["p.svg"]
        ).Json;

        JsonElement[] points = [.. curve.GetProperty("points").EnumerateArray()];
        double[] Column(string name) => [.. points.Skip(1).Select(point => point.GetProperty(name).GetDouble())];
        Assert.Equal(10, curve.GetProperty("least_power_speed").GetDouble());
        Assert.All(Column("muscle_power").Zip(Column("momentum_bound")), pair => Assert.True(pair.First > pair.Second));
        string[] lines = File.ReadAllLines(workspace["p.csv"]);
        Assert.StartsWith("speed,muscle_power,trimmed,", lines[0], StringComparison.Ordinal);
        Assert.StartsWith("3,,0,", lines[1], StringComparison.Ordinal);
        Assert.Contains("no trim found", File.ReadAllText(workspace["p.svg"]), StringComparison.Ordinal);
    }

    [Fact]
    public void TheSearchFindsTheLeastPowerOfAWingWithAParabolicPolar()
    {
        var wing = new ParabolicWing();
        double[] speeds = [4, 10, 20];

        PowerCurve curve = new TrimSearch(wing, speeds).Run(threads: 2);

        Assert.Equal([false, true, true], curve.Points.Select(point => point.IsTrimmed));
        Assert.All(curve.Trimmed, point => Assert.Equal(1, point.MusclePower / wing.PowerAt(point.Speed), 0.01));
        Assert.Equal(curve.Points, new TrimSearch(wing, speeds).Run(threads: 1).Points);
    }

    [Fact]
    public void TheTunnelWeighsWhatTheRecorderMeasuresOnATether()
    {
        string[] held =
        [
            "gait.kind=harmonic",
            "network.mirror=true",
            "air.model=unsteady",
            "physics.control_rate=60",
            "physics.substeps=4",
        ];
        Experiment experiment = Experiment.Load("herring-gull", held);
        IWindTunnel tunnel = experiment.Model.BuildTunnel(experiment.Settings)!;
        double[] genes = new double[tunnel.Shape.Length];
        genes[2] = 0.3;
        genes[^1] = 0.05;

        Balance balance = tunnel.Weigh([new Genome(genes)], speed: 10, patient: true)[0];

        string[] parts = ["body", "left_arm", "right_arm", "left_hand", "right_hand", "tail", "left_fan", "right_fan"];
        const string Window = "2 * (time > 2) * (1 - cos(pi * time))";
        JsonElement flown = Cli.Succeed(
                "simulate",
                "--json",
                "herring-gull",
                "--out",
                workspace["flight.csv"],
                "--set=air.model=unsteady",
                "--set=air.wind=[0, 0, -10]",
                "--set=physics={ tethered = true, control_rate = 60, substeps = 4 }",
                "--set=task={ steps = 240, start_pitch_deg = 3.4377, start_speed = 0 }",
                "--set=gait={ kind = \"formulas\", interpolate = true, outputs = [\"idle\"], frequency = \"wingbeat + 0 * idle\" }",
                "--set=gait.targets={ flap = \"5 + 0.3 * 65 * sin(phase)\" }",
                $"--set=measures.lift=\"mean({Window} * ({string.Join(" + ", parts.Select(part => part + "_force_y"))}) / 9.8)\"",
                $"--set=measures.watts=\"mean({Window} * muscle_power)\""
            )
            .Json.GetProperty("measures");
        Assert.Equal(flown.GetProperty("lift").GetDouble(), 1 + balance.Lift, 0.01);
        Assert.Equal(1, balance.MusclePower / flown.GetProperty("watts").GetDouble(), 0.02);
    }

    [Fact]
    public void AGaitThatNeverBeatsHasNoBalance()
    {
        Experiment experiment = Experiment.Load("herring-gull", ["gait.kind=direct", "gait.max_phase_rate=0"]);
        IWindTunnel tunnel = experiment.Model.BuildTunnel(experiment.Settings)!;

        Balance balance = tunnel.Weigh([new Genome(new double[tunnel.Shape.Length])], speed: 10)[0];

        Assert.False(new TrimPoint(10, balance).IsTrimmed);
        Assert.True(double.IsNaN(balance.MusclePower));
    }

    [Fact]
    public void TheBoundRunsFromTheIdealHoverToPrandtlsInducedPower()
    {
        var theory = new PowerTheory(new Airframe("", Mass: 1, Span: 1.4, WingArea: 0.2, Gravity: 9.8, Density: 1.225));
        Assert.Equal(15.8, theory.Bound(0), 0.05);
        Assert.Equal(2 * 9.8 * 9.8 / (1.225 * 30 * Math.PI * 1.4 * 1.4), theory.Bound(30), 1e-3);
    }

    [Theory]
    [InlineData("6-8", new[] { 6.0, 7, 8 })]
    [InlineData("3, 0-0.3:0.1,3", new[] { 0, 0.1, 0.2, 0.3, 3 })]
    public void SpeedsAreNumbersAndRanges(string text, double[] speeds) => Assert.Equal(speeds, SpeedList.Parse(text));

    [Theory]
    [InlineData("20-6", "not a list of speeds")]
    [InlineData("6-20:0", "not a list of speeds")]
    [InlineData("500", "not a list of speeds")]
    [InlineData("0-100:0.0000001", "limit of 100")]
    public void OtherSpeedsAreRefused(string text, string cause) =>
        Assert.Contains(cause, Cli.Refuse("trim", "herring-gull", "--speeds", text), StringComparison.Ordinal);

    /// <summary>The genes are a lift coefficient, a thrust, and an idle effort that only wastes power.</summary>
    private sealed class ParabolicWing : IWindTunnel
    {
        public Airframe Airframe { get; } =
            new("wing", Mass: 1, Span: 1.4, WingArea: 0.2, Gravity: 9.8, Density: 1.225);

        public GenomeShape Shape { get; } = new([(0, 1.5), (0, 1), (-1, 1)]);

        public double PowerAt(double speed) => speed * Drag(Airframe.Weight / Pressure(speed), speed);

        public Balance[] Weigh(IReadOnlyList<Genome> strokes, double speed, bool patient = false) =>
            [
                .. strokes.Select(stroke =>
                    Weigh(stroke.Genes[0], stroke.Genes[1] * Airframe.Weight, stroke.Genes[2], speed)
                ),
            ];

        private Balance Weigh(double lift, double thrust, double waste, double speed) =>
            new(
                (lift * Pressure(speed) / Airframe.Weight) - 1,
                Math.Abs(thrust - Drag(lift, speed)) / Airframe.Weight,
                Moment: 0,
                (thrust * speed) + (waste * waste),
                Wingbeat: 1,
                Pitch: 0
            );

        private double Pressure(double speed) => Airframe.Density / 2 * speed * speed * Airframe.WingArea;

        private double Drag(double lift, double speed) => Pressure(speed) * (0.03 + (lift * lift / 30));
    }
}
