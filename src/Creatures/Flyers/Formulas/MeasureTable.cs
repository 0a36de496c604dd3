using Evolve.Core;

namespace Evolve.Creatures;

/// <summary>An experiment's own measures, as written.</summary>
internal sealed class MeasureTable(IReadOnlyList<OwnMeasure> entries)
{
    private const int MaxCount = 50;

    public static MeasureTable Empty { get; } = new([]);

    public IReadOnlyList<OwnMeasure> Entries => entries;

    public IEnumerable<string> Names => entries.Select(measure => measure.Name);

    public bool IsSum(string name) =>
        entries.Any(measure =>
            measure.Summary == OwnMeasure.Reduction.Sum && measure.Name.Equals(name, StringComparison.OrdinalIgnoreCase)
        );

    public static Setting<MeasureTable> Declare(string key, string description) =>
        new(
            key,
            Empty,
            "",
            Invariant(
                $"a table of up to {MaxCount} names, each with mean, min, max, sum or last around a formula, or final around one of other measures"
            ),
            description,
            node => node is TableNode table ? Read(table.WithAtMost(MaxCount, key)) : null,
            table => table.ToTable()
        )
        {
            IsNewerThanFormat1 = true,
            Example = "{ highest = \"max(y)\" }",
        };

    private static MeasureTable Read(TableNode table) =>
        new([.. table.Entries.Select(entry => OwnMeasure.Parse(entry.Key, entry.Value))]);

    private TableNode ToTable()
    {
        var table = new TableNode();
        foreach (OwnMeasure measure in entries)
        {
            table.Entries[measure.Name] = LabelledEntry.Write(measure.Argument.Node, measure.Column);
        }

        return table;
    }
}
