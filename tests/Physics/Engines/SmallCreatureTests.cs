using Evolve.Benchmarks;
using Evolve.Core;
using Evolve.Evolution;
using Evolve.Experiments;
using Evolve.Physics;
using static Evolve.Tests.Rigs;

namespace Evolve.Tests;

/// <summary>A creature whose wings sweep on servos and pitch on springs, as an insect's do.</summary>
public sealed class SmallCreatureTests
{
    private const double Beat = 0.25;

    [Theory]
    [InlineData("pressure")]
    [InlineData("blade")]
    public void WithWingsOfAMillionthOfAMilligramItFliesAsItsLargeTwinDoes(string air)
    {
        Vector3D[] large = Path(scale: 1, wingMass: 0.125, stepsPerBeat: 100, air);
        Vector3D[] small = Path(scale: 2e-4, wingMass: 0.125, stepsPerBeat: 100, air);
        Assert.True(large[^1].Length > 1);
        Assert.InRange(GreatestGap(large, small), 0, 1e-3);
    }

    [Theory]
    [InlineData("leapfrog", 0.002)]
    [InlineData("jitter", 0.2)]
    public void Jitter2FliesTheSmallOneAsTheBatchEngineFliesTheLarge(string engine, double within)
    {
        Vector3D[] large = Path(scale: 1, wingMass: 0.125, stepsPerBeat: 400, "blade");
        Vector3D[] small = Path(scale: 2e-4, wingMass: 0.125, stepsPerBeat: 400, "blade", engine);
        Assert.InRange(GreatestGap(large, small), 0, within);
    }

    [Fact]
    public void PassivePitchIsOfSecondOrder()
    {
        Vector3D[] exact = Path(scale: 1, wingMass: 0.125, stepsPerBeat: 1280);
        double Error(int stepsPerBeat) => GreatestGap(exact, Path(scale: 1, wingMass: 0.125, stepsPerBeat));
        Assert.InRange(Error(40), 0, 0.01);
        Assert.InRange(Error(40) / Error(80), 3.5, 5);
    }

    [Fact]
    public void WingsFarLighterThanTheAirAboutThemStayStableAndConverge()
    {
        Vector3D[] exact = Path(scale: 1, wingMass: 0.0005, stepsPerBeat: 3200);
        double Error(int stepsPerBeat) => GreatestGap(exact, Path(scale: 1, wingMass: 0.0005, stepsPerBeat));
        Assert.InRange(Error(40), 0, 0.1 * exact[^1].Length);
        Assert.InRange(Error(320), 0, 0.01 * exact[^1].Length);

        Vector3D[] onJitter = Path(scale: 1, wingMass: 0.0005, stepsPerBeat: 160, engine: "leapfrog");
        Assert.InRange(GreatestGap(exact, onJitter), 0, 0.01 * exact[^1].Length);
    }

    [Fact]
    public void AFastGullsLightHandsDoNotFlutterAtACoarseStep()
    {
        static double AirPower(int substeps)
        {
            string[] glide =
            [
                "air.model=blade",
                "gait.kind=direct",
                "task.start_speed=19",
                "task.steps=40",
                "physics.control_rate=50",
            ];
            IProblem problem = Experiment.Load("herring-gull", [.. glide, $"physics.substeps={substeps}"]).Problem;
            Outcome outcome = problem.Play(new Genome(new double[problem.Shape.Length]), new Episode(1));
            return problem.Measures.Zip(outcome.Measures).ToDictionary()["air_power"];
        }

        Assert.Equal(1, AirPower(3) / AirPower(24), 0.05);
    }

    // The root's place after each of four beats, in units of the scale. At one Froude number, times go as the square
    // root of lengths, and torques as their fourth power.
    private static Vector3D[] Path(
        double scale,
        double wingMass,
        int stepsPerBeat,
        string air = "pressure",
        string engine = "second-order"
    )
    {
        double time = Math.Sqrt(scale);
        double mass = Math.Pow(scale, 3);
        double torque = Math.Pow(scale, 4);
        Solid wing = Solid
            .Plate([(0, 0), (0, -0.2 * scale), (scale, -0.3 * scale), (scale, 0)], 0.001 * scale, subdivisions: 2)
            .Turned(Vector3D.UnitX, -90)
            .Moved(new(0.1 * scale, 0, 0));
        Part Wing(Solid solid, double side) =>
            new(
                "wing",
                0,
                solid,
                wingMass * mass,
                new(0.1 * side * scale, 0, 0),
                [
                    new Joint(
                        "sweep",
                        Vector3D.UnitY * side,
                        -1.5,
                        1.5,
                        new PositionServo(2000 * torque, 20 * torque * time)
                    ),
                    new Joint("pitch", Vector3D.UnitX, -2.5, 2.5, new Spring(8 * torque, 0.02 * torque * time)),
                ]
            );

        var body = new Articulation([
            new Part("body", -1, Solid.Box(new Vector3D(0.2, 0.8, 0.2) * scale), 4 * mass, default, []),
            Wing(wing, 1),
            Wing(wing.Mirrored(), -1),
        ]);
        using Rig rig = body.On(engine, $"air.model={air}").Start();
        Vector3D FlyBeat(int beat)
        {
            rig.Engine.Advance(Beat * time, stepsPerBeat, step =>
            {
                double beats = beat + ((step + 1.0) / stepsPerBeat);
                float sweep = (float)(Math.Min(1, beats) * Math.Sin(Math.Tau * beats));
                rig.Memory[rig.Ports.Targets[0], 0] = sweep;
                rig.Memory[rig.Ports.Targets[2], 0] = sweep;
            });
            return rig.Position() / scale;
        }

        return [.. Enumerable.Range(0, 4).Select(FlyBeat)];
    }
}
