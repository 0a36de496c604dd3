namespace Evolve.Core;

/// <summary>
/// The one step at loading that knows what old files meant. It writes their defaults into them as explicit settings,
/// so that no other code asks how old a file is. Settings declare their past with <see cref="Setting{T}.Added"/> and
/// <see cref="Setting{T}.NewDefault"/>.
/// </summary>
internal static class OldFiles
{
    /// <summary>Reads an experiment of any release.</summary>
    /// <param name="file">Is not changed.</param>
    /// <param name="schema">This release's.</param>
    /// <param name="isComplete">
    /// Whether it states every setting of the release that wrote it, as a run folder's does. Any that it lacks came later.
    /// </param>
    public static SettingValues Read(TableNode file, IReadOnlyList<Setting> schema, bool isComplete)
    {
        if (IsOfFormat1(file))
        {
            return SettingValues.Read(
                WithOldDefaults(file, schema),
                [.. schema.Select(setting => setting.AsInFormat1())]
            );
        }

        IEnumerable<Setting> later = schema.Where(setting => isComplete && !setting.IsWrittenOnlyIfGiven);
        return SettingValues.Read(WithOldDefaults(file, later), schema);
    }

    public static bool IsOfFormat1(TableNode file) => FileFormat.StatedIn(file) is null or 1;

    /// <summary>A copy that states the old default of each of these settings that the table leaves out.</summary>
    public static TableNode WithOldDefaults(TableNode table, IEnumerable<Setting> settings)
    {
        TableNode upgraded = table.Copy();
        foreach (Setting setting in settings)
        {
            if (setting.OldDefault is { } value && table.LeavesOut(setting.Key))
            {
                upgraded.Set(setting.Key, value with { At = table.At, IsImplied = true });
            }
        }

        return upgraded;
    }

    /// <summary>A copy without what <see cref="WithOldDefaults"/> wrote, at any depth.</summary>
    public static TableNode AsWritten(TableNode table)
    {
        static Node Inner(Node node) =>
            node switch
            {
                TableNode inner => AsWritten(inner),
                ListNode list => list with { Items = list.Items.ConvertAll(Inner) },
                _ => node,
            };

        var written = new TableNode { At = table.At };
        foreach ((string key, Node value) in table.Entries.Where(entry => !entry.Value.IsImplied))
        {
            written.Entries[key] = Inner(value);
        }

        return written;
    }
}
