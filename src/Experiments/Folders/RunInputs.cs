using Evolve.Core;

namespace Evolve.Experiments;

/// <summary>The files that a new run folder keeps its own copies of.</summary>
internal sealed class RunInputs(Experiment experiment)
{
    // Stages that name the same file in the same place share one copy.
    private readonly OrderedDictionary<(string Key, int Index, string Path), string> copies = [];

    /// <summary>The settings as experiment.toml states them, with each file's name replaced by that of its copy.</summary>
    public TableNode TableOf(SettingValues settings)
    {
        foreach (Setting<FileReference[]> setting in settings.InEffect.OfType<Setting<FileReference[]>>().ToArray())
        {
            settings = settings.With(setting, [.. settings.Get(setting).Select((file, i) => Inside(setting, i, file))]);
        }

        return settings.ToTable(setting => setting != GeneTable.Genes || settings.Get(GeneTable.Genes).Length > 0);
    }

    /// <summary>Copies the files of all settings that <see cref="TableOf"/> has seen.</summary>
    public void Write(string folder)
    {
        foreach (((string key, int index, string original), string copy) in copies)
        {
            string path = Path.Combine(folder, copy);
            if (key == RunSettings.From.Key && experiment.Opening.Starts[index].Rewritten is { } line)
            {
                OutputFile.WriteText(path, line + "\n");
            }
            else
            {
                using FileStream source = File.OpenRead(original);
                OutputFile.Write(path, source.CopyTo);
            }
        }
    }

    private FileReference Inside(Setting setting, int index, FileReference file)
    {
        string name = Invariant($"{RunFolder.InputsName}/{copies.Count + 1}{Path.GetExtension(file.Path)}");
        copies.TryAdd((setting.Key, index, file.Path), name);
        return new FileReference(copies[(setting.Key, index, file.Path)]);
    }
}
