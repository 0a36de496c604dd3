using System.Numerics;
using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Creatures;

/// <summary>Finds the ways of flying that a good score can hide. Turns, loops and hovering are none of them.</summary>
internal sealed class FlightManner(FlightTrace flight)
{
    private const string Spinning = "spinning";
    private const string Backwards = "backwards";
    private const string UpsideDown = "upside_down";

    // Fewer turns are a manoeuvre, and slower ones (in turns a second) are a heading that wanders.
    private const double LeastTurns = 2;
    private const double LeastTurnRate = 0.25;

    // Shares of the flight. One loop after another is upside down for about half of it.
    private const double ShareToRemark = 0.25;
    private const double MostBackwards = 0.5;
    private const double MostUpsideDown = 2.0 / 3;

    // Cosines of the angle between the nose and the way that the flyer goes.
    private const double NoseFirst = 0.5;
    private const double TailFirst = -0.25;

    private const double LeastEvenness = 0.5;

    private readonly IReadOnlyList<FlightSample> samples = flight.Samples;
    private readonly int stride = Math.Min(flight.Samples.Count - 1, (int)Math.Max(1, Math.Round(flight.Stride)));

    // Any slower, a flyer hovers, and has no forwards or backwards, m/s.
    private readonly double leastSpeed = Math.Sqrt(CreatureSize.EarthGravity * flight.Creature.Span) / 2;

    /// <summary>The traits that can fail a verdict.</summary>
    public static IReadOnlyList<string> Faults { get; } = [Spinning, Backwards, UpsideDown];

    public Trait[] Traits() =>
        [
            Spin(),
            Habit(Backwards, "flies backwards", GoesBackwards, MostBackwards),
            Habit(UpsideDown, "flies upside down", step => Axis(step, Vector3.UnitY).Y < 0, MostUpsideDown),
            Evenness(),
        ];

    private static string Percent(double share) => Invariant($"{100 * share:F0}%");

    private Trait Habit(string name, string words, Func<int, bool> holdsAt, double most)
    {
        double share = (double)Enumerable.Range(0, samples.Count).Count(holdsAt) / samples.Count;
        return new Trait(name, share, "share of the flight")
        {
            Remark = share > ShareToRemark ? $"{words} for {Percent(share)} of its flight" : null,
            IsFault = share > most,
        };
    }

    // Both over the ground and through the air, so that neither hovering in a tailwind nor losing to a headwind counts.
    private bool GoesBackwards(int step)
    {
        bool IsTailFirst(Vector3 velocity)
        {
            Vector3 level = velocity with { Y = 0 };
            return level.Length() > leastSpeed && Alignment(step, level) < TailFirst;
        }

        return IsTailFirst(Velocity(step, sample => sample.Place)) && IsTailFirst(AirVelocity(step));
    }

    private Trait Spin()
    {
        double turns = TurnsBesidesThePath();
        double duration = (samples.Count - 1) * flight.World.ControlStep;
        return new Trait(Spinning, turns, "turns")
        {
            Remark =
                turns >= LeastTurns ? Invariant($"spins, by {turns:F0} turns in {Units.Format(duration, "s")}") : null,
            IsFault = turns >= Math.Max(LeastTurns, LeastTurnRate * duration),
        };
    }

    // The net rotation about the body's own axes. It is added up a quarter turn at a time, because the small circles that
    // a rocking body's axes describe would otherwise add up to turns.
    private double TurnsBesidesThePath()
    {
        Vector3 total = default;
        int from = 0;
        bool followsItsNose = true;
        for (int step = 1; step < samples.Count; step++)
        {
            Vector3 velocity = AirVelocity(step);
            followsItsNose &= velocity.Length() > leastSpeed && Alignment(step, velocity) > NoseFirst;
            Quaternion turn = Quaternion.Conjugate(samples[from].Orientation) * samples[step].Orientation;
            Vector3 axis = new Vector3(turn.X, turn.Y, turn.Z) * (turn.W < 0 ? -1 : 1);
            double angle = 2 * Math.Atan2(axis.Length(), Math.Abs(turn.W));
            if (angle < Math.PI / 2)
            {
                continue;
            }

            Vector3 rotation = Vector3.Normalize(axis) * (float)angle;
            if (followsItsNose)
            {
                // Yaw and pitch are then the path's own turns and loops, and only a roll about the path is left.
                var toBody = Quaternion.Conjugate(samples[step].Orientation);
                var along = Vector3.Normalize(Vector3.Transform(velocity, toBody));
                rotation = along * Vector3.Dot(rotation, along);
            }

            total += rotation;
            from = step;
            followsItsNose = true;
        }

        return total.Length() / Math.Tau;
    }

    private Trait Evenness()
    {
        const string Name = "one_wing";
        const string Unit = "smaller stroke over larger";
        if (flight is not { Left: { } left, Right: { } right, Stroke.Beats: true })
        {
            return new Trait(Name, double.NaN, Unit);
        }

        double evenness = Math.Min(left.Sweep, right.Sweep) / flight.Stroke.Sweep;
        string remark =
            $"beats {(evenness == 0 ? "only" : "mainly")} its {(left.Sweep > right.Sweep ? "left" : "right")} wing: "
            + $"the strokes differ, at {Units.Format(left.Sweep, "m")} on the left and {Units.Format(right.Sweep, "m")} on the right";
        return new Trait(Name, evenness, Unit) { Remark = evenness < LeastEvenness ? remark : null };
    }

    private Vector3 Axis(int step, Vector3 onBody) => Vector3.Transform(onBody, samples[step].Orientation);

    private float Alignment(int step, Vector3 velocity) =>
        Vector3.Dot(Axis(step, Vector3.UnitZ), Vector3.Normalize(velocity));

    private Vector3 AirVelocity(int step) => Velocity(step, sample => sample.PlaceInAir);

    // The mean over the beat around a step, m/s.
    private Vector3 Velocity(int step, Func<FlightSample, Vector3D> place)
    {
        int first = Math.Clamp(step - (stride / 2), 0, samples.Count - 1 - stride);
        Vector3D moved = place(samples[first + stride]) - place(samples[first]);
        return (moved / (stride * flight.World.ControlStep)).ToSingle();
    }
}
