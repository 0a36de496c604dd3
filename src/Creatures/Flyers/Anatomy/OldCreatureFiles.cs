using Evolve.Core;

namespace Evolve.Creatures;

/// <summary>Applies <see cref="OldFiles"/> to the tables inside a creature file.</summary>
internal static class OldCreatureFiles
{
    private static readonly Dictionary<string, IReadOnlyList<Setting>> Schemas = new()
    {
        [CreatureFile.Parts.Key] = PartEntry.Schema,
        [PartEntry.JointTables.Key] = JointEntry.Schema,
        [Look.DecorationTables.Key] = Look.DecorationSchema,
    };

    public static TableNode Upgrade(TableNode file) =>
        OldFiles.IsOfFormat1(file) ? Upgrade(file, CreatureFile.Schema) : file;

    private static TableNode Upgrade(TableNode table, IReadOnlyList<Setting> schema)
    {
        TableNode upgraded = OldFiles.WithOldDefaults(table, schema);
        foreach ((string key, Node value) in table.Entries.Where(entry => Schemas.ContainsKey(entry.Key)))
        {
            Node One(Node item) => item is TableNode inner ? Upgrade(inner, Schemas[key]) : item;
            upgraded.Entries[key] = value is ListNode list
                ? list with
                {
                    Items = list.Items.ConvertAll(One),
                }
                : One(value);
        }

        return upgraded;
    }
}
