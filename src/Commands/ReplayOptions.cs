using System.CommandLine;
using System.Globalization;
using Evolve.Core;
using Evolve.Reports;

namespace Evolve.Commands;

/// <summary>The options of the commands that write a recording.</summary>
internal sealed class ReplayOptions
{
    private readonly FigureOptions figure;
    private readonly Option<bool>[] overlays;

    private readonly Option<string> speed = new("--speed")
    {
        Description = "The speed of an .mp4 film, as a multiple of the page's: 0.25 is slow motion.",
        HelpName = "X",
    };

    /// <param name="command">Gains the options.</param>
    /// <param name="hasWake">Whether the command passes <see cref="IRecorder.WantsWake"/> on.</param>
    public ReplayOptions(Command command, bool hasWake)
    {
        static Option<bool> Switch(string name, string description) => new($"--{name}") { Description = description };
        overlays =
        [
            .. hasWake
                ? [Switch(Overlay.Wake, "Show the wake that a vortex lattice sheds. It takes some seconds.")]
                : (Option<bool>[])[],
            Switch(Overlay.Rays, "Draw the rays in a figure or a film. A page always has them."),
            Switch(Overlay.Contacts, "Draw the contact forces in a figure or a film. A page always has them."),
        ];
        Array.ForEach<Option>([.. overlays, speed], command.Add);
        figure = new FigureOptions(command);
    }

    /// <summary>Call it before any work is done.</summary>
    /// <exception cref="InputException">An option is wrong, or would have no effect on the file.</exception>
    public ReplayLook Read(ParseResult parsed, string? file)
    {
        string extension = Path.GetExtension(file)?.ToLowerInvariant() ?? "";
        string[] drawn = [.. RecordingFile.Extensions.Except([".csv"])];
        FigureOptions.RefuseGiven(parsed, drawn.Contains(extension) ? [] : overlays, "a page or a picture", drawn);
        FigureOptions.RefuseGiven(parsed, extension == ".mp4" ? [] : [speed], "an MP4 film", [".mp4"]);
        return new ReplayLook
        {
            Style = figure.Read(parsed, file, hasTitle: extension is ".html" or ".gif" or ".mp4"),
            OverlayNames =
            [
                .. overlays.Where(option => parsed.GetValue(option)).Select(option => option.Name.TrimStart('-')),
            ],
            Speed = parsed.GetValue(speed) is { } text ? ParseSpeed(text) : 1,
        };
    }

    private double ParseSpeed(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
        && number is >= 0.001 and <= 1000
            ? number
            : throw new InputException(
                $"{speed.Name} {UserText.Quote(text)}",
                "this is not a number from 0.001 to 1000.",
                "Write, for example, 0.25."
            );
}
