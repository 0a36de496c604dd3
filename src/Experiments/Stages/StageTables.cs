using Evolve.Core;

namespace Evolve.Experiments;

/// <summary>
/// Reads <c>[[stages]]</c>. The list is first made a table by name, so that a file with a base, and <c>--set</c>, change
/// or add one stage as they do an entry of any other table.
/// </summary>
internal static class StageTables
{
    public const string Key = "stages";
    public const string SetKey = "set";
    public const string VaryKey = "vary";
    public const int MaxStages = 32;
    public const int MaxTries = 256;

    public static readonly Setting<string> Name = Setting
        .Text("name", "stroke", 40, "Letters, digits, spaces, - and _. No two stages have the same.")
        .Required();

    public static readonly Setting<int> Generations = Setting
        .Integer("generations", 100, "", 0, RunSettings.MaxGenerations, "How long it lasts. With 0 it is left out.")
        .Required();

    public static readonly Setting<int> Tries = Setting.Integer(
        "tries",
        1,
        "",
        1,
        MaxTries,
        "Separate searches for each combination of vary. The best champion of them all goes on."
    );

    public static readonly Setting<int> HalveEvery = Setting.Integer(
        "halve_every",
        0,
        "",
        0,
        RunSettings.MaxGenerations,
        "After each so many generations, the worse half of the searches stops. With 0, all go on to the end."
    );

    public static readonly Setting<string> Require = Setting.Text(
        "require",
        "",
        1000,
        "A formula that must be true of the stage's champion, or the seed stops."
    );

    public static readonly Setting<string> Message = Setting.Text(
        "message",
        "",
        1000,
        "What to tell the user when the champion fails require."
    );

    /// <summary>These belong to the whole run.</summary>
    public static readonly string[] RunKeys =
    [
        Key,
        "model",
        BasedFile.Base.Key,
        FileFormat.Version.Key,
        RunSettings.Name.Key,
        RunSettings.Generations.Key,
        RunSettings.TargetScore.Key,
        RunSettings.TimeBudget.Key,
        RunSettings.From.Key,
        RunSettings.FromSeeds.Key,
        RunSettings.FromSettings.Key,
    ];

    private static readonly Setting[] Schema = [Name, Generations, Tries, HalveEvery, Require, Message];

    /// <summary>Makes a file's list of stages a table by name, in place. Any other file is left alone.</summary>
    /// <exception cref="InputException">A name is missing, malformed or used twice.</exception>
    public static void KeyByName(TableNode file)
    {
        if (
            file.Entries.GetValueOrDefault(Key) is not ListNode { Items: [_, ..] } list
            || !list.Items.TrueForAll(item => item is TableNode)
        )
        {
            return;
        }

        var byName = new TableNode { At = list.At };
        foreach (TableNode stage in list.Items.Cast<TableNode>())
        {
            string name = NameOf(stage);
            if (!byName.Entries.TryAdd(name.ToLowerInvariant(), stage.Copy()))
            {
                throw new InputException(stage.At, $"two stages are called {UserText.Quote(name)}.", "Rename one.");
            }
        }

        file.Entries[Key] = byName;

        // The length of a base was not chosen for these stages.
        if (file.LeavesOut(RunSettings.Generations.Key))
        {
            file.Set(RunSettings.Generations.Key, new TextNode("none") { At = list.At, IsRemoval = true });
        }
    }

    /// <summary>A copy in which each setting of each stage has a dotted key, and one more entry keeps their order.</summary>
    public static TableNode WithKeysByName(TableNode file)
    {
        if (file.Entries.GetValueOrDefault(Key) is not ListNode { Items: [TableNode, ..] })
        {
            return file;
        }

        TableNode copy = file.Copy();
        KeyByName(copy);
        IEnumerable<string> names = ((TableNode)copy.Entries[Key]).Entries.Keys;
        copy.Entries["stage_order"] = new TextNode(string.Join(", ", names));
        return copy;
    }

    /// <summary>The stages that are not removed or left out, in order.</summary>
    /// <param name="stages">After <see cref="KeyByName"/>.</param>
    /// <exception cref="InputException">One is malformed, or there are too many.</exception>
    public static Stage[] Read(Node stages)
    {
        if (stages.IsNone || stages is ListNode { Items: [] })
        {
            return [];
        }

        if (stages is not TableNode { Entries: { Count: <= MaxStages } byName })
        {
            throw new InputException(
                stages.At,
                Invariant($"{Key} must be up to {MaxStages} tables."),
                "Head each with [[stages]], in double brackets."
            );
        }

        string[] known = [.. byName.Keys.Where(key => byName[key] is TableNode table && !table.LeavesOut(Name.Key))];
        List<Stage> read = [];
        foreach ((string key, Node node) in byName.Where(entry => !entry.Value.IsRemoval))
        {
            if (node is not TableNode table || !known.Contains(key))
            {
                throw known.Length > 0 && !known.Contains(key)
                    ? new InputException(
                        node.At,
                        $"there is no stage {UserText.Quote(key)}.",
                        UserText.Suggest(key, known)
                    )
                    : new InputException(
                        node.At,
                        $"the experiment has no stage {UserText.Quote(key)} with a name.",
                        "Head each stage with [[stages]], in double brackets, and give it a name."
                    );
            }

            if (
                Read(table, read.Count, first: read is [.., var last] ? last.Last + 1 : 1) is { Generations: > 0 } stage
            )
            {
                read.Add(stage);
            }
        }

        return read is [.., { Last: > RunSettings.MaxGenerations }]
            ? throw new InputException(
                stages.At,
                Invariant(
                    $"the stages have more than the limit of {RunSettings.MaxGenerations:N0} generations in all."
                ),
                "Shorten them."
            )
            : [.. read];
    }

    private static string NameOf(TableNode stage)
    {
        string name = stage.Entries.TryGetValue(Name.Key, out Node? given) ? ((string)Name.Read(given)).Trim() : "";
        return name.Length > 0 && name.All(c => char.IsLetterOrDigit(c) || c is ' ' or '-' or '_')
            ? name
            : throw new InputException(
                given?.At ?? stage.At,
                "a stage needs a name made of letters, digits, spaces, - and _.",
                "Write, for example, name = \"stroke\"."
            );
    }

    private static Stage Read(TableNode written, int index, int first)
    {
        string name = NameOf(written);
        TableNode table = written.Copy();
        TableNode set = WithoutRemovals(TakeTable(table, SetKey, "{ \"air.density\" = 1 }"));
        TableNode vary = TakeTable(table, VaryKey, "{ \"task.start_speed\" = [0, 5, 10] }").WithoutNone();
        if (table.Flatten().FirstOrDefault(entry => entry.Key.Contains('.')) is ({ } setting, var misplaced))
        {
            throw new InputException(
                misplaced.At,
                $"a stage has no key {UserText.Quote(setting)}.",
                $"Put settings in its table {SetKey}, as in {Key}.{name.ToLowerInvariant()}.{SetKey}.{setting}."
            );
        }

        var values = SettingValues.Read(table.WithoutNone(), Schema);
        if (!values.IsGiven(Generations))
        {
            throw new InputException(
                table.At,
                $"stage {UserText.Quote(name)} does not say how long it lasts.",
                "Write, for example, generations = 100."
            );
        }

        var stage = new Stage(name, index, first, values.Get(Generations))
        {
            At = table.At,
            Tries = values.Get(Tries),
            HalveEvery = values.Get(HalveEvery),
            Set = set,
            Varied = [.. vary.Flatten().OrderBy(entry => entry.Key, StringComparer.Ordinal).Select(ValuesToTry)],
            Requirement =
                values.Get(Require).Length == 0
                    ? null
                    : new Requirement(Formula.Parse(table.Entries[Require.Key]), values.Get(Message).Trim()),
        };
        CheckKeys(stage);
        return stage.Varied.Aggregate((double)stage.Tries, (count, varied) => count * varied.Values.Length) <= MaxTries
            ? stage
            : throw values.Refuse(
                Tries,
                Invariant($"in {stage.Title}, tries times combinations exceeds the limit of {MaxTries}."),
                "Use fewer of either."
            );
    }

    private static TableNode TakeTable(TableNode stage, string key, string example) =>
        !stage.Entries.Remove(key, out Node? node) || node.IsNone ? new TableNode { At = stage.At }
        : node is TableNode table ? table
        : throw new InputException(
            node.At,
            $"{key} is {node.Describe()}, but must be a table of settings.",
            $"Write, for example, {key} = {example}."
        );

    // A "none" that was laid over an entry of `set` takes that entry away. Any other is itself what the stage sets.
    private static TableNode WithoutRemovals(TableNode table)
    {
        var kept = new TableNode { At = table.At };
        foreach ((string key, Node value) in table.Entries.Where(entry => !entry.Value.IsRemoval))
        {
            kept.Entries[key] = value is TableNode inner ? WithoutRemovals(inner) : value;
        }

        return kept;
    }

    private static (string Key, Node[] Values) ValuesToTry((string Key, Node Value) entry) =>
        entry.Value switch
        {
            ListNode { Items: [] } => throw new InputException(
                entry.Value.At,
                $"{UserText.Quote(entry.Key)} has no values to try.",
                "List some, or remove it."
            ),
            ListNode list => (entry.Key, [.. list.Items]),
            var single => (entry.Key, [single]),
        };

    private static void CheckKeys(Stage stage)
    {
        IEnumerable<(string Key, Node Value)> changes = stage.Set.Flatten(RunKeys.Contains).Concat(stage.ValuesOf(0));
        if (changes.FirstOrDefault(change => RunKeys.Contains(change.Key)) is ({ } ofRun, var value))
        {
            throw new InputException(
                value.At,
                $"{stage.Title} cannot change {ofRun}, which belongs to the whole run.",
                ofRun == RunSettings.Generations.Key
                    ? "Use the stage's own key, generations."
                    : "Set it outside the stages."
            );
        }

        foreach ((string key, Node[] values) in stage.Varied)
        {
            if (stage.Sets(key))
            {
                throw new InputException(
                    values[0].At,
                    $"{stage.Title} both sets and varies {UserText.Quote(key)}.",
                    $"Remove one, for example with --set {stage.Key}.{VaryKey}.{key}=none."
                );
            }

            if (key == RunSettings.ValidationEpisodes.Key || key == RunSettings.ValidateEvery.Key)
            {
                throw new InputException(
                    values[0].At,
                    $"{stage.Title} cannot vary {key}, because all its tries must be judged alike.",
                    $"Put it in the stage's {SetKey}."
                );
            }
        }
    }
}
