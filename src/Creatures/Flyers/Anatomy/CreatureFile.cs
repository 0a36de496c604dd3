using Evolve.Core;

namespace Evolve.Creatures;

/// <summary>The keys at the top of a creature file, and what its tables have in common.</summary>
internal static class CreatureFile
{
    public const int MaxNameLength = 64;
    public const int MaxParts = 100;
    public const int MaxJoints = 100;
    public const int MaxTriangles = 10_000;

    public static readonly Setting<int> Format = FileFormat.Version;

    public static readonly Setting<string> Name = Setting.Text("name", "creature", MaxNameLength, "Shown in pictures.");

    public static readonly Setting<string> Head = Setting.Text(
        "head",
        "",
        MaxNameLength,
        "The part that senses and reaches the goal; the root if left out."
    );

    public static readonly Setting<double> Wingbeat = Setting.OptionalNumber(
        "wingbeat",
        "Hz",
        0.01,
        10_000,
        "The beat that the body is built for, which sets its joints' default gains. If left out, a bird's of that size."
    );

    public static readonly Setting<FormulaTable> Parameters = FormulaTable.Declare(
        "parameters",
        "Names that any number in the file may be a formula of, with their defaults. An experiment's body table changes them."
    );

    public static readonly Setting<TableNode[]> Parts = Setting.Tables(
        "parts",
        MaxParts,
        "The rigid parts, in any order."
    );

    public static IReadOnlyList<Setting> Schema { get; } =
    [Format, BasedCreature.Base, Name, Head, Wingbeat, Parameters, Parts];

    public static bool IsCreature(TableNode file) => file.Entries.ContainsKey(Parts.Key);

    /// <summary>The creature with its parameters at their defaults.</summary>
    public static Creature Read(TableNode file)
    {
        var design = new CreatureDesign(BasedCreature.Resolve(file));
        return design.Build(design.Parameters);
    }

    public static string RequiredName(SettingValues values, Setting<string> name, string kind) =>
        values.Get(name).Trim() is { Length: > 0 } given
            ? given
            : throw values.Refuse(name, $"this {kind} has no name.", $"Add name = \"my_{kind}\".");

    /// <summary>Reads or evaluates a part's or a joint's table, and names it in any error.</summary>
    public static T Naming<T>(TableNode table, string kind, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InputException error) when (table.Entries.GetValueOrDefault("name") is TextNode name)
        {
            throw new InputException(error.At, $"{kind} {UserText.Quote(name.Value)}: {error.Cause}", error.Fix);
        }
    }

    /// <summary>The same values for other parameters: the same object, if it uses none that has changed.</summary>
    public static SettingValues Evaluate(SettingValues values, IReadOnlyDictionary<string, double> parameters)
    {
        foreach (string name in values.UsedNames)
        {
            if (values.Names[name] != parameters[name])
            {
                return values.WithNames(parameters);
            }
        }

        return values;
    }

    /// <summary>A copy of a table that holds the contents of the files it named, and so stands alone.</summary>
    public static TableNode Inlined(TableNode table, SettingValues values)
    {
        TableNode copy = table.Copy();
        foreach (Setting setting in values.Schema.Where(setting => FilesNamed(table, setting).Any()))
        {
            copy.Entries[setting.Key] = setting.Write(values.ValueOf(setting));
        }

        return copy;
    }

    /// <summary>The paths of the files that a table names.</summary>
    public static IEnumerable<string> FilesNamed(TableNode table, SettingValues values) =>
        values.Schema.SelectMany(setting => FilesNamed(table, setting));

    private static IEnumerable<string> FilesNamed(TableNode table, Setting setting)
    {
        Node? given = setting.MayNameFile ? table.Entries.GetValueOrDefault(setting.Key) : null;
        IEnumerable<Node?> items = given is ListNode list ? list.Items : new[] { given };
        return items
            .OfType<TextNode>()
            .Where(path => Path.HasExtension(path.Value))
            .Select(path => path.At.Resolve(path.Value));
    }
}
