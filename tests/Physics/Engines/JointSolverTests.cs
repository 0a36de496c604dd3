using System.Globalization;
using Evolve.Benchmarks;
using Evolve.Creatures;
using Evolve.Evolution;
using Evolve.Experiments;
using Evolve.Physics;

namespace Evolve.Tests;

/// <summary>The batch engine finds which servos are at their limits and which joints on their stops, or says that it cannot.</summary>
public sealed class JointSolverTests(ITestOutputHelper output)
{
    private static readonly string LightLeg = Repository.Data("light-leg-vacuum.toml");

    [Fact]
    public void ALightFootDoesNotFlipInAStep()
    {
        using var workspace = new Workspace();
        double PeakPower(int substeps)
        {
            string file = workspace[$"{substeps}.csv"];
            string gait = Repository.Data("creatures/light-leg-gait.csv");
            Cli.Succeed("simulate", LightLeg, "--gait", gait, "--set", $"physics.substeps={substeps}", "--out", file);
            string[][] rows = [.. File.ReadLines(file).Select(line => line.Split(','))];
            int power = Array.IndexOf(rows[0], "power");
            return rows.Skip(1).Max(row => double.Parse(row[power], CultureInfo.InvariantCulture));
        }

        Assert.InRange(PeakPower(1), PeakPower(4) * 0.9, 200);
    }

    // Euler's method takes the torque at the end of the step, so the ports show whether the right piece of its law was used.
    [Fact]
    public void EveryServoOfARandomTreeObeysItsLawInALongStep()
    {
        World world = Thrashing.WorldOf("batch", "euler");
        int repaired = 0;
        foreach (int seed in RandomTree.Seeds(25))
        {
            using var tree = new Thrashing(RandomTree.Of(seed), world);
            tree.Fly(substeps: 1, afterStep: () => AssertLaws(tree.Rig, world));
            repaired += RepairedLanes(tree).Length;
        }

        output.WriteLine($"{repaired} flights needed a repair.");
        Assert.True(repaired >= 5, "The trees must defeat the quick search, or any solver passes.");
    }

    [Theory]
    [InlineData("euler")]
    [InlineData("second-order")]
    public void ARepairedFlightKeepsItsBitsWhateverItsNeighbours(string method)
    {
        using var tree = new Thrashing(RandomTree.Of(41), Thrashing.WorldOf("batch", method));
        Thrashing.Trace[] together = tree.Fly(substeps: 1);
        Assert.True(RepairedLanes(tree).Length >= 2);
        for (int gait = 0; gait < Thrashing.Lanes; gait++)
        {
            Assert.Equal(together[gait].Angles, tree.Fly(substeps: 1, onlyGait: gait)[0].Angles);
        }
    }

    [Theory]
    [InlineData(1, float.NaN)]
    [InlineData(1e-6, 0)]
    public void ASearchThatNeverEndsFailsUnlessItsAnswersAgree(double spread, float expected)
    {
        var layout = new LaneLayout();
        Slot guess = layout.Add();
        Slot rate = layout.Add();
        var goRound = LaneKernel.Compile(layout, graph =>
        {
            graph[rate] = spread * (graph[guess] + 2);
            graph[guess] = Lane.IfLess(graph[guess], 1, graph[guess] + 1, -1);
        });
        var memory = new LaneMemory(layout);

        new GuessRepair(goRound.Run, [guess], [rate], []).Run(memory, [0], step: 1);
        Assert.Equal(expected, memory[rate, 0]);
    }

    [Theory]
    [InlineData(1, true)]
    [InlineData(16, false)]
    public void OnlyAProblemWhoseEpisodesNeededARepairNamesTheCorrection(int substeps, bool named)
    {
        var problem = (FlyerProblem)
            Experiment
                .Load(LightLeg, [$"physics.substeps={substeps}", "physics.control_rate=60", "task.steps=600"])
                .Problem;
        Assert.Empty(problem.Corrections);

        using ISteppedBatch batch = problem.CreateBatch(16);
        batch.Reset(new ulong[batch.Count]);
        var random = new RandomStream(1);
        for (int step = 0; step < 600; step++)
        {
            batch.Advance([.. Enumerable.Range(0, 3 * batch.Count).Select(_ => (float)random.Uniform(-1, 1))]);
        }

        Assert.Equal(named ? [GuessRepair.Correction] : [], problem.Corrections);
    }

    private static int[] RepairedLanes(Thrashing tree) =>
        [.. Enumerable.Range(0, Thrashing.Lanes).Where(lane => tree.Rig.Memory[tree.Rig.Ports.WasRepaired, lane] > 0)];

    private static void AssertLaws(Rig rig, World world)
    {
        EnginePorts ports = rig.Ports;
        foreach ((int j, Joint joint) in rig.Body.Joints.Index().Where(joint => joint.Item.IsServo))
        {
            double limit = world.LimitOf(joint)!.Value;
            double torquePerRadian = joint.Stiffness + (joint.Damping / Thrashing.ControlStep);
            for (int lane = 0; lane < Thrashing.Lanes; lane++)
            {
                double error = rig.Memory[ports.Targets[j], lane] - rig.Memory[ports.Angles[j], lane];
                double unlimited = (joint.Stiffness * error) - (joint.Damping * rig.Memory[ports.Rates[j], lane]);
                Assert.Equal(
                    Math.Clamp(unlimited, -limit, limit),
                    rig.Memory[ports.Torques[j], lane],
                    2e-4 * torquePerRadian
                );
            }
        }
    }
}
