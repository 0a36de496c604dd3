using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Tests;

/// <summary>The champions in Data/champions come from full runs of the preset or the file that has their name.</summary>
internal static class StoredChampion
{
    public static Genome Genes(string name) => Champion.ReadLast(Repository.Data($"champions/{name}.jsonl")).Genome;

    public static Experiment Load(string name, params string[] settings) =>
        Experiment.Load(
            Repository.Data($"champions/{name}.toml") is var file && File.Exists(file) ? file : name,
            settings
        );

    /// <summary>The score is found anew, so that the stored genes outlive any change of rounding.</summary>
    public static string RunIn(string folder, string name, params string[] settings)
    {
        var run = RunFolder.Create(folder, Load(name, settings), [1]);
        IProblem problem = run.Experiment.Problem;
        Episode[] episodes = Episode.Validation(1);
        var champion = new Champion(1, Genes(name), episodes, problem.Play(Genes(name), episodes[0]));
        File.WriteAllText(run.Seeds[0].ChampionsPath, champion.ToJson(problem.Measures) + "\n");
        return run.Path;
    }
}
