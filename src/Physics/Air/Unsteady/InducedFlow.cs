namespace Evolve.Physics;

/// <summary>
/// The flow that one wing's forces give the air about it, by Glauert's momentum theory: the lifting line in forward
/// flight, and the actuator disc in a hover. Along the span it is a sum of up to three modes, those of Prandtl's first
/// three loadings. Each mode is a velocity in the world frame, m/s.
/// </summary>
internal sealed class InducedFlow
{
    private const int MaxModes = 3;

    // Keeps 0 / 0 out of a wing at rest in still air, m²/s².
    private const double LeastSquaredSpeed = 1e-12;

    private readonly int start;
    private readonly double density;
    private readonly Strip[] strips;
    private readonly Lane area;
    private readonly Lane radius;

    /// <param name="blades">Those of one wing.</param>
    /// <param name="modes">From <see cref="ModesFor"/>.</param>
    /// <param name="density">Of the air, kg/m³.</param>
    /// <param name="start">Where its numbers begin in the wake's state.</param>
    public InducedFlow(Blade[] blades, int modes, double density, int start)
    {
        Modes = modes;
        this.start = start;
        this.density = density;
        strips = [.. blades.SelectMany(blade => blade.Strips)];
        area = Lane.Sum(strips.Select(strip => strip.Area));

        // Half the span, but by way of the aspect ratio, which knows of gaps and which a part may give.
        IEnumerable<Lane> squaredSpan = blades.SelectMany(
            blade => blade.Strips,
            (blade, strip) => blade.Wing.AspectRatio * strip.Area
        );
        radius = 0.5 * Lane.Sqrt(Lane.Sum(squaredSpan));
    }

    public int Modes { get; }

    public int StateSize => 3 * Modes;

    /// <summary>Strips at fewer places could not tell more modes apart. The blades' numbers must be constants.</summary>
    public static int ModesFor(IEnumerable<Blade> blades) =>
        blades
            .SelectMany(blade => blade.Strips)
            .DistinctBy(strip => Math.Round(strip.Place.Constant, 3))
            .Take(MaxModes)
            .Count();

    /// <summary>How much of a mode a strip feels and drives: Chebyshev's polynomials of the second kind.</summary>
    public static Lane Shape(int mode, Strip strip) =>
        mode switch
        {
            0 => 1,
            1 => 2 * strip.Place,
            _ => (4 * strip.Place * strip.Place) - 1,
        };

    public LaneVector Velocity(int mode, Lane[] state) =>
        new(state[start + (3 * mode)], state[start + (3 * mode) + 1], state[start + (3 * mode) + 2]);

    /// <summary>Takes the wake's whole state, and gives this flow's share of the new one.</summary>
    /// <param name="blades">The wing's, at an instant.</param>
    /// <param name="flight">The whole creature's velocity through the air, world frame, m/s.</param>
    /// <param name="state">The wake's, at that instant.</param>
    public StateChange Change(LaggedBlade[] blades, LaneVector flight, Lane[] state)
    {
        LaneVector through = flight - Velocity(0, state);
        Lane throughSpeed = Lane.Sqrt(LeastSquaredSpeed + through.Dot(through));
        Lane squaredStripSpeed = Lane.Sum(
            blades.SelectMany(blade => blade.Strips).Select(lagged => lagged.SquaredSpeed * (lagged.Strip.Area / area))
        );

        (LaneVector Drive, Lane Decay) Linearised(int mode)
        {
            // The higher modes belong to the strips' own wakes. With the strips' speed alone in place of this quotient,
            // a rotor would need a quarter too much power.
            int order = mode + 1;
            Lane leaving = mode == 0 ? throughSpeed : squaredStripSpeed / throughSpeed / order;
            Lane massFlow = Math.Tau * density * radius * radius * leaving;
            Lane inverseMass = 3 * order * order / (8 * density * radius * radius * radius);

            // From above: how fast the strips' force on this mode falls as the mode grows, N·s/m.
            Lane weightedArea = Lane.Sum(strips.Select(strip => strip.Area * Shape(mode, strip) * Shape(mode, strip)));
            Lane relief = Math.PI * density * weightedArea * Lane.Sqrt(squaredStripSpeed);
            LaneVector force = LaneVector.Sum(blades.Select(blade => blade.ForceOn(mode)));
            return (((Velocity(mode, state) * relief) - force) * inverseMass, (massFlow + relief) * inverseMass);
        }

        (LaneVector Drive, Lane Decay)[] modes = [.. Enumerable.Range(0, Modes).Select(Linearised)];
        return (from, duration) =>
            [.. modes.SelectMany((mode, n) => Advance(Velocity(n, from), mode.Drive, mode.Decay, duration).Components)];
    }

    // Solves v′ = drive − decay × v, with 1 / (1 + z + z²/2) for e^−z. That is of second order, and stays stable on a
    // short tail, whose flow settles many times within a step.
    private static LaneVector Advance(LaneVector from, LaneVector drive, Lane decay, Lane duration)
    {
        Lane z = decay * duration;
        Lane half = 1 + (0.5 * z);
        return from + ((drive - (from * decay)) * (duration * half / (1 + (z * half))));
    }
}
