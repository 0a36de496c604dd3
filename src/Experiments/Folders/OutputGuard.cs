using Evolve.Core;

namespace Evolve.Experiments;

/// <summary>Keeps a file that is asked for by name from replacing one that cannot be made again.</summary>
internal static class OutputGuard
{
    // Those with an extension that some output has.
    private static readonly string[] SeedFileNames =
    [
        "generations.csv",
        "archive.csv",
        "front.csv",
        "status.json",
        "origin.json",
        ChampionFile.Name,
    ];

    /// <summary>Returns the path. Call it before any work is done.</summary>
    /// <exception cref="InputException">It has none of the extensions, or is an input or any run's own file.</exception>
    public static string Check(string path, IReadOnlyList<string> extensions, params IEnumerable<string?> inputs)
    {
        string full = Path.GetFullPath(OutputFile.OfKind(path, extensions));
        return IsOfARun(full) || inputs.Any(input => !string.IsNullOrEmpty(input) && Path.GetFullPath(input) == full)
            ? throw new InputException(path, "writing here would replace an input.", "Choose another --out.")
            : path;
    }

    /// <summary>The same, for a file that people edit, and which therefore must not exist yet.</summary>
    public static string CheckNew(string path, IReadOnlyList<string> extensions) =>
        Path.Exists(Check(path, extensions))
            ? throw new InputException(
                path,
                "this file already exists; nothing is overwritten.",
                "Choose another name with --out."
            )
            : path;

    private static bool IsOfARun(string path)
    {
        string name = Path.GetFileName(path).ToLowerInvariant();
        string folder = Path.GetDirectoryName(path)!;
        return File.Exists(path)
            && (
                name == RunFolder.ExperimentName
                    ? Directory.EnumerateDirectories(folder, SeedFolder.Prefix + "*").Any()
                    : SeedFileNames.Contains(name)
                        && Path.GetFileName(folder).StartsWith(SeedFolder.Prefix, StringComparison.Ordinal)
            );
    }
}
