using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>A flight as a pilot sees it: level, and from the way that the nose points. Left is positive.</summary>
internal readonly struct Pilotage(FlyerView view)
{
    public FlightUnits Units => view.Setup.Flown.Units;

    /// <summary>The angle from the nose to the goal, rad.</summary>
    public Lane Bearing => AngleToGoal(view.Orientation.Forward);

    /// <summary>The angle from the path over the ground to the goal, rad.</summary>
    public Lane TrackError => AngleToGoal(view.Velocity);

    /// <summary>How far the goal is above, squeezed to within ±1.</summary>
    public Lane HeightError => Lane.Tanh(view.ToGoal.Y / (0.5 * Units.Length));

    /// <summary>1 once the last goal is reached, else 0. A point that is to be held never is.</summary>
    public Lane HasArrived =>
        view.Setup.Task == HoverTask.Task ? 0 : Lane.IfLess(0, view.ReachRadius, 0, Lane.Min(1, view.GoalsReached));

    /// <summary>1 once the flyer has arrived, and is either very near the goal or on its way past, else 0.</summary>
    public Lane HasPassed =>
        HasArrived
        * Lane.IfLess(
            view.ToGoal.Length,
            0.1 * Units.Length,
            1,
            Lane.IfLess(Along(view.Velocity, view.ToGoal), 0, 1, 0)
        );

    /// <summary>A vector of the world as its parts to the left, upwards and ahead.</summary>
    public LaneVector FromNose(LaneVector vector) =>
        new(Across(view.Orientation.Forward, vector), vector.Y, Along(view.Orientation.Forward, vector));

    private static Lane Along(LaneVector way, LaneVector vector) => (vector.X * way.X) + (vector.Z * way.Z);

    private static Lane Across(LaneVector way, LaneVector vector) => (vector.X * way.Z) - (vector.Z * way.X);

    private Lane AngleToGoal(LaneVector way) => Lane.Atan2(Across(way, view.ToGoal), Along(way, view.ToGoal));
}
