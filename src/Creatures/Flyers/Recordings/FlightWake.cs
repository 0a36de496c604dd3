using System.Numerics;
using Evolve.Core;
using Evolve.Evolution;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>The wake that a vortex lattice sheds along a flight, as a net of lines coloured by circulation.</summary>
internal static class FlightWake
{
    // A step takes about 3 ms.
    private const int MaxSteps = 2500;

    // Of the lattice's steps, so many make one line along the wake, and so many of those lie between two across it.
    private const int StepsInLine = 2;
    private const int LinesInMesh = 2;

    // The wake that is shown is at least so long.
    private const double Beats = 2;
    private const double Spans = 4;

    // From weak to strong. All show both on white paper and on the replay's dark ground.
    private static readonly Vector3[] Ramp =
    [
        new(110, 150, 255),
        new(190, 110, 235),
        new(255, 100, 120),
        new(255, 190, 40),
    ];

    /// <param name="problem">The flyer's.</param>
    /// <param name="genome">A champion's.</param>
    /// <param name="episode">The one that is shown.</param>
    /// <param name="warn">Told if the wake covers only the start of the flight.</param>
    /// <exception cref="InputException">The lattice is not valid for this flight.</exception>
    public static Overlay Of(FlyerProblem problem, Genome genome, Episode episode, Action<string> warn)
    {
        if (!LatticeCheck.Applies(problem.Setup))
        {
            throw Refusal("the experiment's air does not treat the wings as aerofoils");
        }

        RecordedMotion? motion = null;
        FlightTrace flight = problem.Trace(genome, episode, creature => motion = new RecordedMotion(creature))
            ?? throw Refusal("the flight diverged");
        LatticeStep[] steps = Shed(flight, motion!, warn);
        double strongest = steps
            .Select(step => step.Shed.SelectMany(row => row.Circulation).Max(Math.Abs))
            .Order()
            .ElementAt(steps.Length * 9 / 10);
        double beat = flight.Stroke.Beats ? 1 / flight.Wingbeat : 0;
        return new Overlay(
            Overlay.Wake,
            $"the wake's circulation runs from 0 (blue) to {Units.Format(strongest, "m²/s")} (gold)",
            Math.Max(Beats * beat, Spans * flight.Creature.Span / flight.Airspeed),
            [.. Net(steps, strongest)]
        )
        {
            Highlight = steps[steps.Length * 3 / 5].Time,
            Width = 1.2f,
            Fades = true,
            Drift = time => motion!.Blown(time).ToSingle(),
        };
    }

    private static InputException Refusal(string reason) =>
        new("--wake", $"the vortex lattice is not valid for this flight: {reason}.", "Leave the option out.");

    private static LatticeStep[] Shed(FlightTrace flight, RecordedMotion motion, Action<string> warn)
    {
        if (LatticeCheck.WhyInvalid(flight) is { } reason)
        {
            throw Refusal(reason);
        }

        var lattice = new FlightLattice(flight.Creature, flight.World.Settings, motion, flight.Airspeed);
        double start = flight.World.ControlStep;
        int possible = (int)((motion.Duration - (2 * start)) / lattice.Air.Step) - 1;
        if (LatticeCheck.WhyOutOfReach(lattice, isLongEnough: possible > lattice.Air.WakeSteps) is { } excess)
        {
            throw Refusal(excess);
        }

        // The time of a step grows with the square of the panels.
        double cost = Math.Max(1, Math.Pow(lattice.PanelCount / 100.0, 2));
        LatticeStep[] steps = [.. lattice.Fly(start).Take(Math.Min(possible, (int)(MaxSteps / cost)))];
        if (LatticeCheck.WhyStalled(LatticeLoad.Sum(steps.Select(step => step.Load))) is { } stall)
        {
            throw Refusal(stall);
        }

        if (steps.Length < possible)
        {
            warn(
                $"The wake is shown only for the first {Units.Format(steps[^1].Time, "s")}, since it is costly to compute."
            );
        }

        return steps;
    }

    private static IEnumerable<OverlayLine> Net(LatticeStep[] steps, double strongest)
    {
        for (int step = StepsInLine; step < steps.Length; step += StepsInLine)
        {
            foreach ((WakeRow before, WakeRow row) in steps[step - StepsInLine].Shed.Zip(steps[step].Shed))
            {
                OverlayLine Line(Vector3D from, Vector3D to, int ring) =>
                    new(
                        steps[step].Time,
                        from.ToSingle(),
                        to.ToSingle(),
                        Shade(Math.Abs(row.Circulation[ring]) / strongest)
                    );
                for (int corner = 0; corner < row.Corners.Length; corner++)
                {
                    yield return Line(before.Corners[corner], row.Corners[corner], Math.Max(0, corner - 1));
                }

                for (int ring = 0; step % (StepsInLine * LinesInMesh) == 0 && ring < row.Circulation.Length; ring++)
                {
                    yield return Line(row.Corners[ring], row.Corners[ring + 1], ring);
                }
            }
        }
    }

    private static Colour Shade(double strength)
    {
        const int Shades = 24;
        float place = MathF.Round(float.MinNumber((float)strength, 1) * Shades) / Shades * (Ramp.Length - 1);
        int below = Math.Min((int)place, Ramp.Length - 2);
        Vector3 rgb = Vector3.Lerp(Ramp[below], Ramp[below + 1], place - below);
        return new Colour(((int)rgb.X << 16) | ((int)rgb.Y << 8) | (int)rgb.Z);
    }
}
