namespace Evolve.Evolution;

/// <summary>Holds a body in a level stream while it beats its wings, and weighs it. Threads may share it.</summary>
internal interface IWindTunnel
{
    Airframe Airframe { get; }

    /// <summary>A genome is one stroke, with the pitch at which the body is held.</summary>
    GenomeShape Shape { get; }

    /// <summary>One for each stroke.</summary>
    /// <param name="strokes">Of <see cref="Shape"/>.</param>
    /// <param name="speed">Of the stream, m/s.</param>
    /// <param name="patient">Whether to wait far longer than usual for the start to die away.</param>
    Balance[] Weigh(IReadOnlyList<Genome> strokes, double speed, bool patient = false);
}

/// <summary>What theory needs to know of a body and its air. Units are SI.</summary>
internal sealed record Airframe(string Name, double Mass, double Span, double WingArea, double Gravity, double Density)
{
    public double Weight => Mass * Gravity;

    /// <summary>At which the wings carry the weight with a lift coefficient of 1.</summary>
    public double TypicalSpeed => Math.Sqrt(2 * Weight / (Density * WingArea));
}

/// <summary>Means over whole wingbeats. The first three are zero in steady, level flight, and NaN if it diverged.</summary>
/// <param name="Lift">What there is too much of, as a share of the weight.</param>
/// <param name="Thrust">The net force along the ground, in any direction, as a share of the weight.</param>
/// <param name="Moment">About the centre of mass, as a share of the weight times the mean chord.</param>
/// <param name="MusclePower">W.</param>
/// <param name="Wingbeat">Hz.</param>
/// <param name="Pitch">Of the body, nose up, rad.</param>
internal readonly record struct Balance(
    double Lift,
    double Thrust,
    double Moment,
    double MusclePower,
    double Wingbeat,
    double Pitch
);
