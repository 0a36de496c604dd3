using Evolve.Core;

namespace Evolve.Creatures;

/// <summary>What gives a flyer's genes their meaning, where that is only a part of a setting's value.</summary>
internal static class FlyerGenes
{
    /// <summary>Causes come before their effects, so that the first difference names the setting that was changed.</summary>
    public static IReadOnlyList<(string Key, string Meaning)> Meaning(FlightSetup setup)
    {
        SettingValues settings = setup.Settings;
        IEnumerable<string> servos = setup.Creature.Servos.SelectMany(
            group => group.Joints,
            (group, joint) => $"{setup.Creature.Body.Joints[joint].Name} ({group.Role})"
        );
        return
        [
            (FlyerModel.Body.Key, Listed(servos)),
            ("sensors.inputs", Listed(setup.Sensors.Select(sensor => sensor.Name))),
            .. setup
                .Formulas.Behind(setup.Sensors.Select(sensor => sensor.Name))
                .Select(sensed => (sensed.Key, Unspaced(sensed.Formula))),
            ("gait.outputs", Listed(setup.Gait.OutputNames)),
            .. FormulaGait
                .DrivenFormulas(setup.Gait.Name, settings)
                .Select(driven => (driven.Key, Unspaced(driven.Formula))),
        ];
    }

    private static string Unspaced(Formula formula) => formula.Text.Replace(" ", "", StringComparison.Ordinal);

    private static string Listed(IEnumerable<string> items) => string.Join(", ", items);
}
