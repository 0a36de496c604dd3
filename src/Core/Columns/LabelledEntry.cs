namespace Evolve.Core;

/// <summary>
/// An entry of a table such as <c>[measures]</c>, which is either a bare value or
/// <c>{ value = ..., unit = "m/s", label = "Top speed", better = "higher" }</c>.
/// </summary>
/// <param name="Value">What the entry would be without its labels.</param>
/// <param name="Column">Its name and its labels.</param>
internal sealed record LabelledEntry(Node Value, Column Column)
{
    public const string ValueKey = "value";
    public const int MaxLabelLength = 80;

    private const string UnitKey = "unit";
    private const string LabelKey = "label";
    private const string BetterKey = "better";

    private static readonly string[] LabelKeys = [UnitKey, LabelKey, BetterKey];
    private static readonly string[] LabelledTables = ["measures", "formulas", "body", "parameters"];

    /// <param name="name">The entry's.</param>
    /// <param name="node">As written.</param>
    /// <param name="otherKeys">Keys that may take the place of <c>value</c>. The caller reads them from <see cref="Value"/>.</param>
    /// <exception cref="InputException">A key is unknown, a label is malformed, or there is no value.</exception>
    public static LabelledEntry Read(string name, Node node, params string[] otherKeys)
    {
        if (node is not TableNode table)
        {
            return new(node, new Column(name));
        }

        InputException Refuse(Node where, string predicate, string fix) =>
            new(where.At, $"{UserText.Quote(name)} {predicate}", fix);

        string Text(string key) =>
            table.Entries.GetValueOrDefault(key) switch
            {
                null => "",
                TextNode { Value: { Length: <= MaxLabelLength } text } => text.Trim(),
                var wrong => throw Refuse(
                    wrong,
                    $"has {wrong.Describe()} as its {key}.",
                    Invariant($"Write at most {MaxLabelLength} characters, in quotes.")
                ),
            };

        string[] known = [ValueKey, .. otherKeys, .. LabelKeys];
        if (table.Entries.Keys.Except(known).FirstOrDefault() is { } unknown)
        {
            throw Refuse(
                table.Entries[unknown],
                $"has no key {UserText.Quote(unknown)}.",
                UserText.Suggest(unknown, known)
            );
        }

        if (table.Entries.ContainsKey(ValueKey) == otherKeys.Any(table.Entries.ContainsKey))
        {
            string choices = otherKeys.Length > 0 ? $"either a value or a {otherKeys[0]}" : "a value";
            throw Refuse(table, $"needs {choices}.", "Write it as { value = ..., unit = \"m\", label = \"Height\" }.");
        }

        Better better = Text(BetterKey).ToLowerInvariant() switch
        {
            "" => Better.Neither,
            "higher" => Better.Higher,
            "lower" => Better.Lower,
            _ => throw Refuse(
                table.Entries[BetterKey],
                $"cannot be better when it is {UserText.Quote(Text(BetterKey))}.",
                "Write \"higher\" or \"lower\", or leave the key out."
            ),
        };
        return new(Unlabelled(table), new Column(name, Text(LabelKey), Text(UnitKey), better));
    }

    /// <summary>The entry as a file holds it: the bare value, unless the column has labels.</summary>
    public static Node Write(Node value, Column column)
    {
        string better = column.Better == Better.Neither ? "" : column.Better.ToString().ToLowerInvariant();
        (string Key, string Text)[] labels = [(UnitKey, column.Unit), (LabelKey, column.Label), (BetterKey, better)];
        var table = new TableNode { At = value.At, Entries = { [ValueKey] = value } };
        foreach ((string key, string text) in labels.Where(label => label.Text.Length > 0))
        {
            table.Entries[key] = new TextNode(text);
        }

        return table.Entries.Count > 1 ? table : value;
    }

    public static bool IsLabelledValue(TableNode table) =>
        table.Entries.ContainsKey(ValueKey) && LabelKeys.Any(table.Entries.ContainsKey);

    /// <summary>A copy of an experiment's settings without labels, which change no result.</summary>
    public static TableNode WithoutLabels(TableNode settings) => WithoutLabels(settings, holdsEntries: false);

    private static TableNode WithoutLabels(TableNode table, bool holdsEntries)
    {
        var copy = new TableNode { At = table.At };
        foreach ((string key, Node value) in table.Entries)
        {
            copy.Entries[key] =
                value is not TableNode inner ? value
                : holdsEntries ? Unlabelled(inner)
                : WithoutLabels(inner, LabelledTables.Contains(key));
        }

        return copy;
    }

    private static Node Unlabelled(TableNode entry)
    {
        TableNode rest = entry.Copy();
        bool hadLabels = LabelKeys.Any(rest.Entries.ContainsKey);
        Array.ForEach(LabelKeys, key => rest.Entries.Remove(key));
        bool isBare = rest.Entries.Count == 1 && (hadLabels || rest.Entries.ContainsKey(ValueKey));
        return isBare && rest.Entries.Keys.First() is ValueKey or "range" ? rest.Entries.Values.First() : rest;
    }
}
