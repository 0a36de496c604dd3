using System.Text.Json;
using Evolve.Core;

namespace Evolve.Experiments;

/// <summary>The file of a <see cref="SeedClaim"/>, as another process finds it.</summary>
/// <param name="Path">In the seed's folder.</param>
/// <param name="Renewed">By the file system's clock, which is one clock for all machines.</param>
/// <param name="Owner">Null if the file cannot be understood.</param>
internal sealed record ClaimFile(string Path, DateTime Renewed, ClaimOwner? Owner)
{
    public const string Prefix = "claim-";

    public static string NewPath(SeedFolder seed) => seed.File($"{Prefix}{Guid.NewGuid():N}.json");

    public static ClaimFile[] ReadAll(SeedFolder seed) =>
        Directory.Exists(seed.Path)
            ?
            [
                .. NetworkFiles
                    .RetryIfStale(() => Directory.GetFiles(seed.Path, $"{Prefix}*.json"))
                    .Select(Read)
                    .OfType<ClaimFile>(),
            ]
            : [];

    /// <summary>The first that counts, if any does.</summary>
    public static ClaimFile? FindLive(SeedFolder seed, bool lockIsFree)
    {
        var now = new Lazy<DateTime>(() => NetworkFiles.Now(NewPath(seed)));
        return Array.Find(ReadAll(seed), claim =>
            claim.Owner?.HasEnded(lockIsFree) != true && claim.IsFresh(now.Value)
        );
    }

    /// <param name="now">By the file system's clock.</param>
    /// <param name="lockIsFree">As for <see cref="ClaimOwner.HasEnded"/>.</param>
    public bool Counts(DateTime now, bool lockIsFree) => IsFresh(now) && Owner?.HasEnded(lockIsFree) != true;

    /// <summary>Null if the claim has just been given up.</summary>
    private static ClaimFile? Read(string path)
    {
        try
        {
            return NetworkFiles.RetryIfStale(() =>
            {
                // A network file system may answer from its cache unless the file is opened.
                using FileStream file = OutputFile.OpenShared(path);
                using var reader = new StreamReader(file);
                return new ClaimFile(path, File.GetLastWriteTimeUtc(file.SafeFileHandle), Parse(reader.ReadToEnd()));
            });
        }
        catch (FileNotFoundException)
        {
            return null;
        }
        catch (IOException error) when (NetworkFiles.IsStale(error))
        {
            // If it is still there, its date alone decides.
            return new FileInfo(path) is { Exists: true } file
                ? new ClaimFile(path, file.LastWriteTimeUtc, null)
                : null;
        }
    }

    private static ClaimOwner? Parse(string text)
    {
        try
        {
            return Json.Read<ClaimOwner>(text) is { Host: not null, Boot: not null } owner ? owner : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private bool IsFresh(DateTime now) => now - Renewed < SeedClaim.Lifetime;
}
