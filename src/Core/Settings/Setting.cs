namespace Evolve.Core;

/// <summary>
/// One key of a file, declared once: reading, checking, writing and the reference page all follow from it. A key is
/// dotted and in lower case, such as <c>task.target_speed</c>; units are SI unless a suffix such as _deg says
/// otherwise.
/// </summary>
public abstract partial record Setting
{
    private protected Setting(string key, string unit, string range, string description)
    {
        Key = key;
        Unit = unit;
        Range = range;
        Description = description;
    }

    /// <summary>What files and <c>--set</c> call it.</summary>
    public string Key { get; internal init; }

    /// <summary>Empty for a pure number or text.</summary>
    internal string Unit { get; init; }

    /// <summary>What is allowed, as words that follow "must be".</summary>
    internal string Range { get; init; }

    /// <summary>A sentence for the reference page.</summary>
    internal string Description { get; init; }

    /// <summary>The setting counts, and is written out, only while this other one has one of these values.</summary>
    internal (Setting<string> Selector, string[] Values)? Condition { get; init; }

    internal abstract object DefaultValue { get; }

    /// <summary>Takes the default's place: a formula of <see cref="SettingValues.Names"/>.</summary>
    internal string? DefaultFormula { get; init; }

    /// <summary>What <see cref="OldFiles"/> writes where an old file leaves the setting out, if not its default.</summary>
    internal Node? OldDefault { get; init; }

    /// <summary>What it gives its meaning to.</summary>
    internal Affects Affects { get; init; }

    /// <summary>See <see cref="IdleSettings.IdleWhen"/>.</summary>
    internal Func<SettingValues, string?>? WhyIdle { get; init; }

    /// <summary>For a table or a list of the user's names: whether one that no other setting uses has no effect.</summary>
    internal bool NamesNeedUse { get; init; }

    /// <summary>Whether "none" inside its table is a value. In any other table it removes the entry.</summary>
    internal bool KeepsNone { get; init; }

    /// <summary>
    /// On at most one setting of a schema: the names that formulas in its numeric settings may use, in lower case. They
    /// cannot depend on a numeric setting.
    /// </summary>
    internal Func<SettingValues, IReadOnlyDictionary<string, double>>? DefinesNames { get; init; }

    /// <summary>Whether a text with an extension is the path of a file, whose contents the value is written as.</summary>
    internal bool MayNameFile { get; init; }

    /// <summary>
    /// Settings that this one's value brings into the schema, or replaces there, such as a weight for each formula.
    /// </summary>
    internal Func<SettingValues, IEnumerable<Setting>>? Introduces { get; init; }

    /// <summary>For a setting whose default only means that it plays no part, or that few will ever change.</summary>
    internal bool IsWrittenOnlyIfGiven { get; init; }

    /// <summary>The paths of the files that were read into a value.</summary>
    internal Func<object, IEnumerable<string>>? FilesRead { get; init; }

    /// <summary>
    /// Runs of format 1 write such a setting only if it is given, so that their files keep their bytes.
    /// </summary>
    internal bool IsNewerThanFormat1 { get; init; }

    /// <summary>Marks a program's setting that has taken the key of a built-in one. See <see cref="AddedSettings.Resolve"/>.</summary>
    internal string[] HiddenKeys { get; init; } = [];

    /// <summary>A value for error messages to suggest, where the default would teach nothing.</summary>
    internal string? Example { get; init; }

    /// <summary>
    /// Whether the default only serves as an example in messages. The reader of the file checks that it is given.
    /// </summary>
    internal bool IsRequired { get; init; }

    /// <summary>
    /// The default as a user would write it. It is set only where that is not how the default is written out.
    /// </summary>
    internal string DefaultText
    {
        get => field ?? TomlWriter.Inline(Write(DefaultValue));
        init;
    }

    /// <exception cref="InputException">The value has the wrong type or is out of range.</exception>
    internal abstract object Read(Node node);

    /// <summary>Null for a value of the wrong type or out of range, unless there is a more exact error to throw.</summary>
    internal abstract object? TryRead(Node node);

    internal bool Takes(Node node) => TryRead(node) is not null;

    internal abstract Node Write(object value);

    /// <summary>As a file of format 1 reads and writes it.</summary>
    internal abstract Setting AsInFormat1();
}

/// <summary>A setting whose values are of one type. The methods of <see cref="Setting"/> make them.</summary>
public sealed record Setting<T> : Setting
    where T : notnull
{
    internal Setting(
        string key,
        T value,
        string unit,
        string range,
        string description,
        Func<Node, object?> parse,
        Func<T, Node> format
    )
        : base(key, unit, range, description)
    {
        Default = value;
        Parse = parse;
        Format = format;
    }

    /// <summary>After a release, only <see cref="NewDefault"/> may change it: old files rely on it.</summary>
    internal T Default { get; init; }

    /// <summary>Returns null for a value that is out of range, or throws a more exact error itself.</summary>
    internal Func<Node, object?> Parse { get; init; }

    /// <summary>For a setting whose values meant something else in format 1.</summary>
    internal Func<Node, object?>? ParseInFormat1 { get; init; }

    /// <summary>The inverse of <see cref="Parse"/>.</summary>
    internal Func<T, Node> Format { get; init; }

    internal override object DefaultValue => Default;

    internal Setting<T> OnlyWhen(Setting<string> selector, params string[] values) =>
        this with
        {
            Condition = (selector, values),
        };

    internal Setting<T> Required() => this with { IsRequired = true };

    /// <summary>For every setting that the first release lacks. Its default must give that release's results.</summary>
    internal Setting<T> Added() => this with { IsNewerThanFormat1 = true };

    /// <summary>
    /// Gives new experiments another default. The declared one stays that of files of format 1, and of run folders that
    /// were written before the setting existed.
    /// </summary>
    internal Setting<T> NewDefault(T value) => this with { Default = value, OldDefault = Format(Default) };

    /// <summary>The same, for a default that follows the creature's scale.</summary>
    internal Setting<T> NewDefaultFormula(string formula) => NewDefault(Default) with { DefaultFormula = formula };

    /// <summary>The same, for a default that the reader works out unless <see cref="SettingValues.IsStated"/>.</summary>
    internal Setting<T> WithComputedDefault() =>
        NewDefault(Default) with
        {
            Example = DefaultText,
            DefaultText = "computed",
        };

    internal override Setting AsInFormat1() =>
        this with
        {
            Parse = ParseInFormat1 ?? Parse,
            IsWrittenOnlyIfGiven = IsWrittenOnlyIfGiven || IsNewerThanFormat1,
        };

    internal override object? TryRead(Node node) => Parse(node);

    internal override object Read(Node node)
    {
        if (Parse(node) is { } value)
        {
            return value;
        }

        string name = Key[(Key.LastIndexOf('.') + 1)..];
        string unit = Unit.Length > 0 ? $" (in {Unit})" : "";
        throw new InputException(
            node.At,
            $"{Key} is {node.Describe()}, but must be {Range}.",
            $"Write, for example, {name} = {Example ?? DefaultText}{unit}."
        );
    }

    internal override Node Write(object value) => Format((T)value);
}
