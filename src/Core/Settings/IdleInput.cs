using System.Text.RegularExpressions;

namespace Evolve.Core;

/// <summary>
/// Finds what is written and has no effect. It works from the settings' declarations: one that is listed under a
/// <see cref="Kind{TCreate}"/> is covered by that alone, and others say <see cref="Setting{T}.OnlyWhen"/>,
/// <see cref="IdleSettings.IdleWhen"/> or <see cref="Setting.NamesNeedUse"/>.
/// </summary>
internal static partial class IdleInput
{
    public static IEnumerable<Remark> In(SettingValues settings) =>
        settings.Schema.Where(settings.IsGiven).SelectMany(setting => Of(setting, settings));

    /// <summary>Those that are given, of some settings that the caller knows to be idle.</summary>
    public static IEnumerable<Remark> Among(SettingValues settings, IEnumerable<Setting> idle, string reason) =>
        idle.Where(settings.IsGiven).Select(setting => Remark.NoEffect(settings.Where(setting), setting.Key, reason));

    /// <summary>
    /// The names in a table that nothing uses, directly or through other names in it. Any word in any text counts as a
    /// use, so that a new place for formulas needs no change here.
    /// </summary>
    /// <param name="key">The table's.</param>
    /// <param name="defined">The names, and their formulas.</param>
    /// <param name="uses">From <see cref="Words"/>.</param>
    public static IEnumerable<Remark> Unused(string key, TableNode defined, IEnumerable<string> uses)
    {
        HashSet<string> used = [];
        var pending = new Queue<string>(uses);
        while (pending.TryDequeue(out string? name))
        {
            if (used.Add(name) && defined.Entries.TryGetValue(name, out Node? formula))
            {
                Words(formula).ToList().ForEach(pending.Enqueue);
            }
        }

        return defined
            .Entries.Where(entry => !used.Contains(entry.Key))
            .Select(entry =>
                Remark.NoEffect(PlaceOf(entry.Value), $"{key}.{entry.Key}", "nothing that counts uses this name")
            );
    }

    /// <summary>In all the texts inside a value, in lower case.</summary>
    public static IEnumerable<string> Words(Node node) =>
        node switch
        {
            TextNode text => Word().Matches(text.Value).Select(match => match.Value.ToLowerInvariant()),
            ListNode list => list.Items.SelectMany(Words),
            TableNode table => table.Entries.Values.SelectMany(Words),
            _ => [],
        };

    private static IEnumerable<Remark> Of(Setting setting, SettingValues settings)
    {
        if (WhyIdle(setting, settings) is { } reason)
        {
            return PlacesOf(setting, settings).Select(at => Remark.NoEffect(at, setting.Key, reason));
        }

        IEnumerable<Remark> unused = setting.NamesNeedUse ? UnusedNames(setting, settings) : [];
        return unused.Concat(setting.KeepsNone ? [] : EmptyRemovals(setting.Key, settings.AsWritten(setting)));
    }

    private static string? WhyIdle(Setting setting, SettingValues settings)
    {
        if (setting.Condition is var (selector, values) && !values.Contains(settings.Get(selector)))
        {
            string readers = string.Join(" or ", values.Select(UserText.Quote));
            return $"{selector.Key} is {UserText.Quote(settings.Get(selector))}, and it needs {readers}";
        }

        return setting.WhyIdle?.Invoke(settings);
    }

    // A table may hold entries from several files.
    private static IEnumerable<Location> PlacesOf(Setting setting, SettingValues settings) =>
        settings.AsWritten(setting) switch
        {
            TableNode table => table
                .WithoutNone()
                .Flatten()
                .Select(entry => entry.Value.At)
                .DistinctBy(at => at.Source),
            { IsNone: true } => [],
            _ => [settings.Where(setting)],
        };

    // A formula with a label is a table, which begins with the formula.
    private static Location PlaceOf(Node node) => node is TableNode table ? table.Flatten().First().Value.At : node.At;

    private static IEnumerable<Remark> UnusedNames(Setting setting, SettingValues settings)
    {
        var defined = new TableNode();
        switch (setting.Write(settings.ValueOf(setting)))
        {
            case TableNode table:
                defined = table;
                break;
            case ListNode list:
                Words(list)
                    .ToList()
                    .ForEach(name => defined.Set(name, new FlagNode(true) { At = settings.Where(setting) }));
                break;
        }

        // A name is also used by a number that is called after it, as a weight is.
        IEnumerable<string> weighted = settings
            .InEffect.OfType<Setting<double>>()
            .Where(number => number.Affects.HasFlag(Affects.Scores) && settings.Get(number) != 0)
            .Select(number => number.Key.Split('.')[^1]);
        TableNode others = settings.ToTable(other => other.Key != setting.Key && other.DefinesNames is null);
        return Unused(setting.Key, defined, Words(others).Concat(weighted));
    }

    private static IEnumerable<Remark> EmptyRemovals(string key, Node? written) =>
        from entry in (written as TableNode)?.Flatten(prefix: $"{key}.") ?? []
        where entry.Value is { IsNone: true, IsRemoval: false } && entry.Key.Count('.') == key.Count('.') + 1
        select Remark.NoEffect(entry.Value.At, $"{entry.Key} = \"none\"", "there is no such entry to remove");

    [GeneratedRegex("[A-Za-z_][A-Za-z0-9_]*")]
    private static partial Regex Word();
}

internal static class IdleSettings
{
    /// <summary>Declares a case in which a setting is written to run folders like any other, but changes nothing.</summary>
    /// <param name="setting">Keeps the cases that it has.</param>
    /// <param name="isIdle">Given the values of the table or the experiment that the setting belongs to.</param>
    /// <param name="reason">Words that follow "because".</param>
    public static TSetting IdleWhen<TSetting>(this TSetting setting, Func<SettingValues, bool> isIdle, string reason)
        where TSetting : Setting =>
        (TSetting)(
            (Setting)setting with
            {
                WhyIdle = values => isIdle(values) ? reason : setting.WhyIdle?.Invoke(values),
            }
        );
}
