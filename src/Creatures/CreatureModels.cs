using System.ComponentModel;
using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Creatures;

/// <summary>
/// The models of this library, with the tasks, gaits, sensors and fitness terms that a flyer may name. Immutable.
/// It is all that the run loop knows of them. Programs add theirs through <c>Extensions</c>.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class CreatureModels
{
    // Version 1.0 left these names free, so a program's sensor of the same name takes their place.
    private static readonly Sensor[] LaterSensors = [VariometerSensor.Sensor];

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
        Sensor[] kept = [.. catalogue.Sensors.Except(LaterSensors.Where(later => later.Name == sensor.Name))];
        AddedName.Check(sensor.Name, kept.Select(known => known.Name));
        CheckSettings(sensor.Settings, kept.SelectMany(known => known.Settings), "sensors.");
        return new(catalogue with { Sensors = [.. kept, sensor] });
    }

    /// <summary>A copy that also has this term.</summary>
    public CreatureModels With(FitnessTerm term)
    {
        AddedName.Check(term.Name, catalogue.Terms.Select(known => known.Name));
        CheckSettings(term.Settings, catalogue.Terms.SelectMany(known => known.Settings), "rewards.");
        return new(catalogue with { Terms = [.. catalogue.Terms, term] });
    }

    /// <summary>A copy that also has this task.</summary>
    public CreatureModels With(FlightTask task)
    {
        CheckSettings(task.Settings, catalogue.Tasks.All.SelectMany(known => known.Settings), "task.");
        return new(catalogue with { Tasks = catalogue.Tasks.With(task.Kind) });
    }

    /// <summary>A copy that also has this gait.</summary>
    public CreatureModels With(Gait gait)
    {
        CheckSettings(gait.Settings, catalogue.Gaits.All.SelectMany(known => known.Settings), "gait.");
        return new(catalogue with { Gaits = catalogue.Gaits.With(gait.Kind) });
    }

    // Parts of one sort may share a setting, by listing the same one.
    private void CheckSettings(IReadOnlyList<Setting> added, IEnumerable<Setting> shared, string prefix) =>
        AddedSettings.Check([.. added.Except(shared)], All[0].Settings, prefix);
}
