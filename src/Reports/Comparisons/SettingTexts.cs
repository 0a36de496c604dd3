using System.Security.Cryptography;
using Evolve.Core;
using Evolve.Experiments;

namespace Evolve.Reports;

/// <summary>
/// An experiment's settings in effect as text, by dotted key, so that equal settings read the same wherever their
/// folder lies.
/// </summary>
internal sealed class SettingTexts
{
    private readonly OrderedDictionary<string, string> texts = [];

    public SettingTexts(Experiment experiment)
    {
        TableNode table = StageTables.WithKeysByName(experiment.ToTable(TableOf));
        table.Set(RunSettings.Generations.Key, new NumberNode(experiment.Settings.Get(RunSettings.Generations)));
        Add(LabelledEntry.WithoutLabels(table), "");
        Identity = string.Join(
            '\n',
            texts
                .Where(entry => !RunSettings.LeavesResultsAlone(entry.Key))
                .Select(entry => $"{entry.Key}={entry.Value}")
        );
    }

    private SettingTexts() => Identity = "";

    /// <summary>Has no keys.</summary>
    public static SettingTexts Unknown { get; } = new();

    public IReadOnlyList<string> Keys => texts.Keys;

    /// <summary>Equal for experiments that give the same results as far as both are run.</summary>
    public string Identity { get; }

    /// <summary>Null if the setting is not in effect.</summary>
    public string? this[string key] => texts.GetValueOrDefault(key);

    /// <summary>
    /// The keys on which not all agree: first those that all have, since they decide which others there are.
    /// </summary>
    public static string[] Differing(IReadOnlyList<SettingTexts> all) =>
        [
            .. all.SelectMany(settings => settings.Keys)
                .Distinct()
                .Where(key => all.Any(settings => settings[key] != all[0][key]))
                .OrderBy(key => all.Any(settings => settings[key] is null)),
        ];

    private static TableNode TableOf(SettingValues settings)
    {
        TableNode table = settings.ToTable(setting =>
            setting.Key != FileFormat.Version.Key && setting.Key != RunSettings.Name.Key
        );
        foreach (Setting<FileReference[]> files in settings.InEffect.OfType<Setting<FileReference[]>>())
        {
            table.Set(
                files.Key,
                new ListNode([.. settings.Get(files).Select(file => new TextNode(Digest(file.Path)))])
            );
        }

        return table;
    }

    // Every run folder keeps its own copies of input files under the same names, so only the content tells them apart.
    private static string Digest(string path)
    {
        if (!File.Exists(path))
        {
            return "missing file";
        }

        using FileStream file = File.OpenRead(path);
        return $"file {Convert.ToHexStringLower(SHA256.HashData(file))[..12]}";
    }

    private void Add(TableNode table, string prefix)
    {
        foreach ((string key, Node value) in table.Flatten(prefix: prefix))
        {
            if (value is ListNode { Items: [TableNode, ..] items } && items.TrueForAll(item => item is TableNode))
            {
                foreach ((int index, TableNode item) in items.Cast<TableNode>().Index())
                {
                    Add(item, Invariant($"{key}[{index}]."));
                }
            }
            else
            {
                texts[key] = value is TextNode text ? text.Value : TomlWriter.Inline(value);
            }
        }
    }
}
