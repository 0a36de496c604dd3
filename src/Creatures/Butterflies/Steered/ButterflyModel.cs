using Evolve.Core;
using Evolve.Evolution;
using static Evolve.Creatures.SpeciesSettings;

namespace Evolve.Creatures;

/// <summary>
/// The butterflies of Anzai, Muraoka, Chiba and Saito, "A Flight Model for Butterflies Taking into Account the Force
/// Caused by Flapping the Wings". Only the experiment's own species is scored; its companions are there to be seen.
/// </summary>
internal sealed class ButterflyModel : ITunable
{
    private static readonly IReadOnlyList<Setting> Air = ButterflyAir.Schema;
    private static readonly Setting[] Steering =
    [
        TurnRate,
        SharpTurnAngle,
        WaypointRadius,
        SlowingDistance,
        ApproachSpeed,
        SlowingPitch,
        Start,
        Heading,
    ];

    public string Name => "butterfly";

    public IReadOnlyList<Setting> Settings { get; } =
    [
        .. Schema,
        Companions.List,
        .. Air,
        .. Course.Schema.AllAffecting(Affects.Task),
        .. Timeline.Schema,
        .. StraightFlight.Schema,
    ];

    public IReadOnlyList<Column> Measures(SettingValues settings) =>
        FliesStraight(settings) ? StraightFlight.Columns : CourseFlight.Columns;

    public bool CanTune(SettingValues settings, Setting setting) =>
        setting == HeldElevation ? FliesStraight(settings)
        : setting == GlideSpeed ? settings.Get(Glides)
        : Steering.Contains(setting) ? !FliesStraight(settings)
        : setting != Count && (Schema.Contains(setting) || Air.Contains(setting));

    public IEnumerable<Remark> Remarks(SettingValues settings) =>
        [
            .. IdleInput.Among(settings, settings.Get(Glides) ? [] : [GlideSpeed], "butterfly.glides is false"),
            .. FliesStraight(settings)
                ? IdleInput.Among(
                    settings,
                    Steering.Except([Start, Heading]),
                    $"{HeldElevation.Key} makes it fly straight"
                )
                : IdleInput.Among(settings, StraightFlight.Schema, $"it needs {HeldElevation.Key}"),
        ];

    public void Check(SettingValues settings)
    {
        if (new Flock(settings).Members[0].FliesStraight)
        {
            StraightFlight.CheckWeights(settings);
        }
    }

    public SettingValues? WithFinerStep(SettingValues settings, int factor) => Timeline.WithFinerStep(settings, factor);

    public SettingValues? WithGoal(SettingValues settings, Vector3D goal) =>
        FliesStraight(settings) ? null : settings.With(Course.Kind, "course").With(Course.Waypoints, [goal]);

    public Outcome Play(
        SettingValues settings,
        Episode episode,
        IRecorder? recorder,
        string title,
        CancellationToken cancellation
    )
    {
        var flock = new Flock(settings);
        int scored = settings.Get(Count);
        return Outcome.Mean(
            flock.Fly(recorder is null ? scored : flock.Members.Count, episode, recorder, title, cancellation)[..scored]
        );
    }

    public string Describe(SettingValues settings, Outcome outcome, int episodes) =>
        Describe(settings, settings, outcome, episodes * settings.Get(Count));

    public SimulationResult Simulate(SettingValues settings, SimulationRequest request, IRecorder recorder)
    {
        ButterflyModels.RefuseGait(request);
        var flock = new Flock(settings);
        Outcome[] outcomes = flock.Fly(
            flock.Members.Count,
            new Episode(request.Seed),
            recorder,
            request.Title,
            request.Cancellation,
            request.Progress
        );
        IEnumerable<(string, double)> MeasuresOf(Outcome outcome, int i) =>
            Measures(flock.Members[i].Settings)
                .Names()
                .Concat([flock.Members[i].FliesStraight ? "level" : "finished", "score"])
                .Select(name => i == 0 ? name : Invariant($"{name}_{i + 1}"))
                .Zip([.. outcome.Measures, outcome.Success, outcome.Score.Value]);
        return new SimulationResult(
            string.Join(
                ' ',
                outcomes.Select(
                    (outcome, i) =>
                        $"The {flock.NameOf(i)} {Describe(settings, flock.Members[i].Settings, outcome, 1)}."
                )
            ),
            [.. outcomes.SelectMany(MeasuresOf)],
            outcomes.Any(outcome => outcome.Score.Failed)
        );
    }

    private static bool FliesStraight(SettingValues species) => !double.IsNaN(species.Get(HeldElevation));

    private static string Describe(SettingValues settings, SettingValues species, Outcome outcome, int flights) =>
        outcome.Score.Failed ? Timeline.Diverged
        : FliesStraight(species) ? StraightFlight.From(outcome.Measures).Describe()
        : CourseFlight
            .From(outcome.Measures)
            .Describe(Course.Length(settings), settings.Get(Course.Duration), outcome.Success, flights);
}
