using Evolve.Core;
using Sdcb.SimdCodecs.Gif;
using SkiaSharp;

namespace Evolve.Reports;

/// <summary>Recordings as a looping GIF. The viewpoint stays still, so each frame stores only what moved.</summary>
internal static class GifWriter
{
    public const int MaxFrames = 300,
        MaxCrowdFrames = 100;

    private const int FramesPerBeat = 8;

    // Each part is encoded by itself, with its own palette. Memory follows this, and not the number of frames.
    private const int FramesPerPart = 25;

    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(40),
        LastPause = TimeSpan.FromSeconds(2);

    public static void Write(Stream stream, IReadOnlyList<Recording> recordings, ReplayLook look)
    {
        Figure.RequireSkia();
        double rate = recordings[0].Scene.PlaybackRate;
        if (recordings[0].Scene.Crowd is not null)
        {
            var crowd = new CrowdFilm(recordings[0], look, MaxCrowdFrames);
            double seconds = crowd.Duration / rate / crowd.Times.Length;
            Encode(stream, crowd, [.. crowd.Times], TimeSpan.FromSeconds(Math.Clamp(seconds, 0.04, 0.12)));
            return;
        }

        List<Track> tracks = Track.AllOf(recordings);
        Wingbeat? beat = Wingbeat.Find(Track.Featured(tracks)[0]);
        (List<double> times, bool strobed) = Schedule(tracks.Max(track => track.Duration), rate, beat);
        Encode(stream, new CourseFilm(recordings, tracks, look) { IsStrobed = strobed }, times, Tick);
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

    private static void Encode(Stream stream, Film film, List<double> times, TimeSpan tick)
    {
        SKSizeI size = film.Size;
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
                film.Draw(canvas, times[index]);
                byte[] rgb = buffers[frames.Count] ??= new byte[3 * size.Width * size.Height];
                DropAlpha(bitmap.GetPixelSpan(), rgb);
                frames.Add(new GifAnimationFrame(rgb, index == times.Count - 1 ? LastPause : tick));
            }

            joiner.Append(GifEncoder.EncodeAnimation(frames, size.Width, size.Height, channels: 3, options));
        }

        joiner.Finish();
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
