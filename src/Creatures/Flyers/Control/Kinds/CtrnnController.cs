using Evolve.Evolution;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>
/// Beer's continuous-time recurrent neural network: τ dy/dt = −y + Σ w tanh(y') + Σ v·input + bias, for each neuron. Beer
/// has the logistic function with the bias inside it. That is the same network after a change of variables, and this
/// form is at its most sensitive when all genes are zero.
/// </summary>
internal static class CtrnnController
{
    public static Controller Controller { get; } = new("ctrnn", Step) { Settings = [DynamicNetwork.Units] };

    private static Lane[] Step(ControllerView view)
    {
        IReadOnlyList<Neuron> neurons = view.AddUnits("neuron", view.Settings.Get(DynamicNetwork.Units));
        ControllerMemory[] potentials = [.. neurons.Select(_ => view.AddMemory())];
        Lane[] sensed = [.. neurons.Select(neuron => view.WeightedSum(view.Inputs, neuron))];
        Lane[] shares = [.. neurons.Select(neuron => ShareRelaxed(view, neuron))];

        void Fire(Lane[] state)
        {
            foreach ((Neuron neuron, Lane potential) in neurons.Zip(state))
            {
                view[neuron] = Lane.Tanh(potential);
            }
        }

        Lane[] DrivesAt(Lane[] state)
        {
            Fire(state);
            Lane Heard(Neuron neuron) => Lane.Sum(neurons.Select(other => view[other] * view.Weight(other, neuron)));
            return [.. neurons.Select((neuron, i) => sensed[i] + Heard(neuron))];
        }

        // Heun's method with the decay taken exactly. It is of second order, and a potential never passes its drive, so no
        // step is too long.
        Lane[] start = [.. potentials.Select(potential => potential.Value)];
        Lane[] RelaxedTo(IEnumerable<Lane> drives) =>
            [.. drives.Select((drive, i) => start[i] + (shares[i] * (drive - start[i])))];
        Lane[] first = DrivesAt(start);
        Lane[] second = DrivesAt(RelaxedTo(first));
        Lane[] end = RelaxedTo(first.Zip(second, (a, b) => (a + b) / 2));

        foreach ((ControllerMemory potential, Lane next) in potentials.Zip(end))
        {
            potential.Value = next;
        }

        Fire(end);
        return DynamicNetwork.ReadOut(view, neurons);
    }

    /// <summary>1 − exp(−step / τ), where τ is the time of one radian of a wingbeat, times e to the power of a gene.</summary>
    private static Lane ShareRelaxed(ControllerView view, Neuron neuron)
    {
        Lane stepOverTau = Math.Tau * DynamicNetwork.BeatsInStep(view) * Lane.Exp(-view.Gene("time constant", neuron));
        return 1 - Lane.Exp(-stepOverTau);
    }
}
