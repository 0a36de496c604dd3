using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Evolve.Core;
using Jitter2;
using Jitter2.Dynamics;
using Jitter2.Dynamics.Constraints;
using Jitter2.LinearMath;

namespace Evolve.Physics;

/// <summary>
/// Joins two bodies at a point by one to three hinges in series, about any axes. Jitter2's own servos measure twist,
/// which is not a hinge's angle once there are two. The point and the hinges are solved as one block, which needs far
/// fewer iterations than row by row.
/// </summary>
internal sealed class PivotConstraint : Constraint<PivotConstraint.Header>
{
    // The share of a gap in the joint that one step closes; Jitter2's own default.
    private const float ClosingShare = DefaultLinearBias;

    private static readonly unsafe uint Dispatch = RegisterFullConstraint(&Prepare, &Iterate);

    private Hinge[] hinges = [];
    private JVector parentAnchor,
        childAnchor;

    // All in the world frame. The impulses act on the child, and start the next step's iterations.
    private JVector parentArm,
        childArm,
        gapSpeed,
        twistSpeed,
        linearImpulse,
        angularImpulse;
    private JSymmetricMatrix pointMass,
        inertia;
    private JMatrix coupling;

    // The bodies' spins as the step began, and by how long the velocities that it finds follow their positions, s.
    private JVector parentSpin,
        childSpin;
    private float lag;

    /// <summary>If set, each of Jitter2's passes calls this, and the pivot applies no impulses of its own.</summary>
    public Action? SolveInstead { get; set; }

    /// <summary>The anchors are from each body's centre to the pivot, in its own frame.</summary>
    public void Join(JVector onParent, JVector onChild, Hinge[] inSeries)
    {
        parentAnchor = onParent;
        childAnchor = onChild;
        hinges = inSeries;
        Data.Owner = new WeakGCHandle<PivotConstraint>(this);
    }

    /// <summary>
    /// Makes the next step join the velocities as the bodies will lie <paramref name="seconds"/> from now.
    /// </summary>
    public void LookAhead(float seconds)
    {
        lag = seconds;
        parentSpin = Body1.Data.AngularVelocity;
        childSpin = Body2.Data.AngularVelocity;
    }

    /// <summary>How the pivot lies in the coming step. Call <see cref="LookAhead"/> first.</summary>
    public PivotGeometry Measure(float inverseStep)
    {
        Place(ref Body1.Data, ref Body2.Data, inverseStep);
        return new(parentArm.ToDouble(), childArm.ToDouble(), gapSpeed.ToDouble(), twistSpeed.ToDouble());
    }

    /// <summary>Call before the constraint leaves its world.</summary>
    public void Release() => Data.Owner.Dispose();

    protected override void Create()
    {
        DispatchId = Dispatch;
        base.Create();
    }

    private static void Prepare(ref ConstraintData data, in TimeStep step) =>
        Owner(ref data).Prepare(ref data.Body1.Data, ref data.Body2.Data, step.InverseSubstepDt);

    private static void Iterate(ref ConstraintData data, in TimeStep step) =>
        Owner(ref data).Iterate(ref data.Body1.Data, ref data.Body2.Data);

    private static PivotConstraint Owner(ref ConstraintData data) =>
        Unsafe.As<ConstraintData, Header>(ref data).Owner.TryGetTarget(out PivotConstraint? owner)
            ? owner
            : throw new ObjectDisposedException(nameof(PivotConstraint));

    private void Place(ref RigidBodyData parent, ref RigidBodyData child, float inverseStep)
    {
        // Both bodies are pushed at the same point, midway across any gap, or the pair of pushes would be a torque from
        // nowhere.
        parentArm = JVector.Transform(parentAnchor, parent.Orientation);
        childArm = JVector.Transform(childAnchor, child.Orientation);
        JVector gap = child.Position - parent.Position + childArm - parentArm;
        parentArm += gap * 0.5f;
        childArm -= gap * 0.5f;
        gapSpeed = gap * (ClosingShare * inverseStep);

        JQuaternion expected = parent.Orientation;
        foreach (Hinge hinge in hinges)
        {
            expected = hinge.Place(expected);
        }

        JQuaternion twist = child.Orientation * expected.Conjugate();
        twistSpeed = twist.Vector * (2 * twist.W * ClosingShare * inverseStep);
        if (lag > 0)
        {
            AllowForTurning();
        }
    }

    private void Prepare(ref RigidBodyData parent, ref RigidBodyData child, float inverseStep)
    {
        if (SolveInstead is not null)
        {
            return;
        }

        Place(ref parent, ref child, inverseStep);

        // Eliminating the point's three rows leaves the inertia that the hinges feel.
        JMatrix parentLever = JMatrix.CreateCrossProduct(parentArm),
            childLever = JMatrix.CreateCrossProduct(childArm);
        JSymmetricMatrix.Inverse(
            JSymmetricMatrix.CreateScale(parent.InverseMassVector + child.InverseMassVector)
                + JSymmetricMatrix.Transform(parent.InverseInertiaWorld, parentLever)
                + JSymmetricMatrix.Transform(child.InverseInertiaWorld, childLever),
            out pointMass
        );
        JMatrix spinPerPush =
            (parent.InverseInertiaWorld.ToMatrix() * parentLever) + (child.InverseInertiaWorld.ToMatrix() * childLever);
        coupling = spinPerPush * pointMass.ToMatrix();
        JSymmetricMatrix.Inverse(
            parent.InverseInertiaWorld + child.InverseInertiaWorld - JSymmetricMatrix.Transform(pointMass, spinPerPush),
            out inertia
        );

        foreach (Hinge hinge in hinges)
        {
            hinge.Linearise(inertia);
        }

        Apply(ref parent, ref child, linearImpulse, angularImpulse);
    }

    // The impulses act along the arms and axes as they are now, but those will have turned by the step's end.
    private void AllowForTurning()
    {
        gapSpeed += ((childSpin % (childSpin % childArm)) - (parentSpin % (parentSpin % parentArm))) * lag;
        JVector spin = parentSpin;
        foreach (Hinge hinge in hinges)
        {
            JVector own = hinge.WorldAxis * hinge.StartRate;
            twistSpeed -= (spin % own) * lag;
            spin += own;
        }
    }

    private void Iterate(ref RigidBodyData parent, ref RigidBodyData child)
    {
        if (SolveInstead is { } solve)
        {
            solve();
            return;
        }

        JVector parting =
            child.Velocity
            + (child.AngularVelocity % childArm)
            - parent.Velocity
            - (parent.AngularVelocity % parentArm)
            + gapSpeed;
        JVector lacking =
            parent.AngularVelocity - child.AngularVelocity - twistSpeed + JVector.Transform(parting, coupling);
        foreach (Hinge hinge in hinges)
        {
            lacking += hinge.WorldAxis * hinge.Rate;
        }

        JVector total = angularImpulse + JVector.Transform(lacking, inertia);
        foreach (Hinge hinge in hinges)
        {
            hinge.Yield(ref total);
        }

        JVector turn = total - angularImpulse,
            push = -JVector.Transform(parting, pointMass) - JVector.TransposedTransform(turn, coupling);
        linearImpulse += push;
        angularImpulse = total;
        Apply(ref parent, ref child, push, turn);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Apply(ref RigidBodyData parent, ref RigidBodyData child, in JVector push, in JVector turn)
    {
        parent.Velocity -= push * parent.InverseMassVector.X;
        child.Velocity += push * child.InverseMassVector.X;
        parent.AngularVelocity -= JVector.Transform(turn + (parentArm % push), parent.InverseInertiaWorld);
        child.AngularVelocity += JVector.Transform(turn + (childArm % push), child.InverseInertiaWorld);
    }

    /// <summary>
    /// What Jitter2 keeps of a constraint, outside the managed heap: its own 32 bytes, and then ours.
    /// </summary>
    [StructLayout(LayoutKind.Explicit)]
    internal struct Header
    {
        [FieldOffset(32)]
        public WeakGCHandle<PivotConstraint> Owner;
    }
}

/// <summary>A pivot in one step, in the world frame and in <see cref="JitterUnits"/>.</summary>
/// <param name="ParentArm">From the parent's centre to the pivot.</param>
/// <param name="ChildArm">From the child's centre to the pivot.</param>
/// <param name="GapSpeed">By how much the parent's side must outrun the child's, to keep the two together.</param>
/// <param name="TwistSpeed">The same for their spins, beside what the hinges allow.</param>
internal readonly record struct PivotGeometry(
    Vector3D ParentArm,
    Vector3D ChildArm,
    Vector3D GapSpeed,
    Vector3D TwistSpeed
);
