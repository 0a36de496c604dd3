using System.Text.RegularExpressions;

namespace Evolve.Core;

/// <summary>
/// Named numeric columns from a CSV file, as people and spreadsheets save them. Only lines that hold no row of numbers
/// are passed over: blank ones, titles, units and remarks. Every other is read, or refused by its line.
/// </summary>
internal sealed partial class NumberTable
{
    public const int MaxBytes = 16 * InputFile.Megabyte;

    private readonly string path;
    private readonly IReadOnlyList<string> columns;
    private readonly IReadOnlyList<string>? units;
    private readonly TableHeader header;

    private NumberTable(string path, IReadOnlyList<string> columns, IReadOnlyList<string>? units, TableHeader header)
    {
        this.path = path;
        this.columns = columns;
        this.units = units;
        this.header = header;
    }

    /// <summary>
    /// Reads <paramref name="columns"/> in the order given, wherever they stand. Other columns are ignored.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="columns">Their names.</param>
    /// <param name="maxRows">More are refused.</param>
    /// <param name="units">
    /// One for each column, empty if it has none. The file may state a unit, after a name or in a row under the header,
    /// only if it is this one.
    /// </param>
    public static IReadOnlyList<NumberRow> Read(
        string path,
        IReadOnlyList<string> columns,
        int maxRows,
        IReadOnlyList<string>? units = null
    ) => Parse(path, InputFile.ReadText(path, MaxBytes), columns, maxRows, units);

    /// <summary>As <see cref="Read"/>, from the file's text, and with a header that it lacks if one is given.</summary>
    public static IReadOnlyList<NumberRow> Parse(
        string path,
        string text,
        IReadOnlyList<string> columns,
        int maxRows,
        IReadOnlyList<string>? units,
        TableHeader? implied = null
    )
    {
        var table = new NumberTable(path, columns, units, implied ?? TableHeader.Find(path, text, columns));
        return table.Numbers(table.Rows(text, maxRows));
    }

    internal static InputException OpenQuote(Location at) =>
        new(at, "a quote (\") is not closed in this row, and takes in the rows after it.", "Close it, or remove it.");

    private Location At(CsvRecord record) => Location.OfFile(path, record.Line);

    private List<CsvRecord> Rows(string text, int maxRows)
    {
        CheckUnits(header.Record, header.Units);
        var rows = new List<CsvRecord>();
        foreach (CsvRecord record in CsvRecord.Parse(text, header.Delimiter))
        {
            if (record.Line <= header.Record.Line)
            {
                CheckQuotes(record, rowsInIt: 0);
                CheckTitle(record);
            }
            else if (IsRemark(record))
            {
                CheckQuotes(record, rowsInIt: 0);
            }
            else if (rows.Count == 0 && StatesUnits(record))
            {
                CheckUnits(record, header.Pick(record));
            }
            else if (rows.Count < maxRows)
            {
                CheckQuotes(record, rowsInIt: 1);
                rows.Add(record);
            }
            else
            {
                string cause = Invariant($"the table has more than the limit of {maxRows} rows.");
                throw new InputException(At(record), cause, "Use fewer.");
            }
        }

        return rows.Count > 0
            ? rows
            : throw new InputException(path, "the table has a header but no rows.", "Add at least one row of numbers.");
    }

    private List<NumberRow> Numbers(List<CsvRecord> rows)
    {
        int narrowest = rows.Min(row => row.Cells.Length);
        bool hashesAreLabels = !header.Positions.Contains(0) && rows.All(row => row[0].StartsWith('#'));
        var cells = new NumberCells(header.Delimiter);
        var numbers = new List<NumberRow>();
        foreach (CsvRecord row in rows)
        {
            CheckWidth(row);
            if (!hashesAreLabels)
            {
                CheckNotCommentedOut(row);
            }

            Location at = At(row);
            numbers.Add(new NumberRow(at, [.. header.Pick(row).Select((cell, i) => cells.Read(at, columns[i], cell))]));
        }

        rows.ForEach(row => CheckNotShifted(row, narrowest));
        CheckNotTotals(rows[^1]);
        cells.RefuseIfAmbiguous();
        return numbers;
    }

    private int NumericCells(CsvRecord record) =>
        header.Pick(record).Count(cell => NumberCells.LooksNumeric(cell.TrimStart('#', ' ')));

    // One number can be chance in a sentence with commas, such as "# measured on May 3, 2024".
    private bool HoldsNumbers(CsvRecord record) => NumericCells(record) >= Math.Min(2, columns.Count);

    private bool IsRemark(CsvRecord record)
    {
        if (!record[0].StartsWith('#') || SpreadsheetError().IsMatch(record[0]))
        {
            return false;
        }

        string opening = record[0].TrimStart('#', ' ');
        bool isSentence = opening.Contains(' ', StringComparison.Ordinal);
        bool isNumbered = NumberCells.LooksNumeric(opening) && record.Cells.Length >= header.Record.Cells.Length;
        return isSentence ? !HoldsNumbers(record) : !isNumbered && NumericCells(record) == 0;
    }

    // Dashes stand for no unit, or underline the header. After a label they are a row's missing values.
    private bool StatesUnits(CsvRecord record) =>
        !record.Cells.Any(cell => cell.Any(char.IsDigit))
        && (header.Pick(record).Any(cell => Unit(cell) != "") || record.Cells.All(cell => Unit(cell) == ""));

    private void CheckQuotes(CsvRecord record, int rowsInIt)
    {
        // A note may run over several lines, but two stray quotes also pair up, and take in the rows between them.
        bool hidesRows = record.SpansLines && record.WithoutQuotes(header.Delimiter).Count(HoldsNumbers) > rowsInIt;
        if (hidesRows || record.HasOpenQuote)
        {
            throw OpenQuote(At(record));
        }
    }

    // Sorting a whole sheet can leave its header among the rows.
    private void CheckTitle(CsvRecord record)
    {
        bool isAligned = header.Delimiter != CsvRecord.Spaces || record.Cells.Length == header.Record.Cells.Length;
        if (record.Line < header.Record.Line && isAligned && NumericCells(record) == columns.Count)
        {
            throw new InputException(
                At(record),
                Invariant($"this row of numbers stands above the header, which is on line {header.Record.Line}."),
                "Move the header above it, or delete it."
            );
        }
    }

    private void CheckUnits(CsvRecord record, string[] stated)
    {
        for (int i = 0; i < stated.Length; i++)
        {
            string expected = units?[i] ?? "";
            if (Unit(stated[i]) is not "" and var unit && unit != Unit(expected))
            {
                throw new InputException(
                    At(record),
                    $"column {UserText.Quote(columns[i])} is said to be in {UserText.Quote(stated[i])}.",
                    expected == "" ? "Leave the unit out." : $"Give it in {expected}."
                );
            }
        }
    }

    private void CheckNotCommentedOut(CsvRecord row)
    {
        bool isQuotedLabel = row.Text.TrimStart().StartsWith('"') && !header.Positions.Contains(0);
        if (row[0].StartsWith('#') && !isQuotedLabel && !SpreadsheetError().IsMatch(row[0]))
        {
            throw new InputException(
                At(row),
                "the line begins with # like a remark, but holds numbers like a row.",
                "Remove the # to use the row, or delete the line."
            );
        }
    }

    private void CheckWidth(CsvRecord row)
    {
        int width = header.Record.Cells.Length;
        if (row.Cells.Skip(width).Any(cell => cell.Length > 0))
        {
            throw new InputException(
                At(row),
                "the row has more cells than the header.",
                "Leave out thousands separators. With decimal commas, separate the cells by semicolons."
            );
        }

        if (header.Delimiter == CsvRecord.Spaces && row.Cells.Length < width)
        {
            throw new InputException(
                At(row),
                "the row has fewer cells than the header, and spaces do not show which are missing.",
                "Fill every cell, or separate them by commas."
            );
        }
    }

    // A comma inside a number, as in 1,250, pushes the last wanted cell into a column that is not read.
    private void CheckNotShifted(CsvRecord row, int narrowest)
    {
        string next = row[header.Positions.Max() + 1];
        if (header.Delimiter == "," && row.Cells.Length > narrowest && NumberCells.LooksNumeric(next))
        {
            throw new InputException(
                At(row),
                "the row has more cells than others, so a comma inside a number may have shifted its columns.",
                "Take commas out of numbers, and give every row as many cells."
            );
        }
    }

    private void CheckNotTotals(CsvRecord last)
    {
        if (Totals().IsMatch(last[0]))
        {
            string cause = $"the last row, {UserText.Quote(last[0])}, seems to sum up the others.";
            throw new InputException(At(last), cause, "Delete it, or give it another label.");
        }
    }

    private static string Unit(string stated) =>
        stated.Trim(' ', '(', ')', '[', ']', '-').ToLowerInvariant() switch
        {
            "metres" or "meters" => "m",
            "pixel" or "pixels" => "px",
            "sec" or "seconds" => "s",
            "°" or "deg" => "degrees",
            var other => other,
        };

    // #N/A, #DIV/0!, #WERT! and the row of hashes of a narrow column are broken values, not remarks.
    [GeneratedRegex(@"^#(#{2,}|N/?[AVD]|[^\s\p{Ll}]+[!?])$")]
    private static partial Regex SpreadsheetError();

    [GeneratedRegex(@"^((grand )?totals?|sum|summe|gesamt|mean|average):?$", RegexOptions.IgnoreCase)]
    private static partial Regex Totals();
}

/// <summary>One row of a <see cref="NumberTable"/>.</summary>
internal sealed record NumberRow(Location At, double[] Values);
