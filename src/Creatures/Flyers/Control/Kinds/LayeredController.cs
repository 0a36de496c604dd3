using Evolve.Evolution;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>A <see cref="LayeredNetwork"/>, which has no memory.</summary>
internal static class LayeredController
{
    public static Controller Controller { get; } = new("layered", Step) { Settings = LayeredNetwork.Layout };

    private static Lane[] Step(ControllerView view)
    {
        Lane Activate(Lane[] before, UnitGenes unit)
        {
            Lane sum = Lane.Sum(
                before.Select((value, i) => value * view.Weight(unit.Weights[i])).Prepend(view.Weight(unit.Threshold))
            );
            Lane activity = Lane.Sigmoid(unit.Slope is { } slope ? (1 + (view.Gene(slope) / 2)) * sum : sum);
            if (!unit.IsHidden)
            {
                return activity;
            }

            view[unit.Neuron] = activity;
            return view[unit.Neuron];
        }

        return view.Layers!.Evaluate([.. view.Inputs.Select(input => view[input])], Activate);
    }
}
