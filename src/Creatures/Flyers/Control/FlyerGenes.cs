using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Creatures;

/// <summary>Which settings give a flyer's genes their meaning.</summary>
internal static class FlyerGenes
{
    /// <summary>Causes come before their effects, so that the first difference names the setting that was changed.</summary>
    public static IReadOnlyList<(string Key, string Meaning)> Meaning(FlyerProblem problem, Genome genome)
    {
        SettingValues settings = problem.Settings;
        IEnumerable<string> servos = problem.Creature.Servos.SelectMany(
            group => group.Joints,
            (group, joint) => $"{problem.Creature.Body.Joints[joint].Name} ({group.Role})"
        );
        List<(string, string)> meaning =
        [
            (FlyerModel.Body.Key, Listed(servos)),
            ("sensors.inputs", Listed(problem.Sensors.Select(sensor => sensor.Name))),
            .. problem
                .Formulas.Table.UsedBy(problem.Sensors.Select(sensor => sensor.Name))
                .Select(name => ($"formulas.{name}", Unspaced(problem.Formulas.Table[name]))),
            ("gait.kind", problem.Gait.Name),
            ("gait.outputs", Listed(problem.Gait.OutputNames)),
            .. FormulaGait
                .DrivenFormulas(problem.Gait.Name, settings)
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
