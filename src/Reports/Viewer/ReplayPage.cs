using Evolve.Core;

namespace Evolve.Reports;

/// <summary>The interactive replay of recordings that play together.</summary>
internal static class ReplayPage
{
    /// <summary>A page that is all replay.</summary>
    public static void Write(Stream stream, IReadOnlyList<Recording> recordings, string? title = null)
    {
        string body =
            "<div class=\"replay whole\"><noscript>The replay needs JavaScript.</noscript></div>\n"
            + HtmlPage.Data("replay-data", DataOf(recordings, title))
            + HtmlPage.Bundle("Viewer");
        string name = string.IsNullOrEmpty(title) ? recordings[0].Scene.Title : title;
        stream.Write(OutputFile.Utf8.GetBytes(HtmlPage.Document(name, body)));
    }

    /// <summary>What Page/data.ts reads. At least one of the recordings must have a frame.</summary>
    public static object DataOf(IReadOnlyList<Recording> recordings, string? title = null)
    {
        Recording[] takes = [.. recordings.Where(recording => recording.Frames.Count > 0)];
        Scene scene = takes[0].Scene;
        return new
        {
            Title = title ?? scene.Title,
            scene.LengthUnit,
            scene.TimeUnit,
            scene.PlaybackRate,
            Palette = Lineup.Colours.Select(colour => colour.ToString()),
            Takes = takes.Select(take =>
                PackedTake.Of(take, hasObstacles: take == takes[^1], actor =>
                    recordings.Count > 1
                        ? take.Scene.Actors[actor].Shapes[0].Colour
                        : Lineup.Colours[actor % Lineup.Colours.Count]
                )
            ),
        };
    }
}
