namespace Evolve.Physics;

/// <summary>
/// A strip at one instant, whose lift lags as the vortices that it sheds move away. It follows R. T. Jones's two
/// exponentials for Wagner's function. What lags is speed times lift coefficient, the circulation: to lag the coefficient
/// alone would give energy away when the speed changes.
/// </summary>
internal sealed class LaggedStrip
{
    /// <summary>How many numbers a strip remembers, each in m/s.</summary>
    public const int StateSize = 2;

    // A wing at rest forgets its circulation as if it moved at a tenth of that. This is the square.
    private const double Forgetting = 0.01;

    private const double LeastSquaredSpeed = 1e-24;

    // Each lagging share of the lift, and how fast it arrives, per half chord travelled.
    private static readonly (double Share, double Rate)[] Lags = [(0.165, 0.0455), (0.335, 0.3)];

    private readonly Lane goal;
    private readonly Lane chordsPerSecond;

    /// <param name="strip">For its size.</param>
    /// <param name="motion">Through the air about it, which the wing has set moving.</param>
    /// <param name="flow">From that motion, with the polar of an endless wing.</param>
    /// <param name="density">Of the air, kg/m³.</param>
    /// <param name="lagged">Its state.</param>
    public LaggedStrip(Strip strip, StripMotion motion, StripFlow flow, double density, Lane[] lagged)
    {
        Strip = strip;
        SectionCoefficients section = flow.Coefficients;
        SquaredSpeed = LeastSquaredSpeed + (motion.Advance * motion.Advance) + (flow.CentreSink * flow.CentreSink);
        Lane wakeSpeed = Lane.Sqrt(SquaredSpeed + (Forgetting * Lane.Sum(lagged.Select(x => x * x))));
        Lane inverseWakeSpeed = 1 / wakeSpeed;
        Lane steadyLift = flow.Speed * section.Lift;
        goal = steadyLift * (SquaredSpeed * inverseWakeSpeed * inverseWakeSpeed);
        chordsPerSecond = wakeSpeed / strip.SectionChord;

        // The added drag is the work that is left in the wake. Without it, plunging would be perfectly efficient.
        Lane lift = Lags.Zip(lagged).Aggregate(0.5 * steadyLift, (sum, lag) => sum + (lag.First.Share * lag.Second));
        Lane drag = (flow.Speed * section.Drag) + (lift * (steadyLift - lift) * (inverseWakeSpeed / Math.Tau));
        Lane halfDensityArea = density / 2 * strip.Area;
        StripLoad load = flow.Load(halfDensityArea, halfDensityArea, lift, drag);

        // In attached flow, the work against the damping of pitch comes back as suction at the leading edge.
        Lane attachedPitching = (halfDensityArea - (halfDensityArea * section.StalledShare)) * flow.EdgeSpeed;
        Lane suction = SectionCoefficients.ThinAerofoilDamping * flow.EdgeSpeed * flow.Cos;

        // Theodorsen's force of the air that a pitching plate turns: πρc²/4 × pitch rate × speed for each metre of
        // span, square to the flow. The rest of the added mass, which is inertia and has no mean, is left out.
        const double Turned = Math.PI / 2;
        Load = load with
        {
            Normal = load.Normal + (attachedPitching * (Turned * motion.Advance)),
            Thrust = load.Thrust + (attachedPitching * ((Turned * motion.Sink) + suction)),
        };
    }

    public Strip Strip { get; }

    public StripLoad Load { get; }

    /// <summary>Of its centre of pressure, m²/s².</summary>
    public Lane SquaredSpeed { get; }

    /// <inheritdoc cref="StateChange"/>
    public IEnumerable<Lane> Advance(Lane[] from, Lane duration) =>
        Lags.Zip(from, (lag, x) => x + ((goal - x) * ShareOfTheWay(chordsPerSecond * (2 * lag.Rate * duration))));

    // 1 − e^−z to third order, with no division. The cap keeps it below 1 however long the step.
    private static Lane ShareOfTheWay(Lane decay)
    {
        Lane z = Lane.Min(decay, 1.5);
        return z * (1 + (z * ((z / 6) - 0.5)));
    }
}
