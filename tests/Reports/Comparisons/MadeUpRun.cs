using Evolve.Core;
using Evolve.Experiments;

namespace Evolve.Tests;

/// <summary>
/// A run folder with chosen scores: each seed's champion rises in a straight line to its final value.
/// </summary>
internal sealed class MadeUpRun
{
    public const string HostileName = "</script>[x]=1+1";
    private const string Header =
        "generation,evaluations,steps,best,mean,median,worst,failures,champion,champion_success,reach_time\n";

    private readonly RunFolder run;

    public MadeUpRun(
        string path,
        double[] finals,
        int firstSeed = 1,
        int generations = 10,
        string preset = "paper",
        params string[] settings
    )
    {
        var experiment = Experiment.Load(preset, [Invariant($"run.generations={generations}"), .. settings]);
        run = RunFolder.Create(path, experiment, Enumerable.Range(firstSeed, finals.Length));
        int population = experiment.Settings.Get(Evolution.OptimiserSettings.Population);
        foreach ((SeedFolder seed, double final) in run.Seeds.Zip(finals))
        {
            IEnumerable<string> rows = Enumerable
                .Range(1, generations)
                .Select(n =>
                    Invariant(
                        $"{n},{n * population},{n},{-n},0,0,0,0,{final * n / generations},{seed.Seed % 2},{(seed.Seed > 1 ? "7" : "")}\n"
                    )
                );
            OutputFile.WriteText(seed.HistoryPath, Header + string.Concat(rows));
            seed.WriteStatus(new SeedStatus(SeedState.Finished, generations, generations));
        }
    }

    public string Path => run.Path;

    public SeedFolder this[int seed] => run.Seeds.Single(folder => folder.Seed == seed);

    public static MadeUpRun Named(string path, string name, params double[] finals) =>
        new(path, finals, settings: $"name={TomlWriter.Inline(new TextNode(name))}");

    /// <summary>Adds columns, named between commas, that hold the seed's number.</summary>
    public MadeUpRun WithColumns(string names)
    {
        foreach (SeedFolder seed in run.Seeds)
        {
            string cells = string.Join(',', names.Split(',').Select(_ => seed.Seed));
            string[] lines = File.ReadAllLines(seed.HistoryPath);
            OutputFile.WriteText(
                seed.HistoryPath,
                string.Concat(lines.Select((line, i) => $"{line},{(i == 0 ? names : cells)}\n"))
            );
        }

        return this;
    }

    /// <summary>Makes a seed end after an earlier generation.</summary>
    public MadeUpRun Stop(int seed, int generation, SeedState state)
    {
        File.WriteAllLines(this[seed].HistoryPath, File.ReadAllLines(this[seed].HistoryPath)[..(generation + 1)]);
        this[seed].WriteStatus(this[seed].ReadStatus() with { State = state, Generation = generation });
        return this;
    }
}
