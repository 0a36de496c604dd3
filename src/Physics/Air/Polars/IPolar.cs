using Evolve.Core;

namespace Evolve.Physics;

/// <summary>A wing section's coefficients at every angle of attack. <see cref="Polars"/> lists the named ones.</summary>
internal interface IPolar
{
    /// <summary>How a file gives it, with no reference to another file.</summary>
    Node Source { get; }

    /// <summary>By default that of a section measured in a steady stream.</summary>
    AirValidity Validity =>
        new(
            "a table of a section's coefficients",
            "Unless they were measured on a revolving wing, use the insect polar"
        )
        {
            LeastAdvanceRatio = AirValidity.ForwardFlight,
        };

    /// <summary>The drag coefficient at 90°.</summary>
    double BroadsideDrag { get; }

    /// <summary>Minus the moment coefficient for each unit of pitch rate × chord / speed, besides the lift's.</summary>
    double PitchDamping { get; }

    /// <summary>Whether its coefficients were measured in the wing's own wake, so that no air may add that again.</summary>
    bool IncludesWake => false;

    /// <summary>How many rows of a table each strip works through.</summary>
    int Rows => 0;

    /// <summary>Must be continuous all round the circle, with drag that is never negative.</summary>
    /// <param name="sin">Of the angle of attack: positive when the air meets the underside.</param>
    /// <param name="cos">Negative when the trailing edge goes first.</param>
    /// <param name="section">What else they may depend on.</param>
    SectionCoefficients At(Lane sin, Lane cos, Section section);
}

/// <param name="Wing">The whole wing that the section belongs to.</param>
/// <param name="Camber">In chords. Measured coefficients already contain their wing's, and ignore it.</param>
/// <param name="Reynolds">From its chord and its speed through the air.</param>
internal readonly record struct Section(WingShape Wing, Lane Camber, Lane Reynolds);

/// <param name="Lift">Square to the flow; at 0° it points to the upper side.</param>
/// <param name="Drag">Along the flow.</param>
/// <param name="CentreOfPressure">How far ahead of mid-chord both act, in chords.</param>
internal readonly record struct SectionCoefficients(Lane Lift, Lane Drag, Lane CentreOfPressure)
{
    public const double StalledBroadsideDrag = 2;
    public const double ThinAerofoilDamping = Math.PI / 8;

    /// <summary>From 0 in attached flow to 1.</summary>
    public Lane StalledShare { get; init; }

    /// <summary>A plate from which the flow has separated.</summary>
    public static SectionCoefficients Stalled(Lane sin, Lane cos) =>
        new(2.2 * (sin * cos), StalledBroadsideDrag * (sin * sin), 0) { StalledShare = 1 };

    /// <summary>These at a <paramref name="share"/> of 0, and <paramref name="other"/> at 1.</summary>
    public SectionCoefficients Towards(SectionCoefficients other, Lane share) =>
        new(
            Lift + (share * (other.Lift - Lift)),
            Drag + (share * (other.Drag - Drag)),
            CentreOfPressure + (share * (other.CentreOfPressure - CentreOfPressure))
        )
        {
            StalledShare = StalledShare + (share * (other.StalledShare - StalledShare)),
        };
}
