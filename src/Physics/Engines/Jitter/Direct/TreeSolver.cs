using Evolve.Core;
using Jitter2.Dynamics;
using Jitter2.LinearMath;

namespace Evolve.Physics;

/// <summary>
/// Solves all of a creature's pivots at once, in double precision, whatever the ratio of its masses. It replaces the
/// bodies' velocities by the nearest, in kinetic energy, that the joints allow. Its unknowns are the base's velocity and
/// spin, and the hinges' rates. All is in the world frame and in <see cref="JitterUnits"/>.
/// </summary>
internal sealed class TreeSolver
{
    // How the base moves for a unit of each of its unknowns.
    private static readonly Twist[] BaseTwists =
    [
        new(Vector3D.UnitX, default),
        new(Vector3D.UnitY, default),
        new(Vector3D.UnitZ, default),
        new(default, Vector3D.UnitX),
        new(default, Vector3D.UnitY),
        new(default, Vector3D.UnitZ),
    ];

    private readonly PivotConstraint[] pivots;
    private readonly Hinge[] hinges;
    private readonly Node[] nodes;
    private readonly int free;
    private readonly bool hasSurfaces;
    private readonly HingeSystem system;
    private readonly double[] inverseInertias;

    // What each hinge has given so far in this step.
    private readonly double[] impulses;
    private bool isSolved;

    /// <param name="plan">The creature's.</param>
    /// <param name="bodies">One for each segment.</param>
    /// <param name="pivots">One for each segment but the base.</param>
    /// <param name="hinges">One for each joint.</param>
    public TreeSolver(JitterPlan plan, RigidBody[] bodies, PivotConstraint[] pivots, Hinge[] hinges)
    {
        this.pivots = pivots;
        this.hinges = hinges;
        free = plan.World.IsTethered ? 0 : BaseTwists.Length;
        hasSurfaces = plan.World.HasSurfaces;
        system = new HingeSystem(free, hinges.Length);
        inverseInertias = new double[hinges.Length];
        impulses = new double[hinges.Length];
        nodes = new Node[bodies.Length];
        foreach ((int i, Segment segment) in plan.Segments.Index())
        {
            IEnumerable<int> inherited = i == 0 ? Enumerable.Range(0, free) : nodes[segment.Parent].Unknowns;
            nodes[i] = new Node(
                bodies[i],
                segment,
                plan.Units,
                [.. inherited, .. segment.Joints.Select(j => free + j)]
            );
        }

        BaseTwists.AsSpan(0, free).CopyTo(nodes[0].Twists);
    }

    /// <summary>Begins a step, once the hinges are aimed.</summary>
    /// <param name="inverseStep">1/s.</param>
    /// <param name="orientationOf">For a segment: how its inertia lies when the step's velocities hold.</param>
    public void Prepare(float inverseStep, Func<int, JQuaternion> orientationOf)
    {
        Array.Clear(system.Inertia);
        for (int i = 0; i < nodes.Length; i++)
        {
            if (i > 0)
            {
                FollowParent(nodes[i], pivots[i - 1].Measure(inverseStep));
            }

            nodes[i].Orientation = orientationOf(i);
            AddInertia(nodes[i]);
        }

        for (int j = 0; j < hinges.Length; j++)
        {
            system.Armatures[j] = hinges[j].Armature;
            system.Links[j] = LinkOf(hinges[j], inverseStep);
        }

        system.FindInverseInertias(inverseInertias);
        for (int j = 0; j < hinges.Length; j++)
        {
            hinges[j].Linearise((float)inverseInertias[j]);
            system.Laws[j] = hinges[j].Law;
            system.Velocities[free + j] = hinges[j].Rate;
        }

        Array.Clear(impulses);
        isSolved = false;
    }

    /// <summary>One of Jitter2's passes. After the first, only contacts can have changed anything.</summary>
    public void Solve()
    {
        if (isSolved && !hasSurfaces)
        {
            return;
        }

        GatherMomentum();
        system.Solve();
        for (int j = 0; j < hinges.Length; j++)
        {
            impulses[j] = system.ImpulseOn(free + j);
            hinges[j].Rate = (float)system.Velocities[free + j];
        }

        foreach (Node node in nodes)
        {
            Twist motion = node.Drift;
            for (int k = 0; k < node.Unknowns.Length; k++)
            {
                motion += node.Twists[k] * system.Velocities[node.Unknowns[k]];
            }

            node.Body.Data.Velocity = motion.Linear.ToJitter();
            node.Body.Data.AngularVelocity = motion.Angular.ToJitter();
        }

        isSolved = true;
    }

    // As in Ryckaert's SHAKE: the linkage pushes along its ratio where the hinges lie now, and the follower must end the
    // step where its driver will then hold it. The bend of its path is taken at the driver's predicted rate.
    private HingeLink? LinkOf(Hinge follower, float inverseStep)
    {
        if (follower.Joint.Linkage is not { } linkage)
        {
            return null;
        }

        Hinge driver = hinges[linkage.Driver];
        Jet held = linkage.At(driver.Angle);
        double gap = Math.IEEERemainder(held.Value.Constant - follower.Angle, Math.Tau);
        double bend = 0.5 * held.Curvature.Constant * driver.Rate * driver.Rate / inverseStep;
        return new HingeLink(linkage.Driver, held.Slope.Constant, (gap * inverseStep) + bend);
    }

    private void FollowParent(Node node, PivotGeometry pivot)
    {
        Twist AboutPivot(Vector3D spin) => new(pivot.ChildArm.Cross(spin), spin);

        Twist Carried(Twist motion) =>
            AboutPivot(motion.Angular) + new Twist(motion.Linear + motion.Angular.Cross(pivot.ParentArm), default);

        Node parent = nodes[node.Parent];
        node.Drift = Carried(parent.Drift) + AboutPivot(-pivot.TwistSpeed) + new Twist(-pivot.GapSpeed, default);
        for (int k = 0; k < node.Unknowns.Length; k++)
        {
            node.Twists[k] =
                k < parent.Twists.Length
                    ? Carried(parent.Twists[k])
                    : AboutPivot(hinges[node.Unknowns[k] - free].WorldAxis.ToDouble());
        }
    }

    private void AddInertia(Node node)
    {
        for (int row = 0; row < node.Unknowns.Length; row++)
        {
            Twist momentum = node.MomentumOf(node.Twists[row]);
            for (int column = 0; column < node.Unknowns.Length; column++)
            {
                system.Inertia[node.Unknowns[row], node.Unknowns[column]] += momentum.Dot(node.Twists[column]);
            }
        }
    }

    // The momentum that each unknown would have if the hinges had given nothing.
    private void GatherMomentum()
    {
        Array.Clear(system.Momentum);
        foreach (Node node in nodes)
        {
            var motion = new Twist(node.Body.Data.Velocity.ToDouble(), node.Body.Data.AngularVelocity.ToDouble());
            Twist momentum = node.MomentumOf(motion + (node.Drift * -1));
            for (int k = 0; k < node.Unknowns.Length; k++)
            {
                system.Momentum[node.Unknowns[k]] += momentum.Dot(node.Twists[k]);
            }
        }

        for (int j = 0; j < hinges.Length; j++)
        {
            system.Momentum[free + j] -= impulses[j];
        }
    }

    /// <summary>A body's velocity and spin, or its momentum and angular momentum, at its centre.</summary>
    private readonly record struct Twist(Vector3D Linear, Vector3D Angular)
    {
        public static Twist operator +(Twist a, Twist b) => new(a.Linear + b.Linear, a.Angular + b.Angular);

        public static Twist operator *(Twist a, double scale) => new(a.Linear * scale, a.Angular * scale);

        public double Dot(Twist other) => Linear.Dot(other.Linear) + Angular.Dot(other.Angular);
    }

    private sealed class Node(RigidBody body, Segment segment, JitterUnits units, int[] unknowns)
    {
        private readonly double mass = segment.Link.Mass.Total.Constant / units.Mass;
        private readonly Vector3D[] inertia =
        [
            .. new[] { Vector3D.UnitX, Vector3D.UnitY, Vector3D.UnitZ }.Select(axis =>
                (segment.Link.Mass.Inertia * LaneVector.Of(axis)).Constant / units.Inertia
            ),
        ];

        public RigidBody Body => body;

        public int Parent => segment.Parent;

        /// <summary>Those that move it: its parent's, and then its own hinges.</summary>
        public int[] Unknowns => unknowns;

        /// <summary>Its motion for a unit of each of <see cref="Unknowns"/>.</summary>
        public Twist[] Twists { get; } = new Twist[unknowns.Length];

        /// <summary>Its motion when all are zero, which closes the gaps in the pivots above it.</summary>
        public Twist Drift { get; set; }

        public JQuaternion Orientation { get; set; }

        public Twist MomentumOf(Twist motion)
        {
            Vector3D spin = Turned(motion.Angular, -Orientation.W);
            Vector3D own = (inertia[0] * spin.X) + (inertia[1] * spin.Y) + (inertia[2] * spin.Z);
            return new Twist(motion.Linear * mass, Turned(own, Orientation.W));
        }

        // With the sign of w changed, a quaternion turns the other way.
        private Vector3D Turned(Vector3D vector, double w)
        {
            Vector3D axis = Orientation.Vector.ToDouble();
            return vector + (axis.Cross(axis.Cross(vector) + (vector * w)) * 2);
        }
    }
}
