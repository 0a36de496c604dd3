using System.ComponentModel;
using System.Diagnostics;
using Evolve.Core;
using SkiaSharp;

namespace Evolve.Reports;

/// <summary>Recordings as an MP4 film, at the speed of the replay page. The user's ffmpeg encodes it.</summary>
internal static class Mp4Writer
{
    private const string Program = "ffmpeg";
    private const int Scale = 2;
    private const int MaxSeconds = 300;
    private const double HoldSeconds = 2;

    // A beat that would get fewer frames than this at the usual rate doubles the rate.
    private const int UsualFrameRate = 30;
    private const int LeastFramesPerBeat = 6;

    /// <exception cref="CannotDrawException">ffmpeg is not installed.</exception>
    public static void RequireEncoder() => Run(["-version"], _ => { });

    /// <exception cref="InputException">The film would be too long.</exception>
    /// <exception cref="CannotDrawException">ffmpeg is missing, or has failed.</exception>
    public static void Write(Stream stream, IReadOnlyList<Recording> recordings, ReplayLook look)
    {
        Scene scene = recordings[0].Scene;
        List<Track> tracks = scene.Crowd is null ? Track.AllOf(recordings) : [];
        Film film =
            scene.Crowd is not null ? new CrowdFilm(recordings[0], look, int.MaxValue)
            : recordings.Count == 1 && scene.ViewDirection is null ? new ChaseFilm(tracks, look)
            : new CourseFilm(recordings, tracks, look);
        double rate = scene.PlaybackRate * look.Speed;
        double seconds = film.Duration / rate;
        if (seconds > MaxSeconds)
        {
            throw new InputException(
                "--out",
                Invariant($"the film would last {seconds:N0} s, and the limit is {MaxSeconds} s."),
                Invariant(
                    $"Play it faster, with --speed {Math.Ceiling(100 * look.Speed * seconds / MaxSeconds) / 100} or more."
                )
            );
        }

        double beatSeconds = (tracks.Count > 0 ? Wingbeat.Find(Track.Featured(tracks)[0])?.Period / rate : null) ?? 1;
        int frameRate = beatSeconds * UsualFrameRate < LeastFramesPerBeat ? 2 * UsualFrameRate : UsualFrameRate;
        IEnumerable<double> times = Enumerable
            .Range(0, (int)Math.Ceiling((seconds + HoldSeconds) * frameRate))
            .Select(frame => Math.Min(film.Duration, rate * frame / frameRate));
        Encode(stream, film, times, frameRate);
    }

    // ffmpeg goes back to write the film's index at its start, so it needs a file of its own.
    private static void Encode(Stream stream, Film film, IEnumerable<double> times, int frameRate)
    {
        using var bitmap = new SKBitmap(
            Scale * film.Size.Width,
            Scale * film.Size.Height,
            SKColorType.Rgba8888,
            SKAlphaType.Opaque
        );
        using var canvas = new SKCanvas(bitmap);
        canvas.Scale(Scale);
        void Feed(Stream pipe)
        {
            double drawn = double.NaN;
            foreach (double time in times)
            {
                if (time != drawn)
                {
                    film.Draw(canvas, drawn = time);
                }

                pipe.Write(bitmap.GetPixelSpan());
            }
        }

        DirectoryInfo folder = Directory.CreateTempSubdirectory("evolve-film-");
        try
        {
            string path = Path.Combine(folder.FullName, "film.mp4");
            string input = Invariant(
                $"-f rawvideo -pix_fmt rgba -s {bitmap.Width}x{bitmap.Height} -r {frameRate} -i -"
            );

            // H.264 in 4:2:0 is what slides and browsers play. Without a codec's name, ffmpeg takes the best that it has.
            const string Output =
                "-vf scale=out_color_matrix=bt709 -colorspace bt709 -pix_fmt yuv420p -preset veryfast -crf 20 -movflags +faststart";
            Run(["-v", "error", .. input.Split(' '), .. Output.Split(' '), path], Feed);
            using FileStream encoded = File.OpenRead(path);
            encoded.CopyTo(stream);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static void Run(string[] arguments, Action<Stream> feed)
    {
        using Process process = Start(arguments);
        Task<string> complaint = process.StandardError.ReadToEndAsync();
        process.BeginOutputReadLine();
        bool wasFed = false;
        try
        {
            using Stream pipe = process.StandardInput.BaseStream;
            feed(pipe);
            wasFed = true;
        }
        catch (IOException)
        {
            // It has closed the pipe, and says why below.
        }

        process.WaitForExit();
        if (process.ExitCode != 0 || !wasFed)
        {
            throw new CannotDrawException(
                $"{Program} could not make the film: {UserText.Printable(complaint.Result.Trim())}"
            );
        }
    }

    private static Process Start(string[] arguments)
    {
        try
        {
            return Process.Start(
                new ProcessStartInfo(Program, arguments)
                {
                    RedirectStandardInput = true,
                    RedirectStandardOutput = true,
                    RedirectStandardError = true,
                }
            )!;
        }
        catch (Win32Exception)
        {
            throw new CannotDrawException(
                $"An .mp4 file needs the program {Program}, which is not on the PATH. Install it with \"apt install ffmpeg\", "
                    + "\"brew install ffmpeg\" or \"winget install ffmpeg\", or write a .gif file."
            );
        }
    }
}
