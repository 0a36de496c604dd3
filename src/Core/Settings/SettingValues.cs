using System.Collections.Immutable;

namespace Evolve.Core;

/// <summary>A checked, immutable value for every setting of a schema.</summary>
public sealed class SettingValues
{
    // Never changed. A plain copy is faster than an immutable tree, and an evolving body makes many.
    private readonly Dictionary<string, Given> given;
    private readonly Location source;
    private readonly IReadOnlyDictionary<string, double>? names;
    private string[]? hiddenKeys;

    private SettingValues(
        IReadOnlyList<Setting> schema,
        Dictionary<string, Given> given,
        Location source,
        IReadOnlyDictionary<string, double>? names
    )
    {
        Schema = schema;
        this.given = given;
        this.source = source;
        this.names = names;
    }

    internal IReadOnlyList<Setting> Schema { get; }

    /// <summary>What formulas in numeric settings may use. Empty if the schema allows no formulas.</summary>
    internal IReadOnlyDictionary<string, double> Names => names ?? ImmutableDictionary<string, double>.Empty;

    /// <summary>Those of <see cref="Names"/> that any value uses.</summary>
    internal string[] UsedNames =>
        field ??= [.. given.Values.SelectMany(entry => entry.Formula?.Names ?? []).Distinct()];

    /// <summary>The settings that count, given the choices made by others.</summary>
    internal IEnumerable<Setting> InEffect =>
        Schema.Where(setting => setting.Condition is not var (selector, values) || values.Contains(Get(selector)));

    /// <summary>The paths of the files that settings name.</summary>
    internal IEnumerable<string> InputFiles =>
        InEffect
            .OfType<Setting<FileReference[]>>()
            .SelectMany(Get)
            .Select(file => file.Path)
            .Concat(given.Values.Select(entry => entry.Table).OfType<string>())
            .Concat(InEffect.SelectMany(setting => setting.FilesRead?.Invoke(ValueOf(setting)) ?? []));

    /// <param name="table">The keys given.</param>
    /// <param name="schema">The keys allowed.</param>
    /// <param name="names">What formulas may use, if they are allowed and no setting defines that.</param>
    /// <exception cref="InputException">A key is unknown, or a value is of the wrong type or out of range.</exception>
    internal static SettingValues Read(
        TableNode table,
        IReadOnlyList<Setting> schema,
        IReadOnlyDictionary<string, double>? names = null
    )
    {
        var values = new SettingValues(schema, [], table.At, names);
        return table
            .Flatten(key => values.Find(key) is not null)
            .OrderBy(entry => values.Find(entry.Key)?.Introduces is null)
            .Aggregate(values, (sofar, entry) => sofar.WithUnevaluated(entry.Key, entry.Value))
            .Evaluated();
    }

    /// <summary>The value given, or else the default.</summary>
    public T Get<T>(Setting<T> setting)
        where T : notnull => (T)ValueOf(setting);

    internal object ValueOf(Setting setting) =>
        EntryOf(setting) is { } entry ? entry.Value
        : setting.OldDefault is { } old && IsHidden(setting) ? setting.Read(old)
        : setting.DefaultValue;

    /// <summary>Whether it is given, or is an old file's default.</summary>
    internal bool IsStated(Setting setting) => EntryOf(setting) is not null;

    internal bool IsGiven(Setting setting) => EntryOf(setting) is { IsDefault: false };

    /// <summary>The names that the setting's formula uses; none if it is a plain value.</summary>
    internal IReadOnlyList<string> NamesUsedBy(Setting setting) => EntryOf(setting)?.Formula?.Names ?? [];

    /// <summary>The plain value that a file or an option gave, if any.</summary>
    internal Node? AsWritten(Setting setting) => given.GetValueOrDefault(setting.Key).Written;

    internal Setting? Find(string key) => Schema.FirstOrDefault(setting => setting.Key == key);

    /// <summary>Where the setting was given, or else the table that left it out.</summary>
    internal Location Where(Setting setting) => given.TryGetValue(setting.Key, out var entry) ? entry.At : source;

    /// <summary>An error for a value that is in range by itself but does not fit the others.</summary>
    public InputException Refuse(Setting setting, string cause, string fix) => new(Where(setting), cause, fix);

    /// <summary>A copy with one value changed, unchecked.</summary>
    internal SettingValues With<T>(Setting<T> setting, T value)
        where T : notnull
    {
        SettingValues changed = IsHidden(setting) ? this : WithEntry(setting, new Given(value, Where(setting)));
        return SettingFormula.HoldsNumbers(setting) ? changed : changed.Evaluated();
    }

    /// <summary>
    /// A copy with one value changed, checked as if it stood in a file. The key may be that of an entry in a table.
    /// </summary>
    internal SettingValues With(string key, Node value)
    {
        if (
            Find(key) is null
            && Schema.FirstOrDefault(known => key.StartsWith(known.Key + ".", StringComparison.Ordinal)) is { } owner
            && owner.Write(ValueOf(owner)) is TableNode table
        )
        {
            TableNode changed = table.Copy();
            changed.Set(key[(owner.Key.Length + 1)..], value);
            return With(owner.Key, changed);
        }

        return WithUnevaluated(key, value).Evaluated();
    }

    /// <summary>A copy in which the formulas are evaluated for other values of the same names.</summary>
    /// <param name="values">For each name.</param>
    /// <param name="only">The settings to evaluate, if the others are to keep their values.</param>
    /// <exception cref="InputException">A result is out of range.</exception>
    internal SettingValues WithNames(IReadOnlyDictionary<string, double> values, IEnumerable<Setting>? only = null)
    {
        Dictionary<string, Given> evaluated = new(given);
        foreach (string key in only?.Select(setting => setting.Key) ?? given.Keys)
        {
            if (given.TryGetValue(key, out Given entry) && entry.Formula is { } formula)
            {
                evaluated[key] = entry with { Value = formula.Evaluate(values) };
            }
        }

        return new SettingValues(Schema, evaluated, source, values);
    }

    /// <summary>
    /// Every setting in effect, defaults included, or those that <paramref name="include"/> picks among them.
    /// </summary>
    internal TableNode ToTable(Func<Setting, bool>? include = null)
    {
        var table = new TableNode();
        foreach (Setting setting in InEffect.Where(IsWritten).Where(include ?? (_ => true)))
        {
            Node? formula = given.GetValueOrDefault(setting.Key).Formula?.Written;
            table.Set(setting.Key, formula ?? setting.Write(ValueOf(setting)));
        }

        return table;
    }

    private Given? EntryOf(Setting setting) =>
        given.TryGetValue(setting.Key, out Given entry) && !IsHidden(setting) ? entry : null;

    private bool IsHidden(Setting setting) =>
        AddedSettings.CanBeHidden(setting)
        && (hiddenKeys ??= [.. Schema.SelectMany(known => known.HiddenKeys)]).Contains(setting.Key);

    private bool IsWritten(Setting setting) => IsGiven(setting) || !setting.IsWrittenOnlyIfGiven;

    private SettingValues WithEntry(Setting setting, Given entry)
    {
        var changed = new SettingValues(Schema, new(given) { [setting.Key] = entry }, source, names);
        return setting.Introduces is { } introduce ? changed.WithSettings(introduce(changed)) : changed;
    }

    private SettingValues WithSettings(IEnumerable<Setting> introduced)
    {
        List<Setting> schema = [.. Schema];
        foreach (Setting setting in introduced)
        {
            int index = schema.FindIndex(known => known.Key == setting.Key);
            if (index >= 0)
            {
                schema[index] = setting;
            }
            else
            {
                schema.Add(setting);
            }
        }

        return new SettingValues(schema, given, source, names);
    }

    // A formula stands at its default until all names are known.
    private SettingValues WithUnevaluated(string key, Node value)
    {
        // A removal may be of a setting that has gone too, such as the weight of a removed formula.
        if (value.IsRemoval && Find(key)?.Takes(value) != true)
        {
            return this;
        }

        Setting setting = Find(key)
            ?? throw new InputException(
                value.At,
                $"there is no setting {UserText.Quote(key)}.",
                UserText.Suggest(key, Schema.Select(known => known.Key))
            );
        if (
            setting.Key != FileFormat.Version.Key
            && SettingFormula.IsMeant(setting, value)
            && (names is not null || Schema.Any(known => known.DefinesNames is not null))
        )
        {
            return WithEntry(setting, new Given(setting.DefaultValue, value.At) { Formula = new(setting, value) });
        }

        Node meant = value is TableNode entries && !setting.KeepsNone ? entries.WithoutNone() : value;
        string? table = setting is Setting<Vector3D[]> && value is TextNode path ? path.At.Resolve(path.Value) : null;
        return WithEntry(
            setting,
            new Given(setting.Read(meant), value.At)
            {
                Written = value,
                Table = table,
                IsDefault = value.IsImplied,
            }
        );
    }

    private SettingValues Evaluated()
    {
        if (Schema.FirstOrDefault(setting => setting.DefinesNames is not null) is not { } definer)
        {
            return names is null ? this : WithNames(names);
        }

        return WithDefaultFormulas().WithNames(definer.DefinesNames!(this));
    }

    private SettingValues WithDefaultFormulas()
    {
        Dictionary<string, Given> entries = new(given);
        foreach (Setting setting in Schema.Where(setting => setting.DefaultFormula is not null && !IsStated(setting)))
        {
            var written = new TextNode(setting.DefaultFormula!) { At = source };
            entries[setting.Key] = new Given(setting.DefaultValue, source)
            {
                Formula = new(setting, written),
                IsDefault = true,
            };
        }

        return new SettingValues(Schema, entries, source, names);
    }

    private readonly record struct Given(object Value, Location At)
    {
        /// <summary>Null for a formula, and for a value that a program gave.</summary>
        public Node? Written { get; init; }

        /// <summary>The CSV file that the value was read from, if any.</summary>
        public string? Table { get; init; }

        /// <summary>What the value was worked out from, if anything.</summary>
        public SettingFormula? Formula { get; init; }

        /// <summary>Whether nobody wrote it.</summary>
        public bool IsDefault { get; init; }
    }
}
