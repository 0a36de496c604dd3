using System.Net;
using Evolve.Core;

namespace Evolve.Reports;

/// <summary>The parts of a page that is one file and asks nothing of the network.</summary>
internal static class HtmlPage
{
    private const string Cause =
        "Evolve was built without Node.js or its packages, so it cannot make interactive pages.";
    private const string Fix =
        "Install Node.js 20 or later, then run \"npm ci\" and \"dotnet build\" in Evolve's source folder.";

    /// <summary>Whether the build could bundle the pages' scripts.</summary>
    public static bool HasScripts => typeof(HtmlPage).Assembly.GetManifestResourceInfo("pages/Viewer.js") is not null;

    /// <summary>What to show in place of an interactive part when there are no scripts.</summary>
    public static string MissingScripts => $"{Cause} {Fix}";

    /// <exception cref="InputException">There are no scripts for the page at <paramref name="path"/>.</exception>
    public static void RequireScripts(string path)
    {
        if (!HasScripts)
        {
            throw new InputException(path, Cause, $"{Fix} Or choose another kind of file with --out.");
        }
    }

    /// <summary>Makes text safe between tags and in a quoted attribute.</summary>
    public static string Escape(string text) => WebUtility.HtmlEncode(UserText.Printable(text));

    /// <summary>
    /// An element that holds a value as JSON, in which <see cref="Json"/> leaves no "&lt;" to end it early.
    /// </summary>
    public static string Data(string id, object value) => JsonElement(id, Json.Write(value));

    /// <summary>The same for what <see cref="Json"/> has already written.</summary>
    public static string JsonElement(string id, string json) =>
        $"<script type=\"application/json\" id=\"{Escape(id)}\">{json}</script>\n";

    /// <summary>
    /// The styles and script made from src/Reports/<paramref name="folder"/>/Page/main.ts, or nothing without
    /// <see cref="HasScripts"/>.
    /// </summary>
    public static string Bundle(string folder) => Inline("style", $"{folder}.css") + Inline("script", $"{folder}.js");

    /// <summary>A whole page, from a title that is text and a body that is HTML. It may be allowed one more kind of source.</summary>
    public static string Document(string title, string body, string allowance = "") =>
        $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:; {allowance}">
            <link rel="icon" href="data:,">
            <title>{Escape(title)}</title>
            </head>
            <body>
            {body}</body>
            </html>

            """;

    private static string Inline(string tag, string file)
    {
        if (typeof(HtmlPage).Assembly.GetManifestResourceStream($"pages/{file}") is not { } stream)
        {
            return "";
        }

        using var reader = new StreamReader(stream);
        return $"<{tag}>{reader.ReadToEnd()}</{tag}>\n";
    }
}
