using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Creatures;

/// <summary>
/// The butterfly of Ooe, Suzuki, Yamamoto and Furukawa, "Analysis of flapping flight of a butterfly model by drag".
/// </summary>
internal sealed class DragButterflyModel : ITunable
{
    public static readonly Setting<double> Duration = Timeline.Duration(20, "How long it flies.");

    private static readonly Setting[] Physical = [.. Planform.Schema, .. DragButterfly.Schema];

    public string Name => "drag-butterfly";

    public IReadOnlyList<Setting> Settings { get; } =
    [
        .. Physical,
        .. Appearance.Colours,
        Duration.Affecting(Affects.Task),
        .. Timeline.Schema,
        .. StraightFlight.Schema,
    ];

    public IReadOnlyList<Column> Measures(SettingValues settings) => StraightFlight.Columns;

    public bool CanTune(SettingValues settings, Setting setting) => Physical.Contains(setting);

    public void Check(SettingValues settings)
    {
        Assemble(settings);
        StraightFlight.CheckWeights(settings);
    }

    public SettingValues? WithFinerStep(SettingValues settings, int factor) => Timeline.WithFinerStep(settings, factor);

    public Outcome Play(
        SettingValues settings,
        Episode episode,
        IRecorder? recorder,
        string title,
        CancellationToken cancellation
    ) => Fly(settings, recorder, new SimulationRequest(title, Cancellation: cancellation));

    public string Describe(SettingValues settings, Outcome outcome, int episodes) =>
        outcome.Score.Failed ? Timeline.Diverged : StraightFlight.From(outcome.Measures).Describe();

    public SimulationResult Simulate(SettingValues settings, SimulationRequest request, IRecorder recorder)
    {
        ButterflyModels.RefuseGait(request);
        Outcome outcome = Fly(settings, recorder, request);
        var butterfly = new DragButterfly(settings);
        Planform wing = butterfly.Wing;
        double force = butterfly.ForcePerSquaredRate * butterfly.MeanFlapRate * butterfly.MeanFlapRate,
            torque = force / butterfly.ForcePerTorque;

        // The paper's K = ρ Cd L W (Lω)², in which LW is twice the area, over the force.
        double divisor = 4 * wing.Area * wing.Length * wing.Length / wing.SecondMoment;
        (string, double)[] measures =
        [
            .. StraightFlight.Columns.Names().Zip(outcome.Measures),
            ("top_speed", butterfly.TopSpeed),
            ("mean_flap_rate", butterfly.MeanFlapRate),
            ("wing_area", wing.Area),
            ("wing_force", force),
            ("wing_torque", torque),
            ("force_per_squared_rate", butterfly.ForcePerSquaredRate),
            ("force_per_torque", butterfly.ForcePerTorque),
            ("k_over_force", divisor),
            ("kl_over_torque", divisor * wing.Length * butterfly.ForcePerTorque),
            ("score", outcome.Score.Value),
        ];
        string summary =
            Invariant($"The butterfly {Describe(settings, outcome, 1)}. Its top speed is {butterfly.TopSpeed:F2} m/s. ")
            + Invariant(
                $"At the mean flap rate of {butterfly.MeanFlapRate:F1} rad/s, a wing gives {force * 1e3:G4} mN for {torque * 1e3:G4} mN·m: "
            )
            + Invariant(
                $"{butterfly.ForcePerTorque:G4} N for each N·m, and {butterfly.ForcePerSquaredRate * 1e6:G4} µN for each (rad/s)²."
            );
        return new SimulationResult(summary, measures, outcome.Score.Failed);
    }

    private static Outcome Fly(SettingValues settings, IRecorder? recorder, SimulationRequest request)
    {
        (DragButterfly butterfly, Timeline timeline) = Assemble(settings);
        var flight = new DragFlight(butterfly, timeline, isRecorded: recorder is not null);
        DragRecorder? frames = recorder is null
            ? null
            : new DragRecorder(butterfly, new Appearance(settings), timeline, recorder, request.Title);
        while (!flight.Diverged)
        {
            frames?.Add(flight);
            if (flight.Steps == timeline.Steps)
            {
                return flight.Ending.Measure(Vector3D.UnitZ).ToOutcome(settings, flight.Steps);
            }

            request.Cancellation.ThrowIfCancellationRequested();
            request.Progress?.Invoke((double)flight.Steps / timeline.Steps);
            flight.FlyTo(Math.Min(timeline.Steps, flight.Steps + timeline.Stride(recorder)));
        }

        return StraightFlight.Diverged(flight.Steps);
    }

    private static (DragButterfly Butterfly, Timeline Timeline) Assemble(SettingValues settings) =>
        (
            new DragButterfly(settings),
            new Timeline(settings, settings.Get(Duration), settings.Get(DragButterfly.Frequency))
        );
}
