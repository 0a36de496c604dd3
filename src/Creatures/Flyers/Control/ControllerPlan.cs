using Evolve.Evolution;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>
/// Flies any genome that fits: the experiment's layered network, or a network with a topology of its own. A batch may
/// hold both.
/// </summary>
internal sealed class ControllerPlan : IControllerPlan
{
    private readonly LayeredControllerPlan layered;
    private readonly LaneLayout layout;

    public ControllerPlan(LayeredNetwork network, Slot[] inputs, Slot[] outputs, LaneLayout layout)
    {
        this.layout = layout;
        Inputs = inputs;
        Outputs = outputs;
        Sum = layout.Add();
        layered = new LayeredControllerPlan(network, inputs, outputs, layout);
        Tanh = LaneKernel.Compile(layout, graph => graph[Sum] = Lane.Tanh(graph[Sum]));
    }

    public Slot[] Inputs { get; }

    public Slot[] Outputs { get; }

    public Slot Sum { get; }

    /// <summary>Replaces <see cref="Sum"/> by its hyperbolic tangent.</summary>
    public LaneKernel Tanh { get; }

    public IController Create(LaneMemory memory) =>
        new Controller(layered.Create(memory), new GraphController(this, memory), memory.Width);

    public void Trace(LaneGraph graph, Genome genome)
    {
        if (genome is NetworkGenome own)
        {
            graph[Outputs] = GraphTrace.Activate(own.Graph, graph[Inputs], graph, layout);
        }
        else
        {
            layered.Trace(graph, genome);
        }
    }

    private sealed class Controller(IController layered, IController graphs, int width) : IController
    {
        private readonly bool[] isLayered = new bool[width],
            isGraph = new bool[width];

        public void Load(int lane, Genome genome)
        {
            if (genome is NetworkGenome || isGraph[lane])
            {
                graphs.Load(lane, genome);
            }

            isGraph[lane] = genome is NetworkGenome;
            isLayered[lane] = !isGraph[lane];
            if (isLayered[lane])
            {
                layered.Load(lane, genome);
            }
        }

        // The layered kernel writes every lane, so it goes first.
        public void Activate()
        {
            if (isLayered.Contains(true))
            {
                layered.Activate();
            }

            if (isGraph.Contains(true))
            {
                graphs.Activate();
            }
        }
    }
}
