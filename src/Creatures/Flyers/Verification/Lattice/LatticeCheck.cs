using Evolve.Core;
using Evolve.Evolution;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>Replays a few wingbeats of a flight in a vortex lattice, and compares its loads with those that were flown.</summary>
internal sealed class LatticeCheck(FlightTrace flight, RecordedMotion motion)
{
    private const double LiftTolerance = 0.1;
    private const double PowerTolerance = 0.15;

    // As a share of the weight.
    private const double ThrustTolerance = 0.01;

    private const double MostStalled = 0.08;

    // Stall comes on the downstroke, which carries the weight, so even this much can account for a difference.
    private const double NotableStall = 0.02;

    private const int Beats = 3;

    // The time grows with the square of the panels.
    private const int MaxPanels = 400;
    private const int MaxSteps = 2000;

    // Where in the flight the beats lie: after the launch, and before any last swerve to the goal.
    private const double Middle = 0.6;

    /// <summary>Whether the experiment's air is one of wing sections, which a lattice can be set beside.</summary>
    public static bool Applies(FlightSetup setup) =>
        setup.Settings.Get(Aerodynamics.Density) > 0
        && Aerodynamics.Models.Chosen(setup.Settings).Settings.Contains(Polars.Default)
        && setup.Creature.Body.Parts.Any(part => part.Solid.Planform is not null);

    /// <param name="problem">One that the check <see cref="Applies"/> to.</param>
    /// <param name="genome">A champion's.</param>
    /// <param name="episode">With substeps that divide into several frames.</param>
    public static AirOpinion Make(FlyerProblem problem, Genome genome, Episode episode)
    {
        RecordedMotion? motion = null;
        FlightTrace? flight = problem.Trace(genome, episode, creature => motion = new RecordedMotion(creature));
        return flight is null ? NoVerdict("the flight diverged") : new LatticeCheck(flight, motion!).Compare();
    }

    public AirOpinion Compare()
    {
        if (WhyInvalid(flight) is { } reason)
        {
            return NoVerdict(reason);
        }

        var lattice = new FlightLattice(flight.Creature, flight.World.Settings, motion, flight.Airspeed);
        LatticeAir air = lattice.Air;
        double beat = 1 / (flight.Stroke.Beats ? flight.Wingbeat : flight.Creature.Wingbeat);
        double warmUp = (air.WakeSteps + 2) * air.Step;
        double room = motion.Duration - warmUp - (3 * air.Step);
        int beats = (int)Math.Min(Beats, Math.Min(room, MaxSteps * air.Step) / beat);
        if (WhyOutOfReach(lattice, isLongEnough: beats >= 1) is { } excess)
        {
            return NoVerdict(excess);
        }

        int steps = Math.Max(1, (int)Math.Round(beats * beat / air.Step));
        double start = Middle * (room - (beats * beat));
        return Compare([.. lattice.Fly(start).Skip(air.WakeSteps).Take(steps)], air.Step);
    }

    /// <summary>Null if the lattice can be flown.</summary>
    public static string? WhyOutOfReach(FlightLattice lattice, bool isLongEnough) =>
        !isLongEnough ? "the flight is too short"
        : lattice.PanelCount > MaxPanels ? Invariant($"it needs over {MaxPanels} panels")
        : null;

    /// <summary>Null if the flow stays attached well enough, over the steps whose loads are summed.</summary>
    public static string? WhyStalled(LatticeLoad total) =>
        total.StalledArea / total.Area is var share && share <= MostStalled
            ? null
            : Invariant($"{100 * share:F0}% of the wings' area is stalled");

    /// <summary>Null if the flight is of a kind that a lattice describes.</summary>
    public static string? WhyInvalid(FlightTrace flight)
    {
        IPolar usual = flight.World.Settings.Get(Polars.Default);
        bool isInsect = flight.Creature.Body.Parts.Any(part =>
            part.Solid.Planform is not null && (part.Aerofoil.Polar ?? usual).IncludesWake
        );
        return isInsect ? "an insect's wing lifts by a leading-edge vortex"
            : flight.AdvanceRatio < AirValidity.ForwardFlight || !(flight.Airspeed > 0) ? "it hovers, or nearly so"
            : null;
    }

    private static AirOpinion NoVerdict(string reason) => new() { Remark = reason };

    private AirOpinion Compare(LatticeStep[] steps, double step)
    {
        double from = steps[0].Time - (step / 2);
        double to = steps[^1].Time + (step / 2);
        Vector3D path = (motion.Root(to) - motion.Root(from)).Normalised;
        WingLoads Resolve(Vector3D force, double power) => new(force.Cross(path).Length, force.Dot(path), power);
        double SeenFromBody(LatticeStep at) =>
            at.Load.Power
            + at.Load.Force.Dot((motion.Root(at.Time + (step / 2)) - motion.Root(at.Time - (step / 2))) / step);

        LatticeLoad total = LatticeLoad.Sum(steps.Select(at => at.Load));
        WingLoads lattice = Resolve(total.Force / steps.Length, steps.Average(SeenFromBody));
        WingLoads flown = Resolve(
            (motion.Impulse(to) - motion.Impulse(from)) / (to - from),
            (motion.Work(to) - motion.Work(from)) / (to - from)
        );
        var opinion = new AirOpinion
        {
            Flown = flown,
            Lattice = lattice,
            StalledShare = total.StalledArea / total.Area,
        };
        if (WhyStalled(total) is { } stall)
        {
            return opinion with { Remark = stall };
        }

        string[] differences = [.. Differences(flown, lattice)];
        double stalled = opinion.StalledShare;
        string cause =
            stalled > NotableStall
                ? Invariant($"; the lattice leaves out the stall of {100 * stalled:F0}% of the area")
                : "";
        return opinion with
        {
            Agrees = differences.Length == 0,
            Remark = differences.Length == 0 ? null : string.Join(", ", differences) + cause,
        };
    }

    private IEnumerable<string> Differences(WingLoads flown, WingLoads lattice)
    {
        double weight = flight.Creature.Mass * CreatureSize.EarthGravity;

        // A glider spends next to nothing, and a share of that would mean nothing.
        double power = Math.Max(Math.Abs(lattice.Power), ThrustTolerance * weight * flight.Airspeed);
        (string Name, double Excess, double Tolerance, string Of)[] figures =
        [
            ("lift", (flown.Lift / lattice.Lift) - 1, LiftTolerance, ""),
            ("thrust", (flown.Thrust - lattice.Thrust) / weight, ThrustTolerance, " of the weight"),
            ("power", (flown.Power - lattice.Power) / power, PowerTolerance, ""),
        ];
        return from figure in figures
            where !(Math.Abs(figure.Excess) <= figure.Tolerance)
            let side = figure.Excess > 0 ? "high" : "low"
            select Invariant($"{figure.Name} is {100 * Math.Abs(figure.Excess):F1}%{figure.Of} too {side}");
    }
}
