using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Tests;

/// <summary>A run whose champion has had time to grow, whether or not it is any good.</summary>
internal static class GrownChampion
{
    /// <summary>Settings with which NEAT adds nodes and connections quickly.</summary>
    public const string Neat =
        "optimiser.kind=neat optimiser.add_node_rate=1 optimiser.add_connection_rate=1 optimiser.survival=1";

    /// <param name="folder">For the run.</param>
    /// <param name="preset">Or an experiment's file.</param>
    /// <param name="settings">Separated by spaces.</param>
    public static Replay Save(string folder, string preset, string settings)
    {
        var experiment = Experiment.Load(
            preset,
            ["run.validation_episodes=0", "run.episodes=1", "optimiser.population=8", .. settings.Split(' ')]
        );
        IOptimiser optimiser = experiment.CreateOptimiser();
        for (int generation = 1; generation <= 12; generation++)
        {
            optimiser.Step(generation, genes => -genes.Length);
        }

        Genome genome = optimiser.Ask(new RandomStream()).MaxBy(each => each.Genes.Length)!;
        return Replay.OfBest(new Scorer(experiment, threads: 1).Save(genome, folder));
    }
}
