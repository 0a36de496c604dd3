using Evolve.Core;
using Evolve.Evolution;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>A creature, its sensors, network and gait, and a task, checked and put together. Constant.</summary>
internal sealed class FlightSetup
{
    public static readonly Setting<double> SensorNoise = Setting.Number(
        "sensors.noise",
        0,
        "",
        0,
        100,
        "Standard deviation of the noise added to each input at each step."
    );

    public static readonly Setting<int[]> TrainingSubsteps = Setting.Integers(
        "physics.training_substeps",
        [],
        "",
        1,
        1000,
        16,
        "Each generation trains at one of these, so that no gait can rely on one step size. If empty, at physics.substeps."
    );

    public static readonly Setting<bool> PowerColumns = Setting
        .Flag("physics.power_columns", false, "Whether the measures include muscle_power and air_power.")
        .NewDefault(true) with
    {
        IsWrittenOnlyIfGiven = true,
    };

    private readonly FlyerCatalogue catalogue;

    /// <exception cref="InputException">The settings do not fit together.</exception>
    public FlightSetup(SettingValues settings, FlyerCatalogue catalogue)
        : this(FlownBody.Of(settings), catalogue, hasOneBody: false) { }

    private FlightSetup(
        FlownBody start,
        FlyerCatalogue catalogue,
        bool hasOneBody,
        FlightMirror? mirror = null,
        Surroundings? surroundings = null
    )
    {
        this.catalogue = catalogue;
        SettingValues settings = start.Settings;
        BodyGenes = new BodyGenes(start);
        EvolvesBody = BodyGenes.All.Count > 0 && !hasOneBody;
        Draws = hasOneBody ? null : EpisodeDraws.Of(start);
        bool partsDiffer = EvolvesBody || Draws is { ChangesBody: true };
        bool sharesLanes = BodiesDiffer && (!partsDiffer || World.FliesBodiesByLane(settings));
        LaneBodies = sharesLanes ? new LaneBodies(BodyGenes, Draws) : null;
        Flown = LaneBodies?.Body ?? start;
        Task = catalogue.Tasks.Chosen(settings).Create;
        Surroundings = surroundings ?? new Surroundings(start, Task);
        Rays = RaysSensor.FanOf(settings, Creature);
        World = new World(settings)
        {
            ObstacleNames = Surroundings.ObstacleNames,
            LaneTorqueLimit = Flown.ValueOf(World.TorqueLimit),
            LaneDensity = Flown.ValueOf(Aerodynamics.Density),
        };
        World.Air.Check(Creature.Body.Parts);
        TaskSettings.Check(settings);
        Scale = new FlightScale(settings);
        Gait = new FittedGait(catalogue.Gaits.Chosen(settings).Create, Flown);
        Formulas = new FlightFormulas(settings, Creature, catalogue, Gait.OutputNames);
        Sensors =
        [
            .. settings
                .Get(FlyerModel.Inputs([]))
                .Select(name =>
                    Formulas.Defined.Contains(name)
                        ? Formulas.AsSensor(name)
                        : catalogue.Sensors.First(sensor => sensor.Name == name)
                ),
        ];
        IEnumerable<(FitnessTerm Term, double Weight)> listed = catalogue
            .Terms.Where(term => !term.CountsOnce || !term.IsHidden(settings))
            .Select(term => (term, settings.Get(term.Weight)));
        Terms = UserNames.Over(listed.Where(weighted => weighted.Weight != 0), Formulas.Terms, weighted =>
            weighted.Term.Name
        );
        Weighted = [.. Terms.Select(weighted => weighted.Term.Name), .. Formulas.WeightedMeasures];
        MeasureColumns =
        [
            .. FlightMeasures.Columns,
            .. MeasuresPowers ? FlightMeasures.PowerColumns : [],
            .. Weighted.Select(FlightMeasures.ColumnOfTerm),
            .. BodyGenes.Columns,
            .. Formulas.Measures.Select(measure => measure.Column),
        ];
        Measures = MeasureColumns.Names();
        BodyGenes.CheckColumns([.. CommonColumns.All.Names(), .. Measures]);
        Formulas.CheckColumns(Measures);
        InputNames = NameInputs();
        Formulas.Sensed.Check(InputNames);
        Mirror = mirror ?? FindMirror();
        Controller controller = catalogue.Controllers.Chosen(settings).Create;
        Network = new FittedController(controller, Flown, InputNames, Gait.OutputNames, Mirror.Controller);
        Lesions = new Lesions(this);
        Flaws = SensorFlaws.Of(this, [.. catalogue.Sensors.Select(sensor => sensor.Name), .. Formulas.Defined]);
        Gait = Gait.Jamming(Lesions.Joints);
        Shape = BodyGenes.Extend(Network.Shape);
        if (surroundings is null)
        {
            Surroundings.CheckStarts(this);
        }
    }

    public SettingValues Settings => BodyGenes.Start.Settings;

    /// <summary>If the body evolves, the one that it starts from. Kernels must read <see cref="Flown"/>.</summary>
    public Creature Creature => BodyGenes.Start.Creature;

    /// <summary>Each lane's body.</summary>
    public FlownBody Flown { get; }

    public BodyGenes BodyGenes { get; }

    public bool EvolvesBody { get; }

    /// <summary>Null if no episode draws anything from <c>[random]</c>.</summary>
    public EpisodeDraws? Draws { get; }

    /// <summary>Whether genes or draws give flights a <see cref="FlownBody"/> of their own.</summary>
    public bool BodiesDiffer => EvolvesBody || Draws is not null;

    /// <summary>Null if all lanes fly the same body.</summary>
    public LaneBodies? LaneBodies { get; }

    public World World { get; }

    /// <summary>
    /// The control rate over the experiment's own: 1, unless <see cref="AtRate"/> made this setup. Whatever reads a change
    /// in one step multiplies it by this, and sums over the steps are divided by it.
    /// </summary>
    public double RateFactor { get; private init; } = 1;

    /// <summary>Shared with the setups that <see cref="Alone(Genome)"/> and <see cref="AtRate"/> make.</summary>
    public CorrectionLog MetCorrections { get; private init; } = new();

    public FlightScale Scale { get; }

    public FlightTask Task { get; }

    public Surroundings Surroundings { get; }

    /// <summary>Cast only if something reads them.</summary>
    public RayFan Rays { get; }

    public FittedGait Gait { get; }

    public FlightFormulas Formulas { get; }

    public IReadOnlyList<Sensor> Sensors { get; }

    /// <summary>Those with a weight, formulas included.</summary>
    public IReadOnlyList<(FitnessTerm Term, double Weight)> Terms { get; }

    /// <summary>The names of all that adds to the score: the terms, and then the weighted measures.</summary>
    public IReadOnlyList<string> Weighted { get; }

    public IReadOnlyList<string> InputNames { get; }

    /// <inheritdoc cref="SensorFlaws.Of" path="/summary"/>
    public SensorFlaws? Flaws { get; }

    public FlightMirror Mirror { get; }

    public FittedController Network { get; }

    public Lesions Lesions { get; }

    public GenomeShape Shape { get; }

    /// <summary>The standard ones, what each weight earned, the parameters that evolve, and then the experiment's own.</summary>
    public IReadOnlyList<string> Measures { get; }

    public IReadOnlyList<Column> MeasureColumns { get; }

    /// <summary>Whether the measures include the muscles' and the air's power.</summary>
    public bool MeasuresPowers => Settings.Get(PowerColumns);

    /// <summary>Whether anything but the floor can end an episode early.</summary>
    public bool EndsByCondition => Task.EndWhen is not null || Surroundings.Endings.Count > 0 || Formulas.HasEnd;

    /// <summary>A genome's body at the nominal values of <c>[random]</c>. With no genome, the one that evolution starts from.</summary>
    /// <exception cref="InputException">No such body can exist.</exception>
    public FlownBody BodyOf(Genome? genome) =>
        EvolvesBody && genome is not null ? BodyGenes.Express(Shape.BodyGenes(genome)) : BodyGenes.Start;

    /// <summary>The same, with an episode's draws.</summary>
    /// <exception cref="InputException">No such body can exist.</exception>
    public FlownBody BodyOf(Genome? genome, Episode episode) => Draws?.Apply(BodyOf(genome), episode) ?? BodyOf(genome);

    /// <summary>The same setup, with one genome's nominal body as constants whatever genome and episode it is given.</summary>
    /// <exception cref="InputException">No such body can exist.</exception>
    public FlightSetup Alone(Genome genome) => BodiesDiffer ? WithOnly(BodyOf(genome)) : this;

    /// <summary>The same, with the body that the genome has in one episode.</summary>
    /// <exception cref="InputException">No such body can exist.</exception>
    public FlightSetup Alone(Genome genome, Episode episode) => BodiesDiffer ? WithOnly(BodyOf(genome, episode)) : this;

    /// <summary>The same catalogue's setup for other settings.</summary>
    public FlightSetup With(SettingValues settings) => new(settings, catalogue);

    /// <summary>The same flights, with about this percentage of the control rate. They last as many seconds as before.</summary>
    public FlightSetup AtRate(int percent)
    {
        // The rate follows from a whole number of steps, so that an episode's length is exactly kept.
        int steps = Settings.Get(TaskSettings.Steps);
        int change = Math.Max(1, (int)((long)steps * Math.Abs(percent - FlightVariant.OwnRate) / 100));
        int newSteps = Math.Max(1, steps + (Math.Sign(percent - FlightVariant.OwnRate) * change));
        double factor = (double)newSteps / steps;
        SettingValues settings = Settings
            .With(World.ControlRate, factor * Settings.Get(World.ControlRate))
            .With(TaskSettings.Steps, newSteps);
        return new FlightSetup(FlownBody.Of(settings), catalogue, hasOneBody: false, Mirror, Surroundings)
        {
            RateFactor = RateFactor * factor,
            MetCorrections = MetCorrections,
        };
    }

    public FlightSlots AddSlots(LaneLayout layout) =>
        new(layout, Gait.OutputNames.Count, Terms.Count, Formulas.Measures.Count, World.KeepsPrecision);

    private FlightSetup WithOnly(FlownBody body) =>
        new(body, catalogue, hasOneBody: true, Mirror, Surroundings)
        {
            RateFactor = RateFactor,
            MetCorrections = MetCorrections,
        };

    private FlightMirror FindMirror() =>
        !Settings.Get(FlightMirror.Setting) ? FlightMirror.None
        : BodiesDiffer ? new FlightSetup(BodyGenes.Start, catalogue, hasOneBody: true).Mirror
        : FlightMirror.Of(this);

    // How many inputs a sensor gives depends on the creature, and shows only when it is read.
    private string[] NameInputs()
    {
        var layout = new LaneLayout();
        var view = new FlyerView(
            new LaneGraph(),
            this,
            new EnginePorts(Creature.Body, layout),
            AddSlots(layout),
            firstStep: 0
        );
        return [.. Sensors.SelectMany(sensor => sensor.Read(view).Select((_, i) => Invariant($"{sensor.Name}[{i}]")))];
    }
}
