using System.ComponentModel;
using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Creatures;

/// <summary>
/// The models of this library, with the tasks, gaits, controllers, sensors and fitness terms that a flyer may name. Immutable.
/// It is all that the run loop knows of them. Programs add theirs through <c>Extensions</c>.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class CreatureModels
{
    private readonly FlyerCatalogue catalogue;

    private CreatureModels(FlyerCatalogue catalogue) => this.catalogue = catalogue;

    /// <summary>With no additions.</summary>
    public static CreatureModels BuiltIn { get; } = new(FlyerCatalogue.BuiltIn);

    /// <summary>The flyer comes first.</summary>
    public IReadOnlyList<IModel> All => field ??= [new FlyerModel(catalogue), .. ButterflyModels.All];

    /// <summary>Benchmarks with published results.</summary>
    public static IReadOnlyList<IModel> Classics => ClassicModels.All;

    /// <summary>A copy that also has this sensor.</summary>
    public CreatureModels With(Sensor sensor)
    {
        Sensor[] all = UserNames.Add(catalogue.Sensors, FlyerCatalogue.BuiltIn.Sensors, sensor, known => known.Name);
        CheckSettings(sensor.Settings, catalogue.Sensors.SelectMany(known => known.Settings), "sensors.");
        return new(catalogue with { Sensors = all });
    }

    /// <summary>A copy that also has this term.</summary>
    public CreatureModels With(FitnessTerm term)
    {
        FitnessTerm[] all = UserNames.Add(catalogue.Terms, FlyerCatalogue.BuiltIn.Terms, term, known => known.Name);
        CheckSettings(term.Settings, catalogue.Terms.SelectMany(known => known.Settings), "rewards.");
        return new(catalogue with { Terms = all });
    }

    /// <summary>A copy that also has this task.</summary>
    public CreatureModels With(FlightTask task)
    {
        Kinds<FlightTask> all = catalogue.Tasks.With(task.Kind);
        CheckSettings(task.Settings, catalogue.Tasks, task.Name, "task.");
        return new(catalogue with { Tasks = all });
    }

    /// <summary>A copy that also has this gait.</summary>
    public CreatureModels With(Gait gait)
    {
        Kinds<Gait> all = catalogue.Gaits.With(gait.Kind);
        CheckSettings(gait.Settings, catalogue.Gaits, gait.Name, "gait.");
        return new(catalogue with { Gaits = all });
    }

    /// <summary>A copy that also has this controller.</summary>
    public CreatureModels With(Controller controller)
    {
        Kinds<Controller> all = catalogue.Controllers.With(controller.Kind);
        CheckSettings(controller.Settings, catalogue.Controllers, controller.Name, "network.");
        return new(catalogue with { Controllers = all });
    }

    // Parts of one sort may share a setting, by listing the same one.
    private void CheckSettings(IReadOnlyList<Setting> added, IEnumerable<Setting> shared, string prefix) =>
        AddedSettings.Check([.. added.Except(shared)], All[0].Settings, prefix);

    // The keys that only a hidden kind read are free again.
    private void CheckSettings<T>(IReadOnlyList<Setting> added, Kinds<T> kinds, string hidden, string prefix) =>
        AddedSettings.Check(
            [.. added.Except(kinds.All.SelectMany(kind => kind.Settings))],
            All[0].Settings.Where(setting => setting.Condition is not (_, [var only]) || only != hidden),
            prefix
        );
}
