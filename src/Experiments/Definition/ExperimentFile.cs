using Evolve.Core;

namespace Evolve.Experiments;

/// <summary>
/// Gathers an experiment's keys, unchecked, from its file, the files that it is based on, and the command line.
/// </summary>
internal static class ExperimentFile
{
    /// <summary>
    /// A creature's name or file, or the name of a program's problem, stands for the default experiment with it.
    /// </summary>
    /// <param name="nameOrPath">As the user gave it.</param>
    /// <param name="extensions">Their problems have names too.</param>
    /// <param name="format">What it is to be read as, if not as it says.</param>
    public static TableNode Open(string nameOrPath, Extensions? extensions = null, int? format = null)
    {
        var named = new Location("the command line");
        string[] problems = [.. (extensions?.Problems ?? []).Select(problem => problem.Name)];
        if (problems.Contains(nameOrPath))
        {
            string text = $"format = {FileFormat.Current}\nmodel = \"{nameOrPath}\"\nname = \"{nameOrPath}\"";
            return TomlReader.Parse(text, new Location($"problem {nameOrPath}"));
        }

        bool isCreaturePreset = !Presets.Experiments.Contains(nameOrPath) && Presets.Creatures.Contains(nameOrPath);
        TableNode file = (isCreaturePreset ? Presets.Creatures : Presets.Experiments)
            .For(nameOrPath, format)
            .Open(nameOrPath, named, otherNames: problems);
        file = Extensions.None.Models.Select(model => model.Adopt(file)).FirstOrDefault(adopted => adopted is not null)
            ?? file;
        if (file.Entries.Count == 0)
        {
            throw new InputException(file.At, "the file has no settings.", "Start from an example: evolve init paper.");
        }

        file.Entries.TryAdd(
            RunSettings.Name.Key,
            new TextNode(Path.GetFileNameWithoutExtension(nameOrPath)) { At = file.At }
        );
        return BasedFile.Resolve(file, format, StageTables.KeyByName);
    }

    /// <summary>Reads <c>KEY=VALUE</c>, as given to <paramref name="option"/>.</summary>
    public static (string Key, Node Value) ParseAssignment(string text, string option = "--set")
    {
        var at = new Location($"{option} {UserText.Quote(text)}");
        return
            text.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } key, var value]
            && key.Count('.') < TomlReader.MaxNesting
            ? (key.ToLowerInvariant(), TomlReader.ParseValue(value, at))
            : throw new InputException(at, "this is not KEY=VALUE.", "Write, for example, physics.substeps=16.");
    }
}
