using Evolve.Core;

namespace Evolve.Experiments;

/// <summary>A tuned champion as an experiment file of its own, <c>seed-N/champion.toml</c>.</summary>
internal static class ChampionFile
{
    public const string Name = "champion.toml";

    /// <summary>Does nothing for a run without genes, whose champion is not made of settings.</summary>
    public static void Write(SeedFolder seed, Champion champion)
    {
        Experiment experiment = seed.Run.Experiment.Of(champion);
        if (experiment.Problem is not TuningProblem problem)
        {
            return;
        }

        SettingValues settings = problem.Express(champion.Genome);
        foreach (Setting<FileReference[]> files in experiment.Model.Settings.OfType<Setting<FileReference[]>>())
        {
            settings = settings.With(
                files,
                [
                    .. settings
                        .Get(files)
                        .Select(file => new FileReference(
                            Path.GetRelativePath(seed.Path, file.Path).Replace('\\', '/')
                        )),
                ]
            );
        }

        TableNode table = settings.ToTable(setting =>
            setting.Key is "format" or "model" or "name" || experiment.Model.Settings.Any(own => own.Key == setting.Key)
        );
        string heading = Invariant(
            $"# The champion of seed {seed.Seed}, from generation {champion.Generation}, scored {champion.Score}. To play it: evolve simulate {Name}"
        );
        OutputFile.WriteText(seed.File(Name), $"{heading}\n{TomlWriter.Write(table)}");
    }
}
