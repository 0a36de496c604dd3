namespace Evolve.Physics;

/// <summary>What a lattice takes from the polar, for one column of panels.</summary>
/// <param name="Polar">Null where a body bridges two wings: it carries lift, and its drag is not the wing's.</param>
/// <param name="Camber">In chords.</param>
/// <param name="Side">1 if positive circulation lifts towards the upper side, and otherwise −1.</param>
internal sealed record WingSection(IPolar? Polar, double Camber, int Side)
{
    // The sine of 9°. A lattice cannot stall, so its drag is taken from attached flow too.
    private const double AttachedSine = 0.155;

    private static readonly BirdPolar ThinWing = new();
    private static readonly WingShape Endless = new(1e9, 1);

    /// <summary>The camber of the thin arc that lifts as this section does at zero angle.</summary>
    public double EquivalentCamber(double reynolds) =>
        Polar is null ? Camber : At(Polar, 0, reynolds).Lift.Constant / (2 * Math.Tau);

    /// <summary>The profile drag coefficient, and the share of a thin wing that would be stalled.</summary>
    /// <param name="angle">The sine of the angle of attack, less the induced angle, positive where it makes positive circulation.</param>
    /// <param name="reynolds">Of the chord.</param>
    public (double Drag, double Stalled) AtAngle(double angle, double reynolds)
    {
        if (Polar is null)
        {
            return (0, 0);
        }

        double sine = Math.Clamp(Side * angle, -1, 1);
        double drag = At(Polar, Math.Clamp(sine, -AttachedSine, AttachedSine), reynolds).Drag.Constant;
        return (drag, At(ThinWing, sine, reynolds).StalledShare.Constant);
    }

    private SectionCoefficients At(IPolar polar, double sine, double reynolds) =>
        polar.At(sine, Math.Sqrt(1 - (sine * sine)), new Section(Endless, Camber, reynolds));
}
