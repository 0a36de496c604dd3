using System.Globalization;
using Evolve.Core;

namespace Evolve.Creatures;

/// <summary>Numbers as short as they can be, for a file that people will read.</summary>
internal static class TomlText
{
    /// <summary>Enough that nothing in a flight depends on the rest.</summary>
    public const int ExactDigits = 10;

    public static string Quote(string text) => TomlWriter.Inline(new TextNode(text));

    // Adding zero turns −0 into 0.
    public static string Number(double value, int digits = ExactDigits) =>
        (value + 0.0)
            .ToString(Invariant($"g{digits}"), CultureInfo.InvariantCulture)
            .Replace("e-0", "e-", StringComparison.Ordinal);

    /// <summary>To the last of so many digits of <paramref name="scale"/>, which also turns rounding errors into zero.</summary>
    public static double Round(double value, double scale, int digits)
    {
        double step = PortableMath.Pow(10, Math.Floor(PortableMath.Log(scale) / PortableMath.Log(10)) + 1 - digits);
        return double.Parse(Number(Math.Round(value / step) * step), CultureInfo.InvariantCulture);
    }

    public static Vector3D Round(Vector3D v, double scale, int digits) =>
        new(Round(v.X, scale, digits), Round(v.Y, scale, digits), Round(v.Z, scale, digits));

    public static string List(IEnumerable<double> values, int digits = ExactDigits) =>
        $"[{string.Join(", ", values.Select(value => Number(value, digits)))}]";

    public static string List(Vector3D v, int digits = ExactDigits) => List([v.X, v.Y, v.Z], digits);

    /// <summary>An inline table of the entries that are not zero; null if all are.</summary>
    public static string? Table(params (string Key, double Value)[] entries) =>
        entries.Where(entry => entry.Value != 0).Select(entry => $"{entry.Key} = {Number(entry.Value)}").ToArray()
            is { Length: > 0 } given
            ? $"{{ {string.Join(", ", given)} }}"
            : null;

    /// <summary>A line for each entry that has a value.</summary>
    public static IEnumerable<string> Lines(params (string Key, string? Value)[] entries) =>
        entries.Where(entry => entry.Value is not null).Select(entry => $"{entry.Key} = {entry.Value}");
}
