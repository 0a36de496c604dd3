using System.Globalization;
using System.Text.RegularExpressions;

namespace Evolve.Experiments;

/// <summary>Numbers, and users' text, as they may stand in C source.</summary>
internal static partial class CText
{
    /// <summary>With the fewest digits that give the same number.</summary>
    public static string Number(float value)
    {
        if (float.IsNaN(value))
        {
            return "(0.0f / 0.0f)";
        }

        string digits = value.ToString(CultureInfo.InvariantCulture).ToLowerInvariant();
        return digits.AsSpan().ContainsAny('.', 'e') ? $"{digits}f" : $"{digits}.0f";
    }

    /// <summary>In printable ASCII, with nothing that could end the comment, begin another or join two lines.</summary>
    public static string Comment(string text) => $"/* {UnsafeInComment().Replace(text, "_")} */";

    /// <summary>Different identifiers, one for each name. The names must not be able to spell a keyword.</summary>
    public static string[] Identifiers(IEnumerable<string> names)
    {
        HashSet<string> taken = [];
        string Unique(string name)
        {
            string plain = UnsafeInIdentifier().Replace(name, "_");
            plain = char.IsAsciiLetter(plain[0]) ? plain : $"n{plain}";
            string identifier = plain;
            for (int copy = 2; !taken.Add(identifier); copy++)
            {
                identifier = Invariant($"{plain}_{copy}");
            }

            return identifier;
        }

        return [.. names.Select(Unique)];
    }

    /// <summary>An initialiser's items, so many to a line.</summary>
    public static string List(IEnumerable<string> items, string indent, int perLine = 8) =>
        string.Join($",\n{indent}", items.Chunk(perLine).Select(line => string.Join(", ", line)));

    [GeneratedRegex(@"[^ -~]|\\|(?<=\*)/|(?<=/)\*|(?<=\?)\?")]
    private static partial Regex UnsafeInComment();

    [GeneratedRegex("[^A-Za-z0-9_]")]
    private static partial Regex UnsafeInIdentifier();
}
