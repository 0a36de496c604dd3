using static Evolve.Reports.HtmlPage;

namespace Evolve.Reports;

/// <summary>A part of a page.</summary>
/// <param name="Title">Text. No two parts of a page have the same.</param>
/// <param name="Html">Markup, in which users' text has been escaped.</param>
internal sealed record PageSection(string Title, string Html)
{
    /// <summary>Columns of generations.csv to draw as small charts, above the markup.</summary>
    public IReadOnlyList<string> Charts { get; init; } = [];

    public static PageSection Of(string title, TextTable table) => new(title, Table(table));

    public static PageSection OfSvg(string title, string svg, string note = "") =>
        new(title, $"<div class=\"drawing\">{svg}</div>\n{Note(note)}");

    /// <summary>A drawing that cannot be made, for want of Skia or a font, must not cost the rest of the page.</summary>
    public static PageSection? Attempt(string title, Func<PageSection?> draw)
    {
        try
        {
            return draw();
        }
        catch (Exception error) when (error is IOException or Core.InputException)
        {
            return new PageSection(title, Note(error.Message));
        }
    }

    public static string Note(string text) => text.Length > 0 ? $"<p class=\"note\">{Escape(text)}</p>\n" : "";

    /// <param name="table">Its cells and notes.</param>
    /// <param name="before">Markup for a cell before the others, by the number of the row.</param>
    /// <param name="after">The same, after them.</param>
    public static string Table(TextTable table, Func<int, string>? before = null, Func<int, string>? after = null)
    {
        bool[] numeric = [.. table.Header.Select((_, column) => table.Rows.All(row => IsNumeric(row[column])))];
        string Cells(string[] cells, string tag) =>
            string.Concat(
                cells.Select(
                    (cell, column) => $"<{tag}{(numeric[column] ? " class=\"number\"" : "")}>{Escape(cell)}</{tag}>"
                )
            );
        static string Extra(Func<int, string>? cell, int? row) =>
            cell is null ? "" : $"<td class=\"extra\">{(row is { } number ? cell(number) : "")}</td>";

        string head = $"<tr>{Extra(before, null)}{Cells(table.Header, "th")}{Extra(after, null)}</tr>";
        IEnumerable<string> rows = table.Rows.Select(
            (cells, row) => $"<tr>{Extra(before, row)}{Cells(cells, "td")}{Extra(after, row)}</tr>\n"
        );
        return $"<div class=\"table\" tabindex=\"0\"><table>\n<thead>{head}</thead>\n"
            + $"<tbody>{string.Concat(rows)}</tbody></table></div>\n{Note(string.Join(' ', table.Notes))}";
    }

    // A number, a percentage or a range.
    private static bool IsNumeric(string cell) =>
        cell.Replace(" to ", "", StringComparison.Ordinal)
            .All(c => c is (>= '0' and <= '9') or '+' or '-' or '.' or ',' or '%' or 'E');
}
