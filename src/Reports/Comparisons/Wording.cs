using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Reports;

/// <summary>Numbers and lists as people read them, the same in every culture.</summary>
internal static class Wording
{
    private const int MaxListed = 4;

    /// <summary>A score with as many digits as a reader can use.</summary>
    public static string Rounded(double value) =>
        double.IsNaN(value) ? "-"
        : Math.Abs(value) is >= 1000 and < 1e12 ? Invariant($"{value:N0}")
        : Invariant($"{value:G4}");

    public static string Range(double low, double high) =>
        low.Equals(high) ? Rounded(low) : $"{Rounded(low)} to {Rounded(high)}";

    /// <summary>Neither "0%" nor "100%" unless it is exactly so.</summary>
    public static string Percent(double share) =>
        double.IsNaN(share)
            ? "-"
            : Invariant($"{(share is > 0 and < 1 ? Math.Clamp(100 * share, 1, 99) : 100 * share):F0}%");

    public static string PValue(double p) =>
        Math.Abs(p - Confidence.Alpha) < 0.001 ? Invariant($"{p:G3}") : Invariant($"{p:G2}");

    public static string Count(long count, string noun) => Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    /// <summary>The first few, and how many more there are.</summary>
    public static string List(IEnumerable<string> items) =>
        items.ToArray() is var all && all.Length > MaxListed
            ? Invariant($"{string.Join(", ", all[..(MaxListed - 1)])} and {all.Length - MaxListed + 1} more")
            : string.Join(", ", all);

    /// <summary>A rounded value with its column's unit, such as "11.2 m/s".</summary>
    public static string Amount(double value, Column column) =>
        $"{Rounded(value)} {UserText.Printable(column.Unit)}".TrimEnd();
}
