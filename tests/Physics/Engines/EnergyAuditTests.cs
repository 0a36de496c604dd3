using Evolve.Benchmarks;
using Evolve.Core;
using Evolve.Evolution;
using Evolve.Experiments;
using Evolve.Physics;
using static Evolve.Tests.Bodies;
using static Evolve.Tests.Rigs;

namespace Evolve.Tests;

public sealed class EnergyAuditTests
{
    // The step is too long for the air at this speed, but stall keeps the speeds finite.
    private static readonly string[] Rocking =
    [
        "air.model=blade",
        "physics.control_rate=60",
        "physics.substeps=1",
        "task.start_speed=21",
        "task.steps=60",
    ];

    [Theory]
    [InlineData("euler")]
    [InlineData("second-order")]
    [InlineData("jitter")]
    [InlineData("leapfrog")]
    public void ASoundFlightInWindAndAgainstStopsPassesAndAPushFromNowhereDoesNot(string engine)
    {
        using Rig rig = Audited(Branched, [.. EngineSettings(engine), "physics.torque_limit=20"]);
        rig.Memory[rig.Ports.Wind, 0] = new Vector3D(8, 3, 0);
        rig.Start(new Launch(new(0, 2000, 0))).Fly(2, 8, (joint, time) => 2.5 * Lopsided(joint, time));
        Assert.Equal(0, rig.Read(rig.Ports.GainedEnergy));

        // With its meters wiped, the servos' work comes from nowhere.
        void Wipe() => rig.Memory.Clear(0, rig.Ports.Power, rig.Ports.MusclePower);
        rig.Memory[rig.Ports.Wind, 0] = default;
        rig.Start().Fly(1, 32, (joint, time) => 2.5 * Lopsided(joint, time), Wipe);
        Assert.Equal(1, rig.Read(rig.Ports.GainedEnergy));
        Assert.Equal(0, rig.Start().Read(rig.Ports.GainedEnergy));
    }

    [Theory]
    [InlineData("gull")]
    [InlineData("hawkmoth")]
    [InlineData("bumblebee")]
    [InlineData("navigate")]
    [InlineData("paper")]
    [InlineData("soar")]
    [InlineData("wing-shape")]
    public void ItChangesNoScoreOfAPreset(string preset)
    {
        double[] Scores(string check)
        {
            IProblem problem = Experiment.Load(preset, [$"physics.check_energy={check}", "task.steps=200"]).Problem;
            var random = new RandomStream(1);
            return
            [
                .. Enumerable
                    .Range(0, 8)
                    .Select(_ => problem.Play(problem.Shape.Draw(random), new Episode(1)).Score.Value),
            ];
        }

        Assert.Equal(Scores("false"), Scores("true"));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void SimulateFailsAndSaysWhy(bool withGait)
    {
        using var workspace = new Workspace();
        string[] servos = [.. Shipped("herring-gull").Joints.Where(joint => joint.IsServo).Select(joint => joint.Name)];
        string Row(string time, string first) =>
            string.Join(',', [time, .. servos.Select((_, i) => i == 0 ? first : "0")]);
        string gait = workspace.Write(
            "gait.csv",
            $"time,{string.Join(',', servos)}\n{Row("0", "0")}\n{Row("1", "20")}\n"
        );
        string[] command = ["simulate", "gull", .. Cli.Set(Rocking), .. withGait ? new[] { "--gait", gait } : []];
        CliResult result = Cli.Run(command);
        Assert.NotEqual(0, result.Code);
        Assert.Contains("gained energy", result.Out + result.Error, StringComparison.Ordinal);
        Cli.Succeed([.. command, "--set", "physics.substeps=16"]);
    }

    private static Rig Audited(Articulation body, string[] settings)
    {
        var world = new World(Settings(settings));
        return new Rig(
            body,
            (_, ports, layout) => EnergyAudit.Of(world.Plan(body, ports, layout), body, world, ports, layout),
            width: 4,
            needsAirPower: true
        );
    }
}
