using Evolve.Core;

namespace Evolve.Reports;

/// <summary>What the user wants of a replay's page, figure or film.</summary>
internal sealed record ReplayLook
{
    public static ReplayLook Usual { get; } = new();

    /// <summary>Of a figure. Its title serves pages and films too.</summary>
    public FigureStyle Style { get; init; } = FigureStyle.Usual;

    /// <summary>The names of the overlays to draw. A page has all that there are, and a button for each.</summary>
    public IReadOnlyList<string> OverlayNames { get; init; } = [];

    /// <summary>Of an MP4 film, as a multiple of the page's normal speed.</summary>
    public double Speed { get; init; } = 1;

    /// <summary>Of the last recording, which is the one to watch.</summary>
    /// <exception cref="InputException">It lacks one of them.</exception>
    public Overlay[] OverlaysOf(IReadOnlyList<Recording> recordings)
    {
        Overlay[] all = OverlayNames.Count == 0 ? [] : [.. Overlays.Of(recordings[^1])];
        return
        [
            .. OverlayNames.Select(name =>
                Array.Find(all, overlay => overlay.Name == name)
                ?? throw new InputException($"--{name}", WhyMissing(name), "Leave the option out.")
            ),
        ];
    }

    private static string WhyMissing(string name) =>
        name switch
        {
            Overlay.Rays => "the recording has no rays, which need the sensor \"rays\".",
            Overlay.Contacts => "nothing touches a surface in the recording.",
            _ => "only a flyer has a wake.",
        };
}
