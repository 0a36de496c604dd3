using Evolve.Core;

namespace Evolve.Reports;

/// <summary>Writes recordings in the format that a file's extension names.</summary>
internal static class RecordingFile
{
    private const string Page = ".html",
        Table = ".csv";

    // For all the recordings of a file together: about 130 MB of memory.
    private const long MaxNumbers = 32_000_000;

    /// <summary>The first is the default.</summary>
    public static IReadOnlyList<string> Extensions { get; } = [Page, Table, .. PictureFormats.Extensions];

    /// <summary>
    /// Calls <paramref name="play"/> once, with the recorder to play to, and returns what it returns.
    /// </summary>
    public static T Write<T>(string path, Func<IRecorder, T> play, ReplayLook? look = null) =>
        Write(path, new Lineup("", [""]), (_, recorder) => play(recorder), look)[0];

    /// <summary>
    /// Calls <paramref name="play"/> with each index in the lineup. One that plays alone keeps its own title, names and
    /// colours.
    /// </summary>
    public static T[] Write<T>(string path, Lineup lineup, Func<int, IRecorder, T> play, ReplayLook? look = null)
    {
        look ??= ReplayLook.Usual;
        string extension = Path.GetExtension(path).ToLowerInvariant();
        int count = lineup.Labels.Count;
        T[] results = [];
        if (extension == Table)
        {
            OutputFile.WriteText(path, writer =>
                results = [
                    .. lineup.Labels.Select(
                        (label, i) => play(i, new CsvRecorder(writer, count > 1 ? label : null, writesHeader: i == 0))
                    ),
                ]
            );
            return results;
        }

        if (extension == Page)
        {
            HtmlPage.RequireScripts(path);
        }

        PictureFormats.RequireLibrary(extension);
        Recording[] recordings = [.. lineup.Labels.Select(_ => new Recording(smooth: true, MaxNumbers / count))];
        results =
        [
            .. recordings.Select(
                (recording, i) =>
                    play(
                        i,
                        count > 1 ? lineup.Dress(i, recording)
                            : extension == Page ? new CrowdSample(recording)
                            : recording
                    )
            ),
        ];

        Recording[] shown = [.. recordings.Where(recording => recording.Frames.Count > 0)];
        if (shown.Length == 0)
        {
            throw new InputException(
                path,
                "there is nothing to draw, as no frame was recorded.",
                "Write a .csv file instead."
            );
        }

        // This refuses an overlay that the recording lacks, whatever the format.
        _ = look.OverlaysOf(shown);
        OutputFile.Write(
            path,
            extension == Page
                ? stream => ReplayPage.Write(stream, shown, look.Style.Title)
                : stream => PictureFormats.Write(stream, extension, shown, look)
        );
        return results;
    }
}
