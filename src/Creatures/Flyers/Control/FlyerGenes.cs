using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Creatures;

/// <summary>Which settings give a flyer's genes their meaning.</summary>
internal static class FlyerGenes
{
    /// <summary>Causes come before their effects, so that the first difference names the setting that was changed.</summary>
    public static IReadOnlyList<(string Key, string Meaning)> Meaning(FlightSetup setup, Genome genome)
    {
        SettingValues settings = setup.Settings;
        IEnumerable<string> servos = setup.Creature.Servos.SelectMany(
            group => group.Joints,
            (group, joint) => $"{setup.Creature.Body.Joints[joint].Name} ({group.Role})"
        );
        List<(string, string)> meaning =
        [
            (FlyerModel.Body.Key, Listed(servos)),
            ("sensors.inputs", Listed(setup.Sensors.Select(sensor => sensor.Name))),
            .. setup
                .Formulas.Table.UsedBy(setup.Sensors.Select(sensor => sensor.Name))
                .Select(name => ($"formulas.{name}", Unspaced(setup.Formulas.Table[name]))),
            ("gait.kind", setup.Gait.Name),
            ("gait.outputs", Listed(setup.Gait.OutputNames)),
            .. FormulaGait
                .DrivenFormulas(setup.Gait.Name, settings)
                .Select(driven => (driven.Key, Unspaced(driven.Formula))),
        ];

        // A network with a topology of its own brings its layout with it.
        if (genome is not NetworkGenome)
        {
            meaning.Add(
                (
                    LayeredNetwork.Hidden.Key,
                    $"[{Listed(settings.Get(LayeredNetwork.Hidden).Select(units => Invariant($"{units}")))}]"
                )
            );
            meaning.Add((LayeredNetwork.Slopes.Key, settings.Get(LayeredNetwork.Slopes) ? "true" : "false"));
        }

        return meaning;
    }

    private static string Unspaced(Formula formula) => formula.Text.Replace(" ", "", StringComparison.Ordinal);

    private static string Listed(IEnumerable<string> items) => string.Join(", ", items);
}
