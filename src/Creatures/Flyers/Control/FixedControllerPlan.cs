using Evolve.Evolution;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>A network with a fixed layout as one kernel, with each lane's genes and state in its memory.</summary>
internal sealed class FixedControllerPlan : IControllerPlan
{
    private readonly FlightSetup setup;
    private readonly Slot[] inputs;
    private readonly Slot[] outputs;
    private readonly Slot[] genes;
    private readonly Slot[] state;
    private readonly Slot[] units;
    private readonly LaneKernel kernel;

    public FixedControllerPlan(FlightSetup setup, Slot[] inputs, Slot[] outputs, LaneLayout layout)
    {
        this.setup = setup;
        this.inputs = inputs;
        this.outputs = outputs;
        genes = layout.Add(setup.Network.Shape.Length);
        state = layout.Add(setup.Network.MemorySize);
        units = layout.Add(setup.Network.UnitNames.Count);

        // The units are stored even if nobody records them, since a store can change how products and sums are fused.
        kernel = LaneKernel.Compile(layout, graph => graph[units] = Trace(graph, gene => graph[genes[gene]]).Units);
    }

    public IController Create(LaneMemory memory) => new Lanes(this, memory);

    public void Trace(LaneGraph graph, Genome genome) => Trace(graph, gene => (float)genome.Genes[gene]);

    private ControllerStep Trace(LaneGraph graph, Func<int, Lane> gene)
    {
        ControllerStep step = setup.Network.Step(graph[inputs], gene, graph[state], setup.Lesions);
        graph[outputs] = step.Outputs;
        graph[state] = step.Memory;
        return step;
    }

    private sealed class Lanes(FixedControllerPlan plan, LaneMemory memory) : IController
    {
        public void Load(int lane, Genome genome)
        {
            ReadOnlySpan<double> values = genome.Genes;
            for (int i = 0; i < plan.genes.Length; i++)
            {
                memory[plan.genes[i], lane] = (float)values[i];
            }

            memory.Clear(lane, plan.state);
        }

        public void Activate() => plan.kernel.Run(memory);

        public IEnumerable<(string Name, float Value)> UnitsOf(int lane) =>
            plan.setup.Network.UnitNames.Zip(plan.units, (name, slot) => (name, memory[slot, lane]));
    }
}
