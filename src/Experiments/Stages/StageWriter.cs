using Evolve.Core;

namespace Evolve.Experiments;

/// <summary>
/// Writes an experiment with stages in full, as a run folder keeps it. Each stage's <c>set</c> holds all in which its
/// settings differ from the common ones, so that no stage relies on a default or on a file outside.
/// </summary>
/// <param name="plan">The stages.</param>
/// <param name="tableOf">Writes out one set of settings.</param>
internal sealed class StageWriter(StagePlan plan, Func<SettingValues, TableNode> tableOf)
{
    private readonly TableNode common = tableOf(plan.Common);

    public TableNode Write()
    {
        TableNode file = common.Copy();
        if (!plan.Common.IsGiven(RunSettings.Generations))
        {
            (file.Entries.GetValueOrDefault("run") as TableNode)?.Entries.Remove(StageTables.Generations.Key);
        }

        file.Entries[StageTables.Key] = new ListNode([.. plan.All.Select(Write)]);
        return file;
    }

    private static Node? Find(TableNode table, string dottedKey) =>
        table.Flatten(key => key == dottedKey).FirstOrDefault(entry => entry.Key == dottedKey).Value;

    private TableNode Write(Stage stage)
    {
        var table = new TableNode();
        table.Set(StageTables.Name.Key, new TextNode(stage.Name));
        table.Set(StageTables.Generations.Key, new NumberNode(stage.Generations));
        table.Set(StageTables.Tries.Key, new NumberNode(stage.Tries));
        if (stage.HalveEvery > 0)
        {
            table.Set(StageTables.HalveEvery.Key, new NumberNode(stage.HalveEvery));
        }

        if (stage.Requirement is { } requirement)
        {
            table.Set(StageTables.Require.Key, requirement.Condition.Node);
            table.Set(StageTables.Message.Key, new TextNode(requirement.Message));
        }

        Sample[] samples =
        [
            .. from lineage in plan.Samples(stage)
            let settings = plan.ExperimentOf(lineage).Settings
            select new Sample(lineage, settings, tableOf(settings)),
        ];
        var vary = new TableNode();
        foreach ((string key, Node[] values) in stage.Varied)
        {
            // The value as its setting writes it holds the contents of any file that it names.
            Node InFull(Node value) => Find(samples.First(sample => sample.Has(stage, value)).Table, key) ?? value;
            vary.Entries[key] = new ListNode([.. values.Select(InFull)]);
        }

        var set = new TableNode();
        foreach (
            (string key, Node value) in samples.SelectMany(sample => Changes(stage, sample, "", common, sample.Table))
        )
        {
            set.Entries.TryAdd(key, value);
        }

        if (vary.Entries.Count > 0)
        {
            table.Entries[StageTables.VaryKey] = vary;
        }

        if (set.Entries.Count > 0)
        {
            table.Entries[StageTables.SetKey] = set;
        }

        return table;
    }

    /// <summary>What turns one table into the other, by dotted key, apart from what <c>vary</c> does.</summary>
    private IEnumerable<(string Key, Node Value)> Changes(
        Stage stage,
        Sample sample,
        string prefix,
        TableNode from,
        TableNode to
    )
    {
        foreach (string name in to.Entries.Keys.Union(from.Entries.Keys))
        {
            string key = prefix + name;
            bool isVaried = plan.All.Take(stage.Index + 1).Any(each => each.Varies(key));
            Setting? setting = sample.Settings.Find(key);
            bool isIdle = setting is not null && !sample.Settings.InEffect.Contains(setting);
            if (StageTables.RunKeys.Contains(key) || (isVaried && !stage.Sets(key)) || isIdle)
            {
                continue;
            }

            Node? before = from.Entries.GetValueOrDefault(name);
            Node? after = to.Entries.GetValueOrDefault(name);
            bool isGroup = sample.Settings.Schema.Any(each => each.Key.StartsWith($"{key}.", StringComparison.Ordinal));
            if (isGroup || (before is TableNode or null && after is TableNode && setting is not { KeepsNone: true }))
            {
                foreach (
                    var change in Changes(
                        stage,
                        sample,
                        $"{key}.",
                        before as TableNode ?? new(),
                        after as TableNode ?? new()
                    )
                )
                {
                    yield return change;
                }
            }
            else if (
                isVaried
                || before is null
                || after is null
                || TomlWriter.Inline(before) != TomlWriter.Inline(after)
            )
            {
                yield return (key, after ?? new TextNode("none"));
            }
        }
    }

    private sealed record Sample(Lineage Lineage, SettingValues Settings, TableNode Table)
    {
        public bool Has(Stage stage, Node value) =>
            stage.ValuesOf(Lineage.Combinations[^1]).Any(varied => ReferenceEquals(varied.Value, value));
    }
}
