using System.Numerics;
using System.Text.Json;
using Evolve.Core;
using Evolve.Reports;

namespace Evolve.Tests;

/// <summary>Scenes whose motion is known in closed form, and which are nothing like a flyer.</summary>
public sealed class ScenePageTests : IDisposable
{
    private const string Hostile = "</script>[x]=1+1<img src=x onerror=alert(1)>";

    private readonly Workspace files = new();

    public void Dispose() => files.Dispose();

    [Fact]
    [Slow]
    public void SmallActorsMoveSmoothlyBetweenFramesInsideAnotherPage()
    {
        BrowserPage.Require();
        Vector3[] triangle = [new(0, 0, -0.02f), new(0.05f, 0, 0), new(0, 0.02f, 0.02f)];
        Shape body = new(Hostile, triangle, new Colour(0)),
            wing = body with { CornerColours = [new(0xFF00FF), new(0xFF00FF), new(0xFF00FF)] };
        var scene = new Scene(Hostile, 0.001)
        {
            Actors = [new(Hostile, [body, wing]), new("second", [body, wing])],
            Markers = [new(Hostile, new Vector3(0, 0, 3), 0.01f)],
            Channels =
            [
                new("mode", "", Hostile, ["cruise", Hostile]),
                new(Hostile, Hostile, "Wild"),
                new("tiny", "", "Wild"),
                new("mode_2", "", null, ["glide"]),
            ],
        };
        var random = new Random(1);
        Recording recording = MadeUpRecordings.Record(scene, 1001, frame =>
        {
            Flutter(frame.Time).CopyTo(frame.Poses, 0);
            frame.Values[0] = frame.Time < 0.5 ? 0 : 1;
            frame.Values[1] = random.Next(10) == 0 ? double.NaN : (random.NextDouble() - 0.5) * 1e20;
            frame.Values[2] = 1e-3 + (random.NextDouble() * 1e-6);
        });
        string report =
            "<h1>Report</h1><div style=\"height: 380px\"><div class=\"replay embedded\"></div></div>"
            + HtmlPage.Data("replay-data", ReplayPage.DataOf([recording]))
            + HtmlPage.Bundle("Viewer");
        using BrowserPage page = ViewerPage.Open(files.Write("report.html", HtmlPage.Document("report", report)));

        foreach (double time in new[] { 0.1234, 0.7775 })
        {
            page.Seek(time);
            Assert.All(Flutter(time).Zip(page.Drawn(), (wanted, drawn) => (wanted, drawn.Pose)), pair =>
                Assert.InRange(
                    Vector3.Distance(pair.wanted.Apply(triangle[1]), pair.Pose.Apply(triangle[1])),
                    0,
                    2.5e-4
                )
            );
            Assert.Equal([time < 0.5 ? "mode: cruise" : $"mode: {Hostile}"], page.Texts(".state:not([hidden])"));
        }

        foreach ((int channel, double halfStep) in new[] { (1, 0.51e16), (2, 2e-10) })
        {
            double?[] unpacked = page.Evaluate(
                    Invariant($"Array.from(replay.player.takes[0].channels[{channel}].values)")
                )
                .Deserialize<double?[]>()!;
            Assert.Equal(
                recording.Frames.Select(frame => frame.Values[channel]),
                unpacked.Select(value => value ?? double.NaN),
                (a, b) => a.Equals(b) || Math.Abs(a - b) <= halfStep
            );
        }

        Assert.InRange(page.CountPixels("r > g + 80 && b > g + 80"), 200, 50_000);
        Assert.Equal([Hostile, Hostile, "second"], page.Texts(".tags span"));
        Assert.Matches(@"^squares of 0\.[125] m", page.Texts(".note")[0]);

        // The keys are the page's until the replay is clicked.
        page.Press("End");
        Assert.Equal(0.7775, page.Time());
        page.Click(".stage");
        page.Press("End");
        Assert.Equal(1, page.Time());
        page.Press("n");
        Assert.Equal(["mode: glide"], page.Texts(".state:not([hidden])"));
        Assert.Empty(page.Problems);
    }

    [Fact]
    [Slow]
    public void ACrowdIsSeenAlongItsViewDirectionInTheColoursOfTheMoment()
    {
        BrowserPage.Require();
        static Vector3 Place(int agent, double time) =>
            new((10 * (agent % 8)) + 5 + (float)time, (10 * (agent / 8)) + 5, agent % 3 * 4);
        var scene = new Scene("crowd", 1)
        {
            Crowd = new Crowd([new("red", new Colour(0xFF0000), 7), new("blue", new Colour(0x0000FF), 7)], new int[32]),
            Bounds = (Vector3.Zero, new Vector3(100, 40, 10)),
            ViewDirection = -Vector3.UnitZ,
            LengthUnit = "",
            TimeUnit = "",
            PlaybackRate = 10,
        };
        Recording recording = MadeUpRecordings.Record(scene, 21, frame =>
        {
            for (int agent = 0; agent < 32; agent++)
            {
                (frame.AgentPositions[agent], frame.AgentTypes[agent]) = (
                    Place(agent, frame.Time),
                    agent < frame.Time ? 1 : 0
                );
            }
        });
        OutputFile.Write(files["crowd.html"], stream => ReplayPage.Write(stream, [recording]));
        using BrowserPage page = ViewerPage.Open(files["crowd.html"]);

        page.Evaluate("location.hash = 't=2.5'");
        page.WaitUntil("replay.player.state.time === 2.5");
        page.Press("Shift+ArrowRight");
        (Pose Pose, Vector2 Pixel, Colour Colour)[] drawn = page.Drawn();
        float pixelsPerUnit = (drawn[7].Pixel.X - drawn[0].Pixel.X) / 70;
        Assert.Equal(32, drawn.Length);
        Assert.InRange(pixelsPerUnit * 100, 600, 900);
        Assert.All(drawn, (dart, agent) =>
        {
            Vector3 place = Place(agent, 12.5),
                offset = (place - Place(0, 12.5)) * pixelsPerUnit;
            Assert.InRange(Vector3.Distance(place, dart.Pose.Position), 0, 0.04);
            Assert.InRange(Vector3.Transform(Vector3.UnitY, dart.Pose.Orientation).X, 0.99, 1.01);
            Assert.InRange(Vector2.Distance(drawn[0].Pixel + new Vector2(offset.X, -offset.Y), dart.Pixel), 0, 1);
            Assert.InRange((dart.Colour.Blue - dart.Colour.Red) * (agent < 12 ? 1 : -1), 100, 255);
        });
        Assert.Equal(["13 / 20"], page.Texts(".clock"));
        Assert.Empty(page.Problems);
    }

    [Fact]
    public void AHugeCrowdIsSampledFromFirstToLast()
    {
        var scene = new Scene("many", 1) { Crowd = new Crowd([new("one", new Colour(0), 1)], new int[10]) };
        var frame = new Frame(scene);
        Enumerable.Range(0, 10).Select(agent => new Vector3(agent)).ToArray().CopyTo(frame.AgentPositions, 0);
        var recording = new Recording();
        var sample = new CrowdSample(recording, maxAgents: 4);
        sample.Begin(scene);
        sample.Add(frame);
        Assert.Equal([0, 3, 6, 9], recording.Frames[0].AgentPositions.Select(position => position.X));
        Assert.Equal("many (4 of 10 agents shown)", recording.Scene.Title);
    }

    [Fact]
    public void SeveralCrowdsAreRefusedInOnePicture()
    {
        var scene = new Scene("crowd", 1) { Crowd = new Crowd([new("one", new Colour(0), 1)], [0]) };
        InputException refusal = Assert.Throws<InputException>(() =>
            RecordingFile.Write(files["two.png"], new Lineup("both", ["a", "b"]), (index, recorder) =>
            {
                recorder.Begin(scene);
                return index;
            })
        );
        Assert.Contains("cannot be told apart", refusal.Message, StringComparison.Ordinal);
        Assert.Empty(Directory.GetFiles(files.Root));
    }

    // Two bodies that circle at metres, each with a wing that beats at 20 Hz.
    private static Pose[] Flutter(double time) =>
        [
            .. Enumerable
                .Range(0, 2)
                .SelectMany(actor =>
                {
                    float angle = (float)time + actor;
                    var body = new Pose(
                        3 * new Vector3(MathF.Sin(angle), 0.1f * angle, MathF.Cos(angle)),
                        Quaternion.CreateFromYawPitchRoll(7 * angle, 0.3f, 0)
                    );
                    var beat = Quaternion.CreateFromAxisAngle(Vector3.UnitZ, (float)Math.Sin(2 * Math.PI * 20 * time));
                    return new[] { body, new Pose(body.Apply(new Vector3(0.01f, 0, 0)), body.Orientation * beat) };
                }),
        ];
}
