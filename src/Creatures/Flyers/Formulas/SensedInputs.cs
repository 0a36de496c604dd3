using System.Globalization;
using System.Text.RegularExpressions;
using Evolve.Core;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>
/// The names by which formulas read what the controller was last given, flaws and all: <c>sensed_spin_1</c> is the input
/// <c>spin[1]</c>. A filter needs them, since every other name is exact.
/// </summary>
internal sealed partial class SensedInputs
{
    private const string Prefix = "sensed_";

    private readonly OrderedDictionary<string, (string Input, Formula Use)> used = [];

    /// <param name="sensors">Those in <c>sensors.inputs</c>.</param>
    /// <param name="formulas">All that are worked out in flight.</param>
    /// <param name="taken">Names that have another meaning.</param>
    /// <exception cref="InputException">A formula asks for a sensor that the controller does not have.</exception>
    public SensedInputs(IReadOnlyList<string> sensors, IEnumerable<Formula> formulas, IReadOnlyList<string> taken)
    {
        foreach (Formula formula in formulas)
        {
            IEnumerable<string> names = formula.Names.Except(taken, StringComparer.OrdinalIgnoreCase);
            foreach (string name in names.Where(name => name.StartsWith(Prefix, StringComparison.Ordinal)))
            {
                string input = InputOf(name[Prefix.Length..], sensors)
                    ?? throw formula.Refuse(
                        name,
                        $"uses {UserText.Quote(name)}, but sensors.inputs has no such sensor.",
                        "Add the sensor there. A stage that goes without it must set this formula or state to \"none\"."
                    );
                used.TryAdd(name, (input, formula));
            }
        }
    }

    /// <summary>Those that any formula uses.</summary>
    public IReadOnlyList<string> Names => used.Keys;

    /// <exception cref="InputException">A name's number is past its sensor's last input.</exception>
    public void Check(IReadOnlyList<string> inputs)
    {
        foreach ((string name, (string input, Formula use)) in used.Where(each => !inputs.Contains(each.Value.Input)))
        {
            throw use.Refuse(
                name,
                $"asks for the input {input}, which the sensor does not have.",
                "Inputs count from 0."
            );
        }
    }

    /// <summary>Keeps a step's inputs for the formulas that are worked out after it.</summary>
    public void Keep(LaneGraph graph, FlightSlots slots, IReadOnlyList<string> inputs, Func<int, Lane> valueOf)
    {
        foreach ((string name, (string input, _)) in used)
        {
            graph[slots.Named(name)] = valueOf(inputs.TakeWhile(other => other != input).Count());
        }
    }

    private static string? InputOf(string name, IReadOnlyList<string> sensors) =>
        sensors.Contains(name) ? $"{name}[0]"
        : Numbered().Match(name) is { Success: true, Groups: var parts } && sensors.Contains(parts[1].Value)
            ? Invariant($"{parts[1].Value}[{int.Parse(parts[2].Value, CultureInfo.InvariantCulture)}]")
        : null;

    [GeneratedRegex("^(.+)_([0-9]{1,4})$")]
    private static partial Regex Numbered();
}
