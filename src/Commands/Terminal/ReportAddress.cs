using System.ComponentModel;
using System.Diagnostics;

namespace Evolve.Commands;

/// <summary>Tells the user where a live report is, and opens it if they ask.</summary>
internal static class ReportAddress
{
    // The browser must print nothing among our results, and must outlive a Ctrl-C that is meant for the run.
    private const string Detached = "trap '' INT; exec \"$0\" \"$1\" </dev/null >/dev/null 2>&1";

    // Long enough to learn that there is no browser.
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(300);

    public static void Announce(Terminal terminal, string page, bool opens)
    {
        string address = Of(page);
        terminal.Note($"Live report: {address}");
        if (opens && !TryOpen(address))
        {
            terminal.Note("warning: no browser could be started. Open that address yourself, or name one in BROWSER.");
        }
    }

    /// <summary>Each name is escaped by itself, since a folder's may hold "#", "?" or "%".</summary>
    private static string Of(string page)
    {
        string path = Path.GetFullPath(page);
        string root = Path.GetPathRoot(path)!;
        string[] names = path[root.Length..].Split(Path.DirectorySeparatorChar, StringSplitOptions.RemoveEmptyEntries);
        string start = OperatingSystem.IsWindows() ? new Uri(root).AbsoluteUri.TrimEnd('/') : "file://";
        return $"{start}/{string.Join('/', names.Select(Uri.EscapeDataString))}";
    }

    private static bool TryOpen(string address)
    {
        string browser =
            Environment.GetEnvironmentVariable("BROWSER") is { Length: > 0 } chosen ? chosen
            : OperatingSystem.IsMacOS() ? "open"
            : "xdg-open";
        ProcessStartInfo start = OperatingSystem.IsWindows()
            ? new(address) { UseShellExecute = true }
            : new("/bin/sh", ["-c", Detached, browser, address]);
        try
        {
            using var process = Process.Start(start);
            return process is null || !process.WaitForExit(Patience) || process.ExitCode == 0;
        }
        catch (Win32Exception)
        {
            return false;
        }
    }
}
