namespace Evolve.Evolution;

/// <summary>
/// What a vortex lattice makes of a champion's wing motion, beside the air that it flew in. It is reported, and fails
/// nobody.
/// </summary>
public sealed record AirOpinion
{
    internal AirOpinion() { }

    /// <summary>In the air that it flew in; null if the lattice was not run.</summary>
    public WingLoads? Flown { get; internal init; }

    /// <summary>By the lattice; null if it was not run.</summary>
    public WingLoads? Lattice { get; internal init; }

    /// <summary>The mean share of the wings' area that is stalled; NaN if the lattice was not run.</summary>
    public double StalledShare { get; internal init; } = double.NaN;

    /// <summary>Whether the two are within the tolerances; null where the lattice is not valid.</summary>
    public bool? Agrees { get; internal init; }

    /// <summary>Why the lattice is not valid, or where the two differ; null if they agree.</summary>
    public string? Remark { get; internal init; }
}

/// <summary>Means over some wingbeats, for all thin parts together.</summary>
public sealed record WingLoads
{
    internal WingLoads(double lift, double thrust, double power)
    {
        Lift = lift;
        Thrust = thrust;
        Power = power;
    }

    /// <summary>Square to the path through the air, N.</summary>
    public double Lift { get; }

    /// <summary>Along that path, after the wings' own drag, N.</summary>
    public double Thrust { get; }

    /// <summary>Of moving the wings against the air, as the body sees it, W.</summary>
    public double Power { get; }
}
