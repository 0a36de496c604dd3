using System.Globalization;

namespace Evolve.Core;

/// <summary>The files <c>NAME.PID.tmp</c>, which become NAME when they are whole. A kill leaves one behind.</summary>
internal static class Drafts
{
    private const string Extension = ".tmp";

    // The writer may be on another machine, where only its silence shows that it has ended.
    private static readonly TimeSpan LongestSilence = TimeSpan.FromMinutes(10);

    public static string Of(string path) => Invariant($"{path}.{Environment.ProcessId}{Extension}");

    /// <summary>Removes the drafts in a folder whose writers have ended. One that cannot be removed is left.</summary>
    /// <param name="justWritten">A file in the folder. Its date tells the time by the file system's clock.</param>
    /// <param name="concerns">Picks the drafts to look at, by the name of the file that each was to become.</param>
    /// <param name="isOnlyOurs">Picks, likewise, those that no other process may be writing.</param>
    public static void RemoveAbandoned(
        string justWritten,
        Func<string, bool> concerns,
        Func<string, bool>? isOnlyOurs = null
    )
    {
        var written = new FileInfo(justWritten);
        try
        {
            foreach (FileInfo draft in written.Directory!.GetFiles($"*{Extension}"))
            {
                if (
                    Parse(draft.Name) is var (name, writer)
                    && concerns(name)
                    && (isOnlyOurs?.Invoke(name) == true || IsAbandoned(draft, writer, written.LastWriteTimeUtc))
                )
                {
                    draft.Delete();
                }
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Tidying must not fail the write that it follows.
        }
    }

    private static (string Name, int Writer)? Parse(string draft)
    {
        string stem = Path.GetFileNameWithoutExtension(draft);
        int dot = stem.LastIndexOf('.');
        return
            dot > 0
            && int.TryParse(stem.AsSpan(dot + 1), NumberStyles.None, CultureInfo.InvariantCulture, out int writer)
            ? (stem[..dot], writer)
            : null;
    }

    private static bool IsAbandoned(FileInfo draft, int writer, DateTime now)
    {
        bool isOnThisMachine =
            !draft.FullName.StartsWith(@"\\", StringComparison.Ordinal)
            && new DriveInfo(draft.DirectoryName!).DriveType != DriveType.Network;
        bool hasEnded =
            now - draft.LastWriteTimeUtc > LongestSilence || (isOnThisMachine && !LocalProcesses.IsRunning(writer));
        return hasEnded && !IsOpen(draft);
    }

    // A writer in another container has a number that means nothing here, but its lock shows.
    private static bool IsOpen(FileInfo draft)
    {
        try
        {
            draft.Open(FileMode.Open, FileAccess.Read, FileShare.None).Dispose();
            return false;
        }
        catch (IOException)
        {
            return true;
        }
    }
}
