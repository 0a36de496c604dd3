using System.Text;
using Evolve.Core;
using Evolve.Creatures;
using Evolve.Evolution;
using Evolve.Experiments;
using Evolve.Swarms;

namespace Evolve.Tests;

public sealed class GeneratedDocsTests
{
    private const string Introduction = """
        # Settings

        Every key of an [experiment file](experiment-files.md) and a [creature file](creature-files.md). A preset sets its own values over these defaults.
        `optimiser.population` is the key `population` in the table `[optimiser]`, and `--set optimiser.population=256` on the command line.

        This page is generated from the declarations in the code: `UPDATE_DOCS=1 dotnet test --filter GeneratedDocs`.

        """;

    [Fact]
    public void ThePageOfSettingsListsEachAsItIsDeclared() => AssertCurrent("settings.md", SettingsPage());

    [Fact]
    public void ThePageOfPresetsListsEachInItsGroup() => AssertCurrent("presets.md", PresetsPage());

    [Fact]
    public void EveryDefaultLiesInItsOwnRangeAndEveryKeyIsDeclaredOnce() => Assert.All(Extensions.None.Models, model =>
        {
            Setting[] schema = [.. Experiment.CommonSettings(Extensions.None), .. model.Settings];
            Assert.Distinct(schema.Select(setting => setting.Key));
            Assert.All(schema, setting =>
                Assert.Equal(
                    TomlWriter.Inline(setting.Write(setting.DefaultValue)),
                    TomlWriter.Inline(setting.Write(setting.Read(setting.Write(setting.DefaultValue))))
                )
            );
        });

    private static void AssertCurrent(string name, string page)
    {
        string path = Path.Combine(Repository.Root, "docs", "reference", name);
        if (Environment.GetEnvironmentVariable("UPDATE_DOCS") == "1")
        {
            File.WriteAllText(path, page);
        }

        Assert.Equal(page, File.ReadAllText(path), ignoreLineEndingDifferences: true);
    }

    private static string PresetsPage()
    {
        var page = new StringBuilder(
            "# Presets\n\nThese experiments and creatures are built in. `evolve init NAME` writes one to a file for you to edit.\n\n"
                + "This page is generated from the first line of each: `UPDATE_DOCS=1 dotnet test --filter GeneratedDocs`.\n"
        );
        foreach (string group in PresetGroups.All)
        {
            page.Append("\n## ")
                .Append(group)
                .Append("\n\n| Name | What it is |\n|---|---|\n")
                .AppendJoin("", PresetGroups.Members(group).Select(preset => Row($"`{preset.Name}`", preset.Summary)));
        }

        return page.ToString();
    }

    private static string SettingsPage()
    {
        var page = new StringBuilder(Introduction.ReplaceLineEndings("\n"));
        Section(page, "Every experiment", [BasedFile.Base, .. Experiment.CommonSettings(Extensions.None)]);
        foreach (IModel model in Extensions.None.Models)
        {
            Section(page, $"Model `{model.Name}`", model.Settings);
            if (model is FlyerModel)
            {
                page.Append("\n### Sensors\n\n| Name | Inputs |\n|---|---|\n")
                    .AppendJoin(
                        "",
                        FlyerCatalogue.BuiltIn.Sensors.Select(sensor => Row($"`{sensor.Name}`", sensor.Description))
                    );
            }
        }

        Section(page, "Flyer: `[[obstacles]]`", ObstacleEntry.Schema);
        Section(page, "Creature file", CreatureFile.Schema);
        Section(page, "Creature file: `[[parts]]`", PartEntry.Schema);
        Section(page, "Creature file: `[[parts.joints]]`", JointEntry.Schema);
        Section(page, "Creature file: `[[parts.decorations]]`", Look.DecorationSchema);
        Section(page, "Creature file: `markings`", Coat.MarkingSchema);
        Section(page, "Boids: `[[boids.phases]]`", PhaseSettings.Schema);
        Section(page, "Insects: `[[swarm.stimuli]]`", Stimulus.Schema);
        return page.ToString();
    }

    private static void Section(StringBuilder page, string title, IEnumerable<Setting> settings)
    {
        page.Append("\n## ")
            .Append(title)
            .Append(
                settings.Any()
                    ? "\n\n| Key | Unit | Default | Range | Meaning |\n|---|---|---|---|---|\n"
                    : "\n\nIt has none of its own.\n"
            );
        foreach (Setting setting in settings)
        {
            string condition = setting.Condition is var (selector, values)
                ? $" Only with `{selector.Key}` {string.Join(" or ", values.Select(value => $"`{value}`"))}."
                : "";
            page.Append(
                Row(
                    $"`{setting.Key}`",
                    setting.Unit,
                    setting.IsRequired ? "none" : Default(setting),
                    setting.Range,
                    setting.Description + condition
                )
            );
        }
    }

    private static string Default(Setting setting) =>
        (setting.DefaultFormula is { } formula ? $"`\"{formula}\"`" : $"`{setting.DefaultText}`")
        + (setting.OldDefault is { } old and not TableNode ? $"; in old files, `{TomlWriter.Inline(old)}`" : "");

    private static string Row(params string[] cells) =>
        $"| {string.Join(" | ", cells.Select(cell => cell.Replace("|", "\\|", StringComparison.Ordinal)))} |\n";
}
