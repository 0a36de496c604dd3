using Evolve.Core;
using Evolve.Evolution;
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
        bool keepsElites = settings.InEffect.Any(setting => setting.Key == OptimiserSettings.RequiredScore.Key);
        return
        [
            .. IdleInput.Among(
                settings,
                [.. withoutGoal, .. FreeTask.Aimless(settings, catalogue).Select(term => term.Weight)],
                "a \"free\" task has no goal"
            ),
            .. IdleInput.Among(
                settings,
                catalogue.Sensors.SelectMany(sensor => sensor.Settings).Except(sensing),
                "its sensor is not in sensors.inputs"
            ),
            .. IdleInput.Among(
                settings,
                catalogue.Terms.SelectMany(term => term.Settings).Except(rewarding),
                "its term has no weight in [fitness]"
            ),
            .. catalogue == FlyerCatalogue.BuiltIn ? UnusedNames(design, settings) : [],
            .. IdleInput.Among(
                settings,
                keepsElites ? [FlightSetup.TrainingSubsteps, FlightVariant.TrainingRates] : [],
                "an archive or a front plays every genome at physics.substeps and physics.control_rate"
            ),
            .. IdleInput.Among(
                settings,
                inputs.Length == 0 ? [FlightSetup.SensorNoise, SensorFlaws.Delay] : [],
                "sensors.inputs is empty"
            ),
            .. SensorFlaws.Idle(settings, inputs),
            .. InAir(design, settings),
            .. design.Entries.SelectMany(InPart),
        ];
    }

    // A program's own gait may ask for a parameter by name, so this is only for what is built in.
    private static IEnumerable<Remark> UnusedNames(CreatureDesign design, SettingValues settings)
    {
        TableNode experiment = settings.ToTable(setting => setting.Key != FlyerModel.Body.Key);
        experiment.Entries.Remove(RandomTable.Setting.Key, out Node? random);
        Node parameters = design.Source.Entries.GetValueOrDefault(CreatureFile.Parameters.Key) ?? new TableNode();
        string[] uses = [.. design.Words, .. IdleInput.Words(experiment)];
        return
        [
            .. IdleInput.Unused(CreatureFile.Parameters.Key, (TableNode)parameters, uses),
            .. IdleInput.Unused(
                RandomTable.Setting.Key,
                random as TableNode ?? new(),
                [.. uses, .. IdleInput.Words(parameters)]
            ),
        ];
    }

    private static IEnumerable<Remark> InAir(CreatureDesign design, SettingValues settings)
    {
        IEnumerable<Remark> In(IEnumerable<PartEntry> parts, IReadOnlyList<Setting> keys, string reason) =>
            parts.SelectMany(part => IdleInput.Among(part.Values, keys, reason));

        if (!settings.InEffect.Any(setting => setting.Key == Polars.Default.Key))
        {
            string model = UserText.Quote(settings.Get(Aerodynamics.Models.Selector));
            return In(
                design.Entries,
                AerofoilEntry.Schema,
                $"air.model is {model}, and it needs blade elements, as in \"blade\""
            );
        }

        PartEntry[] thin = [.. design.Entries.Where(part => part.Solid.Planform is not null)];
        IPolar PolarOf(PartEntry part) => AerofoilEntry.Read(part.Values).Polar ?? settings.Get(Polars.Default);
        bool allHaveOne = thin.All(part => part.Values.IsGiven(AerofoilEntry.Polar));
        bool anyTable = thin.Any(part => PolarOf(part) is TablePolar);
        return
        [
            .. IdleInput.Among(
                settings,
                allHaveOne ? [Polars.Default] : [],
                "every thin part of the creature names a polar of its own"
            ),
            .. IdleInput.Among(
                settings,
                anyTable ? [] : [Polars.Viscosity],
                "no part has a polar with Reynolds numbers"
            ),
            .. In(design.Entries.Except(thin), AerofoilEntry.Schema, "the part is not thin"),
            .. In(
                thin.Where(part => PolarOf(part) is not BirdPolar),
                [AerofoilEntry.Camber],
                "only the \"bird\" polar reads it"
            ),
        ];
    }

    private static IEnumerable<Remark> InPart(PartEntry part)
    {
        SettingValues keys = part.Values;
        return
        [
            .. IdleInput.In(keys),
            .. IdleInput.Among(
                keys,
                keys.IsGiven(ShapeEntry.Plate) ? [] : [ShapeEntry.Thickness],
                "the part is no plate"
            ),
            .. IdleInput.Among(
                keys,
                keys.IsGiven(ShapeEntry.Ellipsoid) ? [PartEntry.Subdivide] : [],
                "the part is an ellipsoid"
            ),
            .. IdleInput.Among(keys, part.Joints.Length > 0 ? [] : [PartEntry.Pivot], "the part has no joint"),
            .. part.Joints.SelectMany(InJoint),
        ];
    }

    private static IEnumerable<Remark> InJoint(JointEntry joint) =>
        [
            .. IdleInput.In(joint.Values),
            .. IdleInput.Among(
                joint.Values,
                joint.Joint.IsServo || joint.Formula is not null ? [] : [JointEntry.Use],
                "the joint is no servo"
            ),
        ];
}
