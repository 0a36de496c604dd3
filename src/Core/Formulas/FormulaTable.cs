namespace Evolve.Core;

/// <summary>Named formulas that may use one another, in any order. Immutable.</summary>
internal sealed class FormulaTable
{
    public const int MaxCount = 200;

    private readonly OrderedDictionary<string, Formula> formulas;

    private FormulaTable(OrderedDictionary<string, Formula> formulas) => this.formulas = formulas;

    public static FormulaTable Empty { get; } = new([]);

    /// <summary>In lower case, in the order written.</summary>
    public IReadOnlyList<string> Names => formulas.Keys;

    public Formula this[string name] => formulas[name];

    private IReadOnlyList<Column> Labelled { get; init; } = [];

    /// <summary>A setting that holds such a table, empty by default. Call <see cref="Check"/> on its value.</summary>
    public static Setting<FormulaTable> Declare(string key, string description) =>
        new(
            key,
            Empty,
            "",
            Invariant($"a table of up to {MaxCount} names, each with a number or a formula"),
            description,
            node => node is TableNode table ? Read(table.WithAtMost(MaxCount, key)) : null,
            table => table.ToTable()
        )
        {
            IsNewerThanFormat1 = true,
            Example = "{ half = \"x / 2\" }",
        };

    public bool Contains(string name) => formulas.ContainsKey(name);

    /// <summary>A formula's name, with the label and the unit that it was given.</summary>
    public Column ColumnOf(string name) => Labelled.Named(name) ?? new Column(name);

    /// <summary>A copy with a formula added or replaced.</summary>
    public FormulaTable With(string name, Formula formula) =>
        new(new(formulas) { [name] = formula }) { Labelled = Labelled };

    /// <summary>The formulas among these names, and all that they use, in alphabetical order.</summary>
    public IEnumerable<string> UsedBy(IEnumerable<string> names)
    {
        SortedSet<string> found = new(StringComparer.Ordinal);
        var pending = new Queue<string>(names);
        while (pending.TryDequeue(out string? name))
        {
            if (Contains(name) && found.Add(name))
            {
                formulas[name].Names.ToList().ForEach(pending.Enqueue);
            }
        }

        return found;
    }

    /// <summary>Refuses a name that is also a known one, the use of an unknown name, and a cycle.</summary>
    /// <param name="known">The names from outside the table that its formulas may use.</param>
    public void Check(IEnumerable<string> known)
    {
        string[] outside = [.. known];
        foreach ((string name, Formula formula) in formulas)
        {
            if (outside.Contains(name, StringComparer.OrdinalIgnoreCase))
            {
                throw new InputException(
                    formula.Location,
                    $"the name {UserText.Quote(name)} already has a meaning in formulas.",
                    $"Choose another, such as {UserText.Quote("my_" + name)}."
                );
            }

            formula.CheckNames([.. outside, .. Names]);
        }

        HashSet<string> cleared = [];
        foreach (string name in Names)
        {
            RefuseCycles([name], cleared);
        }
    }

    /// <summary>
    /// Gives the value of any name: a formula's is worked out when first asked for, and kept; any other comes from
    /// <paramref name="valueOf"/>, which is given it in lower case. The table must have passed <see cref="Check"/>.
    /// </summary>
    public Func<string, T> Bind<T>(IFormulaMaths<T> maths, Func<string, T> valueOf)
    {
        Dictionary<string, T> values = [];
        return Resolve;

        T Resolve(string given)
        {
            string name = given.ToLowerInvariant();
            if (!formulas.TryGetValue(name, out Formula? formula))
            {
                return valueOf(name);
            }

            return values.TryGetValue(name, out T? value) ? value : values[name] = formula.Evaluate(maths, Resolve);
        }
    }

    private static FormulaTable Read(TableNode table)
    {
        OrderedDictionary<string, Formula> formulas = [];
        LabelledEntry[] entries = [.. table.Entries.Select(entry => LabelledEntry.Read(entry.Key, entry.Value))];
        foreach ((string name, Node node) in entries.Select(entry => (entry.Column.Name, entry.Value)))
        {
            formulas[name] = FormulaGrammar.IsPlainName(name)
                ? Formula.Parse(node)
                : throw new InputException(
                    node.At,
                    $"{UserText.Quote(name)} cannot be a name in formulas.",
                    "Use letters, digits and underscores, starting with a letter; \"pi\", \"and\" and \"or\" are taken."
                );
        }

        return new FormulaTable(formulas) { Labelled = [.. entries.Select(entry => entry.Column)] };
    }

    private TableNode ToTable()
    {
        var table = new TableNode();
        foreach ((string name, Formula formula) in formulas)
        {
            table.Entries[name] = LabelledEntry.Write(formula.Node, ColumnOf(name));
        }

        return table;
    }

    private void RefuseCycles(string[] path, HashSet<string> cleared)
    {
        Formula formula = formulas[path[^1]];
        foreach (string used in formula.Names.Where(name => Contains(name) && !cleared.Contains(name)))
        {
            if (Array.IndexOf(path, used) is var start and >= 0)
            {
                throw formula.Refuse(
                    used,
                    $"depends on itself: {string.Join(" uses ", [.. path[start..], used])}.",
                    "Break the cycle: a formula cannot use its own value."
                );
            }

            RefuseCycles([.. path, used], cleared);
        }

        cleared.Add(path[^1]);
    }
}
