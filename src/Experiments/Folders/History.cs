using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Experiments;

/// <summary>A seed's generations.csv: one row for each generation.</summary>
public sealed class History
{
    private readonly OrderedDictionary<string, List<double>> columns = [];

    private History() { }

    /// <summary>How many generations there are.</summary>
    public int Count => columns[CommonColumns.Generation.Name].Count;

    /// <summary>The columns' names, in order.</summary>
    public IReadOnlyList<string> Columns => columns.Keys;

    /// <summary>A column; NaN where a cell is empty.</summary>
    /// <exception cref="KeyNotFoundException">There is no such column.</exception>
    public IReadOnlyList<double> this[string column] => columns[column];

    /// <summary>A column, or null if there is no such column.</summary>
    internal IReadOnlyList<double>? Find(string column) => columns.GetValueOrDefault(column);

    /// <exception cref="InputException">The file is missing or damaged.</exception>
    internal static History Read(string path, int completed = 0)
    {
        using var rows = new HistoryReader(path, completed);
        var history = new History();
        foreach (string name in rows.Columns)
        {
            history.columns.Add(name, []);
        }

        while (rows.Read())
        {
            for (int column = 0; column < rows.Row.Length; column++)
            {
                history.columns.GetAt(column).Value.Add(rows.Row[column]);
            }
        }

        return history;
    }

    internal static string Header(IEnumerable<(string Name, double Value)> extras) =>
        string.Join(',', CommonColumns.Leading.Concat(extras.Select(extra => UserText.CsvCell(extra.Name))));

    /// <summary>The statistics leave out failures, and are empty if every genome failed.</summary>
    internal static string Row(
        int generation,
        long evaluations,
        long steps,
        Score[] scores,
        IEnumerable<(string Name, double Value)> extras
    )
    {
        double[] sound = [.. scores.Where(score => !score.Failed).Select(score => score.Value).Order()];
        double[] statistics =
            sound.Length == 0
                ? [double.NaN, double.NaN, double.NaN, double.NaN]
                :
                [
                    sound[^1],
                    sound.Sum() / sound.Length,
                    (sound[(sound.Length - 1) / 2] + sound[sound.Length / 2]) / 2,
                    sound[0],
                ];
        IEnumerable<double> cells = statistics
            .Append(scores.Length - sound.Length)
            .Concat(extras.Select(extra => extra.Value));
        return Invariant($"{generation},{evaluations},{steps},{string.Join(',', cells.Select(UserText.CsvNumber))}");
    }
}
