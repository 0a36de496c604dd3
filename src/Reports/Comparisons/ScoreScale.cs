using System.Text.RegularExpressions;
using Evolve.Core;
using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Reports;

/// <summary>
/// The settings that decide what a column's values mean, as against how well they can be earned. Experiments that
/// differ in one cannot be set against each other.
/// </summary>
internal sealed partial class ScoreScale
{
    private static readonly string Score = CommonColumns.Score.Name;
    private static readonly string Success = CommonColumns.Success.Name;

    private readonly RunGroup group;
    private readonly SettingTexts texts;
    private readonly Setting[] ownSettings;
    private readonly OrderedDictionary<string, string> entries = [];
    private readonly string identity;

    public ScoreScale(RunGroup group, Column column)
    {
        this.group = group;
        texts = group.ReadStageSettings();
        Experiment experiment = group.Experiment;
        IEnumerable<string> common = Experiment.CommonSettings(experiment.Extensions).Select(setting => setting.Key);
        ownSettings = [.. experiment.Settings.InEffect.ExceptBy([.. common, "formulas", "measures"], own => own.Key)];
        AddColumn(column);
        identity = string.Join(
            '\n',
            entries.Select(entry => $"{entry.Key}={entry.Value}").Order(StringComparer.Ordinal)
        );
    }

    /// <summary>The keys on which not all agree, among those whose settings are known.</summary>
    public static string[] Differing(IEnumerable<ScoreScale> scales)
    {
        ScoreScale[] all = [.. scales.Where(scale => scale.group.HasKnownSettings)];
        return
        [
            .. all.SelectMany(scale => scale.entries.Keys)
                .Distinct()
                .Where(key =>
                    all.Any(scale => scale.entries.GetValueOrDefault(key) != all[0].entries.GetValueOrDefault(key))
                )
                .Where(key => all.Any(scale => scale.ValueOf(key) != all[0].ValueOf(key))),
        ];
    }

    public bool Matches(ScoreScale other) =>
        group.HasKnownSettings && other.group.HasKnownSettings && identity == other.identity;

    private static bool IsWithin(string key, string outer) =>
        key.StartsWith(outer, StringComparison.Ordinal)
        && (key.Length == outer.Length || key[outer.Length] is '.' or '[');

    [GeneratedRegex("[A-Za-z_][A-Za-z0-9_]*")]
    private static partial Regex Names();

    private string? ValueOf(string key) => entries.GetValueOrDefault(key) ?? texts[key];

    private void AddColumn(Column column)
    {
        if (column.IsScore)
        {
            AddQuantity(Score);
            AddEpisodes(column);
        }
        else if (column == SearchColumns.QdScore || column == SearchColumns.Coverage)
        {
            AddArchive(withScores: column == SearchColumns.QdScore);
        }
        else if (column == SearchColumns.Hypervolume)
        {
            AddFront();
        }
        else
        {
            AddQuantity(column.Name);
        }
    }

    // The highest of many scores owes more to luck the fewer episodes each is a mean of.
    private void AddEpisodes(Column column)
    {
        bool isValidated = group.Experiment.Settings.Get(RunSettings.ValidationEpisodes) > 0;
        if (column == CommonColumns.Champion)
        {
            Add(RunSettings.ValidationEpisodes.Key);
        }

        if (column == CommonColumns.Champion ? !isValidated : column != CommonColumns.Mean)
        {
            Add(RunSettings.Episodes.Key);
        }
    }

    private void AddArchive(bool withScores)
    {
        Add(ArchiveTable.Axes.Key);
        Add(RunSettings.Episodes.Key);
        foreach (ArchiveAxis axis in group.Experiment.Settings.Get(ArchiveTable.Axes))
        {
            AddQuantity(axis.Name);
        }

        if (withScores)
        {
            Add(Archive.MinScore.Key);
            AddQuantity(Score);
        }
    }

    private void AddFront()
    {
        Add(Objectives.Listed.Key);
        Add(Nsga2.ReferencePoint.Key);
        Add(RunSettings.Episodes.Key);
        foreach (Objective objective in group.Experiment.Settings.Get(Objectives.Listed))
        {
            AddQuantity(objective.Name);

            // Where no reference point is given, the run derives one from its own settings.
            string column = SearchColumns.Reference(objective.Name);
            double[] derived = [.. group.Seeds.Select(seed => seed.Final(column)).Where(double.IsFinite).Distinct()];
            if (derived.Length > 0)
            {
                entries[Nsga2.ReferencePoint.Key] =
                    entries.GetValueOrDefault(Nsga2.ReferencePoint.Key)
                    + string.Concat(derived.Order().Select(value => Invariant($" {value:G6}")));
            }
        }
    }

    private void AddQuantity(string name)
    {
        if (name == Score)
        {
            Add("model");
            AddSettings(Affects.Scores);
        }
        else if (name == CommonColumns.ChampionSuccess.Name || name == Success)
        {
            AddMeasure(Success);
        }
        else
        {
            AddMeasure(name);
        }
    }

    private void AddMeasure(string name)
    {
        Experiment experiment = group.Experiment;
        AddFormula($"measures.{name}");
        AddSettings(experiment.Model.Defining(experiment.Settings, name));
    }

    /// <summary>Those of the model's own that affect any of these.</summary>
    private void AddSettings(Affects affected)
    {
        SettingValues values = group.Experiment.Settings;
        foreach (string key in texts.Keys.Where(key => !entries.ContainsKey(key)))
        {
            if (
                ownSettings.FirstOrDefault(own => IsWithin(key, own.Key)) is not { } setting
                || (setting.Affects & affected) == 0
            )
            {
                continue;
            }

            // Defaults are left out, because older files do not state the newer ones.
            string value = TomlWriter.Inline(setting.Write(values.ValueOf(setting)));
            if (value != TomlWriter.Inline(setting.Write(setting.DefaultValue)))
            {
                // A number may be written as a formula, whose value follows the body.
                entries[key] = setting is Setting<double> ? value : texts[key]!;

                // Formulas and measures count only where they are used: weighted by their name, or in a condition.
                AddFormulasNamedIn($"{key[(key.LastIndexOf('.') + 1)..]} {texts[key]}");
            }
        }
    }

    private void AddFormulasNamedIn(string text)
    {
        foreach (string name in Names().Matches(text).Select(match => match.Value.ToLowerInvariant()))
        {
            AddFormula($"formulas.{name}");
            AddFormula($"state.{name}.start");
            AddFormula($"state.{name}.next");
            if (texts[$"measures.{name}"] is not null)
            {
                AddMeasure(name);
            }
        }
    }

    /// <summary>With the formulas that it names, and those that they name.</summary>
    private void AddFormula(string key)
    {
        if (texts[key] is { Length: > 0 } formula && entries.TryAdd(key, formula))
        {
            AddFormulasNamedIn(formula);
        }
    }

    private void Add(string outer)
    {
        foreach (string key in texts.Keys.Where(key => IsWithin(key, outer)))
        {
            entries.TryAdd(key, texts[key]!);
        }
    }
}
