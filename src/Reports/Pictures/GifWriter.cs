using System.Globalization;
using Evolve.Core;
using Sdcb.SimdCodecs.Gif;
using SkiaSharp;

namespace Evolve.Reports;

/// <summary>Recordings as a looping GIF. The viewpoint stays still, so each frame stores only what moved.</summary>
internal static class GifWriter
{
    public const int MaxFrames = 300,
        MaxCrowdFrames = 100;

    private const int Width = 640,
        Height = 360,
        CloseUpWidth = 190,
        MaxCloseUps = 3,
        CrowdSide = 480,
        FramesPerBeat = 8;

    // Each part is encoded by itself, with its own palette. Memory follows this, and not the number of frames.
    private const int FramesPerPart = 25;
    private const int MaxLegendRows = 3;

    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(40),
        LastPause = TimeSpan.FromSeconds(1);

    public static void Write(Stream stream, IReadOnlyList<Recording> recordings)
    {
        Figure.RequireSkia();
        if (recordings[0].Scene.Crowd is not null)
        {
            WriteCrowd(stream, recordings[0]);
        }
        else
        {
            WriteActors(stream, Track.AllOf(recordings));
        }
    }

    /// <summary>
    /// When to take each frame. A long flight has too many beats to show each, and even steps would catch the wings at
    /// random. So, like a stroboscope, it skips whole beats and takes each frame a little later in the stroke than the
    /// last.
    /// </summary>
    public static (List<double> Times, bool Strobed) Schedule(double duration, double playbackRate, Wingbeat? beat)
    {
        double coarsest = duration / (MaxFrames - 1),
            advance = beat?.Period / FramesPerBeat ?? double.MaxValue;
        double step = Math.Max(coarsest, Math.Min(advance, Tick.TotalSeconds * playbackRate));
        bool strobed = coarsest > 1.5 * advance;
        if (strobed)
        {
            step = (Math.Ceiling((coarsest - advance) / beat!.Period) * beat.Period) + advance;
        }

        List<double> times = [0];
        for (double time = step; time < duration - (step / 2); time = times[^1] + step)
        {
            times.Add(strobed ? Math.Min(duration, beat!.Match(like: times[^1] + advance, near: time)) : time);
        }

        return (duration > times[^1] ? [.. times.Append(duration).Spread(MaxFrames)] : times, strobed);
    }

    private static void WriteActors(Stream stream, List<Track> tracks)
    {
        Scene scene = tracks[0].Recording.Scene;
        Track[] featured = (tracks[0].Recording == tracks[^1].Recording ? Track.Featured(tracks) : [.. tracks]).Spread(
            MaxCloseUps
        );
        BodyPainter[] painters = [.. featured.Select(track => new BodyPainter(track))];
        var legend = new ColourKey(Track.Names(tracks), Width - 24, MaxLegendRows);
        int extraHeight = Math.Max(0, legend.Height - ColourKey.RowHeight);
        var view = new PathView(
            tracks,
            new SKRect(-10, extraHeight + (tracks.Count > 1 ? 44 : 28), Width - CloseUpWidth + 20, Height - 24),
            bodySize: 40
        );
        (List<double> times, bool strobed) = Schedule(
            tracks.Max(track => track.Duration),
            scene.PlaybackRate,
            Wingbeat.Find(Track.Featured(tracks)[0])
        );
        float cell = (Height - 56f - extraHeight) / featured.Length;
        Encode(stream, scene, new SKSizeI(Width, Height), times, Tick, (canvas, index) =>
        {
            legend.Draw(canvas, 12, 40);
            Lettering.Note.Draw(
                canvas,
                $"On the path, {view.SizeNote}.{(strobed ? " Strobed: the wings beat faster than they seem to." : "")}",
                12,
                Height - 10
            );
            view.DrawStage(canvas);
            view.DrawFlight(canvas, times[index], strobed: false);
            foreach ((int i, Track track) in featured.Index())
            {
                Pose[] poses = track.PosesAt(times[index]);
                var centre = new SKPoint(Width - (CloseUpWidth / 2) - 4, 36 + extraHeight + ((i + 0.5f) * cell));
                painters[i]
                    .Paint(
                        canvas,
                        view.Camera with
                        {
                            Target = poses[0].Position,
                            Centre = centre,
                            Scale = Math.Min(cell, CloseUpWidth) / 2 / track.Reach,
                        },
                        poses
                    );
            }
        });
    }

    // Agents are not interpolated, since they may wrap round the walls between frames.
    private static void WriteCrowd(Stream stream, Recording recording)
    {
        Frame[] frames = recording.Frames.Spread(MaxCrowdFrames);
        var view = new CrowdView(recording.Scene);
        var area = new SKRect(4, 48, CrowdSide - 4, CrowdSide - 4);
        bool gathers = view.IsGathered(frames[^1]),
            follows = gathers || view.Walls is null;
        Camera[] cameras =
        [
            .. frames.Select(frame =>
                view.Sight.Fit(
                    follows ? CrowdView.Core(frame) : view.Walls!.Value.Corners,
                    SKRect.Inflate(area, -16, -16)
                )
            ),
        ];
        double seconds = frames[^1].Time / recording.Scene.PlaybackRate / frames.Length;
        Encode(
            stream,
            recording.Scene,
            new SKSizeI(CrowdSide, CrowdSide),
            [.. frames.Select(frame => frame.Time)],
            TimeSpan.FromSeconds(Math.Clamp(seconds, 0.04, 0.12)),
            (canvas, index) =>
            {
                // The scale of a view that follows the crowd is steadied over the frames on either side.
                int reach = Math.Min(4, Math.Min(index, frames.Length - 1 - index));
                Camera[] near = cameras[(index - reach)..(index + reach + 1)];
                Camera camera = cameras[index] with { Scale = near.Average(other => other.Scale) };
                new ColourKey(view.Census(frames[index]), CrowdSide - 24, maxRows: 1).Draw(canvas, 12, 40);
                view.DrawAgents(canvas, camera, frames[index], area);
                if (gathers)
                {
                    view.DrawInset(canvas, frames[index], SKRect.Create(4, CrowdSide - 94, 90, 90));
                }
                else
                {
                    view.DrawWalls(canvas, camera);
                }

                canvas.ScaleBar(new SKPoint(CrowdSide - 12, CrowdSide - 8), camera.Scale, recording.Scene.LengthUnit);
            }
        );
    }

    private static void Encode(
        Stream stream,
        Scene scene,
        SKSizeI size,
        List<double> times,
        TimeSpan tick,
        Action<SKCanvas, int> draw
    )
    {
        using var bitmap = new SKBitmap(size.Width, size.Height, SKColorType.Rgba8888, SKAlphaType.Opaque);
        using var canvas = new SKCanvas(bitmap);
        var joiner = new GifJoiner(stream);
        var options = new GifEncodeOptions { LoopCount = 0, Dither = false };
        byte[][] buffers = new byte[FramesPerPart][];
        foreach (int[] part in Enumerable.Range(0, times.Count).Chunk(FramesPerPart))
        {
            List<GifAnimationFrame> frames = [];
            foreach (int index in part)
            {
                canvas.Clear(SKColors.White);
                DrawCaption(canvas, scene, size.Width, times[index], times[^1]);
                draw(canvas, index);
                byte[] rgb = buffers[frames.Count] ??= new byte[3 * size.Width * size.Height];
                DropAlpha(bitmap.GetPixelSpan(), rgb);
                frames.Add(new GifAnimationFrame(rgb, index == times.Count - 1 ? LastPause : tick));
            }

            joiner.Append(GifEncoder.EncodeAnimation(frames, size.Width, size.Height, channels: 3, options));
        }

        joiner.Finish();
    }

    private static void DrawCaption(SKCanvas canvas, Scene scene, int width, double time, double duration)
    {
        Units.Unit unit = Units.Fitting(duration, scene.TimeUnit);
        string format = (duration * unit.Factor) switch
        {
            < 1 => "0.00",
            < 1000 => "0.0",
            _ => "#,0",
        };
        string clock = (time * unit.Factor).ToString(format, CultureInfo.InvariantCulture);
        Lettering.Heading.Draw(canvas, scene.Title, 12, 22, width - 120);
        (Lettering.Body with { Align = SKTextAlign.Right }).Draw(canvas, $"{clock} {unit.Name}", width - 12, 22);
    }

    private static void DropAlpha(ReadOnlySpan<byte> rgba, Span<byte> rgb)
    {
        for (int from = 0, to = 0; to < rgb.Length; from += 4, to += 3)
        {
            rgb[to] = rgba[from];
            rgb[to + 1] = rgba[from + 1];
            rgb[to + 2] = rgba[from + 2];
        }
    }
}
