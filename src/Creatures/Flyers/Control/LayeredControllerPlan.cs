using Evolve.Evolution;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>A <see cref="LayeredNetwork"/> as one kernel, with each lane's genes in its memory.</summary>
internal sealed class LayeredControllerPlan : IControllerPlan
{
    private readonly LayeredNetwork network;
    private readonly Slot[] inputs;
    private readonly Slot[] outputs;
    private readonly Slot[] genes;
    private readonly LaneKernel kernel;

    public LayeredControllerPlan(LayeredNetwork network, Slot[] inputs, Slot[] outputs, LaneLayout layout)
    {
        this.network = network;
        this.inputs = inputs;
        this.outputs = outputs;
        genes = layout.Add(network.Shape.Length);
        kernel = LaneKernel.Compile(layout, graph => Trace(graph, gene => graph[genes[gene]]));
    }

    public IController Create(LaneMemory memory) => new Controller(this, memory);

    public void Trace(LaneGraph graph, Genome genome) => Trace(graph, gene => (float)genome.Genes[gene]);

    private void Trace(LaneGraph graph, Func<int, Lane> gene)
    {
        Lane Weight(GeneUse use) => use.Exists ? use.Sign * gene(use.Index) : 0;

        Lane Unit(Lane[] before, UnitGenes unit)
        {
            Lane sum = Lane.Sum(
                before.Select((value, i) => value * Weight(unit.Weights[i])).Prepend(Weight(unit.Threshold))
            );
            return Lane.Sigmoid(unit.Slope is { } slope ? (1 + (gene(slope) / 2)) * sum : sum);
        }

        graph[outputs] = network.Evaluate(graph[inputs], Unit);
    }

    private sealed class Controller(LayeredControllerPlan plan, LaneMemory memory) : IController
    {
        public void Load(int lane, Genome genome)
        {
            ReadOnlySpan<double> values = genome.Genes;
            for (int i = 0; i < plan.genes.Length; i++)
            {
                memory[plan.genes[i], lane] = (float)values[i];
            }
        }

        public void Activate() => plan.kernel.Run(memory);
    }
}
