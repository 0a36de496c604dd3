using System.Numerics;
using System.Text;
using CsCheck;
using Evolve.Core;
using Evolve.Reports;
using SkiaSharp;
using static Evolve.Tests.MadeUpRecordings;

namespace Evolve.Tests;

public sealed class PictureTests
{
    [Theory]
    [InlineData(1.3, 1)]
    [InlineData(9, 1)]
    [InlineData(33, 0.01f)]
    public void TheBeatIsFoundFromPosesAlone(double hertz, float size)
    {
        Wingbeat beat = Wingbeat.Find(Track.AllOf([Flapper(hertz, 6, size: size)])[0])!;
        Assert.Equal(hertz, 1 / beat.Period, hertz / 100);
        Assert.True(Math.Sin(2 * Math.PI * hertz * beat.Start) > 0.9, "It starts with the wing up.");
    }

    [Fact]
    public void AGlideHasNoBeat() => Assert.Null(Wingbeat.Find(Track.AllOf([Flapper(0, 3)])[0]));

    [Fact]
    public void AFlyersFigureShowsItsPathAndItsWingAngles()
    {
        using var work = new Workspace();
        Cli.Succeed(
            "simulate",
            "flyer",
            "--gait",
            Repository.Data("reference/turning-gait.csv"),
            "--out",
            work["flight.svg"]
        );
        Assert.Superset(
            new HashSet<string> { "Path", "From above", "One beat", "left_flap", "right_feather", "Height" },
            FigureTests.Texts(File.ReadAllText(work["flight.svg"])).ToHashSet()
        );
    }

    [Fact]
    public void AFastBeatIsShownCloseAndNamesStayText()
    {
        const string Name = "</svg>[x]=1+1";
        string[] texts = FigureTests.Texts(Encoding.UTF8.GetString(Write(".svg", Flapper(9, 10, Name))));
        Assert.Superset(
            new HashSet<string> { Name, $"{Name} (°)", "Angles, 4 beats", "Angles, mean and range" },
            texts.ToHashSet()
        );
        Assert.DoesNotContain("Gaps", texts);
        Assert.Contains(texts, text => text.EndsWith("at 9.0 Hz", StringComparison.Ordinal));
    }

    [Fact]
    public void RecordingsThatPlayTogetherAreEachNamed() =>
        Assert.Superset(
            new HashSet<string> { "early", "late", "One beat: late" },
            FigureTests
                .Texts(Encoding.UTF8.GetString(Write(".svg", Flapper(3, 0, "early"), Flapper(3, 2, "late"))))
                .ToHashSet()
        );

    [Theory]
    [InlineData(".svg")]
    [InlineData(".gif")]
    [InlineData(".glb")]
    public void OneFrameIsEnough(string extension) =>
        Assert.All([Flapper(9, 0), Crowd(1, 1)], recording => Assert.True(Write(extension, recording).Length > 500));

    // Looking along −z, +x is on the right; from behind, on the left. The larger crowd is painted as an image.
    [Theory]
    [InlineData(400, -1)]
    [InlineData(8000, 1)]
    public void ACrowdIsSeenAlongItsViewDirection(int agents, int z)
    {
        using var image = SKBitmap.Decode(Write(".png", Crowd(agents, 2, new Vector3(0, 0, z))));
        SKColor[] pixels = image.Pixels;
        int[] Columns(Func<SKColor, bool> match) =>
            [
                .. Enumerable
                    .Range(image.Width * 200, pixels.Length - (image.Width * 200))
                    .Where(i => match(pixels[i]))
                    .Select(i => -z * (i % image.Width)),
            ];
        (int[] red, int[] blue) = (
            Columns(pixel => pixel.Red - pixel.Blue > 100),
            Columns(pixel => pixel.Blue - pixel.Red > 100)
        );
        Assert.True(Math.Min(red.Length, blue.Length) > 5 * agents);
        Assert.True(red.Max() < blue.Min());
    }

    [Fact]
    public void FacetsThatCrossArePaintedAsADepthBufferWouldShowThem() =>
        Gen.Int[-100, 100]
            .Array[9 * 6]
            .Holds(
                numbers =>
                {
                    List<Facet> facets =
                    [
                        .. numbers
                            .Chunk(3)
                            .Select(xyz => new Vector3(xyz[0], xyz[1], xyz[2]) / 100)
                            .Chunk(3)
                            .Select(at => (At: at, Cross: Vector3.Cross(at[1] - at[0], at[2] - at[0])))
                            .Where(triangle => Math.Abs(triangle.Cross.Z) > 0.05f)
                            .Select(triangle => new Facet(
                                [.. triangle.At.Select(at => (at, Vector3.Zero))],
                                Vector3.Normalize(triangle.Cross),
                                triangle.Cross.Length() / 2
                            )),
                    ];
                    List<Facet> painted = Facet.FarToNear(facets, Vector3.UnitZ, 1e-5f);
                    return Enumerable
                        .Range(0, 49)
                        .Select(i => new Vector2((i % 7 * 0.2f) - 0.6037f, (i / 7 * 0.2f) - 0.5911f))
                        .All(point =>
                            Math.Abs(
                                Depths(facets, point).DefaultIfEmpty(9).Min()
                                    - Depths(painted, point).DefaultIfEmpty(9).Last()
                            ) < 1e-3
                        );
                },
                60
            );

    [Theory]
    [InlineData(9)]
    [InlineData(12.5)]
    public void ALongFlightsGifStepsThroughTheStroke(double hertz)
    {
        Recording flight = Flapper(hertz, 30);
        (List<double> times, bool strobed) = GifWriter.Schedule(30, 1, Wingbeat.Find(Track.AllOf([flight])[0]));
        Assert.True(strobed && times.Count is > 100 and <= GifWriter.MaxFrames && times[^1] >= 30 - 1e-9);
        Assert.All(times.Zip(times.Skip(1)).SkipLast(3), pair =>
            Assert.InRange((pair.Second - pair.First) * hertz % 1, 0.06, 0.19)
        );
    }

    [Fact]
    public void AnotherDecoderSeesTheGifMove()
    {
        foreach ((Recording recording, int frames) in new[] { (Flapper(2, 0.4), 11), (Crowd(100, 4), 4) })
        {
            using var codec = SKCodec.Create(new MemoryStream(Write(".gif", recording)));
            Assert.Equal((frames, -1), (codec.FrameCount, codec.RepetitionCount));
            SKColor[] BelowTitle(int frame)
            {
                using var image = new SKBitmap(codec.Info);
                Assert.Equal(
                    SKCodecResult.Success,
                    codec.GetPixels(codec.Info, image.GetPixels(), new SKCodecOptions(frame))
                );
                return image.Pixels[(50 * image.Width)..];
            }

            Assert.InRange(
                BelowTitle(0).Zip(BelowTitle(frames - 1)).Count(pair => pair.First != pair.Second),
                500,
                50_000
            );
        }
    }

    [Fact]
    public void AModelWithNoBodyHasChartsButNoAnimation()
    {
        var recording = new Recording();
        recording.Begin(new Scene("numbers", 1) { Channels = [new Channel("output", "", "Outputs")] });
        Assert.Throws<InputException>(() => Write(".png", recording));
        recording.Add(new Frame(recording.Scene));
        Assert.Contains("Outputs", FigureTests.Texts(Encoding.UTF8.GetString(Write(".svg", recording))));
        Assert.Throws<InputException>(() => Write(".gif", recording));
    }

    internal static byte[] Write(string extension, params Recording[] recordings)
    {
        using var stream = new MemoryStream();
        PictureFormats.Write(stream, extension, recordings, ReplayLook.Usual);
        return stream.ToArray();
    }

    // The z of each facet that covers the point.
    private static IEnumerable<float> Depths(List<Facet> facets, Vector2 point) =>
        from facet in facets
        let corners = facet.Corners.Select(corner => corner.Position.AsVector2() - point).ToArray()
        let turns = corners.Select((corner, i) => Vector2.Cross(corner, corners[(i + 1) % corners.Length])).ToArray()
        where turns.All(turn => turn >= 0) || turns.All(turn => turn <= 0)
        select Vector3.Dot(facet.Normal, facet.Corners[0].Position - new Vector3(point, 0)) / facet.Normal.Z;
}
