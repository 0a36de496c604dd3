using Evolve.Core;

namespace Evolve.Creatures;

/// <summary>An experiment's <c>[state]</c> table: formulas with a memory, as written. Immutable.</summary>
internal sealed class StateTable
{
    private const int MaxCount = 50;
    private const string StartKey = "start";
    private const string NextKey = "next";
    private const string UnitKey = "unit";

    private readonly TableNode written;

    private StateTable(TableNode table)
    {
        written = table;
        Entries = [.. table.Entries.Select(entry => Read(entry.Key, entry.Value))];
        Names = [.. table.Entries.Keys];
    }

    public static Setting<StateTable> Setting { get; } =
        new Setting<StateTable>(
            "state",
            new StateTable(new TableNode()),
            "",
            Invariant($"a table of up to {MaxCount} names, each with the formulas start and next"),
            "Numbers that are carried from one control step to the next, such as a filter's output or a battery's charge.",
            node => node is TableNode table ? new StateTable(table.WithAtMost(MaxCount, "state")) : null,
            table => table.written
        )
        {
            IsWrittenOnlyIfGiven = true,
            NamesNeedUse = true,
            Example = "{ used = { start = 0, next = \"used + muscle_power * dt\" } }",
        }.Added();

    public IReadOnlyList<StateEntry> Entries { get; }

    public IReadOnlyList<string> Names { get; }

    private static StateEntry Read(string name, Node node)
    {
        const string Form = "Write it as { start = 0, next = \"...\" }.";
        InputException Refuse(Node where, string predicate, string fix) =>
            new(where.At, $"state.{UserText.Printable(name)} {predicate}", fix);

        if (Formula.Spell(name) != name)
        {
            throw Refuse(
                node,
                "cannot be a name in formulas.",
                "Use letters, digits and underscores, starting with a letter."
            );
        }

        OrderedDictionary<string, Node> keys = (node as TableNode ?? new()).Entries;
        string[] known = [StartKey, NextKey, UnitKey];
        if (keys.Keys.Except(known).FirstOrDefault() is { } unknown)
        {
            throw Refuse(keys[unknown], $"has no key {UserText.Quote(unknown)}.", UserText.Suggest(unknown, known));
        }

        Node next = keys.GetValueOrDefault(NextKey) ?? throw Refuse(node, "needs a formula for its next value.", Form);
        Node start = keys.GetValueOrDefault(StartKey) ?? new NumberNode(0) { At = node.At };
        string unit = keys.GetValueOrDefault(UnitKey) switch
        {
            null => "",
            TextNode { Value: { Length: <= LabelledEntry.MaxLabelLength } text } => text.Trim(),
            var wrong => throw Refuse(wrong, $"has {wrong.Describe()} as its unit.", "Write a short text in quotes."),
        };
        return new StateEntry(name, Formula.Parse(start), Formula.Parse(next), unit);
    }
}

/// <param name="Name">In lower case.</param>
/// <param name="Start">Its value as an episode starts.</param>
/// <param name="Next">Its value after a control step. Every state in this formula has its value from before the step.</param>
/// <param name="Unit">Of its column in a recording.</param>
internal sealed record StateEntry(string Name, Formula Start, Formula Next, string Unit);
