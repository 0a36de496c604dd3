using Evolve.Core;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>What has no effect in a flyer's experiment or creature file, because of something in another table.</summary>
internal static class IdleFlightInput
{
    public static IEnumerable<Remark> In(SettingValues settings, FlyerCatalogue catalogue)
    {
        CreatureDesign design = settings.Get(FlyerModel.Body).Design;
        string[] inputs = settings.Get(FlyerModel.Inputs([]));
        Setting[] withoutGoal = catalogue.Tasks.Chosen(settings).Create == FreeTask.Task ? [TaskSettings.Reach] : [];
        IEnumerable<Setting> sensing = catalogue
            .Sensors.Where(sensor => inputs.Contains(sensor.Name))
            .SelectMany(sensor => sensor.Settings);
        IEnumerable<Setting> rewarding = catalogue
            .Terms.Where(term => settings.Get(term.Weight) != 0)
            .SelectMany(term => term.Settings);
        return
        [
            .. Given(
                settings,
                [.. withoutGoal, .. FreeTask.Aimless(settings, catalogue).Select(term => term.Weight)],
                "a \"free\" task has no goal"
            ),
            .. Given(
                settings,
                catalogue.Sensors.SelectMany(sensor => sensor.Settings).Except(sensing),
                "its sensor is not in sensors.inputs"
            ),
            .. Given(
                settings,
                catalogue.Terms.SelectMany(term => term.Settings).Except(rewarding),
                "its term has no weight in [fitness]"
            ),
            .. catalogue == FlyerCatalogue.BuiltIn ? UnusedParameters(design, settings) : [],
            .. design.Entries.SelectMany(part => InPart(part, settings)),
        ];
    }

    // A program's own gait may ask for a parameter by name, so this is only for what is built in.
    private static IEnumerable<Remark> UnusedParameters(CreatureDesign design, SettingValues settings)
    {
        TableNode file = design.Source.Copy();
        if (!file.Entries.Remove(CreatureFile.Parameters.Key, out Node? parameters))
        {
            return [];
        }

        TableNode experiment = settings.ToTable(setting => setting.Key != FlyerModel.Body.Key);
        IEnumerable<string> uses = IdleInput.Words(file).Concat(IdleInput.Words(experiment));
        return IdleInput.Unused(CreatureFile.Parameters.Key, (TableNode)parameters, uses);
    }

    private static IEnumerable<Remark> InPart(PartEntry part, SettingValues experiment)
    {
        SettingValues keys = part.Values;
        bool hasBlades = Aerodynamics
            .Models.Chosen(experiment)
            .Settings.Any(setting => setting.Key == Polars.Default.Key);
        string? whyNoAerofoil =
            !hasBlades
                ? $"air.model is {UserText.Quote(experiment.Get(Aerodynamics.Models.Selector))}, which has no blade elements"
            : part.Solid.Planform is null ? "the part is not thin"
            : null;
        return
        [
            .. IdleInput.In(keys),
            .. whyNoAerofoil is null ? [] : Given(keys, AerofoilEntry.Schema, whyNoAerofoil),
            .. keys.IsGiven(ShapeEntry.Plate) ? [] : Given(keys, [ShapeEntry.Thickness], "the part is no plate"),
            .. keys.IsGiven(ShapeEntry.Ellipsoid)
                ? Given(keys, [PartEntry.Subdivide], "an ellipsoid is not cut into triangles")
                : [],
            .. part.Joints.Length > 0 ? [] : Given(keys, [PartEntry.Pivot], "the part has no joint"),
            .. part.Joints.SelectMany(InJoint),
        ];
    }

    private static IEnumerable<Remark> InJoint(JointEntry joint) =>
        [
            .. IdleInput.In(joint.Values),
            .. joint.Joint.IsServo ? [] : Given(joint.Values, [JointEntry.Use], "the joint is no servo"),
        ];

    private static IEnumerable<Remark> Given(SettingValues values, IEnumerable<Setting> idle, string reason) =>
        idle.Where(values.IsGiven).Select(setting => Remark.NoEffect(values.Where(setting), setting.Key, reason));
}
