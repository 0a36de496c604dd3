using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>Terms that judge a stroke from two beats of flight with no steering, which follow half a beat to get going.</summary>
internal static class StrokeTerms
{
    private const double JudgedBeats = 2;

    // In weights. A stroke that only just holds its speed has nothing left for turns, and evolves into a glide.
    private const double SpareThrust = 0.04;

    // A bird's drag is a tenth of its weight, so an error in thrust would otherwise hide behind that in lift.
    private const double ThrustEmphasis = 4;

    // Errors below this count little. Steering mends them, and a sharper valley would slow the search for thrift.
    private const double SmallError = 0.1;

    public static FitnessTerm Balance { get; } =
        WholeFlight.Term(
            "balance",
            "minus the error of two beats' mean forces, in weights, from those of level flight with a little thrust to spare. Counts once.",
            view => -Imbalance(view)
        );

    public static FitnessTerm Poise { get; } =
        WholeFlight.Term("poise", "minus the angle by which two beats pitch the body, in radians. Counts once.", view =>
            -Pitching(view)
        );

    public static FitnessTerm Thrift { get; } =
        WholeFlight.Term("thrift", $"minus {WholeFlight.PriceInWords}, over two beats. Counts once.", view =>
            -WholeFlight.Price(view, Window(view))
        );

    // The forces show in the acceleration, which costs far less to read than the air's force on each part.
    private static Lane Imbalance(FlyerView view)
    {
        double unit = view.Setup.Flown.Units.Speed;
        Lane rise = Mean(view, view.Velocity.Y);
        Lane lift = MeanRate(view, view.Velocity.Y) / CreatureSize.EarthGravity;
        Lane thrust = MeanRate(view, view.Velocity.Z) / CreatureSize.EarthGravity;

        // Speed that is bought with height is no thrust. The slope of a path too slow to glide on counts less.
        Lane speed = Mean(view, view.Velocity.Z);
        Lane slope = rise * speed / Lane.Max(speed * speed, unit * unit / 4);
        Lane error = Size(lift, ThrustEmphasis * (thrust + slope - SpareThrust), rise / unit);

        // Large errors count more, or a fall with still wings would beat a first clumsy stroke by its thrift.
        return error * (1 + (2 * error));
    }

    // The rate of pitch is left out, since it depends mostly on the part of the beat at which the flight began.
    private static Lane Pitching(FlyerView view)
    {
        double duration = JudgedBeats / view.Setup.Flown.Units.Wingbeat;
        Lane pitch = Lane.Atan2(view.Orientation.Forward.Y, view.Orientation.Forward.Z);
        return Size(Lane.Sqrt(Mean(view, pitch * pitch)), MeanRate(view, view.Spin.X) * (duration * duration / 2));
    }

    /// <summary>The length of the errors as a vector, rounded off near zero.</summary>
    private static Lane Size(params Lane[] errors) =>
        Lane.Sqrt((SmallError * SmallError) + Lane.Sum(errors.Select(error => error * error))) - SmallError;

    private static Lane MeanRate(FlyerView view, Lane value) =>
        Mean(view, Lane.IfLess(1.5 * view.ControlStep, view.Time, value - view.Previous(value), 0)) / view.ControlStep;

    private static Lane Mean(FlyerView view, Lane value) => WholeFlight.Mean(view, value, Window(view));

    // Over exactly two beats, Hann's window cancels the beat and all its harmonics.
    private static Lane Window(FlyerView view)
    {
        Lane share = Lane.Clamp((WholeFlight.Beats(view) - WholeFlight.StartingBeats) / JudgedBeats, 0, 1);
        return 1 + WholeFlight.LeastWeight - Lane.Cos(Math.Tau * share);
    }
}
