using Evolve.Core;
using Evolve.Evolution;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>An articulated creature flown by a network, after Ooe, Suzuki, Yamamoto and Furukawa.</summary>
internal sealed class FlyerModel : IModel
{
    public static readonly Setting<Creature> Body = new(
        "creature",
        CreatureFile.Read(Presets.Creatures.Read("flyer")),
        "",
        "a creature's name, the path of a creature file, or a table with that file's keys",
        "The body that flies.",
        node => ReadCreature(node, FileFormat.Current),
        creature => creature.Design.Source
    )
    {
        OldDefault = Presets.Creatures.For("flyer", format: 1).Read("flyer"),
        ParseInFormat1 = node => ReadCreature(node, format: 1),
        KeepsNone = true,
        DefaultText = "\"flyer\"",
        DefinesNames = settings => CreatureOf(settings).Names,
        FilesRead = creature => ((Creature)creature).Design.FilesRead,
    };

    private readonly FlyerCatalogue catalogue;

    public FlyerModel(FlyerCatalogue catalogue)
    {
        this.catalogue = catalogue;
        Settings =
        [
            Body,
            BodyTable.Setting,
            RandomTable.Setting,
            .. World.Schema,
            FlightSetup.TrainingSubsteps,
            FlightVariant.TrainingRates,
            FlightSetup.PowerColumns,
            .. TaskSettings.Schema(catalogue.Tasks).AllAffecting(Affects.Scores),
            .. WorldSettings.Schema.AllAffecting(Affects.Scores),
            .. catalogue.Terms.Select(term => term.Weight),
            Inputs(catalogue.Sensors.Select(sensor => sensor.Name)),
            FlightSetup.SensorNoise,
            SensorFlaws.Delay,
            SensorFlaws.Each,
            catalogue.Controllers.Selector.Added().Affecting(Affects.Genes),
            .. catalogue.Controllers.Settings.AllAffecting(Affects.LayeredGenes),
            .. GeneRange.Schema,
            LayeredNetwork.IdleWithNeat(FlightMirror.Setting),
            LesionList.Setting,
            .. GaitSettings.Schema(catalogue.Gaits),
            .. FlightScale.Schema.AllAffecting(Affects.Scores),
            .. FormulaSettings.Schema(catalogue),
            .. catalogue.Sensors.SelectMany(sensor => sensor.Settings).Distinct(),
            .. catalogue.Terms.SelectMany(term => term.Settings).Distinct().AllAffecting(Affects.Scores),
        ];
    }

    public string Name => "flyer";

    public IReadOnlyList<Setting> Settings { get; }

    /// <summary>The experiment's creature, with the parameters that it gives.</summary>
    public static Creature CreatureOf(SettingValues settings) =>
        settings.Get(BodyTable.Setting).Apply(settings.Get(RandomTable.Setting).Apply(settings.Get(Body)));

    public static Setting<string[]> Inputs(IEnumerable<string> choices) =>
        Setting.Choices(
            "sensors.inputs",
            ["goal_direction", "goal_distance", "flap_angles", "flap_changes", "pitch", "heading"],
            [.. choices],
            "The network's inputs, in order. A formula's name is one input."
        );

    public IProblem CreateProblem(SettingValues settings)
    {
        var setup = new FlightSetup(settings, catalogue);
        return setup.Creature.Servos.Count == 0
                ? throw settings.Refuse(
                    Body,
                    "the creature has no servo, so there is nothing to evolve.",
                    "Give a part a joint of kind \"servo\"."
                )
            : setup.Weighted.Count == 0
                ? throw settings.Refuse(
                    catalogue.Terms[0].Weight,
                    "every fitness weight is zero, so there is nothing to evolve.",
                    "Give a term a weight, e.g. fitness.distance = 1."
                )
            : new FlyerProblem(setup);
    }

    public SimulationResult Simulate(SettingValues settings, SimulationRequest request, IRecorder recorder)
    {
        var setup = new FlightSetup(settings.With(World.CheckEnergy, true), catalogue);
        Genome untrained = setup.BodyGenes.Untrained(setup.Network.Shape);
        var episode = new Episode(request.Seed);
        Creature flown = setup.BodyOf(untrained, episode).Creature;
        if (request.GaitPath is { } path)
        {
            var scripted = new FlightMeter(flown, setup.World, recorder);
            GaitTable gait = GaitTable.Read(path, setup.Creature);
            return WithFigures(ScriptedFlight.Fly(setup.Alone(untrained, episode), gait, request, scripted), scripted);
        }

        double steps = settings.Get(TaskSettings.Steps);
        var meter = new FlightMeter(flown, setup.World, recorder)
        {
            AfterStep = done =>
            {
                request.Cancellation.ThrowIfCancellationRequested();
                request.Progress?.Invoke(done / steps);
            },
        };
        var problem = new FlyerProblem(setup);
        Outcome outcome = problem.Play(untrained, episode, meter, request.Title);
        var result = new SimulationResult(
            $"With every gene at zero, the flyer {problem.Describe(outcome, 1)}.",
            [.. setup.Measures.Zip(outcome.Measures)],
            outcome.Score.Failed
        );
        return WithFigures(result, meter);
    }

    public Specimen Inspect(SettingValues settings)
    {
        var setup = new FlightSetup(settings, catalogue);
        return new FlyerInspection(setup.Alone(setup.BodyGenes.Untrained(setup.Network.Shape))).Inspect();
    }

    public IWindTunnel BuildTunnel(SettingValues settings)
    {
        var setup = new FlightSetup(settings.With(World.Tethered, true), catalogue);
        var tunnel = new WindTunnel(setup.Alone(setup.BodyGenes.Untrained(setup.Network.Shape)));
        return tunnel.Airframe.TypicalSpeed is > 0 and < double.PositiveInfinity
            ? tunnel
            : throw settings.Refuse(
                Body,
                "level flight needs wings, air and gravity, and one of them is missing.",
                "Give the creature thin parts that flap, and keep air.density and physics.gravity above zero."
            );
    }

    public IEnumerable<Remark> Remarks(SettingValues settings) =>
        [.. IdleFlightInput.In(settings, catalogue), .. HiddenNames.In(settings, catalogue)];

    public SettingValues Settle(SettingValues settings)
    {
        double duration = settings.Get(TaskSettings.Steps) / settings.Get(World.ControlRate);
        WindField.CheckSpeed(settings, settings.Get(TaskSettings.Start), duration);
        return FreeTask.WithoutGoal(settings, catalogue);
    }

    public SettingValues WithGoal(SettingValues settings, Vector3D goal) =>
        settings.With(catalogue.Tasks.Selector, FixedGoalTask.Task.Name).With(FixedGoalTask.Goal, goal);

    // Where goals lie makes them harder to reach, as a wind does. What counts as reaching one, and by when, does not.
    public Affects Defining(SettingValues settings, string measure) =>
        measure switch
        {
            "success" => Affects.Success | Affects.Goals | Affects.Duration,
            "goals" or "reach_time" => Affects.Goals | Affects.Duration,
            "duration" => Affects.Duration,
            _ => settings.Get(FormulaSettings.Measures).IsSum(measure) ? Affects.Duration : Affects.Nothing,
        };

    public TableNode? Adopt(TableNode file)
    {
        var format = new NumberNode(FileFormat.StatedIn(file) ?? 1) { At = file.At };
        return CreatureFile.IsCreature(file)
            ? new TableNode { At = file.At, Entries = { [FileFormat.Version.Key] = format, [Body.Key] = file } }
            : null;
    }

    private static SimulationResult WithFigures(SimulationResult result, FlightMeter meter)
    {
        FlightSummary summary = (result.Failed ? null : meter.Read()?.Summarise()) ?? FlightSummary.None;
        foreach (Trait trait in summary.Remarkable.Where(trait => trait.IsWarning))
        {
            meter.Warn($"the flyer {trait.Remark}.");
        }

        return result with
        {
            Flight = summary.Readings,
        };
    }

    private static Creature? ReadCreature(Node node, int format) =>
        node switch
        {
            TextNode name => CreatureFile.Read(Presets.Creatures.For(name.Value, format).Open(name.Value, name.At)),
            TableNode table => CreatureFile.Read(table),
            _ => null,
        };
}
