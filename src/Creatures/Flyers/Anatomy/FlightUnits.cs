namespace Evolve.Creatures;

/// <summary>
/// The speed, time and length in which all flyers look alike. <see cref="FlightScale"/> follows the span alone; these
/// follow the load on the wings, which decides how fast a body must go and how wide it turns.
/// </summary>
/// <param name="Speed">At which the wings carry the weight with a lift coefficient of 1, m/s.</param>
/// <param name="Wingbeat">Hz.</param>
internal readonly record struct FlightUnits(double Speed, double Wingbeat)
{
    /// <summary>Nothing that flaps is faster, so a body that would need more is tried at this, m/s.</summary>
    public const double TopSpeed = 40;

    private const double Gravity = CreatureSize.EarthGravity;
    private const double ControlStepsInABeat = 12;

    /// <summary>How long gravity takes to add <see cref="Speed"/>, s. An insect acts sooner: within 16 beats.</summary>
    public double Time => Math.Min(Speed / Gravity, 16 / Wingbeat);

    /// <summary>About the radius of a tight turn, m.</summary>
    public double Length => Speed * Time;

    /// <summary>What it takes to climb at <see cref="Speed"/>, W/kg.</summary>
    public double SpecificPower => Gravity * Speed;

    /// <summary>
    /// Physics steps in a twelfth of a beat. The air damps the roll of a slow, light flyer within a small part of
    /// <see cref="Speed"/> / g, and a step must be shorter than that.
    /// </summary>
    public double Substeps => Math.Max(4, Math.Ceiling(140 * Gravity / (ControlStepsInABeat * Wingbeat * Speed)));

    /// <summary>m/s.</summary>
    /// <param name="weight">N.</param>
    /// <param name="wingArea">m².</param>
    /// <param name="density">Of the air, kg/m³.</param>
    public static double CarryingSpeed(double weight, double wingArea, double density) =>
        Math.Sqrt(2 * weight / (density * wingArea));
}
