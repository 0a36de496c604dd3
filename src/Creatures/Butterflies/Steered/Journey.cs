using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Creatures;

/// <summary>
/// A butterfly on its way round a course, or flying straight, and its statistics, which end at the last waypoint.
/// </summary>
internal sealed class Journey
{
    private readonly Timeline timeline;
    private readonly Vector3D[] waypoints;
    private readonly LastSecond? ending;
    private readonly long[] modeSteps = new long[Enum.GetValues<FlightMode>().Length];
    private long counted,
        glides,
        sharpTurns;
    private double lowest = double.PositiveInfinity,
        highest = double.NegativeInfinity,
        closestSquared = double.PositiveInfinity;
    private double speedSum,
        arrivalSpeedSum;
    private int passed;
    private WingForceMeter? meter;

    public Journey(Species species, ButterflyAir air, Timeline timeline, Vector3D[] waypoints, Takeoff takeoff)
    {
        Species = species;
        this.timeline = timeline;
        this.waypoints = waypoints;
        Butterfly = new Butterfly(species, air, 1.0 / timeline.Rate, takeoff);
        ending = species.FliesStraight ? new LastSecond(timeline) : null;
        Steer();
    }

    public Species Species { get; }

    public Butterfly Butterfly { get; }

    public long Steps { get; private set; }

    /// <summary>
    /// The index of the waypoint that it is making for. After the last it goes round again, while others are still on
    /// their way.
    /// </summary>
    public int Next { get; private set; }

    public Vector3D ToWaypoint => Species.FliesStraight ? default : waypoints[Next] - Butterfly.Position;

    public bool Finished => passed > 0 && passed == waypoints.Length;

    public bool Diverged => !(Butterfly.Velocity.Dot(Butterfly.Velocity) < Timeline.MaxSpeed * Timeline.MaxSpeed);

    /// <summary>
    /// Flies on to step number <paramref name="last"/>, unless it diverges or finishes the course on the way.
    /// </summary>
    public void FlyTo(long last)
    {
        for (bool wasFinished = Finished; Steps < last && Finished == wasFinished && !Diverged; )
        {
            meter?.Add();
            Butterfly.Move();
            Steps++;
            Steer();
        }
    }

    /// <summary>Starts to average the wings' forces, which only a recording needs.</summary>
    public WingForceMeter MeterForces() => meter = new WingForceMeter(Butterfly);

    public Outcome ToOutcome(SettingValues settings)
    {
        if (ending is not null)
        {
            (double sin, double cos) = PortableMath.SinCos(Butterfly.Heading);
            return Diverged
                ? StraightFlight.Diverged(Steps)
                : ending.Measure(new Vector3D(sin, 0, cos)).ToOutcome(settings, Steps);
        }

        if (Diverged && !Finished)
        {
            return new Outcome(Score.Failure, Steps, 0, [.. CourseFlight.Columns.Select(_ => double.NaN)]);
        }

        var flight = new CourseFlight(
            passed,
            Finished ? (double)counted / timeline.Rate : double.NaN,
            Finished ? double.NaN : Math.Sqrt(closestSquared),
            speedSum / counted,
            arrivalSpeedSum / passed,
            lowest,
            highest,
            glides,
            sharpTurns,
            [.. modeSteps.Select(steps => (double)steps / counted)]
        );
        return flight.ToOutcome(waypoints.Length, counted, timeline.Steps);
    }

    private void Steer()
    {
        if (ending is not null)
        {
            ending.See(Steps, Butterfly.Position);
            Butterfly.Steer(default);
            return;
        }

        Vector3D toWaypoint = ToWaypoint;
        double squared = toWaypoint.Dot(toWaypoint);
        closestSquared = squared < closestSquared ? squared : closestSquared;
        if (squared <= Species.Radius * Species.Radius)
        {
            // The step that finishes the course still shows its last waypoint.
            Next = passed == waypoints.Length - 1 ? Next : (Next + 1) % waypoints.Length;
            if (!Finished)
            {
                passed++;
                arrivalSpeedSum += Butterfly.Velocity.Length;
            }

            toWaypoint = ToWaypoint;
            closestSquared = toWaypoint.Dot(toWaypoint);
        }

        FlightMode mode = Butterfly.Mode;
        TurnMode turning = Butterfly.Turning;
        Butterfly.Steer(toWaypoint);
        if (!Finished)
        {
            Count(mode, turning);
        }
    }

    private void Count(FlightMode modeBefore, TurnMode turningBefore)
    {
        double height = Butterfly.Position.Y;
        Vector3D velocity = Butterfly.Velocity;
        counted++;
        modeSteps[(int)Butterfly.Mode]++;
        glides += Butterfly.Mode == FlightMode.Glide && modeBefore != FlightMode.Glide ? 1 : 0;
        sharpTurns += Butterfly.Turning == TurnMode.Sharp && turningBefore != TurnMode.Sharp ? 1 : 0;
        lowest = height < lowest ? height : lowest;
        highest = height > highest ? height : highest;
        speedSum += Math.Sqrt((velocity.X * velocity.X) + (velocity.Z * velocity.Z));
    }
}
