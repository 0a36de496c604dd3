namespace Evolve.Tests;

/// <summary>A sweep over <see cref="ShortRun"/>.</summary>
internal static class ShortSweep
{
    public static string[] Arguments(string folder, int generations, string seeds, params string[] varied) =>
        [
            "sweep",
            .. ShortRun.Arguments(folder, generations, seeds)[1..],
            .. varied.SelectMany(text => new[] { "--vary", text }),
        ];

    /// <summary>Each run's generations.csv, by its path within the sweep.</summary>
    public static SortedDictionary<string, byte[]> Histories(string folder) =>
        new(
            Directory
                .GetFiles(folder, "generations.csv", SearchOption.AllDirectories)
                .ToDictionary(file => Path.GetRelativePath(folder, file), File.ReadAllBytes),
            StringComparer.Ordinal
        );

    public static string[] States(this CliResult status) =>
        [.. status.Json.GetProperty("runs").EnumerateArray().Select(run => run.GetProperty("state").GetString()!)];
}
