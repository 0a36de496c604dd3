using System.Text.RegularExpressions;

namespace Evolve.Core;

/// <summary>The row of a table that names its columns.</summary>
/// <param name="Record">The row.</param>
/// <param name="Delimiter">What separates the file's cells.</param>
/// <param name="Positions">Of each wanted column among a row's cells.</param>
/// <param name="Units">What stands in brackets after each wanted column's name, or nothing.</param>
internal sealed partial record TableHeader(CsvRecord Record, string Delimiter, int[] Positions, string[] Units)
{
    private const int MaxTitleRows = 50;
    private const int SearchedCharacters = 1 << 16;
    private static readonly string[] Delimiters = [",", ";", "\t", "|", CsvRecord.Spaces];

    private int Found => Positions.Count(position => position >= 0);

    /// <summary>The row and delimiter that name most of the columns. Each must be named exactly once.</summary>
    public static TableHeader Find(string path, string text, IReadOnlyList<string> columns)
    {
        string[] wanted = [.. columns.Select(Normalise)];
        TableHeader[] candidates = [.. Candidates(text, wanted)];

        // A remark may list the columns too, above the header itself.
        TableHeader? best = candidates.MaxBy(header => (header.Found, !header.Record[0].StartsWith('#')));
        string fix = $"The header row must name: {UserText.Printable(string.Join(", ", columns))}.";
        if (best is null)
        {
            throw new InputException(path, "the file is empty.", fix);
        }

        if (best.Found < wanted.Length && candidates.FirstOrDefault(header => header.Record.HasOpenQuote) is { } open)
        {
            throw NumberTable.OpenQuote(Location.OfFile(path, open.Record.Line));
        }

        if (best.Found == 0)
        {
            throw new InputException(path, "the table has no header row.", fix);
        }

        for (int i = 0; i < wanted.Length; i++)
        {
            int count = best.Record.Cells.Count(cell => Split(cell, wanted).Name == wanted[i]);
            if (count != 1)
            {
                throw new InputException(
                    Location.OfFile(path, best.Record.Line),
                    $"column {UserText.Quote(columns[i])} {(count == 0 ? "is missing" : "appears twice")}.",
                    fix
                );
            }
        }

        return best;
    }

    /// <summary>Whether some row names all these columns.</summary>
    public static bool Names(string text, IReadOnlyList<string> columns) =>
        Candidates(text, [.. columns.Select(Normalise)]).Any(header => header.Found == columns.Count);

    /// <summary>For a file that begins with a row of just these columns' numbers; null for any other.</summary>
    public static TableHeader? Implied(string text, string[] columns)
    {
        bool BeginsWithNumbers(string delimiter) =>
            CsvRecord.Parse(Opening(text), delimiter).FirstOrDefault(record => !record[0].StartsWith('#')) is { } first
            && first.Cells.Length == columns.Length
            && first.Cells.All(NumberCells.LooksNumeric);

        return Delimiters.FirstOrDefault(BeginsWithNumbers) is { } found && !Names(text, columns)
            ? Of(new CsvRecord(0, columns, ""), found, [.. columns.Select(Normalise)])
            : null;
    }

    /// <summary>A row's cells in the wanted columns.</summary>
    public string[] Pick(CsvRecord record) => Array.ConvertAll(Positions, position => record[position]);

    private static string Opening(string text) => text[..Math.Min(text.Length, SearchedCharacters)];

    private static IEnumerable<TableHeader> Candidates(string text, string[] wanted) =>
        from delimiter in Delimiters
        from record in CsvRecord.Parse(Opening(text), delimiter).Take(MaxTitleRows)
        select Of(record, delimiter, wanted);

    private static TableHeader Of(CsvRecord record, string delimiter, string[] wanted)
    {
        (string Name, string Unit)[] cells = Array.ConvertAll(record.Cells, cell => Split(cell, wanted));
        int[] positions = Array.ConvertAll(wanted, name => Array.FindIndex(cells, cell => cell.Name == name));
        string[] units = Array.ConvertAll(positions, position => position < 0 ? "" : cells[position].Unit);
        return new TableHeader(record, delimiter, positions, units);
    }

    // A wanted name that itself ends in brackets is taken whole.
    private static (string Name, string Unit) Split(string cell, string[] wanted) =>
        !wanted.Contains(Normalise(cell)) && TrailingUnit().Match(cell) is { Success: true } unit
            ? (Normalise(cell[..unit.Index]), unit.Value)
            : (Normalise(cell), "");

    private static string Normalise(string name) =>
        name.Trim().TrimStart('#').Trim().ToLowerInvariant().Replace(' ', '_').Replace('-', '_');

    [GeneratedRegex(@"[(\[][^()\[\]]{1,20}[)\]]$")]
    private static partial Regex TrailingUnit();
}
