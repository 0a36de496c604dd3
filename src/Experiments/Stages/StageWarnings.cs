using Evolve.Core;

namespace Evolve.Experiments;

/// <summary>What the user wrote that some or all stages do not use.</summary>
internal static class StageWarnings
{
    /// <param name="plan">The stages.</param>
    /// <param name="common">What the files and options give outside the stages.</param>
    /// <param name="stageTables">What they give inside the stages.</param>
    /// <param name="changes">What the options give.</param>
    /// <exception cref="InputException">An option gives a value that every stage replaces.</exception>
    public static Remark[] OfOverridden(
        StagePlan plan,
        TableNode common,
        Node stageTables,
        IReadOnlyList<(string Key, Node Value)> changes
    )
    {
        if (RunSettings.FileStatingAll(plan.Common) is { } runsFile)
        {
            common = WithoutSource(common, runsFile);
        }

        // Whoever writes about the stages in a file knows that they have values of their own.
        string[] filesOnStages =
        [
            .. (stageTables as TableNode)?.Flatten().Select(entry => entry.Value.At.Source) ?? [],
        ];
        List<Remark> remarks = [];
        foreach (
            (string key, Node value) in common
                .Flatten()
                .Where(entry => !entry.Value.IsNone && !Presets.IsSourceOf(entry.Value.At))
        )
        {
            Stage[] own = [.. plan.All.Where(stage => stage.Sets(key) || HasVaried(plan, stage, key))];
            if (own.Length == 0)
            {
                continue;
            }

            Stage cause = own[0];
            string path = $"{cause.Key}.{(cause.Varies(key) ? StageTables.VaryKey : StageTables.SetKey)}.{key}";
            string fix = $"Change {path}, or set that to \"none\".";
            bool isOption = changes.Any(change => change.Value.At.Source == value.At.Source);
            if (own.Length == plan.All.Count)
            {
                const string Reason = "every stage has a value of its own";
                remarks.Add(
                    isOption
                        ? throw new InputException(value.At, $"{key} would have no effect, because {Reason}.", fix)
                        : new Remark(value.At, key, $"has no effect, because {Reason}. {fix}")
                );
            }
            else if (isOption || (Presets.IsSourceOf(cause.At) && !filesOnStages.Contains(value.At.Source)))
            {
                string stages = string.Join(" or ", own.Select(stage => stage.Title));
                remarks.Add(new Remark(value.At, key, $"does not reach {stages}, where it has another value. {fix}"));
            }
        }

        return [.. remarks];
    }

    /// <summary>Those of the stages' own warnings that hold wherever the setting is used, and any of the run's length.</summary>
    public static IEnumerable<Remark> OfIdle(StagePlan plan)
    {
        Remark[][] byStage = [.. plan.All.Select(stage => RemarksOfAllTries(plan, stage))];
        bool Holds(Remark remark, Stage stage) =>
            stage.Sets(remark.Key)
            || stage.Varies(remark.Key)
            || byStage.All(others => others.Any(other => other.Key == remark.Key));
        return plan
            .All.SelectMany(stage => byStage[stage.Index].Where(remark => Holds(remark, stage)))
            .DistinctBy(remark => (remark.Key, remark.At))
            .Concat(OfLength(plan));
    }

    private static Remark[] RemarksOfAllTries(StagePlan plan, Stage stage)
    {
        IReadOnlyList<Remark>[] each = [.. plan.Samples(stage).Select(lineage => plan.ExperimentOf(lineage).Remarks)];
        return [.. each[0].Where(remark => each.All(others => others.Any(other => other.Key == remark.Key)))];
    }

    private static IEnumerable<Remark> OfLength(StagePlan plan)
    {
        Location at = plan.Common.Where(RunSettings.Generations);
        Stage last = plan.At(plan.Generations);
        int planned = plan.All[^1].Last;
        if (at.Source == RunSettings.FileStatingAll(plan.Common))
        {
            yield break;
        }

        if (plan.Generations < planned)
        {
            yield return new Remark(
                at,
                RunSettings.Generations.Key,
                Invariant(
                    $"stops the run in {last.Title}, after {plan.Generations} of the stages' {planned} generations. "
                ) + $"To shorten a stage instead, change {plan.All[0].Key}.generations."
            );
        }
        else if (plan.Generations > planned && at.Line > 0)
        {
            yield return new Remark(
                at,
                RunSettings.Generations.Key,
                Invariant(
                    $"makes {last.Title} last {plan.Generations - last.First + 1} generations, not {last.Generations}. "
                ) + "Leave it out to run the stages as they are."
            );
        }
    }

    private static bool HasVaried(StagePlan plan, Stage stage, string key) =>
        plan.All.Take(stage.Index + 1).Any(earlier => earlier.Varies(key));

    private static TableNode WithoutSource(TableNode table, string source)
    {
        var rest = new TableNode();
        foreach ((string key, Node value) in table.Flatten().Where(entry => entry.Value.At.Source != source))
        {
            rest.Set(key, value);
        }

        return rest;
    }
}
