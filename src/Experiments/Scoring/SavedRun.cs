using Evolve.Core;

namespace Evolve.Experiments;

/// <summary>A run that begins with a champion from elsewhere, as its generation 0.</summary>
internal static class SavedRun
{
    /// <exception cref="InputException">The folder already holds something. Nothing has been written.</exception>
    public static RunFolder Create(string path, Experiment experiment, int seed, Champion champion)
    {
        string line = champion.ToJson(experiment.Problem.Measures);
        RunFolder run = StartingFrom(line, path, experiment, seed);
        SeedFolder folder = run.Seeds[0];
        using var claim = SeedClaim.Take(folder);
        using var writer = new SeedWriter(folder, new SeedSearch(folder), warn: _ => { });
        writer.BeginWith(champion);
        writer.Save(TimeSpan.Zero);
        int generations = experiment.Settings.Get(RunSettings.Generations);
        folder.WriteStatus(new SeedStatus(SeedState.Waiting, 0, generations, champion.Score));
        return run;
    }

    // A run keeps its own copy of the file that run.from names.
    private static RunFolder StartingFrom(string championLine, string path, Experiment experiment, int seed)
    {
        DirectoryInfo scratch = Directory.CreateTempSubdirectory("evolve-");
        try
        {
            string file = Path.Combine(scratch.FullName, "champions.jsonl");
            OutputFile.WriteText(file, championLine + "\n");
            SettingValues settings = experiment.Settings.With(RunSettings.From, [new FileReference(file)]);
            settings = settings.IsGiven(RunSettings.FromSeeds) ? settings.With(RunSettings.FromSeeds, []) : settings;
            return RunFolder.Create(path, experiment.With(settings), [seed]);
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }
}
