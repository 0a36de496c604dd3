using Evolve.Reports;

namespace Evolve.Commands;

/// <summary>A comparison in the terminal: tables or JSON on standard output, warnings on standard error.</summary>
internal static class ComparisonDisplay
{
    private const int MaxPairs = 28,
        MaxSettings = 40,
        MaxValueLength = 40;

    /// <summary><paramref name="file"/> is what has been written of it, if anything.</summary>
    public static void Show(Terminal terminal, Comparison comparison, string? file, bool json)
    {
        if (json)
        {
            terminal.PrintJson(ComparisonData.ToJson(comparison, file));
        }
        else
        {
            PrintTables(terminal, comparison);
            terminal.Print();
            terminal.Print(comparison.Conclusion.Text);
        }

        foreach (string warning in comparison.WarningsShown)
        {
            terminal.Note($"warning: {warning}");
        }

        if (file is not null)
        {
            Announce(terminal, file);
        }
    }

    public static void Announce(Terminal terminal, string file)
    {
        terminal.Note($"Wrote {file}");
        if (ComparisonFile.IsPage(file) && !HtmlPage.HasScripts)
        {
            terminal.Note($"warning: the page has tables and a still figure only. {HtmlPage.MissingScripts}");
        }
    }

    private static void PrintTables(Terminal terminal, Comparison comparison)
    {
        TextTable[] tables =
        [
            ComparisonTables.Results(comparison),
            ComparisonTables.Pairs(comparison, MaxPairs),
            ComparisonTables.DifferingSettings(comparison, MaxSettings, MaxValueLength),
        ];
        foreach (
            (int index, TextTable table) in tables
                .Where(table => table.Rows.Length > 0 && table.Header.Length > 1)
                .Index()
        )
        {
            if (index > 0)
            {
                terminal.Print();
            }

            terminal.PrintTable(table.Header, table.Rows);
            Array.ForEach(table.Notes, terminal.Print);
        }
    }
}
