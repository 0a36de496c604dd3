using Evolve.Core;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>
/// What lies around a flyer's network, for people to read in a JSON file; <see cref="LawTracer"/> finds the arithmetic.
/// Where a gait's phase rate, and each wave's amplitude, shift and offset, are linear in the outputs, they are given in
/// that form, which is found by running the gait on constants.
/// </summary>
internal sealed class ControllerDescription(FlightSetup setup)
{
    private const string TargetFormula =
        "clamp((lower + upper) / 2 + (upper - lower) / 2 * (amplitude * sin(phase + shift) + offset), lower, upper)";

    private const double Tolerance = 1e-9;

    private readonly FittedGait gait = setup.Gait;

    /// <summary>Whether there is a servo, and the whole gait has that form.</summary>
    public bool HasLinearWaves =>
        setup.Creature.ServoJoints() is { Length: > 0 } servos
        && servos.All(joint => WaveOf(joint) is not null)
        && LinearPhaseRate is not null;

    private LinearForm? LinearPhaseRate => Linearise((outputs, phase) => gait.PhaseRate(outputs, phase));

    public object Describe() =>
        new
        {
            setup.World.ControlStep,
            Sensors = setup.Sensors.Select(sensor => new { sensor.Name, Description = sensor.DescribeAt(setup.Scale) }),
            Formulas = SensedFormulas(),
            Parameters = Json.Named(setup.Settings.Names.Select(name => (name.Key, name.Value))),
            Scale = new { setup.Scale.Length, setup.Scale.Time },
            Gait = new
            {
                Kind = gait.Name,
                Interpolate = setup.Settings.Get(GaitSettings.Interpolate),
                PhaseRate = LinearPhaseRate,
                Target = HasLinearWaves ? TargetFormula : null,
            },
            Joints = setup.Creature.Body.Joints.Select(
                (joint, index) =>
                    new
                    {
                        joint.Name,
                        joint.IsServo,
                        Axis = new[] { joint.Axis.X, joint.Axis.Y, joint.Axis.Z },
                        Lower = joint.Actuator.Commands(joint.Lower, joint.Upper).Least.Constant,
                        Upper = joint.Actuator.Commands(joint.Lower, joint.Upper).Most.Constant,
                        Unit = joint.Actuator.Unit.Symbol,
                        joint.Stiffness,
                        joint.Damping,
                        TorqueLimit = setup.World.LimitOf(joint) ?? double.NaN,
                        Wave = joint.IsServo ? WaveOf(index) : null,
                    }
            ),
        };

    private OrderedDictionary<string, string> SensedFormulas()
    {
        FormulaTable table = setup.Formulas.Table;
        IEnumerable<string> used = table.UsedBy(setup.Sensors.Select(sensor => sensor.Name));
        return new(used.Select(name => KeyValuePair.Create(name, table[name].Text)));
    }

    private LinearWave? WaveOf(int joint)
    {
        LinearForm? Of(Func<Wave, Lane> part) =>
            Linearise((outputs, phase) => gait.Waves(outputs, phase)[joint] is { } wave ? part(wave) : double.NaN);
        LinearForm? amplitude = Of(wave => wave.Gain * wave.Amplitude);
        LinearForm? shift = Of(wave => wave.Shift + (wave.IsCosine ? Math.PI / 2 : 0));
        LinearForm? offset = Of(wave => wave.Gain * wave.OffsetGain * wave.Offset);
        return amplitude is null || shift is null || offset is null ? null : new LinearWave(amplitude, shift, offset);
    }

    /// <summary>Null if the function is not linear in the outputs, or depends on the phase.</summary>
    private LinearForm? Linearise(Func<Lane[], Lane, Lane> function)
    {
        int[] indices = [.. Enumerable.Range(0, gait.OutputNames.Count)];
        double At(Func<int, double> output, double phase = 0) =>
            function([.. indices.Select(i => (Lane)output(i))], phase).Constant;
        double constant = At(_ => 0);
        double[] weights = [.. indices.Select(raised => At(i => i == raised ? 1 : 0) - constant)];

        // Outputs of both signs and of no special size.
        static double Probe(int i) => PortableMath.Sin(4 + (7 * i));
        double predicted = constant + indices.Sum(i => weights[i] * Probe(i));
        bool isLinear = Math.Abs(At(Probe, phase: 1) - predicted) <= Tolerance * (1 + Math.Abs(predicted));
        IEnumerable<(string, double)> terms = gait.OutputNames.Zip(weights).Where(term => term.Second != 0);
        return isLinear ? new LinearForm(constant + 0.0, Json.Named(terms)) : null;
    }

    /// <summary>A constant plus a weighted sum of the outputs. Those that are not named have no weight.</summary>
    private sealed record LinearForm(double Constant, OrderedDictionary<string, double> Weights);

    private sealed record LinearWave(LinearForm Amplitude, LinearForm Shift, LinearForm Offset);
}
