using Evolve.Core;
using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Reports;

/// <summary>
/// One seed's history as a comparison sees it. Only one row is held, so memory does not grow with the length of runs;
/// curves read the file again.
/// </summary>
/// <param name="Folder">Where it was read.</param>
/// <param name="Status">With the number of generations that the history really holds.</param>
/// <param name="Columns">Of its generations.csv.</param>
/// <param name="LastRow">The last that is compared.</param>
internal sealed record SeedSeries(SeedFolder Folder, SeedStatus Status, string[] Columns, double[] LastRow)
{
    /// <summary>The number of rows that are compared: at least one.</summary>
    public int Count => (int)End(ProgressAxis.Generations);

    /// <summary>Whether it got as far as the comparison's cut-off, so that what came later does not matter.</summary>
    public bool ReachesCut { get; private init; }

    public bool IsComplete => ReachesCut || Status.IsComplete();

    /// <summary>Whether its length is a result, and not a choice or an accident.</summary>
    public bool StoppedByRule =>
        !ReachesCut && Status.State is SeedState.ReachedTarget or SeedState.OutOfTime or SeedState.FellShort;

    /// <summary>That of the last row that is compared; null if the run has no stages.</summary>
    public Stage? Stage => Folder.Run.Experiment.Stages?.At(Count);

    /// <summary>Whether it ends in an earlier stage than other seeds, so that its values mean something else.</summary>
    public bool IsBehind { get; init; }

    public bool ReachedTarget => Status.State == SeedState.ReachedTarget && Count == Status.Generation;

    /// <summary>Whether it is compared at its own end, where a closing validation may have found a better champion.</summary>
    public bool IsAtItsEnd => Status.IsComplete() && Count == Status.Generation;

    /// <summary>The champion's score in the file's last row, if a closing validation found a better one; or else null.</summary>
    public double? ScoreBeforeClosing =>
        RowBeforeClosing is null ? null : WithoutClosingValidation().Final(CommonColumns.Champion.Name);

    /// <summary>The last row as the file has it, if a closing validation has changed <see cref="LastRow"/>.</summary>
    private double[]? RowBeforeClosing { get; init; }

    /// <summary>Returns null for a seed that has yet to complete a generation.</summary>
    /// <param name="folder">The seed.</param>
    /// <param name="isSound">Whether the rows up to its checkpoint have passed their checksum, and so need no parsing.</param>
    /// <exception cref="InputException">
    /// The history is damaged, or is missing or empty though the seed has run.
    /// </exception>
    public static SeedSeries? Read(SeedFolder folder, bool isSound)
    {
        // The status first: a running seed's history is never behind it.
        SeedStatus status = folder.ReadStatus();
        int vouchedFor = isSound ? folder.PeekAtCheckpoint()?.Generation ?? 0 : 0;
        using HistoryReader? rows = File.Exists(folder.HistoryPath) ? folder.OpenHistory() : null;
        rows?.SkipTo(vouchedFor);
        if (rows is null || LastRowWithin(rows, ProgressAxis.Generations, long.MaxValue) is not { } last)
        {
            string cause = rows is null ? "the file is missing" : "the file is empty";
            return status.Generation == 0
                ? null
                : throw new InputException(
                    folder.HistoryPath,
                    Invariant($"{cause}, though the seed ran {status.Generation} generations."),
                    Journal.RepairAdvice
                );
        }

        SeedState state =
            status.IsComplete() && rows.Count < status.Generation ? SeedState.Interrupted
            : status.State != SeedState.Waiting ? status.State
            : rows.Count >= status.Generations ? SeedState.Finished
            : SeedState.Interrupted;
        string[] columns = [.. rows.Columns.Select(string.Intern)];
        double[]? beforeClosing = null;
        if (
            folder.FinalChampionPath() is { } path
            && Champion.Read(path) is { } final
            && final.Generation == rows.Count
        )
        {
            // The last generation's best became the champion after its row had been written.
            beforeClosing = [.. last];
            Put(final.Score, CommonColumns.Champion);
            Put(final.Success, CommonColumns.ChampionSuccess);
        }

        void Put(double value, Column column)
        {
            if (Array.IndexOf(columns, column.Name) is var place and >= 0)
            {
                last[place] = value;
            }
        }

        return new SeedSeries(folder, status with { State = state, Generation = rows.Count }, columns, last)
        {
            RowBeforeClosing = beforeClosing,
        };
    }

    /// <summary>As a longer run of the same seed stood at this generation.</summary>
    public SeedSeries WithoutClosingValidation() =>
        this with
        {
            LastRow = RowBeforeClosing ?? LastRow,
            RowBeforeClosing = null,
        };

    public double End(ProgressAxis axis) => axis.Of(LastRow);

    public double Final(Column column) => IsBehind && column.Kind != ColumnKind.Cost ? double.NaN : Final(column.Name);

    /// <summary>NaN if there is no such column or no finite value.</summary>
    public double Final(string column) =>
        Array.IndexOf(Columns, column) is var place and >= 0 && double.IsFinite(LastRow[place])
            ? LastRow[place]
            : double.NaN;

    /// <summary>The rows that are compared, from the file. Each overwrites the one before.</summary>
    public IEnumerable<double[]> ReadRows()
    {
        using HistoryReader rows = Folder.OpenHistory();
        while (rows.Count < Count && rows.Read())
        {
            yield return rows.Count == Count && rows.Row.Length == LastRow.Length ? LastRow : rows.Row;
        }
    }

    /// <summary>The same, but only those of some generations, given in rising order, and the last.</summary>
    public IEnumerable<double[]> ReadRows(IEnumerable<int> generations)
    {
        using HistoryReader rows = Folder.OpenHistory();
        foreach (int generation in generations.TakeWhile(generation => generation < Count))
        {
            rows.SkipTo(generation);
            if (rows.Read())
            {
                yield return rows.Row;
            }
        }

        yield return LastRow;
    }

    /// <exception cref="InputException">The point lies before the end of the first generation.</exception>
    public SeedSeries CutAt(ProgressAxis axis, long point)
    {
        if (End(axis) <= point)
        {
            return this with { ReachesCut = End(axis) == point };
        }

        using HistoryReader rows = Folder.OpenHistory();
        return LastRowWithin(rows, axis, point) is { } last
            ? this with
            {
                LastRow = last,
                RowBeforeClosing = null,
                ReachesCut = true,
            }
            : throw new InputException(
                Folder.Path,
                Invariant($"its first generation takes {axis.Of(rows.Row)} {axis.Name()}, more than {point}."),
                "Give --at a larger number."
            );
    }

    private static double[]? LastRowWithin(HistoryReader rows, ProgressAxis axis, long point)
    {
        double[]? last = null;
        while (rows.Read() && axis.Of(rows.Row) <= point)
        {
            last ??= new double[rows.Row.Length];
            rows.Row.CopyTo(last, 0);
        }

        return last;
    }
}
