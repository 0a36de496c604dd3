namespace Evolve.Core;

/// <summary>A value of a setting such as <c>task.kind</c>, which chooses among implementations of one thing.</summary>
/// <param name="Name">In lower case.</param>
/// <param name="Settings">Those that only it reads. Kinds may share a setting.</param>
/// <param name="Create">Throws <see cref="InputException"/> if the settings do not fit together.</param>
internal sealed record Kind<TCreate>(string Name, IReadOnlyList<Setting> Settings, TCreate Create);

/// <summary>
/// The implementations that one setting chooses among: the built-in ones, then a program's. Immutable.
/// </summary>
/// <param name="key">The setting's. The first kind is its default.</param>
/// <param name="description">The setting's.</param>
/// <param name="builtIn">In the order in which their settings are written.</param>
internal sealed class Kinds<TCreate>(string key, string description, IReadOnlyList<Kind<TCreate>> builtIn)
{
    public IReadOnlyList<Kind<TCreate>> All
    {
        get => field ?? builtIn;
        private init;
    }

    public Setting<string> Selector =>
        field ??= Setting.Choice(key, builtIn[0].Name, [.. All.Select(kind => kind.Name)], description);

    /// <summary>The settings of all kinds, each in effect only for the kinds that read it.</summary>
    public IEnumerable<Setting> Settings =>
        from kind in All
        from setting in kind.Settings
        group (kind.Name, Setting: setting) by (setting.Key, setting.IsNewerThanFormat1) into uses
        select uses.First().Setting with
        {
            Condition = (Selector, [.. uses.Select(use => use.Name)]),
        };

    public Kind<TCreate> Chosen(SettingValues settings) => All.First(kind => kind.Name == settings.Get(Selector));

    /// <exception cref="ArgumentException">The name is malformed, or is that of an earlier addition.</exception>
    public Kinds<TCreate> With(Kind<TCreate> added) =>
        new(key, description, builtIn) { All = UserNames.Add(All, builtIn, added, kind => kind.Name) };
}
