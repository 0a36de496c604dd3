using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Experiments;

/// <summary>Writes a champion for use elsewhere: its network in the formats listed here, and the rest in its model's.</summary>
public static class Exporter
{
    internal const string DefaultName = "controller.json";

    private static readonly OrderedDictionary<string, Action<ChampionNetwork, string>> NetworkWriters = new()
    {
        [".json"] = (network, path) => OutputFile.WriteText(path, network.ToJson()),
        [".net"] = (network, path) => OutputFile.WriteText(path, network.ToSharpNeat()),
        [".onnx"] = OnnxExport.WriteOnnx,
    };

    /// <summary>Writes the champion of the run's best seed, as <c>evolve export</c> does.</summary>
    /// <param name="run">Open <c>DIR/seed-N</c> for the champion of one seed.</param>
    /// <param name="path">Its extension chooses the format. An older file is replaced, unless it is TOML.</param>
    /// <exception cref="InputException">There is no champion, it has no such format, or the file is the run's own.</exception>
    public static void Export(this RunFolder run, string path) => Replay.OfBest(run).Export(path);

    /// <summary>The same for any champion or elite.</summary>
    internal static void Export(this Replay replay, string path)
    {
        OrderedDictionary<string, Action> writers = WritersOf(replay.Under(replay.Experiment), path);
        if (writers.Count == 0)
        {
            throw NothingToExport(replay);
        }

        OutputGuard.Check(path, writers.Keys, replay.Experiment.Settings.InputFiles);

        // It may be an experiment or a creature that was written by hand.
        if (Path.Exists(path) && path.EndsWith(".toml", StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException(path, "this file already exists; nothing is overwritten.", "Choose another name.");
        }

        writers[Path.GetExtension(path).ToLowerInvariant()]();
        replay.SearchForCorrections();
    }

    internal static bool HoldsNetwork(string path) =>
        NetworkWriters.ContainsKey(Path.GetExtension(path).ToLowerInvariant());

    private static OrderedDictionary<string, Action> WritersOf(Replay replay, string path)
    {
        OrderedDictionary<string, Action> writers = [];
        if (ChampionNetwork.Of(replay) is { } network)
        {
            foreach ((string extension, Action<ChampionNetwork, string> write) in NetworkWriters)
            {
                writers.Add(extension, () => write(network, path));
            }
        }

        foreach (ExportFormat format in (replay.Experiment.Problem as IExportable)?.ExportFormats ?? [])
        {
            writers.Add(format.Extension, () =>
                OutputFile.WriteText(path, format.Write(replay.Champion.Genome, replay.Title))
            );
        }

        return writers;
    }

    private static InputException NothingToExport(Replay replay) =>
        replay.Experiment.Problem is TuningProblem
            ? new InputException(
                replay.Seed.Run.Path,
                "this run tunes settings, so its champion is no network.",
                $"Its values are in {replay.Seed.File(ChampionFile.Name)}."
            )
            : new InputException(
                replay.Seed.Run.Path,
                "its champion is no network.",
                $"Its values are in {replay.Seed.ChampionsPath}."
            );
}
