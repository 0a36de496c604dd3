using System.Security.Cryptography;
using Evolve.Core;

namespace Evolve.Experiments;

/// <summary>
/// The right to write a seed's files: a lease (Gray and Cheriton, "Leases: An Efficient Fault-Tolerant Mechanism for
/// Distributed File Cache Consistency") that needs no file locks.
/// </summary>
/// <remarks>
/// A process writes a claim file of its own, and only then looks for others, so of two that come at once at least one
/// sees the other and withdraws. The owner renews the file's date as it runs. A claim counts until that date is
/// <see cref="Lifetime"/> old, or its owner is seen to have ended.
/// </remarks>
internal sealed class SeedClaim : IDisposable
{
    public static readonly TimeSpan Lifetime = TimeSpan.FromSeconds(60);

    private const int Attempts = 4;
    private static readonly TimeSpan RenewalInterval = TimeSpan.FromSeconds(5);

    private readonly SeedFolder seed;
    private readonly FileStream held;
    private readonly string path;
    private readonly Lock gate = new();
    private readonly Timer timer;
    private DateTime renewed;
    private bool isReleased;

    private SeedClaim(SeedFolder seed, FileStream held)
    {
        this.seed = seed;
        this.held = held;
        path = ClaimFile.NewPath(seed);
        timer = new Timer(_ => RenewInBackground());
    }

    /// <summary>Whether another process has taken the seed over, so that this one may write nothing more.</summary>
    public bool IsLost { get; private set; }

    /// <summary>Keeps other processes out until disposed.</summary>
    /// <exception cref="InputException">Another process has the seed.</exception>
    public static SeedClaim Take(SeedFolder seed)
    {
        var claim = new SeedClaim(
            seed,
            SeedLock.TryTake(seed) ?? throw Refusal(seed, ClaimFile.FindLive(seed, lockIsFree: false))
        );
        try
        {
            claim.Stake();
            return claim;
        }
        catch
        {
            claim.Dispose();
            throw;
        }
    }

    /// <summary>Whether a process has the seed. Changes nothing.</summary>
    public static bool Exists(SeedFolder seed) =>
        SeedLock.Probe(seed) is var (isHeld, works)
        && (isHeld || ClaimFile.FindLive(seed, lockIsFree: works) is not null);

    /// <summary>Changes nothing.</summary>
    /// <exception cref="InputException">Another process has the seed.</exception>
    public static void RefuseIfTaken(SeedFolder seed)
    {
        // A rival that is about to withdraw looks like an owner, but not for long.
        for (int attempt = 1; Exists(seed); attempt++, Thread.Sleep(20))
        {
            if (attempt == Attempts)
            {
                throw Refusal(seed, ClaimFile.FindLive(seed, lockIsFree: false));
            }
        }
    }

    /// <summary>Call before writing: a process that was suspended may have outlived its claim.</summary>
    /// <exception cref="InputException">It has.</exception>
    public void Confirm()
    {
        // By the calendar, since a stopwatch may stand still while the machine sleeps.
        if ((DateTime.UtcNow - renewed).Duration() > 2 * RenewalInterval)
        {
            Renew();
        }

        if (IsLost)
        {
            throw new InputException(
                seed.Path,
                "this process's claim on the seed is gone: another took it over, or the folder was moved.",
                "See \"evolve status\"."
            );
        }
    }

    /// <summary>Moves the claim's date on, or finds that it is lost.</summary>
    public void Renew()
    {
        lock (gate)
        {
            try
            {
                if (!isReleased && !IsLost)
                {
                    // Writing has the file system's clock set the date, which is one clock for all machines.
                    NetworkFiles.RetryIfStale(() =>
                    {
                        using var file = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
                        file.WriteByte((byte)'{');
                    });
                    renewed = DateTime.UtcNow;
                }
            }
            catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
            {
                IsLost = true;
            }
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            if (isReleased)
            {
                return;
            }

            isReleased = true;
        }

        timer.Dispose();
        Remove(path);
        held.Dispose();
    }

    private static InputException Refusal(SeedFolder seed, ClaimFile? rival) =>
        new(
            seed.Path,
            rival?.Owner is { } owner
                ? Invariant($"another process is running this seed: {owner.Process} on {UserText.Quote(owner.Host)}.")
                : "another process is running this seed.",
            Invariant(
                $"Wait for it to end, or stop it first. If it has died, its claim ends within {Lifetime.TotalSeconds} s."
            )
        );

    private static void Remove(string path)
    {
        try
        {
            File.Delete(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // It will expire.
        }
    }

    private void Stake()
    {
        bool lockWorks = SeedLock.KeepsOthersOut(seed);
        for (int attempt = 1; ; attempt++)
        {
            OutputFile.WriteText(path, Json.Write(ClaimOwner.ThisProcess with { HoldsLock = lockWorks }) + "\n");
            renewed = DateTime.UtcNow;
            DateTime now = File.GetLastWriteTimeUtc(path);
            ClaimFile[] others = Array.FindAll(ClaimFile.ReadAll(seed), claim => claim.Path != path);
            if (Array.Find(others, claim => claim.Counts(now, lockWorks)) is not { } rival)
            {
                Array.ForEach(others, claim => NetworkFiles.RetryIfStale(() => File.Delete(claim.Path)));
                RemoveDrafts();
                timer.Change(RenewalInterval, RenewalInterval);
                return;
            }

            if (attempt == Attempts)
            {
                throw Refusal(seed, rival);
            }

            // The rival may be withdrawing too. Pauses of different lengths let one of the two come first.
            Remove(path);
            Thread.Sleep(RandomNumberGenerator.GetInt32(10, 100));
        }
    }

    // Only a seed's owner writes its results. Rivals write claims, and anyone may write a report or a figure.
    private void RemoveDrafts() =>
        Drafts.RemoveAbandoned(
            path,
            concerns: _ => true,
            isOnlyOurs: name =>
                !name.StartsWith(ClaimFile.Prefix, StringComparison.Ordinal)
                && Path.GetExtension(name) is ".json" or ".jsonl" or ".csv" or ".toml"
        );

    private void RenewInBackground()
    {
        try
        {
            Renew();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // If the trouble lasts, Confirm meets it on a thread that can report it.
        }
    }
}
