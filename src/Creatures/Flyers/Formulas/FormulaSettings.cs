using Evolve.Core;

namespace Evolve.Creatures;

/// <summary>The settings that hold a flight's formulas.</summary>
internal static class FormulaSettings
{
    private const string WeightPrefix = "fitness.";

    public static readonly Setting<FormulaTable> Formulas = FormulaTable.Declare(
        "formulas",
        "Quantities worked out at each control step. Each can be weighted in [fitness] or listed in sensors.inputs."
    );

    public static readonly Setting<MeasureTable> Measures = MeasureTable.Declare(
        "measures",
        "Summaries of an episode, each a column of generations.csv. One that is weighted in [fitness] counts once."
    );

    public static readonly Setting<OptionalFormula> EndWhen = OptionalFormula
        .Declare(
            "task.end_when",
            "y > 60",
            "The episode ends, keeping its score, after a control step at which this holds."
        )
        .Affecting(Affects.Scores);

    public static readonly Setting<OptionalFormula> SuccessWhen = OptionalFormula
        .Declare(
            "task.success_when",
            "closest < 5",
            "Replaces the task's own test of success. Its names are those of the episode's measures."
        )
        .Affecting(Affects.Success);

    /// <summary>A weight for each formula and measure, and room for the formulas among the sensors.</summary>
    public static IReadOnlyList<Setting> Schema(FlyerCatalogue catalogue)
    {
        IEnumerable<Setting> Introduced(SettingValues settings)
        {
            IReadOnlyList<string> formulas = settings.Get(Formulas).Names;
            IEnumerable<string> weighted = formulas
                .Union(settings.Get(Measures).Names)
                .Except(catalogue.Terms.Select(term => term.Name));
            return
            [
                FlyerModel.Inputs(
                    catalogue
                        .Sensors.Select(sensor => sensor.Name)
                        .Union(formulas)
                        .Union(settings.Get(StateTable.Setting).Names)
                ),
                .. weighted.Select(Weight),
            ];
        }

        return
        [
            EndWhen,
            SuccessWhen,
            Formulas with
            {
                NamesNeedUse = true,
                Introduces = Introduced,
            },
            StateTable.Setting with
            {
                Introduces = Introduced,
            },
            Measures with
            {
                Introduces = Introduced,
            },
        ];
    }

    /// <summary>All the formulas that are worked out at each control step, but for the gait's.</summary>
    public static IEnumerable<Formula> InFlight(SettingValues settings) =>
        [
            .. settings.Get(Formulas).Names.Select(name => settings.Get(Formulas)[name]),
            .. settings.Get(StateTable.Setting).Entries.SelectMany(state => new[] { state.Start, state.Next }),
            .. settings.Get(Measures).Entries.Where(measure => !measure.IsFinal).Select(measure => measure.Argument),
            .. new[] { settings.Get(EndWhen).Formula }.OfType<Formula>(),
        ];

    /// <summary>Of the terms, the formulas and the measures.</summary>
    public static IEnumerable<Setting<double>> Weights(SettingValues settings) =>
        settings
            .Schema.OfType<Setting<double>>()
            .Where(setting => setting.Key.StartsWith(WeightPrefix, StringComparison.Ordinal));

    public static Setting<double> Weight(string name) =>
        FitnessTerm.WeightOf(name, 0, name + ".") with
        {
            IsWrittenOnlyIfGiven = true,
        };
}
