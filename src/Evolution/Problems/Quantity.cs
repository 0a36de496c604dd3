using Evolve.Core;

namespace Evolve.Evolution;

/// <summary>A number of an outcome that a user has named: its score, its success or one of its measures.</summary>
/// <param name="Column">Its name, as the problem spells it, and its labels.</param>
/// <param name="Of">Reads it.</param>
internal sealed record Quantity(Column Column, Func<Outcome, double> Of)
{
    public string Name => Column.Name;

    /// <exception cref="InputException">The problem has no such measure.</exception>
    public static Quantity Find(string name, IReadOnlyList<string> measures, Location at) =>
        Find(name, measures.Select(measure => new Column(measure)), at);

    /// <exception cref="InputException">The problem has no such measure.</exception>
    public static Quantity Find(string name, IEnumerable<Column> measures, Location at)
    {
        Quantity[] all =
        [
            new(CommonColumns.Score, outcome => outcome.Score.Value),
            .. measures.Select((measure, i) => new Quantity(measure, outcome => outcome.Measures[i])),
            new(CommonColumns.Success, outcome => outcome.Success),
        ];
        return Array.Find(all, quantity => quantity.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? throw new InputException(
                at,
                $"there is no measure {UserText.Quote(name)}.",
                UserText.Suggest(name, all.Select(quantity => quantity.Name))
            );
    }
}
