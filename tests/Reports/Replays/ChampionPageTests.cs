using System.Numerics;
using Evolve.Core;

namespace Evolve.Tests;

/// <summary>The page that <c>replay</c> writes, used as a reader would, against the CSV of the same flight.</summary>
public sealed class ChampionPageTests(ReplayRun run) : IClassFixture<ReplayRun>
{
    private const string Crimson = "r > 130 && g < 60 && b > g + 20";

    [Fact]
    public void ThePagePlaysScrubsAndShowsTheRecordedFlight()
    {
        BrowserPage.Require();
        Dictionary<string, string>[] rows = ReplayRun.ReadCsv(run.Replay("flight.csv"));
        using BrowserPage page = ViewerPage.Open(run.Replay("flight.html"));
        string Picture() =>
            page.Evaluate("replay.inspect(), document.querySelector('.stage canvas').toDataURL()").GetString()!;

        string atStart = Picture();

        // Slowly, or on a busy machine the flight would end before the click, which would then start it again.
        page.Press("-");
        page.Press("-");
        page.Press("-");
        page.Press("Space");
        page.WaitUntil("replay.player.state.time > 0.1");
        page.Click("[name=play]");
        Assert.False(page.Evaluate("replay.player.state.playing").GetBoolean());

        page.Drag(".scrubber", 0.2, 0.5);
        Assert.Equal(1, page.Time(), tolerance: 0.05);
        Assert.NotEqual(atStart, Picture());
        page.Drag(".u-over", 0.1, 0.75);
        Assert.Equal(1.5, page.Time(), tolerance: 0.02);
        AssertShows(page, rows[40]);
        AssertShows(page, rows[^1]);

        page.Press("Home");
        Assert.Equal(atStart, Picture());
        page.Press("ArrowRight");
        page.Click("[name=forward]");
        page.Press("ArrowRight");
        page.Press("ArrowLeft");
        Assert.Equal(2.0 / 240, page.Time(), tolerance: 1e-6);

        page.Call("selectOption", ".speed", "0.25");
        page.Press("-");
        page.Evaluate("replay.player.advance(0.5)");
        Assert.Equal((2.0 / 240) + 0.05, page.Time(), tolerance: 1e-6);

        page.Seek(ReplayRun.Number(rows.MaxBy(row => Math.Abs(ReplayRun.Number(row["left_wing_force_y"])))!["time"]));
        Assert.Equal(0, page.CountPixels(Crimson));
        page.Click("[name=forces]");
        Assert.InRange(page.CountPixels(Crimson), 50, 20_000);

        // Each camera, and a drag, puts the head somewhere else.
        List<Vector2> heads = [page.Drawn()[1].Pixel];
        foreach (
            Action change in new Action[]
            {
                () => page.Click("[name=orbit]"),
                () => page.Press("3"),
                () => page.Drag(".stage", 0.4, 0.6),
            }
        )
        {
            change();
            Vector2 head = page.Drawn()[1].Pixel;
            Assert.All(heads, other => Assert.True(Vector2.Distance(head, other) > 3));
            heads.Add(head);
        }

        Assert.False(page.ScrollsSideways);
        Assert.Empty(page.Problems);
    }

    [Fact]
    [Slow]
    public void SeedsFlyTogetherOnAPhoneUnderAHostileName()
    {
        BrowserPage.Require();
        Dictionary<string, string>[] rows = ReplayRun.ReadCsv(run.Replay("seeds.csv", "--all-seeds"));
        using BrowserPage page = ViewerPage.Open(run.Replay("seeds.html", "--all-seeds"), BrowserPage.PhoneWidth, 700);
        Assert.Equal($"{ReplayRun.Name}, 2 seeds", page.Call("title").GetString());
        Assert.Equal($"{ReplayRun.Name}, 2 seeds", page.Text(".title"));
        Assert.Equal(["goal", "seed 1", "seed 2"], page.Texts(".tags span"));

        page.Seek(1.5);
        page.Click("[name=follow]");
        for (int index = 0; index < 2; index++)
        {
            string label = Invariant($"seed {index + 1}");
            page.Click($"button.chip:text('{label}')");
            (Pose pose, Vector2 pixel, Colour colour) = page.Drawn()[5 * index];
            Assert.InRange(
                Vector3.Distance(
                    Position(rows.Single(row => row["time"] == "1.5" && row["champion"] == label)),
                    pose.Position
                ),
                0,
                0.002
            );
            Assert.InRange(pixel.X, 0.25 * BrowserPage.PhoneWidth, 0.75 * BrowserPage.PhoneWidth);
            Assert.InRange((colour.Red - colour.Blue) * (index == 0 ? 1 : -1), 20, 255);
        }

        Assert.False(page.ScrollsSideways);
        Assert.True(
            page.Evaluate(
                    "[...document.querySelectorAll('.controls *')].every(node => node.getBoundingClientRect().right <= innerWidth)"
                )
                .GetBoolean()
        );
        Assert.Empty(page.Problems);
    }

    private static Vector3 Position(Dictionary<string, string> row) =>
        new(ReplayRun.Number(row["x"]), ReplayRun.Number(row["y"]), ReplayRun.Number(row["z"]));

    private static void AssertShows(BrowserPage page, Dictionary<string, string> row)
    {
        float Recorded(string column) => ReplayRun.Number(row[column]);
        page.Seek(Recorded("time"));
        Pose body = page.Drawn()[0].Pose;
        Assert.InRange(Vector3.Distance(Position(row), body.Position), 0, 0.002);
        var orientation = new Quaternion(Recorded("qx"), Recorded("qy"), Recorded("qz"), Recorded("qw"));
        Assert.Equal(1, Math.Abs(Quaternion.Dot(orientation, body.Orientation)), tolerance: 2e-6);

        string[] charted = ["y", "left_flap", "left_feather", "right_flap", "right_feather", "distance"];
        string[] readouts = page.Texts(".key b");
        Assert.Equal(charted.Length + 1, readouts.Length);
        Assert.All(charted.Zip(readouts), pair =>
            Assert.Equal(Recorded(pair.First), ReplayRun.Number(pair.Second), tolerance: 0.11)
        );

        // The page has four frames for each row, and all show the row's mean.
        float power =
            ReplayRun.Number(readouts[^1]) * (readouts[^1].EndsWith("kW", StringComparison.Ordinal) ? 1000 : 1);
        Assert.Equal(Recorded("power"), power, tolerance: 100);
    }
}
