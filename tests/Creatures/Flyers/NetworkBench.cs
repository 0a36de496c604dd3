using Evolve.Creatures;
using Evolve.Evolution;
using Evolve.Experiments;
using Evolve.Physics;

namespace Evolve.Tests;

/// <summary>A flyer's own controller and gait, fed by hand.</summary>
internal sealed class NetworkBench
{
    private readonly FlightProgram program;
    private readonly LaneMemory memory;
    private readonly IController controller;

    public NetworkBench(Experiment experiment, int? width = null)
    {
        program = new FlightProgram(((FlyerProblem)experiment.Problem).Setup, width);
        memory = new LaneMemory(program.Layout);
        controller = program.Controller.Create(memory);
    }

    public static double[] Draw(int count, RandomStream random) =>
        [.. Enumerable.Range(0, count).Select(_ => (double)(float)random.Uniform(-1, 1))];

    public void Load(int lane, Genome genome) => controller.Load(lane, genome);

    /// <summary>One control step with the same inputs in every lane. Returns one lane's outputs.</summary>
    public double[] Activate(double[] inputs, int lane = 0)
    {
        program.Sense.Run(memory);
        foreach ((Slot slot, double value) in program.Inputs.Zip(inputs))
        {
            memory[slot].Fill((float)value);
        }

        controller.Activate();
        program.Command.Run(memory);
        return [.. program.Slots.Outputs.Select(slot => memory[slot, lane])];
    }

    /// <summary>The first lane's joint targets when a share of the control step has passed.</summary>
    public double[] Targets(double share)
    {
        memory[program.Slots.Remaining].Fill((float)(1 - share));
        program.Interpolate?.Run(memory);
        return [.. program.Ports.Targets.Select(slot => memory[slot, 0])];
    }
}
