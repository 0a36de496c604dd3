namespace Evolve.Core;

/// <summary>A TOML value that remembers where it was written.</summary>
internal abstract record Node
{
    public Location At { get; init; }

    /// <summary>Whether nobody wrote it: it is an old file's default, made explicit at loading.</summary>
    public bool IsImplied { get; init; }

    /// <summary>Whether it is a "none" that was laid over an inherited value.</summary>
    public bool IsRemoval { get; init; }

    public bool IsNone => this is TextNode text && text.Value.Trim().Equals("none", StringComparison.OrdinalIgnoreCase);

    /// <summary>How to call this value in an error message.</summary>
    public string Describe() =>
        this switch
        {
            TextNode text => $"the text {UserText.Quote(text.Value)}",
            ListNode { Items.Count: <= 6 } when TomlWriter.Inline(this) is { Length: < 80 } brief => brief,
            ListNode list => Invariant($"a list of {list.Items.Count}"),
            TableNode => "a table",
            _ => TomlWriter.Inline(this),
        };
}

internal sealed record TextNode(string Value) : Node
{
    /// <summary>The line and column of the first character inside the quotes, for text from a file.</summary>
    public Location? Start { get; init; }
}

internal sealed record NumberNode(double Value) : Node;

internal sealed record FlagNode(bool Value) : Node;

internal sealed record ListNode(List<Node> Items) : Node
{
    public static ListNode Of(IEnumerable<double> numbers) =>
        new([.. numbers.Select(number => new NumberNode(number))]);
}

/// <summary>Keys are in lower case, in the order written.</summary>
internal sealed record TableNode : Node
{
    public OrderedDictionary<string, Node> Entries { get; } = [];

    /// <summary>This table, unless it is too long.</summary>
    /// <param name="limit">Of entries.</param>
    /// <param name="key">What the file calls it.</param>
    public TableNode WithAtMost(int limit, string key) =>
        Entries.Count <= limit
            ? this
            : throw new InputException(
                At,
                Invariant($"[{key}] has {Entries.Count} entries, more than the limit of {limit}."),
                "Merge or remove some. An inherited one is removed by setting it to \"none\"."
            );

    /// <summary>A table that can be changed, at any depth of tables, without changing this one.</summary>
    public TableNode Copy()
    {
        var copy = new TableNode { At = At };
        foreach ((string key, Node value) in Entries)
        {
            copy.Entries[key] = value is TableNode inner ? inner.Copy() : value;
        }

        return copy;
    }

    /// <summary>Sets a dotted key, creating the tables on the way and replacing what is in the way.</summary>
    public void Set(string dottedKey, Node value)
    {
        string[] path = dottedKey.Split('.');
        TableNode table = this;
        foreach (string name in path[..^1])
        {
            if (table.Entries.GetValueOrDefault(name) is not TableNode inner)
            {
                table.Entries[name] = inner = new TableNode { At = value.At };
            }

            table = inner;
        }

        table.Replace(path[^1], value);
    }

    /// <summary>Lays <paramref name="other"/> over this table: tables merge, other values replace.</summary>
    public void Merge(TableNode other)
    {
        foreach ((string key, Node value) in other.Entries)
        {
            if (value is TableNode inner && Entries.GetValueOrDefault(key) is TableNode mine)
            {
                mine.Merge(inner);
            }
            else
            {
                Replace(key, value);
            }
        }
    }

    /// <summary>Whether a dotted key has no value, or a removed one, and nothing but tables stands in its way.</summary>
    public bool LeavesOut(string dottedKey)
    {
        string[] path = dottedKey.Split('.', 2);
        return Entries.GetValueOrDefault(path[0]) switch
        {
            null or { IsRemoval: true } => true,
            TableNode inner when path is [_, var rest] => inner.LeavesOut(rest),
            _ => false,
        };
    }

    /// <summary>A copy without the entries that are "none", at any depth of tables.</summary>
    public TableNode WithoutNone()
    {
        var kept = new TableNode { At = At };
        foreach ((string key, Node value) in Entries.Where(entry => !entry.Value.IsNone))
        {
            kept.Entries[key] = value is TableNode inner ? inner.WithoutNone() : value;
        }

        return kept;
    }

    /// <summary>
    /// Every value under its dotted key, descending into each table that <paramref name="isLeaf"/> does not claim.
    /// </summary>
    public IEnumerable<(string Key, Node Value)> Flatten(Func<string, bool>? isLeaf = null, string prefix = "") =>
        Entries.SelectMany(entry =>
            entry.Value is TableNode inner && isLeaf?.Invoke(prefix + entry.Key) != true
                ? inner.Flatten(isLeaf, $"{prefix}{entry.Key}.")
                : [(prefix + entry.Key, entry.Value)]
        );

    private void Replace(string key, Node value) =>
        Entries[key] = value.IsNone && Entries.ContainsKey(key) ? value with { IsRemoval = true } : value;
}
