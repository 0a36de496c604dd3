using System.Text.RegularExpressions;
using Evolve.Core;

namespace Evolve.Creatures;

/// <summary>Reads a plate's corners, as people list them and as tracing tools save them.</summary>
internal static partial class OutlineFile
{
    public const int MaxCorners = 200;

    /// <summary>Before <c>scale</c>, so they may be pixels.</summary>
    public const double MaxCoordinate = 1e6;

    private const int MaxRows = 10_000;

    /// <summary>From the columns x and z; or x and y, as a picture has them; or two columns with no header.</summary>
    public static double[][] Read(string path)
    {
        string text = InputFile.ReadText(path, NumberTable.MaxBytes);
        bool isPicture = !TableHeader.Names(text, ["x", "z"]) && TableHeader.Names(text, ["x", "y"]);
        string[] columns = ["x", isPicture ? "y" : "z"];
        string unit = Pixels().IsMatch(text) ? "px" : "m";
        IReadOnlyList<NumberRow> rows = NumberTable.Parse(
            path,
            text,
            columns,
            MaxRows,
            [unit, unit],
            TableHeader.Implied(text, columns)
        );
        if (rows.FirstOrDefault(row => row.Values.Any(value => Math.Abs(value) > MaxCoordinate)) is { } far)
        {
            string cause = Invariant($"coordinates must be from {-MaxCoordinate} to {MaxCoordinate}.");
            throw new InputException(far.At, cause, "Give them in metres, or in pixels with a scale.");
        }

        // A closed loop ends with its first corner again.
        double[][] corners = WithoutRepeats([.. rows.Select(row => row.Values)]);
        int count = corners.Length - (corners[0].SequenceEqual(corners[^1]) ? 1 : 0);
        return count <= MaxCorners
            ? corners
            : throw new InputException(
                path,
                Invariant($"the outline has {count} corners, but the limit is {MaxCorners}."),
                "Trace it with fewer points: twenty are enough for a wing."
            );
    }

    /// <summary>A point that was clicked twice counts once.</summary>
    public static double[][] WithoutRepeats(double[][] corners) =>
        [.. corners.Where((corner, i) => i == 0 || !corner.SequenceEqual(corners[i - 1]))];

    [GeneratedRegex(@"\b(px|pixels?)\b", RegexOptions.IgnoreCase)]
    private static partial Regex Pixels();
}
