using System.Text.Json;
using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Tests;

/// <summary>
/// A gull flown by its exported file alone. The simulator is the public stepped batch, with formulas that only report
/// each quantity in the unit that the export states, and a gait that only passes targets on, at every physics step.
/// </summary>
[Slow]
public sealed class ClosedLoopTests(ClosedLoopTests.Gull gull) : IClassFixture<ClosedLoopTests.Gull>
{
    private const int Substeps = 5;
    private const int Goals = 4;

    [Theory]
    [InlineData("x.json")]
    [InlineData("x.whole.onnx")]
    [InlineData("x.c")]
    public void TheFileAloneReachesTheGoals(string name)
    {
        Cli.Succeed("export", gull.Workspace["run"], "--out", gull.Workspace[name]);
        using var controller = IExportedStep.Open(gull.Workspace[name]);
        using ISteppedBatch world = BareGull(controller.Quantities).CreateBatch(1);
        int duration = world.MeasureNames.ToList().IndexOf("duration");
        Assert.Equal(Goals, gull.Arrivals.Length);
        foreach ((Episode episode, Outcome own) in gull.Arrivals)
        {
            world.Reset([episode.Key]);
            controller.Reset();
            Fly(world, controller);
            Assert.True(world.Succeeded(0));
            Assert.Equal(own.Measures[duration], world.Measures(0)[duration], 0.1);
        }
    }

    private static Experiment BareGull(string[] quantities)
    {
        static string FormulaOf(string quantity) =>
            quantity.Split('_') switch
            {
                ["position", var axis] => axis,
                ["orientation", var part] => $"q{part}",
                ["velocity", var axis] => $"v{axis}",
                ["spin", _] => $"{quantity} * pi / 180",
                _ => quantity,
            };
        string[] sensors = Array.ConvertAll(quantities, quantity => $"raw_{quantity}");
        return Experiment.Load(
            "gull",
            [
                .. sensors.Zip(quantities, (sensor, quantity) => $"formulas.{sensor}={FormulaOf(quantity)}"),
                $"sensors.inputs={JsonSerializer.Serialize(sensors)}",
                "gait.kind=direct",
                "physics.substeps=1",
                Invariant($"physics.control_rate={40 * Substeps}"),
                Invariant($"task.steps={1000 * Substeps}"),
            ]
        );
    }

    private static float AsAction(float target, (float Lower, float Upper) stops) =>
        ((2 * target) - stops.Lower - stops.Upper) / (stops.Upper - stops.Lower);

    private void Fly(ISteppedBatch world, IExportedStep controller)
    {
        float[] shares = [.. Enumerable.Range(1, Substeps).Select(substep => (float)substep / Substeps)];
        string[] commands = Array.ConvertAll(controller.Commands, servo => $"{servo} target");
        int[] servos = [.. world.ActionNames.Select(action => Array.IndexOf(commands, action))];
        while (world.States[0] == EpisodeState.Running)
        {
            foreach (float[] targets in controller.Step(world.Observations.ToArray(), shares))
            {
                world.Advance([.. servos.Select(servo => AsAction(targets[servo], gull.Stops[servo]))]);
            }
        }
    }

    public sealed class Gull : IDisposable
    {
        public Gull()
        {
            Cli.Succeed("run", "gull", "--generations", "40", "--threads", "1", "--out", Workspace["run"]);
            var replay = Replay.OfBest(RunFolder.Open(Workspace["run"]));
            IEnumerable<(Episode Episode, Outcome Own)> flights = replay.Episodes.Select(episode =>
                (episode, replay.Experiment.Problem.Play(replay.Champion.Genome, episode))
            );
            Arrivals = [.. flights.Where(flight => flight.Own.Success > 0).Take(Goals)];
            replay.Export(Workspace["joints.json"]);
            JsonElement flyer = JsonElement.Parse(File.ReadAllText(Workspace["joints.json"])).GetProperty("flyer");
            Stops =
            [
                .. flyer
                    .GetProperty("joints")
                    .EnumerateArray()
                    .Where(joint => joint.GetProperty("is_servo").GetBoolean())
                    .Select(joint => (joint.GetProperty("lower").GetSingle(), joint.GetProperty("upper").GetSingle())),
            ];
        }

        internal Workspace Workspace { get; } = new();

        /// <summary>Episodes in which the champion itself reaches its goal.</summary>
        internal (Episode Episode, Outcome Own)[] Arrivals { get; }

        internal (float Lower, float Upper)[] Stops { get; }

        public void Dispose() => Workspace.Dispose();
    }
}
