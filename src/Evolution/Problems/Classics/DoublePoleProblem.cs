using Evolve.Core;

namespace Evolve.Evolution;

/// <summary>
/// Keep two poles up on a cart, knowing all positions and velocities. The score is the number of control steps
/// survived.
/// </summary>
internal sealed class DoublePoleProblem(SettingValues settings)
    : NetworkProblem(["position", "velocity", "long_angle", "long_rate", "short_angle", "short_rate"], ["force"])
{
    public const double ControlStep = 0.02;
    public const double TrackEnd = 2.4;

    public static readonly Setting<int> Steps = Setting.Integer(
        "cart.steps",
        100_000,
        "",
        1,
        1_000_000,
        "Control steps of 0.02 s to balance for."
    );

    public static readonly Setting<double> StartAngle = Setting.Number(
        "cart.start_angle_deg",
        4,
        "°",
        -36,
        36,
        "The long pole's lean at the start."
    );

    public static IReadOnlyList<Setting> Schema { get; } = [Steps, StartAngle];

    private const double RadiansPerDegree = Math.PI / 180;
    private const double MaxForce = 10;
    private const double MaxLean = 36 * RadiansPerDegree;
    private const int Substeps = 2;

    public override IReadOnlyList<Column> MeasureColumns { get; } =
    [new("duration", "time balanced", "s", Better.Higher)];

    public override Outcome Play(Network network, RandomStream random, Recorder? recorder)
    {
        var state = new CartPoles(default, new Coordinate(settings.Get(StartAngle) * RadiansPerDegree), default);
        CartRecorder? film = recorder is null ? null : new CartRecorder(recorder);
        film?.Add(0, state, 0);
        int wanted = settings.Get(Steps);
        int survived = 0;
        for (; survived < wanted; survived++)
        {
            (Coordinate cart, Coordinate first, Coordinate second) = state;
            double output = network.Activate(
                cart.Value / 4.8,
                cart.Rate / 2,
                first.Value / 0.52,
                first.Rate / 2,
                second.Value / 0.52,
                second.Rate / 2
            )[0];
            double force = MaxForce * Math.Clamp(output, -1, 1);
            for (int substep = 0; substep < Substeps; substep++)
            {
                state = state.After(ControlStep / Substeps, force);
            }

            film?.Add((survived + 1) * ControlStep, state, force);
            if (
                Math.Abs(state.Cart.Value) > TrackEnd
                || Math.Abs(state.LongPole.Value) > MaxLean
                || Math.Abs(state.ShortPole.Value) > MaxLean
            )
            {
                break;
            }
        }

        return new Outcome(
            new Score(survived),
            Substeps * Math.Min(survived + 1, wanted),
            survived == wanted ? 1 : 0,
            [survived * ControlStep]
        );
    }

    public override string Describe(Outcome outcome) =>
        Invariant(
            $"balances both poles for {outcome.Score.Value:N0} of {settings.Get(Steps):N0} steps ({outcome.Measures[0]:0.##} s)"
        );
}
