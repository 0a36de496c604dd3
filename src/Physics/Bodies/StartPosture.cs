using Evolve.Core;

namespace Evolve.Physics;

/// <summary>
/// A body as a flight starts: each joint at its angle or at the nearer stop, and each follower where its linkage puts it.
/// Places are in the creature's frame.
/// </summary>
internal sealed class StartPosture
{
    private readonly Articulation body;

    /// <param name="body">Its numbers are constants.</param>
    /// <param name="angleOf">For the index of a joint that follows no other, rad. By default zero.</param>
    public StartPosture(Articulation body, Func<int, double>? angleOf = null)
    {
        this.body = body;
        double Free(int joint) =>
            Math.Clamp(angleOf?.Invoke(joint) ?? 0, body.Joints[joint].Lower, body.Joints[joint].Upper);
        Angles =
        [
            .. body.Joints.Select(
                (joint, j) => joint.Linkage is { } linkage ? linkage.At(Free(linkage.Driver)).Value.Constant : Free(j)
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
