namespace Evolve.Core;

/// <summary>The settings that a program declares for something that it adds.</summary>
internal static class AddedSettings
{
    /// <param name="settings">The program's.</param>
    /// <param name="taken">Those that stand in the same files.</param>
    /// <param name="prefix">What each key must begin with.</param>
    /// <exception cref="ArgumentException">A key is taken or malformed, or a default is out of range.</exception>
    public static void Check(IReadOnlyList<Setting> settings, IEnumerable<Setting> taken, string prefix = "")
    {
        List<string> keys = [.. taken.Where(setting => !CanBeHidden(setting)).Select(setting => setting.Key)];
        foreach (Setting setting in settings)
        {
            if (Fault(setting, keys, prefix) is { } fault)
            {
                throw new ArgumentException($"The setting \"{setting.Key}\" {fault}.", nameof(settings));
            }

            keys.Add(setting.Key);
        }
    }

    /// <summary>
    /// A schema without the built-in settings whose keys a program has taken. A program cannot know which keys later releases
    /// will add, so its own hide them. A hidden setting has the value that it has in old files.
    /// </summary>
    public static Setting[] Resolve(IReadOnlyList<Setting> schema)
    {
        string[] later = [.. schema.Where(CanBeHidden).Select(setting => setting.Key)];
        Setting Marked(Setting setting) =>
            !CanBeHidden(setting) && Array.FindAll(later, key => Clash(key, setting.Key)) is [_, ..] keys
                ? setting with
                {
                    HiddenKeys = keys,
                }
                : setting;
        Setting[] marked = [.. schema.Select(Marked)];
        string[] hidden = [.. marked.SelectMany(setting => setting.HiddenKeys)];
        return Array.FindAll(marked, setting => !(CanBeHidden(setting) && hidden.Contains(setting.Key)));
    }

    /// <summary>Only a built-in setting can be marked as added, and every one that the first release lacks is.</summary>
    public static bool CanBeHidden(Setting setting) => setting.IsNewerThanFormat1;

    private static string? Fault(Setting setting, List<string> taken, string prefix)
    {
        string key = setting.Key;
        if (!key.Split('.').All(IsWord) || !key.StartsWith(prefix, StringComparison.Ordinal))
        {
            return $"needs a key in lower case, such as \"{(prefix.Length > 0 ? prefix : "table.")}top_speed\"";
        }

        if (taken.Find(other => Clash(key, other)) is { } rival)
        {
            return $"clashes with the setting \"{rival}\"";
        }

        try
        {
            setting.Read(setting.Write(setting.DefaultValue));
            return null;
        }
        catch (InputException)
        {
            return $"has a default that is not {setting.Range}";
        }
    }

    private static bool Clash(string key, string other) => Holds(key, other) || Holds(other, key);

    private static bool Holds(string table, string key) =>
        key.StartsWith(table, StringComparison.Ordinal) && (key.Length == table.Length || key[table.Length] == '.');

    private static bool IsWord(string word) =>
        word is [>= 'a' and <= 'z', ..]
        && word.All(c => char.IsAsciiLetterLower(c) || char.IsAsciiDigit(c) || c == '_');
}
