using Evolve.Core;
using Evolve.Evolution;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>
/// Which joints and parts are mirror images of one another. It goes by where they are, so it also serves a body whose
/// two sides were written separately, or with opposite axes.
/// </summary>
internal sealed class BodyMirror
{
    // As a share of the body's reach, and in rad. Drawings of real machines are seldom exactly symmetric.
    private const double PlaceTolerance = 0.03;
    private const double AngleTolerance = 0.02;

    public BodyMirror(Articulation body)
    {
        double tolerance = PlaceTolerance * body.Reach;
        bool AreMirrored(Vector3D a, Vector3D b) => (OfPoint(a) - b).Length <= tolerance;
        Vector3D[] middles = [.. body.Parts.Select(part => MiddleOf(part.Solid))];
        Parts = Pair(middles.Length, (a, b) => AreMirrored(middles[a], middles[b]) ? 1 : 0);

        int[] partOf = [.. body.Parts.SelectMany((part, index) => part.Joints.Select(_ => index))];
        bool AreOpposite(int a, int b) =>
            AreMirrored(middles[a], middles[b]) && AreMirrored(body.Parts[a].Pivot, body.Parts[b].Pivot);
        Mirror.Image?[] joints = Pair(partOf.Length, (a, b) =>
            AreOpposite(partOf[a], partOf[b]) ? SignBetween(body.Joints[a], body.Joints[b]) : 0
        );
        Joints = [.. joints.Select((image, joint) => IsEven(body, joints, joint) ? new Mirror.Image(joint, 1) : image)];
    }

    /// <summary>For each joint, where its angle goes; null if it has no mirror image.</summary>
    public IReadOnlyList<Mirror.Image?> Joints { get; }

    /// <summary>The same for each part.</summary>
    public IReadOnlyList<Mirror.Image?> Parts { get; }

    /// <summary>The mirror image of a place, a velocity or a force.</summary>
    public static Vector3D OfPoint(Vector3D point) => new(-point.X, point.Y, point.Z);

    /// <summary>The mirror image of an axis or a spin, which is a pseudovector.</summary>
    public static Vector3D OfAxis(Vector3D axis) => -OfPoint(axis);

    /// <summary>Mirrors one number for each joint. A joint that has no mirror image keeps its own.</summary>
    public double[] OfJoints(IReadOnlyList<double> values) =>
        [.. Joints.Select((image, joint) => image is (var twin, var sign) ? sign * values[twin] : values[joint])];

    // A lone crank or propeller turns the same way in the mirrored flight, wherever it lies and whatever its axis. So does
    // any lone joint that moves its followers as mirror images of one another.
    private static bool IsEven(Articulation body, Mirror.Image?[] images, int joint)
    {
        Joint driver = body.Joints[joint];
        double probe = driver.Lower + (0.7 * (driver.Upper - driver.Lower));
        bool IsMirrored(int follower) =>
            images[follower] is (var twin, var sign)
            && body.Joints[twin].Linkage is { } other
            && other.Driver == joint
            && Math.Abs((body.Joints[follower].Linkage!.At(probe).Value - (sign * other.At(probe).Value)).Constant)
                <= AngleTolerance;

        int[] followers = [.. Enumerable.Range(0, images.Length).Where(j => body.Joints[j].Linkage?.Driver == joint)];
        bool isAlone = (images[joint]?.Twin ?? joint) == joint;
        return isAlone && (followers.Length > 0 ? followers.All(IsMirrored) : driver.IsEndless && driver.IsServo);
    }

    /// <summary>The same for a number that does not depend on the direction of a joint's axis, such as its power.</summary>
    public double[] OfJointSizes(IReadOnlyList<double> values) =>
        [.. Joints.Select((image, joint) => values[image?.Twin ?? joint])];

    private static Vector3D MiddleOf(Solid solid)
    {
        Vector3D[] corners = solid.Corners;
        double Middle(Func<Vector3D, double> along) => (corners.Min(along) + corners.Max(along)) / 2;
        return solid.Centre
            + new Vector3D(Middle(corner => corner.X), Middle(corner => corner.Y), Middle(corner => corner.Z));
    }

    // Two that lie side by side are twins, even where each is so near the midline that it could be its own image.
    private static Mirror.Image?[] Pair(int count, Func<int, int, int> signBetween)
    {
        var images = new Mirror.Image?[count];
        for (int first = 0; first < count; first++)
        {
            IEnumerable<int> candidates = Enumerable.Range(first + 1, count - first - 1).Append(first);
            foreach (int twin in candidates.Where(twin => images[first] is null && images[twin] is null))
            {
                if (signBetween(first, twin) is var sign and not 0)
                {
                    images[first] = new Mirror.Image(twin, sign);
                    images[twin] = new Mirror.Image(first, sign);
                }
            }
        }

        return images;
    }

    /// <summary>1 if equal angles give mirrored postures, −1 if opposite ones do, and 0 if none do.</summary>
    private static int SignBetween(Joint a, Joint b)
    {
        int sign = Math.Sign(OfAxis(a.Axis).Dot(b.Axis));
        (double lower, double upper) = sign > 0 ? (b.Lower, b.Upper) : (-b.Upper, -b.Lower);
        bool matches =
            a.IsServo == b.IsServo
            && a.Actuator.Unit == b.Actuator.Unit
            && (OfAxis(a.Axis) - (b.Axis * sign)).Length <= AngleTolerance
            && Math.Abs(a.Lower - lower) <= AngleTolerance
            && Math.Abs(a.Upper - upper) <= AngleTolerance;
        return matches ? sign : 0;
    }
}
