using System.Numerics;
using Evolve.Core;
using Evolve.Evolution;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>What can be said of a creature, in an experiment's world, without flying it.</summary>
/// <param name="setup">With a body that does not evolve.</param>
internal sealed class FlyerInspection(FlightSetup setup)
{
    private const int LeastStepsInABeat = 20;

    private readonly Creature creature = setup.Creature;
    private readonly IReadOnlyList<Part> parts = setup.Creature.Body.Parts;
    private readonly double gravity = setup.Settings.Get(World.Gravity);
    private readonly double density = setup.Settings.Get(Aerodynamics.Density);

    private double Weight => creature.Mass * gravity;

    /// <summary>With every output at zero, Hz; zero for a gait that holds the wings still.</summary>
    private double UntrainedBeat =>
        Math.Abs(setup.Gait.PhaseRate(new Lane[setup.Gait.OutputNames.Count], 0).Constant) / Math.Tau;

    /// <summary>What plainly keeps it from flying, as words that follow "warning:"; null if nothing does.</summary>
    public string? Obstacle => NothingToFlyWith() ?? TooWeak();

    public Specimen Inspect() =>
        new(
            creature.Name,
            Readings(),
            [
                .. new[] { NothingToFlyWith(), TooWeak(), GaitTooSlow(), StepTooLong() }.OfType<string>(),
                .. FlightWarnings.Of(setup),
            ],
            AtRest(),
            creature.Body.AtRest.Centre.Constant.ToSingle()
        );

    private Reading[] Readings()
    {
        double[] along =
        [
            .. parts.SelectMany(part => part.Solid.Corners, (part, corner) => part.Solid.Centre.Z + corner.Z),
        ];

        // Rankine and Froude's momentum theory, for a disc as wide as the span.
        double disc = Math.PI * creature.Span * creature.Span / 4;
        double hoverPower = Weight * Math.Sqrt(Weight / (2 * density * disc));
        return
        [
            new("mass", "mass", creature.Mass, "kg"),
            new("span", "span", creature.Span, "m"),
            new("length", "length", along.Max() - along.Min(), "m"),
            new("wing_area", "wing area", creature.WingArea, "m²"),
            new("wing_loading", "wing loading", Weight / creature.WingArea, "N/m²"),
            new("aspect_ratio", "aspect ratio", creature.Span * creature.Span / creature.WingArea, ""),
            new("wingbeat", "wingbeat", creature.Wingbeat, "Hz"),
            new("ideal_hover_power", "ideal hovering power", hoverPower, "W"),
            new("ideal_specific_hover_power", "per kilogram", hoverPower / creature.Mass, "W/kg"),
        ];
    }

    private Recording AtRest()
    {
        var scene = new Scene(creature.Name, frameInterval: 1) { Actors = [creature.ToActor()] };
        var frame = new Frame(scene);
        for (int i = 0; i < parts.Count; i++)
        {
            frame.Poses[i] = new Pose(parts[i].Solid.Centre.ToSingle(), Quaternion.Identity);
        }

        var recording = new Recording();
        recording.Begin(scene);
        recording.Add(frame);
        return recording;
    }

    private string? NothingToFlyWith() =>
        creature.WingArea == 0 ? "it has no wing. Give it a plate, or a thin box."
        : creature.Servos.Count == 0 ? "it has no servo, so it can only glide or fall."
        : density == 0 ? "there is no air to fly in. Raise air.density."
        : null;

    private string? TooWeak()
    {
        foreach (int index in creature.WingArea > 0 ? creature.ServoJoints(ServoRole.Flap) : [])
        {
            Joint joint = creature.Body.Joints[index];
            if (joint.Actuator is DcMotor)
            {
                // A crank or a resonant spring can carry far more than the motor's own torque.
                continue;
            }

            double needed = HoldingTorque(index);
            double stiffest = joint.Stiffness * (joint.Upper - joint.Lower);
            double strongest = Math.Min(stiffest, setup.World.LimitOf(joint) ?? double.PositiveInfinity);
            if (strongest < needed)
            {
                return $"it is too weak to fly: {UserText.Quote(joint.Name)} gives at most {Units.Format(strongest, "N·m")}, "
                    + $"and needs {Units.Format(needed, "N·m")} just to carry the weight. "
                    + (
                        strongest == stiffest
                            ? "Raise its stiffness."
                            : "Raise physics.torque_limit, or its torque_share."
                    );
            }
        }

        return null;
    }

    // With the weight spread evenly over the wings, less the moment of their own, N·m.
    private double HoldingTorque(int joint)
    {
        Vector3D pivot = creature.Body.Links[joint + 1].Origin;
        Vector3D axis = creature.Body.Joints[joint].Axis;
        double Moment(Part wing)
        {
            double Lever(Vector3D offset) => axis.Cross(wing.Solid.Centre + offset - pivot).Length;
            double ofArea = wing
                .Solid.Panels.Where(panel => panel.Lifting)
                .Sum(panel => panel.Area * Lever(panel.Centroid));
            return (Weight * ofArea / creature.WingArea) - (wing.Mass * gravity * Lever(default));
        }

        return creature
            .Design.Skeleton.Wings.Where(wing => creature.Body.Carries(joint, creature.Body.LinkOfPart[wing]))
            .Sum(wing => Moment(parts[wing]));
    }

    // Evolution can at most double the beat of a built-in gait.
    private string? GaitTooSlow() =>
        UntrainedBeat > 0 && UntrainedBeat < creature.Wingbeat / 3
            ? $"its gait starts at {Units.Format(UntrainedBeat, "Hz")}, far below its wingbeat of {Units.Format(creature.Wingbeat, "Hz")}. "
                + "Raise gait.max_phase_rate, or start from the preset any-size."
            : null;

    private string? StepTooLong()
    {
        double beat = UntrainedBeat == 0 ? 0 : Math.Max(UntrainedBeat, creature.Wingbeat);
        int substeps = setup
            .Settings.Get(FlightSetup.TrainingSubsteps)
            .Append(setup.Settings.Get(World.Substeps))
            .Min();
        double step = setup.World.ControlStep / substeps;
        return beat * step * LeastStepsInABeat > 1 + 1e-9
            ? $"the physics step of {Units.Format(step, "s")} is too long: a beat at {Units.Format(beat, "Hz")} "
                + Invariant($"takes {Units.Number(1 / (beat * step))} steps, and needs {LeastStepsInABeat}. ")
                + Invariant(
                    $"Raise physics.control_rate to {Math.Ceiling(LeastStepsInABeat * beat / substeps)}, or raise physics.substeps."
                )
            : null;
    }
}
