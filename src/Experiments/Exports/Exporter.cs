using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Experiments;

/// <summary>Writes a champion for use elsewhere: its controller in the formats listed here, and the rest in its model's.</summary>
public static class Exporter
{
    internal const string DefaultName = "controller.json";

    private static readonly OrderedDictionary<string, ControllerFormat> ControllerFormats = new()
    {
        [".json"] = new(champion => champion.Network is not null || champion.Model is not null, JsonExport.Write),
        [".net"] = new(champion => champion.Network is not null, WriteSharpNeat),
        [".onnx"] = new(champion => champion.Network is not null || champion.Model is not null, OnnxExport.Write),
        [".c"] = new(champion => champion.Model is not null, CExport.Write),
    };

    /// <summary>Writes the champion of the run's best seed, as <c>evolve export</c> does.</summary>
    /// <param name="run">Open <c>DIR/seed-N</c> for the champion of one seed.</param>
    /// <param name="path">Its extension chooses the format. An older file is replaced, unless it is TOML.</param>
    /// <exception cref="InputException">
    /// There is no champion, it has no such format, the run's settings have been edited, or the file is the run's own.
    /// </exception>
    public static void Export(this RunFolder run, string path) => Replay.OfBest(run).Export(path);

    /// <summary>The same for any champion or elite. Returns what the file leaves out of the controller.</summary>
    internal static IReadOnlyList<string> Export(this Replay replay, string path)
    {
        // The settings give the genes their meaning, so with other ones the file would not be the champion.
        IReadOnlyList<SeedFault> faults = Inspection.Of(replay.Seed, SeedFiles.None);
        if (faults.FirstOrDefault(fault => fault.Kind == FaultKind.OtherSettings) is { } edit)
        {
            throw edit.ToRefusal();
        }

        OrderedDictionary<string, Func<IReadOnlyList<string>>> writers = WritersOf(
            replay.Under(replay.Experiment),
            path
        );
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

        IReadOnlyList<string> leftOut = writers[Path.GetExtension(path).ToLowerInvariant()]();
        replay.SearchForCorrections();
        return leftOut;
    }

    internal static bool HoldsNetwork(string path) =>
        ControllerFormats.ContainsKey(Path.GetExtension(path).ToLowerInvariant());

    private static OrderedDictionary<string, Func<IReadOnlyList<string>>> WritersOf(Replay replay, string path)
    {
        OrderedDictionary<string, Func<IReadOnlyList<string>>> writers = [];
        var champion = new ChampionController(replay);
        foreach (
            (string extension, ControllerFormat format) in ControllerFormats.Where(each => each.Value.Suits(champion))
        )
        {
            writers.Add(extension, () => format.Write(champion, path));
        }

        foreach (ExportFormat format in champion.Model?.ExportFormats ?? [])
        {
            writers.Add(format.Extension, () =>
            {
                OutputFile.WriteText(path, format.Write(replay.Champion.Genome, replay.Title));
                return [];
            });
        }

        return writers;
    }

    private static string[] WriteSharpNeat(ChampionController champion, string path)
    {
        string[] leftOut = champion.Model is null ? [] : ["the sensors and the gait (a .json file has them)"];
        OutputFile.WriteText(path, champion.Network!.ToSharpNeat(leftOut));
        return leftOut;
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

    /// <param name="Suits">Whether a champion has what the format holds.</param>
    /// <param name="Write">Given the path, returns what the file leaves out.</param>
    private sealed record ControllerFormat(
        Func<ChampionController, bool> Suits,
        Func<ChampionController, string, IReadOnlyList<string>> Write
    );
}
