using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>Makes terms that judge a flight as a whole, and so do not grow with its length or its control rate.</summary>
internal static class WholeFlight
{
    /// <summary>Wings that start from rest take many times their usual power, for up to this many beats.</summary>
    public const double StartingBeats = 0.5;

    /// <summary>Of a step that should not count, so that a mean is defined even before any step that does.</summary>
    public const double LeastWeight = 1e-4;

    public const string PriceInWords = "ln(1 + the mean power per kilogram ÷ (0.3 × 9.8 × flight_speed))";

    /// <summary>Each step earns the change in the verdict, so that the steps add up to the last one.</summary>
    /// <param name="name">The term's.</param>
    /// <param name="description">What is rewarded.</param>
    /// <param name="verdict">The term's value, were the flight to end with this step.</param>
    /// <param name="needsGoal">Whether it means nothing in a task without a goal.</param>
    public static FitnessTerm Term(
        string name,
        string description,
        Func<FlyerView, Lane> verdict,
        bool needsGoal = false
    )
    {
        Lane Change(FlyerView view)
        {
            Lane now = verdict(view);
            return now - view.Previous(now);
        }

        return new FitnessTerm(name, description, Change) { CountsOnce = true, NeedsGoal = needsGoal };
    }

    /// <summary>The share of the episode's full length that has been flown.</summary>
    public static Lane Progress(FlyerView view) =>
        view.Time / (view.Settings.Get(TaskSettings.Steps) * view.ControlStep);

    /// <summary>How many turns the gait's phase has made.</summary>
    public static Lane Beats(FlyerView view) =>
        view.Remember(0, beats => beats + (Lane.Abs(view.PhaseRate) * (view.ControlStep / Math.Tau)));

    /// <summary>Of the mean power so far. The logarithm makes a saving of 1% worth about as much to a bee as to a swan.</summary>
    public static Lane Price(FlyerView view, Lane weight)
    {
        FlownBody body = view.Setup.Flown;

        // A motor draws more than it gives, and is paid nothing for what it generates.
        Lane supplied = body.Creature.Body.Joints.Any(joint => joint.Actuator is DcMotor)
            ? Lane.Max(view.MusclePower, view.Graph[view.Ports.ElectricPower])
            : view.MusclePower;
        Lane power = Mean(view, supplied, weight) / body.Creature.Body.AtRest.Total;
        return LaneMaths.Instance.Log(1 + (power / (0.3 * body.Units.SpecificPower)));
    }

    /// <summary>Over the steps so far.</summary>
    public static Lane Mean(FlyerView view, Lane value) => Mean(view, value, weight: 1);

    /// <summary>Over the steps so far. The first step's weight must be above zero.</summary>
    public static Lane Mean(FlyerView view, Lane value, Lane weight) =>
        view.Remember(0, sum => sum + (weight * value)) / view.Remember(0, sum => sum + weight);
}
