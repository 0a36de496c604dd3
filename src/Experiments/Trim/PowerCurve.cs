using Evolve.Evolution;

namespace Evolve.Experiments;

/// <summary>The least power that was found for steady, level flight, at rising speeds.</summary>
internal sealed record PowerCurve(Airframe Airframe, IReadOnlyList<TrimPoint> Points)
{
    public PowerTheory Theory => new(Airframe);

    /// <summary>Null if no speed was trimmed.</summary>
    public TrimPoint? LeastPower => Trimmed.MinBy(point => point.Balance.MusclePower);

    /// <summary>The one that needs least work for a distance; null if none that moves was trimmed.</summary>
    public TrimPoint? GreatestRange =>
        Trimmed.Where(point => point.Speed > 0).MinBy(point => point.Balance.MusclePower / point.Speed);

    public IEnumerable<TrimPoint> Trimmed => Points.Where(point => point.IsTrimmed);

    /// <summary>Whether no faster, or no slower, speed was trimmed, so that a better one may lie beyond it.</summary>
    public bool IsAtEnd(TrimPoint point) => point == Trimmed.First() || point == Trimmed.Last();
}

/// <param name="Speed">m/s.</param>
/// <param name="Balance">Of the best stroke that was found, trimmed or not.</param>
internal sealed record TrimPoint(double Speed, Balance Balance)
{
    public const double LiftTolerance = 0.01;
    public const double ThrustTolerance = 0.003;
    public const double MomentTolerance = 0.01;

    public bool IsTrimmed =>
        Math.Abs(Balance.Lift) <= LiftTolerance
        && Balance.Thrust <= ThrustTolerance
        && Balance.Moment <= MomentTolerance;

    /// <summary>W; NaN where no trim was found.</summary>
    public double MusclePower => IsTrimmed ? Balance.MusclePower : double.NaN;
}
