using Evolve.Core;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>
/// Turns a linkage through its driver's whole range, to see that a mechanism could do the same. A jump or a corner in
/// the formula would change the follower's place or speed with no force, and so give energy away.
/// </summary>
/// <param name="linkage">Its numbers are constants.</param>
/// <param name="driver">The joint that it ends at.</param>
/// <param name="entry">The follower's.</param>
internal sealed class LinkageCheck(Linkage linkage, Joint driver, JointEntry entry)
{
    private const int Intervals = 36;

    // A smooth formula meets these on a short enough interval, and a jump or a corner on none.
    private const double AngleTolerance = 1e-3;
    private const double SlopeTolerance = 5e-3;
    private const int MostHalvings = 10;

    /// <summary>The follower's least and greatest angle, rad.</summary>
    /// <exception cref="InputException">No mechanism can move so.</exception>
    public (double Lower, double Upper) Sweep()
    {
        double interval = (driver.Upper - driver.Lower) / Intervals;
        Sample[] samples = [.. Enumerable.Range(0, Intervals + 1).Select(i => At(driver.Lower + (i * interval)))];
        foreach ((Sample from, Sample to) in samples.Zip(samples.Skip(1)))
        {
            RefuseBreaks(from, to, MostHalvings);
        }

        if (driver.IsEndless && !AreJoined(samples[^1], samples[0] with { Driver = driver.Upper }))
        {
            throw Refuse(
                $"does not repeat after one turn of {UserText.Quote(driver.Name)}.",
                "Use sines and cosines of that angle, or a whole multiple of it. To gear down, use motor.gear."
            );
        }

        return (samples.Min(sample => sample.Angle), samples.Max(sample => sample.Angle));
    }

    private static string Degrees(double radians) => Invariant($"{radians / PortableMath.RadiansPerDegree:0.#}°");

    private Sample At(double angle)
    {
        Jet jet = linkage.At(angle);
        var sample = new Sample(angle, jet.Value.Constant, jet.Slope.Constant, jet.Curvature.Constant);
        return double.IsFinite(sample.Angle + sample.Slope + sample.Curvature)
            ? sample
            : throw Refuse(
                $"is undefined, or infinitely steep, where {UserText.Quote(driver.Name)} is at {Degrees(angle)}.",
                "Correct the formula, or narrow that joint's range_deg."
            );
    }

    private void RefuseBreaks(Sample from, Sample to, int halvings)
    {
        if (AreJoined(from, to))
        {
            return;
        }

        if (halvings == 0)
        {
            throw Refuse(
                $"has a jump or a corner where {UserText.Quote(driver.Name)} is at {Degrees(from.Driver)}.",
                "A linkage moves smoothly. In place of abs, min, max, clamp or if, use sin or tanh."
            );
        }

        Sample middle = At((from.Driver + to.Driver) / 2);
        RefuseBreaks(from, middle, halvings - 1);
        RefuseBreaks(middle, to, halvings - 1);
    }

    // By the trapezoidal rule. A jump of whole turns is none, unless it winds a spring.
    private bool AreJoined(Sample from, Sample to)
    {
        double half = (to.Driver - from.Driver) / 2;
        double jump = to.Angle - from.Angle - (half * (from.Slope + to.Slope));
        double corner = to.Slope - from.Slope - (half * (from.Curvature + to.Curvature));
        jump = entry.Joint.Passive.Stiffness.IsZero ? Math.IEEERemainder(jump, Math.Tau) : jump;
        return Math.Abs(jump) <= AngleTolerance && Math.Abs(corner) <= SlopeTolerance;
    }

    private InputException Refuse(string predicate, string fix) =>
        entry.Refuse(JointEntry.Follows, $"follows a formula that {predicate}", fix);

    private readonly record struct Sample(double Driver, double Angle, double Slope, double Curvature);
}
