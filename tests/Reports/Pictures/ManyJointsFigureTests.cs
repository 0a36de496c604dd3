using System.Numerics;
using System.Text;
using Evolve.Core;
using static Evolve.Tests.MadeUpRecordings;

namespace Evolve.Tests;

public sealed class ManyJointsFigureTests
{
    [Theory]
    [InlineData(8)]
    [InlineData(24)]
    public void EveryJointIsNamedInTheLegendAndHasItsOwnRangeBar(int joints)
    {
        string[] names = [.. Enumerable.Range(1, joints).Select(joint => Invariant($"left_hind_feather_{joint}x"))];
        Scene scene = Flapper(9, 0).Scene with
        {
            Channels = [.. names.Select(name => new Channel(name, "°", "Joint angles"))],
        };
        Recording flight = Record(scene, 2400, frame =>
        {
            float angle = MathF.Sin(MathF.Tau * 9 * (float)frame.Time);
            Vector3 at = Vector3.UnitX * (float)frame.Time;
            frame.Poses[0] = new Pose(at, Quaternion.Identity);
            frame.Poses[1] = new Pose(at, Quaternion.CreateFromAxisAngle(Vector3.UnitZ, angle));
            for (int joint = 0; joint < joints; joint++)
            {
                frame.Values[joint] = (30 + joint) * angle;
            }
        });

        string[] texts = FigureTests.Texts(Encoding.UTF8.GetString(PictureTests.Write(".svg", flight)));
        Assert.All(names, name => Assert.InRange(texts.Count(text => text == name), 2, 3));
        Assert.Contains("usual (dark) and greatest", texts);
        Assert.DoesNotContain(texts, text => text.EndsWith(" more", StringComparison.Ordinal));
    }
}
