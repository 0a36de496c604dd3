using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>
/// The border between a controller and its world: the slots that an exported controller is told, those that it sets,
/// and those that only the simulation has. Any other slot that the controller reads must be its own state.
/// </summary>
internal static class FlightSignals
{
    /// <summary>All that could be measured. An export lists only those that its controller reads.</summary>
    public static IEnumerable<SlotSignal> Quantities(FlightProgram program)
    {
        EnginePorts ports = program.Ports;
        Articulation body = program.Setup.Creature.Body;
        IEnumerable<SlotSignal> OfJoints(string what, Slot[] slots, string unit, string meaning) =>
            body.Joints.Zip(slots, (joint, slot) => new SlotSignal($"{joint.Name}_{what}", slot, unit, meaning));

        const string Turn = "The unit quaternion that turns the body's frame into the world's.";
        const string LastStep = "averaged over the last control step.";
        IEnumerable<SlotSignal> loads = ports.HasMeanLoads
            ?
            [
                .. OfJoints("mean_torque", ports.MeanLoads.Torques, "N m", $"The joint's torque, {LastStep}"),
                .. OfJoints("power", ports.MeanLoads.Powers, "W", $"The signed power of the joint, {LastStep}"),
                .. body
                    .Parts.Zip(ports.MeanLoads.AirForces)
                    .SelectMany(each =>
                        Vector($"{each.First.Name}_force", each.Second, "N", $"Of the air, world frame, {LastStep}")
                    ),
            ]
            : [];
        IEnumerable<SlotSignal> accelerometer = program.Slots.HasAccelerometer
            ? Vector(
                "accelerometer",
                program.Slots.Accelerometer,
                "m/s^2",
                $"Acceleration less gravity, body frame, {LastStep}"
            )
            : [];
        return
        [
            .. Vector("position", ports.Position, "m", "The centre of the root part, world frame."),
            new("orientation_w", ports.Orientation.W, "", Turn),
            .. Vector("orientation", ports.Orientation.Imaginary, "", Turn),
            .. Vector("velocity", ports.Velocity, "m/s", "Of the centre of the root part, world frame."),
            .. Vector("spin", ports.Spin, "rad/s", "The angular velocity of the root part, body frame."),
            .. accelerometer,
            .. Vector("goal", program.Slots.Goal, "m", "The goal, or the next waypoint, world frame."),
            new("goals_reached", program.Slots.Reached, "", "How many goals have been reached so far."),
            new("reach", program.Slots.ReachRadius, "m", "How near a goal counts as reached; 0 once none is left."),
            .. Vector("wind", ports.Wind, "m/s", "The velocity of the air in the last control step, world frame."),
            .. OfJoints("angle", ports.Angles, "rad", "About the joint's axis, by the right-hand rule."),
            .. OfJoints("rate", ports.Rates, "rad/s", "How fast the joint's angle grows."),
            .. OfJoints("torque", ports.Torques, "N m", "The joint's torque at the end of the last control step."),
            new("power", ports.Power, "W", $"The sum of |torque * rate| over the servos, {LastStep}"),
            new("muscle_power", ports.MusclePower, "W", $"The servos' positive work in a second, {LastStep}"),
            new("electric_power", ports.ElectricPower, "W", $"What the motors draw from their supply, {LastStep}"),
            new("air_power", ports.AirPower, "W", $"The work against the air in a second, {LastStep}"),
            .. loads,
            .. ports.HasContact ? OfContact(program) : [],
            .. program.Slots.Uniforms.Select(uniform => new SlotSignal(
                Invariant($"random_{uniform.Key}"),
                uniform.Value,
                "",
                "A random number from 0 to 1 that stays the same through a flight."
            )),
        ];
    }

    public static IEnumerable<SlotSignal> Commands(FlightProgram program) =>
        program
            .Setup.Creature.Body.Joints.Zip(program.Ports.Targets)
            .Where(each => each.First.IsServo)
            .Select(each => new SlotSignal(
                each.First.Name,
                each.Second,
                each.First.Actuator.Unit.Symbol,
                each.First.Actuator.Unit.Meaning
            ));

    /// <summary>Those that an export takes to be zero: noise, and the digits of a place beyond single precision.</summary>
    public static Slot[] Simulated(FlightProgram program) =>
        [.. program.Noise, .. program.Ports.PositionResidual.Components, .. program.Slots.GoalResidual.Components];

    /// <summary>What a user must know that the simulation had and an export has not. Each follows "leaves out".</summary>
    public static IEnumerable<string> LeftOut(FlightProgram program)
    {
        FlightSetup setup = program.Setup;
        if (program.Noise.Length > 0)
        {
            yield return "the noise that the simulation adds to the sensors (sensors.noise)";
        }

        if (setup.Flaws is not null)
        {
            yield return "the delay, rate, bias and noise that the simulation gives the sensors";
        }

        IEnumerable<string> sensed = setup
            .Formulas.Behind(setup.Sensors.Select(sensor => sensor.Name))
            .SelectMany(each => each.Formula.Names);
        string[] read = [.. setup.Creature.Definitions.UsedBy(sensed.Concat(FormulaGait.NamesUsed(setup.Settings)))];
        foreach (
            RandomEntry entry in setup
                .Settings.Get(RandomTable.Setting)
                .Entries.Where(entry => entry.Varies && read.Contains(entry.Name))
        )
        {
            yield return Invariant(
                $"the draws of random.{entry.Name}, and takes its nominal value of {entry.Nominal:G6}"
            );
        }
    }

    private static IEnumerable<SlotSignal> OfContact(FlightProgram program)
    {
        const string Mean = "averaged over the last control step";
        ContactPorts contact = program.Ports.Contact;
        IEnumerable<SlotSignal> OfPart(Part part, PartContact slots) =>
            Vector($"{part.Name}_contact", slots.Force, "N", $"The force of all surfaces, world frame, {Mean}.")
                .Append(
                    new(
                        $"{part.Name}_pressing",
                        slots.Pressing,
                        "N",
                        $"How hard surfaces press on it, {Mean}. Any value above 0 is a touch."
                    )
                );

        return
        [
            .. program.Setup.Creature.Body.Parts.Zip(contact.Parts, OfPart).SelectMany(signals => signals),
            .. contact.Surfaces.Select(name => new SlotSignal(
                $"touch_{name}",
                contact.Touched(name),
                "",
                "1 if it was touched in the last control step, else 0."
            )),
            new(
                "impact_speed",
                contact.ImpactSpeed,
                "m/s",
                "The greatest speed at which a surface was hit in the last control step."
            ),
            .. contact.Rays.Select(
                (ray, i) =>
                    new SlotSignal(
                        Invariant($"ray_{i}"),
                        ray,
                        "m",
                        "How far the ray goes before it meets a surface, at most its range."
                    )
            ),
            .. contact.HasClearance
                ? [new("clearance", contact.Clearance, "m", "The least distance from any part to any surface.")]
                : (SlotSignal[])[],
        ];
    }

    private static IEnumerable<SlotSignal> Vector(string name, VectorSlot slot, string unit, string meaning) =>
        "xyz".Zip(slot.Components, (axis, component) => new SlotSignal($"{name}_{axis}", component, unit, meaning));
}

/// <summary>A slot as the user of an export knows it.</summary>
internal sealed record SlotSignal(string Name, Slot Slot, string Unit, string Meaning);
