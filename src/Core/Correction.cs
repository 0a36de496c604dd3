namespace Evolve.Core;

/// <summary>
/// A wrong result that a release has put right. It is declared beside the code that was corrected, and a seed that
/// began in an earlier release is told of it if it touches that seed's results.
/// </summary>
/// <param name="Name">A few words in lower case, as the manual lists it.</param>
/// <param name="Release">The first that has it, such as "1.2.0".</param>
/// <param name="Change">What is different now, as a sentence.</param>
internal sealed record Correction(string Name, string Release, string Change)
{
    /// <summary>This program's release.</summary>
    public static string CurrentRelease { get; } = typeof(Correction).Assembly.GetName().Version!.ToString(3);

    /// <param name="release">Null for one that did not record its number.</param>
    public bool IsLaterThan(string? release) =>
        !Version.TryParse(release, out Version? earlier) || earlier < Version.Parse(Release);
}
