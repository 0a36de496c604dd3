namespace Evolve.Core;

/// <summary>Allows for a folder that is on another machine.</summary>
internal static class NetworkFiles
{
    private const int Attempts = 4;

    /// <summary>Whether it is ESTALE: another machine has removed or replaced the file since this one looked it up.</summary>
    public static bool IsStale(Exception error) =>
        error is IOException && error.HResult == (OperatingSystem.IsLinux() ? 116 : 70);

    /// <summary>Opening the file again finds its replacement, or finds that it is gone.</summary>
    public static T RetryIfStale<T>(Func<T> openAndUse)
    {
        for (int attempt = 1; ; attempt++)
        {
            try
            {
                return openAndUse();
            }
            catch (IOException error) when (IsStale(error) && attempt < Attempts)
            {
                Thread.Sleep(10 * attempt);
            }
        }
    }

    public static void RetryIfStale(Action openAndUse) =>
        RetryIfStale(() =>
        {
            openAndUse();
            return true;
        });

    /// <summary>
    /// The time by the clock that dates a folder's files, which may be minutes from this machine's. It is read from a
    /// file made for an instant. Where none can be made, this machine's clock must serve.
    /// </summary>
    /// <param name="probe">A path in the folder that nobody else uses.</param>
    public static DateTime Now(string probe)
    {
        try
        {
            using var file = File.OpenHandle(
                Drafts.Of(probe),
                FileMode.CreateNew,
                FileAccess.Write,
                FileShare.Read,
                FileOptions.DeleteOnClose
            );
            return File.GetLastWriteTimeUtc(file);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return DateTime.UtcNow;
        }
    }
}
