using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Experiments;

/// <summary>An <see cref="IEliteOptimiser"/> at the end of a generation, to be written if a checkpoint is due.</summary>
internal sealed class EliteSnapshot(IEliteOptimiser optimiser, Attempt attempt)
{
    private readonly IReadOnlyList<Elite> elites = optimiser.Elites;
    private readonly string tableName = optimiser.IsFront ? "front.csv" : "archive.csv";

    public Action<BinaryWriter> SaveState { get; } = optimiser.Snapshot();

    /// <summary>Null for any other optimiser, and before the last stage: only a champion is handed on.</summary>
    public static EliteSnapshot? Of(SeedSearch search) =>
        search is { IsFinal: true, Tries: [{ Optimiser: IEliteOptimiser keeper } only] } ? new(keeper, only) : null;

    /// <summary>Writes the table for people and the genomes for <see cref="EliteReader"/>.</summary>
    public void WriteFiles(SeedFolder seed)
    {
        Experiment experiment = attempt.Experiment;
        IReadOnlyList<string> measures = experiment.Problem.Measures;
        Episode[] episodes = Episode.Fixed(experiment.Settings.Get(RunSettings.Episodes));
        OutputFile.WriteText(seed.File(EliteReader.FileName), writer =>
        {
            foreach (Elite elite in elites)
            {
                writer.WriteLine(
                    new Champion(elite.Generation, elite.Genome, episodes, elite.Outcome)
                    {
                        Lineage = attempt.Lineage,
                    }.ToJson(measures)
                );
            }
        });
        OutputFile.WriteText(seed.File(tableName), writer =>
        {
            Column[] columns =
            [
                CommonColumns.Elite,
                CommonColumns.Score,
                .. experiment.Problem.MeasureColumns,
                CommonColumns.Success,
            ];
            writer.WriteLine(string.Join(',', columns.Names().Select(UserText.CsvCell)));
            foreach ((int index, Elite elite) in elites.Index())
            {
                double[] row = [index + 1, elite.Outcome.Score.Value, .. elite.Outcome.Measures, elite.Outcome.Success];
                writer.WriteLine(string.Join(',', row.Select(UserText.CsvNumber)));
            }
        });
    }
}
