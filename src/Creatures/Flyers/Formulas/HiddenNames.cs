using Evolve.Core;

namespace Evolve.Creatures;

/// <summary>Where a flyer's experiment uses a name of its own that hides a built-in one. See <see cref="UserNames"/>.</summary>
internal static class HiddenNames
{
    private static readonly Correction ParametersFirst = new(
        "parameters hide built-in names",
        "1.2.0",
        "A creature's parameter with a name such as \"time\" or \"phase\" is now what formulas mean by that name."
    );

    public static IEnumerable<Remark> In(SettingValues settings, FlyerCatalogue catalogue)
    {
        Creature creature = FlyerModel.CreatureOf(settings);
        FormulaTable formulas = settings.Get(FormulaSettings.Formulas);
        (string Name, string Key, Location At)[] parameters =
        [
            .. creature.Design.Parameters.Names.Select(name =>
                (name, $"parameters.{name}", creature.Design.Parameters[name].Location)
            ),
            .. settings
                .Get(RandomTable.Setting)
                .Entries.Select(entry => (entry.Name, $"random.{entry.Name}", entry.At)),
        ];
        (string Name, string Key, Location At)[] own =
        [
            .. formulas.Names.Select(name => (name, $"formulas.{name}", formulas[name].Location)),
            .. settings
                .Get(StateTable.Setting)
                .Entries.Select(state => (state.Name, $"state.{state.Name}", state.Next.Location)),
        ];
        IEnumerable<string> inFlight = new FlightNames(
            creature,
            settings,
            catalogue.Tasks.Chosen(settings).Create
        ).BuiltIn.Intersect(UsedInFlight(settings));
        IEnumerable<string> inGait = FormulaGait.BuiltInNames.Intersect(FormulaGait.NamesUsed(settings));
        IEnumerable<string> sensors = catalogue
            .Sensors.Select(sensor => sensor.Name)
            .Intersect(settings.Get(FlyerModel.Inputs([])));
        string[] terms = [.. catalogue.Terms.Where(term => settings.Get(term.Weight) != 0).Select(term => term.Name)];
        string[] countingOnce = [.. catalogue.Terms.Where(term => term.CountsOnce).Select(term => term.Name)];
        return
        [
            .. Hiding([.. own, .. parameters], inFlight, "name in formulas"),
            .. Hiding([.. FormulaGait.OwnNames(settings), .. parameters], inGait, "name in the gait's formulas"),
            .. Hiding(own, sensors, "sensor"),
            .. Hiding(own.Take(formulas.Names.Count), terms, "fitness term, and takes its weight"),
            .. from measure in settings.Get(FormulaSettings.Measures).Entries
            where terms.Contains(measure.Name) && !formulas.Contains(measure.Name)
            select countingOnce.Contains(measure.Name)
                ? Remark.Hides(
                    measure.Argument.Location,
                    $"measures.{measure.Name}",
                    "fitness term, and takes its weight"
                )
                : new Remark(
                    measure.Argument.Location,
                    $"measures.{measure.Name}",
                    "has no weight, because that of its name goes to the built-in term. Rename it to give it one."
                ),
        ];
    }

    /// <summary>Earlier releases let the recorded columns, and the gait's own names, come before a parameter.</summary>
    public static IEnumerable<Correction> Corrections(FlightSetup setup)
    {
        SettingValues settings = setup.Settings;
        IEnumerable<string> inFlight = new FlightNames(setup.Creature, settings, setup.Task)
            .Columns.Intersect(UsedInFlight(settings))
            .Except(setup.Formulas.Table.Names);
        IEnumerable<string> inGait = FormulaGait.FirstNames.Intersect(FormulaGait.NamesUsed(settings));
        return inFlight.Concat(inGait).Any(setup.Creature.Parameters.ContainsKey) ? [ParametersFirst] : [];
    }

    private static IEnumerable<Remark> Hiding(
        IEnumerable<(string Name, string Key, Location At)> theirs,
        IEnumerable<string> ours,
        string sort
    ) => theirs.IntersectBy(ours, own => own.Name).Select(own => Remark.Hides(own.At, own.Key, sort));

    private static IEnumerable<string> UsedInFlight(SettingValues settings) =>
        FormulaSettings.InFlight(settings).SelectMany(formula => formula.Names);
}
