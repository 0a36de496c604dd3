using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Experiments;

/// <summary>Reads generations.csv a row at a time, as we wrote it or as a spreadsheet saved it again.</summary>
internal sealed class HistoryReader : IDisposable
{
    private const int MaxTitleRows = 50,
        MaxLinesInRow = 100;
    private static readonly char[] Delimiters = [',', ';', '\t', '|'];

    private readonly LineReader lines;
    private readonly int completed;
    private readonly SortedSet<string> oddities = new(StringComparer.Ordinal);
    private readonly List<string> columns = [.. CommonColumns.Leading];

    // For each cell of a line, its index in Columns, or -1 if the header gives it no name.
    private int[] places = [];
    private char delimiter = ',';
    private int championColumn;
    private bool seenPoint,
        seenComma;
    private double evaluations;

    /// <param name="path">The file.</param>
    /// <param name="completed">
    /// How many generations the seed is known to have. A later row with no line end is still being written.
    /// </param>
    /// <exception cref="InputException">The file is missing, or its header is damaged.</exception>
    public HistoryReader(string path, int completed = 0)
    {
        this.completed = completed;
        lines = new LineReader(path);
        try
        {
            ReadHeader();
        }
        catch
        {
            lines.Dispose();
            throw;
        }

        Row = new double[columns.Count];
    }

    /// <summary>Begins with <see cref="CommonColumns.Leading"/>, wherever those stand in the file.</summary>
    public IReadOnlyList<string> Columns => columns;

    /// <summary>The row last read, in the order of <see cref="Columns"/>. NaN where a cell is empty.</summary>
    public double[] Row { get; }

    /// <summary>Rows read so far.</summary>
    public int Count { get; private set; }

    /// <summary>The signs, seen so far, that another program has saved the file.</summary>
    public IEnumerable<string> Oddities => lines.Oddities.Concat(oddities);

    /// <summary>Passes over the rows before a generation, far faster than reading them. They are not checked.</summary>
    public void SkipTo(int generation)
    {
        while (Count < generation - 1 && Read(skips: true)) { }
    }

    /// <summary>Fills <see cref="Row"/>, or returns false at the end.</summary>
    /// <param name="skips">Whether the row need only be counted.</param>
    /// <exception cref="InputException">The row is damaged.</exception>
    public bool Read(bool skips = false)
    {
        while (lines.Read() && (lines.IsEnded || Count < completed))
        {
            if (lines.Text.Trim([delimiter, ' ', '"']).IsEmpty)
            {
                continue;
            }

            // A quoted cell may run over several lines.
            if (skips && lines.IsEnded && !lines.Text.Contains('"'))
            {
                Count++;
                return true;
            }

            Array.Fill(Row, double.NaN);
            Location at = lines.At;
            bool sound = lines.Text.Contains('"') ? ReadQuotedCells() : ReadPlainCells();
            if (!lines.IsEnded)
            {
                if (!sound)
                {
                    return false;
                }

                oddities.Add("no last line end");
            }

            if (!sound || !FollowsOn())
            {
                throw new InputException(at, "this row is damaged or out of order.", Journal.RepairAdvice);
            }

            evaluations = Row[1];
            Count++;
            return true;
        }

        return false;
    }

    public void Dispose() => lines.Dispose();

    private static string[] Split(string record, char delimiter)
    {
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter.ToString(),
            BadDataFound = null,
            TrimOptions = TrimOptions.Trim | TrimOptions.InsideQuotes,
        };
        using var parser = new CsvParser(new StringReader(record), configuration);
        return parser.Read() ? parser.Record ?? [] : [];
    }

    private void ReadHeader()
    {
        Location? first = null;
        while (lines.Read() && (lines.IsEnded || completed > 0) && lines.At.Line <= MaxTitleRows)
        {
            string line = lines.Text.ToString();
            if (Array.Exists(Delimiters, candidate => TryHeader(line, candidate)))
            {
                Note(first is not null, "rows above the header");
                return;
            }

            first ??= lines.At;
        }

        if (first is { } at)
        {
            throw new InputException(
                at,
                $"the header is damaged: it must name {string.Join(',', CommonColumns.Leading)}.",
                Journal.RepairAdvice
            );
        }
    }

    private bool TryHeader(string line, char candidate)
    {
        bool quoted = line.Contains('"', StringComparison.Ordinal);
        string[] cells = quoted ? Split(line, candidate) : line.Split(candidate, StringSplitOptions.TrimEntries);
        string[] names = Array.ConvertAll(cells, cell =>
            CommonColumns.Leading.Append(CommonColumns.Champion.Name).Contains(cell, StringComparer.OrdinalIgnoreCase)
                ? cell.ToLowerInvariant()
                : cell
        );
        string[] named = Array.FindAll(names, name => name.Length > 0);
        if (CommonColumns.Leading.Except(named).Any() || named.Distinct().Count() < named.Length)
        {
            return false;
        }

        columns.AddRange(named.Except(CommonColumns.Leading));
        places = Array.ConvertAll(names, columns.IndexOf);
        championColumn = columns.IndexOf(CommonColumns.Champion.Name);
        delimiter = candidate;
        Note(candidate != ',', candidate == ';' ? "semicolons" : "another separator");
        Note(!names.AsSpan().StartsWith(CommonColumns.Leading), "added or moved columns");
        Note(line.StartsWith('"'), "quoted cells");
        return true;
    }

    private bool ReadPlainCells()
    {
        ReadOnlySpan<char> text = lines.Text;
        int count = 0;
        bool sound = true;
        foreach (Range cell in text.Split(delimiter))
        {
            sound &= ReadCell(count++, text[cell].Trim());
        }

        return sound && HasEnoughCells(count);
    }

    private bool ReadQuotedCells()
    {
        // A remark in an added column may run over several lines.
        string record = lines.Text.ToString();
        for (int more = 0; record.Count('"') % 2 == 1; more++)
        {
            if (more == MaxLinesInRow || !lines.Read())
            {
                return false;
            }

            record = $"{record} {lines.Text}";
        }

        oddities.Add("quoted cells");
        string[] cells = Split(record, delimiter);
        return cells.Index().All(cell => ReadCell(cell.Index, cell.Item)) && HasEnoughCells(cells.Length);
    }

    // Spreadsheets may leave out empty cells at the end of a row.
    private bool HasEnoughCells(int count)
    {
        if (count >= places.Length)
        {
            return true;
        }

        oddities.Add("short rows");
        return lines.IsEnded && places.Skip(count).All(place => !MustBeNumber(place));
    }

    private bool ReadCell(int position, ReadOnlySpan<char> text)
    {
        int place = position < places.Length ? places[position] : -1;
        if (text.IsEmpty)
        {
            return true;
        }

        bool hasComma = text.Contains(',');
        ReadOnlySpan<char> plain = hasComma ? text.ToString().Replace(',', '.') : text;
        bool isNumber = double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        if (!isNumber || place < 0)
        {
            // A number past the last column means that the cells before it have slipped.
            oddities.Add(place < 0 ? "an unnamed column" : $"text in column {UserText.Quote(columns[place])}");
            return isNumber ? position < places.Length : !MustBeNumber(place);
        }

        Row[place] = value;
        Note(hasComma, "decimal commas");
        seenComma |= hasComma;
        seenPoint = seenPoint || text.Contains('.');

        // With both marks about, one of them may set off thousands.
        return !(seenComma && seenPoint);
    }

    private bool MustBeNumber(int place) =>
        place >= 0 && (place < CommonColumns.Leading.Length || place == championColumn);

    private bool FollowsOn() =>
        Row[0] == Count + 1
        && Row[1] >= evaluations
        && Row[1] < long.MaxValue
        && double.IsInteger(Row[1])
        && double.IsInteger(Row[2]);

    private void Note(bool seen, string oddity)
    {
        if (seen)
        {
            oddities.Add(oddity);
        }
    }
}
