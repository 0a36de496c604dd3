using System.Globalization;
using System.Numerics;
using Evolve.Core;
using Evolve.Reports;
using SharpGLTF.Schema2;
using SkiaSharp;
using Scene = Evolve.Core.Scene;

namespace Evolve.Tests;

/// <summary>A flight past a green pillar, at which one ray points.</summary>
public sealed class WorldPictureTests : IDisposable
{
    private static readonly ReplayLook WithRays = new() { OverlayNames = [Overlay.Rays] };

    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [Theory]
    [InlineData(".png")]
    [InlineData(".gif")]
    public void PicturesShowTheObstacleAndRaysIfAsked(string extension)
    {
        static bool IsRay(SKColor pixel) =>
            pixel.Red > pixel.Green + 60 && pixel.Green > pixel.Blue + 12 && pixel.Green < pixel.Blue + 40;
        using var plain = SKBitmap.Decode(Write(extension, ReplayLook.Usual));
        using var rays = SKBitmap.Decode(Write(extension, WithRays));
        Assert.True(plain.Pixels.Count(pixel => pixel.Green > Math.Max(pixel.Red, pixel.Blue) + 60) > 50);
        Assert.True(rays.Pixels.Count(IsRay) > plain.Pixels.Count(IsRay) + 10);
    }

    [Fact]
    public void GltfHasTheObstacleInItsPlaceAndTheRays()
    {
        var model = ModelRoot.ParseGLB(Write(".glb", WithRays));
        Assert.Equal(
            new Vector3(1, 0, 1),
            model.LogicalNodes.Single(node => node.Name == "pillar").WorldMatrix.Translation
        );
        Assert.Equal(
            PrimitiveType.LINES,
            model.LogicalMeshes.Single(mesh => mesh.Name == "rays").Primitives[0].DrawPrimitiveType
        );
    }

    [Fact]
    public void AnOverlayThatTheRecordingLacksIsRefusedByName() =>
        Assert.StartsWith(
            "--contacts",
            Assert
                .Throws<InputException>(() => Write(".png", new ReplayLook { OverlayNames = [Overlay.Contacts] }))
                .Message,
            StringComparison.Ordinal
        );

    [Fact]
    [Slow]
    public void AFilmLastsAsLongAsItsSpeedSaysAndThenHolds()
    {
        string probe = Requires.Program("ffprobe");
        File.WriteAllBytes(work["a.mp4"], Write(".mp4", WithRays with { Speed = 0.5 }));
        string[] query =
        [
            "-v",
            "error",
            "-show_entries",
            "stream=width,height,pix_fmt,duration",
            "-of",
            "csv=p=0",
            work["a.mp4"],
        ];
        string[] facts = Cli.StartProgram(probe, query).Finish().Out.Trim().Split(',');
        Assert.Equal(["1280", "720", "yuv420p"], facts[..3]);
        Assert.Equal(2.5, double.Parse(facts[3], CultureInfo.InvariantCulture), tolerance: 0.05);
    }

    [Fact]
    public void WithoutFfmpegTheErrorSaysWhatToInstall()
    {
        CliResult result = Cli.Start(["simulate", "boids", "--out", work["a.mp4"]], ("PATH", work.Root)).Finish();
        Assert.Contains("apt install ffmpeg", result.Error, StringComparison.Ordinal);
        Assert.Empty(Directory.GetFiles(work.Root));
    }

    private static byte[] Write(string extension, ReplayLook look)
    {
        var pillar = new PlacedShape(
            Shape.Box("pillar", new Vector3(0.4f, 2, 0.4f), new Colour(0x00FF00)),
            new Pose(new Vector3(1, 0, 1), Quaternion.Identity)
        );
        Scene scene = MadeUpRecordings.Flapper(0, 0).Scene with
        {
            Obstacles = [pillar],
            RayCount = 1,
            Markers = [],
            Channels = [],
        };
        Recording recording = MadeUpRecordings.Record(scene, 61, frame =>
        {
            Vector3 at = Vector3.UnitX * 8 * (float)frame.Time;
            Array.Fill(frame.Poses, new Pose(at, Quaternion.Identity));
            frame.Rays[0] = new Ray(at, new Vector3(1, 0, 0.8f), Hits: true);
        });
        using var stream = new MemoryStream();
        PictureFormats.Write(stream, extension, [recording], look);
        return stream.ToArray();
    }
}
