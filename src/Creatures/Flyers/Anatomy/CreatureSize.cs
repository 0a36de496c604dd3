using Evolve.Core;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>How large a creature is, with every joint at zero.</summary>
internal sealed class CreatureSize
{
    /// <summary>What defaults assume, whatever the experiment's, m/s².</summary>
    public const double EarthGravity = 9.8;

    private const double SeaLevelDensity = 1.225;
    private const double StandardSpan = 2.4;
    private const double StandardMass = 5.1075;

    /// <param name="parts">All of them.</param>
    /// <param name="wings">Those whose thin surfaces count as wing.</param>
    /// <param name="wingbeat">Hz; NaN to estimate it.</param>
    public CreatureSize(IReadOnlyList<Part> parts, IEnumerable<Part> wings, double wingbeat)
    {
        Mass = parts.Sum(part => part.Mass);
        Span =
            parts.Max(part => part.Solid.Reach(Vector3D.UnitX)) + parts.Max(part => part.Solid.Reach(-Vector3D.UnitX));
        WingArea = wings.Sum(part => part.Solid.Planform?.Area ?? 0);
        Wingbeat = double.IsNaN(wingbeat) ? EstimateWingbeat() : wingbeat;
    }

    /// <summary>The names that always mean a scale, and which no parameter may take.</summary>
    public static IReadOnlyList<string> ScaleNames { get; } = ["length_scale", "time_scale", "mass_scale"];

    /// <summary>kg.</summary>
    public double Mass { get; }

    /// <summary>The width from left to right, m.</summary>
    public double Span { get; }

    /// <summary>Of one side of all wings, m².</summary>
    public double WingArea { get; }

    /// <summary>The beat that the body is built for, Hz. The gait decides the beat that it flies.</summary>
    public double Wingbeat { get; }

    /// <summary>The span over the standard flyer's.</summary>
    public double LengthScale => Ratio(Span, StandardSpan);

    /// <summary>Durations over the standard flyer's, between flights of the same Froude number.</summary>
    public double TimeScale => Math.Sqrt(LengthScale);

    /// <summary>The mass over the standard flyer's.</summary>
    public double MassScale => Ratio(Mass, StandardMass);

    /// <summary>On Earth, at sea level.</summary>
    public FlightUnits Units
    {
        get
        {
            double speed = FlightUnits.CarryingSpeed(Mass * EarthGravity, LiftingArea, SeaLevelDensity);
            return new FlightUnits(Math.Min(speed, FlightUnits.TopSpeed), Wingbeat);
        }
    }

    /// <summary>As formulas call them.</summary>
    public IEnumerable<KeyValuePair<string, double>> Names =>
        [
            new("mass", Mass),
            new("span", Span),
            new("wing_area", WingArea),
            new("wingbeat", Wingbeat),
            new("length_scale", LengthScale),
            new("time_scale", TimeScale),
            new("mass_scale", MassScale),
            new("flight_speed", Units.Speed),
            new("flight_time", Units.Time),
            new("flight_length", Units.Length),
            new("flight_substeps", Units.Substeps),
        ];

    // A body without wings is taken as one square of its span.
    private double LiftingArea => WingArea > 0 ? WingArea : Span * Span;

    // Exactly 1 for the standard flyer, whatever rounding did to its sums, since a factor of 1 costs lanes nothing.
    private static double Ratio(double value, double standard) =>
        Math.Abs(value - standard) < 1e-12 * standard ? 1 : value / standard;

    // Pennycuick, "Wingbeat frequency of birds in steady cruising flight": m^(3/8) g^(1/2) b^(−23/24) S^(−1/3) ρ^(−3/8).
    private double EstimateWingbeat() =>
        PortableMath.Pow(Mass / SeaLevelDensity, 3.0 / 8)
        * Math.Sqrt(EarthGravity)
        * PortableMath.Pow(Span, -23.0 / 24)
        * PortableMath.Pow(LiftingArea, -1.0 / 3);
}
