namespace Evolve.Core;

/// <summary>A column of generations.csv, such as a measure. Tables, pages and figures all describe it from this.</summary>
/// <param name="Name">As it stands in files and on the command line.</param>
/// <param name="Label">What a reader is shown, such as "top speed". If it is empty, the name is shown.</param>
/// <param name="Unit">Such as "m/s". Empty for a pure number.</param>
/// <param name="Better">Which way it improves, if either. This is said to readers, and steers no search.</param>
public sealed record Column(string Name, string Label = "", string Unit = "", Better Better = Better.Neither)
{
    internal ColumnKind Kind { get; init; }

    /// <summary>The label, or else the name.</summary>
    internal string Words => UserText.Printable(Label.Length > 0 ? Label : Name);

    /// <summary>For an axis or a heading, such as "top speed (m/s)".</summary>
    internal string Title => TitleWith("");

    /// <summary>Such as "lower is better"; empty if neither is.</summary>
    internal string Direction =>
        Better switch
        {
            Better.Higher => "higher is better",
            Better.Lower => "lower is better",
            _ => "",
        };

    internal bool IsScore => Kind is ColumnKind.Score or ColumnKind.FitnessTerm;

    /// <summary>The title with a remark after the unit, such as "power (W, lower is better)".</summary>
    internal string TitleWith(string remark)
    {
        string[] notes = Array.FindAll([UserText.Printable(Unit), remark], note => note.Length > 0);
        return notes.Length > 0 ? $"{Words} ({string.Join(", ", notes)})" : Words;
    }

    /// <summary>A cell of a row.</summary>
    internal (string Name, double Value) Cell(double value) => (Name, value);
}

/// <summary>Which values of a <see cref="Column"/> are an improvement.</summary>
public enum Better
{
    /// <summary>It only describes, as a wing's span does.</summary>
    Neither,

    /// <summary>More is better, as of a score.</summary>
    Higher,

    /// <summary>Less is better, as of the power used.</summary>
    Lower,
}

/// <summary>What a column tells of, which decides where reports show it and how it is compared.</summary>
internal enum ColumnKind
{
    /// <summary>A problem's measure, of each generation's best genome.</summary>
    Measure,

    /// <summary>One weighted part of that genome's score.</summary>
    FitnessTerm,
    Score,

    /// <summary>A running total of effort.</summary>
    Cost,

    /// <summary>Anything else that every run has.</summary>
    Common,

    /// <summary>The state of the search.</summary>
    Search,
}

internal static class ColumnLists
{
    public static string[] Names(this IEnumerable<Column> columns) => [.. columns.Select(column => column.Name)];

    /// <summary>Null if none has that name.</summary>
    public static Column? Named(this IEnumerable<Column> columns, string name) =>
        columns.FirstOrDefault(column => column.Name == name);
}
