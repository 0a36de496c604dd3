using Evolve.Core;
using Jitter2.Collision;
using Jitter2.Dynamics;
using Jitter2.LinearMath;

namespace Evolve.Physics;

/// <summary>
/// Gives Jitter2 one creature's contacts, and reads back what they did. Obstacles are found by Jitter2's own narrow phase,
/// so nothing but the shapes is shared with the batch engine.
/// </summary>
internal sealed class JitterContacts
{
    // Jitter2 keeps the contacts between two ids together, and solves them in the order of the ids. A hull against a
    // surface gets an id from here on, which no body's reaches.
    private const ulong FirstPairId = 1UL << 62;

    private readonly JitterPlan plan;
    private readonly Jitter2.World world;
    private readonly RigidBody[] bodies;
    private readonly IReadOnlyList<Obstacle> obstacles;
    private readonly JitterUnits units;
    private readonly Piece[] pieces;
    private readonly float groundFriction;

    // Of each body, before the step.
    private readonly (JVector Velocity, JVector Spin)[] motions;

    public JitterContacts(JitterPlan plan, Jitter2.World world, RigidBody[] bodies, IReadOnlyList<Obstacle> obstacles)
    {
        this.plan = plan;
        this.world = world;
        this.bodies = bodies;
        this.obstacles = obstacles;
        units = plan.Units;
        groundFriction = (float)plan.World.Settings.Get(World.GroundFriction);
        motions = new (JVector, JVector)[bodies.Length];
        pieces =
        [
            .. plan
                .Body.Hulls.Select(hull => new Piece(
                    hull,
                    Array.FindIndex(plan.Segments, each => each.LinkIndex == hull.Link),
                    plan
                ))
                .Where(piece => piece.Segment >= FirstFree),
        ];
    }

    // A tethered base is never pushed.
    private int FirstFree => plan.World.IsTethered ? 1 : 0;

    /// <summary>Call before each step.</summary>
    /// <param name="origin">Of the frame in which the bodies move, m.</param>
    /// <param name="step">s.</param>
    public void Find(Vector3D origin, float step)
    {
        for (int i = 0; i < bodies.Length; i++)
        {
            motions[i] = (bodies[i].Velocity, bodies[i].AngularVelocity);
        }

        if (plan.World.GroundHeight is { } ground)
        {
            float height = (float)((ground - origin.Y) / units.Length);
            TouchWithCorners(height);
            TouchWithProbes(height);
        }

        Vector3D place = origin + units.InMetres(bodies[0].Position);
        double bound = (2 * plan.Body.HullReach) + (2 * step * units.InMetres(bodies[0].Velocity).Length);
        for (int obstacle = 0; obstacle < obstacles.Count; obstacle++)
        {
            for (int piece = 0; piece < pieces.Length && obstacles[obstacle].DistanceTo(place) < bound; piece++)
            {
                Collide(piece, obstacle, origin, step);
            }
        }
    }

    /// <summary>Adds the impulses of the step that has just been taken to the ports of a lane.</summary>
    /// <param name="memory">The batch.</param>
    /// <param name="lane">The creature's.</param>
    /// <param name="origin">Of the frame in which the bodies move, m.</param>
    /// <param name="duration">Of the whole advance, s.</param>
    public void Report(LaneMemory memory, int lane, Vector3D origin, double duration)
    {
        ContactPorts ports = plan.Ports.Contact;
        double newtons = units.Mass * units.Length / duration;
        for (int segment = 0; segment < bodies.Length; segment++)
        {
            foreach ((ulong id, ContactData.Contact contact) in Pushing(bodies[segment]))
            {
                (int part, string surface) = Identify(id, segment, contact.RelativePosition2);
                JVector impulse =
                    (contact.Normal * contact.Impulse)
                    + (contact.Tangent1 * contact.TangentImpulse1)
                    + (contact.Tangent2 * contact.TangentImpulse2);
                Vector3D point = origin + units.InMetres(bodies[segment].Position + contact.RelativePosition2);
                JVector velocity =
                    motions[segment].Velocity + JVector.Cross(motions[segment].Spin, contact.RelativePosition2);
                float approach = (float)(-JVector.Dot(velocity, contact.Normal) * units.Length);

                PartContact meter = ports.Parts[part];
                memory[meter.Force, lane] += impulse.ToDouble() * newtons;
                memory[meter.Pressing, lane] += (float)(contact.Impulse * newtons);
                memory[meter.Moment, lane] += point * (contact.Impulse * newtons);
                memory[ports.ImpactSpeed, lane] = Math.Max(memory[ports.ImpactSpeed, lane], approach);
                memory[ports.Touched(surface), lane] = 1;
            }
        }
    }

    // In the order of their ids, so that sums do not depend on how Jitter2 stores them.
    private static IEnumerable<(ulong Id, ContactData.Contact Contact)> Pushing(RigidBody body)
    {
        const int UsedInLastSolve = 4;
        foreach (
            ContactData data in body.Contacts.Select(arbiter => arbiter.Handle.Data).OrderBy(data => data.Key.Key1)
        )
        {
            ContactData.Contact[] contacts = [data.Contact0, data.Contact1, data.Contact2, data.Contact3];
            for (int i = 0; i < contacts.Length; i++)
            {
                if ((data.UsageMask & (1 << (UsedInLastSolve + i))) != 0 && contacts[i].Impulse > 0)
                {
                    yield return (data.Key.Key1, contacts[i]);
                }
            }
        }
    }

    private ulong IdOf(int piece, int obstacle) => FirstPairId + (ulong)((obstacle * pieces.Length) + piece);

    private (int Part, string Surface) Identify(ulong id, int segment, JVector offset)
    {
        if (id >= FirstPairId)
        {
            (int obstacle, int piece) = Math.DivRem((int)(id - FirstPairId), pieces.Length);
            return (pieces[piece].Part, obstacle < obstacles.Count ? obstacles[obstacle].Name : World.GroundName);
        }

        // The corners of welded parts share their contacts with the ground.
        JVector corner = JVector.ConjugatedTransform(offset, bodies[segment].Orientation);
        return (
            pieces.Where(piece => piece.Segment == segment).MinBy(piece => piece.DistanceToProbes(corner))!.Part,
            World.GroundName
        );
    }

    // Within a creature, the order of these ids is that of its segments.
    private void TouchWithCorners(float height)
    {
        for (int i = FirstFree; i < bodies.Length; i++)
        {
            foreach (Vector3D corner in plan.Corners[i])
            {
                JVector point = bodies[i].Position + JVector.Transform(units.Scaled(corner), bodies[i].Orientation);
                if (point.Y < height)
                {
                    Register(
                        world.NullBody.RigidBodyId,
                        bodies[i],
                        point with
                        {
                            Y = height,
                        },
                        point,
                        JVector.UnitY,
                        groundFriction
                    );
                }
            }
        }
    }

    private void TouchWithProbes(float height)
    {
        foreach (
            (int index, Piece piece) in pieces.Index().Where(each => plan.Body.Parts[each.Item.Part].Probes is not null)
        )
        {
            RigidBody body = bodies[piece.Segment];
            piece.SupportMap(JVector.ConjugatedTransform(-JVector.UnitY, body.Orientation), out JVector lowest);
            JVector point = body.Position + JVector.Transform(lowest, body.Orientation);
            if (point.Y < height)
            {
                Register(
                    IdOf(index, obstacles.Count),
                    body,
                    point with
                    {
                        Y = height,
                    },
                    point,
                    JVector.UnitY,
                    groundFriction
                );
            }
        }
    }

    // A contact that is still open is given too, if this step could close it. Jitter2 then lets it close and no more.
    private void Collide(int index, int obstacleIndex, Vector3D origin, float step)
    {
        Piece piece = pieces[index];
        RigidBody body = bodies[piece.Segment];
        Obstacle obstacle = obstacles[obstacleIndex];
        piece.GetCenter(out JVector middle);
        JVector arm = JVector.Transform(middle, body.Orientation);
        float travel =
            step * (body.Velocity.Length() + (body.AngularVelocity.Length() * (arm.Length() + piece.Extent)));
        Vector3D centre = obstacle.Place.ToInner(origin + units.InMetres(body.Position + arm));
        double within = (piece.Extent + travel) * units.Length;
        if (obstacle.Nearest(centre).Distance > within)
        {
            return;
        }

        var patch = new Patch(obstacle, centre, 2 * within, units);
        JVector place = units.Scaled(obstacle.Place.ToOuter(patch.Middle) - origin);
        if (
            NarrowPhase.Collision(
                patch,
                piece,
                JQuaternion.Identity,
                body.Orientation,
                place,
                body.Position,
                out JVector onObstacle,
                out JVector onPart,
                out JVector normal,
                out float depth
            )
        )
        {
            JVector velocity = body.Velocity + JVector.Cross(body.AngularVelocity, onPart - body.Position);
            if (depth > Math.Min(0, step * JVector.Dot(velocity, normal)))
            {
                Register(IdOf(index, obstacleIndex), body, onObstacle, onPart, normal, (float)obstacle.Friction);
            }
        }
    }

    // Jitter2 gives a new pair the greater friction of its two bodies, and the world's own body has none.
    private void Register(ulong id, RigidBody body, JVector onSurface, JVector onPart, JVector normal, float friction)
    {
        body.Friction = friction;
        world.RegisterContact(id, body.RigidBodyId, world.NullBody, body, onSurface, onPart, normal);
    }

    /// <summary>A hull about its segment's centre of mass, in <see cref="JitterUnits"/>.</summary>
    private sealed class Piece(Hull hull, int segment, JitterPlan plan) : ISupportMappable
    {
        private readonly Vector3D centreOfMass = plan.Segments[segment].Link.Mass.Centre.Constant;

        public int Segment => segment;

        public int Part => hull.Part;

        public float Extent => (float)(hull.Extent / plan.Units.Length);

        public void SupportMap(in JVector direction, out JVector result)
        {
            Vector3D unit = direction.ToDouble().Normalised;
            result = plan.Units.Scaled(hull.Support(unit) + (unit * hull.Radius) - centreOfMass);
        }

        public void GetCenter(out JVector point) => point = plan.Units.Scaled(hull.Centre - centreOfMass);

        public double DistanceToProbes(JVector point)
        {
            Vector3D onLink = plan.Units.InMetres(point) + centreOfMass;
            return hull.Probes.Min(probe => (probe.Centre - onLink).Length - probe.Extent);
        }
    }

    /// <summary>
    /// The piece of an obstacle that lies near a point, about its own middle and in the world's axes. Single precision could
    /// not hold an insect against the whole of a long wall.
    /// </summary>
    private readonly struct Patch : ISupportMappable
    {
        private readonly Obstacle obstacle;
        private readonly JitterUnits units;
        private readonly Vector3D half;

        public Patch(Obstacle obstacle, Vector3D near, double size, JitterUnits units)
        {
            this.obstacle = obstacle;
            this.units = units;
            Vector3D limit = obstacle.Half;
            Vector3D Corner(double shift) =>
                new(
                    Math.Clamp(near.X + shift, -limit.X, limit.X),
                    Math.Clamp(near.Y + shift, -limit.Y, limit.Y),
                    Math.Clamp(near.Z + shift, -limit.Z, limit.Z)
                );

            Middle = (Corner(size) + Corner(-size)) / 2;
            half = (Corner(size) - Corner(-size)) / 2;
        }

        /// <summary>In the obstacle's frame, m.</summary>
        public Vector3D Middle { get; }

        public void SupportMap(in JVector direction, out JVector result)
        {
            Vector3D unit = obstacle.Place.TurnBack(direction.ToDouble().Normalised);
            var corner = new Vector3D(
                Math.CopySign(half.X, unit.X),
                Math.CopySign(half.Y, unit.Y),
                Math.CopySign(half.Z, unit.Z)
            );
            result = units.Scaled(obstacle.Place.Turn(corner + (unit * obstacle.Radius)));
        }

        public void GetCenter(out JVector point) => point = JVector.Zero;
    }
}
