using Evolve.Core;

namespace Evolve.Reports;

/// <summary>The formats that need no browser, by extension. Each writes recordings that play together.</summary>
internal static class PictureFormats
{
    public static IReadOnlyList<string> Extensions { get; } = [.. Figure.Extensions, ".gif", ".mp4", ".glb"];

    public static void Write(Stream stream, string extension, IReadOnlyList<Recording> recordings, ReplayLook look)
    {
        switch (extension)
        {
            case ".gif":
                GifWriter.Write(stream, Moving(recordings), look);
                break;
            case ".mp4":
                Mp4Writer.Write(stream, Moving(recordings), look);
                break;
            case ".glb":
                GltfWriter.Write(stream, Moving(recordings), look.OverlaysOf(recordings));
                break;
            default:
                using (Figure figure = RecordingFigure.Draw(Played(recordings), look))
                {
                    figure.Write(stream, extension);
                }

                break;
        }
    }

    /// <summary>Call before a simulation whose picture could not be drawn afterwards.</summary>
    /// <exception cref="CannotDrawException">The format needs Skia, whose library does not load, or ffmpeg.</exception>
    public static void RequireLibrary(string extension)
    {
        if (Extensions.Contains(extension) && extension != ".glb")
        {
            Figure.RequireSkia();
        }

        if (extension == ".mp4")
        {
            Mp4Writer.RequireEncoder();
        }
    }

    private static Recording[] Played(IReadOnlyList<Recording> recordings) =>
        recordings.Where(recording => recording.Frames.Count > 0).ToArray() is [_, ..] played
            ? played
            : throw new InputException(
                "--out",
                "there is nothing to draw: the simulation failed before its first frame.",
                "Check the settings."
            );

    private static Recording[] Moving(IReadOnlyList<Recording> recordings) =>
        Played(recordings)
            is [{ Scene: { Crowd.Types.Count: > 0 } or { Actors: [{ Shapes.Count: > 0 }, ..] } }, ..] played
            ? played
            : throw new InputException(
                "--out",
                "this model has no body to animate.",
                "Write its numbers to a .csv file, or its charts to a .png, .svg or .pdf file."
            );
}
