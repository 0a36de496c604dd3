using Evolve.Core;
using Jitter2.Dynamics;
using Jitter2.LinearMath;

namespace Evolve.Physics;

/// <summary>
/// One lane's bodies and joints in a Jitter2 world. They move in a frame of their own, whose place and velocity are
/// kept in double precision: it stays at the launch point in Euler's method, and otherwise follows the base.
/// </summary>
internal sealed class JitterCreature
{
    private readonly JitterPlan plan;
    private readonly Jitter2.World world;
    private readonly LaneMemory memory;
    private readonly int lane;
    private readonly JitterUnits units;
    private readonly RigidBody[] bodies;
    private readonly Hinge[] hinges;
    private readonly PivotConstraint[] pivots;
    private readonly TreeSolver? tree;
    private readonly JitterContacts? contacts;

    // A tethered base is never pushed.
    private readonly int firstFree;

    // Of the frame, m and m/s.
    private Vector3D origin;
    private Vector3D frameVelocity;

    // By how long the positions are ahead of the velocities, s.
    private float lead;

    public JitterCreature(JitterPlan plan, Jitter2.World world, LaneMemory memory, int lane, Launch launch)
    {
        this.plan = plan;
        this.world = world;
        this.memory = memory;
        this.lane = lane;
        units = plan.Units;
        origin = launch.Position;
        firstFree = plan.World.IsTethered ? 1 : 0;
        Launch start = plan.World.IsTethered ? launch with { Velocity = default, Spin = default } : launch;
        bodies = [.. plan.Segments.Select(segment => CreateBody(segment, start))];
        if (plan.World.IsTethered)
        {
            bodies[0].MotionType = MotionType.Kinematic;
        }

        hinges =
        [
            .. plan.Body.Joints.Zip((launch.Posture ?? plan.Body.Start).Angles, (joint, angle) =>
                new Hinge(joint, plan, angle)
            ),
        ];
        pivots = [.. Enumerable.Range(1, bodies.Length - 1).Select(CreatePivot)];
        if (plan.SolvesDirectly && pivots.Length > 0)
        {
            // The pivots stay, so that Jitter2 takes the bodies and their contacts as one island.
            tree = new TreeSolver(plan, bodies, pivots, hinges);
            Array.ForEach(pivots, pivot => pivot.SolveInstead = static () => { });
            pivots[^1].SolveInstead = tree.Solve;
        }

        contacts = plan.World.HasSurfaces ? new JitterContacts(plan, world, bodies, launch.Obstacles ?? []) : null;
        ReportMotion();
        Array.ForEach(plan.Kicks, kick => kick.Reset(memory, lane));
    }

    /// <summary>Puts the positions <paramref name="seconds"/> ahead of the velocities.</summary>
    public void LeadBy(float seconds)
    {
        float change = seconds - lead;
        if (change == 0)
        {
            return;
        }

        lead = seconds;
        origin += frameVelocity * change;
        foreach (RigidBody body in bodies)
        {
            body.Data.Position += body.Data.Velocity * change;
            body.Data.Orientation = OrientationAfter(body.Data, change);
        }

        foreach (Hinge hinge in hinges)
        {
            hinge.Turn(change);
        }
    }

    /// <summary>Copies the segments' motion to lane memory.</summary>
    public void ReportMotion()
    {
        for (int i = 0; i < bodies.Length; i++)
        {
            ref RigidBodyData body = ref bodies[i].Data;
            Segment segment = plan.Segments[i];
            Write(segment.Orientation, body.Orientation);
            memory[segment.Velocity, lane] = frameVelocity + units.InMetres(body.Velocity);
            memory.Write(segment.Spin, lane, body.AngularVelocity);
        }
    }

    /// <summary>Copies all that <see cref="JitterPlan.Publish"/> needs, and the joints' ports.</summary>
    public void Report()
    {
        ReportMotion();
        EnginePorts ports = plan.Ports;
        ref RigidBodyData root = ref bodies[0].Data;
        Vector3D centre = origin + units.InMetres(root.Position);
        if (lead > 0)
        {
            centre -= (frameVelocity + units.InMetres(root.Velocity)) * lead;
            Write(plan.Segments[0].Orientation, OrientationAfter(root, -lead));
        }

        memory[ports.Position, lane] = centre;
        memory[ports.PositionResidual, lane] = plan.World.KeepsPrecision
            ? centre - memory[ports.Position, lane]
            : default;
        for (int j = 0; j < hinges.Length; j++)
        {
            memory[ports.Angles[j], lane] = hinges[j].Angle - (lead * hinges[j].Rate);
            memory[ports.Rates[j], lane] = hinges[j].Rate;
            memory[ports.Torques[j], lane] = hinges[j].Torque * (float)units.Inertia;
        }
    }

    /// <summary>Applies the loads, gravity and the setpoints.</summary>
    public void Drive(float step)
    {
        for (int i = firstFree; i < bodies.Length; i++)
        {
            ref RigidBodyData body = ref bodies[i].Data;
            SegmentKick kick = plan.Kicks[i];
            Slot[] inverse = kick.InverseInertia;
            body.DeltaVelocity = memory.Read(kick.VelocityChange, lane);
            body.DeltaAngularVelocity = memory.Read(kick.SpinChange, lane);
            body.InverseInertiaWorld = new JSymmetricMatrix(
                memory[inverse[0], lane],
                memory[inverse[1], lane],
                memory[inverse[2], lane],
                memory[inverse[3], lane],
                memory[inverse[4], lane],
                memory[inverse[5], lane]
            );
        }

        foreach (PivotConstraint pivot in pivots)
        {
            pivot.LookAhead(lead);
        }

        for (int j = 0; j < hinges.Length; j++)
        {
            float from = memory[plan.StartSetpoints[j], lane];
            float to = memory[plan.EndSetpoints[j], lane];
            hinges[j].Aim(from, to, memory[plan.AirDampings[j], lane], step);
        }

        tree?.Prepare(1 / step, segment => Read(plan.Kicks[segment].Orientation));
    }

    /// <summary>Moves the hinges and the frame on, and adds the step's share of the servos' power to its ports.</summary>
    public void FinishStep(float step)
    {
        float power = 0;
        float musclePower = 0;
        float electricPower = 0;
        foreach (Hinge hinge in hinges)
        {
            float own = hinge.Finish() * (float)units.Inertia;
            power += Math.Abs(own);
            musclePower += Math.Max(0, own);
            electricPower += hinge.ElectricPower;
        }

        float share = memory[plan.StepShare, lane];
        memory[plan.Ports.Power, lane] += share * power;
        memory[plan.Ports.MusclePower, lane] += share * musclePower;
        memory[plan.Ports.ElectricPower, lane] += share * electricPower;
        if (plan.World.KeepsPrecision)
        {
            origin += frameVelocity * step;
            FollowBase();
        }
    }

    /// <summary>Gives Jitter2 the contacts for a step of so many seconds.</summary>
    public void FindContacts(float step) => contacts?.Find(origin, step);

    /// <summary>Adds what they did to the ports, as a share of an advance of so many seconds.</summary>
    public void ReportContacts(double duration) => contacts?.Report(memory, lane, origin, duration);

    public void Remove()
    {
        Array.ForEach(pivots, pivot => pivot.Release());
        Array.ForEach(bodies, world.Remove);
    }

    private static JQuaternion OrientationAfter(in RigidBodyData body, float seconds) =>
        JQuaternion.Normalize(MathHelper.RotationQuaternion(body.AngularVelocity, seconds) * body.Orientation);

    // Surfaces are at rest in Jitter2's world, and their contacts remember their place there.
    private void FollowBase()
    {
        bool hasSurfaces = contacts is not null;
        if (hasSurfaces && Array.Exists(bodies, body => body.Contacts.Count > 0))
        {
            return;
        }

        JVector place = bodies[0].Data.Position;
        JVector velocity = hasSurfaces ? JVector.Zero : bodies[0].Data.Velocity;
        origin += units.InMetres(place);
        frameVelocity += units.InMetres(velocity);
        foreach (RigidBody body in bodies)
        {
            body.Data.Position -= place;
            body.Data.Velocity -= velocity;
        }
    }

    private RigidBody CreateBody(Segment segment, Launch launch)
    {
        System.Numerics.Quaternion turn = launch.Orientation;
        StartPosture posture = launch.Posture ?? plan.Body.Start;
        Vector3D centre = posture.Place(segment.LinkIndex, segment.Centre);
        Vector3D fromCentre = centre - posture.Mass.Centre.Constant;
        RigidBody body = world.CreateRigidBody();

        // The inertia is a placeholder: Drive sets it before every physics step.
        body.SetMassInertia(JSymmetricMatrix.Identity, (float)(segment.Link.Mass.Total.Constant / units.Mass));
        body.Damping = (0, 0);
        body.EnableGyroscopicForces = !plan.World.IsSecondOrder;
        body.Position = units.Scaled(launch.ToWorld(centre - plan.Body.Parts[0].Solid.Centre));
        body.Orientation = new JQuaternion(turn.X, turn.Y, turn.Z, turn.W);
        foreach (int joint in posture.JointsThatTurn(segment.LinkIndex).Reverse())
        {
            body.Orientation *= Hinge.TurnAbout(plan.Body.Joints[joint].Axis.ToJitter(), posture.Angles[joint]);
        }

        body.Velocity = units.Scaled(launch.Velocity + launch.ToWorld(launch.Spin.Cross(fromCentre)));
        body.AngularVelocity = launch.ToWorld(launch.Spin).ToJitter();
        return body;
    }

    private PivotConstraint CreatePivot(int child)
    {
        Segment segment = plan.Segments[child];
        PivotConstraint pivot = world.CreateConstraint<PivotConstraint>(bodies[segment.Parent], bodies[child]);
        pivot.Join(
            units.Scaled(segment.Link.Origin - plan.Segments[segment.Parent].Centre),
            units.Scaled(segment.Link.Origin - segment.Centre),
            [.. segment.Joints.Select(j => hinges[j])]
        );
        return pivot;
    }

    private JQuaternion Read(QuaternionSlot slot) => new(memory[slot.W, lane], memory.Read(slot.Imaginary, lane));

    private void Write(QuaternionSlot slot, JQuaternion value)
    {
        memory[slot.W, lane] = value.W;
        memory.Write(slot.Imaginary, lane, value.Vector);
    }
}
