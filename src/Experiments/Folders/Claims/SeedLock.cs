using Evolve.Core;

namespace Evolve.Experiments;

/// <summary>
/// The system's lock on a seed's <c>lock</c> file. It is freed the moment its owner dies, but on many network file
/// systems it does nothing.
/// </summary>
internal static class SeedLock
{
    private const string Name = "lock";

    /// <summary>Null if another process holds it.</summary>
    public static FileStream? TryTake(SeedFolder seed)
    {
        // Creating the file first keeps a full or read-only disk from being taken for a rival.
        if (!File.Exists(seed.File(Name)))
        {
            File.AppendAllText(seed.File(Name), "");
        }

        // An onlooker holds the lock for an instant, so try a few times.
        for (int attempt = 0; attempt < 5; attempt++, Thread.Sleep(20))
        {
            if (TryOpen(seed, FileAccess.ReadWrite, FileShare.None) is { } held)
            {
                return held;
            }
        }

        return null;
    }

    /// <summary>Whether a process holds it, and whether this one would know if a process on this machine did.</summary>
    public static (bool IsHeld, bool Works) Probe(SeedFolder seed)
    {
        if (!File.Exists(seed.File(Name)))
        {
            return (false, false);
        }

        using FileStream? shared = TryOpen(seed, FileAccess.Read, FileShare.Read);
        return shared is null ? (true, true) : (false, KeepsOthersOut(seed));
    }

    /// <summary>While this process has the file open: whether that stops it from being locked again.</summary>
    public static bool KeepsOthersOut(SeedFolder seed)
    {
        using FileStream? second = TryOpen(seed, FileAccess.Read, FileShare.None);
        return second is null;
    }

    private static FileStream? TryOpen(SeedFolder seed, FileAccess access, FileShare share)
    {
        try
        {
            return NetworkFiles.RetryIfStale(() =>
                new FileStream(seed.File(Name), FileMode.Open, access, share, bufferSize: 0)
            );
        }
        catch (IOException)
        {
            return null;
        }
    }
}
