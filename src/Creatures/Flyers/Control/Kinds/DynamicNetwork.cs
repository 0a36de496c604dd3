using Evolve.Core;
using Evolve.Evolution;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>What the built-in controllers with a memory share.</summary>
internal static class DynamicNetwork
{
    public static readonly Setting<int> Units = Setting
        .Integer("network.units", 4, "", 1, 32, "How many neurons or oscillators there are.")
        .Added();

    /// <summary>
    /// The share of one of the creature's wingbeats that a control step takes. Time is counted in wingbeats, so that the
    /// same genes suit a fly and a swan.
    /// </summary>
    public static Lane BeatsInStep(ControllerView view) => view.Parameter("wingbeat") * view.ControlStep;

    /// <summary>Each output hears these units and all the inputs, as a unit of a layered network would.</summary>
    public static Lane[] ReadOut(ControllerView view, IEnumerable<Neuron> units)
    {
        Neuron[] sources = [.. view.Inputs, .. units];
        return [.. view.Outputs.Select(output => Lane.Sigmoid(view.WeightedSum(sources, output)))];
    }
}
