using System.Globalization;
using System.Text.RegularExpressions;
using Evolve.Core;

namespace Evolve.Physics;

/// <summary>
/// Reads polars from CSV files, and as XFOIL, XFLR5 and Airfoil Tools write them. The Reynolds number may stand in a
/// column or in the title, and several of XFOIL's files may be joined into one.
/// </summary>
internal static partial class PolarFile
{
    private static readonly string[] Columns = ["alpha", "cl", "cd"];
    private static readonly string[] ReynoldsColumns = ["re", "reynolds", "reynolds_number"];

    /// <exception cref="InputException">A file is no polar, or one of several gives no fixed Reynolds number.</exception>
    public static TablePolar Read(IReadOnlyList<string> paths, Location at)
    {
        List<(string Path, string Text)> tables = [];
        foreach (string path in paths)
        {
            tables.AddRange(Split(InputFile.ReadText(path, NumberTable.MaxBytes)).Select(text => (path, text)));
            if (tables.Count > 2 * TablePolar.MaxCurves)
            {
                string cause = Invariant(
                    $"the polar has more than the limit of {TablePolar.MaxCurves} Reynolds numbers."
                );
                throw new InputException(at, cause, "Keep fewer: one for each doubling is enough.");
            }
        }

        return new TablePolar(
            [.. tables.SelectMany(table => Rows(table.Path, table.Text, needsReynolds: tables.Count > 1))],
            paths is [var only] ? Location.OfFile(only) : at
        );
    }

    // Each table keeps its line numbers, by blank lines in place of those before it.
    private static IEnumerable<string> Split(string text)
    {
        int[] starts =
        [
            0,
            .. Banner().Matches(text).Skip(1).Take(2 * TablePolar.MaxCurves).Select(match => match.Index),
        ];
        return starts.Zip([.. starts.Skip(1), text.Length], (start, end) =>
            new string('\n', text.AsSpan(0, start).Count('\n')) + text[start..end]
        );
    }

    private static IEnumerable<NumberRow> Rows(string path, string text, bool needsReynolds)
    {
        text = FirstColumnsOfAligned(text);
        if (ReynoldsColumns.FirstOrDefault(name => TableHeader.Names(text, [.. Columns, name])) is { } column)
        {
            return NumberTable.Parse(path, text, [.. Columns, column], TablePolar.MaxRows, ["degrees", "", "", ""]);
        }

        IReadOnlyList<NumberRow> rows = NumberTable.Parse(path, text, Columns, TablePolar.MaxRows, ["degrees", "", ""]);
        if (!needsReynolds)
        {
            return rows;
        }

        double reynolds = ReynoldsInTitle(path, text);
        return rows.Select(row => row with { Values = [.. row.Values, reynolds] });
    }

    // XFLR5 has spaces in its later columns' names, and more numbers than names. XFOIL's may run together.
    private static string FirstColumnsOfAligned(string text) =>
        AlignedHeader().Match(text) is { Success: true } header
            ? text[..header.Index] + PastThirdCell().Replace(text[header.Index..], "$1")
            : text;

    private static double ReynoldsInTitle(string path, string text)
    {
        if (VaryingReynolds().IsMatch(text))
        {
            throw new InputException(
                path,
                "this polar's Reynolds number changes with its lift, so it cannot be one of several.",
                "Compute polars of type 1, at a fixed Reynolds number."
            );
        }

        if (StatedReynolds().Match(text) is not { Success: true } stated)
        {
            throw new InputException(
                path,
                "this is one of several polars, but it does not give its Reynolds number.",
                "Add a line such as \"Re = 200000\" above its header, or a column \"re\"."
            );
        }

        string digits = stated.Groups["number"].Value.Replace(" ", "", StringComparison.Ordinal);
        return double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double reynolds)
            ? reynolds
            : throw new InputException(
                Location.OfFile(path, 1 + text.AsSpan(0, stated.Index).Count('\n')),
                $"the Reynolds number {UserText.Quote(digits)} is not a plain number.",
                "Write it with no separators, such as \"Re = 200000\"."
            );
    }

    [GeneratedRegex(@"^[ \t]{0,40}(XFOIL|xflr5|flow5)[ \t]+v", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex Banner();

    [GeneratedRegex(@"^[ \t]{0,40}alpha +cl +cd +cdp ", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex AlignedHeader();

    [GeneratedRegex(@"^((?> *)(?>\S+ +){2}(?>\S+)).*$", RegexOptions.Multiline)]
    private static partial Regex PastThirdCell();

    [GeneratedRegex(@"Reynolds number ~", RegexOptions.IgnoreCase)]
    private static partial Regex VaryingReynolds();

    // "Re =     0.200 e 6", or "Reynolds number,200000".
    [GeneratedRegex(
        @"\b(Re|Reynolds( number)?)[ \t]*[=:,;][ \t]*(?<number>\d+([.,]\d+| \d{3}\b)*( ?e ?\+?\d+|[kM]\b)?)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex StatedReynolds();
}
