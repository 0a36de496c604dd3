namespace Evolve.Physics;

/// <summary>
/// The inertia of a free-floating articulation in one posture, in the base's frame and about its origin.
/// The base's motion is never integrated: it is whatever gives the whole body its momentum, so the joints cannot create
/// any. A tethered base is one of infinite inertia.
/// </summary>
internal sealed class FloatingBody
{
    private readonly LaneSymmetric inverseInertia;
    private readonly LaneVector[] couplings;
    private readonly Lane inverseMass;

    public FloatingBody(Articulation body, Lane[] angles, World world)
    {
        Body = body;
        Poses = Kinematics.Poses(body, angles);
        Gearing = new Gearing(body, angles);
        Masses = [.. body.Links.Zip(Poses, (link, pose) => link.Mass.Turned(pose.Rotation))];
        Inertias = [.. Masses.Zip(Poses, (mass, pose) => mass.Placed(pose.Origin))];

        SpatialInertia[] subtrees = SumOverSubtrees(Inertias, (a, b) => a + b);
        Axes = [.. Poses.Skip(1).Select(pose => new SpatialVector(pose.Axis, pose.Origin.Cross(pose.Axis)))];
        Momenta = [.. Axes.Select((axis, joint) => subtrees[joint + 1] * axis)];
        Whole = subtrees[0];
        IsTethered = world.IsTethered;
        inverseMass = IsTethered ? 0 : 1 / subtrees[0].Mass;
        Centre = subtrees[0].Moment * inverseMass;
        LaneSymmetric central = subtrees[0].Rotational + LaneSymmetric.OfPoint(Centre, -subtrees[0].Moment);
        inverseInertia = IsTethered ? default : Invert(central, InertiaUnit(body));
        couplings = [.. Momenta.Select(momentum => momentum.MomentAbout(Centre))];
    }

    public Articulation Body { get; }

    public bool IsTethered { get; }

    public LinkPose[] Poses { get; }

    public Gearing Gearing { get; }

    /// <summary>For each link, with the centre relative to the link's origin.</summary>
    public Mass[] Masses { get; }

    /// <summary>For each link alone.</summary>
    public SpatialInertia[] Inertias { get; }

    /// <summary>Of all links together.</summary>
    public SpatialInertia Whole { get; }

    /// <summary>For each joint: the motion that a unit rate gives everything beyond it.</summary>
    public SpatialVector[] Axes { get; }

    /// <summary>For each joint: the momentum of that motion.</summary>
    public SpatialVector[] Momenta { get; }

    /// <summary>The whole body's centre of mass or, if tethered, the base's origin.</summary>
    public LaneVector Centre { get; }

    /// <summary>The base's spin, given the angular momentum about the centre of mass.</summary>
    public LaneVector BaseSpin(LaneVector angularMomentum, Lane[] rates) =>
        inverseInertia
        * couplings.Zip(rates).Aggregate(angularMomentum, (rest, joint) => rest - (joint.First * joint.Second));

    /// <summary>The velocity of the base's origin relative to the centre of mass.</summary>
    public LaneVector BaseDrift(LaneVector baseSpin, Lane[] rates) =>
        Centre.Cross(baseSpin)
        - (LaneVector.Sum(Momenta.Select((momentum, joint) => momentum.Linear * rates[joint])) * inverseMass);

    /// <summary>A joint's inertia, with its armature and its followers, while the base is held still.</summary>
    public Lane LockedInertia(int joint) =>
        Gearing.Reflected(joint, j => Axes[j].Dot(Momenta[j]) + Body.LaneJoints[j].Passive.Armature);

    /// <summary>
    /// An entry of the joints' mass matrix when the base is free to move; <paramref name="column"/> is at most
    /// <paramref name="row"/>.
    /// </summary>
    public Lane FreeInertia(int row, int column)
    {
        Lane locked = Body.Carries(column, row + 1) ? Axes[column].Dot(Momenta[row]) : 0;
        return locked
            - Momenta[row].Linear.Dot(Momenta[column].Linear * inverseMass)
            - couplings[row].Dot(inverseInertia * couplings[column]);
    }

    /// <summary>
    /// The torque that forces on the links put on each joint, less what goes into accelerating the body as a whole.
    /// </summary>
    public Lane[] FreeTorques(SpatialVector[] linkForces)
    {
        SpatialVector[] subtrees = SumOverSubtrees(linkForces, (a, b) => a + b);
        LaneVector acceleration = subtrees[0].Linear * inverseMass,
            spinUp = inverseInertia * subtrees[0].MomentAbout(Centre);
        return
        [
            .. Axes.Select(
                (axis, joint) =>
                    axis.Dot(subtrees[joint + 1])
                    - Momenta[joint].Linear.Dot(acceleration)
                    - couplings[joint].Dot(spinUp)
            ),
        ];
    }

    // The determinant is an inertia cubed, which for an insect is too small for single precision. So bodies far from
    // 1 kg·m² are inverted in a unit of their own size: a power of two, which adds no rounding.
    private static double InertiaUnit(Articulation body)
    {
        double SquaredReach(Solid solid) =>
            solid.Corners.Select(corner => solid.Centre + corner - body.Links[0].Origin).Max(arm => arm.Dot(arm));
        double size = body.Parts.Sum(part => part.Mass * SquaredReach(part.Solid));
        return size is > 1e-9 and < 1e12 ? 1 : Math.ScaleB(1, Math.ILogB(size));
    }

    private static LaneSymmetric Invert(LaneSymmetric inertia, double unit) =>
        Scaled(Scaled(inertia, 1 / unit).Inverse(), 1 / unit);

    private static LaneSymmetric Scaled(LaneSymmetric m, double factor) =>
        new(m.XX * factor, m.YY * factor, m.ZZ * factor, m.XY * factor, m.XZ * factor, m.YZ * factor);

    private T[] SumOverSubtrees<T>(T[] perLink, Func<T, T, T> add)
    {
        T[] sums = [.. perLink];
        for (int link = sums.Length - 1; link > 0; link--)
        {
            sums[Body.Links[link].Parent] = add(sums[Body.Links[link].Parent], sums[link]);
        }

        return sums;
    }
}
