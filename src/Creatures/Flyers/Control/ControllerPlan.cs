using Evolve.Evolution;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>
/// Flies any genome that fits: the experiment's network with its fixed layout, or a network with a topology of its own. A batch may
/// hold both.
/// </summary>
internal sealed class ControllerPlan : IControllerPlan
{
    private readonly FixedControllerPlan fixedLayout;
    private readonly LaneLayout layout;

    public ControllerPlan(FlightSetup setup, Slot[] inputs, Slot[] outputs, LaneLayout layout)
    {
        this.layout = layout;
        Lesions = setup.Lesions;
        Inputs = inputs;
        Outputs = outputs;
        Sum = layout.Add();
        fixedLayout = new FixedControllerPlan(setup, inputs, outputs, layout);
        Tanh = LaneKernel.Compile(layout, graph => graph[Sum] = Lane.Tanh(graph[Sum]));
    }

    public Lesions Lesions { get; }

    public Slot[] Inputs { get; }

    public Slot[] Outputs { get; }

    public Slot Sum { get; }

    /// <summary>Replaces <see cref="Sum"/> by its hyperbolic tangent.</summary>
    public LaneKernel Tanh { get; }

    public IController Create(LaneMemory memory) =>
        new Mixed(fixedLayout.Create(memory), new GraphController(this, memory), memory.Width);

    public void Trace(LaneGraph graph, Genome genome)
    {
        if (genome is NetworkGenome own)
        {
            graph[Outputs] = GraphTrace.Activate(Lesions.Damage(own.Graph), graph[Inputs], graph, layout);
        }
        else
        {
            fixedLayout.Trace(graph, genome);
        }
    }

    private sealed class Mixed(IController fixedLayout, IController graphs, int width) : IController
    {
        private readonly bool[] isFixed = new bool[width],
            isGraph = new bool[width];

        public void Load(int lane, Genome genome)
        {
            if (genome is NetworkGenome || isGraph[lane])
            {
                graphs.Load(lane, genome);
            }

            isGraph[lane] = genome is NetworkGenome;
            isFixed[lane] = !isGraph[lane];
            if (isFixed[lane])
            {
                fixedLayout.Load(lane, genome);
            }
        }

        public IEnumerable<(string Name, float Value)> UnitsOf(int lane) =>
            (isGraph[lane] ? graphs : fixedLayout).UnitsOf(lane);

        // The kernel of the fixed layout writes every lane, so it goes first.
        public void Activate()
        {
            if (isFixed.Contains(true))
            {
                fixedLayout.Activate();
            }

            if (isGraph.Contains(true))
            {
                graphs.Activate();
            }
        }
    }
}
