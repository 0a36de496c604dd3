using Evolve.Core;

namespace Evolve.Evolution;

/// <summary>What each name in the header of one generations.csv stands for.</summary>
internal sealed class RunColumns
{
    private const string MeasurePrefix = "best_";

    private readonly Dictionary<string, Column> byMeasure = [];

    public RunColumns(IReadOnlyList<Column> measures, IReadOnlyList<string> header)
    {
        // Measures come before the search's columns, so the first of a measure's possible names is its own.
        Dictionary<string, Column> known = CommonColumns.All.ToDictionary(column => column.Name);
        foreach (Column measure in measures)
        {
            string name = header.FirstOrDefault(cell => CanName(cell, measure.Name) && !known.ContainsKey(cell))
                ?? measure.Name;
            byMeasure[measure.Name] = known[name] = measure with { Name = name };
        }

        All = [.. header.Select(name => known.GetValueOrDefault(name) ?? SearchColumns.Named(name))];
    }

    /// <summary>In the order of the header.</summary>
    public IReadOnlyList<Column> All { get; }

    /// <summary>A measure's name in the header. It gives way to a column of the search that has the same name.</summary>
    public static string NameOfMeasure(string measure, IEnumerable<string> searchColumns) =>
        searchColumns.Contains(measure) ? NameOfMeasure(MeasurePrefix + measure, searchColumns) : measure;

    /// <summary>A measure's column, under its name in the header.</summary>
    public Column OfMeasure(string measure) => byMeasure[measure];

    private static bool CanName(string name, string measure) =>
        name == measure || (name.Length > measure.Length && CanName(name, MeasurePrefix + measure));
}
