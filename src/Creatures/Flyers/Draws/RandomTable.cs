using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Creatures;

/// <summary>
/// An experiment's <c>[random]</c> table. Its names join the creature's parameters, so whatever can use a parameter can
/// use them. Immutable.
/// </summary>
internal sealed class RandomTable
{
    private const int MaxCount = 100;

    // Keeps these streams apart from an episode's others. Like the hash below, it decides every draw, and never changes.
    private const ulong StreamKey = 0x72616E646F6D;

    private readonly TableNode written;

    private RandomTable(TableNode table)
    {
        written = table;
        Entries = [.. table.Entries.Select(entry => RandomEntry.Read(entry.Key, entry.Value))];
    }

    public static Setting<RandomTable> Setting { get; } =
        new Setting<RandomTable>(
            "random",
            new RandomTable(new TableNode()),
            "",
            Invariant($"a table of up to {MaxCount} names, each with a range [low, high] or a number"),
            "Numbers that each episode draws afresh, for the body, the air, the start, the sensors, gaits and formulas.",
            node => node is TableNode table ? new RandomTable(table.WithAtMost(MaxCount, "random")) : null,
            table => table.written
        )
        {
            IsWrittenOnlyIfGiven = true,
            Example = "{ load = [0.9, 1.1] }",
        }.Added();

    public IReadOnlyList<RandomEntry> Entries { get; }

    /// <summary>
    /// Where each entry falls in its range, from −1 to 1. A draw depends on the entry's name and not on its place, so
    /// adding or holding one entry leaves the others as they were.
    /// </summary>
    /// <param name="episode">Its key.</param>
    /// <param name="owner">Something that draws for itself, such as an obstacle. Empty for the episode's own draws.</param>
    /// <param name="copy">Which of the owner's copies.</param>
    public double[] Draw(ulong episode, string owner = "", int copy = 0) =>
        [
            .. Entries.Select(entry =>
                new RandomStream(episode, StreamKey, Hash(entry.Name), Hash(owner), (ulong)copy).Uniform(-1, 1)
            ),
        ];

    /// <summary>An episode's names, with draws of the owner's own in place of the episode's.</summary>
    public IReadOnlyDictionary<string, double> Redraw(
        IReadOnlyDictionary<string, double> names,
        ulong episode,
        string owner,
        int copy
    )
    {
        OrderedDictionary<string, double> redrawn = new(names);
        foreach ((RandomEntry entry, double place) in Entries.Zip(Draw(episode, owner, copy)))
        {
            redrawn[entry.Name] = entry.Range.ValueOf(place);
        }

        return redrawn;
    }

    /// <summary>The creature with each name as a parameter, at its nominal value.</summary>
    /// <exception cref="InputException">A name is taken, or no such body can exist.</exception>
    public Creature Apply(Creature creature)
    {
        bool IsOfSize(RandomEntry entry) =>
            creature.Names.ContainsKey(entry.Name) && !creature.Parameters.ContainsKey(entry.Name);
        if (Entries.FirstOrDefault(IsOfSize) is { } taken)
        {
            throw new InputException(
                taken.At,
                $"{UserText.Quote(taken.Name)} is worked out from the creature's parts, so it cannot be drawn.",
                "Draw one of the creature's [parameters] that the parts use, or choose another name."
            );
        }

        return Entries.Count == 0
            ? creature
            : creature.Design.Build(Define(creature.Definitions, Entries.Select(entry => entry.Nominal)));
    }

    /// <summary>A creature's parameters, with one value for each entry.</summary>
    public FormulaTable Define(FormulaTable parameters, IEnumerable<double> values)
    {
        foreach ((RandomEntry entry, double value) in Entries.Zip(values))
        {
            parameters = parameters.With(entry.Name, Formula.Parse(new NumberNode(value) { At = entry.At }));
        }

        return parameters;
    }

    // FNV-1a. The hash codes of .NET differ from process to process.
    private static ulong Hash(string name) =>
        name.Aggregate(0xCBF29CE484222325, (hash, letter) => (hash ^ letter) * 0x100000001B3);
}
