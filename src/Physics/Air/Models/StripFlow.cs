namespace Evolve.Physics;

/// <summary>
/// The flow in one strip's section. That at three-quarter chord sets the coefficients, which is how pitching adds
/// circulation. Lift is square to the flow where it acts and drag is against it, so that lift never does work.
/// </summary>
internal sealed class StripFlow
{
    // Keeps 0 / 0 out of a strip at rest, and is far below the square of any speed that matters, m²/s².
    private const double LeastSquaredSpeed = 1e-24;

    private readonly Strip strip;
    private readonly StripMotion motion;
    private readonly IPolar polar;

    /// <param name="strip">For its size.</param>
    /// <param name="motion">Through the air about it.</param>
    /// <param name="polar">Gives the coefficients.</param>
    /// <param name="sectionAt">What else they depend on, at a speed.</param>
    public StripFlow(Strip strip, StripMotion motion, IPolar polar, Func<Lane, Section> sectionAt)
    {
        this.strip = strip;
        this.motion = motion;
        this.polar = polar;
        Lane advance = motion.Advance;
        EdgeSpeed = motion.PitchRate * strip.Chord;

        // Three-quarter chord counts from whichever edge leads. The clamp takes it there smoothly as the flow reverses.
        Lane shift = Lane.Clamp(0.25 * EdgeSpeed, -Lane.Abs(advance), Lane.Abs(advance));
        Lane rearSink = motion.Sink + Lane.IfLess(advance, 0, -shift, shift);
        Speed = Lane.Sqrt(LeastSquaredSpeed + (advance * advance) + (rearSink * rearSink));
        Lane inverseSpeed = 1 / Speed;
        Lane sin = rearSink * inverseSpeed;
        Cos = advance * inverseSpeed;
        Coefficients = polar.At(sin, Cos, sectionAt(Speed));
    }

    /// <summary>Pitch rate times chord, m/s.</summary>
    public Lane EdgeSpeed { get; }

    /// <summary>At three-quarter chord, m/s.</summary>
    public Lane Speed { get; }

    /// <summary>Of the angle of attack there.</summary>
    public Lane Cos { get; }

    public SectionCoefficients Coefficients { get; }

    /// <summary>The sink of the centre of pressure, m/s.</summary>
    public Lane CentreSink => motion.Sink - (Coefficients.CentreOfPressure * EdgeSpeed);

    /// <summary>
    /// The load with these coefficients. Each, times <paramref name="scale"/> and the speed of the centre of pressure,
    /// is a force.
    /// </summary>
    public StripLoad Load(Lane halfDensityArea, Lane scale, Lane lift, Lane drag)
    {
        Lane advance = motion.Advance;
        Lane centreSink = CentreSink;
        Lane normal = scale * ((lift * advance) + (drag * centreSink));
        Lane thrust = scale * ((lift * centreSink) - (drag * advance));

        // The second term is Whitney and Wood's: broadside drag, integrated along the chord of a strip that pitches.
        Lane dampingSpeed = (polar.PitchDamping * Lane.Abs(advance)) + (polar.BroadsideDrag / 32 * Lane.Abs(EdgeSpeed));
        Lane pitchUp =
            strip.Chord * ((Coefficients.CentreOfPressure * normal) - (halfDensityArea * dampingSpeed * EdgeSpeed));
        return new StripLoad(normal, thrust, pitchUp);
    }
}
