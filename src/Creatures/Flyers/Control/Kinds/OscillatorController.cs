using Evolve.Core;
using Evolve.Evolution;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>
/// Coupled phase oscillators with amplitudes, as in Ijspeert's pattern generators. The inputs set each one's tempo and
/// amplitude, and push on its phase. docs/reference/networks.md has the equations.
/// </summary>
internal sealed class OscillatorController
{
    private const double TempoOctaves = 2;

    // Of a difference in phase, in one step. A pull that took more would overshoot.
    private const double MostPullInStep = 0.5;

    private readonly ControllerView view;
    private readonly Lane beatsInStep;
    private readonly Oscillator[] oscillators;

    private OscillatorController(ControllerView view)
    {
        this.view = view;
        beatsInStep = DynamicNetwork.BeatsInStep(view);
        int count = view.Settings.Get(DynamicNetwork.Units);
        IReadOnlyList<Neuron> Parts(string part) => view.AddUnits("oscillator", count, part);
        IReadOnlyList<Neuron> tempos = Parts("tempo");
        IReadOnlyList<Neuron> amplitudes = Parts("amplitude");
        IReadOnlyList<Neuron> phases = Parts("phase");
        IReadOnlyList<Neuron> sines = Parts("sine");
        IReadOnlyList<Neuron> cosines = Parts("cosine");
        oscillators =
        [
            .. Enumerable
                .Range(0, count)
                .Select(i => new Oscillator(phases[i], sines[i], cosines[i])
                {
                    Phase = view.AddMemory(),
                    FreeRate = Math.Tau * Lane.Exp(TempoOctaves * PortableMath.Log(2) * Squashed(tempos[i])),
                    Amplitude = Relax(view.AddMemory(), 1 + Squashed(amplitudes[i])),
                    Push = view.WeightedSum(view.Inputs, phases[i]),
                }),
        ];
    }

    public static Controller Controller { get; } =
        new("oscillators", view => new OscillatorController(view).Step()) { Settings = [DynamicNetwork.Units] };

    // The midpoint method.
    private Lane[] Step()
    {
        Lane[] start = [.. oscillators.Select(oscillator => oscillator.Phase.Value)];
        Lane[] Advanced(Lane[] rates, Lane beats) => [.. start.Zip(rates, (phase, rate) => phase + (beats * rate))];
        Lane[] middle = Advanced(RatesAt(start), beatsInStep / 2);
        Lane[] end = Advanced(RatesAt(middle), beatsInStep);
        foreach ((Oscillator oscillator, Lane phase) in oscillators.Zip(end))
        {
            oscillator.Phase.Value = phase - (Math.Tau * Lane.Round(phase / Math.Tau));
            Show(oscillator, oscillator.Phase.Value);
        }

        return DynamicNetwork.ReadOut(view, oscillators.SelectMany(each => new[] { each.Sine, each.Cosine }));
    }

    private Lane Squashed(Neuron part) => Lane.Sigmoid(view.WeightedSum(view.Inputs, part));

    /// <summary>Moves an amplitude towards its target, exactly, with a time constant of one radian of a wingbeat.</summary>
    private Lane Relax(ControllerMemory amplitude, Lane target)
    {
        amplitude.Value = target + (Lane.Exp(-Math.Tau * beatsInStep) * (amplitude.Value - target));
        return amplitude.Value;
    }

    /// <summary>Gives an oscillator's two units their values, and returns the sine and cosine of its phase.</summary>
    private (Lane Sin, Lane Cos) Show(Oscillator oscillator, Lane phase)
    {
        (Lane sin, Lane cos) = Lane.SinCos(phase);
        view[oscillator.Sine] = oscillator.Amplitude * sin;
        view[oscillator.Cosine] = oscillator.Amplitude * cos;
        return (sin, cos);
    }

    /// <summary>Radians in a wingbeat.</summary>
    private Lane[] RatesAt(Lane[] phases)
    {
        (Lane Sin, Lane Cos)[] angles = [.. oscillators.Zip(phases, Show)];
        return [.. oscillators.Zip(angles, (each, angle) => each.FreeRate + PullOn(each, angle.Sin, angle.Cos))];
    }

    private Lane PullOn(Oscillator own, Lane sin, Lane cos)
    {
        Lane pull = own.Push * cos;
        Lane steepest = Lane.Abs(own.Push);
        foreach (Oscillator other in oscillators.Where(other => other.Port != own.Port))
        {
            // The other's amplitude times the sine, and the cosine, of its lead.
            Lane leadSine = (view[other.Sine] * cos) - (view[other.Cosine] * sin);
            Lane leadCosine = (view[other.Cosine] * cos) + (view[other.Sine] * sin);
            Lane sineWeight = view.Weight(other.Sine, own.Port);
            Lane cosineWeight = view.Weight(other.Cosine, own.Port);
            pull += (sineWeight * leadSine) + (cosineWeight * leadCosine);
            steepest += other.Amplitude * (Lane.Abs(sineWeight) + Lane.Abs(cosineWeight));
        }

        return pull / Lane.Max(1, steepest * beatsInStep / MostPullInStep);
    }

    /// <param name="Port">Where the weights that act on its phase end.</param>
    /// <param name="Sine">Its amplitude times the sine of its phase.</param>
    /// <param name="Cosine">The same with the cosine.</param>
    private sealed record Oscillator(Neuron Port, Neuron Sine, Neuron Cosine)
    {
        /// <summary>Within ±π, rad.</summary>
        public required ControllerMemory Phase { get; init; }

        /// <summary>How fast the phase runs when nothing pulls on it, in radians in a wingbeat.</summary>
        public required Lane FreeRate { get; init; }

        public required Lane Amplitude { get; init; }

        /// <summary>The inputs' pull on the phase, where its cosine is 1.</summary>
        public required Lane Push { get; init; }
    }
}
