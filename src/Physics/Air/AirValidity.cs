namespace Evolve.Physics;

/// <summary>The flights for which an air model's or a polar's forces can be trusted.</summary>
/// <param name="Subject">Such as "the bird polar".</param>
/// <param name="Remedy">A sentence, without its full stop, on what to use outside the range.</param>
internal sealed record AirValidity(string Subject, string Remedy)
{
    /// <summary>
    /// The advance ratio below which a flyer's own downwash is no longer small beside its airspeed. Coefficients of
    /// steady forward flight leave that downwash out.
    /// </summary>
    public const double ForwardFlight = 0.5;

    /// <summary>Airspeed over the mean speed of a wing's tip in its stroke.</summary>
    public double LeastAdvanceRatio { get; init; }

    /// <summary>Of the mean chord, at the speed of the tip.</summary>
    public double LeastReynolds { get; init; }

    public double MostReynolds { get; init; } = double.PositiveInfinity;
}
