using System.Numerics;
using Evolve.Swarms;

namespace Evolve.Tests;

/// <summary>
/// Whole runs of seed 1. The narrow ranges are this program's own results, and guard against change; the forces
/// themselves are checked in <see cref="InsectRuleTests"/>.
/// </summary>
public sealed class InsectSceneTests : IDisposable
{
    private const string PapersLaw = "swarm.allocation=nearest";

    private static readonly Picture Vc = Strokes(
        12,
        [30, 24, 70, 104, 110, 24],
        [220, 24, 150, 24, 150, 104, 220, 104]
    );

    private static readonly Picture Year = Strokes(
        8,
        [20, 24, 56, 24, 56, 64, 20, 64, 20, 104, 56, 104],
        [88, 24, 124, 24, 124, 104, 88, 104, 88, 24],
        [160, 24, 160, 104],
        [196, 64, 196, 24, 232, 24, 232, 104, 196, 104, 196, 64, 232, 64]
    );

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public void VcIsFilledEvenlyByInsectsThatKeepMoving()
    {
        Assert.Equal((10298, 12304), (Vc.Area, Year.Area));
        Played played = PlayVc(PapersLaw);
        Has(played, (0.92, 0.93), (0.74, 0.90), (18.2, 19.1));
        Assert.InRange(played["near"], 0.99, 1);
        played.Has("settling_time", 0.4, 0.5);
        played.Has("polarisation", 0.02, 0.04);
        played.Has("turning", 7.0, 7.3);
        played.Has("depth", 4.7, 5.0);
    }

    [Theory]
    [InlineData("swarm.spacing=0.3183", 0.93, 0.95, 1.98, 2.32, 19.4, 20.1, 4.0, 6.0)]
    [InlineData("swarm.depth=none", 0.94, 0.95, 1.12, 1.26, 21.9, 22.6, 174.0, 243.0)]
    [InlineData("swarm.noise=0", 0.99, 1.00, 1.34, 1.47, 1.1, 1.2, 4.0, 5.0)]
    [Slow]
    public void EachIngredientMatters(string change, params double[] ranges)
    {
        Played played = PlayVc(PapersLaw, change);
        Has(played, (ranges[0], ranges[1]), (ranges[2], ranges[3]), (ranges[4], ranges[5]));
        played.Has("depth", ranges[6], ranges[7]);
    }

    [Fact]
    public void VcChangesTo2018AndAllocationKeepsTheOneFromOverfilling()
    {
        Vc.Save(workspace["vc.png"]);
        Year.Save(workspace["2018.png"]);
        string file = workspace.Write(
            "both.toml",
            "model = \"insects\"\n[swarm]\nimage = [\"vc.png\", \"2018.png\"]\nhold = 10\nduration = 25\n"
        );
        Played paper = SwarmScene.Play(file, 1, PapersLaw),
            ours = SwarmScene.Play(file, 1);
        Has(paper, (0.90, 0.91), (1.11, 1.54), (17.4, 18.4));
        Assert.InRange(paper["part_3_insects"] - paper["part_3_ink"], 0.03, 1);
        Assert.InRange(ours["share_error"], 0, 0.02);
        Assert.InRange(ours["unevenness"], 0.5, 0.95);
    }

    [Theory]
    [InlineData("left")]
    [InlineData("right")]
    [InlineData("top")]
    [InlineData("cube")]
    [Slow]
    public void BothLettersGetTheirShareWhereverTheSwarmStarts(string start)
    {
        Played played = PlayVc($"swarm.start={start}", "swarm.duration=7", "swarm.averaged_time=1");
        double areaOfV = Vc.Ink.Where((_, pixel) => pixel % Vc.Width < 130).Count(ink => ink > 0);
        Assert.Equal(
            areaOfV / Vc.Area,
            played.Recording.Frames[^1].AgentPositions.Average(position => position.X < 130 ? 1 : 0),
            0.01
        );
        Assert.InRange(played["near"], 0.99, 1);
        Assert.InRange(played["unevenness"], 0.5, 1.1);
    }

    [Fact]
    public void UnderThePapersLawASwarmFromTheLeftFillsOnlyTheV() =>
        Assert.InRange(PlayVc(PapersLaw, "swarm.start=left", "swarm.duration=7")["part_1_insects"], 0.97, 1);

    [Fact]
    [Slow]
    public void SharesRecoverAfterFoodHasLuredInsectsAcross()
    {
        const string Lure =
            "swarm.stimuli=[{kind = \"food\", path = [[0.1, 0.5], [10, 0.5]], speed = 50, range = 40, strength = 2500}]";
        Assert.InRange(PlayVc(Lure, PapersLaw)["share_error"], 0.1, 1);
        Assert.InRange(PlayVc(Lure)["share_error"], 0, 0.02);
    }

    [Theory]
    [InlineData("", 2.1, 2.1, 0.59, 0.63, 44.0, 47.0, 0.76, 0.77, 1.0, 1.0)]
    [InlineData("distance_cap=none", 0.5, 0.5, 1.0, 1.0, 20.0, 23.0, 0.75, 0.78, 1.0, 1.0)]
    [InlineData("distance_cap=none damping=0", 2.7, 2.7, 0.71, 0.76, 190.0, 197.0, 0.88, 0.89, 0.99, 1.0)]
    [InlineData("distance_cap=none friction=0.2", 1.1, 1.1, 0.99, 1.0, 39.0, 41.0, 0.48, 0.51, 1.0, 1.0)]
    [InlineData(
        "distance_cap=none friction=0.2 damping=0",
        28.0,
        30.0,
        0.17,
        0.19,
        1415.0,
        1461.0,
        0.83,
        0.85,
        0.95,
        0.96
    )]
    [InlineData(
        "distance_cap=none stiffness=10 damping=50",
        double.NaN,
        double.NaN,
        0.0,
        0.0,
        24.0,
        26.0,
        0.22,
        0.26,
        0.58,
        0.62
    )]
    [Slow]
    public void TheGainsDecideHowTheSphereIsReached(string changes, params double[] ranges)
    {
        Played played = SwarmScene.Play(
            "swarm-sphere",
            1,
            [.. changes.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(change => $"swarm.{change}")]
        );
        Assert.Equal(double.IsNaN(ranges[0]), double.IsNaN(played["settling_time"]));
        if (!double.IsNaN(ranges[0]))
        {
            played.Has("settling_time", ranges[0], ranges[1]);
        }

        Played.AssertWithin("early near", played.Mean("near", 1, 3), ranges[2], ranges[3]);
        Played.AssertWithin("early speed", played.Mean("speed", 1, 3), ranges[4], ranges[5]);
        played.Has("inside", ranges[6], ranges[7]);
        played.Has("near", ranges[8], ranges[9]);
    }

    [Theory]
    [InlineData("feedback", 0.39, 0.44, 0.11, 0.12, 0.20, 0.21, 0.29, 0.30, 0.38, 0.39)]
    [InlineData("radii", 2.1, 5.9, 0.22, 0.32, 0.23, 0.27, 0.22, 0.26, 0.19, 0.30)]
    [Slow]
    public void FeedbackHoldsGreyLevelsAndThePapersOutlineDoesNot(
        string shading,
        double leastUnevenness,
        double mostUnevenness,
        params double[] shares
    )
    {
        var ramp = Picture.Paint(256, 128, 1, (x, y) =>
            x is > 32 and < 224 && y is > 40 and < 88 ? (byte)(60 * (1 + (int)((x - 32) / 48))) : default
        );
        Played played = SwarmScene.Play(
            "swarm-text",
            1,
            ramp.Save(workspace["ramp.png"]),
            PapersLaw,
            $"swarm.shading={shading}",
            "swarm.duration=30"
        );
        int[] bands =
        [
            .. played
                .Recording.Frames.Where(frame => frame.Time > 25)
                .SelectMany(frame => frame.AgentPositions)
                .Where(at => at is { X: >= 32 and < 224, Y: >= 40 and < 88 })
                .Select(at => (int)((at.X - 32) / 48)),
        ];
        Assert.All([0, 1, 2, 3], band =>
            Played.AssertWithin(
                "a band's share",
                bands.Average(b => b == band ? 1 : 0),
                shares[2 * band],
                shares[(2 * band) + 1]
            )
        );
        played.Has("unevenness", leastUnevenness, mostUnevenness);
    }

    [Theory]
    [InlineData("predator", 0, 0.2)]
    [InlineData("food", 2, 30)]
    public void InsectsFleeAPredatorAndGatherAtFood(string kind, double least, double most)
    {
        static double Around(Played played) =>
            played
                .Recording.Frames.TakeLast(10)
                .Average(frame =>
                    frame.AgentPositions.Take(1000).Count(at => Vector3.Distance(at, new Vector3(150, 64, 0)) < 12)
                );
        Played with = PlayVc("swarm.duration=3", $"swarm.stimuli=[{{kind = \"{kind}\", path = [[0.586, 0.5]]}}]");
        Assert.InRange(Around(with) / Around(PlayVc("swarm.duration=3")), least, most);
        Assert.Equal(kind, with.Recording.Scene.Crowd!.Kinds[with.Recording.Scene.Crowd.Types[1000]].Name);
    }

    [Theory]
    [InlineData("[-1, 0, 0]", 0.0, 0.0, -1.0, 0.0, 1.0, 0.0)]
    [InlineData("[0, -3, 0]", 1.0, 0.0, 0.0, 0.0, 0.0, -1.0)]
    [InlineData("[0, -3, -4]", 1.0, 0.0, 0.0, 0.0, 0.8, -0.6)]
    public void TheShapeIsSeenUprightAndUnmirroredAlongTheView(string view, params double[] axes)
    {
        Vector3 right = new((float)axes[0], (float)axes[1], (float)axes[2]),
            up = new((float)axes[3], (float)axes[4], (float)axes[5]);
        Played front = SwarmScene.Play("swarm-text", 1, "swarm.duration=0.5"),
            turned = SwarmScene.Play("swarm-text", 1, "swarm.duration=0.5", $"swarm.view={view}");
        Assert.InRange(
            Vector3.Distance(Vector3.Cross(up, right), turned.Recording.Scene.ViewDirection!.Value),
            0,
            1e-6
        );
        Assert.Equal(
            front.Recording.Frames[^1].AgentPositions.Select(at => new Vector2(at.X, at.Y)),
            turned
                .Recording.Frames[^1]
                .AgentPositions.Select(at => new Vector2(Vector3.Dot(at, right), Vector3.Dot(at, up))),
            (a, b) => Vector2.Distance(a, b) < 1e-3
        );
    }

    [Fact]
    public void TheSwarmFollowsAnAnimation()
    {
        Played played = SwarmScene.Play(
            "swarm-text",
            1,
            $"swarm.image={Repository.Data("images/moving.gif")}",
            "swarm.count=100",
            "swarm.scale=1",
            "swarm.duration=5.5"
        );
        double OnTheRight(double time) =>
            played.Recording.Frames.First(frame => frame.Time >= time).AgentPositions.Average(at => at.X > 80 ? 1 : 0);
        Assert.Equal([0, 0.8, 0], [OnTheRight(1.9), OnTheRight(3.4), OnTheRight(5.4)], (a, b) =>
            Math.Abs(a - b) < 0.03
        );
    }

    private static Picture Strokes(double radius, params int[][] lines)
    {
        var picture = new Picture(256, 128);
        foreach (int[][] points in lines.Select(line => line.Chunk(2).ToArray()))
        {
            points
                .Zip(points.Skip(1))
                .ToList()
                .ForEach(piece =>
                    picture.Stroke((piece.First[0], piece.First[1]), (piece.Second[0], piece.Second[1]), radius)
                );
        }

        return picture;
    }

    private static void Has(
        Played played,
        (double Low, double High) inside,
        (double Low, double High) unevenness,
        (double Low, double High) speed
    )
    {
        played.Has("inside", inside.Low, inside.High);
        played.Has("unevenness", unevenness.Low, unevenness.High);
        played.Has("speed", speed.Low, speed.High);
    }

    private Played PlayVc(params string[] settings) =>
        SwarmScene.Play("swarm-text", 1, [Vc.Save(workspace["vc.png"]), .. settings]);
}
