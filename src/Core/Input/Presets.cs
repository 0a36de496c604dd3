namespace Evolve.Core;

/// <summary>The experiment and creature files built into the program.</summary>
internal sealed class Presets
{
    private const string SourcePrefix = "preset ";

    private readonly SortedDictionary<string, string> resources = new(StringComparer.OrdinalIgnoreCase);

    private readonly Presets? released;

    private Presets(string prefix, Presets? released = null)
    {
        this.released = released;
        foreach (string resource in typeof(Presets).Assembly.GetManifestResourceNames())
        {
            string path = resource.Replace('\\', '/');
            if (path.StartsWith(prefix, StringComparison.Ordinal) && path.IndexOf('/', prefix.Length) < 0)
            {
                resources[path[prefix.Length..]] = resource;
            }
        }
    }

    public static Presets Experiments { get; } = new("presets/", new("presets/format-1/"));

    public static Presets Creatures { get; } = new("presets/creatures/", new("presets/format-1/creatures/"));

    public IEnumerable<string> Names => resources.Keys;

    public static bool IsSourceOf(Location at) => at.Source.StartsWith(SourcePrefix, StringComparison.Ordinal);

    public bool Contains(string name) => resources.ContainsKey(name);

    /// <summary>
    /// The shelf on which a file of that format finds a name. Format 1 keeps the presets as they were when it was
    /// current, so that its files keep their results.
    /// </summary>
    public Presets For(string name, int? format) => format == 1 && released?.Contains(name) == true ? released : this;

    public string Text(string name)
    {
        using var reader = new StreamReader(typeof(Presets).Assembly.GetManifestResourceStream(resources[name])!);
        return reader.ReadToEnd();
    }

    public string Summary(string name) => Heading(name)[^1];

    /// <summary>One of <see cref="PresetGroups.All"/>.</summary>
    public string Group(string name) => Heading(name) is [var group, _] ? group : PresetGroups.Creatures;

    public TableNode Read(string name) =>
        TomlReader.Parse(Text(name), new Location($"{SourcePrefix}{name.ToLowerInvariant()}"));

    /// <summary>
    /// Reads the file at that path, relative to <paramref name="namedAt"/>, or else the preset of that name.
    /// <paramref name="otherNames"/> are also suggested for one that is misspelt.
    /// </summary>
    public TableNode Open(string nameOrPath, Location namedAt, IEnumerable<string>? otherNames = null)
    {
        string path = namedAt.Resolve(nameOrPath);
        if (Contains(nameOrPath) && !UserNames.MeansFile(nameOrPath, namedAt))
        {
            return Read(nameOrPath);
        }

        return Path.Exists(path)
            ? TomlReader.ReadFile(path)
            : throw new InputException(
                namedAt,
                $"{UserText.Quote(nameOrPath)} is neither a file nor a preset.",
                Path.HasExtension(nameOrPath)
                    ? "Check the path."
                    : UserText.Suggest(nameOrPath, [.. otherNames ?? [], .. Names])
            );
    }

    // The first line is a comment: "# [Group] What it is." A creature's has no group.
    private string[] Heading(string name)
    {
        string line = Text(name).Split('\n')[0].TrimStart('#').Trim();
        return line.StartsWith('[') ? line[1..].Split("] ", 2) : [line];
    }
}
