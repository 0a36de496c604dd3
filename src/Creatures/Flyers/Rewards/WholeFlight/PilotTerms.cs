using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>
/// Terms that judge steered flight, in <see cref="FlightUnits"/>. The means count in proportion to <c>aloft</c>, so with
/// enough weight on that term a longer flight always beats a shorter one of the same quality.
/// </summary>
internal static class PilotTerms
{
    public static IReadOnlyList<FitnessTerm> All { get; } =
    [
        WholeFlight.Term(
            "aloft",
            "the share of the episode that is flown, or 1 if the last goal is reached. Counts once.",
            Aloft
        ),
        WhileAloft("level", "minus the mean of 1 − up_y", view => WholeFlight.Mean(view, view.Orientation.Up.Y - 1)),
        WhileAloft("economy", $"minus {WholeFlight.PriceInWords}", view => -Price(view)),
        WhileAloft(
            "course",
            "minus the mean angle from the nose and from the path to the goal",
            view => -OffCourse(view),
            needsGoal: true
        ),
        WhileAloft(
            "height",
            "minus the mean tanh of the error in height, in halves of flight_length",
            view => -OffHeight(view),
            needsGoal: true
        ),
        WhileAloft(
            "station",
            "the mean of 1 / (1 + (distance / task.reach)²), less a tenth of the mean angle from facing +z",
            Station,
            needsGoal: true
        ),
        WholeFlight.Term(
            "aim",
            "1 / (1 + (closest approach / task.reach)²), less a tenth of the closest approach in flight_length. Counts once.",
            Aim,
            needsGoal: true
        ),
    ];

    private static FitnessTerm WhileAloft(
        string name,
        string words,
        Func<FlyerView, Lane> verdict,
        bool needsGoal = false
    ) => WholeFlight.Term(name, $"{words}, times aloft. Counts once.", view => Aloft(view) * verdict(view), needsGoal);

    private static Lane Aloft(FlyerView view) => Lane.Max(WholeFlight.Progress(view), new Pilotage(view).HasArrived);

    private static Lane Price(FlyerView view) =>
        WholeFlight.Price(
            view,
            Lane.IfLess(WholeFlight.StartingBeats, WholeFlight.Beats(view), 1, WholeFlight.LeastWeight)
        );

    // The path alone would let a flyer go backwards, and the nose alone sideways.
    private static Lane OffCourse(FlyerView view)
    {
        var pilot = new Pilotage(view);
        return WholeFlight.Mean(view, (Lane.Abs(pilot.Bearing) + Lane.Abs(pilot.TrackError)) / 2);
    }

    private static Lane OffHeight(FlyerView view) => WholeFlight.Mean(view, Lane.Abs(new Pilotage(view).HeightError));

    private static Lane Station(FlyerView view)
    {
        Lane heading = Lane.Atan2(view.Orientation.Forward.X, view.Orientation.Forward.Z);
        return WholeFlight.Mean(view, Nearness(view, view.ToGoal.Length) - (0.1 * Lane.Abs(heading)));
    }

    private static Lane Aim(FlyerView view)
    {
        Lane miss = view.Remember(float.MaxValue, least => Lane.Min(least, view.ToGoal.Length));
        return Nearness(view, miss) - (0.1 * miss / view.Setup.Flown.Units.Length);
    }

    private static Lane Nearness(FlyerView view, Lane distance)
    {
        Lane reaches = distance / view.Settings.Get(TaskSettings.Reach);
        return 1 / (1 + (reaches * reaches));
    }
}
