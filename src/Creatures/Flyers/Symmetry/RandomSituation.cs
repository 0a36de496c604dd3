using Evolve.Core;
using Evolve.Evolution;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>Writes a made-up moment of a flight into a graph, as constants. The same stream can give its mirror image.</summary>
internal sealed class RandomSituation(LaneGraph graph, RandomStream random, BodyMirror body, bool inMirror)
{
    // rad.
    private const double SameDirection = 1e-3;
    private const int EarlySteps = 100;

    /// <summary>Whether the moment may lie anywhere in an episode, and not only in its first steps.</summary>
    public bool MayBeLate { get; init; }

    public void Write(FlightSetup setup, EnginePorts ports, FlightSlots slots, Mirror outputs)
    {
        FlightScale scale = setup.Scale;
        var start = LaneVector.Of(setup.Settings.Get(TaskSettings.Start));
        graph[ports.Position] = start + Point(scale.Length);
        graph[ports.PositionResidual] = default;
        graph[slots.Goal] = start + Point(3 * scale.Length);
        graph[slots.GoalResidual] = default;
        graph[ports.Orientation] = new LaneQuaternion(1, default).Turned(Axis(0.3));
        graph[ports.Velocity] = Point(3 * scale.Speed);
        graph[ports.Wind] = Point(scale.Speed);
        graph[ports.Spin] = Axis(1 / scale.Time);
        foreach (Slot[] ofJoints in JointQuantities(ports))
        {
            graph[ofJoints] = Numbers(ofJoints.Length, body.OfJoints);
        }

        graph[ports.MeanLoads.Powers] = Numbers(ports.MeanLoads.Powers.Length, body.OfJointSizes);

        foreach (
            Slot unsigned in (Slot[])
                [ports.Power, ports.MusclePower, ports.AirPower, slots.Phase.Rounded, slots.PhaseStep]
        )
        {
            graph[unsigned] = random.Uniform(0, 1);
        }

        int steps = MayBeLate ? Math.Max(EarlySteps, setup.Settings.Get(TaskSettings.Steps)) : EarlySteps;
        graph[slots.Steps] = 1 + random.Below(steps);
        graph[slots.Reached] = random.Below(2);
        graph[slots.ReachRadius] = 0;
        graph[slots.Outputs] = Numbers(slots.Outputs.Length, outputs.Apply);
        graph[ports.ElectricPower] = graph[ports.Power];
        WriteForces(ports.MeanLoads.AirForces);
        graph[slots.Accelerometer] = Point(scale.Speed / scale.Time);
        WriteContacts(setup, ports.Contact);
    }

    private static Slot[][] JointQuantities(EnginePorts ports) =>
        [ports.Angles, ports.Rates, ports.Torques, ports.MeanLoads.Torques];

    // A ray with no mirror image stays undefined.
    private void WriteContacts(FlightSetup setup, ContactPorts contact)
    {
        WriteForces([.. contact.Parts.Select(part => part.Force)]);
        foreach ((int part, Mirror.Image? image) in body.Parts.Index())
        {
            graph[contact.Parts[inMirror ? image?.Twin ?? part : part].Pressing] = random.Below(2);
        }

        foreach (
            Slot unsigned in WorldSettings
                .SurfaceNames(setup.Settings, setup.Task)
                .Select(contact.Touched)
                .Append(contact.ImpactSpeed)
                .Append(contact.Clearance)
        )
        {
            graph[unsigned] = random.Uniform(0, 1);
        }

        Vector3D[] directions = setup.Rays.Directions;
        Slot[] rays = contact.Cast(directions.Length);
        foreach ((int ray, Vector3D direction) in directions.Index())
        {
            int twin = Array.FindIndex(directions, other =>
                (other - BodyMirror.OfPoint(direction)).Length < SameDirection
            );
            double length = random.Uniform(0, setup.Rays.Range);
            if (twin >= 0)
            {
                graph[rays[inMirror ? twin : ray]] = length;
            }
        }
    }

    private void WriteForces(VectorSlot[] forces)
    {
        foreach ((int part, Mirror.Image? image) in body.Parts.Index())
        {
            graph[forces[inMirror ? image?.Twin ?? part : part]] = Point(1);
        }
    }

    private Lane[] Numbers(int count, Func<double[], double[]> mirror)
    {
        // As wide as a joint's range in radians, so that a sensor with a threshold is seen on both sides of it.
        double[] numbers = [.. Enumerable.Range(0, count).Select(_ => random.Uniform(-1.5, 1.5))];
        return [.. (inMirror ? mirror(numbers) : numbers).Select(number => (Lane)number)];
    }

    private LaneVector Point(double size) => Vector(size, BodyMirror.OfPoint);

    private LaneVector Axis(double size) => Vector(size, BodyMirror.OfAxis);

    private LaneVector Vector(double size, Func<Vector3D, Vector3D> mirror)
    {
        Vector3D vector = new Vector3D(random.Uniform(-1, 1), random.Uniform(-1, 1), random.Uniform(-1, 1)) * size;
        return LaneVector.Of(inMirror ? mirror(vector) : vector);
    }
}
