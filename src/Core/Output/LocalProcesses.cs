namespace Evolve.Core;

/// <summary>What this machine tells of its processes.</summary>
internal static class LocalProcesses
{
    public static bool IsRunning(int id)
    {
        try
        {
            System.Diagnostics.Process.GetProcessById(id).Dispose();
        }
        catch (ArgumentException)
        {
            return false;
        }

        // A dead process keeps its number, in state Z, until its parent asks after it.
        string stat = FromProc(() => File.ReadAllText(Invariant($"/proc/{id}/stat")));
        return !stat.AsSpan(stat.LastIndexOf(')') + 1).StartsWith(" Z");
    }

    /// <summary>What Linux says under /proc; empty elsewhere, or if it cannot be read.</summary>
    public static string FromProc(Func<string?> read)
    {
        try
        {
            return OperatingSystem.IsLinux() ? read() ?? "" : "";
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return "";
        }
    }
}
