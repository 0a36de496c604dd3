namespace Evolve.Physics;

/// <summary>Where the links are and how they move, in the base's frame and relative to its origin.</summary>
internal static class Kinematics
{
    public static LinkPose[] Poses(Articulation body, Lane[] angles)
    {
        var poses = new LinkPose[body.Links.Count];
        poses[0] = new LinkPose(LaneRotation.Identity, default, default, default);
        for (int j = 0; j < body.Joints.Count; j++)
        {
            LaneJoint joint = body.LaneJoints[j];
            Link link = body.Links[j + 1];
            LinkPose parent = poses[link.Parent];
            LaneRotation turn = LaneRotation.About(
                joint.Axis,
                joint.HasSmallRange ? Lane.SinCosSmall(angles[j]) : Lane.SinCos(angles[j])
            );
            LaneVector arm = parent.Rotation.ToOuter(link.Place - body.Links[link.Parent].Place);
            poses[j + 1] = new LinkPose(
                parent.Rotation.ToOuter(turn),
                parent.Origin + arm,
                arm,
                parent.Rotation.ToOuter(joint.Axis)
            );
        }

        return poses;
    }

    public static LinkMotion[] Motions(
        Articulation body,
        LinkPose[] poses,
        Lane[] rates,
        LaneVector baseSpin,
        LaneVector baseVelocity,
        Lane[]? jointBiases = null
    )
    {
        var motions = new LinkMotion[poses.Length];
        motions[0] = new LinkMotion(baseSpin, baseVelocity, default, default);
        for (int link = 1; link < poses.Length; link++)
        {
            LinkMotion parent = motions[body.Links[link].Parent];
            LaneVector arm = poses[link].Arm,
                jointSpin = poses[link].Axis * rates[link - 1];
            motions[link] = new LinkMotion(
                parent.Spin + jointSpin,
                parent.VelocityAt(arm),
                parent.SpinBias + parent.Spin.Cross(jointSpin) + (poses[link].Axis * (jointBiases?[link - 1] ?? 0)),
                parent.AccelerationBiasAt(arm)
            );
        }

        return motions;
    }
}

/// <param name="Rotation">From the link's frame to the base's.</param>
/// <param name="Origin">m.</param>
/// <param name="Arm">From the parent's origin to this one, m.</param>
/// <param name="Axis">Of the link's joint.</param>
internal readonly record struct LinkPose(LaneRotation Rotation, LaneVector Origin, LaneVector Arm, LaneVector Axis);

/// <param name="Spin">rad/s.</param>
/// <param name="Velocity">Of the link's origin, m/s.</param>
/// <param name="SpinBias">
/// The angular acceleration it would have if no free joint, nor the base, accelerated; rad/s².
/// </param>
/// <param name="AccelerationBias">The same for the origin, m/s².</param>
internal readonly record struct LinkMotion(
    LaneVector Spin,
    LaneVector Velocity,
    LaneVector SpinBias,
    LaneVector AccelerationBias
)
{
    public LaneVector VelocityAt(LaneVector offset) => Velocity + Spin.Cross(offset);

    public LaneVector AccelerationBiasAt(LaneVector offset) =>
        AccelerationBias + SpinBias.Cross(offset) + Spin.Cross(Spin.Cross(offset));
}
