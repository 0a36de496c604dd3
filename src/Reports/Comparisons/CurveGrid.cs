using Evolve.Evolution;

namespace Evolve.Reports;

/// <summary>One experiment's seeds, read at the points along an axis where their curves are drawn.</summary>
internal sealed class CurveGrid
{
    private const int MaxEndsAdded = 50;

    private readonly string[] columns;
    private readonly Track[] tracks;
    private readonly StageBreaks breaks;

    /// <param name="group">The seeds.</param>
    /// <param name="axis">What the points are counted in.</param>
    /// <param name="columns">Those that can be traced.</param>
    /// <param name="generations">Those whose rows are read, in rising order.</param>
    private CurveGrid(RunGroup group, ProgressAxis axis, string[] columns, int[] generations)
    {
        this.columns = columns;
        SeedSeries longest = group.Seeds.MaxBy(seed => seed.End(axis))!;
        (int Generation, double Place)[] places =
        [
            .. longest.ReadRows(generations).Select(row => ((int)ProgressAxis.Generations.Of(row), axis.Of(row))),
        ];
        breaks = new StageBreaks(group.Run.Experiment.Stages, places);
        X =
        [
            .. places
                .Select(row => row.Place)
                .Union(breaks.Points)
                .Union(group.Seeds.Take(MaxEndsAdded).Append(longest).Select(seed => seed.End(axis)))
                .Order(),
        ];
        tracks = [.. group.Seeds.Select(seed => new Track(seed, axis, X, columns))];
        Ends = [.. group.Seeds.Select(seed => Array.FindIndex(X, x => x >= seed.End(axis)))];
        SoundUntil = Ends.Where((_, seed) => group.EndsEarly(group.Seeds[seed])).Append(X.Length - 1).Min();
    }

    /// <summary>Generations of the longest seed, evenly spread, and those at which the others end.</summary>
    public double[] X { get; }

    /// <summary>The same in every seed; empty if there are none.</summary>
    public IReadOnlyList<StageSpan> Stages => breaks.Spans;

    /// <summary>Each seed's last point.</summary>
    public int[] Ends { get; }

    /// <summary>The last point up to which no seed has ended early.</summary>
    public int SoundUntil { get; }

    /// <summary>A grid of about <paramref name="points"/> points for each axis, from one pass over the files.</summary>
    public static CurveGrid[] Read(RunGroup group, ProgressAxis[] axes, string[] columns, int points)
    {
        int[] generations = [.. GenerationsToRead(group, points).Distinct().Order()];
        CurveGrid[] grids = Array.ConvertAll(axes, axis => new CurveGrid(group, axis, columns, generations));
        InParallel.Map(group.Seeds.Index(), seed =>
            Fill(seed.Item, generations, [.. grids.Select(grid => grid.tracks[seed.Index])])
        );
        return grids;
    }

    /// <summary>
    /// True if the curves are the same on both, as they are on both axes when all seeds have populations of one size.
    /// </summary>
    public bool HasSameCurves(CurveGrid other) =>
        tracks.Zip(other.tracks).All(pair => pair.First.Values.AsSpan().SequenceEqual(pair.Second.Values));

    /// <summary>
    /// A seed that has ended keeps its last value, to the end of its stage. Dropping it would bias the median, for example against the seeds
    /// that reach a target.
    /// </summary>
    public Curves Trace(string column, MedianBand band)
    {
        int start = Array.IndexOf(columns, column) * X.Length;
        double[][] seeds = Array.ConvertAll(tracks, track => track.Values[start..(start + X.Length)]);
        var curves = new Curves(seeds, new double[X.Length], new double[X.Length], new double[X.Length]);
        for (int point = 0; point < X.Length; point++)
        {
            foreach ((double[] values, int end) in seeds.Zip(Ends))
            {
                values[point] = breaks.HasValue(X[end], X[point]) ? values[point] : double.NaN;
            }

            var sample = new Sample(seeds.Select(values => values[point]));
            curves.Median[point] = sample.Median;
            (curves.Low[point], curves.High[point]) = band.Of(sample);
        }

        return curves;
    }

    private static IEnumerable<int> GenerationsToRead(RunGroup group, int points)
    {
        int longest = group.Seeds.Max(seed => seed.Count);
        IEnumerable<int> even = Enumerable.Range(0, points).Select(i => 1 + (int)((longest - 1L) * i / (points - 1)));
        IEnumerable<int> ends = group.Seeds.Take(MaxEndsAdded).Select(seed => seed.Count);
        IEnumerable<int> stages = group.Run.Experiment.Stages?.All.SelectMany(stage =>
            new[] { stage.First, stage.Last }
        ) ?? [];
        return even.Concat(ends).Concat(stages);
    }

    private static SeedSeries Fill(SeedSeries seed, int[] generations, Track[] tracks)
    {
        double[] previous = new double[seed.Columns.Length];
        Array.Fill(previous, double.NaN);
        foreach (double[] row in seed.ReadRows(generations))
        {
            foreach (Track track in tracks)
            {
                track.HoldUntil(track.Axis.Of(row), previous);
            }

            row.CopyTo(previous, 0);
        }

        Array.ForEach(tracks, track => track.HoldUntil(double.PositiveInfinity, previous));
        return seed;
    }

    /// <summary>One seed's values: at each point, those of its last row up to there.</summary>
    private sealed class Track(SeedSeries seed, ProgressAxis axis, double[] x, string[] columns)
    {
        private readonly int[] places = Array.ConvertAll(columns, column => Array.IndexOf(seed.Columns, column));
        private int point;

        public ProgressAxis Axis => axis;

        /// <summary>Column after column.</summary>
        public double[] Values { get; } = new double[columns.Length * x.Length];

        public void HoldUntil(double progress, double[] row)
        {
            for (; point < x.Length && x[point] < progress; point++)
            {
                for (int column = 0; column < places.Length; column++)
                {
                    Values[(column * x.Length) + point] = places[column] < 0 ? double.NaN : row[places[column]];
                }
            }
        }
    }
}

/// <summary>
/// One column at the points of a <see cref="CurveGrid"/>: each seed, their median, and its band. NaN where there is no
/// value.
/// </summary>
internal sealed record Curves(double[][] Seeds, double[] Median, double[] Low, double[] High);
