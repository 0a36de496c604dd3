using Evolve.Core;

namespace Evolve.Physics;

/// <summary>
/// A body as a flight starts: each joint at zero or at its nearer stop, and each follower where its linkage puts it.
/// Places are in the creature's frame.
/// </summary>
internal sealed class StartPosture
{
    private readonly Articulation body;

    /// <param name="body">Its numbers are constants.</param>
    public StartPosture(Articulation body)
    {
        this.body = body;
        static double Free(Joint joint) => Math.Clamp(0, joint.Lower, joint.Upper);
        Angles =
        [
            .. body.Joints.Select(joint =>
                joint.Linkage is { } linkage
                    ? linkage.At(Free(body.Joints[linkage.Driver])).Value.Constant
                    : Free(joint)
            ),
        ];
        Mass = Angles.All(angle => angle == 0) ? body.AtRest : Weigh();
    }

    /// <summary>rad.</summary>
    public IReadOnlyList<double> Angles { get; }

    /// <summary>The whole creature's.</summary>
    public Mass Mass { get; }

    /// <summary>The joints that have turned a link, from the link towards the base.</summary>
    public IEnumerable<int> JointsThatTurn(int link)
    {
        for (; link > 0; link = body.Links[link].Parent)
        {
            if (Angles[link - 1] != 0)
            {
                yield return link - 1;
            }
        }
    }

    /// <summary>Where a point of a link lies, given its place with every joint at zero.</summary>
    public Vector3D Place(int link, Vector3D point)
    {
        foreach (int joint in JointsThatTurn(link))
        {
            Vector3D pivot = body.Links[joint + 1].Origin;
            point = pivot + (point - pivot).Rotated(body.Joints[joint].Axis, PortableMath.SinCos(Angles[joint]));
        }

        return point;
    }

    private Mass Weigh()
    {
        LinkPose[] poses = Kinematics.Poses(body, [.. Angles.Select(angle => (Lane)angle)]);
        SpatialInertia whole = body
            .Links.Zip(poses, (link, pose) => link.Mass.Turned(pose.Rotation).Placed(pose.Origin))
            .Aggregate((a, b) => a + b);
        LaneVector centre = whole.Moment * (1 / whole.Mass);
        LaneSymmetric central = whole.Rotational + LaneSymmetric.OfPoint(centre, -whole.Moment);
        return new Mass(whole.Mass, body.Links[0].Place + centre, central);
    }
}
